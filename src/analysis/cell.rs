//! A cell as a formula.

use crate::control::{Limits, Result};
use crate::logic::formula::Formula;
use crate::poly::Relation;
use crate::real::{Bounds, Cell};

impl Cell {
    /// A formula that holds on this cell and nowhere else: a conjunction of [indexed roots](Formula::root), which
    /// bound each variable in turn.
    pub fn formula(&self, limits: &Limits) -> Result<Formula> {
        let mut atoms = Vec::new();
        for (variable, bounds) in self.bounds().into_iter().enumerate() {
            let ends = match bounds {
                Bounds::Section(root) => [Some((Relation::Eq, root)), None],
                Bounds::Sector { lower, upper } => {
                    [lower.map(|root| (Relation::Gt, root)), upper.map(|root| (Relation::Lt, root))]
                }
            };
            for (relation, root) in ends.into_iter().flatten() {
                atoms.push(Formula::root(variable, relation, &root.polynomial(limits)?, root.number())?);
            }
        }
        Formula::and(self.ring(), atoms)
    }
}
