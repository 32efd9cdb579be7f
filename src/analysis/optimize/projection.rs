//! The complete method: with the objective's value as the lowest variable, the infimum is the end of a cell.
//!
//! The values that some feasible point stays below form an open ray. So a true cell covers all above it, a false one
//! its own ends and all below, and only the cells around the infimum are ever needed.

use std::ops::ControlFlow;

use super::program::{Infimum, Program};
use crate::analysis::cover::{cover, order};
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Ref, Signs, Variables};
use crate::logic::prepare::{Effort, Placement};
use crate::logic::search::{Piece, Search};
use crate::real::Sample;

/// The arranged formula in `x_1` for that ray, if there is an order of this rank.
pub(super) fn values(
    graph: &mut Graph,
    program: &Program,
    effort: Effort,
    rank: usize,
    cx: &Context,
) -> Result<Option<Ref>> {
    let level = program.spare_level(graph);
    let below = program.against_variable(graph, Signs::NEGATIVE, level, cx)?;
    let ray = graph.exists(program.variables(graph), below, cx)?;
    let (ray, value) = (graph.reduce(ray, effort, cx)?, Variables::single(level));
    let Some(order) = order(graph, ray, &value, rank, cx)? else { return Ok(None) };
    graph.arrange(ray, &Placement::new().with(value, &order)?, &order, cx).map(Some)
}

pub(super) fn minimize(graph: &mut Graph, program: &Program, values: Ref, cx: &Context) -> Result<Infimum> {
    let decide = |search: &mut Search| {
        let truth = search.evaluate(values)?.ok_or_else(|| Error::internal("a value was left undecided"))?;
        Ok((truth, search.explain(values)?))
    };
    let widen = |piece: &mut Piece<bool>| {
        piece.closed = piece.has_ends() || !piece.value;
        piece.section = false;
        piece.ends[usize::from(piece.value)] = None;
        ControlFlow::Continue(())
    };
    let pieces = cover(&mut Search::new(graph, &Sample::default(), cx)?, decide, widen)?;
    let Some(end) = &pieces[0].ends[1] else {
        return Ok(if pieces[0].value { Infimum::Unbounded } else { Infimum::Infeasible });
    };
    let value = Sample::default().extended(&end.value).algebraic(1, cx)?;
    let point = program.reaching(graph, !Signs::POSITIVE, &value, cx)?;
    Ok(Infimum::Finite(value, point))
}
