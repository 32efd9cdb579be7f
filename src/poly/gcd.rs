//! Greatest common divisors and contents.
//!
//! One image modulo a prime bounds the gcd's degree in the main variable, which usually proves that it is 0. Otherwise
//! a candidate of that degree is built, and is the gcd if it divides both polynomials. It is built in the variable
//! that makes this easiest: interpolated from modular gcds, or for small or very sparse input taken from a subresultant.

use std::cmp::Reverse;

use super::compact::Fit;
use super::modular::{Gcd, Scheme};
use super::{Poly, subresultants};
use crate::arith::Primes;
use crate::control::{Context, Result};

impl Poly {
    /// The gcd over Q, [normalized](Poly::normalized): 1 for coprime polynomials, and zero only if both are zero.
    pub fn gcd(&self, other: &Poly, cx: &Context) -> Result<Poly> {
        let (low, high) =
            if (self.level(), self.mdeg()) < (other.level(), other.mdeg()) { (self, other) } else { (other, self) };
        if low.is_zero() || high.is_zero() || high == low {
            return if low.is_zero() { high } else { low }.clone().normalized(cx);
        }
        if low.level() == 0 {
            return Ok(Poly::ONE);
        }
        if low.level() < high.level() {
            return gcd_of(high.coeffs().iter().chain([low]), cx);
        }
        match Fit::of(&[high, low], cx)?.required()? {
            Some(compaction) => Ok(compaction.undo(compaction.apply(high).gcd(&compaction.apply(low), cx)?)),
            None => gcd_in_main_variable(high, low, true, cx),
        }
    }

    /// `(g, self / g, other / g)` for the [gcd](Poly::gcd) `g` of two polynomials that are not both zero.
    pub fn gcd_cofactors(&self, other: &Poly, cx: &Context) -> Result<(Poly, Poly, Poly)> {
        let gcd = self.gcd(other, cx)?;
        let (first, second) = (self.clone().quotient(&gcd, cx)?, other.clone().quotient(&gcd, cx)?);
        Ok((gcd, first, second))
    }

    /// The [gcd](Poly::gcd) of the coefficients in the main variable. It leaves out the integer content.
    pub fn content(&self, cx: &Context) -> Result<Poly> {
        gcd_of(self.coeffs().iter(), cx)
    }

    /// The normalized quotient by the content. Zero stays zero.
    pub fn primitive_part(&self, cx: &Context) -> Result<Poly> {
        self.clone().quotient(&self.content(cx)?, cx)?.normalized(cx)
    }
}

/// The gcd of many, smallest first.
fn gcd_of<'a>(polys: impl Iterator<Item = &'a Poly> + Clone, cx: &Context) -> Result<Poly> {
    cx.descend()?;
    let polys = polys.filter(|p| !p.is_zero());
    if polys.clone().any(|p| p.level() == 0) {
        return Ok(Poly::ONE);
    }
    let mut polys: Vec<_> = polys.map(|p| ((p.level(), p.words()), p)).collect();
    polys.sort_by_key(|(size, _)| *size);
    let [(_, first), rest @ ..] = &polys[..] else { return Ok(Poly::ZERO) };
    let mut gcd = first.gcd(rest.first().map_or(&Poly::ZERO, |(_, second)| second), cx)?;
    for (_, p) in rest.iter().skip(1) {
        if !gcd.is_one() && p.div_exact(&gcd, cx)?.is_none() {
            gcd = gcd.gcd(p, cx)?;
        }
    }
    Ok(gcd)
}

/// An upper bound, nearly always attained, on the degree of the gcd in `x_level`, for polynomials of one level.
fn degree_bound(a: &Poly, b: &Poly, level: usize, primes: &mut Primes, cx: &Context) -> Result<usize> {
    let degrees = [a.degree(level), b.degree(level)];
    while !degrees.contains(&0) {
        let field = primes.next_field()?;
        let point = field.sample_point(a.level());
        let (a, b) = (a.image_in(level, &point, &field, cx)?, b.image_in(level, &point, &field, cx)?);
        // The gcd's leading coefficient divides theirs, so it survives when they do.
        if [a.degree(), b.degree()] == degrees {
            return Ok(a.gcd(&b, &field, cx)?.degree());
        }
    }
    Ok(0)
}

/// The gcd for `mdeg a >= mdeg b` at one level.
fn gcd_in_main_variable(a: &Poly, b: &Poly, may_reorder: bool, cx: &Context) -> Result<Poly> {
    cx.descend()?;
    let (top, mut primes) = (a.level(), Primes::new());
    let content = || gcd_of(a.coeffs().iter().chain(b.coeffs()), cx);
    loop {
        let degree = degree_bound(a, b, top, &mut primes, cx)?;
        if degree == 0 {
            return content();
        }
        let _held = cx.hold(a.bytes() + b.bytes())?;
        let multiple = if degree == b.mdeg() {
            Some(b.clone())
        } else {
            let lower = (1..top).map(|level| degree_bound(a, b, level, &mut primes, cx));
            let lower = lower.collect::<Result<Vec<_>>>()?;
            let best = best_variable(a, b, lower.iter().copied().chain([degree]));
            if may_reorder && best != top {
                return gcd_in_variable(a, b, best, cx);
            }
            multiple_of_gcd(a, b, degree, &lower, &mut primes, cx)?
        };
        if let Some(multiple) = multiple.filter(|multiple| multiple.degree(top) == degree) {
            let candidate = multiple.primitive_part(cx)?;
            if a.div_exact(&candidate, cx)?.is_some() && b.div_exact(&candidate, cx)?.is_some() {
                return candidate.mul(&content()?, cx);
            }
        }
    }
}

/// The level in which the gcd, of these degrees, is nearest to trivial.
fn best_variable(a: &Poly, b: &Poly, degrees: impl Iterator<Item = usize>) -> usize {
    let variables = degrees.zip(a.degrees()).zip(b.degrees()).zip(1..).filter(|(((_, m), n), _)| m + n > 0);
    let difficulty = |(((degree, m), n), level): (((usize, usize), usize), usize)| match degree {
        0 => (0, Reverse(level)),
        _ if degree == m.min(n) => (1, Reverse(level)),
        // The order of the subresultant's determinant.
        _ => (m + n - 2 * degree, Reverse(level)),
    };
    variables.map(difficulty).min().map_or(a.level(), |(_, Reverse(level))| level)
}

/// The gcd, with `x_level` as the main variable.
fn gcd_in_variable(a: &Poly, b: &Poly, level: usize, cx: &Context) -> Result<Poly> {
    let mut levels: Vec<usize> = (1..=a.level()).collect();
    levels.swap(level - 1, a.level() - 1);
    let terms = a.term_count() + b.term_count();
    cx.tick(100 * levels.len() * terms)?;
    let _held = cx.hold((100 + 4 * levels.len()) * terms + a.bytes() + b.bytes())?;
    let mut swapped = [a.rename(&levels), b.rename(&levels)];
    swapped.sort_by_key(Poly::mdeg);
    let [b, a] = &swapped;
    let gcd = if a.level() == b.level() { gcd_in_main_variable(a, b, false, cx)? } else { a.gcd(b, cx)? };
    gcd.rename(&levels).normalized(cx)
}

/// Probably the primitive gcd times a polynomial in the lower variables, if the gcd has `degree` in the main variable
/// and at most the `lower` degrees in the others.
fn multiple_of_gcd(
    a: &Poly,
    b: &Poly,
    degree: usize,
    lower: &[usize],
    primes: &mut Primes,
    cx: &Context,
) -> Result<Option<Poly>> {
    /// A result so many bits below the modulus is unlikely to be an accident.
    const MARGIN: usize = 24;
    let unit = a.init().integer_content(cx)?.metered_gcd(&b.init().integer_content(cx)?, cx)?;
    let leading = a.init().gcd(b.init(), cx)?.scale(&unit);
    // Made to lead with `leading`, the gcd gains a factor of each cofactor's initial.
    let bound = |(gcd, level): (&usize, usize)| (gcd + leading.degree(level)).min(a.degree(level)).min(b.degree(level));
    let degrees: Vec<usize> = lower.iter().zip(1..).map(bound).collect();
    let kernel = Gcd { degrees: [a.mdeg(), b.mdeg()], degree };
    let inputs = [&leading].into_iter().chain(a.coeffs()).chain(b.coeffs()).collect();
    let height = a.height().min(b.height());
    let guess =
        leading.height() + height.saturating_sub(leading.height()).saturating_mul(degree) / b.mdeg() + 2 * MARGIN;
    // The subresultant takes about this many products of pairs of terms.
    let order = a.mdeg() + b.mdeg() - 2 * degree;
    let pairs = (a.term_count() as f64 * b.term_count() as f64 / (a.mdeg() as f64 * b.mdeg() as f64)).max(2.0);
    let direct_cost = 20.0 * (order as f64 * b.mdeg() as f64).powi(2) * pairs.powf(order as f64 / 2.0);
    let Some(mut scheme) = Scheme::new(kernel, inputs, &degrees, guess).filter(|scheme| scheme.cost() < direct_cost)
    else {
        return Ok(Some(subresultants(a, b, degree + 1, cx)?.swap_remove(degree)));
    };
    // Mahler's bound on a factor of `b`, past which more primes cannot help.
    let enough = leading.height() + b.height() + 3 * b.degrees().iter().sum::<usize>() + 2 * MARGIN;
    loop {
        let Some(coeffs) = scheme.solve(primes, cx)? else { return Ok(None) };
        let multiple = Poly::from_coeffs(a.level(), coeffs);
        if multiple.height() + MARGIN <= scheme.bits {
            return Ok(Some(multiple));
        }
        if scheme.bits > enough {
            return Ok(None);
        }
        scheme.bits *= 2;
    }
}
