// The clock, the stack check and 32-bit sizes in WebAssembly: node limits.mjs cylindra.wasm
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { load } from "../../c-examples/wasm/cylindra.mjs";

const header = readFileSync(new URL("../../include/cylindra.h", import.meta.url), "utf8");
const error = (name) => ({ status: Number(header.match(`CYL_ERROR_${name} = (\\d+)`)[1]) });
const { c, string, array, take, output } = await load(readFileSync(process.argv[2]));

const ringOf = (names) => output((out) => c.cyl_ring_new(array(names.map(string)), names.length, out, 0));
const parse = (ring, text, cx = 0) => output((out) => c.cyl_poly_parse(ring, string(text), out, cx));
const formula = (ring, text) => output((out) => c.cyl_formula_parse(ring, string(text), out, 0));

function countCells(ring, texts, cx) {
    const polys = array(texts.map((text) => parse(ring, text)));
    const tree = output((out) => c.cyl_tree_decompose(ring, polys, 0, texts.length, out, cx));
    const cells = output((out) => c.cyl_tree_cells(tree, 0, out));
    const summary = output((out) => c.cyl_cells_summary(cells, out, cx));
    return output((out) => c.cyl_summary_cell_count(summary, out));
}

function context(seconds) {
    const cx = output((out) => c.cyl_context_new(out));
    c.cyl_context_set_deadline(cx, seconds);
    return cx;
}

// The engine's own stack overflows as a RangeError, and the module's as a RuntimeError. Neither has a status.
function answeredOrStopped(job) {
    try {
        job();
    } catch (thrown) {
        if (!["TOO_LARGE", "TIMEOUT"].some((name) => thrown.status === error(name).status)) throw thrown;
    }
}

const space = ringOf(["x", "y", "z", "w"]);
const hard = ["(x + y + z + w + 1)^6 + x*w - 3", "(x - 2*y + 3*z - w)^5 + y*z*w - 7", "(x*y - z*w + 2)^3 + w - x"];
const start = performance.now();
assert.throws(() => countCells(space, hard, context(0.2)), error("TIMEOUT"));
assert(performance.now() - start >= 200);

const budget = context(Infinity);
c.cyl_context_set_memory(budget, 1 << 20);
assert.throws(() => countCells(space, hard, budget), error("MEMORY"));
assert.throws(() => parse(space, "(x + 1)^30000", budget), error("MEMORY"));

// Threads are allowed, and none can start.
const threaded = context(Infinity);
c.cyl_context_set_threads(threaded, 4);
assert.equal(countCells(space, ["x^2 + y^2 + z^2 + w^2 - 1"], threaded), 41);

const names = Array.from({ length: 256 }, (_, i) => `x${i}`);
const deep = ringOf(names);
assert.equal(countCells(deep, [names.join(" + ")], 0), 3);
const ball = formula(deep, `exists ${names.join(", ")}. ${names.join("^2 + ")}^2 < 1`);
answeredOrStopped(() => output((out) => c.cyl_formula_eliminate(ball, 0, 0, out, context(2))));
answeredOrStopped(() => {
    const nested = formula(space, "not (x < 1 and (y > 0 or ".repeat(20000) + "x > 0" + "))".repeat(20000));
    output((out) => c.cyl_formula_satisfy(nested, out, context(2)));
});

const wide = Array.from({ length: 70000 }, (_, i) => `x${i}`);
const sum = parse(ringOf(wide), wide.join(" + "));
assert.equal(take(output((out) => c.cyl_poly_to_string(sum, out))), wide.reverse().join(" + "));
assert.throws(() => output((out) => c.cyl_poly_exponents(sum, 0, 0, out)), error("TOO_LARGE"));
