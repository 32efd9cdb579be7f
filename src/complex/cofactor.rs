//! CoFactor (Algorithm 11), and the form in which a gcd or a cofactor enters the tree.

use super::{Definition, Equation, Interned, Path};
use crate::control::Result;

/// A quotient made of more polynomials is written out, since each later gcd would meet them all.
const MAX_OPERANDS: usize = 8;

impl Definition {
    /// `self / part`, for a squarefree `self` that `part` divides above the base. `None` stands for 1.
    /// If there is a `partner`, then `part` is its gcd with `self`.
    pub(super) fn cofactor(&self, part: &Definition, partner: Option<&Interned>) -> Option<Definition> {
        (part.mdeg() < self.mdeg()).then(|| Definition::quotient(self.clone(), part.clone(), partner.cloned()))
    }
}

impl Path<'_> {
    /// One or more equations whose product is the squarefree `definition`, which divides the `multiples`.
    pub(super) fn equations_for(&mut self, definition: Definition, multiples: &[Interned]) -> Result<Vec<Equation>> {
        if definition.operands() <= MAX_OPERANDS {
            return Ok(vec![Equation::dividing(definition, multiples)]);
        }
        let level = definition.level();
        self.depends_on_base(level);
        let p = self.store.intern(definition.expand_above(&self.base(level), self.cx)?, self.cx)?;
        let factors = self.store.factors(&p, self.cx)?;
        Ok(factors.into_iter().map(|(factor, _)| Equation::dividing(Definition::Explicit(factor), multiples)).collect())
    }
}
