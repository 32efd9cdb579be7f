//! Greatest common divisors and contents.
//!
//! One image modulo a prime bounds the gcd's degree in the main variable, which usually proves that it is 0. Otherwise
//! a candidate of that degree is built, and is the gcd if it divides both polynomials.

use super::{Poly, subresultants};
use crate::arith::Primes;
use crate::control::{Context, Result};

impl Poly {
    /// The gcd over Q, [normalized](Poly::normalized): 1 for coprime polynomials, and zero only if both are zero.
    pub fn gcd(&self, other: &Poly, cx: &Context) -> Result<Poly> {
        cx.descend()?;
        let (high, low) = if self.level() < other.level() { (other, self) } else { (self, other) };
        if low.is_zero() || high.is_zero() || high == low {
            return if low.is_zero() { high } else { low }.clone().normalized(cx);
        }
        if low.level() == 0 {
            return Ok(Poly::ONE);
        }
        if low.level() < high.level() {
            return gcd_of(high.coeffs().iter().chain([low]), cx);
        }
        let mut primes = Primes::new();
        let degree = degree_bound(high, low, &mut primes, cx)?;
        let content = gcd_of(high.coeffs().iter().chain(low.coeffs()), cx)?;
        if degree == 0 {
            return Ok(content);
        }
        primitive_gcd(high, low, degree, primes, cx)?.mul(&content, cx)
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
    let polys = polys.filter(|p| !p.is_zero());
    if polys.clone().any(|p| p.level() == 0) {
        return Ok(Poly::ONE);
    }
    let mut polys: Vec<_> = polys.map(|p| ((p.level(), p.words()), p)).collect();
    polys.sort_by_key(|(size, _)| *size);
    let mut gcd = Poly::ZERO;
    for (_, p) in polys {
        if gcd.is_zero() || p.div_exact(&gcd, cx)?.is_none() {
            gcd = gcd.gcd(p, cx)?;
        }
        if gcd.is_one() {
            break;
        }
    }
    Ok(gcd)
}

/// An upper bound, nearly always attained, on the degree of the gcd in the common main variable.
fn degree_bound(a: &Poly, b: &Poly, primes: &mut Primes, cx: &Context) -> Result<usize> {
    loop {
        let field = primes.next_field()?;
        let point: Vec<u64> = (1..a.level() as u64).map(|i| field.sample(i)).collect();
        let (image_a, image_b) = (a.image(&point, &field, cx)?, b.image(&point, &field, cx)?);
        // The gcd's initial divides both initials, so it survives when they do.
        if image_a.degree() == a.mdeg() && image_b.degree() == b.mdeg() {
            return Ok(image_a.gcd(&image_b, &field, cx)?.degree());
        }
    }
}

/// The gcd of the primitive parts, given a bound on its degree.
fn primitive_gcd(a: &Poly, b: &Poly, mut degree: usize, mut primes: Primes, cx: &Context) -> Result<Poly> {
    while degree > 0 {
        let candidate = match [a, b].into_iter().find(|p| p.mdeg() == degree) {
            Some(p) => p.primitive_part(cx)?,
            None => subresultants(a, b, degree + 1, cx)?[degree].primitive_part(cx)?,
        };
        if candidate.degree(a.level()) == degree
            && a.div_exact(&candidate, cx)?.is_some()
            && b.div_exact(&candidate, cx)?.is_some()
        {
            return Ok(candidate);
        }
        degree = degree.min(degree_bound(a, b, &mut primes, cx)?);
    }
    Ok(Poly::ONE)
}
