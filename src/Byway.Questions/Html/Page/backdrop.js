// The network behind the answer: water and roads on one layer, and their colours on another. A large one takes many
// frames to draw, so it is drawn off screen a slice at a time, and until then the map moves the last finished picture,
// over one of the whole network.
import { LAND, prepare, SHADES, stroke } from "./drawing.js";
import { boxOf, viewOf } from "./lines.js";
import { streetSites } from "./streets.js";
import { Water } from "./water.js";

const SLICE_MILLISECONDS = 12;
const LINES_PER_STROKE = 300;
const FEW_LINES = 4000;
const REST_MILLISECONDS = 60;

// By class: a zone connector, a lane, a street, a through road, a main road. Widths are relative.
const ROADS = [
    { colour: "#dfe2e6", width: 0.4, dash: [2, 3] },
    { colour: "#dcdfe3", width: 0.65 },
    { colour: "#c8ced6", width: 1 },
    { colour: "#b4bcc7", width: 1.6 },
    { colour: "#9ca7b5", width: 2.2 },
];

/** How wide a class of lines is drawn, where a plain street has the given width. */
export function shadeWidth(shade, plain, isSkewed) {
    return plain + (isSkewed ? [0.2, 0.8, 1.6, 2.6, 3.8, 0.4] : [0.6, 0.9, 1.2, 1.5, 2, 0.6])[shade - 1];
}

export class Backdrop {
    constructor(lines, map, onFinished) {
        Object.assign(this, { lines, map, onFinished, isSmall: map.count <= FEW_LINES });
        this.roads = Array.from({ length: map.backgroundCount }, (_, line) => line);
        this.box = lines.box(this.roads) ?? lines.box(Array(map.count).keys()) ?? [0, 0, 1, 1];
        this.water = new Water(lines, map, this.box);
        this.shade(undefined);
    }

    shade(shading) {
        this.shading = shading;
        this.shaded = SHADES.map(() => []);
        for (const [line, shade] of [...(shading?.classes ?? "")].entries()) {
            if (shade > 0) this.shaded[shade].push(line);
        }
        this.whole = this.picture = this.wanted = null;
    }

    /** True until the picture is that of the present view. */
    get isBehind() {
        return this.picture?.view !== this.wanted;
    }

    /** Draws what there is of a frame's view, and starts on the rest. */
    draw(pen, frame) {
        if (frame.view !== this.wanted) {
            this.wanted = frame.view;
            clearTimeout(this.timer);
            const work = this.update(frame);
            if (this.isSmall) Array.from(work);
            else this.timer = setTimeout(() => this.advance(work), this.picture ? REST_MILLISECONDS : 0);
        }
        pen.fillStyle = LAND;
        pen.fillRect(0, 0, frame.width, frame.height);
        for (const picture of this.isBehind ? [this.whole, this.picture] : [this.picture]) {
            if (picture) lay(pen, frame, picture);
        }
        return this.picture?.streets ?? [];
    }

    /** The same at once, for another canvas than the map's. */
    drawNow(pen, frame) {
        const work = this.paint(frame);
        let step = work.next();
        while (!step.done) step = work.next();
        lay(pen, frame, step.value);
        return step.value.streets;
    }

    advance(work) {
        const until = performance.now() + SLICE_MILLISECONDS;
        while (!work.next().done) {
            if (performance.now() > until) {
                this.timer = setTimeout(() => this.advance(work));
                return;
            }
        }
    }

    *update(frame) {
        this.picture = yield* this.paint(frame);
        if (this.isSmall) return;
        this.onFinished();
        this.whole ??= yield* this.paint({ ...frame, view: viewOf(this.box, frame.width, frame.height, 0) });
    }

    *paint(frame) {
        const { view, width, height, ratio } = frame;
        const options = { ratio, willReadFrequently: true };
        const layer = () => prepare(document.createElement("canvas"), width, height, options);
        const [ground, colours] = [layer(), layer()];
        const box = boxOf(view, width, height, 8);
        const inSight = (lines) => lines.filter((line) => this.lines.touches(line, box));
        ground.fillStyle = LAND;
        ground.fillRect(0, 0, width, height);
        this.water.draw(ground, view);

        const visible = inSight(this.roads);
        const plain = Math.max(0.5, Math.min(2.2, 55 / Math.sqrt(visible.length + 1)));
        for (const [roadClass, style] of ROADS.entries()) {
            const lines = visible.filter((line) => Number(this.map.roadClasses[line]) === roadClass);
            yield* this.strokeAll(ground, view, lines, { ...style, width: style.width * plain });
        }
        // Infinity goes under the darkest classes, since dead ends are many and would hide them.
        for (const shade of [1, 2, 6, 3, 4, 5]) {
            const lines = inSight(this.shaded[shade]);
            const arePoints = lines.length > 0 && this.lines.isPoint(lines[0]);
            const weight = shadeWidth(shade, plain, this.shading?.isSkewed) + (arePoints ? 3 * plain : 0);
            yield* this.strokeAll(colours, view, lines, { colour: SHADES[shade], width: weight });
        }
        const streets = yield* streetSites(ground, frame, visible);
        return { ground: ground.canvas, colours: colours.canvas, streets, view, width, height };
    }

    *strokeAll(pen, view, lines, { colour, width, dash }) {
        for (let start = 0; start < lines.length; start += LINES_PER_STROKE) {
            pen.beginPath();
            for (const line of lines.slice(start, start + LINES_PER_STROKE)) this.lines.trace(pen, line, view);
            stroke(pen, colour, width, dash);
            // Reading a pixel makes the browser draw now, within this slice, and not all at once later.
            pen.getImageData(0, 0, 1, 1);
            yield;
        }
    }
}

/** Puts a picture where the frame's view has it. Its colours step back while a row is drawn over them. */
function lay(pen, { view, row }, picture) {
    const zoom = view.scale / picture.view.scale;
    const corner = [view.x - picture.view.x * zoom, view.y - picture.view.y * zoom];
    const place = [...corner, picture.width * zoom, picture.height * zoom];
    pen.drawImage(picture.ground, ...place);
    pen.globalAlpha = row?.routes.length > 0 || row?.changes.length > 0 ? 0.2 : 1;
    pen.drawImage(picture.colours, ...place);
    pen.globalAlpha = 1;
}
