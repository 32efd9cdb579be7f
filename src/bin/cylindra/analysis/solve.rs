//! `cylindra solve`: the set, with each variable bounded in terms of the lower ones.

use std::io::Write;

use cylindra::{Formula, Limits, Problem};

use crate::args::{Args, Order, Task, json_flag};
use crate::failure::Result;
use crate::output::{self, Output};
use crate::region::unbound_variables;
use crate::{json, qe};

pub const TASK: Task = Task {
    name: "solve",
    about: "Describe a set by bounds on each variable in terms of the lower ones",
    examples: &["echo 'x^2 + y^2 < 1 and x + y > 0' | cylindra solve -", "cylindra solve problem.poly --order y,x"],
    options: || vec![json_flag()],
    order: Order::Alphabetical,
};

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let solved = qe::question(problem)?.solve(limits)?;
    if !args.json {
        return Ok(writeln!(out, "{}", solved.formula().to_lines(output::width(), limits)?)?);
    }
    let text = |atom: Option<&Formula>| -> Result<String> {
        Ok(json::or_null(atom.map(|atom| atom.to_lines(0, limits)).transpose()?.map(json::string)))
    };
    let (space, mut cells) = (unbound_variables(problem.formula(), &[]), Vec::new());
    for cell in solved.cells() {
        let mut bounds = Vec::new();
        for &variable in &space {
            let name = json::string(&problem.ring().names()[variable]);
            let (lower, upper) = (text(cell.lower(variable))?, text(cell.upper(variable))?);
            bounds.push(format!(r#"{{"var": {name}, "lower": {lower}, "upper": {upper}}}"#));
        }
        let dimension = cell.dimension() + space.len() - solved.variables().len();
        cells.push(format!("\n  {{\"dimension\": {dimension}, \"bounds\": [{}]}}", bounds.join(", ")));
    }
    let formula = text(Some(solved.formula()))?;
    json::open(out, problem.ring())?;
    Ok(writeln!(out, r#", "formula": {formula}, "cells": [{}]}}"#, cells.join(","))?)
}
