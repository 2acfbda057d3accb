// The names on the map. Each kind gives way to those before it.
import { font, isPlace, MUTED, NAVY, stroke, write } from "./drawing.js";
import { gapBetween, TAKEN } from "./labels.js";
import { boxOf } from "./lines.js";
import { gainOf, linesOf } from "./routes.js";
import { isClose, STREET_FACE, THROUGH_ROAD } from "./streets.js";
import { formatCount } from "./words.js";

const NAMED_SPOTS = 80;
const NAMED_CHANGES = 6;
// In a network with no more lines than this, labels also keep clear of those.
const AVOIDED_LINES = 600;
const PIXELS_PER_NODE = 2400;
const PIXELS_PER_STREET = 9000;
const PIXELS_PER_SETTLEMENT = 12000;
const SAME_TEXT_PIXELS = 260;

const SETTLEMENT_FACES = [font(15, 700), font(13, 600), font(12, 500), font(11)];

/** Where roads are coloured and seen from afar, names must leave more of them in sight. */
const areaForNames = (frame) => (frame.width * frame.height) / (frame.shading && !isClose(frame) ? 2.5 : 1);

/** The labelled things that are in sight, each with its pixel. */
export function inSight({ lines, view }, labels, things) {
    const placed = things.map((each) => ({ ...each, at: lines.middle(each.line, view) }));
    return placed.filter(({ at }) => labels.isInSight(at));
}

/** The nodes that get a dot and a name: all in sight if there is room, or else those on the routes. */
export function namedNodes(frame, labels) {
    const { map, lines, view, scene, row } = frame;
    const marked = new Set(scene.spots.map(({ line }) => line));
    const nodes = inSight(frame, labels, map.nodeLabels).filter(({ line }) => !marked.has(line));
    const room = (frame.width * frame.height) / PIXELS_PER_NODE;
    if (nodes.length <= room) return nodes;

    const driven = linesOf(map, [...scene.routes, ...(row?.routes ?? [])]);
    const passed = new Set(driven.flatMap((line) => lines.pixels(line, view).map(String)));
    const onRoutes = nodes.filter(({ at }) => passed.has(String(at)));
    return onRoutes.length <= room / 4 ? onRoutes : [];
}

export function avoidRoads({ map, lines, view, shading }, labels) {
    for (let line = 0; line < map.backgroundCount && map.backgroundCount <= AVOIDED_LINES; line++) {
        labels.coverRun(lines.pixels(line, view), 1 + Number(shading?.classes[line] ?? 0));
    }
}

export function writeNames(pen, frame, labels, { spots, nodes, streets, runs }) {
    const written = new Set();
    for (const spot of spots.slice(0, NAMED_SPOTS)) {
        const { text, at, radius } = spot;
        const isEnd = !isPlace(spot);
        const style = { face: isEnd ? font(12, 700) : font(11, 600), isLoose: isEnd };
        if (labels.name(text, at, style, isEnd ? [radius + 3, radius + 10] : [radius + 3])) written.add(text);
    }
    writeChanges(frame, labels);
    // A name that finds no room close by stands further off, at the end of a line.
    const crowded = nodes.filter(({ text, at }) => !labels.name(text, at, { face: font(11) }, [6, 10]));
    for (const { text, at } of crowded) labels.name(text, at, { face: font(11), isLed: true }, [12, 20, 30]);
    for (const { text, at } of inSight(frame, labels, frame.map.edgeLabels)) {
        labels.name(text, at, { face: font(10), colour: MUTED, isLoose: true }, [4, 11]);
    }

    let room = areaForNames(frame) / PIXELS_PER_SETTLEMENT;
    const settlements = inSight(frame, labels, frame.map.settlements).filter(({ text }) => !written.has(text));
    for (const { text, at, rank, line } of settlements) {
        const isFound = frame.found?.lines[0] === line;
        const style = { face: SETTLEMENT_FACES[rank], colour: "#46536a", isLoose: true };
        if ((room > 0 || isFound) && labels.name(text, at, style, [0, 6, 14])) room--;
    }
    for (const run of runs) labels.coverRun(run, TAKEN);
    writeStreets(pen, frame, labels, streets);
}

function writeChanges(frame, labels) {
    const gaining = (frame.row?.changes ?? []).filter((change) => gainOf(change) >= 1);
    const foremost = gaining.filter((change, i) => gaining.findIndex(({ line }) => line === change.line) === i);
    for (const { before, after, at } of inSight(frame, labels, foremost.slice(0, NAMED_CHANGES))) {
        const style = { face: font(11, 700), colour: NAVY, isLoose: true };
        labels.name(`${formatCount(before)} → ${formatCount(after)}%`, at, style, [0, 7]);
    }
}

/** The streets of the routes come first. */
function writeStreets(pen, frame, labels, sites) {
    const { map, lines, view, scene, row, width, height } = frame;
    const box = boxOf(view, width, height);
    const driven = linesOf(map, [...scene.routes, ...(row?.routes ?? [])]).filter((line) => lines.touches(line, box));
    const drivenNames = new Set(driven.map((line) => map.streetNames[line]));
    const isDriven = ({ line }) => drivenNames.has(map.streetNames[line]);
    const isWorthNaming = (site) => isClose(frame) || map.roadClasses[site.line] >= THROUGH_ROAD;
    const writeSite = (site, at) => {
        if (site.kind === "number") return writeNumber(pen, labels, site.text, at);
        // A route is wider than its street.
        const [colour, gaps] = isDriven(site) ? [NAVY, [13, 19]] : [MUTED, [8]];
        return labels.along(site.text, at, site.angle, { face: STREET_FACE, colour }, gaps);
    };

    const written = [];
    for (const site of new Set([...sites.filter(isDriven), ...sites.filter(isWorthNaming)])) {
        if (written.length > areaForNames(frame) / PIXELS_PER_STREET) return;
        const at = [site.x * view.scale + view.x, site.y * view.scale + view.y];
        const isRepeat = (other) => other.text === site.text && gapBetween(other.at, at) < SAME_TEXT_PIXELS;
        if (!written.some(isRepeat) && writeSite(site, at)) written.push({ text: site.text, at });
    }
}

function writeNumber(pen, labels, text, at) {
    pen.font = font(9.5, 600);
    const half = pen.measureText(text).width / 2 + 3;
    const centre = labels.claim(at, half, 7, [5]);
    if (!centre) return false;
    pen.beginPath();
    pen.roundRect(centre[0] - half, centre[1] - 7, 2 * half, 14, 3);
    pen.fillStyle = "white";
    pen.fill();
    stroke(pen, "#9ca7b5", 1);
    write(pen, text, centre[0], centre[1] + 0.5, { face: pen.font, colour: MUTED, rim: null });
    return true;
}
