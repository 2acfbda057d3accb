// Unpacks the data, and ties the map, the chart and the table to one chosen row.
import { ChartView } from "./chart.js";
import { byId, withArrows } from "./drawing.js";
import { MapView } from "./map.js";
import { TableView } from "./table.js";

function unpack(text) {
    const letters = atob(text);
    const bytes = new Uint8Array(letters.length).map((_, i) => letters.charCodeAt(i));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function start(data) {
    const main = document.querySelector("main");
    const hasRows = data.rows.length > 0;
    const hasPoints = data.rows.some((row) => row.point);
    main.classList.toggle("no-map", !data.map);
    main.classList.toggle("no-rows", !hasRows);
    byId("map-panel").hidden = !data.map;
    byId("chart-panel").hidden = !hasPoints;
    byId("table-panel").hidden = byId("caption").hidden = !hasRows;
    if (!data.map) document.querySelector("footer").append(byId("attribution").textContent);

    const hint = data.map
        ? "Choose a row in the table, on the map or in the chart to draw its detour. Escape clears it."
        : "Choose a row in the table or in the chart.";
    const views = [];
    const choose = (row, how) => {
        const remark = row?.leftOut ? " Its routes were left out of this file." : "";
        byId("caption").textContent = row ? withArrows(row.caption) + remark : hint;
        for (const view of views) view.show(row, how);
    };
    if (data.map) views.push(new MapView(data, choose));
    if (hasPoints) views.push(new ChartView(data, choose));
    if (hasRows) views.push(new TableView(data, choose));
    document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
    choose(data.startsChosen && hasRows ? data.rows[0] : null, { opens: true });
    // The table opens at its top, wherever the chosen row is.
    if (hasRows) views.at(-1).turnTo(0);
    main.ariaBusy = false;
}

start(await unpack(byId("data").textContent));
