//! Learning from a conflict, by resolution up to the first unique implication point.
//!
//! A literal that was evaluated has no clause to be resolved with. If two or more are left at the last level, the
//! learned clause implies nothing, and one of them is decided instead (Jovanović and de Moura's semantic split).

use super::literal::{Lit, Var};
use super::propagation::Clauses;
use super::trail::Cause;

pub(super) struct Lesson {
    /// The first is the one to make true.
    pub literals: Vec<Lit>,
    /// The level to go back to.
    pub level: usize,
    pub glue: usize,
    /// The variables that took part.
    pub involved: Vec<Var>,
}

impl Clauses {
    /// The lesson of a false clause that has a literal of the last level, which is not 0.
    pub(super) fn analyze(&mut self, conflict: &[Lit]) -> Lesson {
        let (trail, top) = (&self.trail, self.trail.level());
        let (mut last, mut earlier, mut involved) = (Vec::new(), Vec::new(), Vec::new());
        // The literals of the last level that can be resolved, or are its decision.
        let mut open = 0;
        let (mut clause, mut position) = (conflict, trail.literals().len());
        loop {
            self.work += 50 + 15 * clause.len();
            for &lit in clause {
                let record = &trail.records[lit.var()];
                if record.level > 0 && !std::mem::replace(&mut self.seen[lit.var()], true) {
                    involved.push(lit.var());
                    match record.cause {
                        _ if record.level < top => earlier.push(lit),
                        Cause::Evaluation => last.push(lit),
                        _ => open += 1,
                    }
                }
            }
            let resolvable = |lit: &Lit| self.seen[lit.var()] && !trail.is_evaluated(lit.var());
            let Some(next) = (open > 0).then(|| trail.literals()[..position].iter().rposition(resolvable)).flatten()
            else {
                break;
            };
            (position, open) = (next, open - 1);
            let lit = trail.literals()[position];
            match trail.records[lit.var()].cause {
                Cause::Clause(number) if open + last.len() > 0 => {
                    self.clauses[number].used = self.conflicts;
                    clause = &self.clauses[number].literals;
                }
                _ => {
                    last.push(!lit);
                    break;
                }
            }
        }
        earlier.retain(|lit| match trail.records[lit.var()].cause {
            Cause::Clause(number) => {
                let literals = &self.clauses[number].literals;
                self.work += 20 + 2 * literals.len();
                literals.iter().any(|other| !self.seen[other.var()] && trail.level_of(other.var()) > 0)
            }
            _ => true,
        });
        involved.iter().for_each(|&var| self.seen[var] = false);
        let mut levels: Vec<usize> = earlier.iter().map(|lit| trail.level_of(lit.var())).collect();
        levels.sort_unstable();
        levels.dedup();
        let level = if last.len() > 1 { top - 1 } else { levels.last().copied().unwrap_or(0) };
        let glue = levels.len() + last.len();
        last.append(&mut earlier);
        Lesson { literals: last, level, glue, involved }
    }

    /// The assumption that is false, and those that make it so. All decisions so far are assumptions.
    pub(super) fn blame(&mut self, failed: Lit) -> Vec<Lit> {
        let mut core = vec![failed];
        self.seen[failed.var()] = true;
        for &lit in self.trail.literals().iter().rev() {
            let record = &self.trail.records[lit.var()];
            match record.cause {
                _ if !self.seen[lit.var()] || record.level == 0 => {}
                Cause::Clause(number) => self.clauses[number].literals.iter().for_each(|l| self.seen[l.var()] = true),
                _ => core.push(lit),
            }
            self.seen[lit.var()] = false;
        }
        self.work += 20 * self.trail.literals().len();
        core
    }
}
