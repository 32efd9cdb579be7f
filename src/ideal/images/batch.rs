//! The primes of one vector, and arithmetic on slices of vectors.

use std::cell::RefCell;

use crate::arith::{Field, Integer, Lanes};
use crate::control::{Context, Error, Result};
use crate::poly::Transform;

/// The width of the words that [`Lanes::splat`] takes.
const DIGIT_BITS: usize = 48;

/// Why a computation modulo primes has no result.
pub(in crate::ideal) enum Miss {
    /// Other primes may do.
    Unlucky,
    /// The guess that it started from is wrong, or is taken to be.
    Refuted,
    Stop(Error),
}

pub(in crate::ideal) type Attempt<T> = std::result::Result<T, Miss>;

impl From<Error> for Miss {
    fn from(error: Error) -> Miss {
        Miss::Stop(error)
    }
}

/// A word that looks random.
pub(in crate::ideal) fn scramble(seed: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    (0..3).fold(seed.wrapping_add(ODD), |a, _| (a ^ (a >> 29)).wrapping_mul(ODD))
}

/// The product of the fields of `L::WIDTH` primes.
pub(in crate::ideal) struct Batch<'a, L: Lanes> {
    pub lanes: L,
    pub fields: &'a [Field],
    /// How many batches the job has had before this one.
    pub number: usize,
    /// For each bit of `p - 2`: `None` if it is set in every lane, and otherwise the bits as elements.
    exponent: Vec<Option<L::Vector>>,
    /// The factors of Horner's rule on three digits at a time.
    weights: [L::Vector; 4],
    /// The longest transform so far, with its length.
    pub(super) transform: RefCell<Option<(usize, Transform<L>)>>,
}

impl<'a, L: Lanes> Batch<'a, L> {
    pub fn new(fields: &'a [Field], number: usize) -> Batch<'a, L> {
        let lanes = L::new(fields);
        let bit = |lane: usize, k: u32| (fields[lane].prime() - 2) >> k & 1;
        let length = fields.iter().map(|field| field.prime().ilog2() + 1).max().unwrap_or(0);
        let mixed = |k| (0..L::WIDTH).any(|lane| bit(lane, k) == 0).then(|| lanes.store(|lane| bit(lane, k)));
        let mut exponent: Vec<_> = (0..length).map(mixed).collect();
        let weights = lanes.run(
            #[inline(always)]
            || {
                for bits in exponent.iter_mut().flatten() {
                    *bits = lanes.mul(*bits, lanes.radix());
                }
                let root = lanes.mul(lanes.splat(1 << (DIGIT_BITS / 2)), lanes.radix());
                let (base, unit) = (lanes.mul(root, root), lanes.radix());
                [unit, lanes.mul(unit, base), lanes.mul_pow(unit, base, 2), lanes.mul_pow(base, base, 2)]
            },
        );
        Batch { lanes, fields, number, exponent, weights, transform: RefCell::new(None) }
    }

    /// An element that looks random.
    pub fn sample(&self, seed: usize) -> L::Vector {
        self.lanes.splat(scramble(seed as u64 ^ self.fields[0].prime()) >> (64 - DIGIT_BITS))
    }

    /// The images of integers.
    pub fn reduce_all(&self, integers: &[Integer], cx: &Context) -> Result<Vec<L::Vector>> {
        let mut digits = Vec::new();
        integers.iter().map(|a| cx.tick(20 + 6 * a.words()).map(|()| self.reduce(a, &mut digits))).collect()
    }

    /// The image of an integer. `digits` is scratch space.
    pub fn reduce(&self, a: &Integer, digits: &mut Vec<i64>) -> L::Vector {
        let lanes = self.lanes;
        digits.clear();
        a.push_digits(DIGIT_BITS, digits);
        digits.resize(digits.len().next_multiple_of(3), 0);
        lanes.run(
            #[inline(always)]
            || {
                let mut sum = lanes.zero();
                for &[a, b, c] in digits.as_chunks::<3>().0.iter().rev() {
                    sum = lanes
                        .dot([lanes.splat(a as u64), lanes.splat(b as u64), lanes.splat(c as u64), sum], self.weights);
                }
                if a.is_negative() { lanes.neg(sum) } else { sum }
            },
        )
    }

    /// Whether `a` is zero, if the lanes agree.
    pub fn is_zero(&self, a: L::Vector) -> Attempt<bool> {
        self.lanes.is_zero(a).ok_or(Miss::Unlucky)
    }

    /// The inverse, by Fermat's theorem.
    pub fn inverse(&self, a: L::Vector) -> Attempt<L::Vector> {
        if self.is_zero(a)? {
            return Err(Miss::Unlucky);
        }
        let lanes = self.lanes;
        Ok(lanes.run(
            #[inline(always)]
            || {
                let one = lanes.one();
                let (mut power, mut square) = (one, a);
                for bits in &self.exponent {
                    let factor = match bits {
                        Some(bits) => lanes.add(one, lanes.mul(*bits, lanes.sub(square, one))),
                        None => square,
                    };
                    (power, square) = (lanes.mul(power, factor), lanes.mul(square, square));
                }
                power
            },
        ))
    }

    pub fn scaled(&self, factor: L::Vector, mut a: Vec<L::Vector>) -> Vec<L::Vector> {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            || {
                for a in &mut a {
                    *a = lanes.mul(*a, factor);
                }
            },
        );
        a
    }

    /// `a[offset + i] += factor * b[i]`. It lengthens `a` if it must.
    pub fn add_multiple(&self, a: &mut Vec<L::Vector>, offset: usize, factor: L::Vector, b: &[L::Vector]) {
        let lanes = self.lanes;
        if b.is_empty() {
            return;
        }
        if a.len() < offset + b.len() {
            a.resize(offset + b.len(), lanes.zero());
        }
        let a = &mut a[offset..offset + b.len()];
        lanes.run(
            #[inline(always)]
            || {
                for i in 0..b.len() {
                    a[i] = lanes.add(a[i], lanes.mul(factor, b[i]));
                }
            },
        );
    }

    /// The sum of `a[i] * b[len - 1 - i]`, for slices of one length.
    pub fn convolve(&self, a: &[L::Vector], b: &[L::Vector]) -> L::Vector {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            || {
                let (mut a, mut b, mut sum) = (a, b, lanes.zero());
                while let ([a0, a1, a2, a3, later @ ..], [earlier @ .., b3, b2, b1, b0]) = (a, b) {
                    sum = lanes.add(sum, lanes.dot([*a0, *a1, *a2, *a3], [*b0, *b1, *b2, *b3]));
                    (a, b) = (later, earlier);
                }
                while let ([a0, later @ ..], [earlier @ .., b0]) = (a, b) {
                    sum = lanes.add(sum, lanes.mul(*a0, *b0));
                    (a, b) = (later, earlier);
                }
                sum
            },
        )
    }
}
