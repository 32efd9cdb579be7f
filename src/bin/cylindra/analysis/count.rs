//! `cylindra count`: the number of real solutions, by parameter.

use cylindra::{Count, Limits, Problem};

use super::common::{cases, unknowns};
use crate::args::{Args, Order, Task, json_flag, option};
use crate::failure::Result;
use crate::output::Output;
use crate::region::unbound_variables;
use crate::{json, qe};

pub const TASK: Task = Task {
    name: "count",
    about: "Count the real solutions, in terms of parameters",
    examples: &["echo 'x^3 + p*x + q = 0' | cylindra count - --for x", "cylindra count system.poly --eqs"],
    options: || {
        vec![json_flag(), option("for", "VARIABLES", "The unknowns, as in x,y [default: all that are not bound]")]
    },
    order: Order::AsRead,
};

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let set = qe::question(problem)?;
    let unknowns = unknowns(problem.ring(), args)?.unwrap_or_else(|| unbound_variables(set, &[]));
    let mut counts = Vec::new();
    for (count, formula) in set.count(&unknowns, limits)? {
        let label = if count == Count::Infinite { json::string(count).to_string() } else { count.to_string() };
        counts.push((label, formula.readable(limits)?));
    }
    cases("count", &counts, args, limits, out)
}
