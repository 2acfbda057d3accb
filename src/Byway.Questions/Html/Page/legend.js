// The key to the map.
import { shadeWidth } from "./backdrop.js";
import { byId, formatNumber, MARKS, prepare, ROLES, SHADES, segment, stroke } from "./drawing.js";

export function showLegend({ legend, map, rows, chart }, shading, hasCuts) {
    const entries = [];
    const add = (name, draw) => {
        const [entry, swatch] = [document.createElement("li"), document.createElement("canvas")];
        draw(prepare(swatch, 26, 18));
        entry.append(swatch, name);
        entries.push(entry);
    };
    const addLine = (name, { colour, width, dash }) =>
        add(name, (pen) => {
            segment(pen, 4, 9, 22, 9);
            stroke(pen, colour, width, dash);
        });
    const addMark = (name, kind) => add(name, (pen) => MARKS[kind](pen, 13, 9));

    if (shading) {
        const starts = shading.breaks.map(formatNumber);
        const between = starts.slice(1).map((end, i) => `${starts[i]} – ${end}`);
        const ranges = [`under ${starts[0]}`, ...between, `${starts.at(-1)} or more`];
        const names = starts.length === 0 ? ["above 0"] : ranges;
        [...names, shading.beyond].forEach((name, i) => {
            const shade = 6 - names.length + i;
            if (!shading.classes.includes(shade)) return;
            addLine(name, { colour: SHADES[shade], width: shadeWidth(shade, 2.5, shading.isSkewed) });
        });
    }
    for (const role of ["route", "shortest", "other", "detour"]) {
        if (legend[role]) addLine(legend[role], ROLES[role]);
    }
    if (rows.some((row) => row.section)) addLine("Section", ROLES.section);
    if (rows.length > 0) addMark("Closure", "closed");
    if (hasCuts) addMark(`If closed: ${chart.beyond}`, "cut");
    if (map.closed.length > 0) addMark("Already closed", "down");
    if (!shading || map.targets.length > 0) {
        addMark("Start", "source");
        addMark("End", "target");
    }
    byId("legend").replaceChildren(...entries);
}
