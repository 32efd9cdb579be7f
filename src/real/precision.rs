//! Rising precision, which answers every question about a number that is not zero.

use crate::arith::Ball;
use crate::control::{Context, Error, Result};

/// The first precision after `f64`, in words.
pub(crate) const FIRST: usize = 2;
/// About a million bits. One product at this precision takes a tenth of a second.
const LAST: usize = 1 << 14;

/// Calls `attempt` with doubling precision until it answers.
pub(crate) fn escalate<T>(cx: &Context, mut attempt: impl FnMut(usize) -> Result<Option<T>>) -> Result<T> {
    let mut precision = FIRST;
    while precision <= LAST {
        cx.tick(10 * Ball::cost(precision))?;
        if let Some(answer) = attempt(precision)? {
            return Ok(answer);
        }
        precision *= 2;
    }
    Err(Error::too_large("a real number would need more than a million bits of precision"))
}

/// The memory of `count` balls.
pub(crate) fn ball_bytes(count: usize, precision: usize) -> usize {
    count.saturating_mul(size_of::<Ball>() + 8 * precision)
}

/// The polynomial with these coefficients, lowest first, at `x`.
pub(crate) fn horner(coeffs: &[Ball], x: &Ball, precision: usize, cx: &Context) -> Result<Ball> {
    let [value] = evaluate([coeffs], x, precision, cx)?;
    Ok(value)
}

/// Several polynomials at `x`; the first is the longest. Horner's rule steps over blocks of about `sqrt(d)`
/// coefficients, because a term of a dot product costs much less than an operation of its own.
pub(crate) fn evaluate<const N: usize>(
    polys: [&[Ball]; N],
    x: &Ball,
    precision: usize,
    cx: &Context,
) -> Result<[Ball; N]> {
    // The powers of a short number must stay short too.
    let short = 4 * x.words().len() < precision;
    let block = (N * polys[0].len()).isqrt().clamp(2, if short { 3 } else { usize::MAX });
    let mut powers = Vec::with_capacity(block + 1);
    powers.extend([Ball::one().clone(), x.clone()]);
    extend_powers(&mut powers, block, precision, cx)?;
    let mut values = [(); N].map(|()| Ball::zero());
    for (value, coeffs) in values.iter_mut().zip(polys) {
        // The top block has nothing above it, so it can take one more coefficient.
        let (lower, top) = coeffs.split_at(coeffs.len().saturating_sub(2) / block * block);
        for chunk in lower.chunks(block).chain([top]).rev() {
            cx.tick(10 * block)?;
            let terms = chunk.iter().chain([&*value]).zip(&powers);
            *value = Ball::metered_dot(terms.map(|(c, power)| (c, power, false)), precision, cx)?;
        }
    }
    Ok(values)
}

/// Continues `1, x, ...` up to `x^degree`.
pub(crate) fn extend_powers(powers: &mut Vec<Ball>, degree: usize, precision: usize, cx: &Context) -> Result<()> {
    for i in powers.len()..=degree {
        powers.push(Ball::metered_dot([(&powers[i / 2], &powers[i - i / 2], false)].into_iter(), precision, cx)?);
    }
    Ok(())
}
