//! Validated arithmetic at any precision and with any exponent.
//!
//! A ball is `(±mantissa ± radius) * 2^(64 * exponent)`. Exponents count whole words, so nothing is ever shifted,
//! and short mantissas are stored inline. All arithmetic is one kernel, [`Ball::dot`]. A precision is a number of
//! words that are correct relative to the largest term.

use std::cmp::Ordering;

use super::interval::{EPSILON, binary_exponent, power_of_two, times_power_of_two};
use super::{Integer, Interval, Rational, Sign};

/// The precision at which nothing is rounded.
pub(crate) const EXACT: usize = usize::MAX >> 4;
pub(super) const WORD: f64 = 18446744073709551616.0;
const INLINE: usize = 6;

/// A real number with an error bound.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    mantissa: Words,
    pub(super) negative: bool,
    pub(super) exponent: i64,
    /// Zero, or from 1 to 2^96.
    pub(super) radius: f64,
    /// At least `(mantissa + radius) / 2^(64 * words)`. Only the exact zero has size 0.
    pub(super) size: f64,
}

/// Least significant first; the last is not zero.
#[derive(Clone, Debug)]
enum Words {
    Inline(u8, [u64; INLINE]),
    Heap(Box<[u64]>),
}

pub(super) static ONE: Ball = Ball {
    mantissa: Words::Inline(1, [1, 0, 0, 0, 0, 0]),
    negative: false,
    exponent: 0,
    radius: 0.0,
    size: 1.0 / WORD,
};

impl Ball {
    pub fn zero() -> Ball {
        Ball::new(false, &[], 0, 0.0)
    }

    pub fn one() -> &'static Ball {
        &ONE
    }

    /// `(±words ± radius) * 2^(64 * exponent)`. Words that the finite radius makes meaningless are dropped.
    #[inline]
    pub fn new(negative: bool, mut words: &[u64], mut exponent: i64, mut radius: f64) -> Ball {
        while let [rest @ .., 0] = words {
            words = rest;
        }
        if radius == 0.0 {
            while let [0, rest @ ..] = words {
                (words, exponent) = (rest, exponent + 1);
            }
        } else {
            radius = radius.max(1.0);
            while radius > WORD * 4294967296.0 {
                radius = (radius / WORD + 1.0) * (1.0 + EPSILON);
                (words, exponent) = (words.get(1..).unwrap_or_default(), exponent + 1);
            }
        }
        let size = match *words {
            [] => radius,
            [top] => (top as f64 + radius) / WORD,
            [.., next, top] => {
                let below = next as f64 + 1.0 + radius * power_of_two(-64 * (words.len().min(6) as i64 - 2));
                (top as f64 + below / WORD) / WORD
            }
        };
        let mantissa = if words.len() <= INLINE {
            Words::Inline(words.len() as u8, std::array::from_fn(|i| words.get(i).copied().unwrap_or(0)))
        } else {
            Words::Heap(words.into())
        };
        Ball { mantissa, negative, exponent, radius, size: size * (1.0 + 4.0 * EPSILON) }
    }

    /// `value * 2^exponent`, exactly.
    pub fn dyadic(value: i64, exponent: i64) -> Ball {
        let shifted = u128::from(value.unsigned_abs()) << exponent.rem_euclid(64);
        Ball::new(value < 0, &[shifted as u64, (shifted >> 64) as u64], exponent.div_euclid(64), 0.0)
    }

    /// The value of a finite number, exactly.
    pub fn from_f64(x: f64) -> Ball {
        Ball::from_f64_scaled(x, 0)
    }

    /// `x * 2^shift`, exactly.
    pub(super) fn from_f64_scaled(x: f64, shift: i64) -> Ball {
        let exponent = binary_exponent(x) - 52;
        Ball::dyadic(times_power_of_two(x, -exponent) as i64, exponent + shift)
    }

    pub fn from_integer(a: &Integer) -> Ball {
        match a.to_i64() {
            Some(small) => Ball::dyadic(small, 0),
            None => Ball::new(a.is_negative(), &a.big().magnitude().to_u64_digits(), 0, 0.0),
        }
    }

    /// Exact if the denominator is a power of two.
    pub fn from_rational(a: &Rational, precision: usize) -> Ball {
        let (numerator, twos) = (Ball::from_integer(a.numerator()), a.denominator().bits() - 1);
        if *a.denominator() == &Integer::ONE << twos {
            return numerator.scaled(-(twos as i64));
        }
        numerator.div(&Ball::from_integer(a.denominator()), precision).expect("the denominator is exact and not zero")
    }

    /// A ball that holds the exact numbers `lower` and `upper`.
    pub fn spanning(lower: &Ball, upper: &Ball) -> Ball {
        let half = Ball::dyadic(1, -1);
        let error = Ball::dot([(upper, &half, false), (lower, &half, true)].into_iter(), EXACT).as_error();
        Ball::dot([(lower, &half, false), (upper, &half, false), (&error, &ONE, false)].into_iter(), EXACT)
    }

    /// The mantissa's magnitude.
    #[inline]
    pub fn words(&self) -> &[u64] {
        match &self.mantissa {
            Words::Inline(len, words) => &words[..usize::from(*len)],
            Words::Heap(words) => words,
        }
    }

    pub fn is_exact(&self) -> bool {
        self.radius == 0.0
    }

    /// The sign of all members, if that is plain.
    pub fn sign(&self) -> Option<Sign> {
        let least = match *self.words() {
            [] => return self.is_exact().then_some(Sign::Zero),
            [low] => low as f64,
            [low, high] => low as f64 + high as f64 * WORD,
            _ => f64::INFINITY,
        };
        (least * (1.0 - 4.0 * EPSILON) > self.radius).then_some(if self.negative {
            Sign::Negative
        } else {
            Sign::Positive
        })
    }

    /// The sign of all members, if none is zero.
    pub fn strict_sign(&self) -> Option<Sign> {
        self.sign().filter(|&sign| sign != Sign::Zero)
    }

    /// The order of two exact numbers.
    pub fn compare(&self, other: &Ball) -> Ordering {
        let key = |x: &Ball| (x.sign(), x.exponent + x.words().len() as i64);
        let ((sign, top), (other_sign, other_top)) = (key(self), key(other));
        // Neither mantissa starts or ends with a zero word.
        let by_size = || top.cmp(&other_top).then_with(|| self.words().iter().rev().cmp(other.words().iter().rev()));
        sign.cmp(&other_sign).then_with(|| match sign {
            Some(Sign::Positive) => by_size(),
            Some(Sign::Negative) => by_size().reverse(),
            _ => Ordering::Equal,
        })
    }

    /// An `e` with `|x| < 2^e` for all members, at most one too large; very negative for the exact zero.
    pub fn magnitude(&self) -> i64 {
        if self.size == 0.0 {
            return i64::MIN / 4;
        }
        64 * (self.exponent + self.words().len() as i64) + binary_exponent(self.size) + 1
    }

    /// For an exact number, the least `e` with `|x| < 2^e`.
    pub fn bit_length(&self) -> i64 {
        let unused = self.words().last().map_or(0, |top| top.leading_zeros());
        64 * (self.exponent + self.words().len() as i64) - i64::from(unused)
    }

    /// An `e` with `radius < 2^e`; very negative for an exact number.
    pub fn error_magnitude(&self) -> i64 {
        if self.is_exact() { i64::MIN / 4 } else { 64 * self.exponent + binary_exponent(self.radius) + 1 }
    }

    /// The midpoint, as an exact number.
    pub fn midpoint(&self) -> Ball {
        self.truncated(EXACT)
    }

    /// An exact number near the midpoint, of at most `words` words.
    pub fn truncated(&self, words: usize) -> Ball {
        let dropped = self.words().len().saturating_sub(words);
        Ball::new(self.negative, &self.words()[dropped..], self.exponent + dropped as i64, 0.0)
    }

    /// The ball around zero that holds `self`.
    pub(super) fn as_error(&self) -> Ball {
        Ball::new(false, &[], self.exponent + self.words().len() as i64 - 2, self.size * WORD * WORD)
    }

    /// The least and greatest members, as exact numbers.
    pub fn ends(&self) -> [Ball; 2] {
        let (midpoint, radius) = (self.midpoint(), Ball::from_f64_scaled(self.radius, 64 * self.exponent));
        [midpoint.sub(&radius, EXACT), midpoint.add(&radius, EXACT)]
    }

    /// The floor of the midpoint.
    pub fn floor(&self) -> Integer {
        let mantissa = match *self.words() {
            [] => return Integer::ZERO,
            [low] => low.into(),
            [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
            _ => Integer::from_le_bytes(false, &self.words().iter().flat_map(|w| w.to_le_bytes()).collect::<Vec<_>>()),
        };
        let (signed, bits) = (if self.negative { -mantissa } else { mantissa }, 64 * self.exponent.unsigned_abs());
        if self.exponent < 0 { &signed >> bits as usize } else { &signed << bits as usize }
    }

    /// The midpoint.
    pub fn to_rational(&self) -> Rational {
        let twos = self.words().first().map_or(0, |low| 64 * self.exponent + i64::from(low.trailing_zeros())).min(0);
        Rational::coprime(self.midpoint().scaled(-twos).floor(), &Integer::ONE << twos.unsigned_abs() as usize)
    }

    /// An enclosure of `self * 2^shift`.
    pub fn to_interval(&self, shift: i64) -> Interval {
        if self.size == 0.0 {
            return Interval::default();
        }
        let dropped = self.words().len().saturating_sub(2);
        let top = self.words()[dropped..].iter().rev().fold(0, |high, &low| high << 64 | u128::from(low)) as f64;
        let unit = 64 * self.exponent + shift;
        let mid = times_power_of_two(if self.negative { -top } else { top }, unit + 64 * dropped as i64);
        Interval::rounded(mid, times_power_of_two(self.radius, unit) + mid.abs() / WORD)
    }

    /// The midpoint in units of `2^(64 * exponent)`, rounded toward zero, in two's complement. It must fit.
    pub fn write_fixed(&self, exponent: i64, out: &mut [u64]) {
        let mut carry = self.negative;
        for (i, out) in out.iter_mut().enumerate() {
            let word = usize::try_from(i as i64 + exponent - self.exponent).ok().and_then(|i| self.words().get(i));
            *out = word.copied().unwrap_or(0);
            if self.negative {
                (*out, carry) = (!*out).overflowing_add(u64::from(carry));
            }
        }
    }
}

impl std::ops::Neg for Ball {
    type Output = Ball;
    fn neg(mut self) -> Ball {
        self.negative = !self.negative;
        self
    }
}

impl Rational {
    /// The value of a finite number.
    pub(crate) fn from_f64(x: f64) -> Rational {
        let whole = x as i32;
        if f64::from(whole) == x { whole.into() } else { Ball::from_f64(x).to_rational() }
    }
}
