//! Quadratic refinement of an isolating interval.

use super::precision::{evaluate, horner};
use crate::arith::{Ball, EXACT, Sign};
use crate::control::{Context, Result};

/// Narrows the exact `bracket` of one simple root to a relative width of `2^-bits`, if the precision allows.
///
/// Newton's method proposes points and bisection guards it; an end moves only to a point whose sign is proved.
pub(crate) fn refine(
    coeffs: &[Ball],
    bracket: &mut [Ball; 2],
    rising: bool,
    bits: usize,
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
    let term =
        |i: usize| Ball::metered_dot([(&coeffs[i], &Ball::dyadic(i as i64, 0), false)].into_iter(), precision, cx);
    let derivative = (1..coeffs.len()).map(term).collect::<Result<Vec<_>>>()?;
    let inside = |x: &Ball, [lower, upper]: &[Ball; 2]| lower.compare(x).is_lt() && x.compare(upper).is_lt();
    let narrow = |x: &Ball, value: &Ball, bracket: &mut [Ball; 2]| match value.sign() {
        Some(Sign::Zero) => *bracket = [x.clone(), x.clone()],
        Some(sign) => bracket[usize::from((sign == Sign::Positive) == rising)] = x.clone(),
        None => {}
    };
    let (mut x, mut last) = (split_point(bracket, precision), i64::MAX);
    while inside(&x, bracket) {
        let [value, slope] = evaluate([coeffs, &derivative], &x, precision, cx)?;
        narrow(&x, &value, bracket);
        let (step, resolution) = (value.magnitude() - slope.magnitude(), x.magnitude() - bits as i64);
        if value.strict_sign().is_none() || step < resolution {
            if slope.strict_sign().is_some() {
                let reach = Ball::dyadic(1, step.max(resolution - 8) + 4);
                for end in [x.sub(&reach, EXACT), x.add(&reach, EXACT)] {
                    if inside(&end, bracket) {
                        narrow(&end, &horner(coeffs, &end, precision, cx)?, bracket);
                    }
                }
            }
            break;
        }
        // A step doubles the correct bits, and others would only cost time.
        let correct = (x.magnitude() - step).clamp(0, bits as i64);
        let newton = slope.strict_sign().map(|_| {
            let inverse = slope.rough_inverse(correct.min(bits as i64 - correct));
            let next = Ball::dot([(&x, Ball::one(), false), (&value, &inverse, true)].into_iter(), precision + 1);
            next.truncated(correct as usize / 32 + 2)
        });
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
