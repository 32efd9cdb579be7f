//! Deciding a script on an incremental [`Solver`], which has a level for each of the script's.

use super::commands::Script;
use super::scope::{Assertion, Scope, Work};
use crate::control::Result;
use crate::logic::{Formula, Solver};
use crate::text::draft::Id;

/// The work that a core may take to become minimal, in the units of `Context::tick`.
const MINIMAL_CORE_WORK: usize = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Sat,
    Unsat,
    Unknown,
}

#[derive(Debug, Default)]
pub(super) struct Engine {
    pub solver: Solver,
    /// For each level of the solver, how many assertions and auxiliaries it has up to there.
    levels: Vec<(usize, usize)>,
    /// Those of the last check: the labelled assertions, and then the command's own.
    assumptions: Vec<Assertion>,
}

impl Engine {
    /// Decides the assertions in force, and the assumptions. The `extra` formulas hold too, but are in no core.
    pub fn check(
        &mut self,
        script: &mut Script,
        assumptions: &[Assertion],
        extra: &[Formula],
        work: &mut Work,
    ) -> Result<Verdict> {
        self.catch_up(script, work)?;
        let scope = &mut script.scope;
        let labelled = scope.assertions.iter().filter(|assertion| assertion.label.is_some());
        self.assumptions = labelled.chain(assumptions).cloned().collect();
        let mut roots = Vec::from_iter(self.assumptions.iter().map(|assumption| assumption.formula));
        if !self.satisfy(scope, &roots, extra, work)? {
            return Ok(Verdict::Unsat);
        }
        let weak = roots.len();
        roots.extend(scope.in_force(assumptions).filter_map(|id| scope.strong.get(&id)));
        let holds = roots.len() == weak || self.satisfy(scope, &roots, extra, work)?;
        Ok(if holds { Verdict::Sat } else { Verdict::Unknown })
    }

    /// After `unsat`: assumptions that suffice for it. They are as few as can be, unless that takes long to show.
    pub fn core(&mut self, work: &mut Work) -> Result<Vec<&Assertion>> {
        let cx = work.allowance.cx;
        let minimal = cx.within(MINIMAL_CORE_WORK, |cx| self.solver.core_in(true, cx))?;
        let core = minimal.map_or_else(|| self.solver.core_in(false, cx), Ok)?;
        Ok(core.into_iter().filter_map(|position| self.assumptions.get(position)).collect())
    }

    /// Looks for a model in which the calls that are left open are functions, adding Ackermann's lemmas on demand.
    fn satisfy(&mut self, scope: &mut Scope, roots: &[Id], extra: &[Formula], work: &mut Work) -> Result<bool> {
        let assumptions = [&work.formulas(scope, roots)?, extra].concat();
        while self.solver.check_in(&assumptions, work.allowance.cx)? {
            let mark = scope.mark();
            let lemmas = scope.violated_lemmas(&self.solver, work).and_then(|lemmas| work.formulas(scope, &lemmas));
            scope.restore(mark);
            match &lemmas?[..] {
                [] => return Ok(true),
                lemmas => lemmas.iter().for_each(|lemma| self.solver.assert(lemma)),
            }
        }
        Ok(false)
    }

    /// Pops what the script has popped, and asserts what is new. A stop leaves the two in step.
    fn catch_up(&mut self, script: &mut Script, work: &mut Work) -> Result<()> {
        if script.kept == 0 {
            *self = Engine { levels: vec![(0, 0)], ..Engine::default() };
        } else if script.kept < self.levels.len() {
            self.solver.pop(self.levels.len() - script.kept)?;
            self.levels.truncate(script.kept);
        }
        let scope = &script.scope;
        loop {
            script.kept = self.levels.len();
            let (top, next) = (self.levels.len() - 1, script.levels.get(self.levels.len() - 1));
            let (end, (assertions, auxiliaries)) = (next.map_or(scope.mark(), |level| level.mark), self.levels[top]);
            let unlabelled = scope.assertions[assertions..end.assertions].iter().filter(|own| own.label.is_none());
            let definitions = scope.auxiliaries[auxiliaries..end.auxiliaries].iter().map(|own| own.definition);
            let roots = Vec::from_iter(unlabelled.map(|own| own.formula).chain(definitions));
            work.formulas(scope, &roots)?.iter().for_each(|formula| self.solver.assert(formula));
            self.levels[top] = (end.assertions, end.auxiliaries);
            if next.is_none() {
                return Ok(());
            }
            self.solver.push();
            self.levels.push(self.levels[top]);
        }
    }
}
