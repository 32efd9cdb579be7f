//! Counts and invariants of a decomposition. Every cell is built and signed, but none is kept.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use super::Cells;
use super::cell::Layer;
use super::lifter::Lifter;
use super::signs::SignVector;
use crate::arith::Sign;
use crate::complex::{Tree, Vertex};
use crate::control::{Context, Error, Limits, Result, Stage, lock};

/// The bases to aim for, for each thread, so that the threads finish together.
const BASES: usize = 256;
/// The cells that a thread counts before it tells the others.
const BATCH: u64 = 256;

/// The number of cells, and the sign vectors that occur on them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    conditions: Vec<SignCondition>,
}

/// The set on which the inputs have given signs.
///
/// Its dimension and Euler characteristic depend neither on the decomposition nor on the order of the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignCondition {
    signs: Vec<Option<Sign>>,
    totals: Totals,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Totals {
    cells: u64,
    dimension: usize,
    euler: i64,
}

impl Summary {
    /// The number of cells.
    pub fn cell_count(&self) -> u64 {
        self.conditions.iter().map(SignCondition::cell_count).sum()
    }

    /// The sign vectors that occur, in lexicographic order.
    pub fn sign_conditions(&self) -> &[SignCondition] {
        &self.conditions
    }

    /// The summary of two disjoint sets of cells together, such as two [parts](Cells::set_part).
    pub fn merge(&self, other: &Summary) -> Result<Summary> {
        let mut table = BTreeMap::<_, Totals>::new();
        for SignCondition { signs, totals } in self.conditions.iter().chain(&other.conditions) {
            if table.first_key_value().is_some_and(|(first, _): (&Vec<_>, _)| first.len() != signs.len()) {
                return Err(Error::invalid("the summaries are about different inputs"));
            }
            table.entry(signs.clone()).or_default().add(*totals);
        }
        Ok(Summary { conditions: table.into_iter().map(|(signs, totals)| SignCondition { signs, totals }).collect() })
    }
}

impl SignCondition {
    /// The sign of each input; `None` where the tree leaves it undecided.
    pub fn signs(&self) -> &[Option<Sign>] {
        &self.signs
    }

    /// The number of cells with these signs.
    pub fn cell_count(&self) -> u64 {
        self.totals.cells
    }

    /// The greatest dimension of those cells.
    pub fn dimension(&self) -> usize {
        self.totals.dimension
    }

    /// The sum of `(-1)^dimension` over those cells.
    pub fn euler_characteristic(&self) -> i64 {
        self.totals.euler
    }
}

impl Tree {
    /// The [summary](Cells::summary) of all cells.
    pub fn summary(&self, limits: &Limits) -> Result<Summary> {
        self.cells(limits).summary()
    }
}

impl Cells {
    /// Counts the cells that are left, and leaves the iterator where it was.
    /// This is faster than iterating over them.
    pub fn summary(&mut self) -> Result<Summary> {
        let cx = self.begin()?;
        let levels = self.job.tree.ring().len();
        while cx.threads() > 1
            && self.queue.len() / BASES < cx.threads()
            && self.queue.front().is_some_and(|cell| cell.level + 1 < levels)
        {
            self.lift(self.queue.len(), &cx)?;
        }
        let (shared, tallies) = (Shared::default(), Mutex::new(Vec::<Tally>::new()));
        cx.map(self.queue.len(), |i, cx| {
            let mut tally = lock(&tallies).pop().unwrap_or_default();
            let result = self.with_lifter(|lifter| tally.count(lifter, &self.queue[i], &shared, cx));
            lock(&tallies).push(tally);
            result.inspect_err(|_| shared.failed.store(true, Relaxed))
        })?;
        let mut table = FxHashMap::<_, Totals>::default();
        for (signs, totals) in lock(&tallies).drain(..).flat_map(Tally::into_entries) {
            cx.tick(100)?;
            table.entry(signs).or_default().add(totals);
        }
        let inputs = self.job.tree.inputs.len();
        cx.room_for(table.len() * (inputs + 64))?;
        let mut conditions = Vec::with_capacity(table.len());
        for (signs, totals) in table {
            cx.tick(100 + inputs)?;
            conditions.push(SignCondition { signs: (0..inputs).map(|i| SignVector(&signs).get(i)).collect(), totals });
        }
        conditions.sort_unstable_by(|a, b| a.signs.cmp(&b.signs));
        Ok(Summary { conditions })
    }
}

impl Totals {
    #[inline]
    fn add(&mut self, other: Totals) {
        self.cells += other.cells;
        self.dimension = self.dimension.max(other.dimension);
        self.euler += other.euler;
    }
}

#[derive(Default)]
struct Shared {
    cells: AtomicU64,
    /// Some thread has an error, so the others may skip their work.
    failed: AtomicBool,
}

/// One thread's counts.
#[derive(Default)]
struct Tally {
    /// By sign vector. Those of one word have a quicker table of their own.
    short: FxHashMap<u64, Totals>,
    long: FxHashMap<Box<[u64]>, Totals>,
    unreported: u64,
}

impl Tally {
    fn count(&mut self, lifter: &mut Lifter, base: &Layer, shared: &Shared, cx: &Context) -> Result<()> {
        lifter.enter(base);
        if lifter.at_top() {
            return self.record(lifter.signs(), base.dimension, cx);
        }
        self.count_above(lifter, &base.vertex, base.dimension, shared, cx)
    }

    fn count_above(
        &mut self,
        lifter: &mut Lifter,
        vertex: &Vertex,
        dimension: usize,
        shared: &Shared,
        cx: &Context,
    ) -> Result<()> {
        if self.unreported >= BATCH {
            let cells = std::mem::take(&mut self.unreported);
            cx.report(Stage::Lifting, shared.cells.fetch_add(cells, Relaxed) + cells, None);
        }
        if shared.failed.load(Relaxed) {
            return Ok(());
        }
        cx.descend()?;
        lifter.each_cell(vertex, cx, |lifter, _, position, child| {
            let dimension = dimension + 1 - position % 2;
            match lifter.at_top() {
                true => self.record(lifter.signs(), dimension, cx),
                false => self.count_above(lifter, child, dimension, shared, cx),
            }
        })
    }

    #[inline]
    fn record(&mut self, signs: &[u64], dimension: usize, cx: &Context) -> Result<()> {
        let cell = Totals { cells: 1, dimension, euler: 1 - 2 * (dimension as i64 % 2) };
        self.unreported += 1;
        let known = if let [word] = signs { self.short.get_mut(word) } else { self.long.get_mut(signs) };
        if let Some(totals) = known {
            totals.add(cell);
            return Ok(());
        }
        match signs {
            [word] => self.short.insert(*word, cell),
            _ => self.long.insert(signs.into(), cell),
        };
        cx.retain(128 + 8 * signs.len())
    }

    fn into_entries(self) -> impl Iterator<Item = (Box<[u64]>, Totals)> {
        self.short.into_iter().map(|(word, totals)| ([word].into(), totals)).chain(self.long)
    }
}
