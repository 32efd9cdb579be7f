//! Several ways to one answer, taking turns under growing budgets.
//!
//! A variable order can change the cost by orders of magnitude, and nobody can tell which is best. Budgets are
//! counted in work, never in time, so the winner is the same on every run.

use std::sync::Mutex;

use crate::control::{Context, Error, ErrorKind, Result, lock};

/// The work that each contestant gets in the first round. It doubles with each round.
const FIRST_BUDGET: usize = 1_000_000;
/// From this budget on, a round is worth the start of threads.
const THREADED_BUDGET: usize = 8 * FIRST_BUDGET;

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
    let mut field = Field::new(0..contestants.len());
    for budget in budgets() {
        if field.running.first().is_none_or(|&first| first >= complete) {
            break;
        }
        if let Some(answer) = field.round(|_| budget, |i, budget, cx| run(contestants[i], budget, cx), cx)? {
            return Ok(answer);
        }
    }
    Err(field.failure.unwrap_or_else(no_strategy))
}

fn budgets() -> impl Iterator<Item = usize> {
    std::iter::successors(Some(FIRST_BUDGET), |budget| Some(budget.saturating_mul(2)))
}

fn no_strategy() -> Error {
    Error::internal("no strategy is left")
}

/// The contestants that are still in, and why the last one that passed a fixed limit is not.
struct Field {
    running: Vec<usize>,
    failure: Option<Error>,
}

impl Field {
    fn new(contestants: impl IntoIterator<Item = usize>) -> Field {
        Field { running: contestants.into_iter().collect(), failure: None }
    }

    /// A turn for each, with its own budget, until one wins.
    fn round<T>(
        &mut self,
        budget: impl Fn(usize) -> usize,
        mut run: impl FnMut(usize, usize, &Context) -> Result<Turn<T>>,
        cx: &Context,
    ) -> Result<Option<T>> {
        for contestant in std::mem::take(&mut self.running) {
            let budget = budget(contestant);
            match cx.within(budget, |cx| run(contestant, budget, cx)) {
                Ok(Some(Turn::Won(answer))) => return Ok(Some(answer)),
                Ok(Some(Turn::Again) | None) => self.running.push(contestant),
                Ok(Some(Turn::Withdrawn)) => {}
                Err(error) if error.kind() == ErrorKind::TooLarge => self.failure = Some(error),
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }
}

/// A contestant in a [`Lane`].
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// Its part of each round's budget, in sixteenths.
    pub share: usize,
    /// Whether it is worth waiting for when all others have dropped out.
    pub complete: bool,
}

type Runner<'a, T> = Box<dyn FnMut(usize, usize, &Context) -> Result<Turn<T>> + Send + 'a>;

/// Contestants that share what they compute, and so take turns on one thread.
pub(crate) struct Lane<'a, T> {
    entries: Vec<Entry>,
    field: Field,
    run: Runner<'a, T>,
}

impl<'a, T> Lane<'a, T> {
    /// `run` is given the number of a contestant and its budget.
    pub fn new(entries: Vec<Entry>, run: impl FnMut(usize, usize, &Context) -> Result<Turn<T>> + Send + 'a) -> Self {
        Lane { field: Field::new((0..entries.len()).filter(|&i| entries[i].share > 0)), entries, run: Box::new(run) }
    }

    fn round(&mut self, budget: usize, cx: &Context) -> Result<Option<T>> {
        self.field.round(|i| (budget / 16).saturating_mul(self.entries[i].share), &mut self.run, cx)
    }

    fn is_awaited(&self) -> bool {
        self.field.running.iter().any(|&i| self.entries[i].complete)
    }
}

/// The end of a race between lanes.
pub(crate) struct Finish<T> {
    pub answer: T,
    /// The lanes from this one on may have been stopped at any point, which differs from run to run.
    pub first_stopped: usize,
}

/// Like [`race`], with the lanes on as many threads as are allowed. The first lane that wins in a round is the winner,
/// whichever thread gets there first.
pub(crate) fn race_lanes<T: Send>(lanes: Vec<Lane<T>>, cx: &Context) -> Result<Finish<T>> {
    let lanes: Vec<_> = lanes.into_iter().map(Mutex::new).collect();
    for budget in budgets() {
        if !lanes.iter().any(|lane| lock(lane).is_awaited()) {
            break;
        }
        // Each lane's answer, once it has had its turn.
        let results: Mutex<Vec<Option<Option<T>>>> = Mutex::new(lanes.iter().map(|_| None).collect());
        let winner = |results: &[Option<Option<T>>]| {
            results.iter().position(|result| !matches!(result, Some(None))).filter(|&i| results[i].is_some())
        };
        let turn = |i: usize, cx: &Context| {
            let answer = lock(&lanes[i]).round(budget, cx)?;
            let mut results = lock(&results);
            results[i] = Some(answer);
            // An error is what stops the other threads.
            winner(&results).map_or(Ok(()), |_| Err(Error::internal("the race is over")))
        };
        let threaded = budget >= THREADED_BUDGET;
        let outcome = match threaded {
            true => cx.map(lanes.len(), turn).map(drop),
            false => (0..lanes.len()).try_for_each(|i| turn(i, cx)),
        };
        let mut results = lock(&results);
        if let Some((i, Some(answer))) = winner(&results).map(|i| (i, results[i].take().flatten())) {
            return Ok(Finish { answer, first_stopped: if threaded { i + 1 } else { lanes.len() } });
        }
        outcome?;
    }
    Err(lanes.iter().find_map(|lane| lock(lane).field.failure.take()).unwrap_or_else(no_strategy))
}
