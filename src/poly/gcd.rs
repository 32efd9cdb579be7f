//! Greatest common divisors and contents.
//!
//! One image modulo a prime bounds the gcd's degree in the main variable, which usually proves that it is 0. Otherwise
//! a candidate of that degree is built, and is the gcd if it divides both polynomials. It is interpolated from modular
//! gcds if the input is dense, and taken from a subresultant in the most convenient variable if not.

use super::modular::{Gcd, Scheme};
use super::{Poly, subresultants};
use crate::arith::Primes;
use crate::control::{Context, Result};

/// Input with more points to interpolate than this many for each pair of terms is sparse.
const POINTS_PER_PAIR: usize = 2;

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
        gcd_in_main_variable(high, low, true, cx)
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

/// An upper bound, nearly always attained, on the degree of the gcd in the common main variable.
fn degree_bound(a: &Poly, b: &Poly, primes: &mut Primes, cx: &Context) -> Result<usize> {
    loop {
        let field = primes.next_field()?;
        let point = field.sample_point(a.level() - 1);
        let (image_a, image_b) = (a.image(&point, &field, cx)?, b.image(&point, &field, cx)?);
        // The gcd's initial divides both initials, so it survives when they do.
        if image_a.degree() == a.mdeg() && image_b.degree() == b.mdeg() {
            return Ok(image_a.gcd(&image_b, &field, cx)?.degree());
        }
    }
}

/// The gcd for `mdeg a >= mdeg b` at one level.
fn gcd_in_main_variable(a: &Poly, b: &Poly, may_reorder: bool, cx: &Context) -> Result<Poly> {
    cx.descend()?;
    let content = || gcd_of(a.coeffs().iter().chain(b.coeffs()), cx);
    let (mut primes, mut degree) = (Primes::new(), usize::MAX);
    loop {
        degree = degree.min(degree_bound(a, b, &mut primes, cx)?);
        if degree == 0 {
            return content();
        }
        let _held = cx.hold(a.bytes() + b.bytes())?;
        let multiple = if degree == b.mdeg() {
            Some(b.clone())
        } else if let Some(degrees) = dense_degrees(a, b) {
            interpolated(a, b, degree, &degrees, &mut primes, cx)?
        } else if may_reorder {
            return gcd_in_best_variable(a, b, cx);
        } else {
            Some(subresultants(a, b, degree + 1, cx)?.swap_remove(degree))
        };
        if let Some(multiple) = multiple.filter(|multiple| multiple.degree(a.level()) == degree) {
            let candidate = multiple.primitive_part(cx)?;
            if a.div_exact(&candidate, cx)?.is_some() && b.div_exact(&candidate, cx)?.is_some() {
                return candidate.mul(&content()?, cx);
            }
        }
    }
}

/// The larger degree in each lower variable, unless the input is sparse.
fn dense_degrees(a: &Poly, b: &Poly) -> Option<Vec<usize>> {
    let degrees: Vec<_> = a.degrees().into_iter().zip(b.degrees()).take(a.level() - 1).map(|(a, b)| a.max(b)).collect();
    let points = degrees.iter().fold(1usize, |points, degree| points.saturating_mul(degree + 1));
    let pairs = a.term_count().saturating_mul(b.term_count());
    (points / POINTS_PER_PAIR <= pairs.clamp(32, 1 << 19)).then_some(degrees)
}

/// Probably the primitive gcd times a polynomial in the lower variables, if the gcd has this degree.
fn interpolated(
    a: &Poly,
    b: &Poly,
    degree: usize,
    degrees: &[usize],
    primes: &mut Primes,
    cx: &Context,
) -> Result<Option<Poly>> {
    /// A result so many bits below the modulus is unlikely to be an accident.
    const MARGIN: usize = 24;
    let unit = a.init().integer_content(cx)?.metered_gcd(&b.init().integer_content(cx)?, cx)?;
    let leading = a.init().gcd(b.init(), cx)?.scale(&unit);
    let kernel = Gcd { degrees: [a.mdeg(), b.mdeg()], degree };
    let inputs = [&leading].into_iter().chain(a.coeffs()).chain(b.coeffs()).collect();
    let height = a.height().min(b.height());
    let guess = leading.height() + height.saturating_sub(leading.height()) * degree / b.mdeg() + 2 * MARGIN;
    let Some(mut scheme) = Scheme::new(kernel, inputs, degrees, guess) else { return Ok(None) };
    // Mahler's bound on a factor of `b`, past which more primes cannot help.
    let enough = leading.height() + b.height() + 3 * (degrees.iter().sum::<usize>() + b.mdeg()) + 2 * MARGIN;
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

/// The gcd of sparse input, by way of the variable in which it is nearest to trivial.
fn gcd_in_best_variable(a: &Poly, b: &Poly, cx: &Context) -> Result<Poly> {
    let top = a.level();
    let swap = |p: &Poly, level: usize| {
        let mut levels: Vec<usize> = (1..=top).collect();
        levels.swap(level - 1, top - 1);
        p.rename(&levels)
    };
    let mut best = (usize::MAX, top);
    for level in (1..=top).rev().filter(|&level| a.degree(level) + b.degree(level) > 0) {
        cx.tick(100 * top * (a.term_count() + b.term_count()))?;
        let (m, n) = (a.degree(level), b.degree(level));
        let degree =
            if m.min(n) == 0 { 0 } else { degree_bound(&swap(a, level), &swap(b, level), &mut Primes::new(), cx)? };
        // Otherwise, the order of the subresultant's determinant.
        best = best.min((
            if degree == 0 {
                0
            } else if degree == m.min(n) {
                1
            } else {
                m + n - 2 * degree
            },
            level,
        ));
        if best.0 == 0 {
            break;
        }
    }
    let (a, b) = (swap(a, best.1), swap(b, best.1));
    let gcd = if a.level() != b.level() {
        a.gcd(&b, cx)?
    } else if a.mdeg() < b.mdeg() {
        gcd_in_main_variable(&b, &a, false, cx)?
    } else {
        gcd_in_main_variable(&a, &b, false, cx)?
    };
    swap(&gcd, best.1).normalized(cx)
}
