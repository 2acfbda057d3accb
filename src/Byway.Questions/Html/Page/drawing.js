// The colours, marks and strokes that the map, the legend and the chart share.

export const INK = "#1b2430";
export const NAVY = "#12263f";
export const MUTED = "#556170";
export const CLOSED = "#c62f1e";
export const LAND = "#f8f8f5";
export const WATER = "#c9e2f2";

// From the lowest to the highest. Each is narrower than what lies under it, so that none hides another.
// The hues stay apart under colour blindness, and widths and dashes tell the roles apart without them.
export const ROLES = {
    chosen: { colour: "#ffe27a", width: 18 },
    section: { colour: "#f3b3aa", width: 15 },
    exposed: { colour: "#d9b3e6", width: 15 },
    slowed: { colour: "#f2c200", width: 6 },
    closed: { colour: CLOSED, width: 5 },
    relieved: { colour: "#4c9fd6", width: 2.5, dash: [1, 5] },
    other: { colour: "#8cc4e8", width: 5.5 },
    route: { colour: "#0b62b0", width: 7, hasArrows: true },
    shortest: { colour: "#3d4754", width: 2.5, dash: [6, 6] },
    detour: { colour: "#e69f00", width: 3.5, hasArrows: true },
};

// By class: unshaded, five that grow darker, and infinity.
export const SHADES = [null, "#f3cd74", "#f29a4a", "#dc5546", "#a01f68", "#3f0f66", "#1a9c96"];

export const font = (size, weight = 400) => `${weight} ${size}px system-ui, "Segoe UI", Helvetica, Arial, sans-serif`;

/** The largest of 1, 2 or 5 times a power of ten that is at most the value. */
export function roundBelow(value) {
    const power = 10 ** Math.floor(Math.log10(value));
    return power * ([5, 2].find((factor) => factor * power <= value) ?? 1);
}

/** Clears a canvas, and gives a context that counts in CSS pixels. */
export function prepare(canvas, width = canvas.clientWidth, height = canvas.clientHeight, options = {}) {
    const ratio = options.ratio ?? devicePixelRatio;
    const [columns, rows] = [width, height].map((size) => Math.max(1, Math.round(size * ratio)));
    if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
    const pen = canvas.getContext("2d", options);
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, width + 1, height + 1);
    pen.lineCap = pen.lineJoin = "round";
    return pen;
}

export function stroke(pen, colour, width, dash = []) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.setLineDash(dash);
    pen.stroke();
}

export function segment(pen, ...ends) {
    pen.beginPath();
    pen.moveTo(ends[0], ends[1]);
    pen.lineTo(ends[2], ends[3]);
}

export function dot(pen, x, y, radius, fill, rim, rimWidth = 2) {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fillStyle = fill;
    pen.fill();
    if (rim) stroke(pen, rim, rimWidth);
}

export function cross(pen, x, y, size, colour) {
    segment(pen, x - size, y - size, x + size, y + size);
    pen.moveTo(x - size, y + size);
    pen.lineTo(x + size, y - size);
    stroke(pen, colour, size > 3 ? 2.5 : 1.75);
}

/** Text centred on a point, with a rim that keeps it legible over lines. */
export function write(pen, text, x, y, { face, colour = INK, rim = "white" }) {
    Object.assign(pen, { font: face, textAlign: "center", textBaseline: "middle", fillStyle: colour });
    if (rim) {
        Object.assign(pen, { strokeStyle: rim, lineWidth: 3.5 });
        pen.setLineDash([]);
        pen.strokeText(text, x, y);
    }
    pen.fillText(text, x, y);
}

/** False for where trips start or end. */
export const isPlace = ({ kind }) => !["source", "target", "facility"].includes(kind);

// Those of places take a radius.
export const MARKS = {
    source: (pen, x, y) => dot(pen, x, y, 6, "white", INK, 3),
    target(pen, x, y) {
        dot(pen, x, y, 8, INK, "white", 1.5);
        dot(pen, x, y, 2.5, "white");
    },
    facility(pen, x, y) {
        pen.beginPath();
        pen.roundRect(x - 8, y - 8, 16, 16, 3);
        pen.fillStyle = ROLES.route.colour;
        pen.fill();
        stroke(pen, "white", 1.5);
        segment(pen, x - 4, y, x + 4, y);
        pen.moveTo(x, y - 4);
        pen.lineTo(x, y + 4);
        stroke(pen, "white", 2.5);
    },
    fine: (pen, x, y, radius = 6) => dot(pen, x, y, radius, "#ffffffd0", MUTED, 1.5),
    delayed: (pen, x, y, radius = 6) => dot(pen, x, y, radius, "#ffd76ad9", "#9a6b00", 1),
    cut: (pen, x, y, radius = 6) => dot(pen, x, y, radius, "#c62f1ed9", "white", 1),
    unserved: (pen, x, y, radius = 6) => dot(pen, x, y, radius, "#3d4754d9", "white", 1),
    closure(pen, x, y) {
        dot(pen, x, y, 8, CLOSED, "white", 1.5);
        cross(pen, x, y, 3.2, "white");
    },
    down: (pen, x, y) => cross(pen, x, y, 4, INK),
};
