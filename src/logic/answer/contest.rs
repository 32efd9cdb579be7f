//! The race to eliminate the quantifiers of one formula: substitution, and searches in several reductions and orders.

use super::description::Description;
use super::solution::Solution;
use crate::control::{Context, Error, ErrorKind, Result};
use crate::logic::formula::graph::Pass;
use crate::logic::formula::{Graph, Ref};
use crate::logic::prepare::{Algebra, Effort, MAX_NARROW, Placement};
use crate::logic::search::{Search, Turn, race};
use crate::poly::MAX_DEPTH;
use crate::real::Sample;

/// The work for shortening an answer: so much for each atom, between these ends. The parts of an answer share it.
const PATIENCE_PER_ATOM: usize = 40_000_000;
const PATIENCE: [usize; 2] = [250_000_000, 800_000_000];
/// Among more parts than this, none is shortened.
pub(super) const MAX_SHORTENED_PARTS: usize = 256;
/// The budget from which the contestants take part that are of no use on a small problem.
const LATE_BUDGET: usize = 4_000_000;
/// An answer by substitution lends its polynomials to the shorter one, if it has at most this many.
const MAX_LENT: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Strategy {
    /// Substitution alone.
    Substitute,
    /// A search after this reduction, in the order of this rank.
    Search(Effort, usize),
    /// A search after a rewriting, if that changes anything.
    After(Rewriting),
    /// Each quantifier that substitution leaves is eliminated by itself, the innermost first.
    Pieces,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rewriting {
    Basis(Algebra),
    ImpliedEquations,
    Corners,
}

impl Rewriting {
    /// `f` rewritten and reduced, unless there is nothing to rewrite.
    fn apply(self, graph: &mut Graph, mut f: Ref, cx: &Context) -> Result<Option<Ref>> {
        let rewritten = match self {
            Rewriting::Basis(algebra) => {
                graph.remembering(Pass::Algebra(algebra as u8), f, |graph| graph.by_algebra(f, algebra, cx))?
            }
            Rewriting::ImpliedEquations => {
                graph.remembering(Pass::ImpliedEquations, f, |graph| graph.by_implied_equations(f, cx))?
            }
            Rewriting::Corners => {
                f = graph.reduce_and_decide(f, Effort::Equations, cx)?;
                graph.by_corners(f, cx)?
            }
        };
        let effort = if self == Rewriting::ImpliedEquations { Effort::Quadratic } else { Effort::Equations };
        (rewritten != f).then(|| graph.reduce_and_decide(rewritten, effort, cx)).transpose()
    }
}

/// Each with the fraction of a round's budget that it gets, by its denominator.
const STRATEGIES: [(Strategy, usize); 19] = {
    use {Effort::*, Rewriting::*, Strategy::*};
    [
        (Substitute, 1),
        (Search(Solve, 0), 2),
        (Search(Equations, 0), 2),
        (Search(Solve, 1), 4),
        (Search(Solve, 2), 4),
        (Search(Solve, 3), 4),
        (Search(Branch, 0), 4),
        (Search(Branch, 2), 8),
        (Search(Scope, 0), 8),
        (Search(Scope, 2), 8),
        (Search(Scope, 3), 8),
        (Search(Equations, 1), 4),
        (Search(Quadratic, 0), 2),
        (After(Basis(Algebra::Eliminant)), 4),
        (After(Basis(Algebra::Triangular)), 4),
        (After(Basis(Algebra::Minimal)), 4),
        (After(ImpliedEquations), 2),
        (After(Corners), 2),
        (Pieces, 2),
    ]
};

pub(super) struct Contest {
    f: Ref,
    /// Where the answer matters.
    care: Ref,
    /// Whether the description must be in the ring's order, and is all that counts.
    cylindrical: bool,
    /// Whether `f` is a piece already.
    pub is_piece: bool,
    /// The shortest formula in signs so far.
    known: Option<Ref>,
    /// The first strategy to come up with each problem keeps it.
    problems: Vec<(Ref, Strategy)>,
    /// The budget of the last round that was completed.
    spent: usize,
}

impl Contest {
    /// For a simplified `f`.
    pub fn new(f: Ref, care: Ref) -> Contest {
        Contest { f, care, cylindrical: false, is_piece: false, known: None, problems: Vec::new(), spent: 0 }
    }

    /// A formula in indexed roots that is cylindrical in the ring's order.
    pub fn cylindrical(mut self, graph: &mut Graph, cx: &Context) -> Result<Ref> {
        self.cylindrical = true;
        let Some(description) = self.race(graph, cx)? else { return Ok(self.f) };
        graph.arrange(description.formula, &description.placement.inverse(), &[], cx)
    }

    /// A formula in signs, for one of so many `parts` of an answer.
    pub fn in_signs(mut self, graph: &mut Graph, parts: usize, cx: &Context) -> Result<Ref> {
        let mut description = self.race(graph, cx)?;
        if description.is_none() {
            description = within(self.patience(graph, parts), |cx| self.race(graph, cx), cx)?.flatten();
        }
        let Some(description) = description else { return Ok(self.known.unwrap_or(self.f)) };
        let (placement, mut solution) = (description.placement.clone(), Solution::new(graph, description, cx)?);
        let mut fitted = None;
        if self.known.is_none() {
            // Signs may be far harder to find than the description was, so substitution stays in the race.
            let run = |strategy, budget, cx: &Context| match strategy {
                None => Ok(Turn::Won(Some(solution.formula(cx)?))),
                Some(_) if budget < LATE_BUDGET => Ok(Turn::Again),
                Some(strategy) => {
                    self.turn(solution.graph, strategy, budget, false, cx)?;
                    Ok(if self.known.is_some() { Turn::Won(None) } else { Turn::Withdrawn })
                }
            };
            fitted = race(&[None, Some(Strategy::Substitute), Some(Strategy::Pieces)], 1, run, cx)?;
        }
        if let (None, Some(known)) = (fitted, self.known) {
            let mut polys = solution.graph.polys(known, cx)?;
            polys.retain(|&p| (solution.graph.table.variables(p) - placement.placed()).is_empty());
            for &p in polys.iter().filter(|_| polys.len() <= MAX_LENT) {
                solution.offer(placement.apply(&solution.graph.table[p], cx)?, cx)?;
            }
            fitted = within(self.patience(solution.graph, parts), |cx| solution.formula(cx), cx)?;
        }
        let fitted = fitted.map(|f| graph.arrange(f, &placement.inverse(), &[], cx)).transpose()?;
        Ok(fitted.into_iter().chain(self.known).min_by_key(|&f| graph.summary(f).atoms).unwrap_or(self.f))
    }

    /// The work that is worth spending to shorten the known answer.
    fn patience(&self, graph: &Graph, parts: usize) -> usize {
        let Some(known) = self.known else { return usize::MAX };
        // A polynomial of odd degree in a variable takes every sign.
        let takes_all_signs = |p| graph.table[p].variables().iter().any(|(_, degree)| degree % 2 == 1);
        let is_shortest =
            known.plain() == Ref::TRUE || self.care == Ref::TRUE && graph[known].poly().is_some_and(takes_all_signs);
        if is_shortest || parts > MAX_SHORTENED_PARTS || graph.summary(known).width() > MAX_NARROW {
            return 0;
        }
        graph.summary(known).atoms.saturating_mul(PATIENCE_PER_ATOM).clamp(PATIENCE[0], PATIENCE[1]) / parts
    }

    /// A description, or `None` as soon as a first formula in signs is known.
    fn race(&mut self, graph: &mut Graph, cx: &Context) -> Result<Option<Description>> {
        let (was_known, spent) = (self.known.is_some(), self.spent);
        let run = |(strategy, fraction), budget: usize, cx: &Context| {
            self.spent = budget / 2;
            if budget <= spent {
                return Ok(Turn::Again);
            }
            let work = if fraction == 1 { usize::MAX } else { budget / fraction };
            Ok(cx.within(work, |cx| self.turn(graph, strategy, budget, was_known, cx))?.unwrap_or(Turn::Again))
        };
        race(&STRATEGIES, STRATEGIES.len(), run, cx)
    }

    fn turn(
        &mut self,
        graph: &mut Graph,
        strategy: Strategy,
        budget: usize,
        was_known: bool,
        cx: &Context,
    ) -> Result<Turn<Option<Description>>> {
        let f = self.f;
        let (reduced, rank) = match strategy {
            Strategy::Substitute | Strategy::Pieces if self.cylindrical || was_known => return Ok(Turn::Withdrawn),
            Strategy::Substitute => (graph.reduce_and_decide(f, Effort::Quadratic, cx)?, None),
            _ if graph.free(self.f).len() > MAX_DEPTH && strategy != Strategy::Pieces => {
                return Err(Error::too_large(format!(
                    "a quantifier that substitution does not remove has over {MAX_DEPTH} parameters"
                )));
            }
            Strategy::Search(Effort::Quadratic, _) | Strategy::After(_) | Strategy::Pieces if budget < LATE_BUDGET => {
                return Ok(Turn::Again);
            }
            Strategy::Search(effort, rank) => (graph.reduce_and_decide(f, effort, cx)?, Some(rank)),
            Strategy::After(rewriting) => match rewriting.apply(graph, f, cx)? {
                Some(reduced) => (reduced, Some(0)),
                None => return Ok(Turn::Withdrawn),
            },
            Strategy::Pieces => {
                let reduced = graph.reduce_and_decide(f, Effort::Quadratic, cx)?;
                if self.is_piece || !graph.has_smaller_pieces(reduced, cx)? {
                    return Ok(Turn::Withdrawn);
                }
                (graph.by_pieces(reduced, true, cx)?, None)
            }
        };
        let summary = graph.summary(reduced);
        if summary.is_in_signs() && !self.cylindrical {
            if self.known.is_none_or(|known| graph.summary(known).atoms > summary.atoms) {
                self.known = Some(reduced);
            }
            if !was_known {
                return Ok(Turn::Won(None));
            }
        }
        let Some(rank) = rank else { return Ok(Turn::Withdrawn) };
        Ok(self.describe(graph, reduced, strategy, rank, cx)?.map_or(Turn::Withdrawn, |found| Turn::Won(Some(found))))
    }

    /// `None` if another strategy has the same problem.
    fn describe(
        &mut self,
        graph: &mut Graph,
        f: Ref,
        strategy: Strategy,
        rank: usize,
        cx: &Context,
    ) -> Result<Option<Description>> {
        let whole = graph.and([f, self.care], cx)?;
        let free = graph.free(whole) | graph.free(self.care);
        let mut orders = graph.orders(whole, cx)?;
        let mut order = orders.swap_remove(rank.min(orders.len() - 1));
        let ordered = graph.free(whole) | &graph.summary(whole).bound;
        order.extend(((&free | &graph.summary(self.care).bound) - ordered).iter());
        let ring_order: Vec<usize> = free.iter().collect();
        let placement = Placement::new().with(free, if self.cylindrical { &ring_order } else { &order })?;
        let source = graph.arrange(whole, &placement, &order, cx)?;
        match self.problems.iter().find(|(problem, _)| *problem == source) {
            Some((_, owner)) if *owner != strategy => return Ok(None),
            Some(_) => {}
            None => self.problems.push((source, strategy)),
        }
        let care = graph.arrange(self.care, &placement, &order, cx)?;
        let mut search = Search::new(graph, &Sample::default(), cx)?;
        let formula = search.describe(source)?;
        Ok(Some(Description { placement, formula, care, source, leaves: search.leaves }))
    }
}

/// The result of an attempt that nothing depends on, unless it takes more than `work` or passes a fixed limit.
fn within<T>(work: usize, attempt: impl FnOnce(&Context) -> Result<T>, cx: &Context) -> Result<Option<T>> {
    match work {
        0 => Ok(None),
        _ => cx
            .within(work, attempt)
            .or_else(|error| if error.kind() == ErrorKind::TooLarge { Ok(None) } else { Err(error) }),
    }
}
