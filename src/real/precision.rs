//! Rising precision, which answers every question about a number that is not zero.

use crate::arith::Ball;
use crate::control::{Context, Error, Result};

/// The first precision after `f64`, in words.
pub(super) const FIRST: usize = 2;
/// About a million bits. One product at this precision takes a tenth of a second.
const LAST: usize = 1 << 14;

/// Calls `attempt` with doubling precision until it answers.
pub(super) fn escalate<T>(cx: &Context, mut attempt: impl FnMut(usize) -> Result<Option<T>>) -> Result<T> {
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
pub(super) fn ball_bytes(count: usize, precision: usize) -> usize {
    count.saturating_mul(size_of::<Ball>() + 8 * precision)
}

/// The polynomial with these coefficients, lowest first, at `x`.
pub(super) fn horner(coeffs: &[Ball], x: &Ball, precision: usize, cx: &Context) -> Result<Ball> {
    let mut coeffs = coeffs.iter().rev();
    let leading = coeffs.next().cloned().unwrap_or_else(Ball::zero);
    coeffs.try_fold(leading, |value, c| cx.tick(Ball::cost(precision)).map(|()| value.mul_add(x, c, precision)))
}
