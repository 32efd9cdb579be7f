//! Integers of any size, with a machine-word path.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Sign;
use crate::control::{Entry, Error, ErrorKind, Result};

/// An integer of any size.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(pub(super) Repr);

/// `Big` never holds a value that fits `Small`, so equality is structural.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    Small(i64),
    Big(BigInt),
}

use Repr::{Big, Small};

impl Integer {
    pub(crate) const ZERO: Integer = Integer(Small(0));
    pub(crate) const ONE: Integer = Integer(Small(1));

    /// The integer with this magnitude, least significant byte first.
    pub fn from_le_bytes(negative: bool, magnitude: &[u8]) -> Integer {
        let sign = if negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
        Integer::from_big(BigInt::from_bytes_le(sign, magnitude))
    }

    /// The magnitude, least significant byte first; empty for zero.
    pub fn magnitude_le_bytes(&self) -> Vec<u8> {
        if self.is_zero() { Vec::new() } else { self.big().to_bytes_le().1 }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(a) => Some(a),
            Big(_) => None,
        }
    }

    /// The sign.
    #[inline]
    pub fn sign(&self) -> Sign {
        match &self.0 {
            Small(a) => a.cmp(&0).into(),
            Big(a) if a.is_negative() => Sign::Negative,
            Big(_) => Sign::Positive,
        }
    }

    #[inline]
    pub(crate) fn from_big(a: BigInt) -> Integer {
        Integer(a.to_i64().map_or(Big(a), Small))
    }

    /// The integer with this magnitude, least significant word first.
    pub(crate) fn from_words(negative: bool, words: &[u64]) -> Integer {
        let sign = if negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
        match &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)] {
            [] => Integer::ZERO,
            &[word] => (if negative { -(word as i128) } else { word as i128 }).into(),
            words => Integer(Big(BigInt::from_biguint(sign, magnitude_from_words(words)))),
        }
    }

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(a) => Cow::Owned(BigInt::from(*a)),
            Big(a) => Cow::Borrowed(a),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.sign() == Sign::Negative
    }

    pub(crate) fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the magnitude; 0 for zero.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        match &self.0 {
            Small(a) => (64 - a.unsigned_abs().leading_zeros()) as usize,
            Big(a) => a.bits() as usize,
        }
    }

    /// The length in 64-bit words, at least 1.
    #[inline]
    pub(crate) fn words(&self) -> usize {
        match &self.0 {
            Small(_) => 1,
            Big(a) => a.iter_u64_digits().len(),
        }
    }

    pub(crate) fn pow(&self, exponent: usize) -> Integer {
        match self.to_i64().zip(exponent.to_u32()).and_then(|(a, e)| a.checked_pow(e)) {
            Some(power) => power.into(),
            None => Integer::from_big(num_traits::Pow::pow(&*self.big(), exponent)),
        }
    }

    /// `self += a * b`.
    #[inline]
    pub(crate) fn add_mul(&mut self, a: &Integer, b: &Integer) {
        match (&self.0, &a.0, &b.0) {
            (Small(s), Small(a), Small(b)) => *self = (*s as i128 + *a as i128 * *b as i128).into(),
            (Small(0), ..) => *self = a * b,
            (_, Small(0), _) | (_, _, Small(0)) => {}
            _ => self.add_long_product(a, b),
        }
    }

    /// Keeps whichever buffer it can, so that only the product is allocated.
    fn add_long_product(&mut self, a: &Integer, b: &Integer) {
        let mut product = a * b;
        if product.words() > self.words() {
            std::mem::swap(self, &mut product);
        }
        *self += &product;
    }

    /// The quotient rounded down, and a remainder with the sign of `divisor`, which is not zero.
    pub(crate) fn div_mod_floor(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && *a != i64::MIN
        {
            let (quotient, remainder) = a.div_mod_floor(b);
            return (quotient.into(), remainder.into());
        }
        let (quotient, remainder) = self.big().div_mod_floor(&divisor.big());
        (Integer::from_big(quotient), Integer::from_big(remainder))
    }

    /// The quotient rounded down.
    pub(crate) fn div_floor(&self, divisor: &Integer) -> Integer {
        self.div_mod_floor(divisor).0
    }

    /// The quotient, if the non-zero `divisor` divides `self`.
    pub(crate) fn div_exact(&self, divisor: &Integer) -> Option<Integer> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(-1)) => Some((-(*a as i128)).into()),
            (Small(a), Small(b)) => (a % b == 0).then(|| (a / b).into()),
            _ => {
                let (quotient, remainder) = self.big().div_rem(&divisor.big());
                remainder.is_zero().then(|| Integer::from_big(quotient))
            }
        }
    }
}

pub(super) fn magnitude_from_words(words: &[u64]) -> BigUint {
    // `BigUint` is built from half words only. Short numbers take theirs from the stack.
    fn build(words: &[u64], halves: &mut [u32]) -> BigUint {
        for (pair, &word) in halves.as_chunks_mut().0.iter_mut().zip(words) {
            *pair = [word as u32, (word >> 32) as u32];
        }
        BigUint::from_slice(&halves[..2 * words.len()])
    }
    if words.len() <= 32 { build(words, &mut [0; 64]) } else { build(words, &mut vec![0; 2 * words.len()]) }
}

impl Default for Integer {
    fn default() -> Integer {
        Integer::ZERO
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(a: $primitive) -> Integer {
                Integer(a.to_i64().map_or_else(|| Big(a.into()), Small))
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u32, u64, u128, usize);

/// An operator and its assigning form. On two words it is computed in 128 bits, where it cannot overflow.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident) => {
        impl $Op for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) => (*a as i128).$op(*b as i128).into(),
                    (Small(a), Big(b)) => Integer::from_big(a.$op(b)),
                    (Big(a), Small(b)) => Integer::from_big(a.$op(b)),
                    (Big(a), Big(b)) => Integer::from_big(a.$op(b)),
                }
            }
        }

        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                let Big(a) = &mut self.0 else { return *self = (&*self).$op(other) };
                match &other.0 {
                    Small(b) => a.$assign(*b),
                    Big(b) => a.$assign(b),
                }
                if let Some(small) = a.to_i64() {
                    self.0 = Small(small);
                }
            }
        }
    };
}
operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);

impl Neg for Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        match self.0 {
            Small(a) => (-(a as i128)).into(),
            Big(a) => Integer::from_big(-a),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<usize> for &Integer {
    type Output = Integer;
    fn shl(self, bits: usize) -> Integer {
        match self.0 {
            Small(a) if bits < 64 => ((a as i128) << bits).into(),
            _ => Integer::from_big(&*self.big() << bits),
        }
    }
}

/// Rounds down.
impl Shr<usize> for &Integer {
    type Output = Integer;
    fn shr(self, bits: usize) -> Integer {
        match &self.0 {
            Small(a) => (a >> bits.min(63)).into(),
            Big(a) => Integer::from_big(a >> bits),
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Integer) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Small(_), Big(_)) => Sign::Zero.cmp(&other.sign()),
            (Big(_), Small(_)) => self.sign().cmp(&Sign::Zero),
            (Big(a), Big(b)) => a.cmp(b),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Reads decimal digits after an optional sign.
impl FromStr for Integer {
    type Err = Error;
    fn from_str(text: &str) -> Result<Integer> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return Err(Error::new(ErrorKind::Syntax, "expected a decimal integer"));
        }
        let magnitude = from_decimal(digits.as_bytes());
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

/// Joins blocks of 18 digits in pairs, so that the time is that of a few long products.
fn from_decimal(digits: &[u8]) -> Integer {
    let block = |digits: &[u8]| Integer::from(digits.iter().fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0')));
    if digits.len() <= 18 {
        return block(digits);
    }
    let (mut blocks, mut base): (Vec<_>, _) = (digits.rchunks(18).map(block).collect(), Integer::from(10i64.pow(18)));
    loop {
        let join = |pair: &[Integer]| pair.get(1).map_or_else(|| pair[0].clone(), |high| &(high * &base) + &pair[0]);
        blocks = blocks.chunks(2).map(join).collect();
        if blocks.len() == 1 {
            return blocks.swap_remove(0);
        }
        base = &base * &base;
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(a) => a.fmt(f),
            Big(a) => {
                // `num-bigint` estimates the length in floating point.
                let digits = {
                    let _entry = Entry::new();
                    a.magnitude().to_str_radix(10)
                };
                f.pad_integral(!a.is_negative(), "", &digits)
            }
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
