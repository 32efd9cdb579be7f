//! Coverings whose pieces carry more than a truth value.

use std::ops::ControlFlow;

use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Ref, Variables};
use crate::logic::search::{Covering, Piece, Reason, Search};
use crate::poly::Ring;

/// The variable orders that take part in a race.
pub(super) const RANKS: usize = 4;

/// Covers the line above the search's sample, and lists the pieces from the left.
///
/// `above` finds the value at each sample. `review` may widen its piece, or break off, and then that is the only one.
pub(super) fn cover<T>(
    search: &mut Search,
    mut above: impl FnMut(&mut Search) -> Result<(T, Reason)>,
    review: impl Fn(&mut Piece<T>) -> ControlFlow<()>,
) -> Result<Vec<Piece<T>>> {
    search.cx.descend()?;
    let mut covering = Covering::new(search.sample(), search.cx)?;
    while let Some((gap, coordinate, section)) = covering.next_sample() {
        search.enter(&coordinate, section.as_ref())?;
        let (value, reason) = above(search)?;
        let mut piece = search.piece(value, reason, section)?;
        search.pop();
        if review(&mut piece).is_break() {
            return Ok(vec![piece]);
        }
        covering.insert(gap, piece, search.sample(), search.cx)?;
    }
    covering.into_minimal(search.sample(), search.cx)
}

/// The order of this rank for the variables of `f`, with those that it lacks of `variables` at the end.
pub(super) fn order(
    graph: &Graph,
    f: Ref,
    variables: &Variables,
    rank: usize,
    cx: &Context,
) -> Result<Option<Vec<usize>>> {
    Ok(graph.orders(f, cx)?.into_iter().nth(rank).map(|mut order| {
        order.extend((variables - Variables::from_iter(order.iter().copied())).iter());
        order
    }))
}

/// The levels of the variables at these positions in the ring.
pub(super) fn levels(ring: &Ring, positions: &[usize]) -> Result<Variables> {
    match positions.iter().find(|&&position| position >= ring.len()) {
        Some(position) => Err(Error::invalid(format!("the ring has no variable at position {position}"))),
        None => Ok(positions.iter().map(|position| position + 1).collect()),
    }
}
