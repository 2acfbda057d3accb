// The chosen row in words, with its route spelt out.
import { byId, make, withArrows } from "./words.js";

export function captionOf(row) {
    return withArrows(row.caption) + (row.leftOut ? " Its routes were left out of this file." : "");
}

export function showCaption({ table, row }) {
    byId("choice").hidden = !table;
    byId("choice").classList.toggle("is-made", Boolean(row));
    byId("clear").hidden = byId("back").hidden = !row;
    byId("caption").textContent = row ? captionOf(row) : table?.hint;
    byId("way").hidden = !row?.way;
    byId("way-title").textContent = row?.wayTitle;
    const step = ([name, distance]) => [make("li", {}, name, make("small", {}, distance)), " "];
    byId("way-steps").replaceChildren(...(row?.way ?? []).flatMap(step));
}
