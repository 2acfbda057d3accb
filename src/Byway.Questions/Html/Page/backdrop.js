// The network behind the answer. A large one takes many frames to draw, so it is drawn off screen a slice at a time,
// and until then the map moves the last finished picture, over one of the whole network.
import { prepare, SHADES, stroke } from "./drawing.js";
import { viewOf } from "./lines.js";

const SLICE_MILLISECONDS = 8;
const LINES_PER_STROKE = 200;
const FEW_LINES = 4000;
const REST_MILLISECONDS = 80;

/** How wide a class of lines is drawn, where the plain ones have the given width. */
export function shadeWidth(shade, plain, isSkewed) {
    if (shade === 0) return plain;
    return plain + (isSkewed ? [0.2, 0.7, 1.4, 2.2, 3.2, 0.8][shade - 1] : plain * 0.8);
}

export class Backdrop {
    constructor(lines, map, onFinished) {
        Object.assign(this, { lines, map, onFinished, isSmall: map.count <= FEW_LINES });
        this.box = lines.box(Array(map.count).keys()) ?? [0, 0, 1, 1];
    }

    shade(shading) {
        this.shading = shading;
        this.classes = SHADES.map(() => []);
        for (let line = 0; line < this.map.count; line++) {
            const shade = Number(shading?.classes[line] ?? 0);
            if (shade > 0 || line < this.map.backgroundCount) this.classes[shade].push(line);
        }
        this.whole = this.picture = this.wanted = null;
    }

    /** True until the picture is that of the present view. */
    get isBehind() {
        return this.picture?.view !== this.wanted;
    }

    draw(pen, view, width, height) {
        if (view !== this.wanted) {
            this.wanted = view;
            clearTimeout(this.timer);
            const work = this.update(view, width, height);
            if (this.isSmall) Array.from(work);
            else this.timer = setTimeout(() => this.advance(work), REST_MILLISECONDS);
        }
        for (const picture of this.isBehind ? [this.whole, this.picture] : [this.picture]) {
            if (!picture) continue;
            const zoom = view.scale / picture.view.scale;
            const corner = [view.x - picture.view.x * zoom, view.y - picture.view.y * zoom];
            const place = [...corner, picture.width * zoom, picture.height * zoom];
            pen.clearRect(...place);
            pen.drawImage(picture.canvas, ...place);
        }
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

    *update(view, width, height) {
        this.picture = yield* this.paint(view, width, height);
        if (this.isSmall) return;
        this.onFinished();
        this.whole ??= yield* this.paint(viewOf(this.box, width, height, 0), width, height);
    }

    *paint(view, width, height) {
        const canvas = document.createElement("canvas");
        const pen = prepare(canvas, width, height, { willReadFrequently: true });
        const visiblePixels = [-view.x - 8, -view.y - 8, width - view.x + 8, height - view.y + 8];
        const visible = visiblePixels.map((pixel) => pixel / view.scale);
        const classes = [];
        for (const lines of this.classes) {
            classes.push(lines.filter((line) => this.lines.touches(line, visible)));
            yield;
        }
        const count = classes.reduce((sum, lines) => sum + lines.length, 0);
        const plain = Math.max(0.5, Math.min(2.5, 60 / Math.sqrt(count + 1)));
        // Infinity goes under the darkest classes, since dead ends are many and would hide them.
        for (const shade of [0, 1, 2, 6, 3, 4, 5]) {
            const lines = classes[shade];
            const arePoints = lines.length > 0 && this.lines.isPoint(lines[0]);
            const weight = shadeWidth(shade, plain, this.shading?.isSkewed) + (arePoints ? 3 * plain : 0);
            for (let start = 0; start < lines.length; start += LINES_PER_STROKE) {
                pen.beginPath();
                for (const line of lines.slice(start, start + LINES_PER_STROKE)) this.lines.trace(pen, line, view);
                stroke(pen, SHADES[shade], weight);
                // Reading a pixel makes the browser draw now, within this slice, and not all at once later.
                pen.getImageData(0, 0, 1, 1);
                yield;
            }
        }
        return { canvas, view, width, height };
    }
}
