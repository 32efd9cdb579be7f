//! Quantifier elimination: a race for a cylindrical description, from which a formula in signs is then made.

use super::description::Description;
use super::solution::Solution;
use crate::control::{Context, Limits, Result};
use crate::logic::formula::{Formula, Graph, Ref};
use crate::logic::prepare::{Effort, Placement};
use crate::logic::search::{Search, Turn, race};
use crate::real::Sample;

/// The budget at which an answer of this many atoms stops being improved.
fn patience(atoms: usize) -> usize {
    (atoms / 16).clamp(1, 8) * 128_000_000
}

/// The options of [`Formula::eliminate`].
#[derive(Clone, Debug, Default)]
pub struct Elimination {
    assumption: Option<Formula>,
    indexed_roots: bool,
}

impl Elimination {
    /// No assumption, and an answer in the signs of polynomials.
    pub fn new() -> Elimination {
        Elimination::default()
    }

    /// The answer need be right only where `assumption` holds. It speaks of the free variables.
    #[must_use]
    pub fn with_assumption(self, assumption: &Formula) -> Elimination {
        Elimination { assumption: Some(assumption.clone()), ..self }
    }

    /// Asks for the cylindrical form, which bounds each variable by [indexed roots](Formula::root) in those before it.
    #[must_use]
    pub fn with_indexed_roots(self, indexed_roots: bool) -> Elimination {
        Elimination { indexed_roots, ..self }
    }
}

impl Formula {
    /// An equivalent formula without quantifiers, in the same ring.
    ///
    /// It is true, false, or built from constraints by `and` and `or`; indexed roots occur only on request.
    /// Which equivalent formula is returned may change between releases.
    pub fn eliminate(&self, options: &Elimination, limits: &Limits) -> Result<Formula> {
        self.eliminate_within(options, &Context::new(limits))
    }

    /// [`Formula::eliminate`] inside a larger call.
    pub(crate) fn eliminate_within(&self, options: &Elimination, cx: &Context) -> Result<Formula> {
        let mut graph = Graph::new();
        let f = graph.import(self, cx)?;
        let mut care = Ref::TRUE;
        if let Some(assumption) = &options.assumption {
            self.ring().require_same(assumption.ring())?;
            care = graph.import(assumption, cx)?;
        }
        let f = graph.simplify(f, cx)?;
        let f = graph.decide_sentences(f, cx)?;
        let answer =
            if options.indexed_roots { graph.cylindrical(f, care, cx)? } else { graph.eliminate(f, care, cx)? };
        graph.export(answer, self.ring(), cx)
    }
}

/// The reductions and the ranks of the orders that take part in the race.
const STRATEGIES: [(Effort, usize); 9] = {
    use Effort::*;
    [(Solve, 0), (Solve, 1), (Solve, 2), (Solve, 3), (Branch, 0), (Branch, 2), (Scope, 0), (Scope, 2), (Scope, 3)]
};

impl Graph {
    /// A formula in signs that agrees with the simplified `f` where `care` holds.
    pub fn eliminate(&mut self, f: Ref, care: Ref, cx: &Context) -> Result<Ref> {
        cx.descend()?;
        if f.plain() == Ref::TRUE {
            return Ok(f);
        }
        let mut parts = self.components(&self.conjuncts(f.plain()), self.free(f), cx)?;
        if parts.len() > 1 {
            for part in &mut parts {
                *part = self.eliminate(*part, care, cx)?;
            }
            return Ok(self.and(parts, cx)?.negated_if(f.is_negated()));
        }
        let (description, known) = self.race_to_describe(f, care, false, cx)?;
        let mut answers: Vec<Ref> = known.into_iter().collect();
        if let Some(description) = description {
            let back = description.placement.inverse();
            let work = known.map_or(usize::MAX, |known| patience(self.summary(known).atoms).saturating_mul(8));
            let solve = |cx: &Context| Solution::new(self, description, cx)?.formula(cx);
            if let Some(learned) = cx.within(work, solve)? {
                answers.insert(0, self.arrange(learned, &back, &[], cx)?);
            }
        }
        Ok(answers.into_iter().min_by_key(|&answer| self.summary(answer).atoms).unwrap_or(f))
    }

    /// A formula in indexed roots, cylindrical in the ring's order, that agrees with `f` where `care` holds.
    pub fn cylindrical(&mut self, f: Ref, care: Ref, cx: &Context) -> Result<Ref> {
        let Some(description) = self.race_to_describe(f, care, true, cx)?.0 else { return Ok(f) };
        self.arrange(description.formula, &description.placement.inverse(), &[], cx)
    }

    /// A description, and the shortest formula in signs that substitution alone gave. There is at least one of them,
    /// and always a description if it is to be `cylindrical` in the ring's order.
    fn race_to_describe(
        &mut self,
        f: Ref,
        care: Ref,
        cylindrical: bool,
        cx: &Context,
    ) -> Result<(Option<Description>, Option<Ref>)> {
        let (mut reductions, mut known) = ([None; 3], None::<Ref>);
        // The first strategy to come up with each problem keeps it.
        let mut problems: Vec<(Ref, (Effort, usize))> = Vec::new();
        let run = |strategy @ (effort, rank): (Effort, usize), budget, cx: &Context| {
            if known.is_some_and(|known| budget > patience(self.summary(known).atoms)) {
                return Ok(Turn::Won(None));
            }
            let reduced = match reductions[effort as usize] {
                Some(reduced) => reduced,
                None => *reductions[effort as usize].insert(self.reduce(f, effort, cx)?),
            };
            let summary = self.summary(reduced);
            let in_signs = summary.bound.is_empty() && summary.rooted.is_empty() && !cylindrical;
            if in_signs && known.is_none_or(|known| self.summary(known).atoms > summary.atoms) {
                known = Some(reduced);
            }
            let whole = self.and([reduced, care], cx)?;
            let free = self.free(whole) | self.free(care);
            let mut orders = self.orders(whole, cx)?;
            let mut order = orders.swap_remove(rank.min(orders.len() - 1));
            order.extend(
                (&free | &self.summary(care).bound)
                    .iter()
                    .filter(|variable| !order.contains(variable))
                    .collect::<Vec<_>>(),
            );
            let ring_order: Vec<usize> = free.iter().collect();
            let placement = Placement::new().with(free, if cylindrical { &ring_order } else { &order })?;
            let source = self.arrange(whole, &placement, &order, cx)?;
            match problems.iter().find(|(problem, _)| *problem == source) {
                Some((_, owner)) if *owner != strategy => return Ok(Turn::Withdrawn),
                Some(_) => {}
                None => problems.push((source, strategy)),
            }
            let care = self.arrange(care, &placement, &order, cx)?;
            let mut search = Search::new(self, &Sample::default(), cx)?;
            let formula = search.describe(source)?;
            Ok(Turn::Won(Some(Description { placement, formula, care, source, leaves: search.leaves })))
        };
        Ok((race(&STRATEGIES, STRATEGIES.len(), run, cx)?, known))
    }
}
