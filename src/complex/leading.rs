//! MakeLeadingCoefficientInvertible (Algorithm 12).

use super::{Interned, Path};
use crate::control::Result;

impl Path<'_> {
    /// A polynomial equal to `p` on the path. It has an invertible initial, or a lower level.
    pub(super) fn make_leading_coefficient_invertible(&mut self, p: &Interned) -> Result<Interned> {
        let mut rest = p.clone();
        while rest.level() == p.level() && self.initial_vanishes(&rest)? {
            rest = self.store.tail(&rest, self.cx)?;
        }
        Ok(rest)
    }

    /// IntersectPath for the initial of the non-constant `p`.
    pub(super) fn initial_vanishes(&mut self, p: &Interned) -> Result<bool> {
        Ok(p.init().level() > 0 && self.ask(p.level(), self.store.init(p, self.cx)?)?)
    }
}
