// The chart: a point for each row that has one. An infinite value is a cross in a band above the axis.
import { byId, CLOSED, cross, dot, font, INK, MUTED, prepare, ROLES, roundBelow, segment, stroke } from "./drawing.js";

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
    constructor({ chart, rows }, choose) {
        Object.assign(this, { chart, canvas: byId("chart"), rows: rows.filter((row) => row.point), points: [] });
        byId("chart-title").textContent = chart.title;
        this.canvas.onclick = ({ offsetX, offsetY }) => {
            const gap = ({ x, y }) => Math.hypot(x - offsetX, y - offsetY);
            choose(this.points.reduce((a, b) => (gap(b) < gap(a) ? b : a)).row);
        };
        new ResizeObserver(() => this.show(this.row)).observe(this.canvas);
    }

    show(row) {
        this.row = row;
        const { kind, base } = this.chart;
        const pen = prepare(this.canvas);
        const { across, up, top } = this.drawAxes(pen);
        this.points = this.rows.map((entry) => {
            const [x, y] = entry.point;
            return { row: entry, x: across.pixel(x), y: y === null ? top - BAND : up.pixel(y), isBeyond: y === null };
        });
        const finite = this.points.filter((point) => !point.isBeyond);
        if (kind === "front") {
            pen.beginPath();
            finite.forEach(({ x, y }, i) => {
                pen.lineTo(x, finite[i - 1]?.y ?? y);
                pen.lineTo(x, y);
            });
            stroke(pen, ROLES.other.colour, 2);
        }
        const radius = this.pointRadius();
        // The shortest route's points are hollow, and lie under the others.
        for (const series of ["shortest", "route"]) {
            const colour = series === "route" ? ROLES.route.colour : "#7b8694";
            for (const { x, y } of finite.filter((point) => point.row.series === series)) {
                if (kind === "stems" && series === "route" && this.points.length <= 150) {
                    segment(pen, x, up.pixel(base), x, y);
                    stroke(pen, `${colour}66`, 1.5);
                }
                if (series === "route" || radius < 2) dot(pen, x, y, radius, colour);
                else dot(pen, x, y, radius, "white", colour, 1.5);
            }
        }
        for (const { x, y } of this.points.filter((point) => point.isBeyond)) cross(pen, x, y, 3, CLOSED);
        const chosen = this.points.find((point) => point.row === row);
        if (chosen) dot(pen, chosen.x, chosen.y, 8, "transparent", ROLES.detour.colour, 3);
        if (this.rows.some((entry) => entry.series === "shortest")) this.drawKey(pen);
    }

    pointRadius() {
        if (this.points.length > 2000) return 1;
        if (this.points.length > 150) return 1.6;
        return this.points.length > 30 ? 3 : 4.5;
    }

    drawAxes(pen) {
        const { chart, canvas, rows } = this;
        const values = [...rows.map((row) => row.point[1]), chart.base].filter((value) => value !== null);
        const hasBeyond = rows.some((row) => row.point[1] === null);
        const [top, bottom, right] = [22 + (hasBeyond ? BAND : 0), canvas.clientHeight - 40, canvas.clientWidth - 36];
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
        if (chart.base !== null) {
            segment(pen, left, up.pixel(chart.base), right, up.pixel(chart.base));
            stroke(pen, MUTED, 1);
            if (chart.base !== 0) pen.fillText("nothing closed", right, up.pixel(chart.base) + 8);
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

    drawKey(pen) {
        const x = this.canvas.clientWidth - 200;
        dot(pen, x, 7, 3.5, ROLES.route.colour);
        dot(pen, x + 80, 7, 3.5, "white", "#7b8694", 1.5);
        Object.assign(pen, { textAlign: "left", fillStyle: MUTED });
        pen.fillText("this route", x + 8, 7);
        pen.fillText("shortest route", x + 88, 7);
    }
}
