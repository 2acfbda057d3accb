// What the map draws over the network on every frame: routes, closures, names and the scale.
import { CLOSED, dot, font, formatNumber, INK, MARKS, MUTED, ROLES, roundBelow, segment, stroke } from "./drawing.js";

// With more nodes than this in sight, only the trip's ends are named.
const NAMED_NODES = 120;
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];

export function drawOverlay(pen, { lines, map, cuts, shading, view, width, height }, row) {
    const mark = (list, kind) => {
        for (const line of list) MARKS[kind](pen, ...lines.middle(line, view));
    };
    pen.beginPath();
    for (const line of row?.section ?? []) lines.trace(pen, line, view);
    stroke(pen, ROLES.section.colour, ROLES.section.width);

    const order = Object.keys(ROLES);
    const routes = [...map.shown, ...(row?.routes ?? [])].sort((a, b) => order.indexOf(a.role) - order.indexOf(b.role));
    // All white rims come first, so that routes that share a road both show.
    for (const isRim of [true, false]) {
        for (const { role, route } of routes) {
            const { colour, width: weight, dash } = ROLES[role];
            lines.traceRoute(pen, map.routes[route], view);
            if (isRim) stroke(pen, "white", weight + 2);
            else stroke(pen, colour, weight, dash);
        }
    }
    pen.beginPath();
    for (const line of row?.closed ?? []) lines.trace(pen, line, view);
    stroke(pen, CLOSED, 4);

    const inSight = ({ at: [x, y] }) => x > 0 && y > 0 && x < width && y < height;
    const place = (label) => ({ ...label, at: lines.middle(label.line, view) });
    const placed = (labels) => labels.map(place).filter(inSight);
    const ends = new Set([...map.sources, ...map.targets]);
    let nodes = placed(map.nodeLabels);
    if (nodes.length > NAMED_NODES) nodes = nodes.filter(({ line }) => ends.has(line));
    for (const { line, at } of nodes) {
        if (!Number(shading?.classes[line])) dot(pen, ...at, 3.5, "white", MUTED, 1.5);
    }

    mark(cuts, "cut");
    mark(map.closed, "down");
    mark(map.sources, "source");
    mark(map.targets, "target");
    if (row) {
        mark(row.place.filter((line) => !row.closed.includes(line)), "source");
        if (map.targets.length === 0 && row.routes.length > 0) {
            markEnds(pen, lines, map.routes[row.routes[0].route], view);
        }
        mark(row.closed, "closed");
    }

    // Only in a network small enough to name its edges do labels also keep clear of the lines.
    const roads = map.edgeLabels.map(({ line }) => line);
    const clearance = (x, y) => Math.min(12, ...roads.map((line) => lines.distance(line, view, x, y)));
    const labels = { pen, width, taken: [], clearance };
    for (const { line, text, at } of nodes) {
        writeLabel(labels, text, at, ends.has(line) ? font(13, 700) : font(12), INK, 11);
    }
    for (const { line, text, at } of placed(map.edgeLabels)) {
        writeLabel(labels, text, at, font(10), MUTED, row?.closed.includes(line) ? 11 : 6);
    }
    if (map.metresPerUnit) drawScale(pen, map.metresPerUnit / view.scale, height);
}

function markEnds(pen, lines, steps, view) {
    if (steps.length === 0) return;
    const end = (step, isLast) => {
        const line = step >> 1;
        const isBackwards = Boolean(step & 1);
        return lines.pixel(isBackwards === isLast ? lines.first[line] : lines.first[line + 1] - 1, view);
    };
    MARKS.source(pen, ...end(steps[0], false));
    MARKS.target(pen, ...end(steps.at(-1), true));
}

/** On the clearest side of the point that earlier labels have left free, if there is one. */
function writeLabel({ pen, width, taken, clearance }, whole, [pointX, pointY], face, colour, gap) {
    const text = whole.length > 32 ? `${whole.slice(0, 31)}…` : whole;
    Object.assign(pen, { font: face, textAlign: "center", textBaseline: "middle" });
    Object.assign(pen, { fillStyle: colour, strokeStyle: "white", lineWidth: 3.5 });
    const half = pen.measureText(text).width / 2 + 2;
    const beside = ([right, down]) => ({
        x: pointX + right * (half + gap * (down ? 0.3 : 1)),
        y: pointY + down * (gap + 6),
        half,
    });
    const isFree = ({ x, y }) =>
        taken.every((other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) > 13);
    const roomAt = ({ x, y }) => Math.min(...[-1, -0.5, 0, 0.5, 1].map((share) => clearance(x + share * half, y)));
    const [best] = SIDES.map(beside)
        .filter(({ x }) => x > half && x < width - half)
        .filter(isFree)
        .map((place) => ({ ...place, room: roomAt(place) }))
        .sort((a, b) => b.room - a.room);
    if (!best) return;
    const { x, y } = best;
    taken.push(best);
    pen.setLineDash([]);
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
}

function drawScale(pen, metresPerPixel, height) {
    const metres = roundBelow(120 * metresPerPixel);
    segment(pen, 14, height - 12, 14 + metres / metresPerPixel, height - 12);
    stroke(pen, INK, 2);
    Object.assign(pen, { font: font(11), textAlign: "left", textBaseline: "middle", fillStyle: INK });
    pen.fillText(metres < 1000 ? `${formatNumber(metres)} m` : `${formatNumber(metres / 1000)} km`, 14, height - 22);
}
