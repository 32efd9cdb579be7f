//! Several ways to one answer, taking turns under growing budgets.
//!
//! A variable order can change the cost by orders of magnitude, and nobody can tell which is best. Budgets are
//! counted in work, never in time, so the winner is the same on every run.

use crate::control::{Context, Error, ErrorKind, Result};

/// The work that each contestant gets in the first round. It doubles with each round.
const FIRST_BUDGET: usize = 1_000_000;

/// How one turn ended.
pub(crate) enum Turn<T> {
    Won(T),
    /// It may do better with more work.
    Again,
    /// It has nothing to offer that another does not.
    Withdrawn,
}

/// The first answer that `run(contestant, budget, cx)` gives. `run` should keep what it computes for its next turn.
///
/// A contestant that passes a fixed limit drops out. If the first `complete` ones, which always answer given
/// enough work, have all dropped out, the error is returned.
pub(crate) fn race<C: Copy, T>(
    contestants: &[C],
    complete: usize,
    mut run: impl FnMut(C, usize, &Context) -> Result<Turn<T>>,
    cx: &Context,
) -> Result<T> {
    let mut running: Vec<usize> = (0..contestants.len()).collect();
    let (mut budget, mut failure) = (FIRST_BUDGET, None);
    while running.first().is_some_and(|&first| first < complete) {
        for i in std::mem::take(&mut running) {
            match cx.within(budget, |cx| run(contestants[i], budget, cx)) {
                Ok(Some(Turn::Won(answer))) => return Ok(answer),
                Ok(Some(Turn::Again) | None) => running.push(i),
                Ok(Some(Turn::Withdrawn)) => {}
                Err(error) if error.kind() == ErrorKind::TooLarge => failure = Some(error),
                Err(error) => return Err(error),
            }
        }
        budget = budget.saturating_mul(2);
    }
    Err(failure.unwrap_or_else(|| Error::internal("no strategy is left")))
}
