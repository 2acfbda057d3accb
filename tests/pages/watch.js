// Runs before each page, and notes what the map's last frame holds, which its pixels alone would not tell.
// Positions are those on the canvas.
const pens = CanvasRenderingContext2D.prototype;

function watch(method, note) {
    const original = pens[method];
    pens[method] = function (...values) {
        if (this.canvas.id === "map") note(this, ...values);
        return original.apply(this, values);
    };
}

let start;
watch("clearRect", () => {
    window.drawn = { texts: [], discs: [], arrows: [], leaders: [] };
});
watch("fillText", (pen, text, ...at) => {
    const { x, y } = pen.getTransform().transformPoint(new DOMPoint(...at));
    window.drawn.texts.push({ text, x, y, width: pen.measureText(text).width });
});
watch("arc", (_, x, y, radius) => window.drawn.discs.push({ x, y, radius }));
watch("moveTo", (_, ...at) => {
    start = at;
});
watch("stroke", (pen) => pen.lineWidth < 1 && window.drawn.leaders.push(start));
// Only an arrow is filled away from the canvas's own origin.
watch("fill", (pen) => {
    const { a, b, e, f } = pen.getTransform();
    if (e !== 0 || f !== 0) window.drawn.arrows.push({ colour: pen.fillStyle, x: e, y: f, east: a, south: b });
});

/** The pixels of a canvas that have exactly this colour, as positions in the window. */
window.pixelsOf = (id, colour) => {
    const canvas = document.getElementById(id);
    const { x, y } = canvas.getBoundingClientRect();
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const [wanted] = new Uint32Array(Uint8Array.from([...colour, 255]).buffer);
    const found = [];
    new Uint32Array(data.buffer).forEach((pixel, i) => {
        if (pixel === wanted) found.push([Math.round(x) + (i % canvas.width), Math.round(y + i / canvas.width)]);
    });
    return found;
};
