//! Validated `f64` arithmetic: a midpoint and a radius that covers every rounding error.
//!
//! Overflow leaves an infinite or NaN radius, which has no sign. Underflow is covered by adding [`TINY`].

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Ball, Integer, Sign};

/// Twice the relative error of one rounding.
pub(crate) const EPSILON: f64 = f64::EPSILON;
/// More than all that underflow can lose in one operation, yet its square is not a slow subnormal number.
pub(crate) const TINY: f64 = 1e-150;

/// The real numbers within `rad` of `mid`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Interval {
    pub mid: f64,
    pub rad: f64,
}

/// `2^exponent`, for an exponent in the normal range.
#[inline]
pub(crate) fn power_of_two(exponent: i64) -> f64 {
    debug_assert!((-1022..=1023).contains(&exponent));
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// `floor(log2 |x|)` for a normal number; -1023 below that range and 1024 above it.
#[inline]
pub(crate) fn binary_exponent(x: f64) -> i64 {
    (x.to_bits() >> 52 & 0x7ff) as i64 - 1023
}

/// `x * 2^exponent`, which may overflow or underflow.
pub(crate) fn times_power_of_two(x: f64, exponent: i64) -> f64 {
    let exponent = exponent.clamp(-3000, 3000);
    let third = power_of_two(exponent / 3);
    x * third * third * power_of_two(exponent - exponent / 3 * 2)
}

impl Interval {
    #[inline]
    pub const fn exact(mid: f64) -> Interval {
        Interval { mid, rad: 0.0 }
    }

    /// An enclosure of `value * 2^shift`.
    #[inline]
    pub fn from_integer(value: &Integer, shift: i64) -> Interval {
        match value.to_i64() {
            Some(small) if shift == 0 && small.unsigned_abs() < 1 << 53 => Interval::exact(small as f64),
            _ => Ball::from_integer(value).to_interval(shift),
        }
    }

    /// For a midpoint that was rounded once, and a radius that was rounded a few times.
    #[inline]
    pub fn rounded(mid: f64, rad: f64) -> Interval {
        Interval { mid, rad: (rad + mid.abs() * (EPSILON / 2.0)) * (1.0 + 8.0 * EPSILON) + TINY }
    }

    /// The sign of all members, if they share one.
    #[inline]
    pub fn sign(self) -> Option<Sign> {
        if self.mid.abs() > self.rad {
            Some(if self.mid > 0.0 { Sign::Positive } else { Sign::Negative })
        } else {
            (self.mid == 0.0 && self.rad == 0.0).then_some(Sign::Zero)
        }
    }

    /// The sign of all members, if none is zero.
    #[inline]
    pub fn strict_sign(self) -> Option<Sign> {
        self.sign().filter(|&sign| sign != Sign::Zero)
    }

    /// A number below all members, or NaN.
    #[inline]
    pub fn lower(self) -> f64 {
        self.mid - self.reach()
    }

    /// A number above all members, or NaN.
    #[inline]
    pub fn upper(self) -> f64 {
        self.mid + self.reach()
    }

    #[inline]
    fn reach(self) -> f64 {
        Interval::rounded(self.mid, self.rad).rad
    }

    /// Whether all members are less than all of `other`.
    #[inline]
    pub fn is_below(self, other: Interval) -> bool {
        self.upper() < other.lower()
    }

    /// The square root of a positive interval.
    #[inline]
    pub fn sqrt(self) -> Interval {
        let mid = self.mid.sqrt();
        Interval::rounded(mid, self.rad / mid)
    }

    /// The sum of the products.
    #[inline]
    pub fn dot(terms: impl Iterator<Item = (Interval, Interval)>) -> Interval {
        let (mut mid, mut rad, mut partials, mut count) = (0.0, 0.0, 0.0, 8.0);
        for (a, b) in terms {
            let product = a.mid * b.mid;
            mid += product;
            partials += product.abs() + f64::abs(mid);
            rad += a.mid.abs() * b.rad + a.rad * (b.mid.abs() + b.rad);
            count += 1.0;
        }
        Interval { mid, rad: (rad + partials * (EPSILON / 2.0)) * (1.0 + count * EPSILON) + TINY }
    }

    /// The polynomial with these coefficients, lowest first, at `self`.
    #[inline]
    pub fn horner(self, coeffs: &[Interval]) -> Interval {
        let Some((&Interval { mut mid, mut rad }, rest)) = coeffs.split_last() else { return Interval::default() };
        let size = self.mid.abs() + self.rad;
        for c in rest.iter().rev() {
            let product = mid * self.mid;
            let inherited = mid.abs() * self.rad + c.rad + TINY;
            mid = product + c.mid;
            rad = rad * size + (inherited + (product.abs() + mid.abs()) * (EPSILON / 2.0));
        }
        Interval { mid, rad: rad * (1.0 + (2 * coeffs.len() + 8) as f64 * EPSILON) }
    }
}

impl Neg for Interval {
    type Output = Interval;
    #[inline]
    fn neg(self) -> Interval {
        Interval { mid: -self.mid, rad: self.rad }
    }
}

impl Add for Interval {
    type Output = Interval;
    #[inline]
    fn add(self, other: Interval) -> Interval {
        Interval::rounded(self.mid + other.mid, self.rad + other.rad)
    }
}

impl Sub for Interval {
    type Output = Interval;
    #[inline]
    fn sub(self, other: Interval) -> Interval {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Interval;
    #[inline]
    fn mul(self, other: Interval) -> Interval {
        Interval::rounded(self.mid * other.mid, self.mid.abs() * other.rad + self.rad * (other.mid.abs() + other.rad))
    }
}

/// The whole line, if the divisor comes near zero.
impl Div for Interval {
    type Output = Interval;
    #[inline]
    fn div(self, other: Interval) -> Interval {
        let (mid, least) = (self.mid / other.mid, other.mid.abs() - other.rad);
        let rad = (self.rad + (mid.abs() + TINY) * other.rad + TINY * TINY) / least;
        Interval::rounded(mid, if least > 0.0 { rad } else { f64::INFINITY })
    }
}
