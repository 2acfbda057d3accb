// The tables: one at a time, sorted, searched and shown a page at a time.
import { cellOf, shownColumns } from "./cells.js";
import { Query } from "./search.js";
import { byId, formatCount, isNarrow, make, makeButton } from "./words.js";

const COLLATOR = new Intl.Collator("en", { numeric: true });

export class TableView {
    constructor(map, change) {
        Object.assign(this, { map, change, body: document.querySelector("tbody"), pageRows: isNarrow() ? 20 : 100 });
        byId("search").oninput = () => this.arrange();
        byId("search").addEventListener("keydown", (event) => event.key === "Enter" && this.chooseFound());
        byId("previous").onclick = () => this.leaf(-1);
        byId("next").onclick = () => this.leaf(1);
        byId("back").onclick = () => (this.mark() ?? this.body).scrollIntoView({ block: "center" });
        this.body.onkeydown = (event) => this.onKey(event);
    }

    show({ scene, table, row }) {
        const isAnother = table !== this.table;
        Object.assign(this, { scene, table, row });
        if (!table) return;
        if (isAnother) this.open();
        if (row && !this.listed.includes(row)) {
            byId("search").value = "";
            this.arrange();
        }
        const page = Math.floor(this.listed.indexOf(row) / this.pageRows);
        if (row && page !== this.page) this.turnTo(page);
        const [chosen, frame] = [this.mark(), this.body.closest(".rows")];
        // Only the table scrolls, and not the page.
        const isAbove = chosen && chosen.offsetTop < frame.scrollTop + this.body.offsetTop;
        const isBelow = chosen && chosen.offsetTop + chosen.offsetHeight > frame.scrollTop + frame.clientHeight;
        if (isAbove || isBelow) frame.scrollTop = chosen.offsetTop - frame.clientHeight / 2;
    }

    open() {
        const hadFocus = byId("tabs").contains(document.activeElement);
        const tabs = this.scene.tables.map((table) => {
            const tab = makeButton(() => this.change({ table, row: null }), table.title);
            return Object.assign(tab, { role: "tab", ariaSelected: table === this.table });
        });
        byId("tabs").replaceChildren(...tabs);
        if (hadFocus) tabs[this.scene.tables.indexOf(this.table)].focus();
        this.body.closest("table").ariaLabel = this.table.title;
        this.columns = shownColumns(this.table);
        this.sortedBy = null;
        document.querySelector("thead tr").replaceChildren(...this.columns.map((column) => this.headingOf(column)));
        this.arrange();
    }

    headingOf(column) {
        const sort = () => {
            this.direction = this.sortedBy === column ? -this.direction : column.kind === "figure" ? -1 : 1;
            this.sortedBy = column;
            this.arrange();
        };
        const button = makeButton(sort, make("span", {}, column.name), make("small", {}, column.unit ?? ""));
        column.heading = make("th", { scope: "col", className: column.kind }, button);
        return column.heading;
    }

    arrange() {
        const query = new Query(byId("search").value);
        this.listed = query.rowsOf(this.table);
        this.enters = 0;
        if (this.sortedBy) {
            const { index, kind } = this.sortedBy;
            // Among figures, a word such as "cut off" stands for infinity. Empty cells come last.
            const size = (cell) => (typeof cell === "string" ? Number.MAX_VALUE : cell);
            const compare = kind === "text" ? COLLATOR.compare : (a, b) => size(a) - size(b);
            const order = (a, b) => (a === null) - (b === null) || this.direction * compare(a, b);
            this.listed.sort((a, b) => order(a.cells[index], b.cells[index]));
        }
        const sortOrder = this.direction > 0 ? "ascending" : "descending";
        for (const column of this.columns) column.heading.ariaSort = column === this.sortedBy ? sortOrder : null;
        this.suggest(query);
        this.turnTo(0);
    }

    /** Offers what the search finds in the other tables and on the map. */
    suggest(query) {
        const others = query.isEmpty ? [] : this.scene.tables.filter((table) => table !== this.table);
        const inTables = others.flatMap((table) => {
            const rows = query.rowsOf(table);
            const text = `${table.title}: ${formatCount(rows.length)}`;
            return rows.length > 0 ? [{ text, state: { table, row: rows[0] } }] : [];
        });
        const onMap = query.onMap(this.map).map((found) => ({ text: `${found.text} on the map`, state: { found } }));
        this.suggestions = [...inTables, ...onMap];
        const buttons = this.suggestions.map(({ text, state }) => makeButton(() => this.reveal(state), text));
        byId("found").replaceChildren(...buttons);
        byId("found").hidden = buttons.length === 0;
    }

    /** Each Enter takes the next row that was found, or else the first suggestion. */
    chooseFound() {
        const row = this.listed[this.enters++ % this.listed.length];
        const state = row ? { row } : this.suggestions[0]?.state;
        if (state) this.reveal(state);
    }

    reveal(state) {
        this.change(state, { reveals: true });
    }

    leaf(pages) {
        this.turnTo(this.page + pages);
        if (isNarrow()) byId("table-panel").scrollIntoView();
    }

    turnTo(page) {
        const count = this.listed.length;
        const [start, end] = [page * this.pageRows, Math.min((page + 1) * this.pageRows, count)];
        this.page = page;
        this.body.replaceChildren(...this.listed.slice(start, end).map((row) => this.element(row)));
        this.body.closest(".rows").scrollTop = 0;
        const hasPages = count > this.pageRows;
        byId("range").textContent = hasPages
            ? `${formatCount(start + 1)}–${formatCount(end)} of ${formatCount(count)}`
            : "No row here has that name or id.";
        byId("pager").hidden = !hasPages && count > 0;
        Object.assign(byId("previous"), { hidden: !hasPages, disabled: page === 0 });
        Object.assign(byId("next"), { hidden: !hasPages, disabled: end === count });
        this.mark();
    }

    element(row) {
        const cells = this.columns.map((column) => cellOf(row, column));
        return make("tr", { onclick: () => this.reveal({ row }) }, ...cells);
    }

    /** Marks the chosen row, and returns it if it is on this page. The Tab key stops at one row only. */
    mark() {
        const chosen = this.body.rows[this.listed.indexOf(this.row) - this.page * this.pageRows];
        for (const element of this.body.rows) {
            element.ariaSelected = element === chosen;
            element.tabIndex = element === (chosen ?? this.body.rows[0]) ? 0 : -1;
        }
        return chosen;
    }

    onKey(event) {
        const at = this.page * this.pageRows + event.target.sectionRowIndex;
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
        this.change({ row: this.listed[Math.max(0, Math.min(this.listed.length - 1, moves[event.key]))] });
        this.mark().focus();
    }
}
