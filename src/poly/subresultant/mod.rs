//! Resultants and subresultant chains (Section 2).

mod ducos;

use super::Poly;
use crate::control::{Context, Result};

/// The resultant in their common main variable, up to sign: its leading integer is not negative.
pub(crate) fn resultant(p: &Poly, f: &Poly, cx: &Context) -> Result<Poly> {
    Ok(subresultants(p, f, 1, cx)?.swap_remove(0))
}

/// `S_0, S_1, ...` of two non-constant polynomials of one level, each with a leading integer that is not negative.
///
/// The chain has `min(mdeg p, mdeg f)` members, defective and zero ones included. At least the first `count` of them
/// are returned, and more when they cost nothing.
pub(crate) fn subresultants(p: &Poly, f: &Poly, _count: usize, cx: &Context) -> Result<Vec<Poly>> {
    debug_assert!(p.level() == f.level() && p.level() > 0);
    let (p, f) = if p.mdeg() < f.mdeg() { (f, p) } else { (p, f) };
    let mut chain = ducos::chain(p, f, cx)?;
    chain.iter_mut().filter(|s| s.leading_integer().is_negative()).for_each(Poly::negate);
    Ok(chain)
}
