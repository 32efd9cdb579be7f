// Cells and elimination from JavaScript: node cells.mjs cylindra.wasm
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { load } from "./cylindra.mjs";

const { c, string, array, take, output } = await load(readFileSync(process.argv[2]));
const cx = output((out) => c.cyl_context_new(out));
c.cyl_context_set_deadline(cx, 60);

const ring = output((out) => c.cyl_ring_new(array(["x", "y"].map(string)), 2, out, cx));
const poly = output((out) => c.cyl_poly_parse(ring, string("y^2 + x"), out, cx));
const tree = output((out) => c.cyl_tree_decompose(ring, array([poly]), 0, 1, out, cx));
const cells = output((out) => c.cyl_tree_cells(tree, 0, out));
const dimensions = [];
for (let cell; (cell = output((out) => c.cyl_cells_next(cells, out, cx))); c.cyl_cell_free(cell)) {
    dimensions.push(output((out) => c.cyl_cell_dimension(cell, out)));
}
console.log("cells of dimension", dimensions.join(" "));
assert.deepEqual(dimensions, [2, 1, 2, 1, 2, 1, 0, 1, 2]);

const question = output((out) => c.cyl_formula_parse(ring, string("exists y. y^2 + x < 0"), out, cx));
const answer = output((out) => c.cyl_formula_eliminate(question, 0, 0, out, cx));
const text = take(output((out) => c.cyl_formula_to_string(answer, out, cx)));
console.log(text);
assert.equal(text, "x < 0");
