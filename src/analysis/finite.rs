//! The real solutions of a system, from the tree, which is at its best on equations.

use crate::complex::Tree;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref, Signs};
use crate::logic::search::Search;
use crate::poly::{Poly, Polynomial, Relation, Ring};
use crate::real::Sample;

/// A sample and the dimension of each cell of `R^depth` on which the constraints hold.
///
/// The cells are connected, and the polynomials keep their signs on each.
pub(super) fn cells<'a>(
    depth: usize,
    inputs: impl IntoIterator<Item = (&'a Poly, Option<Relation>)>,
    cx: &Context,
) -> Result<Vec<(Sample, usize)>> {
    let ring = Ring::new((0..depth).map(|level| format!("x{level}")))?;
    let mut tree = Tree::new(&ring);
    let inputs = inputs.into_iter().map(|(p, relation)| (Polynomial::from_poly(&ring, p.clone()), relation));
    tree.intersect_all(&Vec::from_iter(inputs), cx)?;
    // The iterator would lift in a context of its own, which no race could stop.
    tree.cells(cx.limits()).with_lifter(|lifter| {
        let (mut pending, mut cells) = (Vec::from_iter(lifter.origin(cx)?), Vec::new());
        while let Some(cell) = pending.pop() {
            cx.room_for(300 * (pending.len() + cells.len()))?;
            match cell.level < depth {
                true => pending.extend(lifter.stack(&cell, cx)?.into_iter().rev()),
                false => cells.push((cell.coordinates().into_iter().cloned().collect(), cell.dimension)),
            }
        }
        Ok(cells)
    })
}

/// The points of `R^depth` where the arranged `f` holds, if the equations among its conjuncts leave finitely many.
pub(super) fn points(graph: &mut Graph, f: Ref, depth: usize, cx: &Context) -> Result<Option<Vec<Sample>>> {
    let literals = graph.conjuncts(f).into_iter().filter_map(|conjunct| graph.literal(conjunct));
    let equations: Vec<&Poly> =
        literals.filter(|&(_, signs)| signs == Signs::ZERO).map(|(p, _)| &graph.table[p]).collect();
    if equations.len() < depth || depth < 2 {
        return Ok(None);
    }
    let cells = cells(depth, equations.into_iter().map(|p| (p, Some(Relation::Eq))), cx)?;
    if cells.iter().any(|&(_, dimension)| dimension > 0) {
        return Ok(None);
    }
    // The equations are known to hold, and would be the dearest to test.
    let mut others = graph.conjuncts(f);
    others.retain(|&conjunct| !matches!(graph.literal(conjunct), Some((_, Signs::ZERO))));
    let (others, mut points) = (graph.and(others, cx)?, Vec::new());
    for (sample, _) in cells {
        if Search::new(graph, &sample, cx)?.evaluate(others)? == Some(true) {
            points.push(sample);
        }
    }
    Ok(Some(points))
}
