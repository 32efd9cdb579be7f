//! `cylindra components`: the connected components of a set, or of each sign condition.

use std::io::Write;

use cylindra::{Components, Elimination, Formula, Limits, Problem};

use super::{cells, point};
use crate::args::{Args, Order, Task, digits_option, flag, json_flag, option, summary_flag};
use crate::failure::Result;
use crate::outline::{self, Outline, count};
use crate::output::Output;
use crate::{describe, json, value};

pub const TASK: Task = Task {
    name: "components",
    about: "List the connected components of a set, or of each sign condition",
    examples: &["cylindra components -e 'x*y != 1' --formulas", "cylindra components region.poly --at x=0,y=1/2"],
    options: || {
        vec![
            json_flag(),
            summary_flag().conflicts_with_all(["at", "formulas", "exact"]),
            option("at", "POINT", "Give only the component that holds a point, as in x=0,y=1/2"),
            flag("formulas", "Give a formula for each component"),
            flag("roots", "Leave indexed roots in the formulas, which is quicker").requires("formulas"),
            flag("exact", "Give the minimal polynomials of the samples' coordinates"),
            digits_option(),
        ]
    },
    order: Order::Automatic,
};

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let at = point::read("at", problem, args, limits)?;
    let found = &*crate::leak(problem.formula().components(&problem.polynomials(), limits)?);
    let numbers = match &at {
        Some(point) => Vec::from_iter(found.locate(point, limits)?),
        None if args.flag("summary") => Vec::new(),
        None => Vec::from_iter(0..found.list().len()),
    };
    if args.json {
        json::open(out, found.ring())?;
        write!(out, r#", "inputs": "#)?;
        json::list(out, problem.polynomials().iter().map(json::string))?;
        write!(out, r#", "count": {}"#, found.list().len())?;
        if !args.flag("summary") {
            json_list(found, &numbers, args, limits, out)?;
        }
        return Ok(writeln!(out, "}}")?);
    }
    if !args.flag("summary") {
        let outline = Outline::new(out, found.ring(), &outline::variables(found.ring())?, &problem.polynomials())?;
        numbers.iter().try_for_each(|&number| text(found, number, &outline.inputs, args, limits, out))?;
    }
    match at {
        Some(_) if numbers.is_empty() => Ok(writeln!(out, "the point is not in the set")?),
        Some(_) => Ok(()),
        None => Ok(writeln!(out, "{}", count(found.list().len(), "component"))?),
    }
}

fn formula(found: &Components, number: usize, args: &Args, limits: &Limits) -> cylindra::Result<Formula> {
    let formula = found.formula(number, limits)?;
    if args.flag("roots") { Ok(formula) } else { formula.eliminate(&Elimination::new(), limits) }
}

fn text(
    found: &Components,
    number: usize,
    inputs: &[String],
    args: &Args,
    limits: &Limits,
    out: &mut Output,
) -> Result<()> {
    let own = &found.list()[number];
    let signs = describe::signs(inputs, own.signs().iter().copied().map(Some));
    writeln!(
        out,
        "{}: {signs}{}dimension {}, {}bounded, Euler characteristic {}, at {}",
        number + 1,
        if signs.is_empty() { "" } else { "; " },
        own.dimension(),
        if own.is_bounded() { "" } else { "un" },
        own.euler_characteristic(),
        cells::text_sample(own.sample(), args, limits)?
    )?;
    if args.flag("exact") {
        for (variable, (name, shown)) in found.ring().names().iter().zip(outline::variables(found.ring())?).enumerate()
        {
            let exact = own.sample().sample_exact(variable, limits)?;
            writeln!(out, "    {shown} = {}", value::text(name, &exact, args, limits)?)?;
        }
    }
    if args.flag("formulas") {
        writeln!(out, "    {}", formula(found, number, args, limits)?.readable(limits)?.to_lines(0, limits)?)?;
    }
    Ok(())
}

fn json_list(found: &Components, numbers: &[usize], args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    write!(out, ",\n \"components\": [")?;
    for (i, &number) in numbers.iter().enumerate() {
        let own = &found.list()[number];
        let (dimension, bounded, euler) = (own.dimension(), own.is_bounded(), own.euler_characteristic());
        write!(out, "{}\n  {{\"number\": {}, ", if i > 0 { "," } else { "" }, number + 1)?;
        write!(
            out,
            r#""dimension": {dimension}, "bounded": {bounded}, "euler": {euler}, "cells": {}, "#,
            own.cell_count()
        )?;
        cells::json_sample(own.sample(), own.signs().iter().copied().map(Some), args, limits, out)?;
        if args.flag("exact") {
            let exact = |(variable, name): (usize, &String)| {
                let fields = value::fields(name, &own.sample().sample_exact(variable, limits)?, args, limits)?;
                Ok(format!("{{\"var\": {}, {fields}}}", json::string(name)))
            };
            write!(out, r#", "witness": "#)?;
            json::list(out, found.ring().names().iter().enumerate().map(exact).collect::<Result<Vec<_>>>()?)?;
        }
        if args.flag("formulas") {
            write!(out, r#", "formula": {}"#, json::string(formula(found, number, args, limits)?.to_text(limits)?))?;
        }
        write!(out, "}}")?;
    }
    Ok(write!(out, "]")?)
}
