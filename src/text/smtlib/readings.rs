//! Two readings of a formula whose truth may depend on values that the standard leaves open, such as `(/ x 0)`.
//!
//! Under a quantifier such a value is an unknown function of the bound variables, which no real formula can quantify
//! over. The weak reading picks each value to the formula's advantage, and the strong one against it. The standard's
//! meaning lies between, so it is known wherever they agree: above all, where every division is guarded.
//!
//! A formula goes by the number of its weak reading.

use super::scope::{Auxiliary, Scope};
use crate::text::draft::{Id, Part, Quantifier};

impl Scope {
    pub fn strong(&self, weak: Id) -> Id {
        self.strong.get(&weak).copied().unwrap_or(weak)
    }

    /// Adds a part, with a second reading if an operand has one.
    pub fn push(&mut self, part: Part) -> Id {
        let differs = |operands: &[Id]| operands.iter().any(|id| self.strong.contains_key(id));
        let strong = |id: &Id| self.strong(*id);
        let readings = match &part {
            &Part::Not(a) if differs(&[a]) => [Part::Not(strong(&a)), Part::Not(a)],
            Part::And(all) if differs(all) => [Part::And(all.clone()), Part::And(all.iter().map(strong).collect())],
            Part::Or(any) if differs(any) => [Part::Or(any.clone()), Part::Or(any.iter().map(strong).collect())],
            &Part::Implies([a, b]) if differs(&[a, b]) => {
                [Part::Implies([strong(&a), b]), Part::Implies([a, strong(&b)])]
            }
            &Part::Iff([a, b]) if differs(&[a, b]) => {
                let directions = [[a, b], [b, a]].map(|pair| self.push(Part::Implies(pair)));
                return self.push(Part::And(directions.into()));
            }
            &Part::Quantified(quantifier, ref variables, body) if differs(&[body]) => {
                [body, strong(&body)].map(|body| Part::Quantified(quantifier, variables.clone(), body))
            }
            _ => return self.draft.push(part),
        };
        self.push_readings(readings)
    }

    /// The conjunction, or its only operand.
    pub fn all(&mut self, operands: Vec<Id>) -> Id {
        if let [only] = operands[..] { only } else { self.push(Part::And(operands)) }
    }

    /// `body`, with the auxiliaries defined and bound around it.
    pub fn closure(&mut self, body: Id, auxiliaries: &[Auxiliary]) -> Id {
        if auxiliaries.is_empty() {
            return body;
        }
        let (variables, definitions): (Vec<_>, Vec<_>) = auxiliaries.iter().map(|a| (a.variable, a.definition)).unzip();
        let both = self.all([&definitions[..], &[body]].concat());
        let weak = Part::Quantified(Quantifier::Exists, variables.clone(), both);
        if auxiliaries.iter().all(|auxiliary| auxiliary.partial.is_none()) {
            return self.push(weak);
        }
        let premise = self.draft.all(definitions);
        let implication = self.draft.push(Part::Implies([premise, self.strong(body)]));
        self.push_readings([weak, Part::Quantified(Quantifier::Forall, variables, implication)])
    }

    fn push_readings(&mut self, readings: [Part; 2]) -> Id {
        let [weak, strong] = readings.map(|part| self.draft.push(part));
        self.strong.insert(weak, strong);
        weak
    }
}
