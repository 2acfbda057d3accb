// Finding rows, streets and places by name or id. Figures are never searched.

const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", þ: "th" };
const MOST_ON_MAP = 5;

/** The words of a text, in small letters without accents, each with a space before and after. */
function folded(text) {
    const plain = text.toLowerCase().normalize("NFKD").replace(/\p{Diacritic}/gu, "");
    const words = plain.replace(/[ßæœøłđıþ]/g, (letter) => PLAIN_LETTERS[letter]).match(/[\p{L}\p{N}\p{M}]+/gu);
    return ` ${words?.join(" ") ?? ""} `;
}

export class Query {
    constructor(text) {
        this.text = text.trim();
        this.phrase = folded(text);
        // A number must be whole, or 79 would find 798. Any other word may be part of one.
        this.words = this.phrase.trim().split(" ").map((word) => (/^\d+$/.test(word) ? ` ${word} ` : word));
    }

    get isEmpty() {
        return this.text === "";
    }

    /** How well a folded text matches: 0 is the very text, and infinity is not at all. */
    grade(text) {
        if (this.phrase.trim() === "") return Infinity;
        if (text === this.phrase) return 0;
        if (text.includes(this.phrase)) return 1;
        return this.words.every((word) => text.includes(word)) ? 2 : Infinity;
    }

    /** The rows that match, by their own id first, then by name, and last by their small print. */
    rowsOf({ columns, rows }) {
        if (this.isEmpty) return [...rows];
        const textOf = (row, kind) => folded(row.cells.filter((_, i) => columns[i].kind === kind).join(" "));
        const hasLetters = /\p{L}/u.test(this.text);
        const gradeOf = (row) => {
            row.folded ??= { name: textOf(row, "text"), notes: textOf(row, "note") };
            // A way's id stands for all its edges.
            if (row.keys.some((key) => key === this.text || key.startsWith(`${this.text}/`))) return -1;
            return Math.min(this.grade(row.folded.name), hasLetters ? 3 + this.grade(row.folded.notes) : Infinity);
        };
        const graded = rows.map((row) => ({ row, grade: gradeOf(row) })).filter(({ grade }) => grade < Infinity);
        return graded.sort((a, b) => a.grade - b.grade).map(({ row }) => row);
    }

    /** The settlements, streets and nodes that match best, each with its text and its lines. */
    onMap(map) {
        if (this.isEmpty || !map) return [];
        map.gazetteer ??= gazetteerOf(map);
        const graded = map.gazetteer.map((entry) => ({ ...entry, grade: this.grade(entry.folded) }));
        return graded.filter(({ grade }) => grade < Infinity).sort((a, b) => a.grade - b.grade).slice(0, MOST_ON_MAP);
    }
}

function gazetteerOf({ settlements, nodeLabels, streetTexts, streetNames, streetNumbers }) {
    const streets = streetTexts.map((text) => ({ text, lines: [] }));
    streetNames.forEach((name, line) => {
        for (const position of new Set([name, streetNumbers[line]])) streets[position].lines.push(line);
    });
    const points = [...settlements, ...nodeLabels].map(({ text, line }) => ({ text, lines: [line] }));
    return [...points, ...streets.slice(1)].map((entry) => ({ ...entry, folded: folded(entry.text) }));
}
