//! `minimize` and `maximize`. Several objectives are ranked in their order, as in Z3.

use super::scope::{Assertion, Scope, Work, polynomial};
use super::write::algebraic;
use crate::analysis::Attainment;
use crate::control::{Error, Result};
use crate::logic::{Formula, Goal, Term};
use crate::poly::Relation;
use crate::text::draft::Id;

impl Scope {
    /// For satisfiable assertions: a line for each objective, and equations that hold where the optima are reached.
    /// `None` if the assertions have two readings, or an optimum before the last is not attained.
    pub fn optimize(
        &mut self,
        assumptions: &[Assertion],
        work: &mut Work,
    ) -> Result<Option<(Vec<String>, Vec<Formula>)>> {
        let mut parts = Vec::from_iter(self.in_force(assumptions));
        if parts.iter().any(|part| self.strong.contains_key(part)) {
            return Ok(None);
        }
        let mark = self.mark();
        let formulas = self.add_lemmas(&mut parts, work).and_then(|()| {
            parts.extend(self.objectives.iter().map(|objective| objective.term));
            work.formulas(self, &parts)
        });
        self.restore(mark);
        let mut constraints = formulas?;
        let atoms = constraints.split_off(constraints.len() - self.objectives.len());
        let (mut lines, given) = (Vec::new(), constraints.len());
        for (objective, atom) in self.objectives.iter().zip(&atoms) {
            let (ring, term) = (atom.ring(), Term::from(polynomial(atom).clone()));
            let optimum = Formula::and(ring, constraints.clone())?.optimize(objective.goal, &term, work.limits())?;
            // Where no point reaches an optimum, there are none to rank by the next objective.
            if optimum.attainment() != Attainment::Attained && lines.len() + 1 < atoms.len() {
                return Ok(None);
            }
            let text = match (optimum.attainment(), optimum.value(), objective.goal == Goal::Minimize) {
                (Attainment::Attained, Some(value), _) => {
                    constraints.push(Formula::compare(&term, Relation::Eq, &Term::algebraic(ring, value))?);
                    algebraic(value)
                }
                (_, Some(value), true) => format!("(+ {} epsilon)", algebraic(value)),
                (_, Some(value), false) => format!("(- {} epsilon)", algebraic(value)),
                (Attainment::Unbounded, _, true) => "(- oo)".into(),
                (Attainment::Unbounded, _, false) => "oo".into(),
                _ => return Err(Error::internal("a satisfiable problem is infeasible")),
            };
            lines.push(format!("\n ({} {text})", &work.text[objective.source.clone()]));
        }
        Ok(Some((lines, constraints.split_off(given))))
    }

    /// Adds Ackermann's lemma for every two calls, as there is no one model to ask for them.
    fn add_lemmas(&mut self, parts: &mut Vec<Id>, work: &mut Work) -> Result<()> {
        for second in 0..self.auxiliaries.len() {
            for first in 0..second {
                parts.extend(self.lemma([first, second], work)?.map(|[_, lemma]| lemma));
            }
        }
        Ok(())
    }
}
