// The key to the map.
import { shadeWidth } from "./backdrop.js";
import { MARKS, prepare, ROLES, SHADES, segment, stroke } from "./drawing.js";
import { spotsOf } from "./overlay.js";
import { byId, formatNumber, make } from "./words.js";

export const SWATCH = { width: 24, height: 20 };

const lineSwatch = (name, { colour, width, dash }) => ({
    name,
    draw(pen) {
        const inset = Math.min(width, 10) / 2 + 1;
        segment(pen, inset, SWATCH.height / 2, SWATCH.width - inset, SWATCH.height / 2);
        stroke(pen, colour, Math.min(width, 10), dash);
    },
});

const markSwatch = (name, kind) => ({ name, draw: (pen) => MARKS[kind](pen, SWATCH.width / 2, SWATCH.height / 2) });

function classSwatches({ breaks, beyond, classes, isSkewed }, showsAll) {
    const starts = breaks.map(formatNumber);
    const between = starts.slice(1).map((end, i) => `${starts[i]}–${end}`);
    const names = starts.length === 0 ? ["above 0"] : [`under ${starts[0]}`, ...between, `${starts.at(-1)} or more`];
    return [...names, beyond].flatMap((name, i) => {
        const shade = 6 - names.length + i;
        const style = { colour: SHADES[shade], width: shadeWidth(shade, 2.5, isSkewed) };
        return classes.includes(shade) || (showsAll && shade < 6) ? [lineSwatch(name, style)] : [];
    });
}

/** Each entry has a name, and draws its swatch. What only a row draws is listed while the chosen row does. */
export function legendOf({ map, scene, row, shading }) {
    const shown = new Set([
        ...[...scene.routes, ...scene.marked, ...(row?.routes ?? [])].map(({ role }) => role),
        ...spotsOf({ scene, row }).map(({ kind }) => kind),
        row?.closed.length > 0 && "closure",
        row?.closed.length > 0 && row.section.length > 0 && "section",
        row?.changes.length > 0 && "relieved",
    ]);
    const entries = Object.entries(scene.legend).filter(([key]) => shown.has(key));
    return [
        ...(shading ? classSwatches(shading, row?.changes.length > 0) : []),
        ...entries.filter(([key]) => key in ROLES).map(([key, name]) => lineSwatch(name, ROLES[key])),
        ...entries.filter(([key]) => key in MARKS).map(([key, name]) => markSwatch(name, key)),
        ...(map.down.length > 0 ? [markSwatch("Already closed", "down")] : []),
    ];
}

export function showLegend(frame) {
    const items = legendOf(frame).map(({ name, draw }) => {
        const swatch = make("canvas");
        draw(prepare(swatch, SWATCH.width, SWATCH.height));
        return make("li", {}, swatch, name);
    });
    byId("legend").replaceChildren(...items);
}
