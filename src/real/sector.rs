//! The rational sample of a sector.
//!
//! Between the roots `a < b` it is the dyadic number with the most trailing zeros in `[a + τ (b - a), b - τ (b - a)]`.
//! The margin τ is transcendental and the roots are algebraic, so neither end is rational and intervals always decide.
//! Thus the sample is a function of the roots alone, whatever the precision, and it keeps away from both.
//! A missing neighbour of `a` is put at a distance of `2 + |a|`.

use super::coordinate::Coordinate;
use super::precision::escalate;
use crate::arith::{Ball, EPSILON, EXACT, Interval, Rational, Sign, TINY, binary_exponent, power_of_two};
use crate::control::{Context, Result};

/// τ, the sum of `2^-(2^k)` for `k >= 2`. Kempner proved such sums transcendental.
pub(crate) fn margin(precision: usize) -> Ball {
    let mut words = vec![0; precision + 1];
    words[precision] = 1 << 60 | 1 << 56 | 1 << 48 | 1 << 32;
    for place in std::iter::successors(Some(1), |place| Some(2 * place)).take_while(|&place| place <= precision + 1) {
        words[precision + 1 - place] |= 1;
    }
    Ball::new(false, &words, -(precision as i64) - 1, 1.0)
}

/// τ, to within `2^-63`.
pub(crate) const MARGIN: f64 = 0.0625 + 1.0 / 256.0 + 1.0 / 65536.0 + 1.0 / 4294967296.0;

/// The sample, if `f64` can tell it.
#[inline]
pub(crate) fn quick_sample(lower: Option<Interval>, upper: Option<Interval>) -> Option<f64> {
    let (a, b, radii) = match (lower, upper) {
        (None, None) => return Some(0.0),
        (Some(a), None) => (a.mid, a.mid + (2.0 + a.mid.abs()), 2.0 * a.rad),
        (None, Some(b)) => (b.mid - (2.0 + b.mid.abs()), b.mid, 2.0 * b.rad),
        (Some(a), Some(b)) => (a.mid, b.mid, a.rad + b.rad),
    };
    // Both ends are means of `a` and `b`, so one generous bound covers the radii and every rounding.
    let (inset, error) = ((b - a) * MARGIN, radii + (a.abs() + b.abs()) * (8.0 * EPSILON) + TINY);
    let (from, to) = (a + inset, b - inset);
    let (least, most) = (from - error, to + error);
    let exponent = binary_exponent(most - least) + 1;
    if exponent.abs() > 400 {
        return None;
    }
    // At most one multiple of a step that exceeds the width is inside, and one of half that step surely is.
    let multiple = |exponent: i64| {
        let scaled = most * power_of_two(-exponent);
        let whole = scaled as i64;
        (whole - i64::from(whole as f64 > scaled)) as f64 * power_of_two(exponent)
    };
    let coarse = multiple(exponent);
    let sample = if coarse >= least { coarse } else { multiple(exponent - 1) };
    (from + error < sample && sample < to - error).then_some(sample)
}

impl Coordinate {
    /// The simple rational between two numbers in rising order. A missing one is infinite.
    pub fn between(lower: Option<&Coordinate>, upper: Option<&Coordinate>, cx: &Context) -> Result<Rational> {
        if let Some(sample) = quick_sample(lower.map(Coordinate::interval), upper.map(Coordinate::interval)) {
            return Ok(Rational::from_f64(sample));
        }
        escalate(cx, |precision| {
            let reach = |x: &Ball| {
                let size = if x.midpoint().sign() == Some(Sign::Negative) { -x.clone() } else { x.clone() };
                size.add(&Ball::dyadic(2, 0), precision)
            };
            let ball = |root: Option<&Coordinate>| root.map(|root| root.ball(precision, cx)).transpose();
            let (a, b) = match (ball(lower)?, ball(upper)?) {
                (None, None) => return Ok(Some(Rational::ZERO)),
                (Some(a), None) => (a.clone(), a.add(&reach(&a), precision)),
                (None, Some(b)) => (b.sub(&reach(&b), precision), b),
                (Some(a), Some(b)) => (a, b),
            };
            let inset = b.sub(&a, precision).mul(&margin(precision), precision);
            let ([least, from], [to, most]) = (a.add(&inset, precision).ends(), b.sub(&inset, precision).ends());
            if from.compare(&to).is_ge() {
                return Ok(None);
            }
            let mut exponent = most.sub(&least, EXACT).magnitude();
            loop {
                let sample = Ball::from_integer(&most.scaled(-exponent).floor()).scaled(exponent);
                if sample.compare(&least).is_ge() {
                    return Ok(
                        (from.compare(&sample).is_lt() && sample.compare(&to).is_lt()).then(|| sample.to_rational())
                    );
                }
                exponent -= 1;
            }
        })
    }
}
