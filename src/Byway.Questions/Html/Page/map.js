// The map: where it looks, and when it is drawn.
// What it draws is a frame: the page's state, with the map's data, its lines, a shading, a view and a size.
import { Backdrop } from "./backdrop.js";
import { prepare } from "./drawing.js";
import { listenForGestures } from "./gestures.js";
import { showLegend } from "./legend.js";
import { boxOf, diagonalOf, Lines, unite, viewOf } from "./lines.js";
import { drawOverlay, NUMBERED_ROWS } from "./overlay.js";
import { pickAt } from "./picking.js";
import { gainOf, linesOf } from "./routes.js";
import { byId, withUnit } from "./words.js";

const MAX_SCALE = 8;
// A network with no more lines is always shown whole.
const SMALL_NETWORK = 200;
const MANY_LINES = 2000;
const MOSTLY_EMPTY = 2.5;
// The map comes no closer to a row than this by itself.
const CLOSEST_METRES_PER_PIXEL = 1.2;
const CLOSEST_ZOOM = 12;
const FRAMED_CHANGES = 8;

export class MapView {
    constructor(map, change) {
        Object.assign(this, { map, change, canvas: byId("map"), lines: new Lines(map), state: {}, badges: [] });
        this.backdrop = new Backdrop(this.lines, map, () => this.redraw());
        listenForGestures(this.canvas, this);
        byId("zoom-in").onclick = () => this.zoom(2);
        byId("zoom-out").onclick = () => this.zoom(0.5);
        byId("fit").onclick = () => this.fit();
        byId("shading").onchange = () => this.shade();
        new ResizeObserver(() => this.resize()).observe(this.canvas);
    }

    get frame() {
        const { map, lines, view, width, height } = this;
        const covered = [...document.querySelectorAll(".tools, #attribution")].map((each) => [
            each.offsetLeft,
            each.offsetTop,
            each.offsetLeft + each.offsetWidth,
            each.offsetTop + each.offsetHeight,
        ]);
        const corners = [...covered, [0, height - 28, 115, height]];
        return { ...this.state, map, lines, view, width, height, corners, shading: this.backdrop.shading };
    }

    get margin() {
        return Math.min(40, this.width / 14);
    }

    show(state, { keepsView = false }) {
        const earlier = this.state;
        this.state = state;
        if (state.scene !== earlier.scene) this.enter(state.scene);
        const wanted = state.scene.shadings.findIndex(({ name }) => name === state.table?.shading);
        if (state.table !== earlier.table && wanted >= 0) byId("shading").selectedIndex = wanted;
        this.shade();
        if (!this.view) this.resize();
        else if (keepsView) this.wasMoved = true;
        else this.aim({ opens: state.scene !== earlier.scene });
    }

    /** A trip or a set of places across a large network fills the map. */
    enter({ routes, spots, shadings, tables }) {
        const isOfPlaces = spots.some(({ kind }) => kind !== "source" && kind !== "target");
        const answer = [...linesOf(this.map, routes), ...(isOfPlaces ? spots.map(({ line }) => line) : [])];
        const box = this.map.backgroundCount > SMALL_NETWORK && answer.length > 1 ? this.lines.box(answer) : null;
        this.home = box ?? this.overview(tables[0]?.rows ?? [], spots);
        this.routeLines = new Set(linesOf(this.map, routes.filter(({ role }) => role !== "shortest")));
        byId("shading-choice").hidden = shadings.length === 0;
        byId("shading").replaceChildren(...shadings.map(({ name, unit }) => new Option(withUnit(name, unit))));
    }

    /** The whole network, unless that is mostly empty. The first rows and the spots are in sight either way. */
    overview(rows, spots) {
        const { box, roads } = this.backdrop;
        const core = roads.length > MANY_LINES ? this.lines.core(roads) : box;
        const foremost = rows.slice(0, NUMBERED_ROWS).flatMap((row) => [...row.place, ...row.closed]);
        const wanted = unite(core, this.lines.box([...foremost, ...spots.map(({ line }) => line)]) ?? core);
        return diagonalOf(box) > MOSTLY_EMPTY * diagonalOf(wanted) ? wanted : box;
    }

    shade() {
        const shading = this.state.scene.shadings[byId("shading").selectedIndex];
        if (shading !== this.backdrop.shading) this.backdrop.shade(shading);
        showLegend(this.frame);
        this.redraw();
    }

    resize() {
        const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
        // In print the map has no size.
        if ((width === this.width && height === this.height) || (width === 0 && this.view)) return;
        const shift = [(width - this.width) / 2, (height - this.height) / 2];
        Object.assign(this, { width, height });
        if (this.wasMoved) this.pan(...shift);
        else this.aim({ opens: this.opened ?? true });
    }

    look(view, wasMoved) {
        Object.assign(this, { view, wasMoved });
        this.redraw();
    }

    fit() {
        this.look(viewOf(this.home, this.width, this.height, this.margin), false);
    }

    pan(dx, dy) {
        this.look({ scale: this.view.scale, x: this.view.x + dx, y: this.view.y + dy }, true);
    }

    zoom(wanted, x = this.width / 2, y = this.height / 2) {
        const least = viewOf(this.backdrop.box, this.width, this.height, this.margin).scale / 2;
        const scale = Math.max(least, Math.min(MAX_SCALE, this.view.scale * wanted));
        const factor = scale / this.view.scale;
        this.look({ scale, x: x + (this.view.x - x) * factor, y: y + (this.view.y - y) * factor }, true);
    }

    pick(x, y) {
        const picked = pickAt(this.frame, this.badges, x, y);
        if (picked) this.change(picked, { keepsView: this.isInSight(this.focusOf(picked)) });
    }

    /** The box of what is found or chosen. A long detour mostly follows the route, and matters where it leaves that. */
    focusOf({ row, found }) {
        if (found || !row) return found ? this.lines.box(found.lines) : null;
        const offRoute = linesOf(this.map, row.routes).filter((line) => !this.routeLines.has(line));
        const gaining = row.changes.filter((change) => gainOf(change) > 0).slice(0, FRAMED_CHANGES);
        const own = [...row.section, ...row.place, ...row.closed];
        return this.lines.box([...own, ...offRoute, ...gaining.map(({ line }) => line)]);
    }

    isInSight(box) {
        const visible = boxOf(this.view, this.width, this.height, -10);
        return !box || unite(box, visible).every((value, i) => value === visible[i]);
    }

    /** Moves the view only if the focus would be out of sight, or, once the page has opened, too small to make out. */
    aim({ opens }) {
        const { width, height, margin } = this;
        this.opened = opens;
        if (!this.wasMoved || opens) this.fit();
        const box = this.focusOf(this.state);
        if (!box) return;
        const pixels = Math.max(box[2] - box[0], box[3] - box[1]) * this.view.scale;
        // The whole of a trip is worth keeping in sight for longer than the whole of a network.
        const isTooSmall = pixels < (this.routeLines.size > 0 ? 50 : 160) && this.map.backgroundCount > 30;
        if (this.state.found || (isTooSmall && !opens && !this.state.table.isOfRoutes)) {
            this.look(this.closeUp(box), false);
        } else if (!this.isInSight(box)) {
            this.look(viewOf(this.wasMoved ? box : unite(box, this.home), width, height, margin), false);
        }
    }

    closeUp(box) {
        const { width, height, map } = this;
        const whole = viewOf(this.backdrop.box, width, height, 0).scale;
        const isStreetMap = map.metresPerUnit && map.streetNames.length > 0;
        const closest = isStreetMap ? map.metresPerUnit / CLOSEST_METRES_PER_PIXEL : CLOSEST_ZOOM * whole;
        const margin = Math.min(width, height) / 5;
        const half = (Math.min(width, height) / 2 - margin) / Math.min(MAX_SCALE, Math.max(closest, whole));
        const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
        return viewOf(unite(box, [x - half, y - half, x + half, y + half]), width, height, margin);
    }

    redraw() {
        this.canvas.setAttribute("aria-busy", "true");
        this.request ??= requestAnimationFrame(() => {
            this.request = null;
            const { frame } = this;
            const pen = prepare(this.canvas, frame.width, frame.height);
            this.badges = drawOverlay(pen, frame, this.backdrop.draw(pen, frame));
            this.canvas.setAttribute("aria-busy", this.backdrop.isBehind);
        });
    }
}
