//! The roots of polynomials of degree one and two, as the terms that a person would write.

use super::fraction::Fraction;
use super::part::Term;
use crate::arith::{Integer, Rational};
use crate::control::{Context, Error, Result};
use crate::poly::{Poly, Polynomial, Ring};

/// Squares are looked for among the divisors up to this.
const LARGEST_DIVISOR: usize = 1_000;

impl Term {
    /// The root in `x_level` of a linear `p`, or `(-b ± sqrt(b^2 - 4*a*c))/(2*a)` for a quadratic one.
    ///
    /// It has that value wherever the initial is not zero and the root is real. Elsewhere it may be undefined.
    pub(crate) fn root_in_radicals(ring: &Ring, p: &Poly, level: usize, plus: bool, cx: &Context) -> Result<Term> {
        let term = |p: Poly| Term::from(Polynomial::from_poly(ring, p));
        let coefficients = p.coefficients(level);
        let (c, b, a) = match &coefficients[..] {
            [c, b] => return Term::fraction(ring, -c, b.clone(), cx),
            [c, b, a] => (c, b, a),
            _ => return Err(Error::internal("only roots of degree one and two are written in radicals")),
        };
        let discriminant = &b.mul(b, cx)? - &a.mul(c, cx)?.scale(&4.into());
        let (mut multiple, radicand) = without_square(discriminant, cx)?;
        let (mut shift, mut below) = (-b, a.scale(&2.into()));
        if !plus {
            multiple = -multiple;
        }
        if radicand.is_zero() || radicand.is_one() {
            return Term::fraction(ring, &shift + &radicand.scale(&multiple), below, cx);
        }
        let common = multiple.gcd(&shift.integer_content(cx)?).gcd(&below.integer_content(cx)?);
        let common = if below.leading_integer().is_negative() { -common } else { common };
        multiple = multiple.div_floor(&common);
        for part in [&mut shift, &mut below] {
            *part = std::mem::take(part).quotient(&Poly::Constant(common.clone()), cx)?;
        }
        let mut above = term(radicand).sqrt();
        if !multiple.is_one() {
            above = term(Poly::Constant(multiple)).mul(&above)?;
        }
        if !shift.is_zero() {
            above = term(shift).add(&above)?;
        }
        if below.is_one() { Ok(above) } else { above.div(&term(below)) }
    }

    /// A quotient in lowest terms, as a polynomial if it is one.
    fn fraction(ring: &Ring, numerator: Poly, denominator: Poly, cx: &Context) -> Result<Term> {
        let Fraction { numerator, denominator } = Fraction::new(numerator, denominator, cx)?;
        let numerator = Polynomial::from_poly(ring, numerator);
        match denominator.as_constant() {
            Some(below) if below.is_one() => Ok(numerator.into()),
            Some(below) if numerator.poly().level() == 0 => {
                Term::number(ring, Rational::coprime(numerator.poly().leading_integer().clone(), below.clone()))
            }
            _ => Term::from(numerator).div(&Polynomial::from_poly(ring, denominator).into()),
        }
    }
}

/// `(m, q)` with `p = m^2 * q`, where `m` is as large as a short search finds.
fn without_square(p: Poly, cx: &Context) -> Result<(Integer, Poly)> {
    if p.is_zero() {
        return Ok((Integer::ONE, p));
    }
    let (mut rest, mut multiple) = (p.integer_content(cx)?, Integer::ONE);
    for divisor in 2..=LARGEST_DIVISOR {
        let square = Integer::from(divisor * divisor);
        if square > rest {
            break;
        }
        cx.tick(20 * rest.words())?;
        while let Some(quotient) = rest.div_exact(&square) {
            cx.tick(20 * rest.words())?;
            (rest, multiple) = (quotient, &multiple * &divisor.into());
        }
    }
    let radicand = p.quotient(&Poly::Constant(&multiple * &multiple), cx)?;
    Ok((multiple, radicand))
}
