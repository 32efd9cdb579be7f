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
        let der = |path: &Self| path.store.der(p, path.cx);
        if self.image_is_worthwhile(p.level(), self.store.has_discriminant(p))
            && self.coprime_by_image(&der(self)?, &whole)?
        {
            return Ok(whole);
        }
        if !self.ask(p.level(), &self.store.discriminant(p, self.cx)?)? {
            return Ok(whole);
        }
        let der = der(self)?;
        let repeated = self.nontrivial_gcd(p, &der)?;
        Ok(Definition::radical(p, der, repeated))
    }
}
