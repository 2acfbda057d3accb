// The map: where it looks, and when it is drawn.
import { Backdrop } from "./backdrop.js";
import { byId, prepare } from "./drawing.js";
import { listenForGestures } from "./gestures.js";
import { showLegend } from "./legend.js";
import { Lines, viewOf } from "./lines.js";
import { drawOverlay } from "./overlay.js";

const MARGIN = 44;
const PICK_PIXELS = 12;
const MAX_SCALE = 8;

export class MapView {
    constructor(data, choose) {
        Object.assign(this, { data, choose, map: data.map, canvas: byId("map"), lines: new Lines(data.map) });
        this.backdrop = new Backdrop(this.lines, this.map, () => this.redraw());
        const strands = (row) => row.point?.[1] === null && row.closed.length === 1 && row.place[0] === row.closed[0];
        this.cuts = data.rows.filter(strands).map((row) => row.closed[0]);
        this.routeLines = new Set(this.linesOf(this.map.shown.filter(({ role }) => role === "route")));
        // A trip across a large network fills the map; a small network is shown whole.
        const trip = this.map.shown.length > 0 && this.map.backgroundCount > 200 ? this.linesOf(this.map.shown) : [];
        this.home = this.lines.box(trip) ?? this.backdrop.box;

        listenForGestures(this.canvas, this);
        byId("zoom-in").onclick = () => this.zoom(2);
        byId("zoom-out").onclick = () => this.zoom(0.5);
        byId("fit").onclick = () => this.fit();
        byId("shading-choice").hidden = this.map.shadings.length === 0;
        byId("shading").append(...this.map.shadings.map(({ name }) => new Option(name)));
        byId("shading").onchange = () => this.shade();
        this.shade();
        this.resize();
        new ResizeObserver(() => this.resize()).observe(this.canvas);
    }

    linesOf(routes) {
        return routes.flatMap(({ route }) => this.map.routes[route].map((step) => step >> 1));
    }

    shade() {
        this.shading = this.map.shadings[byId("shading").selectedIndex];
        this.backdrop.shade(this.shading);
        showLegend(this.data, this.shading, this.cuts.length > 0);
        this.redraw();
    }

    resize() {
        const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
        if (width === this.width && height === this.height) return;
        const shift = [(width - this.width) / 2, (height - this.height) / 2];
        Object.assign(this, { width, height });
        if (this.wasMoved) this.pan(...shift);
        else this.show(this.row, { opens: true });
    }

    look(view, wasMoved) {
        Object.assign(this, { view, wasMoved });
        this.redraw();
    }

    fit() {
        this.look(viewOf(this.home, this.width, this.height, MARGIN), false);
    }

    pan(dx, dy) {
        this.look({ scale: this.view.scale, x: this.view.x + dx, y: this.view.y + dy }, true);
    }

    zoom(wanted, x = this.width / 2, y = this.height / 2) {
        const least = viewOf(this.backdrop.box, this.width, this.height, MARGIN).scale / 2;
        const scale = Math.max(least, Math.min(MAX_SCALE, this.view.scale * wanted));
        const factor = scale / this.view.scale;
        this.look({ scale, x: x + (this.view.x - x) * factor, y: y + (this.view.y - y) * factor }, true);
    }

    /** Chooses the nearest row. Of equally near ones, it is the one after the chosen, so that clicks go round them. */
    pick(x, y) {
        const nearer = (least, line) => Math.min(least, this.lines.distance(line, this.view, x, y));
        const distances = this.data.rows.map((row) => (row.section ?? row.place).reduce(nearer, Infinity));
        const least = distances.reduce((a, b) => Math.min(a, b), PICK_PIXELS);
        const near = this.data.rows.filter((_, i) => distances[i] <= least);
        this.choose(near[(near.indexOf(this.row) + 1) % near.length] ?? null, { keepsView: true });
    }

    /**
     * Draws a row. The view moves only if the row would be out of sight, or, once the page has opened, too small to
     * make out.
     */
    show(row, { keepsView = false, opens = false } = {}) {
        this.row = row;
        this.redraw();
        if (keepsView) return;
        if (!this.wasMoved) this.fit();
        // Most of a long detour follows the route that is always shown. What matters is where it leaves that.
        const offRoute = row ? this.linesOf(row.routes).filter((line) => !this.routeLines.has(line)) : [];
        const box = row && this.lines.box([...(row.section ?? row.place), ...row.closed, ...offRoute]);
        if (!box) return;
        const { scale, x, y } = this.view;
        const [left, top, right, bottom] = box.map((value, i) => value * scale + (i % 2 ? y : x));
        // The whole of a trip is worth keeping in sight for longer than the whole of a network.
        const smallest = this.routeLines.size > 0 ? 40 : 140;
        const isTooSmall = (left < right || top < bottom) && Math.max(right - left, bottom - top) < smallest;
        if (left < 0 || top < 0 || right > this.width || bottom > this.height) {
            const both = box.map((value, i) => (i < 2 ? Math.min : Math.max)(value, this.home[i]));
            this.look(viewOf(this.wasMoved ? box : both, this.width, this.height, MARGIN), this.wasMoved);
        } else if (!opens && row.routes.length > 0 && isTooSmall) {
            this.look(viewOf(box, this.width, this.height, Math.min(this.width, this.height) / 4), false);
        }
    }

    redraw() {
        this.canvas.setAttribute("aria-busy", "true");
        this.frame ??= requestAnimationFrame(() => {
            this.frame = null;
            const pen = prepare(this.canvas);
            // The colours of the network step back while a row's routes are drawn over them.
            pen.globalAlpha = this.row?.routes.length > 0 && this.map.shadings.length > 0 ? 0.3 : 1;
            this.backdrop.draw(pen, this.view, this.width, this.height);
            pen.globalAlpha = 1;
            drawOverlay(pen, this, this.row);
            this.canvas.setAttribute("aria-busy", this.backdrop.isBehind);
        });
    }
}
