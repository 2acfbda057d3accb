// Finds room for labels. A grid of small cells says what it would cost to cover each.
import { INK, segment, stroke, write } from "./drawing.js";
import { walk } from "./lines.js";

const CELL = 3;
export const TAKEN = 255;
const LONGEST_TEXT = 36;
// A label must be nearer to its own point than to any other, by so many pixels.
const AMBIGUITY = 5;
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];

const boxAround = (x, y, halfWidth, halfHeight) => [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];

export const gapBetween = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

const nearestIn = (box, point) => point.map((value, axis) => Math.max(box[axis], Math.min(box[axis + 2], value)));

const gapTo = (box, point) => gapBetween(nearestIn(box, point), point);

export class Labels {
    constructor(pen, { width, height }) {
        Object.assign(this, { pen, width, height, columns: Math.ceil(width / CELL) + 1, points: [] });
        this.costs = new Uint8Array(this.columns * (Math.ceil(height / CELL) + 1));
    }

    isInSight([x, y]) {
        return x > 0 && y > 0 && x < this.width && y < this.height;
    }

    *cellsOf([left, top, right, bottom]) {
        const [first, last] = [Math.max(0, left), Math.min(this.width, right)].map((x) => Math.floor(x / CELL));
        for (let row = Math.floor(Math.max(0, top) / CELL); row <= Math.min(this.height, bottom) / CELL; row++) {
            for (let column = first; column <= last; column++) yield row * this.columns + column;
        }
    }

    cover(box, cost = TAKEN) {
        for (const cell of this.cellsOf(box)) this.costs[cell] = Math.max(this.costs[cell], cost);
    }

    coverDisc([x, y], radius) {
        this.cover(boxAround(x, y, 0.8 * radius, 0.8 * radius));
    }

    coverRun(run, cost) {
        walk(run, this, CELL, (x, y) => this.cover(boxAround(x, y, 1, 1), cost));
    }

    /** Infinite if something is in the way, or the box is not wholly in sight. */
    costOf(box) {
        if (!this.isInSight(box) || !this.isInSight(box.slice(2))) return Infinity;
        let sum = 0;
        for (const cell of this.cellsOf(box)) {
            if (this.costs[cell] === TAKEN) return Infinity;
            sum += this.costs[cell];
        }
        return sum;
    }

    /** Takes the cheapest room at one of these distances from a point, and returns its centre, or else null. */
    claim(point, halfWidth, halfHeight, gaps, isClear = () => true) {
        const options = gaps.flatMap((gap) =>
            (gap === 0 ? [[0, 0]] : SIDES).map(([right, down], order) => {
                const reach = right && down ? 0.7 * gap : gap;
                const centre = [point[0] + right * (halfWidth + reach), point[1] + down * (halfHeight + reach)];
                const box = boxAround(...centre, halfWidth, halfHeight);
                return { centre, box, cost: this.costOf(box) + 2 * gap + order / 2 };
            }),
        );
        const free = options.filter(({ cost, box, centre }) => cost < Infinity && isClear(box, centre));
        const [best] = free.sort((a, b) => a.cost - b.cost);
        if (best) this.cover(best.box);
        return best?.centre ?? null;
    }

    /**
     * Writes a name by its point, where it cannot be taken for that of another. False if there is no such room.
     * A loose one need not keep clear of other points, and one that is led has a line to its own.
     */
    name(whole, point, { isLoose, isLed, ...style }, gaps) {
        const { pen } = this;
        const text = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT - 1)}…` : whole;
        pen.font = style.face;
        const half = pen.measureText(text).width / 2 + 1;
        const rivals = isLoose || isLed ? [] : this.points.filter((other) => gapBetween(other, point) > 1);
        const isOwn = (box, centre) => (other) =>
            gapTo(box, other) > gapTo(box, point) + AMBIGUITY && gapBetween(centre, other) > gapBetween(centre, point);
        const centre = this.claim(point, half, 6, gaps, (box, middle) => rivals.every(isOwn(box, middle)));
        if (!centre) return false;
        if (isLed) {
            segment(pen, ...point, ...nearestIn(boxAround(...centre, half, 5), point));
            stroke(pen, INK, 0.75);
        }
        write(pen, text, ...centre, style);
        return true;
    }

    /** Writes a name beside a line that has this angle at the point. False if there is no room on either side. */
    along(text, [x, y], angle, style, gaps) {
        const { pen } = this;
        pen.font = style.face;
        const count = Math.ceil(pen.measureText(text).width / 8);
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const boxesAt = (offset) =>
            Array.from({ length: count + 1 }, (_, i) => 8 * (i - count / 2)).map((along) =>
                boxAround(x + along * cos - offset * sin, y + along * sin + offset * cos, 4, 4),
            );
        const costAt = (offset) => boxesAt(offset).reduce((sum, box) => sum + this.costOf(box), 0);
        const offset = gaps.flatMap((gap) => [-gap, gap]).find((each) => costAt(each) < Infinity);
        if (offset === undefined) return false;
        for (const box of boxesAt(offset)) this.cover(box);
        pen.save();
        pen.translate(x, y);
        pen.rotate(angle);
        write(pen, text, 0, offset, style);
        pen.restore();
        return true;
    }
}
