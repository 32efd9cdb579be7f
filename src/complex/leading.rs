//! MakeLeadingCoefficientInvertible (Algorithm 12).

use super::{Interned, Path};
use crate::control::Result;

impl Path<'_> {
    /// A polynomial equal to `p` on the path. It has an invertible initial, or a lower level.
    pub(super) fn make_leading_coefficient_invertible(&mut self, p: &Interned) -> Result<Interned> {
        let mut rest = p.clone();
        while rest.level() == p.level() && self.intersect_path(self.store.init(&rest, self.cx)?)? {
            rest = self.store.tail(&rest, self.cx)?;
        }
        Ok(rest)
    }

    /// `p` without the leading terms that are already known to vanish. It splits nothing.
    pub(super) fn drop_zero_terms(&self, p: &Interned) -> Result<Interned> {
        let mut rest = p.clone();
        while rest.level() == p.level()
            && rest.init().level() > 0
            && self.recall(self.store.init(&rest, self.cx)?) == Some(true)
        {
            rest = self.store.tail(&rest, self.cx)?;
        }
        Ok(rest)
    }
}
