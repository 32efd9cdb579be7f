//! `cylindra path`: whether two points of a set are connected, and by which cells.

use std::io::Write;

use cylindra::{Cell, Limits, Problem};

use super::{cells, point};
use crate::args::{Args, Order, Task, digits_option, json_flag, option};
use crate::describe;
use crate::failure::Result;
use crate::json::{self, Table};
use crate::outline::{self, count};
use crate::output::Output;

pub const TASK: Task = Task {
    name: "path",
    about: "Find a chain of cells within a set from one point to another",
    examples: &["cylindra path -e 'x^2 + y^2 > 1' --from x=-2,y=0 --to x=2,y=0"],
    options: || {
        vec![
            option("from", "POINT", "The start, as in x=0,y=1/2").required(true),
            option("to", "POINT", "The goal").required(true),
            json_flag(),
            digits_option(),
        ]
    },
    order: Order::Automatic,
};

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let ends = point::read("from", problem, args, limits)?.zip(point::read("to", problem, args, limits)?);
    let (from, to) = ends.expect("both options are required");
    let found = &*crate::leak(problem.formula().components(&problem.polynomials(), limits)?);
    let chain = found.path(&from, &to, limits)?;
    let [from, to] = [found.locate(&from, limits)?, found.locate(&to, limits)?].map(|number| Some(number? + 1));
    if args.json {
        let mut table = Table::default();
        json::open(out, found.ring())?;
        let (from, to) = (json::or_null(from), json::or_null(to));
        write!(out, r#", "connected": {}, "from": {from}, "to": {to}, "cells": ["#, chain.is_some())?;
        for (i, cell) in chain.iter().flatten().enumerate() {
            write!(out, "{}\n  {{", if i > 0 { "," } else { "" })?;
            cells::json_cell(cell, problem.polynomials().len(), &mut table, args, limits, out)?;
            write!(out, "}}")?;
        }
        write!(out, "]")?;
        return Ok(table.close(out)?);
    }
    Ok(match (chain, from, to) {
        (Some(chain), ..) => return text(&chain, args, limits, out),
        (_, Some(from), Some(to)) => writeln!(out, "not connected: the points are in components {from} and {to}"),
        (_, None, _) => writeln!(out, "not connected: the start is not in the set"),
        (_, _, None) => writeln!(out, "not connected: the goal is not in the set"),
    }?)
}

fn text(chain: &[Cell], args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    writeln!(out, "connected by {}", count(chain.len(), "cell"))?;
    let names = outline::variables(chain[0].ring())?;
    outline::heading(out, &names)?;
    for cell in chain {
        let bounds = cell.bounds().into_iter().zip(&names).enumerate();
        let bounds = bounds.map(|(variable, (bounds, name))| describe::bounds(&bounds, variable, name, limits));
        let bounds = bounds.collect::<cylindra::Result<Vec<_>>>()?.join(", ");
        writeln!(out, "{}  :  {bounds}", cells::text_sample(cell, args, limits)?)?;
    }
    Ok(())
}
