//! The lazy iterator over the cells.
//!
//! Its state is a queue of cells of any level, in order. The first is handed out if it has full level, and is
//! otherwise replaced by the stack above it, so memory follows the depth. A step that fails changes nothing.

use std::collections::{HashMap, VecDeque};
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::cell::{Cell, Layer};
use super::lifter::{Job, Lifter};
use super::part::Part;
use super::signs::SignVector;
use crate::complex::{Children, Tree};
use crate::control::{Context, Error, Limits, Result, Stage, lock};
use crate::poly::Polynomial;

/// With threads, one step looks this far down the queue,
const WINDOW: usize = 4096;
/// and lifts this many stacks a thread.
const BASES: usize = 64;

/// The seconds and cells of recent steps. Handing a cell to another thread costs about a microsecond, so threads
/// pay only while cells are dearer than that. The cells are the same either way.
#[derive(Default)]
struct Pace {
    seconds: f64,
    cells: f64,
}

impl Pace {
    fn record(&mut self, seconds: f64, cells: usize) {
        self.seconds = 0.95 * self.seconds + seconds;
        self.cells = 0.95 * self.cells + cells as f64;
    }

    fn is_slow(&self) -> bool {
        self.seconds > 2e-4 && self.seconds > 2e-6 * self.cells
    }
}

/// The cells of a tree as it was when the iterator was made, in the lexicographic order of their indices.
///
/// An error does not end it: the next call tries the same step again, so give it [new limits](Cells::set_limits)
/// or stop.
pub struct Cells {
    pub(crate) job: Job,
    limits: Limits,
    pub(crate) queue: VecDeque<Arc<Layer>>,
    started: bool,
    part: Option<Part>,
    done: u64,
    pace: Pace,
    /// The idle ones; each thread takes one.
    lifters: Mutex<Vec<Lifter>>,
}

impl Tree {
    /// MakeSemiAlgebraic: the real cells that satisfy the constraints. They are computed as they are asked for.
    pub fn cells(&self, limits: &Limits) -> Cells {
        let job = Job { tree: self.clone(), open_only: false, filter: None };
        Cells {
            job,
            limits: limits.clone(),
            queue: VecDeque::new(),
            started: false,
            part: None,
            done: 0,
            pace: Pace::default(),
            lifters: Mutex::default(),
        }
    }

    /// Like [`Tree::cells`], for the cells of full dimension alone. Their samples are rational.
    pub fn open_cells(&self, limits: &Limits) -> Cells {
        let mut cells = self.cells(limits);
        cells.job.open_only = true;
        cells
    }
}

impl Cells {
    /// Replaces the limits for the steps to come.
    pub fn set_limits(&mut self, limits: &Limits) {
        self.limits = limits.clone();
    }

    /// The polynomials whose signs the cells give, in the order of [`Cell::signs`].
    pub fn inputs(&self) -> Vec<Polynomial> {
        self.job.tree.inputs.iter().map(|input| input.polynomial.clone()).collect()
    }

    /// A hash of the tree's shape and degrees, for one release. Parts whose fingerprints differ may not fit together.
    pub fn fingerprint(&self) -> u64 {
        // The recursion is as deep as the tree, which has at most 256 levels.
        fn shape(stack: &Children, known: &mut HashMap<usize, u64>) -> u64 {
            if let Some(&hash) = known.get(&stack.address()) {
                return hash;
            }
            let mut hasher = DefaultHasher::new();
            for vertex in stack.iter() {
                let degree = vertex.equation().map_or(0, |equation| equation.definition.mdeg());
                let above = (!vertex.removed).then(|| shape(&vertex.children, known));
                (degree, above).hash(&mut hasher);
            }
            known.insert(stack.address(), hasher.finish());
            hasher.finish()
        }
        shape(&self.job.tree.root.children, &mut HashMap::new())
    }

    /// Keeps only part `number` of `count`, from 1. It can be called once, before the first step.
    ///
    /// The parts are disjoint, hold all cells between them, and are of about one size. Every process that makes the
    /// same calls with the same release gets the same parts, whatever its limits and threads. A processor with other
    /// vector instructions may build another tree for a system of equations: compare [`Cells::fingerprint`].
    pub fn set_part(&mut self, number: usize, count: usize) -> Result<()> {
        if !(1..=count).contains(&number) {
            return Err(Error::invalid(format!("there is no part {number} of {count}; they are numbered from 1")));
        }
        if self.started || self.part.is_some() {
            return Err(Error::invalid("a part is chosen once, before the first cell"));
        }
        self.part = Some(Part { number, count });
        Ok(())
    }

    /// Before the first step: drops each cell, of any level from 0, that `keep(level, signs)` refuses.
    pub(crate) fn with_filter(mut self, keep: impl Fn(usize, SignVector) -> bool + Send + Sync + 'static) -> Cells {
        self.job.filter = Some(Arc::new(keep));
        self
    }

    /// The context of one step, with the queue started.
    pub(crate) fn begin(&mut self) -> Result<Context> {
        let cx = Context::new(&self.limits);
        cx.report(Stage::Lifting, self.done, None);
        let queued = self.queue.len() * (Layer::BYTES + self.job.tree.inputs.len() / 4);
        cx.retain(self.job.tree.bytes().saturating_add(queued))?;
        cx.checkpoint()?;
        if !self.started {
            self.queue = self.with_lifter(|lifter| match self.part {
                Some(part) => part.deal(lifter, self.job.tree.ring().len(), &cx),
                None => Ok(lifter.origin(&cx)?.into_iter().collect()),
            })?;
            self.started = true;
        }
        Ok(cx)
    }

    pub(crate) fn with_lifter<T>(&self, work: impl FnOnce(&mut Lifter) -> T) -> T {
        let idle = lock(&self.lifters).pop();
        let mut lifter = idle.unwrap_or_else(|| Lifter::new(&self.job));
        let result = work(&mut lifter);
        lock(&self.lifters).push(lifter);
        result
    }

    /// Replaces the bases among the queue's first `count` cells by their stacks, and counts the new cells.
    pub(crate) fn lift(&mut self, count: usize, cx: &Context) -> Result<usize> {
        let bases: Vec<_> = self.queue.iter().take(count).filter(|cell| self.is_base(cell)).collect();
        let mut stacks = cx.map(bases.len(), |i, cx| {
            let cells = self.with_lifter(|lifter| lifter.stack(bases[i], cx))?;
            cx.retain(cells.len() * Layer::BYTES)?;
            Ok(cells)
        })?;
        let added = stacks.iter().map(Vec::len).sum();
        for cell in Vec::from_iter(self.queue.drain(..count)).into_iter().rev() {
            match self.is_base(&cell) {
                true => stacks.pop().into_iter().flatten().rev().for_each(|above| self.queue.push_front(above)),
                false => self.queue.push_front(cell),
            }
        }
        Ok(added)
    }

    fn is_base(&self, cell: &Layer) -> bool {
        cell.level < self.job.tree.ring().len()
    }

    /// Lifts until the queue is empty or starts with a cell of full level.
    fn advance(&mut self) -> Result<()> {
        let pending = |cells: &Cells| cells.queue.front().is_some_and(|cell| cells.is_base(cell));
        while !self.started || pending(self) {
            let start = Instant::now();
            let cx = self.begin()?;
            let count = if cx.threads() > 1 && self.pace.is_slow() {
                let mut bases = (1..=WINDOW).zip(&self.queue).filter(|(_, cell)| self.is_base(cell));
                bases.nth(BASES * cx.threads().min(WINDOW)).map_or(WINDOW, |(count, _)| count)
            } else {
                1
            };
            let cells = self.lift(count.min(self.queue.len()), &cx)?;
            if cx.threads() > 1 {
                self.pace.record(start.elapsed().as_secs_f64(), cells);
            }
        }
        Ok(())
    }
}

impl Iterator for Cells {
    type Item = Result<Cell>;

    fn next(&mut self) -> Option<Result<Cell>> {
        if let Err(error) = self.advance() {
            return Some(Err(error));
        }
        let top = self.queue.pop_front()?;
        self.done += 1;
        Some(Ok(Cell::new(&self.job.tree, top)))
    }
}

impl std::iter::FusedIterator for Cells {}

impl fmt::Debug for Cells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cells").field("done", &self.done).finish_non_exhaustive()
    }
}
