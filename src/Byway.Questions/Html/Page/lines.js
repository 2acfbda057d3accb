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

    /**
     * Starts a path along a route's steps, unbroken where they meet so that dashes run on.
     * An odd step follows its line backwards.
     */
    traceRoute(pen, steps, view) {
        pen.beginPath();
        let last = -1;
        for (const step of steps) {
            const [start, end] = [this.first[step >> 1], this.first[(step >> 1) + 1] - 1];
            for (let i = 0; i <= end - start; i++) {
                const point = step & 1 ? end - i : start + i;
                if (i > 0) {
                    pen.lineTo(...this.pixel(point, view));
                } else if (this.xs[point] !== this.xs[last] || this.ys[point] !== this.ys[last]) {
                    pen.moveTo(...this.pixel(point, view));
                }
                last = point;
            }
        }
    }
}

/** The view that centres a box in so many pixels, less a margin. */
export function viewOf([left, top, right, bottom], width, height, margin) {
    const scaleAcross = Math.max(1, width - 2 * margin) / (right - left || 1e3);
    const scaleDown = Math.max(1, height - 2 * margin) / (bottom - top || 1e3);
    const scale = Math.min(scaleAcross, scaleDown);
    return { scale, x: (width - (left + right) * scale) / 2, y: (height - (top + bottom) * scale) / 2 };
}
