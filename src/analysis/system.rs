//! Systems of equations, which the tree and Gröbner bases solve far better than the resultants of a covering.

use crate::complex::Tree;
use crate::control::{Context, Result};
use crate::ideal::Splitter;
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

/// The equations among the conjuncts of `f`, and the conjunction of the others.
pub(super) fn equations(graph: &mut Graph, f: Ref, cx: &Context) -> Result<(Vec<Poly>, Ref)> {
    let (mut equations, mut others) = (Vec::new(), Vec::new());
    for conjunct in graph.conjuncts(f) {
        let equation = |f: Ref| graph.literal(f).filter(|&(_, signs)| signs == Signs::ZERO);
        // An equation that has factors is a disjunction.
        match graph.disjuncts(conjunct).into_iter().map(equation).collect::<Option<Vec<_>>>() {
            Some(factors) => {
                equations.push(factors.iter().try_fold(Poly::ONE, |all, &(p, _)| all.mul(&graph.table[p], cx))?)
            }
            None => others.push(conjunct),
        }
    }
    Ok((equations, graph.and(others, cx)?))
}

/// The points of `R^depth` where the arranged `f` holds, if its equations leave finitely many.
pub(super) fn points(graph: &mut Graph, f: Ref, depth: usize, cx: &Context) -> Result<Option<Vec<Sample>>> {
    let (equations, others) = equations(graph, f, cx)?;
    if equations.len() < depth || depth < 2 {
        return Ok(None);
    }
    let cells = cells(depth, equations.iter().map(|p| (p, Some(Relation::Eq))), cx)?;
    if cells.iter().any(|&(_, dimension)| dimension > 0) {
        return Ok(None);
    }
    let mut points = Vec::new();
    for (sample, _) in cells {
        if Search::new(graph, &sample, cx)?.evaluate(others)? == Some(true) {
            points.push(sample);
        }
    }
    Ok(Some(points))
}

/// The arranged `f` with triangular systems in the place of its equations, if it has several.
pub(super) fn triangular(graph: &mut Graph, f: Ref, cx: &Context) -> Result<Option<Ref>> {
    let (equations, others) = equations(graph, f, cx)?;
    if equations.len() < 2 {
        return Ok(None);
    }
    let mut cases = Vec::new();
    for system in Splitter::new(&equations, cx)?.run(cx)? {
        let zeros: Result<Vec<Ref>> = system.iter().map(|p| graph.constraint(p.clone(), Signs::ZERO, cx)).collect();
        cases.push(graph.and(zeros?, cx)?);
    }
    let parts = [graph.or(cases, cx)?, others];
    graph.and(parts, cx).map(Some)
}

/// What is done to an arranged formula before it is searched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preparation {
    Nothing,
    /// See [`points`].
    Points,
    /// See [`triangular`].
    Triangular,
}
