//! `cylindra optimize`: the exact optimum and a point that attains it, or a formula for it in terms of parameters.

use std::collections::BTreeSet;
use std::io::Write;

use cylindra::{Attainment, Goal, Limits, Problem};

use super::common::{cases, unknowns};
use crate::args::{Args, Order, Task, digits_option, json_flag, option};
use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::{json, qe, value};

pub const TASK: Task = Task {
    name: "optimize",
    about: "Find the exact infimum or supremum of a term",
    examples: &[
        "echo 'maximize: x + y; x^2 + y^2 <= 1' | cylindra optimize -",
        "echo 'minimize: x^2 + a*x; x >= 0' | cylindra optimize - --for x",
    ],
    options: || {
        let unknowns = option("for", "VARIABLES", "Optimise over these alone, as in x,y; the others are parameters");
        vec![json_flag(), digits_option(), unknowns]
    },
    order: Order::Alphabetical,
};

fn word(attainment: Attainment) -> &'static str {
    match attainment {
        Attainment::Attained => "attained",
        Attainment::NotAttained => "not attained",
        Attainment::Unbounded => "unbounded",
        Attainment::Infeasible => "infeasible",
    }
}

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let Some((goal, objective)) = problem.objective() else {
        return Err(Failure::Usage("there is no objective; write `minimize: TERM` or `maximize: TERM`".into()));
    };
    let (set, ring) = (qe::question(problem)?, problem.ring());
    let mut name = String::from(if goal == Goal::Minimize { "infimum" } else { "supremum" });
    while ring.position(&name).is_some() {
        name.push('_');
    }
    if let Some(unknowns) = unknowns(ring, args)? {
        let optima = set.optimize_over(&unknowns, goal, objective, &name, limits)?.into_iter();
        let optima = optima.map(|(attainment, formula)| (json::string(word(attainment)).to_string(), formula));
        return cases("result", &Vec::from_iter(optima), args, limits, out);
    }
    let optimum = set.optimize(goal, objective, limits)?;
    let variables = BTreeSet::from_iter(set.free_variables().into_iter().chain(objective.free_variables()));
    let witness = optimum.witness().map(|witness| value::witness(witness, &Vec::from_iter(variables), args, limits));
    let (result, witness) = (word(optimum.attainment()), witness.transpose()?);
    if !args.json {
        let value = optimum.value().map(|value| value::text(&name, value, args, limits)).transpose()?;
        let lines = value.map(|value| format!("{name} = {value}")).into_iter().chain(witness.into_iter().flatten());
        return Ok(writeln!(out, "{}", Vec::from_iter([result.to_string()].into_iter().chain(lines)).join("\n"))?);
    }
    let value = optimum.value().map(|value| value::fields("t", value, args, limits)).transpose()?;
    let value = value.map_or(String::new(), |fields| format!(",\n \"optimum\": {{{fields}}}"));
    let witness = witness.map_or(String::new(), |entries| format!(",\n \"witness\": [{}]", entries.join(",")));
    Ok(writeln!(out, r#"{{"result": "{result}"{value}{witness}}}"#)?)
}
