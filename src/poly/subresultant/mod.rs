//! Resultants and subresultant chains (Section 2).
//!
//! A direct method starts: minors for low degrees, and otherwise Ducos' algorithm. It sees how the coefficients really
//! grow, and gives way to modular images as soon as what remains is expected to cost more than they do.

mod bezout;
mod bounds;
mod ducos;
mod images;
#[cfg(test)]
mod tests;

use images::Images;
pub(super) use images::large_prem;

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
pub(crate) fn subresultants(p: &Poly, f: &Poly, count: usize, cx: &Context) -> Result<Vec<Poly>> {
    debug_assert!(p.level() == f.level() && p.level() > 0);
    let (p, f) = if p.mdeg() < f.mdeg() { (f, p) } else { (p, f) };
    let mut images = Images::new(p, f, 0..count.clamp(1, f.mdeg()));
    let direct = if f.mdeg() == 1 {
        Some(vec![p.prem(f, cx)?])
    } else if suits_minors(p, f) {
        bezout::chain(p, f, &mut images, cx)?
    } else {
        ducos::chain(p, f, &mut images, cx)?
    };
    let mut chain = direct.map_or_else(|| images.compute(cx), Ok)?;
    chain.iter_mut().filter(|s| s.leading_integer().is_negative()).for_each(Poly::negate);
    Ok(chain)
}

/// Minors take exponentially many products, but small ones; that pays the more, the more variables there are.
fn suits_minors(p: &Poly, f: &Poly) -> bool {
    let variables = || (1..p.level()).filter(|&level| p.degree(level) + f.degree(level) > 0).take(3).count();
    p.mdeg() <= 3 || p.mdeg() <= 9 && p.mdeg() <= [3, 4, 6, 9][variables()]
}
