//! Reduction modulo the equations of a path (Section 6).
//!
//! A pseudo-remainder is the polynomial times a power of an invertible initial. It has the same zeros on the path,
//! but not the same real sign, and it can be far larger than the polynomial.

use super::{Interned, Path, knob};
use crate::control::{Context, Result};
use crate::poly::Poly;

/// Whether a remainder of `after` words is worth having in place of `before`.
fn is_gain(before: usize, after: usize) -> bool {
    after <= before * knob("gain", 10) / 10 + knob("slack", 4)
}

/// `p` modulo those equations of the `base`, lowest first, that do not make it swell.
pub(super) fn reduce(mut p: Poly, base: &[Interned], cx: &Context) -> Result<Poly> {
    for equation in base.iter().rev() {
        if p.degree(equation.level()) >= equation.mdeg() {
            let remainder = p.prem(equation, cx)?.normalized(cx)?;
            if is_gain(p.words(), remainder.words()) {
                p = remainder;
            }
        }
    }
    Ok(p)
}

impl Path<'_> {
    /// Whether the pseudo-remainder of `p` by the path's equations is zero, which proves that `p` vanishes on the path.
    pub(super) fn reduces_to_zero(&self, p: &Poly) -> Result<bool> {
        let mut rest = p.clone();
        for level in (1..=p.level()).rev() {
            if let Some(equation) = self.vertex(level).equation()
                && rest.degree(level) >= equation.definition.mdeg()
            {
                rest = rest.prem(&*equation.definition.expand(self.cx)?, self.cx)?.normalized(self.cx)?;
            }
        }
        Ok(rest.is_zero())
    }

    /// Like [`reduce`], by the path's equations below the level of `p`, and memoised.
    pub(super) fn reduce(&self, p: &Interned) -> Result<Interned> {
        self.reduce_by(p, |_| true)
    }

    /// `p` with the simple linear equations of its base substituted. That keeps products as products, but it gives up
    /// the subresultants that the generic branch has computed.
    pub(super) fn specialize(&self, p: &Interned) -> Result<Interned> {
        let mode = knob("spec", 1);
        let partial = (0..p.level()).any(|level| !self.vertex(level).has_otherwise());
        if mode == 0 || (mode != 2 && !partial) {
            return Ok(p.clone());
        }
        self.reduce_by(p, |equation| mode == 3 || equation.mdeg() == 1 && equation.words() <= knob("simple", 1000))
    }

    fn reduce_by(&self, p: &Interned, suitable: impl Fn(&Interned) -> bool) -> Result<Interned> {
        let mut p = p.clone();
        for equation in self.base(p.level()).rev() {
            if p.degree(equation.level()) >= equation.mdeg() && suitable(equation) {
                let remainder = self.store.prem(&p, equation, self.cx)?;
                if is_gain(p.words(), remainder.words()) {
                    p = remainder;
                }
            }
        }
        Ok(p)
    }
}
