// The map as a picture: for a slide, with its answer and its key, and for paper.
import { captionOf } from "./caption.js";
import { shownColumns } from "./cells.js";
import { font, INK, MUTED, NAVY, prepare, write } from "./drawing.js";
import { save } from "./exports.js";
import { legendOf, SWATCH } from "./legend.js";
import { boxOf, viewOf } from "./lines.js";
import { drawBadge, drawOverlay, NUMBERED_ROWS } from "./overlay.js";
import { byId, make, withArrows, withUnit } from "./words.js";

// A slide of 1920 by 1080 pixels, and a map as wide as a sheet at about 300 dots to the inch.
const SLIDE = { width: 1280, height: 720, ratio: 1.5, margin: 24, rankingWidth: 430 };
const SHEET = { width: 760, height: 560, ratio: 3 };
const MOST_TITLE_LINES = 3;

/** All that the map shows now, at another size and with its credit. */
function paintMap(canvas, mapView, { width, height, ratio }) {
    const shown = mapView.frame;
    const view = viewOf(boxOf(shown.view, shown.width, shown.height), width, height, 0);
    const frame = { ...shown, view, width, height, ratio, corners: [[0, height - 26, width, height]] };
    const pen = prepare(canvas, width, height, { ratio });
    drawOverlay(pen, frame, mapView.backdrop.drawNow(pen, frame));
    const credit = byId("attribution").textContent;
    pen.font = font(11);
    write(pen, credit, width - 8 - pen.measureText(credit).width / 2, height - 12, { face: font(11) });
    return canvas;
}

export function preparePrint(mapView) {
    paintMap(byId("printed-map"), mapView, SHEET);
}

/** Pieces in lines that fit on a slide, each with the place where it starts. */
function flow(pieces, widthOf) {
    const lines = [[]];
    let x = SLIDE.margin;
    for (const piece of pieces) {
        if (x + widthOf(piece) > SLIDE.width - SLIDE.margin && lines.at(-1).length > 0) {
            lines.push([]);
            x = SLIDE.margin;
        }
        lines.at(-1).push({ piece, x });
        x += widthOf(piece);
    }
    return lines;
}

/** Writes a paragraph from this height down, and returns where it ends. */
function writeParagraph(pen, text, top, size, weight, colour) {
    Object.assign(pen, { font: font(size, weight), fillStyle: colour, textAlign: "left", textBaseline: "top" });
    const lines = flow(text.split(/(?<= )/), (word) => pen.measureText(word).width).slice(0, MOST_TITLE_LINES);
    lines.forEach((words, i) => {
        pen.fillText(words.map(({ piece }) => piece).join(""), SLIDE.margin, top + 1.3 * size * i);
    });
    return top + 1.3 * size * lines.length + 6;
}

/** Writes the legend at the foot of a slide, and returns where it starts. */
function writeLegend(pen, frame) {
    const heading = frame.shading ? [{ name: `${withUnit(frame.shading.name, frame.shading.unit)}:` }] : [];
    pen.font = font(13);
    const indent = ({ draw }) => (draw ? SWATCH.width + 4 : 0);
    const widthOf = (entry) => indent(entry) + pen.measureText(entry.name).width + 16;
    const lines = flow([...heading, ...legendOf(frame)], widthOf);
    const top = SLIDE.height - 8 - 24 * lines.length;
    lines.forEach((entries, i) => {
        for (const { piece, x } of entries) {
            pen.save();
            pen.translate(x, top + 24 * i);
            piece.draw?.(pen);
            Object.assign(pen, { fillStyle: INK, textAlign: "left", textBaseline: "middle" });
            pen.fillText(piece.name, indent(piece), SWATCH.height / 2);
            pen.restore();
        }
    });
    return top - 8;
}

function shortened(pen, text, width) {
    let kept = text.length;
    while (kept > 0 && pen.measureText(text.slice(0, kept)).width > width) kept--;
    return kept < text.length ? `${text.slice(0, kept - 1)}…` : text;
}

/** Says what the numbers on the map stand for. */
function writeRanking(pen, table, left, top, height) {
    const columns = shownColumns(table);
    const name = columns.find(({ kind }) => kind === "text");
    const measure = columns.find((column) => column.name === table.measure);
    const ranked = table.rows.slice(0, NUMBERED_ROWS).filter(({ cells }) => cells[0] !== null);
    const spacing = height / NUMBERED_ROWS;
    for (const [i, { cells }] of ranked.entries()) {
        const y = top + spacing * (i + 0.3);
        drawBadge(pen, cells[0], left + 10, y);
        Object.assign(pen, { font: font(14), fillStyle: INK, textAlign: "left" });
        pen.fillText(shortened(pen, withArrows(cells[name.index]), SLIDE.width - left - 44), left + 28, y);
        if (!measure) continue;
        const figure = measure.format(cells[measure.index] / measure.divisor);
        Object.assign(pen, { font: font(12), fillStyle: MUTED });
        pen.fillText(`${withUnit(measure.name, measure.unit)}: ${figure}`, left + 28, y + 18);
    }
}

export function savePicture(mapView) {
    const { width, height, ratio } = SLIDE;
    const { frame } = mapView;
    const pen = prepare(make("canvas"), width, height, { ratio });
    pen.fillStyle = "white";
    pen.fillRect(0, 0, width, height);
    let top = writeParagraph(pen, document.querySelector(".lead:not([hidden]) h1").textContent, 18, 22, 650, NAVY);
    if (frame.row) top = writeParagraph(pen, captionOf(frame.row), top, 15, 400, MUTED);
    const mapHeight = writeLegend(pen, frame) - top;
    const hasRanking = frame.table?.columns[0].kind === "rank" && !frame.row && !frame.table.isOfRoutes;
    const size = { width: width - (hasRanking ? SLIDE.rankingWidth : 0), height: mapHeight, ratio };
    pen.drawImage(paintMap(make("canvas"), mapView, size), 0, top, size.width, size.height);
    if (hasRanking) writeRanking(pen, frame.table, size.width + 16, top, mapHeight);
    pen.canvas.toBlob((blob) => save(blob, byId("title").textContent, "map"));
}
