// Which row a click on the map means.
import { BADGE_RADIUS } from "./overlay.js";
import { linesOf } from "./routes.js";

const PICK_PIXELS = 14;
// Rows that are nearer than this to the nearest count as lying on top of each other.
const TIE_PIXELS = 1.5;

/** The table and the row; null if the click meant none. The open table goes before the others. */
export function pickAt(frame, badges, x, y) {
    const { map, lines, view, scene, table } = frame;
    const badge = badges.find(({ centre }) => Math.hypot(centre[0] - x, centre[1] - y) <= BADGE_RADIUS + 2);
    if (badge) return { table, row: badge.row };

    const gapTo = (list) => list.reduce((least, line) => Math.min(least, lines.distance(line, view, x, y)), Infinity);
    const ownLines = (row) => [...(row.place.length > 0 ? row.place : row.closed), ...row.reach];
    const sectionLines = (row) => [...ownLines(row), ...(row.place.length > 0 ? [] : row.section)];
    const routeLines = (row) => linesOf(map, row.routes.slice(0, 1));

    // Of equally near rows it is the one after the chosen, so that clicks go round them.
    const nearest = (within, linesOfRow, reach = PICK_PIXELS) => {
        const gaps = within.rows.map((row) => gapTo(linesOfRow(row)));
        const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
        const near = within.rows.filter((_, i) => gaps[i] <= least + TIE_PIXELS);
        return least <= reach ? { table: within, row: near[(near.indexOf(frame.row) + 1) % near.length] } : null;
    };
    for (const each of table ? new Set([table, ...scene.tables]) : []) {
        const picked = nearest(each, each.isOfRoutes ? routeLines : sectionLines);
        if (picked) return picked;
    }
    if (!table?.isOfPlaces || gapTo([...Array(map.backgroundCount).keys()]) > PICK_PIXELS) return null;
    return nearest(table, routeLines) ?? nearest(table, ownLines, Number.MAX_VALUE);
}
