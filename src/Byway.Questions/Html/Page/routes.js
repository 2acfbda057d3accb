// The lines that the map draws over the network: what is marked, what a failure changes, and routes with their arrows.
import { CLOSED, INK, ROLES, SHADES, stroke } from "./drawing.js";
import { walk } from "./lines.js";

const ARROW_PIXELS = 80;
// With congestion a failure ripples through every link. A change below this share of the largest is not drawn.
const NOTABLE_SHARE = 0.08;

export const linesOf = (map, routes) => routes.flatMap(({ route }) => map.routes[route].map((step) => step >> 1));

export const gainOf = ({ before, after }) => after - before;

function strokeLines(pen, { lines, view }, list, { colour, width, dash }) {
    pen.beginPath();
    for (const line of list) lines.trace(pen, line, view);
    stroke(pen, colour, width, dash);
}

/** Returns the pixels of the routes that have arrows. */
export function drawLines(pen, frame) {
    const { map, lines, view, scene, row, found } = frame;
    const chosen = [...(found?.lines ?? []), ...(row?.place ?? [])].filter((line) => !lines.isPoint(line));
    strokeLines(pen, frame, chosen, ROLES.chosen);
    const mark = (...roles) => {
        for (const { role, lines: marked } of scene.marked) {
            if (roles.includes(role)) strokeLines(pen, frame, marked, ROLES[role]);
        }
    };
    mark("exposed", "slowed");
    const routes = [...scene.routes, ...(row?.routes ?? [])];
    if (row) {
        // A route that passes the closure is drawn over it, and leaves its rim in sight.
        strokeLines(pen, frame, row.section, row.closed.length > 0 ? ROLES.section : ROLES.closed);
        strokeLines(pen, frame, row.closed, closureStyle(row, routes));
        drawChanges(pen, frame);
    }

    const order = Object.keys(ROLES);
    const drawn = routes
        .sort((a, b) => order.indexOf(a.role) - order.indexOf(b.role))
        .map(({ role, route }) => ({ ...ROLES[role], runs: lines.runs(map.routes[route], view) }));
    // All white rims come first, so that routes that share a road both show.
    for (const { runs, width } of drawn) strokeRuns(pen, runs, "white", width + 2);
    for (const { runs, colour, width, dash } of drawn) strokeRuns(pen, runs, colour, width, dash);
    mark("closed");
    const leading = drawn.filter(({ hasArrows }) => hasArrows);
    for (const { runs, colour } of leading) {
        for (const run of runs) walk(run, frame, ARROW_PIXELS, (x, y, angle) => drawArrow(pen, x, y, angle, colour));
    }
    return leading.flatMap(({ runs }) => runs);
}

function closureStyle(row, routes) {
    // Among links that are coloured by their load, red would read as a load.
    if (row.changes.length > 0) return { colour: INK, width: 2.5, dash: [5, 6] };
    return { colour: CLOSED, width: routes.length > 0 ? 14 : 6 };
}

function strokeRuns(pen, runs, colour, width, dash) {
    pen.beginPath();
    for (const run of runs) {
        pen.moveTo(...run[0]);
        for (const pixel of run) pen.lineTo(...pixel);
    }
    stroke(pen, colour, width, dash);
}

function drawArrow(pen, x, y, angle, colour) {
    pen.save();
    pen.translate(x, y);
    pen.rotate(angle);
    pen.beginPath();
    for (const corner of [[7, 0], [-5, 6.5], [-2, 0], [-5, -6.5]]) pen.lineTo(...corner);
    pen.closePath();
    stroke(pen, "white", 2.5);
    pen.fillStyle = colour;
    pen.fill();
    pen.restore();
}

/** A link that gains is the wider the more it gains, and has the colour of how full it then is. */
function drawChanges(pen, frame) {
    const { row, shading } = frame;
    const largest = Math.max(...row.changes.map((change) => Math.abs(gainOf(change))));
    const notable = row.changes.filter((change) => Math.abs(gainOf(change)) >= NOTABLE_SHARE * largest);
    const relieved = notable.filter((change) => gainOf(change) < 0).map(({ line }) => line);
    strokeLines(pen, frame, relieved, ROLES.relieved);
    const gaining = notable.filter((change) => gainOf(change) > 0).sort((a, b) => a.after - b.after);
    const most = Math.max(...gaining.map(gainOf));
    for (const change of gaining) {
        const shade = 5 - (shading?.breaks ?? []).filter((start) => change.after < start).length;
        strokeLines(pen, frame, [change.line], { colour: SHADES[shade], width: 2 + (7 * gainOf(change)) / most });
    }
}
