// Saving files from the page, and a table as CSV.
import { byId, make, withUnit } from "./words.js";

export function save(blob, ...nameParts) {
    const name = nameParts.join(" ").toLowerCase().replace(/[^a-z0-9]+/g, "-");
    const link = make("a", { href: URL.createObjectURL(blob), download: `${name}.${blob.type.split("/")[1]}` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** As in the program's own files, a name that a spreadsheet would run as a formula gets an apostrophe. */
function csvText(text) {
    const isFormula = /^'* *[=+\-@\t\r\n]/.test(text) && !/^[+-](\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);
    return `"${isFormula ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

export function saveTable({ title, columns, rows }) {
    const filled = [...columns.entries()].filter(([index]) => rows.some((row) => row.cells[index] !== null));
    const field = (cell, { divisor }) =>
        typeof cell === "number" ? Number((cell / divisor).toPrecision(15)) : cell && csvText(cell);
    const headings = filled.map(([, { name, unit }]) => csvText(withUnit(name, unit)));
    const records = rows.map((row) => filled.map(([index, column]) => field(row.cells[index], column)));
    const text = [headings, ...records].map((fields) => `${fields.join(",")}\r\n`).join("");
    // Without the mark at its start, Excel does not read the file as UTF-8.
    save(new Blob(["\ufeff", text], { type: "text/csv" }), byId("title").textContent, title);
}
