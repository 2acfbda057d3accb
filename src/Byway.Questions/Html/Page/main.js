// Unpacks the data, and ties the views to one state: the scene, its open table, the chosen row, and what was found.
import { showCaption } from "./caption.js";
import { ChartView } from "./chart.js";
import { saveTable } from "./exports.js";
import { MapView } from "./map.js";
import { preparePrint, savePicture } from "./pictures.js";
import { TableView } from "./table.js";
import { byId, isNarrow } from "./words.js";

async function unpack(text) {
    const letters = atob(text);
    const bytes = new Uint8Array(letters.length).map((_, i) => letters.charCodeAt(i));
    const data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
    // A route is stored as the differences of its steps.
    for (const steps of data.map?.routes ?? []) {
        for (let i = 1; i < steps.length; i++) steps[i] += steps[i - 1];
    }
    return data;
}

function opening(scene) {
    const [table] = scene.tables;
    return { scene, table, row: scene.startsChosen ? table?.rows[0] : null };
}

function showScene({ scenes, map }, scene) {
    for (const [i, lead] of document.querySelectorAll(".lead").entries()) lead.hidden = scenes[i] !== scene;
    for (const [i, button] of [...byId("cases").children].entries()) button.ariaPressed = scenes[i] === scene;
    document.querySelector("main").classList.toggle("no-map", !map);
    document.querySelector("main").classList.toggle("no-rows", scene.tables.length === 0);
    byId("map-panel").hidden = !map;
    byId("table-panel").hidden = scene.tables.length === 0;
}

function start(data) {
    let state = {};
    /** With `reveals`, a narrow page scrolls to the choice. With `keepsView`, the map stays where it is. */
    const change = (update, how = {}) => {
        state = { ...state, found: null, ...update };
        showScene(data, state.scene);
        showCaption(state);
        for (const view of views) view.show(state, how);
        if (how.reveals && isNarrow()) byId(map ? "map-panel" : "choice").scrollIntoView();
    };
    const map = data.map && new MapView(data.map, change);
    // The map comes last, since the others decide how much room it has.
    const views = [new ChartView(change), new TableView(data.map, change), ...(map ? [map] : [])];

    for (const [i, button] of [...byId("cases").children].entries()) {
        button.onclick = () => change(opening(data.scenes[i]));
    }
    byId("clear").onclick = () => change({ row: null });
    byId("download").onclick = () => saveTable(state.table);
    byId("picture").onclick = () => savePicture(map);
    document.addEventListener("keydown", (event) => event.key === "Escape" && change({ row: null }));
    if (map) window.addEventListener("beforeprint", () => preparePrint(map));
    else document.querySelector("footer").append(byId("attribution").textContent);
    change(opening(data.scenes[0]));
    document.querySelector("main").ariaBusy = false;
}

start(await unpack(byId("data").textContent));
