//! The strategies that rewrite the formula, and so work on a copy of their own, on the lowest levels.

use super::assignment::Assignment;
use super::cases::{Cases, Outcome, Tactic};
use super::finite::try_solutions;
use super::guess::Guesser;
use super::model::Model;
use super::numeric::Approximator;
use super::part::{Part, Verdict};
use super::race::Turn;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref};
use crate::logic::prepare::Effort;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    /// A covering in the order of this rank.
    Search(usize),
    /// A covering without substituting first.
    Direct,
    Split,
    Finite,
    Guess,
    Approximate,
}

pub(crate) struct Workshop {
    cases: Cases,
    f: Ref,
    /// The part's level for each of its own.
    levels: Vec<usize>,
    guesser: Guesser,
    approximator: Approximator,
}

impl Workshop {
    pub fn new(part: Part, cx: &Context) -> Result<Workshop> {
        let levels: Vec<usize> = (part.graph.free(part.whole) | &part.graph.summary(part.whole).bound).iter().collect();
        let (mut graph, (guesser, approximator)) = (Graph::new(), Default::default());
        let f = graph.transplant(part.graph, part.whole, |level| levels.partition_point(|&own| own <= level), cx)?;
        Ok(Workshop { cases: Cases::new(graph), f, levels, guesser, approximator })
    }

    /// One turn, with this much work.
    pub fn run(&mut self, part: Part, method: Method, work: usize, cx: &Context) -> Result<Turn<Verdict>> {
        let (cases, base) = (&mut self.cases, &Assignment::new());
        let f = match method {
            Method::Approximate => self.f,
            Method::Direct => cases.graph.reduce(self.f, Effort::Scope, cx)?,
            _ => cases.graph.reduce(self.f, Effort::Branch, cx)?,
        };
        let outcome = match method {
            Method::Search(rank) => cases.solve(f, base, &mut Tactic::Search(rank), cx)?,
            Method::Direct if f == self.f && cases.is_settled(f, cx)? => Outcome::Undecided,
            Method::Direct => cases.search(f, base, 0, cx)?,
            Method::Split => cases.solve(f, base, &mut Tactic::Split(work / 4), cx)?,
            Method::Finite => cases.solve(f, base, &mut Tactic::Other(&mut try_solutions), cx)?,
            Method::Guess => self.guesser.run(&cases.graph, f, cx)?,
            Method::Approximate => {
                let model = self.approximator.run(&cases.graph, f, cx)?;
                return Ok(model.map_or(Turn::Withdrawn, |model| self.found(model)));
            }
        };
        Ok(match outcome {
            Outcome::Found(assignment) => self.found(assignment.into()),
            Outcome::Refuted => Turn::Won(Verdict::Fails(part.assumed.to_vec())),
            Outcome::Undecided if method == Method::Split => Turn::Again,
            Outcome::Undecided => Turn::Withdrawn,
        })
    }

    fn found(&self, own: Model) -> Turn<Verdict> {
        let mut model = Model::default();
        model.adopt(&own, self.levels.iter().copied().zip(1..));
        Turn::Won(Verdict::Holds(model))
    }
}
