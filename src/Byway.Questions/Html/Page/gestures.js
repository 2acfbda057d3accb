// Turns the mouse, fingers and keys on a canvas into calls of pan(dx, dy), zoom(factor, x, y), fit() and pick(x, y).
import { isNarrow } from "./words.js";

const CLICK_PIXELS = 5;
const KEY_PIXELS = 80;

export function listenForGestures(canvas, map) {
    const pointers = new Map();
    let moved = 0;
    canvas.addEventListener("pointerdown", (event) => {
        canvas.setPointerCapture(event.pointerId);
        moved = pointers.size === 0 ? 0 : Infinity;
        pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    });
    canvas.addEventListener("pointermove", ({ pointerId, offsetX: x, offsetY: y }) => {
        if (!pointers.has(pointerId)) return;
        const [oldX, oldY] = pointers.get(pointerId);
        const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
        pointers.set(pointerId, [x, y]);
        moved += Math.hypot(x - oldX, y - oldY);
        const spread = (fromX, fromY) => Math.hypot(fromX - other[0], fromY - other[1]) || 1;
        if (other) map.zoom(spread(x, y) / spread(oldX, oldY), (oldX + other[0]) / 2, (oldY + other[1]) / 2);
        map.pan((x - oldX) / pointers.size, (y - oldY) / pointers.size);
    });
    canvas.addEventListener("pointerup", (event) => {
        if (pointers.delete(event.pointerId) && moved < CLICK_PIXELS) map.pick(event.offsetX, event.offsetY);
    });
    canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
    // One finger that moves up or down scrolls the page, and two always move the map.
    const keepFromPage = (event) => event.touches.length > 1 && event.cancelable && event.preventDefault();
    for (const kind of ["touchstart", "touchmove"]) canvas.addEventListener(kind, keepFromPage, { passive: false });
    canvas.addEventListener(
        "wheel",
        (event) => {
            if (isNarrow() && !event.ctrlKey) return;
            event.preventDefault();
            map.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06)), event.offsetX, event.offsetY);
        },
        { passive: false },
    );

    const keys = {
        ArrowLeft: () => map.pan(KEY_PIXELS, 0),
        ArrowRight: () => map.pan(-KEY_PIXELS, 0),
        ArrowUp: () => map.pan(0, KEY_PIXELS),
        ArrowDown: () => map.pan(0, -KEY_PIXELS),
        "+": () => map.zoom(1.5),
        "=": () => map.zoom(1.5),
        "-": () => map.zoom(1 / 1.5),
        0: () => map.fit(),
    };
    canvas.addEventListener("keydown", (event) => {
        if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        keys[event.key]();
    });
}
