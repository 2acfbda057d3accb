// What the map draws over the network on every frame: routes, marks, the numbers of the top ten, names and the scale.
import { dot, font, INK, isPlace, MARKS, MUTED, NAVY, ROLES, roundBelow, segment, stroke, write } from "./drawing.js";
import { Labels, TAKEN } from "./labels.js";
import { avoidRoads, inSight, namedNodes, writeNames } from "./names.js";
import { drawLines } from "./routes.js";
import { formatNumber } from "./words.js";

export const NUMBERED_ROWS = 10;
export const BADGE_RADIUS = 9;
// A row that closes more than this has its lines drawn, and no marks.
const MOST_CLOSURES = 12;
// What it costs to cover a route with a label.
const ROUTE_COST = 12;

/** Returns where the numbers of the rows are. */
export function drawOverlay(pen, frame, streets) {
    const { map, lines, view, row, shading, width, height } = frame;
    const labels = new Labels(pen, frame);
    const mark = (kind, at) => {
        MARKS[kind](pen, ...at);
        labels.coverDisc(at, 9);
    };
    // The buttons, the scale and the credit.
    for (const box of frame.corners) labels.cover(box);
    avoidRoads(frame, labels);
    const runs = drawLines(pen, frame);
    for (const run of runs) labels.coverRun(run, ROUTE_COST);

    const nodes = namedNodes(frame, labels);
    for (const { line, at } of nodes) {
        if (!Number(shading?.classes[line])) dot(pen, ...at, 3, "white", MUTED, 1.5);
        labels.coverDisc(at, 3);
    }
    for (const line of [...(frame.found?.lines ?? []), ...(row?.place ?? [])].filter((each) => lines.isPoint(each))) {
        dot(pen, ...lines.middle(line, view), 18, `${ROLES.chosen.colour}b0`, "#b98a00", 1.5);
    }
    for (const line of map.down) mark("down", lines.middle(line, view));
    for (const [kind, at] of unmarkedEnds(frame)) mark(kind, at);
    const spots = drawSpots(pen, frame, labels);
    for (const line of row?.closed.length <= MOST_CLOSURES ? row.closed : []) mark("closure", lines.middle(line, view));
    labels.points = [...nodes, ...spots].map(({ at }) => at);

    const badges = drawBadges(pen, frame, labels);
    writeNames(pen, frame, labels, { spots, nodes, streets, runs });
    if (map.metresPerUnit && width > 0) drawScale(pen, map.metresPerUnit / view.scale, height);
    return badges;
}

/** The ends of the chosen row's route, where the scene has no spot. */
function unmarkedEnds({ map, lines, view, scene, row }) {
    const runs = row?.routes.length > 0 ? lines.runs(map.routes[row.routes[0].route], view) : [];
    if (runs.length === 0 || scene.routes.length > 0) return [];
    const spots = new Set(scene.spots.map(({ line }) => String(lines.middle(line, view))));
    const ends = Object.entries({ source: runs[0][0], target: runs.at(-1).at(-1) });
    return ends.filter(([, at]) => !spots.has(String(at)));
}

/** A row may say whom it hits. Those places come first, and the others are then shown as unharmed. */
export function spotsOf({ scene, row }) {
    if (!row?.hit.length) return scene.spots;
    const kinds = new Map(row.hit.map(({ line, kind }) => [line, kind]));
    const spots = scene.spots.map((spot) => (isPlace(spot) ? { ...spot, kind: kinds.get(spot.line) ?? "fine" } : spot));
    return spots.sort((a, b) => (a.kind === "fine") - (b.kind === "fine"));
}

/** A place's area grows with its weight, and shrinks where there are many. */
function drawSpots(pen, frame, labels) {
    const weights = frame.scene.spots.filter(isPlace).map(({ weight }) => weight);
    const [least, most] = [Math.min(...weights), Math.max(...weights)];
    const visible = inSight(frame, labels, spotsOf(frame));
    const largest = Math.min(least < most ? 12 : 7, 0.13 * Math.sqrt((frame.width * frame.height) / visible.length));
    const radiusOf = (spot) => (isPlace(spot) ? Math.max(2.5, largest * Math.sqrt(spot.weight / most || 1)) : 8);
    const spots = visible.map((spot) => ({ ...spot, radius: radiusOf(spot) }));
    for (const { kind, at, radius } of spots.toReversed()) {
        MARKS[kind](pen, ...at, radius);
        labels.coverDisc(at, radius);
    }
    return spots;
}

/** Each number stands beside its link, so as not to hide it, and no name covers the link either. */
function drawBadges(pen, frame, labels) {
    const { lines, view, table, row } = frame;
    if (table?.columns[0].kind !== "rank") return [];
    const numbered = table.rows
        .slice(0, NUMBERED_ROWS)
        .map((each) => ({ row: each, rank: each.cells[0], line: each.place[0] ?? each.closed[0] }))
        .filter(({ rank, line }) => rank !== null && line !== undefined && !table.isOfRoutes);
    const isBusy = row?.routes.length > 0 || row?.changes.length > 0;
    const shown = inSight(frame, labels, numbered).filter((each) => !isBusy || each.row === row);
    for (const { line } of shown) labels.coverRun(lines.pixels(line, view), TAKEN);
    const badges = shown.map((each) => {
        const centre = labels.claim(each.at, BADGE_RADIUS, BADGE_RADIUS, [7, 14, 24, 38]);
        return { ...each, centre: centre ?? each.at };
    });
    for (const { at, centre } of badges) {
        segment(pen, ...at, ...centre);
        stroke(pen, NAVY, 1);
    }
    for (const { rank, centre } of badges.toReversed()) drawBadge(pen, rank, ...centre);
    return badges;
}

export function drawBadge(pen, rank, x, y) {
    dot(pen, x, y, BADGE_RADIUS, NAVY, "white", 1.5);
    write(pen, String(rank), x, y + 0.5, { face: font(10.5, 700), colour: "white", rim: null });
}

function drawScale(pen, metresPerPixel, height) {
    const metres = roundBelow(100 * metresPerPixel);
    const pixels = metres / metresPerPixel;
    segment(pen, 12, height - 10, 12 + pixels, height - 10);
    stroke(pen, INK, 2);
    const text = metres < 1000 ? `${formatNumber(metres)} m` : `${formatNumber(metres / 1000)} km`;
    write(pen, text, 12 + pixels / 2, height - 20, { face: font(11) });
}
