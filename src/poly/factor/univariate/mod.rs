//! Factorisation in one variable.
//!
//! Degree patterns modulo a few small primes prove most polynomials irreducible. For the others, the modular factors
//! that could be part of a smaller true factor are lifted, only as far as it takes to recombine them.

mod composition;
mod hensel;
mod lattice;
mod patterns;
mod recombine;
mod shortcuts;

pub(crate) use composition::Composition;
use num_integer::Integer as _;

use self::patterns::Image;
use crate::arith::Integer;
use crate::control::{Context, Result};
use crate::poly::Poly;

/// Coefficients, lowest first. The last is not zero.
pub(super) type Dense = Vec<Integer>;

/// The irreducible factors and their multiplicities, for a non-constant `f` with content 1 and a positive initial.
pub(super) fn factor(mut f: Dense, cx: &Context) -> Result<Vec<(Dense, usize)>> {
    let mut factors = Vec::new();
    let zeros = f.iter().take_while(|c| c.is_zero()).count();
    if zeros > 0 {
        f.drain(..zeros);
        factors.push((vec![Integer::ZERO, Integer::ONE], zeros));
    }
    // `f` is a polynomial in `x^stride`. Factor that, then put the power back one prime at a time.
    let mut stride = (0..f.len()).filter(|&i| !f[i].is_zero()).fold(0, |stride, i| i.gcd(&stride));
    if stride == 0 {
        return Ok(factors);
    }
    if f.len() == 3 {
        stride = 1;
    } else if f.len() == stride + 1 && f[stride].is_one() && f[0].abs().is_one() {
        // The roots of `x^n + 1` are those of `x^2n - 1` that are not roots of `x^n - 1`.
        let all = if f[0].is_negative() { stride } else { 2 * stride };
        for order in (1..=all).filter(|&d| all.is_multiple_of(d) && (all == stride || !stride.is_multiple_of(d))) {
            factors.push((shortcuts::cyclotomic(order, cx)?, 1));
        }
        return Ok(factors);
    }
    let mut parts = factor_deflated(if stride == 1 { f } else { f.into_iter().step_by(stride).collect() }, cx)?;
    while let Some(k) = (2..=stride).find(|&k| stride.is_multiple_of(k)) {
        stride /= k;
        for (g, multiplicity) in std::mem::take(&mut parts) {
            let inflated = inflate(&g, k);
            if inflated.len() > 3 && shortcuts::stays_irreducible(&g, k, cx)? {
                parts.push((inflated, multiplicity));
            } else {
                parts.extend(factor_deflated(inflated, cx)?.into_iter().map(|(h, _)| (h, multiplicity)));
            }
        }
    }
    parts.append(&mut factors);
    Ok(parts)
}

/// Like [`factor`], for an `f` that has a constant term, and with no use made of gaps between its terms.
fn factor_deflated(f: Dense, cx: &Context) -> Result<Vec<(Dense, usize)>> {
    if let Ok(quadratic) = f[..].try_into() {
        return Ok(match shortcuts::split_quadratic(quadratic, cx)? {
            None => vec![(f, 1)],
            Some([g, h]) if g == h => vec![(g, 2)],
            Some([g, h]) => vec![(g, 1), (h, 1)],
        });
    }
    if f.len() == 2 || f[..].try_into().is_ok_and(shortcuts::is_rootless_cubic) {
        return Ok(vec![(f, 1)]);
    }
    let _held = cx.hold(3 * f.iter().map(|c| 32 + 8 * c.words()).sum::<usize>())?;
    let image = Image::first(&f, cx)?;
    if image.is_none() {
        let parts = Poly::from_integers(1, f.clone()).squarefree_parts(cx)?;
        if !matches!(parts[..], [(_, 1)]) {
            let mut factors = Vec::new();
            for (part, multiplicity) in parts {
                factors.extend(factor(dense(part), cx)?.into_iter().map(|(g, _)| (g, multiplicity)));
            }
            return Ok(factors);
        }
    }
    Ok(patterns::factor(f, image, cx)?.into_iter().map(|g| (g, 1)).collect())
}

/// `g(x^k)`.
fn inflate(g: &[Integer], k: usize) -> Dense {
    let mut inflated = vec![Integer::ZERO; (g.len() - 1) * k + 1];
    inflated.iter_mut().step_by(k).zip(g).for_each(|(to, c)| to.clone_from(c));
    inflated
}

/// The coefficients of a univariate polynomial.
pub(super) fn dense(f: Poly) -> Dense {
    let level = f.level();
    let integer = |c| if let Poly::Constant(c) = c { c } else { unreachable!("the polynomial is univariate") };
    f.into_coeffs(level).into_iter().map(integer).collect()
}

/// The associate with content 1 and a positive initial.
pub(super) fn primitive(mut f: Dense, cx: &Context) -> Result<Dense> {
    let mut content = f[f.len() - 1].abs();
    for c in &f {
        if !content.is_one() {
            content = content.metered_gcd(c, cx)?;
        }
    }
    let unit = if f[f.len() - 1].is_negative() { -content } else { content };
    for c in f.iter_mut().filter(|_| !unit.is_one()) {
        cx.tick(20 + c.words() * unit.words())?;
        *c = c.div_floor(&unit);
    }
    Ok(f)
}
