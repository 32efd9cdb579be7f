//! Quadratic refinement of an isolating interval.

use super::precision::horner;
use crate::arith::{Ball, EXACT, Sign};
use crate::control::{Context, Result};

/// Narrows the exact `bracket` of one simple root as far as the coefficients' precision allows.
///
/// Newton's method proposes points and bisection guards it; an end moves only to a point whose sign is proved.
pub(super) fn refine(
    coeffs: &[Ball],
    bracket: &mut [Ball; 2],
    rising: bool,
    precision: usize,
    cx: &Context,
) -> Result<()> {
    if let [constant, leading] = coeffs {
        if let Some(root) = constant.div(leading, precision) {
            let [lower, upper] = (-root).ends();
            if lower.compare(&bracket[0]).is_gt() {
                bracket[0] = lower;
            }
            if upper.compare(&bracket[1]).is_lt() {
                bracket[1] = upper;
            }
        }
        return Ok(());
    }
    let derivative: Vec<Ball> =
        coeffs.iter().enumerate().skip(1).map(|(i, c)| c.mul(&Ball::dyadic(i as i64, 0), precision)).collect();
    let inside = |x: &Ball, [lower, upper]: &[Ball; 2]| lower.compare(x).is_lt() && x.compare(upper).is_lt();
    let probe = |x: &Ball, bracket: &mut [Ball; 2]| -> Result<Ball> {
        let value = horner(coeffs, x, precision, cx)?;
        match value.sign() {
            Some(Sign::Zero) => *bracket = [x.clone(), x.clone()],
            Some(sign) => bracket[usize::from((sign == Sign::Positive) == rising)] = x.clone(),
            None => {}
        }
        Ok(value)
    };
    let (mut x, mut last) = (split_point(bracket, precision), i64::MAX);
    while inside(&x, bracket) {
        let value = probe(&x, bracket)?;
        if value.sign() == Some(Sign::Zero) {
            break;
        }
        let slope = horner(&derivative, &x, precision, cx)?;
        let step = value.magnitude() - slope.magnitude();
        let resolution = x.magnitude() - 64 * precision as i64 + 16;
        if value.sign().is_none() || step < resolution {
            if slope.strict_sign().is_some() {
                let reach = Ball::dyadic(1, step.max(resolution) + 4);
                for end in [x.sub(&reach, EXACT), x.add(&reach, EXACT)] {
                    if inside(&end, bracket) {
                        probe(&end, bracket)?;
                    }
                }
            }
            break;
        }
        // A step doubles the correct words, and the others would only cost time.
        let correct = ((x.magnitude() - step).max(0) as usize / 64 + 1).min(precision);
        let newton = value.div(&slope, correct + 1).map(|step| x.sub(&step, precision + 1).truncated(2 * correct + 1));
        (x, last) = match newton {
            Some(next) if step < last - 1 && inside(&next, bracket) => (next, step),
            _ => (split_point(bracket, precision), i64::MAX),
        };
    }
    Ok(())
}

/// Zero if it is inside; else the middle, or the geometric middle if the ends differ much in size.
fn split_point([lower, upper]: &[Ball; 2], precision: usize) -> Ball {
    match (lower.strict_sign(), upper.strict_sign()) {
        (Some(a), Some(b)) if a != b => Ball::zero(),
        (Some(sign), Some(_)) if lower.magnitude().abs_diff(upper.magnitude()) > 4 => {
            Ball::dyadic(sign as i64, (lower.magnitude() + upper.magnitude()) / 2 - 1)
        }
        _ => lower.add(upper, precision + 1).midpoint().scaled(-1),
    }
}
