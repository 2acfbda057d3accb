// Rivers, lakes and the sea.
import { stroke, WATER } from "./drawing.js";
import { PLAIN_VIEW } from "./lines.js";

const FULL_TURN = 2 * Math.PI;
const SAMPLED_ROADS = 200;
// Bridges and ferries are on the sea. With more roads than this there, the coast had a gap.
const MOST_AT_SEA = 0.05;

export class Water {
    /** The box is that of the roads. */
    constructor(lines, map, box) {
        const ofKind = (wanted) => map.waters.filter(({ kind }) => kind === wanted).map(({ line }) => line);
        Object.assign(this, { lines, lakes: ofKind("lake"), shores: [...ofKind("river"), ...ofKind("coast")] });
        const coasts = ofKind("coast").map((line) => lines.pixels(line, PLAIN_VIEW));
        if (coasts.length === 0) return;

        const sea = seaOf(joined(coasts), box);
        const pen = document.createElement("canvas").getContext("2d");
        const roads = Array.from({ length: SAMPLED_ROADS }, (_, i) => (i * map.backgroundCount) / SAMPLED_ROADS);
        const isAtSea = (line) => pen.isPointInPath(sea, ...lines.middle(Math.floor(line), PLAIN_VIEW), "evenodd");
        if (roads.filter(isAtSea).length <= MOST_AT_SEA * SAMPLED_ROADS) this.sea = sea;
    }

    draw(pen, view) {
        pen.fillStyle = WATER;
        if (this.sea) {
            pen.save();
            pen.transform(view.scale, 0, 0, view.scale, view.x, view.y);
            pen.fill(this.sea, "evenodd");
            pen.restore();
        }
        for (const line of this.lakes) {
            pen.beginPath();
            this.lines.trace(pen, line, view);
            pen.fill();
        }
        pen.beginPath();
        for (const line of this.shores) this.lines.trace(pen, line, view);
        stroke(pen, WATER, 2.5);
    }
}

/** Pieces of coast, each joined to the one that starts where it ends. */
function joined(pieces) {
    const byStart = new Map(pieces.map((piece) => [String(piece[0]), piece]));
    const ends = new Set(pieces.map((piece) => String(piece.at(-1))));
    // A chain that is open must be followed from its first piece.
    const firstPieces = pieces.filter((piece) => !ends.has(String(piece[0])));
    return [...firstPieces, ...pieces].flatMap((first) => {
        const chain = [];
        for (let piece = first; piece && byStart.delete(String(piece[0])); piece = byStart.get(String(piece.at(-1)))) {
            chain.push(piece);
        }
        return chain.length > 0 ? [chain.flat()] : [];
    });
}

/**
 * A coast has the sea on its right. So where one leaves the map, the sea's outline goes on clockwise round a far
 * circle, to where the next one enters.
 */
function seaOf(chains, [left, top, right, bottom]) {
    const centre = [(left + right) / 2, (top + bottom) / 2];
    const radius = 3 * Math.hypot(right - left, bottom - top);
    const angleOf = ([x, y]) => Math.atan2(y - centre[1], x - centre[0]);
    const isIsland = (chain) => String(chain[0]) === String(chain.at(-1));
    const open = chains.filter((chain) => !isIsland(chain));
    const sea = new Path2D();
    if (open.length === 0) sea.arc(...centre, radius, 0, FULL_TURN);

    const waiting = new Set(chains);
    for (let chain of waiting) {
        sea.moveTo(...chain[0]);
        while (waiting.delete(chain)) {
            for (const point of chain) sea.lineTo(...point);
            if (isIsland(chain)) break;
            const exit = angleOf(chain.at(-1));
            const turnTo = (other) => (angleOf(other[0]) - exit + FULL_TURN) % FULL_TURN;
            chain = open.reduce((a, b) => (turnTo(b) < turnTo(a) ? b : a));
            sea.arc(...centre, radius, exit, exit + turnTo(chain));
        }
        sea.closePath();
    }
    return sea;
}
