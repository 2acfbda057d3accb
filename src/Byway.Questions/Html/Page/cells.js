// How a table's cells are shown: figures rounded alike, and small print under the cell before it.
import { NUMBERED_ROWS } from "./overlay.js";
import { formatFor, make, withArrows, withUnit } from "./words.js";

/** The columns that get a heading, each with its position, its format, and the columns that go under it. */
export function shownColumns({ columns, rows, measure }) {
    const shown = [];
    for (const [index, column] of columns.entries()) {
        if (column.kind === "hidden" || rows.every((row) => row.cells[index] === null)) continue;
        if (column.kind === "note" || column.kind === "error") {
            shown.at(-1).below.push({ ...column, index });
            continue;
        }
        const values = rows.map((row) => row.cells[index]).filter((cell) => typeof cell === "number");
        const format = formatFor(values.map((value) => value / column.divisor));
        const most = column.name === measure ? values.reduce((a, b) => Math.max(a, b), 0) : 0;
        shown.push({ ...column, index, format, most, below: [] });
    }
    return shown;
}

export function cellOf(row, column) {
    const value = row.cells[column.index];
    const cell = make("td", { className: column.kind });
    if (value === null) return cell;
    if (column.kind === "rank") {
        cell.classList.toggle("is-marked", value <= NUMBERED_ROWS);
        cell.append(make("span", {}, value));
    } else if (column.kind === "text") {
        const notes = column.below.filter(({ index }) => row.cells[index] !== null);
        const smallPrint = notes.map((note) => (note.isLabelled ? `${note.name}: ` : "") + row.cells[note.index]);
        cell.append(make("span", {}, withArrows(value)), make("small", {}, withArrows(smallPrint.join(" · "))));
    } else {
        cell.dataset.label = withUnit(column.name, column.unit);
        fillFigure(cell, value, row.cells[column.below[0]?.index], column);
    }
    return cell;
}

/** An estimate loses the digits that its error leaves meaningless. */
function fillFigure(cell, value, error, { format, divisor, most }) {
    if (typeof value === "string") {
        cell.classList.add("beyond");
        cell.append(value);
        return;
    }
    const step = error >= 10 ? 10 ** (Math.floor(Math.log10(error)) - 1) : 0;
    const shown = (number) => format((step ? Math.round(number / step) * step : number) / divisor);
    cell.title = Number((value / divisor).toPrecision(12));
    cell.append(shown(value), error > 0 ? make("small", {}, `± ${shown(error)}`) : "");
    if (most > 0) {
        cell.classList.add("measure");
        cell.style.setProperty("--share", `${(100 * Math.max(0, value)) / most}%`);
    }
}
