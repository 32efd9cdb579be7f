//! The strategies that race for the satisfiability of one connected problem, and their shares of the work.

use super::assignment::Assignment;
use super::cases::{Cases, Outcome, Tactic};
use super::guess::Guesser;
use super::model::Model;
use super::race::{Entry, Lane, Turn, race_lanes};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref};
use crate::logic::prepare::Effort;

pub(crate) enum Verdict {
    Holds(Model),
    /// These of the assumed formulas contradict the facts.
    Fails(Vec<Ref>),
}

/// The strategies whose state is worth keeping for a later question.
#[derive(Default)]
pub(crate) struct Learners {}

/// A conjunction of simplified formulas.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub graph: &'a Graph,
    pub whole: Ref,
    pub facts: &'a [Ref],
    pub assumed: &'a [Ref],
}

#[derive(Clone, Copy)]
enum Strategy {
    /// A covering in the order of this rank.
    Search(usize),
    /// A covering without substituting first.
    Direct,
    Split,
    Guess,
}

/// A part in a graph of its own, on the lowest levels.
struct Workshop {
    cases: Cases,
    f: Ref,
    /// The part's level for each of those.
    levels: Vec<usize>,
    guesser: Guesser,
}

impl<'a> Part<'a> {
    pub fn solve(self, _learners: &mut Learners, cx: &Context) -> Result<Verdict> {
        use Strategy::*;
        let entry = |strategy| Entry { strategy, share: 16, complete: matches!(strategy, Search(_) | Direct) };
        let lanes = vec![
            self.by_cases([Search(0), Search(1), Search(2), Search(3), Split].map(entry)),
            self.by_cases([Direct, Guess].map(entry)),
        ];
        Ok(race_lanes(lanes, cx)?.answer)
    }

    fn by_cases(self, entries: impl IntoIterator<Item = Entry<Strategy>>) -> Lane<'a, Strategy, Verdict> {
        let mut workshop = None;
        Lane::new(entries, move |strategy, work, cx: &Context| {
            let workshop = match &mut workshop {
                Some(workshop) => workshop,
                None => workshop.insert(self.workshop(cx)?),
            };
            Ok(match workshop.run(strategy, work, cx)? {
                Outcome::Found(assignment) => {
                    let mut model = Model::default();
                    model.adopt(&assignment.into(), workshop.levels.iter().copied().zip(1..));
                    Turn::Won(Verdict::Holds(model))
                }
                Outcome::Refuted => Turn::Won(Verdict::Fails(self.assumed.to_vec())),
                Outcome::Undecided if matches!(strategy, Strategy::Split) => Turn::Again,
                Outcome::Undecided => Turn::Withdrawn,
            })
        })
    }

    fn workshop(self, cx: &Context) -> Result<Workshop> {
        let levels: Vec<usize> = (self.graph.free(self.whole) | &self.graph.summary(self.whole).bound).iter().collect();
        let mut graph = Graph::new();
        let f = graph.transplant(self.graph, self.whole, |level| levels.partition_point(|&own| own <= level), cx)?;
        Ok(Workshop { cases: Cases::new(graph), f, levels, guesser: Guesser::default() })
    }
}

impl Workshop {
    fn run(&mut self, strategy: Strategy, work: usize, cx: &Context) -> Result<Outcome> {
        let (cases, base) = (&mut self.cases, &Assignment::new());
        let effort = if matches!(strategy, Strategy::Direct) { Effort::Scope } else { Effort::Branch };
        let f = cases.graph.reduce(self.f, effort, cx)?;
        match strategy {
            Strategy::Search(rank) => cases.solve(f, base, &mut Tactic::Search(rank), cx),
            Strategy::Direct if f == self.f && cases.is_settled(f, cx)? => Ok(Outcome::Undecided),
            Strategy::Direct => cases.search(f, base, 0, cx),
            Strategy::Split => cases.solve(f, base, &mut Tactic::Split(work / 4), cx),
            Strategy::Guess => self.guesser.run(&cases.graph, f, cx),
        }
    }
}

impl Graph {
    /// Whether `f` has only linear constraints, and no quantifier.
    pub fn is_linear(&self, f: Ref, cx: &Context) -> Result<bool> {
        let summary = self.summary(f);
        let plain = summary.bound.is_empty() && summary.rooted.is_empty();
        Ok(plain && self.polys(f, cx)?.into_iter().all(|p| self.table[p].total_degree() == 1))
    }
}
