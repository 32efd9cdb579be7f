//! Resultants and subresultant chains (Section 2).
//!
//! Homogeneous input first loses a variable, and polynomials in a power of the main variable lose that power. Then
//! a direct method starts: minors for low degrees, and otherwise Ducos' algorithm. It sees how the coefficients really
//! grow, and gives way to modular images as soon as what remains is expected to cost more than they do.

mod bezout;
mod bounds;
mod cofactor;
mod deflated;
mod ducos;
mod homogeneous;
mod images;
#[cfg(test)]
mod tests;

pub(super) use images::Images;

use super::Poly;
use super::compact::{Fit, too_wide};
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
    let count = count.clamp(1, f.mdeg());
    let mut chain = match Fit::of(&[p, f], cx)? {
        Fit::AsTheyAre => chain(p, f, count, cx)?,
        Fit::Compacted(compaction) => {
            let chain = chain(&compaction.apply(p), &compaction.apply(f), count, cx)?;
            chain.into_iter().map(|s| compaction.undo(s)).collect()
        }
        Fit::TooWide if f.mdeg() == 1 => vec![p.prem(f, cx)?],
        Fit::TooWide => return Err(too_wide()),
    };
    chain.iter_mut().filter(|s| s.leading_integer().is_negative()).for_each(Poly::negate);
    Ok(chain)
}

/// At least `count` subresultants up to sign, for `mdeg p >= mdeg f >= count`.
fn chain(p: &Poly, f: &Poly, count: usize, cx: &Context) -> Result<Vec<Poly>> {
    if let Some(chain) = homogeneous::chain(p, f, count, cx)? {
        return Ok(chain);
    }
    if f.mdeg() == 1 {
        return Ok(vec![p.prem(f, cx)?]);
    }
    if let Some(chain) = deflated::chain(p, f, count, cx)? {
        return Ok(chain);
    }
    let mut images = Images::new(p, f, 0..count);
    let direct = if suits_minors(p, f) { bezout::chain } else { ducos::chain };
    direct(p, f, &mut images, cx)?.map_or_else(|| images.compute(cx), Ok)
}

/// Minors take exponentially many products, but small ones; that pays the more, the more variables there are.
fn suits_minors(p: &Poly, f: &Poly) -> bool {
    let variables = || (1..p.level()).filter(|&level| p.degree(level) + f.degree(level) > 0).take(3).count();
    p.mdeg() <= 3 || p.mdeg() <= 9 && p.mdeg() <= [3, 4, 6, 9][variables()]
}
