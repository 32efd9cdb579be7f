//! The real roots of a polynomial with `f64` interval coefficients: closed forms, or subdivision and Newton's method.

use super::bernstein::{Subdivision, join};
use crate::arith::{EPSILON, Interval, Sign, binary_exponent, power_of_two};
use crate::control::{Context, Result};

/// Above this degree `f64` lacks the range for the binomial coefficients.
const MAX_DEGREE: usize = 400;

/// Finds roots, and keeps its storage for the next polynomial.
#[derive(Default)]
pub(crate) struct RootFinder {
    subdivision: Subdivision,
    /// Disjoint enclosures of all the real roots, from the left.
    pub roots: Vec<Interval>,
}

impl RootFinder {
    /// Fills `roots`, and returns the sign of the leading coefficient. `None` if `f64` is not enough.
    #[inline]
    pub fn solve(&mut self, coeffs: &[Interval], cx: &Context) -> Result<Option<Sign>> {
        self.roots.clear();
        let Some(leading) = coeffs.last().and_then(|c| c.strict_sign()) else { return Ok(None) };
        let found = match *coeffs {
            [_] => true,
            [b, a] => {
                self.roots.push(-b / a);
                true
            }
            [c, b, a] => self.quadratic(a, b, c),
            _ => coeffs.len() <= MAX_DEGREE && self.general(coeffs, leading, cx)?,
        };
        let finite = self.roots.iter().all(|root| root.mid.abs() + root.rad < 1e300);
        Ok((found && finite && self.roots.is_sorted_by(|a, b| a.is_below(*b))).then_some(leading))
    }

    fn quadratic(&mut self, a: Interval, b: Interval, c: Interval) -> bool {
        let half = b * Interval::exact(-0.5);
        let discriminant = Interval::dot([(half, half), (-a, c)].into_iter());
        let sign = discriminant.strict_sign();
        if sign == Some(Sign::Positive) {
            // The sum without cancellation gives one root, and the product of the roots the other.
            let sum = if half.mid < 0.0 { half - discriminant.sqrt() } else { half + discriminant.sqrt() };
            let (x, y) = (sum / a, c / sum);
            self.roots.extend(if x.mid < y.mid { [x, y] } else { [y, x] });
        }
        sign.is_some()
    }

    /// Subdivision proves the number of roots. As many disjoint intervals with a change of sign then isolate them.
    fn general(&mut self, coeffs: &[Interval], leading: Sign, cx: &Context) -> Result<bool> {
        let degree = coeffs.len() - 1;
        let size = |i: usize| binary_exponent(coeffs[i].mid.abs() + coeffs[i].rad);
        let (typical, bound) = root_exponents(degree, size, |i| coeffs[i].strict_sign().is_some());
        if (typical * degree as i64).abs() > 900 || bound.abs() > 900 {
            return Ok(false);
        }
        let (scale, bound) = (power_of_two(typical), power_of_two(bound));
        let subdivision = &mut self.subdivision;
        subdivision.pieces.clear();
        for side in [-scale, scale] {
            let mut weight = 1.0;
            subdivision.coeffs.clear();
            subdivision.coeffs.extend(coeffs.iter().enumerate().map(|(i, &c)| {
                let term = c * Interval { mid: weight, rad: weight.abs() * i as f64 * 1.01 * EPSILON };
                weight *= side * (i + 1) as f64 / (degree - i) as f64;
                term
            }));
            if !subdivision.run(cx)? {
                return Ok(false);
            }
            if side < 0.0 {
                subdivision.pieces.reverse();
                subdivision.pieces.iter_mut().for_each(|piece| piece.mirror(|t| -t));
            }
        }
        if !join(&mut subdivision.pieces, f64::eq) {
            return Ok(false);
        }
        for (i, piece) in subdivision.pieces.iter().enumerate() {
            cx.tick(40 * degree)?;
            let bracket = piece.ends.map(|t| (scale * t / (1.0 - t.abs())).clamp(-bound, bound));
            let Some(root) = polish(coeffs, bracket, rises(leading, i, subdivision.pieces.len())) else {
                return Ok(false);
            };
            self.roots.push(root);
        }
        Ok(true)
    }
}

/// Whether a polynomial goes from negative to positive at root `i`, from 0, of its `count` simple roots.
pub(crate) fn rises(leading: Sign, i: usize, count: usize) -> bool {
    (leading == Sign::Positive) == ((count - i) % 2 == 1)
}

/// From the coefficients' binary exponents, those of the roots' geometric mean and of Fujiwara's bound.
#[inline]
pub(crate) fn root_exponents(
    degree: usize,
    size: impl Fn(usize) -> i64,
    nonzero: impl Fn(usize) -> bool,
) -> (i64, i64) {
    let slope = |i: usize| (size(i) - size(degree)) as f64 / (degree - i) as f64;
    let typical = (0..degree).find(|&i| nonzero(i)).map_or(0, |i| slope(i) as i64);
    (typical, (0..degree).map(slope).fold(typical as f64, f64::max) as i64 + 4)
}

/// Newton's method, kept inside the bracket by bisection. The result has a proved change of sign.
fn polish(coeffs: &[Interval], [mut lower, mut upper]: [f64; 2], rising: bool) -> Option<Interval> {
    let (mut x, mut last) = ((lower + upper) / 2.0, upper - lower);
    let mut slope = 0.0;
    for _ in 0..100 {
        let (mut value, mut noise) = (0.0, 0.0);
        slope = 0.0;
        for c in coeffs.iter().rev() {
            slope = slope * x + value;
            value = value * x + c.mid;
            noise = noise * x.abs() + (c.rad + c.mid.abs() * EPSILON);
        }
        if f64::abs(value) <= noise {
            break;
        }
        *(if (value > 0.0) == rising { &mut upper } else { &mut lower }) = x;
        let step = value / slope;
        if step.abs() <= 1e-9 * last.min(x.abs()) {
            x -= step;
            break;
        }
        let next = if lower < x - step && x - step < upper && step.abs() <= last / 2.0 {
            x - step
        } else if lower < 0.0 && 0.0 < upper {
            0.0
        } else {
            (lower + upper) / 2.0
        };
        (last, x) = ((next - x).abs() * 1.5, next);
    }
    let value = Interval::exact(x).horner(coeffs);
    let mut reach = (value.mid.abs() + 2.0 * value.rad) / f64::abs(slope) + x.abs() * EPSILON;
    let above = if rising { Sign::Positive } else { Sign::Negative };
    for _ in 0..3 {
        let signs = [x - reach, x + reach].map(|end| Interval::exact(end).horner(coeffs).sign());
        if signs == [Some(-above), Some(above)] {
            return Some(Interval::rounded(x, reach));
        }
        reach *= 8.0;
    }
    None
}
