// Where the names and numbers of streets could be written in one view. Which of them are depends on the other labels.
import { font } from "./drawing.js";
import { diagonalOf } from "./lines.js";

export const STREET_FACE = font(11);

// With more lines in sight, no street is long enough for its name.
const MOST_LINES = 60000;
const NEAR_METRES_PER_PIXEL = 5;
export const THROUGH_ROAD = 3;
const LEAST_NUMBERED_PIXELS = 110;
const TRIED_SEGMENTS = 24;
const SITES_PER_STREET = 4;
// How far a street may bend away from its name, in pixels.
const BEND = 8;

/** From further away, only through roads show their names, and only main roads their numbers. */
export const isClose = ({ map, view }) => map.metresPerUnit / view.scale < NEAR_METRES_PER_PIXEL;

function groupedBy(positions, lines) {
    const groups = new Map();
    for (const line of lines.filter((each) => positions[each] > 0)) {
        if (!groups.has(positions[line])) groups.set(positions[line], []);
        groups.get(positions[line]).push(line);
    }
    return groups;
}

/** The longest segments in sight, each with its middle and an angle at which text is upright. */
function longestSegments({ lines, view, width, height }, street) {
    const segments = street.flatMap((line) => {
        const pixels = lines.pixels(line, view);
        return pixels.slice(1).map(([x, y], i) => {
            const [dx, dy] = [x - pixels[i][0], y - pixels[i][1]];
            return { line, x: x - dx / 2, y: y - dy / 2, length: Math.hypot(dx, dy), angle: Math.atan(dy / dx) || 0 };
        });
    });
    const inSight = segments.filter(({ x, y }) => x > 0 && y > 0 && x < width && y < height);
    return inSight.sort((a, b) => b.length - a.length).slice(0, TRIED_SEGMENTS);
}

/** Yields now and then, and returns the sites, those of main roads first. They are in the map's own units. */
export function* streetSites(pen, frame, visible) {
    const { map, lines, view } = frame;
    const sites = [];
    const add = (kind, text, { line, x, y, angle }) =>
        sites.push({ kind, text, line, angle, x: (x - view.x) / view.scale, y: (y - view.y) / view.scale });
    const spanOf = (street) => diagonalOf(lines.box(street)) * view.scale;
    if (visible.length > MOST_LINES) return sites;

    const numbered = visible.filter((line) => map.roadClasses[line] >= THROUGH_ROAD + (isClose(frame) ? 0 : 1));
    for (const [position, road] of groupedBy(map.streetNumbers, numbered)) {
        // A road with two numbers has a semicolon between them.
        const [number] = map.streetTexts[position].split(";");
        if (!/\d/.test(number) || spanOf(road) < LEAST_NUMBERED_PIXELS) continue;
        for (const segment of longestSegments(frame, road)) add("number", number, segment);
        yield;
    }

    pen.font = STREET_FACE;
    for (const [position, street] of groupedBy(map.streetNames, visible)) {
        const text = map.streetTexts[position];
        if (spanOf(street) < 4 * text.length || position === map.streetNumbers[street[0]]) continue;
        const half = pen.measureText(text).width / 2;
        const isOnStreet = (x, y) => street.some((line) => lines.distance(line, view, x, y) < BEND);
        const fits = ({ x, y, angle }) =>
            [-half, half].every((along) => isOnStreet(x + along * Math.cos(angle), y + along * Math.sin(angle)));
        const fitting = longestSegments(frame, street).filter(fits);
        for (const segment of fitting.slice(0, SITES_PER_STREET)) add("name", text, segment);
        yield;
    }
    return sites.sort((a, b) => map.roadClasses[b.line] - map.roadClasses[a.line]);
}
