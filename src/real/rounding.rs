//! What a user is told of a coordinate: its rational value, or an enclosure on a grid.
//!
//! The grid is shifted by the transcendental margin of [`super::sector`], so the choice of a grid point is never a
//! tie, and depends on the number alone.

use std::sync::Arc;

use super::coordinate::{Coordinate, Root, Value};
use super::form::{Body, Form};
use super::precision::{FIRST, escalate};
use super::sample::{Sample, substitute_rationals};
use super::sector::{MARGIN, margin};
use crate::arith::{Ball, Integer, Interval, Rational, Sign, binary_exponent, times_power_of_two};
use crate::control::{Context, Error, Result};
use crate::poly::Poly;

/// The most significant digits that can be asked for.
const MAX_DIGITS: usize = 100_000;

impl Coordinate {
    /// The value, if it is known to be rational: when it is, and so is all that its polynomial depends on, or when
    /// it is zero.
    pub fn rational(&self, cx: &Context) -> Result<Option<&Rational>> {
        let root = match &self.value {
            Value::Rational(value) => return Ok(Some(value)),
            Value::Root(root) => root,
        };
        if let Some(known) = root.rational.get() {
            return Ok(known.as_ref());
        }
        cx.descend()?;
        let mut rational_base = true;
        for below in &root.base {
            rational_base &= below.rational(cx)?.is_some();
        }
        let value = if rational_base {
            self.rational_root(root, cx)?
        } else {
            self.is_zero(root, cx)?.then_some(Rational::ZERO)
        };
        Ok(root.rational.get_or_init(|| value).as_ref())
    }

    /// A rational root times the leading coefficient is an integer.
    #[inline(never)]
    fn rational_root(&self, root: &Root, cx: &Context) -> Result<Option<Rational>> {
        let p = univariate(&root.form, &root.base, cx)?;
        let leading = p.leading_integer();
        if p.mdeg() == 1 {
            return Ok(Some(Rational::coprime(-p.coeffs()[0].leading_integer(), leading.clone())));
        }
        let quick = self.interval() * Interval::from_integer(leading, 0);
        if quick.lower().floor() == quick.upper().floor() && quick.lower().fract() != 0.0 && quick.rad < 1.0 {
            return Ok(None);
        }
        let scale = Ball::from_integer(&leading.abs());
        let candidate = escalate(cx, |precision| {
            let scaled = self.ball(precision, cx)?.mul(&scale, precision);
            Ok((scaled.error_magnitude() < -1).then(|| {
                let [lower, upper] = scaled.ends();
                Some(upper.floor()).filter(|whole| Ball::from_integer(whole).compare(&lower).is_ge())
            }))
        })?;
        let Some(whole) = candidate else { return Ok(None) };
        let candidate = Rational::metered_ratio(&whole, &leading.abs(), cx)?;
        let [lower, upper] = self.bracket().map(|end| end.to_rational());
        let isolated = lower <= candidate && candidate <= upper;
        Ok((isolated && p.substitute(self.level, &candidate, cx)?.is_zero()).then_some(candidate))
    }

    #[inline(never)]
    fn is_zero(&self, root: &Root, cx: &Context) -> Result<bool> {
        if self.interval().strict_sign().is_some() || self.ball(FIRST, cx)?.strict_sign().is_some() {
            return Ok(false);
        }
        // The isolating interval holds zero, so the root is zero if any is.
        let [lower, upper] = self.bracket();
        if lower.sign() == Some(Sign::Positive) || upper.sign() == Some(Sign::Negative) {
            return Ok(false);
        }
        Ok(Sample::under(self).sign(&root.form.definition.expand(cx)?.coeffs()[0], cx)? == Sign::Zero)
    }

    /// The value to within one unit in the last place.
    pub fn to_f64(&self, cx: &Context) -> Result<f64> {
        let Some(magnitude) = self.magnitude(cx)? else { return Ok(0.0) };
        let scaled = self.grid_point(&Ball::dyadic(1, 61 - magnitude), cx)?;
        Ok(times_power_of_two(scaled.to_i64().unwrap_or_default() as f64, magnitude - 61))
    }

    /// A closed interval of at most this width. The ends are equal for a known rational.
    pub fn within(&self, width: &Rational, cx: &Context) -> Result<(Rational, Rational)> {
        if width.sign() != Sign::Positive {
            return Err(Error::invalid("the width is not positive"));
        }
        if let Some(value) = self.rational(cx)? {
            return Ok((value.clone(), value.clone()));
        }
        let bits = (width.denominator().bits() + 2).saturating_sub(width.numerator().bits());
        self.on_grid(&(&Integer::ONE << bits), cx)
    }

    /// A closed interval with decimal ends, narrower than `10^-digits` times the value's size.
    /// The ends are equal for a known rational.
    pub fn to_digits(&self, digits: usize, cx: &Context) -> Result<(Rational, Rational)> {
        if digits > MAX_DIGITS {
            return Err(Error::too_large(format!("more than {MAX_DIGITS} digits were asked for")));
        }
        if let Some(value) = self.rational(cx)? {
            return Ok((value.clone(), value.clone()));
        }
        // The value exceeds 2^(magnitude - 2), and the interval is two steps wide. 0.30103 is just above log10(2).
        let shortfall = 3 - self.magnitude(cx)?.unwrap_or_default();
        let places = digits as i64 + (shortfall * if shortfall > 0 { 30103 } else { 30102 }).div_euclid(100_000) + 1;
        cx.tick(Ball::cost(places.max(0) as usize / 16))?;
        self.on_grid(&Integer::from(10).pow(places.max(0) as usize), cx)
    }

    fn on_grid(&self, denominator: &Integer, cx: &Context) -> Result<(Rational, Rational)> {
        let nearest = self.grid_point(&Ball::from_integer(denominator), cx)?;
        let end = |numerator| Rational::metered_ratio(&numerator, denominator, cx);
        Ok((end(&nearest - &Integer::ONE)?, end(&nearest + &Integer::ONE)?))
    }

    /// `floor(self * scale + 1/2 + τ)`.
    fn grid_point(&self, scale: &Ball, cx: &Context) -> Result<Integer> {
        escalate(cx, |precision| {
            let shift = margin(precision).add(&Ball::dyadic(1, -1), precision);
            let [lower, upper] =
                self.ball(precision, cx)?.mul_add(scale, &shift, precision).ends().map(|end| end.floor());
            Ok((lower == upper).then_some(lower))
        })
    }

    /// The `e` with `2^(e - 1) < |self| (1 + τ) < 2^e`; `None` for zero.
    fn magnitude(&self, cx: &Context) -> Result<Option<i64>> {
        let quick = self.interval() * Interval::rounded(1.0 + MARGIN, 0.0);
        let [lower, upper] = [quick.lower(), quick.upper()].map(binary_exponent);
        if quick.strict_sign().is_some() && lower == upper && lower.abs() < 1000 {
            return Ok(Some(lower + 1));
        }
        if quick.strict_sign().is_none() && self.rational(cx)? == Some(&Rational::ZERO) {
            return Ok(None);
        }
        escalate(cx, |precision| {
            let value = self.ball(precision, cx)?;
            let stretched = value.mul_add(&margin(precision), &value, precision);
            let [lower, upper] = stretched.ends().map(|end| end.bit_length());
            Ok((stretched.strict_sign().is_some() && lower == upper).then_some(Some(lower)))
        })
    }
}

/// A form at a rational base, exactly.
fn univariate(form: &Form, base: &[Arc<Coordinate>], cx: &Context) -> Result<Poly> {
    cx.descend()?;
    match &form.body {
        Body::Flat(_) => substitute_rationals(&*form.definition.expand(cx)?, base, cx),
        Body::Quotient([dividend, divisor]) => {
            univariate(dividend, base, cx)?.pquo(&univariate(divisor, base, cx)?, cx)
        }
    }?
    .normalized(cx)
}
