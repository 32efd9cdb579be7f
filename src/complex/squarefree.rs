//! Squarefree (Algorithm 8).

use super::{Definition, Interned, Path};
use crate::control::Result;

impl Path<'_> {
    /// The squarefree part of `p` above the path's base, where the initial of `p` is invertible.
    pub(super) fn squarefree(&mut self, p: &Interned) -> Result<Definition> {
        let whole = Definition::Explicit(p.clone());
        if p.mdeg() == 1 || (p.is_univariate() && self.store.proper_factors(p, self.cx)?.is_empty()) {
            return Ok(whole);
        }
        let der = self.store.der(p, self.cx)?;
        if self.coprime_by_image(p, &der)? || !self.intersect_path(&self.store.discriminant(p, self.cx)?)? {
            return Ok(whole);
        }
        let repeated = Definition::Explicit(self.gcd_of_degree_at_least(1, p, &der)?);
        Ok(Definition::quotient(whole, repeated, true, self.base(p.level()).cloned().collect()))
    }
}
