// The colours, marks and number formats that the map, the legend, the chart and the table share.

export const INK = "#1b2430";
export const MUTED = "#556170";
export const CLOSED = "#c43c00";

// Okabe and Ito's colours, which stay apart under colour blindness.
// Widths and dashes tell the roles apart without them.
export const ROLES = {
    section: { colour: "#009e7380", width: 14 },
    other: { colour: "#8cc4e8", width: 3 },
    route: { colour: "#0072b2", width: 7 },
    shortest: { colour: "#3d4754", width: 2.5, dash: [6, 6] },
    detour: { colour: "#e69f00", width: 4 },
};

// By class: unshaded, five that grow darker, and infinity.
export const SHADES = ["#c5ccd6", "#f3cd74", "#f29a4a", "#dc5546", "#a01f68", "#3f0f66", "#35a7e0"];

export const byId = (id) => document.getElementById(id);

export const font = (size, weight = 400) => `${weight} ${size}px system-ui, "Segoe UI", Helvetica, Arial, sans-serif`;

export const withArrows = (text) => text.replaceAll(" -> ", " → ");

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const FRACTIONAL = new Intl.NumberFormat("en", { maximumSignificantDigits: 5 });

export const formatNumber = (value) => (Math.abs(value) >= 1e4 ? WHOLE : FRACTIONAL).format(value);

/** The largest of 1, 2 or 5 times a power of ten that is at most the value. */
export function roundBelow(value) {
    const power = 10 ** Math.floor(Math.log10(value));
    return power * ([5, 2].find((factor) => factor * power <= value) ?? 1);
}

/** Clears a canvas, and gives a context that counts in CSS pixels. */
export function prepare(canvas, width = canvas.clientWidth, height = canvas.clientHeight, options = {}) {
    const [columns, rows] = [width, height].map((size) => Math.max(1, Math.round(size * devicePixelRatio)));
    if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
    const pen = canvas.getContext("2d", options);
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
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

export const MARKS = {
    source: (pen, x, y) => dot(pen, x, y, 6, "white", INK, 3),
    target(pen, x, y) {
        dot(pen, x, y, 8, INK, "white", 1.5);
        dot(pen, x, y, 2.5, "white");
    },
    closed(pen, x, y) {
        dot(pen, x, y, 8, CLOSED, "white", 1.5);
        cross(pen, x, y, 3.2, "white");
    },
    cut: (pen, x, y) => cross(pen, x, y, 4, CLOSED),
    down: (pen, x, y) => cross(pen, x, y, 4, INK),
};
