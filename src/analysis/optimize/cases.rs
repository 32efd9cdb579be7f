//! Boolean structure: a set is a union of conjunctions, of which only those that may improve are visited.

use std::collections::{HashMap, HashSet};

use super::program::{Infimum, Program};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Node, Ref, Signs};
use crate::logic::search::Model;

/// The work for finding a case with a better point. It doubles with each case, and past it any new case will do.
const FIRST_WORK: usize = 4_000_000;
/// An irrational record is rounded up to this many digits, to keep it out of the search.
const RECORD_DIGITS: usize = 6;

/// `f` without the existential quantifiers that no universal one encloses. Their variables get levels above `top`.
pub(super) fn opened(graph: &mut Graph, mut f: Ref, top: usize, cx: &Context) -> Result<Ref> {
    let mut top = top.max(graph.summary(f).bound.iter().last().unwrap_or(0));
    loop {
        let has_quantifier = |f: Ref| matches!(graph[f], Node::And(_)) && !graph.summary(f).bound.is_empty();
        let mut images: HashMap<Ref, Ref> = HashMap::new();
        for part in graph.parts(f, has_quantifier, cx)? {
            let image = match graph[part].clone() {
                _ if graph.summary(part).bound.is_empty() => part,
                Node::And(operands) => {
                    let negated = part.is_negated();
                    let operands = operands.iter().map(|own| images[&own.negated_if(negated)].negated_if(negated));
                    graph.and(operands, cx)?.negated_if(negated)
                }
                Node::Exists(bound, body) if !part.is_negated() => bound.iter().try_fold(body, |body, level| {
                    top += 1;
                    graph.moved(body, level, top, cx)
                })?,
                _ => part,
            };
            images.insert(part, image);
        }
        if images[&f] == f {
            return graph.simplify(f, cx);
        }
        f = images[&f];
    }
}

/// Whether a disjunction is among the conjuncts.
pub(super) fn has_cases(graph: &Graph, f: Ref) -> bool {
    graph.conjuncts(f).into_iter().any(|conjunct| matches!(graph[conjunct], Node::And(_)))
}

/// The least of the infima that `minimize` finds on conjunctions, each around a point better than all before.
pub(super) fn descend(
    graph: &mut Graph,
    program: &Program,
    minimize: fn(&mut Graph, &Program, &Context) -> Result<Infimum>,
    cx: &Context,
) -> Result<Infimum> {
    let (mut rest, mut best, mut work) = (program.clone(), Infimum::Infeasible, FIRST_WORK);
    loop {
        let better = match &best {
            Infimum::Unbounded => return Ok(best),
            Infimum::Infeasible => None,
            Infimum::Finite(value, point) => {
                let record = value.coordinate().to_digits(RECORD_DIGITS, cx)?.1;
                let signs = if point.is_some() { Signs::NEGATIVE } else { !Signs::POSITIVE };
                cx.within(work, |cx| {
                    let better = rest.against(graph, signs, &record, cx)?;
                    program.point(graph, better, cx)
                })?
            }
        };
        let Some(point) = better.map_or_else(|| program.point(graph, rest.set, cx), Ok)? else { return Ok(best) };
        let case = implicant(graph, program.set, &point, cx)?;
        let set = graph.simplify(case, cx)?;
        best = best.least(minimize(graph, &Program { set, ..program.clone() }, cx)?, cx)?;
        rest.set = graph.and([rest.set, !case], cx)?;
        work = work.saturating_mul(2);
    }
}

/// A conjunction of parts of `f` that implies it, and holds at a point where `f` does.
fn implicant(graph: &mut Graph, f: Ref, point: &Model, cx: &Context) -> Result<Ref> {
    let mut holds: HashMap<Ref, bool> = HashMap::new();
    let operands =
        |graph: &Graph, f: Ref| Vec::from_iter(graph[f].operands().iter().map(|g| g.negated_if(f.is_negated())));
    for part in graph.parts(f, |part| matches!(graph[part], Node::And(_)), cx)? {
        let truth = match (&graph[part], graph.literal(part)) {
            (Node::And(_), _) if part.is_negated() => operands(graph, part).iter().any(|operand| holds[operand]),
            (Node::And(_), _) => operands(graph, part).iter().all(|operand| holds[operand]),
            (_, Some((p, signs))) => signs.contains(point.sign(&graph.table[p], cx)?),
            _ => graph.holds_at(part, point, cx)?,
        };
        holds.insert(part, truth);
    }
    let (mut pending, mut seen, mut leaves) = (vec![f], HashSet::new(), Vec::new());
    while let Some(part) = pending.pop() {
        if matches!(graph[part], Node::And(_)) {
            let true_ones = operands(graph, part).into_iter().filter(|operand| holds[operand]);
            let needed = true_ones.take(if part.is_negated() { 1 } else { usize::MAX });
            pending.extend(needed.filter(|&operand| seen.insert(operand)));
        } else {
            leaves.push(part);
        }
    }
    graph.and(leaves, cx)
}
