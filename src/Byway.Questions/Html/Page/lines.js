// The map's numbered lines. A view {x, y, scale} puts the point (px, py) at the pixel (px * scale + x, py * scale + y).

export class Lines {
    /** Unpacks each line's count of points, followed by the steps from point to point. */
    constructor({ steps, count }) {
        this.first = new Uint32Array(count + 1);
        this.xs = new Float64Array((steps.length - count) / 2);
        this.ys = new Float64Array(this.xs.length);
        for (let line = 0, read = 0, point = 0, x = 0, y = 0; line < count; line++) {
            for (let left = steps[read++]; left > 0; left--, point++) {
                x += steps[read++];
                y += steps[read++];
                this.xs[point] = x;
                this.ys[point] = y;
            }
            this.first[line + 1] = point;
        }
    }

    isPoint(line) {
        return this.first[line + 1] - this.first[line] === 1;
    }

    /** The [left, top, right, bottom] of some lines; null if there are none. */
    box(lines) {
        let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
        for (const line of lines) {
            for (let point = this.first[line]; point < this.first[line + 1]; point++) {
                left = Math.min(left, this.xs[point]);
                right = Math.max(right, this.xs[point]);
                top = Math.min(top, this.ys[point]);
                bottom = Math.max(bottom, this.ys[point]);
            }
        }
        return left <= right ? [left, top, right, bottom] : null;
    }

    /** The same without the few lines that lie far from the rest, such as a long road that an extract kept whole. */
    core(lines) {
        const [left, right] = bulkOf(lines.map((line) => this.xs[this.first[line]]));
        const [top, bottom] = bulkOf(lines.map((line) => this.ys[this.first[line]]));
        return this.box(lines.filter((line) => this.touches(line, [left, top, right, bottom])));
    }

    /** False if the line lies wholly beyond one side of the box. */
    touches(line, box) {
        let sides = 15;
        for (let point = this.first[line]; sides && point < this.first[line + 1]; point++) {
            const x = this.xs[point];
            const y = this.ys[point];
            sides &= (x < box[0] ? 1 : 0) | (y < box[1] ? 2 : 0) | (x > box[2] ? 4 : 0) | (y > box[3] ? 8 : 0);
        }
        return sides === 0;
    }

    pixel(point, view) {
        return [this.xs[point] * view.scale + view.x, this.ys[point] * view.scale + view.y];
    }

    pixels(line, view) {
        const start = this.first[line];
        return Array.from({ length: this.first[line + 1] - start }, (_, i) => this.pixel(start + i, view));
    }

    middle(line, view) {
        const sum = this.first[line] + this.first[line + 1] - 1;
        const [a, b] = [this.pixel(Math.floor(sum / 2), view), this.pixel(Math.ceil(sum / 2), view)];
        return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    }

    /** In pixels. */
    distance(line, view, x, y) {
        let least = Infinity;
        for (let point = this.first[line]; point < this.first[line + 1]; point++) {
            const [ax, ay] = this.pixel(point, view);
            const [bx, by] = this.pixel(Math.min(point + 1, this.first[line + 1] - 1), view);
            const along = (x - ax) * (bx - ax) + (y - ay) * (by - ay);
            const squaredLength = (bx - ax) ** 2 + (by - ay) ** 2 || 1;
            const share = Math.max(0, Math.min(1, along / squaredLength));
            least = Math.min(least, Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y));
        }
        return least;
    }

    /** Adds a line to the pen's path. A point becomes a stroke of next to no length, whose round ends make a dot. */
    trace(pen, line, view) {
        let point = this.first[line];
        pen.moveTo(this.xs[point] * view.scale + view.x + 0.01, this.ys[point] * view.scale + view.y);
        if (!this.isPoint(line)) point++;
        for (; point < this.first[line + 1]; point++) {
            pen.lineTo(this.xs[point] * view.scale + view.x, this.ys[point] * view.scale + view.y);
        }
    }

    /** The pixels along a route's steps, in as few unbroken runs as can be. An odd step follows its line backwards. */
    runs(steps, view) {
        const runs = [];
        for (const step of steps) {
            const pixels = this.pixels(step >> 1, view);
            if (step & 1) pixels.reverse();
            const last = runs.at(-1)?.at(-1);
            if (last?.[0] === pixels[0][0] && last[1] === pixels[0][1]) runs.at(-1).push(...pixels.slice(1));
            else runs.push(pixels);
        }
        return runs;
    }
}

/** The range of the middle half of the values, and as much again on either side. */
function bulkOf(values) {
    const sorted = Float64Array.from(values).sort();
    const [low, high] = [0.25, 0.75].map((share) => sorted[Math.floor(share * sorted.length)]);
    return [2 * low - high, 2 * high - low];
}

/** Calls back with a pixel and a direction at even distances along a run, as far as it lies within the frame. */
export function walk(run, { width, height }, spacing, visit) {
    let ahead = spacing / 2;
    for (let i = 1; i < run.length; i++) {
        const [[x, y], [toX, toY]] = [run[i - 1], run[i]];
        const length = Math.hypot(toX - x, toY - y);
        // Zoomed in, one segment may be millions of pixels long.
        const toCentre = ((width / 2 - x) * (toX - x) + (height / 2 - y) * (toY - y)) / (length || 1);
        const reach = Math.hypot(width, height) / 2;
        const skipped = Math.max(0, Math.floor((toCentre - reach - ahead) / spacing));
        for (let at = ahead + skipped * spacing; at < Math.min(length, toCentre + reach); at += spacing) {
            visit(x + ((toX - x) * at) / length, y + ((toY - y) * at) / length, Math.atan2(toY - y, toX - x));
        }
        ahead = (((ahead - length) % spacing) + spacing) % spacing;
    }
}

/** The view in which pixels are the map's own units. */
export const PLAIN_VIEW = { scale: 1, x: 0, y: 0 };

export const diagonalOf = ([left, top, right, bottom]) => Math.hypot(right - left, bottom - top);

export const unite = (one, other) => one.map((value, i) => (i < 2 ? Math.min : Math.max)(value, other[i]));

/** The [left, top, right, bottom] of what a view shows, and so many pixels around it. */
export const boxOf = ({ scale, x, y }, width, height, margin = 0) =>
    [-x - margin, -y - margin, width - x + margin, height - y + margin].map((pixel) => pixel / scale);

/** The view that centres a box in so many pixels, less a margin. */
export function viewOf([left, top, right, bottom], width, height, margin) {
    const scaleAcross = Math.max(1, width - 2 * margin) / (right - left || 1e3);
    const scaleDown = Math.max(1, height - 2 * margin) / (bottom - top || 1e3);
    const scale = Math.min(scaleAcross, scaleDown);
    return { scale, x: (width - (left + right) * scale) / 2, y: (height - (top + bottom) * scale) / 2 };
}
