//! The values of constants and terms in a model.

use super::scope::{Scope, Sort, Value};
use super::sexpr::Expr;
use super::write::{algebraic, symbol};
use crate::control::{Error, Limits, Result};
use crate::logic::{Formula, Shape, Witness};
use crate::poly::{Allowance, Polynomial, Relation};
use crate::text::draft::{Draft, Id, Part};

impl Scope {
    /// The response to `get-model`.
    pub fn model(&self, model: &Witness, limits: &Limits) -> Result<String> {
        let (ring, mut text) = (model.ring(), String::from("(\n"));
        for (name, variable, sort) in self.constants() {
            // A constant that the ring had no room for is unconstrained.
            let place = ring.position(&self.draft.names[variable]);
            let p = place.map_or_else(|| Polynomial::constant(ring, 0), |place| Polynomial::variable(ring, place))?;
            let value = match sort {
                Sort::Real => algebraic(&model.evaluate(&p, limits)?),
                Sort::Bool => model.satisfies(&Formula::constraint(&p, Relation::Gt), limits)?.to_string(),
            };
            text += &format!("  (define-fun {} () {sort:?} {value})\n", symbol(name)?);
        }
        Ok(text + ")")
    }

    pub fn value(&mut self, term: Expr, model: &Witness, allowance: &mut Allowance, limits: &Limits) -> Result<String> {
        let known = self.auxiliaries.len();
        let value = self.evaluate(term, allowance)?;
        let (ring, text) = (model.ring(), term.place().text);
        let unknown =
            || term.place().unsupported("this term needs a variable that has no value; define it before `check-sat`");
        if self.auxiliaries.len() > known {
            return Err(unknown());
        }
        let mut lower = |draft: &Draft, id: Id| {
            let within = draft.ring(&[id], [])?.names().iter().all(|name| ring.position(name).is_some());
            if within { draft.formula(id, ring, text, allowance) } else { Err(unknown()) }
        };
        let cases = match value {
            Value::Bool(id) => return Ok(model.satisfies(&lower(&self.draft, id)?, limits)?.to_string()),
            Value::Real(cases) => cases,
        };
        for (guard, polynomial) in cases.iter().cloned() {
            if guard.map_or(Ok(true), |guard| model.satisfies(&lower(&self.draft, guard)?, limits))? {
                let atom = self.draft.push(Part::Atom {
                    polynomial,
                    relation: Relation::Eq,
                    root: None,
                    offset: term.place().offset,
                });
                if let Shape::Constraint(p, _) = lower(&self.draft, atom)?.shape() {
                    return Ok(algebraic(&model.evaluate(p, limits)?));
                }
            }
        }
        Err(Error::internal("no case of a term holds"))
    }
}
