//! The literals that hold so far, in order, each with its decision level and its cause.

use super::activity::Activity;
use super::literal::{Lit, Var};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    Decision,
    /// The clause of this number, whose other literals are false.
    Clause(usize),
    /// The values that a theory has given to real variables.
    Evaluation,
}

#[derive(Clone, Copy)]
pub(super) struct Record {
    pub level: usize,
    pub position: usize,
    pub cause: Cause,
    /// The value that it had last.
    phase: Option<bool>,
    /// Whether it must get a value before the search ends.
    pub required: bool,
}

#[derive(Default)]
pub(crate) struct Trail {
    literals: Vec<Lit>,
    /// Where each level above 0 starts.
    starts: Vec<usize>,
    values: Vec<Option<bool>>,
    pub(super) records: Vec<Record>,
    pub(super) activity: Activity,
    /// Whether a literal's truth may be what satisfies the formula. A theory need not enforce the others.
    wanted: Vec<bool>,
    /// The first position whose literal has become wanted after it was assigned.
    revived: Option<usize>,
}

impl Trail {
    pub(super) fn add_variable(&mut self) -> Var {
        self.values.extend([None; 2]);
        self.wanted.extend([false; 2]);
        self.records.push(Record { level: 0, position: 0, cause: Cause::Decision, phase: None, required: false });
        self.activity.add_variable();
        self.records.len() - 1
    }

    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.values[lit.index()]
    }

    /// The literal of the variable that holds, if one does.
    pub fn holding(&self, var: Var) -> Option<Lit> {
        Some(Lit::new(var, self.value(Lit::new(var, true))?))
    }

    pub fn level(&self) -> usize {
        self.starts.len()
    }

    /// The level of a variable that has a value.
    pub fn level_of(&self, var: Var) -> usize {
        self.records[var].level
    }

    pub fn is_evaluated(&self, var: Var) -> bool {
        self.records[var].cause == Cause::Evaluation
    }

    pub fn is_wanted(&self, lit: Lit) -> bool {
        self.wanted[lit.index()]
    }

    /// Has the theory enforce the literal whenever it holds.
    pub fn want(&mut self, lit: Lit) {
        if !std::mem::replace(&mut self.wanted[lit.index()], true) && self.value(lit) == Some(true) {
            let position = self.records[lit.var()].position;
            self.revived = Some(self.revived.map_or(position, |first| first.min(position)));
        }
    }

    /// Has the literal's variable decided, if nothing else gives it a value. It is wanted too.
    pub fn require(&mut self, lit: Lit) {
        self.want(lit);
        self.records[lit.var()].required = true;
        self.activity.insert(lit.var());
    }

    pub(super) fn require_nothing(&mut self) {
        self.wanted.fill(false);
        self.records.iter_mut().for_each(|record| record.required = false);
    }

    /// The position from which a theory must read the trail again.
    pub fn take_revived(&mut self) -> Option<usize> {
        self.revived.take()
    }

    /// Adds a literal that follows from the values of real variables, the last of which was given at `level`.
    pub fn evaluate(&mut self, lit: Lit, level: usize) {
        self.assign(lit, Cause::Evaluation);
        self.records[lit.var()].level = level;
    }

    pub(super) fn assign(&mut self, lit: Lit, cause: Cause) {
        debug_assert!(self.value(lit).is_none());
        (self.values[lit.index()], self.values[(!lit).index()]) = (Some(true), Some(false));
        let record = &mut self.records[lit.var()];
        (record.level, record.position, record.cause) = (self.starts.len(), self.literals.len(), cause);
        self.literals.push(lit);
    }

    /// Opens a level, with the literal unless it holds already.
    pub(super) fn decide(&mut self, lit: Lit) {
        self.starts.push(self.literals.len());
        if self.value(lit).is_none() {
            self.assign(lit, Cause::Decision);
        }
    }

    /// The most active variable that needs a value, with its last one, or else the one that asks for nothing.
    pub(super) fn undecided(&mut self) -> Option<Lit> {
        loop {
            let var = self.activity.pop()?;
            let Record { required, phase, .. } = self.records[var];
            if required && self.holding(var).is_none() {
                return Some(Lit::new(var, phase.unwrap_or(!self.is_wanted(Lit::new(var, true)))));
            }
        }
    }

    /// Takes back the levels above this one, and gives the first position that has changed.
    pub(super) fn backtrack(&mut self, level: usize) -> usize {
        let Some(start) = self.starts.drain(level.min(self.level())..).next() else { return self.literals.len() };
        let mut end = start;
        for position in start..self.literals.len() {
            let lit = self.literals[position];
            let record = &mut self.records[lit.var()];
            // An atom that was made late is evaluated below the level at which it stands.
            if record.level <= level {
                (self.literals[end], record.position) = (lit, end);
                end += 1;
                continue;
            }
            record.phase = Some(lit.is_positive());
            (self.values[lit.index()], self.values[(!lit).index()]) = (None, None);
            if record.required {
                self.activity.insert(lit.var());
            }
        }
        self.literals.truncate(end);
        start
    }
}
