//! The arithmetic of balls: a sum of products in one fixed-point accumulator, and all that is made from it.

use std::convert::Infallible;

use super::Ball;
use super::ball::{EXACT, ONE, WORD};
use super::interval::{EPSILON, power_of_two};
use crate::control::{self, Context};

/// Accumulators up to this many words are on the stack.
const SHORT: usize = 12;
/// The rows of a product between two ticks.
const ROWS: usize = 64;

impl Ball {
    /// The work of one product, for `Context::tick`.
    pub fn cost(precision: usize) -> usize {
        30 + precision * precision / 2
    }

    /// The sum of the products `a * b`, each negated if its flag is set.
    pub fn dot<'a>(terms: impl Iterator<Item = (&'a Ball, &'a Ball, bool)> + Clone, precision: usize) -> Ball {
        let Ok(sum) = Ball::sum_of_products(terms, precision, |_| Ok::<(), Infallible>(()));
        sum
    }

    /// [`Ball::dot`] for terms so many or so long that it may have to be stopped.
    pub fn metered_dot<'a>(
        terms: impl Iterator<Item = (&'a Ball, &'a Ball, bool)> + Clone,
        precision: usize,
        cx: &Context,
    ) -> control::Result<Ball> {
        Ball::sum_of_products(terms, precision, |work| cx.tick(work))
    }

    fn sum_of_products<'a, E>(
        terms: impl Iterator<Item = (&'a Ball, &'a Ball, bool)> + Clone,
        precision: usize,
        tick: impl Fn(usize) -> Result<(), E>,
    ) -> Result<Ball, E> {
        let terms = terms.filter(|(a, b, _)| a.size != 0.0 && b.size != 0.0);
        // Word positions: above all products, of the largest, of the lowest word, and safely below the largest error.
        let (mut end, mut top, mut low, mut noise) = (i64::MIN, i64::MIN, i64::MAX, i64::MIN);
        for (a, b, _) in terms.clone() {
            let (unit, a_len, b_len) = (a.exponent + b.exponent, a.words().len() as i64, b.words().len() as i64);
            end = end.max(unit + a_len + b_len);
            top = top.max(unit + a_len + b_len - i64::from(a.size * b.size < 1.0 / WORD));
            low = low.min(unit);
            if !a.is_exact() {
                noise = noise.max(unit + b_len - 3);
            }
            if !b.is_exact() {
                noise = noise.max(unit + a_len - 3);
            }
        }
        if end == i64::MIN {
            return Ok(Ball::zero());
        }
        let cut = (top - precision as i64 - 2).max(if noise == i64::MIN { low } else { noise });
        let len = (end - cut + 1) as usize;
        let (mut short, mut long);
        let (plus, minus) = if len <= SHORT {
            short = [0; 2 * SHORT];
            short[..2 * len].split_at_mut(len)
        } else {
            long = vec![0; 2 * len];
            long.split_at_mut(len)
        };
        let (mut radius, mut count) = (0.0, 8.0);
        for (a, b, negate) in terms {
            let (offset, x, y) = (a.exponent + b.exponent - cut, a.words(), b.words());
            let weight = |len: usize| power_of_two(64 * (offset + len as i64).clamp(-8, 3));
            radius += a.radius * b.size * weight(y.len()) + b.radius * a.size * weight(x.len());
            count += 2.0;
            let (x, y) = if x.len() <= y.len() { (x, y) } else { (y, x) };
            if offset < 0 {
                // Each row of the product loses less than one word above the cut.
                radius += x.len() as f64 * WORD;
            }
            let sum = if a.negative ^ b.negative ^ negate { &mut *minus } else { &mut *plus };
            add_product(sum, x, y, offset, &tick)?;
        }
        let negative = plus.iter().rev().lt(minus.iter().rev());
        let (larger, smaller) = if negative { (minus, plus) } else { (plus, minus) };
        let mut borrow = false;
        for (a, &b) in larger.iter_mut().zip(&*smaller) {
            let (difference, first) = a.overflowing_sub(b);
            let (difference, second) = difference.overflowing_sub(u64::from(borrow));
            (*a, borrow) = (difference, first | second);
        }
        Ok(Ball::new(negative, larger, cut, radius * (1.0 + count * EPSILON)))
    }

    /// `a * b + c * d`, or `a * b - c * d`.
    fn two_products(a: &Ball, b: &Ball, subtract: bool, c: &Ball, d: &Ball, precision: usize) -> Ball {
        Ball::dot([(a, b, false), (c, d, subtract)].iter().copied(), precision)
    }

    pub fn add(&self, other: &Ball, precision: usize) -> Ball {
        Ball::two_products(self, &ONE, false, other, &ONE, precision)
    }

    pub fn sub(&self, other: &Ball, precision: usize) -> Ball {
        Ball::two_products(self, &ONE, true, other, &ONE, precision)
    }

    pub fn mul(&self, other: &Ball, precision: usize) -> Ball {
        Ball::dot([(self, other, false)].iter().copied(), precision)
    }

    /// `self * factor + term`.
    pub fn mul_add(&self, factor: &Ball, term: &Ball, precision: usize) -> Ball {
        Ball::two_products(self, factor, false, term, &ONE, precision)
    }

    /// `self * 2^exponent`.
    pub fn scaled(&self, exponent: i64) -> Ball {
        self.mul(&Ball::dyadic(1, exponent), EXACT)
    }

    /// An exact number with about `bits` of the inverse of a ball that has a strict sign, by Newton's iteration.
    pub fn rough_inverse(&self, bits: i64) -> Ball {
        let shift = -self.magnitude();
        let mut inverse = Ball::from_f64_scaled(1.0 / self.to_interval(shift).mid, shift);
        let mut correct = 52;
        while correct < bits.min(-shift - self.error_magnitude()) {
            correct = 2 * correct - 2;
            let words = correct as usize / 64 + 1;
            let residual = Ball::two_products(&ONE, &ONE, true, self, &inverse, words);
            inverse = inverse.mul_add(&residual, &inverse, words).truncated(words + 1);
        }
        inverse
    }

    /// `1 / self`, unless `self` comes near zero.
    pub fn inverse(&self, precision: usize) -> Option<Ball> {
        self.strict_sign()?;
        let inverse = self.rough_inverse(32 * precision as i64 + 4);
        // With r = 1 - self * y and |r| < 1/2, the inverse is y (1 + r + e), where |e| < 2 r^2.
        let residual = Ball::two_products(&ONE, &ONE, true, self, &inverse, precision);
        let bound = residual.magnitude().max(-64 * precision as i64 - 64);
        let correction = residual.add(&Ball::dyadic(1, 2 * bound + 1).as_error(), precision);
        (bound < 0).then(|| inverse.mul_add(&correction, &inverse, precision))
    }

    /// `self / divisor`, unless the divisor comes near zero.
    pub fn div(&self, divisor: &Ball, precision: usize) -> Option<Ball> {
        Some(self.mul(&divisor.inverse(precision)?, precision))
    }
}

/// Adds `x * y * 2^(64 * offset)` to `sum`, without the products of words that start below position 0.
#[inline]
fn add_product<E>(
    sum: &mut [u64],
    x: &[u64],
    y: &[u64],
    offset: i64,
    tick: &impl Fn(usize) -> Result<(), E>,
) -> Result<(), E> {
    let rows = x.len().min(ROWS);
    for (i, &x) in x.iter().enumerate() {
        if i.is_multiple_of(ROWS) {
            tick(30 + rows * y.len() / 2)?;
        }
        let position = offset + i as i64;
        let Some(y) = y.get((-position).max(0) as usize..) else { continue };
        let (row, above) = sum[position.max(0) as usize..].split_at_mut(y.len());
        let mut carry = 0;
        for (word, &y) in row.iter_mut().zip(y) {
            let total = u128::from(x) * u128::from(y) + u128::from(*word) + u128::from(carry);
            (*word, carry) = (total as u64, (total >> 64) as u64);
        }
        for word in above {
            let (total, overflow) = word.overflowing_add(carry);
            *word = total;
            if !overflow {
                break;
            }
            carry = 1;
        }
    }
    Ok(())
}
