// The chart: a point for each row that has one. An infinite value is a cross in a band above the axis.
import { CLOSED, cross, dot, font, INK, MUTED, prepare, ROLES, roundBelow, segment, stroke } from "./drawing.js";
import { byId } from "./words.js";

const BAND = 18;

const formatTick = new Intl.NumberFormat("en", { maximumSignificantDigits: 12 }).format;

/** Round ticks that cover the values, and the pixel of a value. */
function axis(values, from, to, spacing) {
    let [low, high] = [Math.min(...values), Math.max(...values)];
    if (low === high) [low, high] = low === 0 ? [0, 1] : [low - Math.abs(low) / 10, high + Math.abs(high) / 10];
    const fine = roundBelow(((high - low) * spacing * 2) / Math.max(2 * spacing, Math.abs(to - from)));
    const step = values.every(Number.isInteger) ? Math.max(1, fine) : fine;
    const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
    return {
        ticks: Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step),
        pixel: (value) => from + ((value / step - first) / (last - first || 1)) * (to - from),
    };
}

export class ChartView {
    constructor(change) {
        Object.assign(this, { canvas: byId("chart"), points: [] });
        this.canvas.onclick = ({ offsetX, offsetY }) => {
            const gap = ({ x, y }) => Math.hypot(x - offsetX, y - offsetY);
            change({ row: this.points.reduce((a, b) => (gap(b) < gap(a) ? b : a)).row });
        };
        new ResizeObserver(() => this.draw()).observe(this.canvas);
    }

    show({ table, row }) {
        Object.assign(this, { row, chart: table?.chart });
        const inUnit = (value) => (value === null ? null : value / this.chart.divisor);
        const charted = this.chart ? table.rows.filter((each) => each.point) : [];
        this.entries = charted.map((each) => ({ row: each, point: each.point.map(inUnit) }));
        byId("chart-panel").hidden = charted.length === 0;
        if (charted.length === 0) return;
        this.base = inUnit(this.chart.base);
        byId("chart-title").textContent = this.chart.title;
        this.draw();
    }

    draw() {
        if (byId("chart-panel").hidden) return;
        const pen = prepare(this.canvas);
        const { across, up, top } = this.drawAxes(pen);
        this.points = this.entries.map(({ row, point: [x, y] }) => ({
            row,
            x: across.pixel(x),
            y: y === null ? top - BAND : up.pixel(y),
            isBeyond: y === null,
        }));
        const finite = this.points.filter((point) => !point.isBeyond);
        if (this.chart.kind === "front") {
            pen.beginPath();
            finite.forEach(({ x, y }, i) => {
                pen.lineTo(x, finite[i - 1]?.y ?? y);
                pen.lineTo(x, y);
            });
            stroke(pen, ROLES.other.colour, 2);
        }
        for (const { x, y } of finite) {
            if (this.chart.kind === "stems" && this.points.length <= 150) {
                segment(pen, x, up.pixel(this.base), x, y);
                stroke(pen, ROLES.other.colour, 1.5);
            }
            dot(pen, x, y, this.pointRadius(), ROLES.route.colour);
        }
        for (const { x, y } of this.points.filter((point) => point.isBeyond)) cross(pen, x, y, 3, CLOSED);
        const chosen = this.points.find((point) => point.row === this.row);
        if (chosen) dot(pen, chosen.x, chosen.y, 8, "transparent", ROLES.detour.colour, 3);
    }

    pointRadius() {
        if (this.points.length > 2000) return 1;
        if (this.points.length > 150) return 1.6;
        return this.points.length > 30 ? 3 : 4.5;
    }

    drawAxes(pen) {
        const { chart, canvas, base, entries: rows } = this;
        const values = [...rows.map((row) => row.point[1]), base].filter((value) => value !== null);
        const hasBeyond = rows.some((row) => row.point[1] === null);
        const [top, bottom, right] = [12 + (hasBeyond ? BAND : 0), canvas.clientHeight - 40, canvas.clientWidth - 36];
        const up = axis(values.length > 0 ? values : [0], bottom, top, 32);
        Object.assign(pen, { font: font(11), textBaseline: "middle", textAlign: "right", fillStyle: MUTED });
        const tickTexts = [...up.ticks.map(formatTick), hasBeyond ? chart.beyond : ""];
        const left = 40 + Math.max(...tickTexts.map((text) => pen.measureText(text).width));
        const across = axis(rows.map((row) => row.point[0]), left, right, 70);
        for (const tick of up.ticks) {
            segment(pen, left, up.pixel(tick), right, up.pixel(tick));
            stroke(pen, "#e9ecf0", 1);
            pen.fillText(formatTick(tick), left - 12, up.pixel(tick));
        }
        if (hasBeyond) pen.fillText(chart.beyond, left - 12, top - BAND);
        if (base !== null) {
            segment(pen, left, up.pixel(base), right, up.pixel(base));
            stroke(pen, MUTED, 1);
            if (base !== 0) pen.fillText("nothing closed", right, up.pixel(base) + 8);
        }
        pen.textAlign = "center";
        for (const tick of across.ticks) pen.fillText(formatTick(tick), across.pixel(tick), bottom + 18);
        pen.fillStyle = INK;
        pen.fillText(chart.x, (left + right) / 2, bottom + 32);
        pen.save();
        pen.rotate(-Math.PI / 2);
        pen.fillText(chart.y, -(top + bottom) / 2, 16);
        pen.restore();
        return { across, up, top };
    }
}
