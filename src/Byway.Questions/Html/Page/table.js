// The table: sorted, searched and shown a page at a time. Names are only ever set as text.
import { byId, formatNumber, withArrows } from "./drawing.js";

const PAGE_ROWS = 100;
const SHORT_TEXT = 24;
const COLLATOR = new Intl.Collator("en", { numeric: true });

export class TableView {
    constructor({ columns, rows, sortedBy }, choose) {
        Object.assign(this, { choose, rows, body: document.querySelector("tbody"), page: 0, direction: -1 });
        const hasNumbers = (index) => rows.some((row) => typeof row.cells[index] === "number");
        this.columns = columns
            .map((name, index) => ({ name, index, isNumeric: hasNumbers(index) }))
            .filter(({ index }) => rows.some((row) => row.cells[index] !== null));
        for (const column of this.columns) column.isLarge = rows.some((row) => row.cells[column.index] >= 1e4);
        this.sortedBy = this.columns.find(({ name }) => name === sortedBy);
        for (const column of this.columns) this.addHeading(column);
        byId("search").oninput = () => this.arrange();
        byId("previous").onclick = () => this.turnTo(this.page - 1);
        byId("next").onclick = () => this.turnTo(this.page + 1);
        this.body.onkeydown = (event) => this.onKey(event);
        this.arrange();
    }

    addHeading(column) {
        const className = column.isNumeric ? "number" : "";
        column.heading = Object.assign(document.createElement("th"), { scope: "col", className });
        const button = Object.assign(document.createElement("button"), { type: "button", textContent: column.name });
        button.onclick = () => {
            this.direction = this.sortedBy === column ? -this.direction : column.isNumeric ? -1 : 1;
            this.sortedBy = column;
            this.arrange();
        };
        column.heading.append(button);
        document.querySelector("thead tr").append(column.heading);
    }

    arrange() {
        const wanted = byId("search").value.trim().toLowerCase();
        const matches = (cell) => withArrows(String(cell ?? "")).toLowerCase().includes(wanted);
        this.listed = this.rows.filter((row) => row.cells.some(matches));
        if (this.sortedBy) {
            const { index, isNumeric } = this.sortedBy;
            // Among numbers, a word such as "stranded" stands for infinity.
            const size = (cell) => (typeof cell === "string" ? Number.MAX_VALUE : (cell ?? -Number.MAX_VALUE));
            const compare = isNumeric ? (a, b) => size(a) - size(b) : (a, b) => COLLATOR.compare(a ?? "", b ?? "");
            this.listed.sort((a, b) => this.direction * compare(a.cells[index], b.cells[index]));
        }
        const sortOrder = this.direction > 0 ? "ascending" : "descending";
        for (const column of this.columns) column.heading.ariaSort = column === this.sortedBy ? sortOrder : null;
        this.turnTo(0);
    }

    turnTo(page) {
        const [start, end] = [page * PAGE_ROWS, Math.min((page + 1) * PAGE_ROWS, this.listed.length)];
        this.page = page;
        this.body.replaceChildren(...this.listed.slice(start, end).map((row) => this.element(row)));
        this.body.closest(".rows").scrollTop = 0;
        const hasPages = this.listed.length > PAGE_ROWS;
        byId("range").textContent = hasPages
            ? `${formatNumber(start + 1)}–${formatNumber(end)} of ${formatNumber(this.listed.length)}`
            : `${end} ${end === 1 ? "row" : "rows"}`;
        Object.assign(byId("previous"), { hidden: !hasPages, disabled: page === 0 });
        Object.assign(byId("next"), { hidden: !hasPages, disabled: end === this.listed.length });
        this.mark();
    }

    element(row) {
        const element = document.createElement("tr");
        for (const { index, isNumeric, isLarge } of this.columns) {
            const [cell, value] = [element.insertCell(), row.cells[index]];
            const rounded = isLarge && value >= 100 ? Math.round(value) : value;
            if (typeof value === "number") {
                Object.assign(cell, { textContent: formatNumber(rounded), title: value, className: "number" });
            } else {
                const textClass = value?.length < SHORT_TEXT ? "short" : "";
                cell.textContent = withArrows(value ?? "");
                cell.className = isNumeric ? "number beyond" : textClass;
            }
        }
        element.onclick = () => this.choose(row === this.row ? null : row);
        return element;
    }

    /** Marks the chosen row, and returns it if it is on this page. The Tab key stops at one row only. */
    mark() {
        const chosen = this.body.rows[this.listed.indexOf(this.row) - this.page * PAGE_ROWS];
        for (const element of this.body.rows) {
            element.ariaSelected = element === chosen;
            element.tabIndex = element === (chosen ?? this.body.rows[0]) ? 0 : -1;
        }
        return chosen;
    }

    show(row) {
        this.row = row;
        if (row && !this.listed.includes(row)) {
            byId("search").value = "";
            this.arrange();
        }
        const page = Math.floor(this.listed.indexOf(row) / PAGE_ROWS);
        if (row && page !== this.page) this.turnTo(page);
        const [chosen, frame] = [this.mark(), this.body.closest(".rows")];
        // Only the table scrolls: on a narrow screen the page would otherwise jump away from the map.
        const isAbove = chosen && chosen.offsetTop < frame.scrollTop + this.body.offsetTop;
        const isBelow = chosen && chosen.offsetTop + chosen.offsetHeight > frame.scrollTop + frame.clientHeight;
        if (isAbove || isBelow) {
            frame.scrollTop = chosen.offsetTop - frame.clientHeight / 2;
        }
    }

    onKey(event) {
        const at = this.page * PAGE_ROWS + event.target.sectionRowIndex;
        const moves = {
            ArrowDown: at + 1,
            ArrowUp: at - 1,
            PageDown: at + 10,
            PageUp: at - 10,
            Home: 0,
            End: Infinity,
            Enter: at,
            " ": at,
        };
        if (!(event.key in moves)) return;
        event.preventDefault();
        this.choose(this.listed[Math.max(0, Math.min(this.listed.length - 1, moves[event.key]))]);
        this.mark().focus();
    }
}
