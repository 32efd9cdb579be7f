//! `cylindra adjacency`: the cells of `cad`, each with those that meet its closure.

use std::io::Write;

use cylindra::{Adjacency, Cell, Limits, Problem};

use super::cells;
use crate::args::{Args, Order, Task, digits_option, flag, json_flag};
use crate::cad::{Lifting, lifting};
use crate::describe;
use crate::failure::Result;
use crate::json::{self, Table};
use crate::outline::{self, Outline, count};
use crate::output::Output;

pub const TASK: Task = Task {
    name: "adjacency",
    about: "List the cells, each with those that meet its closure",
    examples: &[
        "cylindra adjacency -e 'x^2 + y^2 <= 1'",
        "cylindra adjacency curve.poly --dot | dot -Tsvg > graph.svg",
    ],
    options: || {
        vec![
            json_flag(),
            flag("dot", "Write the graph for Graphviz").conflicts_with("json"),
            flag("truth-invariant", "For a formula, decide only the signs that its truth needs"),
            digits_option(),
        ]
    },
    order: Order::Automatic,
};

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let Lifting { ring, inputs, cells } = crate::leak(lifting(problem, args, limits)?);
    let graph = &*crate::leak(cells.adjacency(limits)?);
    if args.json {
        let mut table = Table::default();
        json::open(out, ring)?;
        write!(out, r#", "inputs": "#)?;
        json::list(out, inputs.iter().map(json::string))?;
        write!(out, ",\n \"cells\": [")?;
        for (i, cell) in graph.cells().iter().enumerate() {
            write!(out, "{}\n  {{", if i > 0 { "," } else { "" })?;
            cells::json_cell(cell, inputs.len(), &mut table, args, limits, out)?;
            write!(out, r#", "boundary": {:?}}}"#, graph.boundary(i)?)?;
        }
        write!(out, "]")?;
        return Ok(table.close(out)?);
    }
    if args.flag("dot") {
        return dot(graph, args, limits, out);
    }
    let outline = Outline::new(out, ring, &outline::variables(ring)?, inputs)?;
    let mut pairs = 0;
    for (i, cell) in graph.cells().iter().enumerate() {
        let (signs, sample) = (describe::signs(&outline.inputs, cell.signs()), cells::text_sample(cell, args, limits)?);
        let rims = Vec::from_iter(graph.boundary(i)?.iter().map(|&rim| name(&graph.cells()[rim])));
        let facts = format!("{signs}  at {sample}{}{}", if rims.is_empty() { "" } else { "  ->  " }, rims.join(" "));
        writeln!(out, "{}  {}", name(cell), facts.trim_start())?;
        pairs += rims.len();
    }
    Ok(writeln!(out, "{}, {}", count(graph.cells().len(), "cell"), count(pairs, "adjacent pair"))?)
}

/// Collins' index, as in `3.2`.
fn name(cell: &Cell) -> String {
    Vec::from_iter(cell.index().iter().map(usize::to_string)).join(".")
}

fn dot(graph: &Adjacency, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    writeln!(out, "digraph adjacency {{\n  node [shape=box];")?;
    for (i, cell) in graph.cells().iter().enumerate() {
        let sample = cells::text_sample(cell, args, limits)?;
        writeln!(out, r#"  {i} [label="{}\ndimension {}\n{sample}"];"#, name(cell), cell.dimension())?;
        graph.boundary(i)?.iter().try_for_each(|rim| writeln!(out, "  {i} -> {rim};"))?;
    }
    Ok(writeln!(out, "}}")?)
}
