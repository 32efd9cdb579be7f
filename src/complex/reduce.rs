//! Reduction modulo the equations of a path (Section 6).
//!
//! A pseudo-remainder is the polynomial times a power of an invertible initial. It has the same zeros on the path,
//! but not the same real sign. It can be far larger than the polynomial, and it shares no subresultants with the
//! generic branch, so it is used only where a polynomial is written out.

use super::{Definition, Interned};
use crate::control::{Context, Result};
use crate::poly::Poly;

/// The work that a reduction may take for each word of its operands. One that takes more is nearly always swelling.
const REDUCTION_WORK: usize = 300;

impl Definition {
    /// Like [`Definition::expand`], but reduced at each step modulo the equations of the `base`, lowest first.
    pub(super) fn expand_above(&self, base: &[Interned], cx: &Context) -> Result<Poly> {
        let p = match self {
            Definition::Explicit(_) | Definition::Composed(_) => Poly::clone(&*self.expand(cx)?),
            Definition::Quotient(q) => {
                cx.descend()?;
                let partner = q.partner.as_ref().map(|p| reduce(Poly::clone(p), base, cx)).transpose()?;
                q.dividend.expand_above(base, cx)?.cofactor(&q.divisor.expand_above(base, cx)?, partner.as_ref(), cx)?
            }
        };
        reduce(p, base, cx)?.primitive_part(cx)
    }
}

/// `p` modulo those equations of the `base`, lowest first, that do not make it swell.
fn reduce(mut p: Poly, base: &[Interned], cx: &Context) -> Result<Poly> {
    for equation in base.iter().rev() {
        let Some(steps) = (p.degree(equation.level()) + 1).checked_sub(equation.mdeg()) else { continue };
        // Each step lengthens the coefficients by about the equation's, while the terms shrink to its degree.
        let hopeless = equation.mdeg() > 1 && equation.mdeg() * equation.height() > 4 * (p.height() + 64);
        if steps > 0 && !hopeless {
            let work = REDUCTION_WORK.saturating_mul(p.words() + equation.words() + 100);
            let remainder = cx.within(work, |cx| p.sparse_prem(equation, cx)?.normalized(cx))?;
            p = remainder.filter(|remainder| remainder.words() <= p.words()).unwrap_or(p);
        }
    }
    Ok(p)
}
