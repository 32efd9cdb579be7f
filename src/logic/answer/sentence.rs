//! Quantifiers without free variables: the search for a witness, on the sentence as it is and on its reductions.

use crate::control::{Context, Result};
use crate::logic::formula::graph::Pass;
use crate::logic::formula::{Graph, Node, Ref, Variables};
use crate::logic::prepare::{Effort, MAX_NARROW};
use crate::logic::search::{Turn, race};

/// The sentence as it is gets this many times the work of each reduction.
const PLAIN_SHARE: usize = 3;
/// Each turn starts afresh, so rounds are left out until the budget has grown this much.
const GROWTH: usize = 4;

impl Graph {
    /// `f` reduced, with the truth of the sentences that this leaves.
    pub(super) fn reduce_and_decide(&mut self, f: Ref, effort: Effort, cx: &Context) -> Result<Ref> {
        self.remembering(Pass::Prepare(effort as u8), f, |graph| {
            let reduced = graph.reduce(f, effort, cx)?;
            graph.without_sentences(reduced, cx)
        })
    }

    /// `f` with each outermost quantifier that has no free variable replaced by its truth.
    pub(super) fn without_sentences(&mut self, f: Ref, cx: &Context) -> Result<Ref> {
        let sentence = |graph: &mut Graph, f: Ref| match graph[f] {
            Node::Exists(..) if graph.free(f).is_empty() => {
                graph.remembering(Pass::Eliminate, f, |graph| graph.truth(f, cx))
            }
            _ => Ok(f),
        };
        let decided = self.rewrite(f, Graph::joins_quantifiers, sentence, cx)?;
        if decided == f { Ok(f) } else { self.simplify(decided, cx) }
    }

    fn truth(&mut self, sentence: Ref, cx: &Context) -> Result<Ref> {
        if self.summary(sentence).width() > MAX_NARROW {
            return self.truth_of_cases(sentence, cx);
        }
        let (mut forms, mut round) = (vec![(sentence, None)], 0usize);
        let run = |effort: Option<Effort>, budget: usize, cx: &Context| {
            if budget != round && budget < round.saturating_mul(GROWTH) {
                return Ok(Turn::Again);
            }
            round = budget;
            let attempt = |cx: &Context| {
                let form = effort.map_or(Ok(sentence), |effort| self.reduce(sentence, effort, cx))?;
                match forms.iter().find(|(own, _)| *own == form) {
                    Some((_, owner)) if *owner != effort => return Ok(Turn::Withdrawn),
                    Some(_) => {}
                    None => forms.push((form, effort)),
                }
                self.truth_of_cases(form, cx).map(Turn::Won)
            };
            Ok(cx
                .within(if effort.is_some() { budget / PLAIN_SHARE } else { usize::MAX }, attempt)?
                .unwrap_or(Turn::Again))
        };
        race(&[None, Some(Effort::Equations), Some(Effort::Quadratic)], 3, run, cx)
    }

    /// The truth of a disjunction of sentences.
    fn truth_of_cases(&mut self, f: Ref, cx: &Context) -> Result<Ref> {
        for case in self.disjuncts(f) {
            if self.is_satisfiable(case, cx)? {
                return Ok(Ref::TRUE);
            }
        }
        Ok(Ref::FALSE)
    }

    /// The answer is remembered.
    pub(super) fn is_satisfiable(&mut self, f: Ref, cx: &Context) -> Result<bool> {
        let sentence = self.exists(self.free(f), f, cx)?;
        let holds = |graph: &mut Graph| Ok(graph.satisfy(f, Variables::NONE, cx)?.is_some().into());
        Ok(self.remembering(Pass::Eliminate, sentence, holds)? == Ref::TRUE)
    }
}
