//! `minimize` and `maximize`.

use super::scope::{Assertion, Scope, Work};
use crate::control::Result;
use crate::logic::Formula;

impl Scope {
    /// `None`: the optima are not known.
    pub fn optimize(&mut self, _: &[Assertion], _: &mut Work) -> Result<Option<(Vec<String>, Vec<Formula>)>> {
        Ok(None)
    }
}
