//! The number of real solutions, by parameter.

mod census;
mod classify;
mod number;
mod signature;
mod trace;

pub use number::Count;

use super::cover::levels;
use super::linear;
use crate::control::{Context, Limits, Result};
use crate::logic::formula::{Formula, Graph, Ref, Variables};
use crate::logic::prepare::Effort;
use crate::logic::search::{Turn, race};
use census::Census;

/// The budget up to which the covering, whose formulas are much the shorter, has no rival.
const HEAD_START: usize = 128_000_000;

impl Formula {
    /// The number of distinct real values of the tuple `variables` at which the formula holds, by the values of its
    /// other free variables, the parameters.
    ///
    /// The counts are in rising order, each with a formula in the signs of polynomials for where it is the number.
    /// Exactly one formula holds at each value of the parameters. For a hard system, one may hold nowhere.
    pub fn count(&self, variables: &[usize], limits: &Limits) -> Result<Vec<(Count, Formula)>> {
        let (cx, graph) = (&Context::new(limits), &mut Graph::new());
        let unknowns = levels(self.ring(), variables)?;
        let f = graph.import(self, cx)?;
        let f = graph.reduce(f, Effort::Solve, cx)?;
        let f = graph.decide_sentences(f, cx)?;
        let (f, unknowns) = without_planes(graph, f, unknowns, cx)?;
        let mut census = None;
        let run = |by_forms: bool, budget, cx: &Context| {
            if by_forms && budget < HEAD_START {
                return Ok(Turn::Again);
            }
            if by_forms {
                return Ok(classify::by_forms(graph, f, &unknowns, cx)?.map_or(Turn::Withdrawn, Turn::Won));
            }
            let census = match &mut census {
                Some(census) => census,
                None => census.insert(Census::race(graph, f, &unknowns, cx)?),
            };
            Ok(Turn::Won(census.in_signs(graph, cx)?))
        };
        let cases = race(&[false, true], 2, run, cx)?;
        cases.into_iter().map(|(count, f)| Ok((count, graph.export(f, self.ring(), cx)?))).collect()
    }
}

/// The problem without the unknowns that linear equations define.
///
/// Putting in a curved surface would raise the degrees, which resultants do only where they must.
fn without_planes(graph: &mut Graph, mut f: Ref, mut unknowns: Variables, cx: &Context) -> Result<(Ref, Variables)> {
    while let Some((p, level)) = linear::definition(graph, f, &unknowns, cx)?
        && graph.table[p].total_degree() == 1
    {
        f = graph.at_root(f, level, p, None, cx)?;
        f = graph.simplify(f, cx)?;
        unknowns = unknowns - Variables::single(level);
    }
    Ok((f, unknowns))
}
