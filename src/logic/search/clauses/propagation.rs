//! The clauses, and unit propagation by two watched literals.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::literal::{Lit, Var};
use super::trail::{Cause, Trail};

/// The memory of a variable, with its share of a theory's tables, and of a clause without its literals.
const VARIABLE_BYTES: usize = 200;
const CLAUSE_BYTES: usize = 100;
/// A learned clause with literals from at most so many levels is never forgotten.
const LASTING_GLUE: usize = 2;

pub(super) struct Clause {
    /// The first two are watched.
    pub literals: Box<[Lit]>,
    /// The number of levels that it had when it was learned; 0 if it was given.
    glue: usize,
    /// The number of the last conflict in which it took part.
    pub used: u64,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// A literal of the clause. While it holds, the clause is not looked at.
    blocker: Lit,
}

#[derive(Default)]
pub(crate) struct Clauses {
    pub trail: Trail,
    pub(super) clauses: Vec<Clause>,
    watches: Vec<Vec<Watch>>,
    /// Clauses that wait to be watched, with their glue.
    queue: VecDeque<(Vec<Lit>, usize)>,
    /// The literals of the trail whose watches have been visited.
    pub(super) propagated: usize,
    pub(super) conflicts: u64,
    pub(super) forgettable: usize,
    /// Marks for the analysis of a conflict.
    pub(super) seen: Vec<bool>,
    /// Work that has not been reported yet.
    pub(super) work: usize,
    /// The memory in use. A theory adds its own.
    pub bytes: usize,
}

impl Clauses {
    /// The positive literal of a new variable.
    pub fn add_variable(&mut self) -> Lit {
        self.watches.extend([Vec::new(), Vec::new()]);
        self.seen.push(false);
        self.bytes += VARIABLE_BYTES;
        Lit::new(self.trail.add_variable(), true)
    }

    /// Adds a clause for good. It takes effect at the next propagation.
    pub fn add(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.queue.push_back((literals.into_iter().collect(), 0));
    }

    /// Like [`Clauses::add`], for a clause that may be forgotten.
    pub fn add_lemma(&mut self, literals: Vec<Lit>) {
        self.queue.push_back((literals, LASTING_GLUE + 1));
    }

    /// The variables that are in a clause, have a value or need one, with repeats.
    pub fn variables_in_use(&self) -> impl Iterator<Item = Var> {
        let watched = self.clauses.iter().flat_map(|clause| &clause.literals[..]);
        let queued = self.queue.iter().flat_map(|(literals, _)| literals);
        let required = (0..self.seen.len()).filter(|&var| self.trail.records[var].required);
        watched.chain(queued).chain(self.trail.literals()).map(|lit| lit.var()).chain(required)
    }

    pub(super) fn is_waiting(&self) -> bool {
        !self.queue.is_empty()
    }

    /// The next clause that waits, without repeats and without what level 0 settles.
    pub(super) fn dequeue(&mut self) -> Option<(Vec<Lit>, usize)> {
        loop {
            let (mut literals, glue) = self.queue.pop_front()?;
            self.work += 100 + 20 * literals.len();
            let settled = |lit: Lit| self.trail.value(lit).filter(|_| self.trail.level_of(lit.var()) == 0);
            literals.sort_unstable();
            literals.dedup();
            literals.retain(|&lit| settled(lit) != Some(false));
            if !literals.iter().any(|&lit| settled(lit).is_some()) && !literals.windows(2).any(|two| two[0] == !two[1])
            {
                return Some((literals, glue));
            }
        }
    }

    /// Watches a clause of two literals or more, and propagates it if it can. If all are false they are returned.
    pub(super) fn attach(&mut self, mut literals: Vec<Lit>, glue: usize) -> Option<Vec<Lit>> {
        let trail = &self.trail;
        literals.sort_by_key(|&lit| match trail.value(lit) {
            Some(true) => (0, Reverse(0)),
            None => (1, Reverse(0)),
            Some(false) => (2, Reverse(trail.level_of(lit.var()))),
        });
        let values = [0, 1].map(|i| trail.value(literals[i]));
        if values == [None, Some(false)] {
            self.trail.assign(literals[0], Cause::Clause(self.clauses.len()));
        }
        self.store(Clause { literals: literals.as_slice().into(), glue, used: self.conflicts });
        (values[0] == Some(false)).then_some(literals)
    }

    fn store(&mut self, clause: Clause) {
        for (watched, blocker) in [(0, 1), (1, 0)] {
            let watch = Watch { clause: self.clauses.len() as u32, blocker: clause.literals[blocker] };
            self.watches[clause.literals[watched].index()].push(watch);
        }
        self.forgettable += usize::from(clause.glue > LASTING_GLUE);
        self.bytes += CLAUSE_BYTES + 4 * clause.literals.len();
        self.clauses.push(clause);
    }

    /// Assigns all that the clauses imply, or stops at one that is false.
    pub(super) fn propagate(&mut self) -> Option<Vec<Lit>> {
        while let Some(&lit) = self.trail.literals().get(self.propagated) {
            self.propagated += 1;
            let (falsified, mut conflict) = (!lit, None);
            let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
            self.work += 50 + 5 * watches.len();
            watches.retain_mut(|watch| {
                if conflict.is_some() || self.trail.value(watch.blocker) == Some(true) {
                    return true;
                }
                let literals = &mut self.clauses[watch.clause as usize].literals;
                if literals[0] == falsified {
                    literals.swap(0, 1);
                }
                watch.blocker = literals[0];
                self.work += 20 + literals.len().min(100);
                let first = self.trail.value(literals[0]);
                if first == Some(true) {
                    return true;
                }
                if let Some(free) = literals[2..].iter().position(|&other| self.trail.value(other) != Some(false)) {
                    literals.swap(1, free + 2);
                    self.watches[literals[1].index()].push(*watch);
                    return false;
                }
                match first {
                    None => self.trail.assign(literals[0], Cause::Clause(watch.clause as usize)),
                    Some(_) => conflict = Some(literals.to_vec()),
                }
                true
            });
            self.watches[falsified.index()] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// At level 0, where no cause is needed: drops the clauses that hold, and the half of the learned that is stalest.
    pub(super) fn forget(&mut self) {
        let mut ages: Vec<u64> = self.clauses.iter().filter(|c| c.glue > LASTING_GLUE).map(|c| c.used).collect();
        ages.sort_unstable();
        let median = ages.get(ages.len() / 2).copied().unwrap_or(0);
        self.watches.iter_mut().for_each(Vec::clear);
        self.forgettable = 0;
        for clause in std::mem::take(&mut self.clauses) {
            self.bytes -= CLAUSE_BYTES + 4 * clause.literals.len();
            self.work += 50 + 2 * clause.literals.len();
            let stale = clause.glue > LASTING_GLUE && clause.used <= median;
            if !stale && !clause.literals.iter().any(|&lit| self.trail.value(lit) == Some(true)) {
                self.store(clause);
            }
        }
    }
}
