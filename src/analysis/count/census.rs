//! Counting by a covering, with the parameters lowest.
//!
//! Above a sample of them, the solutions are infinite as soon as a sector holds one, and otherwise those above the
//! sections add up. What keeps the pieces in order keeps the count.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::number::Count;
use crate::analysis::cover::{RANKS, cover, order};
use crate::analysis::system::{self, Preparation};
use crate::control::{Context, Result};
use crate::logic::answer::{Description, Solution};
use crate::logic::formula::{Graph, Node, Ref, Signs, Variables};
use crate::logic::prepare::Placement;
use crate::logic::search::{Piece, Reason, Search, Turn, race};
use crate::poly::Poly;
use crate::real::Sample;

/// The counts over the space of the parameters.
pub(super) struct Census {
    /// The levels of the parameters in what follows.
    placement: Placement,
    /// The formula that was searched.
    source: Ref,
    /// A cylindrical formula, whose leaves are the `marks`.
    formula: Ref,
    /// For each count, an atom that stands for it, in a variable above all others.
    marks: BTreeMap<Count, Ref>,
    leaves: Vec<(Sample, Count)>,
}

impl Census {
    pub fn race(graph: &mut Graph, f: Ref, unknowns: &Variables, cx: &Context) -> Result<Census> {
        let parameters = graph.free(f) - unknowns;
        let mut triangular = None;
        let run = |(rank, preparation), _, cx: &Context| {
            let Some(order) = order(graph, f, unknowns, rank, cx)? else { return Ok(Turn::Withdrawn) };
            let placement = Placement::new().with(parameters.clone(), &order)?;
            let all = placement.with(unknowns.clone(), &order)?;
            let mut source = graph.arrange(f, &all, &order, cx)?;
            if preparation == Preparation::Triangular {
                triangular =
                    triangular.map_or_else(|| system::triangular(graph, source, cx), |known| Ok(Some(known)))?;
                let Some(triangular) = triangular else { return Ok(Turn::Withdrawn) };
                source = triangular;
            }
            let mut census =
                Census { placement, source, formula: Ref::TRUE, marks: BTreeMap::new(), leaves: Vec::new() };
            if preparation == Preparation::Points {
                let Some(points) = system::points(graph, source, all.depth, cx)? else { return Ok(Turn::Withdrawn) };
                census.marks.insert(Count::Finite(points.len()), Ref::TRUE);
            } else {
                census.formula = census.take(&mut Search::new(graph, &Sample::default(), cx)?, all.depth)?.0;
            }
            Ok(Turn::Won(census))
        };
        let mut contestants = Vec::from_iter(parameters.is_empty().then_some((0, Preparation::Points)));
        contestants.extend((0..RANKS).map(|rank| (rank, Preparation::Nothing)).chain([(0, Preparation::Triangular)]));
        race(&contestants, contestants.len(), run, cx)
    }

    /// The formula for the counts above a sample of some of the parameters. The unknowns end at level `depth`.
    fn take(&mut self, search: &mut Search, depth: usize) -> Result<(Ref, Reason)> {
        let cx = search.cx;
        if search.level() == self.placement.depth || search.evaluate(self.source)?.is_some() {
            let (count, reason) = match search.evaluate(self.source)? {
                Some(true) if depth == self.placement.depth => (Count::Finite(1), search.explain(self.source)?),
                _ => solutions(search, self.source, depth)?,
            };
            cx.room_for(300 * self.leaves.len())?;
            self.leaves.push((search.sample().clone(), count));
            if !self.marks.contains_key(&count) {
                let value = Poly::vanishing_at(depth + 1, &self.marks.len().into());
                self.marks.insert(count, search.graph.constraint(value, Signs::ZERO, cx)?);
            }
            return Ok((self.marks[&count], reason));
        }
        let pieces = cover(search, |search| self.take(search, depth), |_| ControlFlow::Continue(()))?;
        let closed = pieces.iter().all(|piece| piece.closed && piece.value == pieces[0].value);
        let formula = search.graph.stack(&pieces, search.level() + 1, cx)?;
        Ok((formula, Reason { polys: search.project(&pieces)?, closed }))
    }

    /// For each count, a formula in signs, in the parameters' own levels.
    pub fn in_signs(&self, graph: &mut Graph, cx: &Context) -> Result<Vec<(Count, Ref)>> {
        let mut cases: Vec<(Count, Ref)> = Vec::new();
        for (&count, &mark) in &self.marks {
            let case = match cases[..] {
                [] if self.marks.len() == 1 => Ref::TRUE,
                [(_, other)] if self.marks.len() == 2 => !other,
                _ => {
                    let is_mark = |f: Ref| self.marks.values().any(|&mark| mark == f);
                    let decide = |_: &mut Graph, f: Ref| Ok(if is_mark(f) { (f == mark).into() } else { f });
                    let formula =
                        graph.rewrite(self.formula, |graph, f| matches!(graph[f], Node::And(_)), decide, cx)?;
                    let leaves = self.leaves.iter().map(|(sample, own)| (sample.clone(), *own == count)).collect();
                    let (placement, source) = (self.placement.clone(), self.source);
                    let description = Description { placement, formula, care: Ref::TRUE, source, leaves };
                    let in_signs = Solution::new(graph, description, cx)?.formula(cx)?;
                    graph.arrange(in_signs, &self.placement.inverse(), &[], cx)?
                }
            };
            cases.push((count, case));
        }
        Ok(cases)
    }
}

/// The number of points of `R^depth` above the search's sample at which `f` holds.
fn solutions(search: &mut Search, f: Ref, depth: usize) -> Result<(Count, Reason)> {
    if let Some(truth) = search.evaluate(f)? {
        let reason = search.explain(f)?;
        let count = if search.level() == depth { Count::Finite(1) } else { Count::Infinite };
        return Ok(if truth { (count, Reason { closed: false, ..reason }) } else { (Count::NONE, reason) });
    }
    let review = |piece: &mut Piece<Count>| {
        if piece.value != Count::NONE && !piece.section {
            piece.value = Count::Infinite;
        }
        if piece.value == Count::Infinite { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let pieces = cover(search, |search| solutions(search, f, depth), review)?;
    let count = pieces.iter().fold(Count::NONE, |sum, piece| sum.plus(piece.value));
    Ok((count, Reason { polys: search.project(&pieces)?, closed: pieces.iter().all(|piece| piece.closed) }))
}
