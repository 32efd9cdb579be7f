//! Squarefree decomposition, and factorisation into irreducible polynomials over Q.
//!
//! Most input is irreducible, so each method first looks for a cheap proof of that. Images and floating point only
//! ever propose a factor: it is checked by exact division, and its irreducibility follows from that of an image.

mod finite;
mod multivariate;
mod random;
mod squarefree;
#[cfg(test)]
mod tests;
mod univariate;

use super::Poly;
use crate::arith::Integer;
use crate::control::{Context, Result};

/// `unit` times the product of the powers in `factors`. Zero has unit 0 and no factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factorization {
    pub unit: Integer,
    /// Distinct, irreducible and [normalized](Poly::normalized), sorted by level, then main degree, then value.
    pub factors: Vec<(Poly, usize)>,
}

impl Poly {
    /// The factorisation into polynomials that are irreducible over Q.
    pub fn factor(&self, cx: &Context) -> Result<Factorization> {
        let content = self.integer_content(cx)?;
        let unit = if self.leading_integer().is_negative() { -content } else { content };
        let mut factors = Vec::new();
        if self.level() > 0 {
            cx.room_for(self.bytes())?;
            multivariate::factor(self.clone().quotient(&Poly::Constant(unit.clone()), cx)?, 1, &mut factors, cx)?;
        }
        factors.sort_unstable_by(|(f, _), (g, _)| (f.level(), f.mdeg(), f).cmp(&(g.level(), g.mdeg(), g)));
        Ok(Factorization { unit, factors })
    }
}
