//! Small prime fields in floating point, and their vector kernels.

use std::ops::Range;

use crate::arith::Integer;
use crate::control::{Context, Result};

/// The most outputs that a kernel keeps in registers. Its input is padded by as much.
pub(super) const LANES: usize = 32;
/// Adding and subtracting this rounds a value below `2^51` to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The integers modulo an odd prime `p`, as the integers of magnitude below `p / 2`. All arithmetic is exact.
#[derive(Clone, Copy)]
pub(in crate::poly::factor) struct SmallField {
    p: f64,
    reciprocal: f64,
}

impl SmallField {
    /// The field, if it is small enough for exact arithmetic on polynomials of this degree.
    pub fn new(p: u64, degree: usize) -> Option<SmallField> {
        let p = p as f64;
        (p * p * (degree + 2) as f64 <= (1u64 << 50) as f64).then(|| SmallField { p, reciprocal: 1.0 / p })
    }

    pub fn prime(self) -> u64 {
        self.p as u64
    }

    /// The residue of an integer of magnitude below `2^50`.
    #[inline(always)]
    pub fn reduce(self, a: f64) -> f64 {
        a - self.p * SmallField::round(a * self.reciprocal)
    }

    /// The nearest integer, for a magnitude below `2^51`.
    #[inline(always)]
    pub(super) fn round(a: f64) -> f64 {
        a + ROUNDER - ROUNDER
    }

    pub fn image(self, f: &[Integer]) -> Vec<f64> {
        f.iter().map(|c| self.reduce(residue(c, self.prime()) as f64)).collect()
    }

    pub fn pow(self, a: f64, exponent: u64) -> f64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1.0, |power, bit| {
            let square = self.reduce(power * power);
            if exponent >> bit & 1 == 1 { self.reduce(square * a) } else { square }
        })
    }

    /// The inverse of a non-zero residue.
    pub fn inverse(self, a: f64) -> f64 {
        if a == 1.0 { a } else { self.pow(a, self.prime() - 2) }
    }

    /// The coefficients `range` of `a * b`.
    pub(super) fn convolve(self, a: &[f64], b: &[f64], range: Range<usize>, cx: &Context) -> Result<Vec<f64>> {
        let mut padded = Vec::with_capacity(b.len() + 2 * LANES);
        padded.extend([0.0; LANES].iter().chain(b).chain(&[0.0; LANES]));
        let terms = |offset, width| {
            let k: usize = range.start + offset;
            let end = a.len().min(k + width);
            let first = (k + 1).saturating_sub(b.len()).min(end);
            (&a[first..end], &padded[..], (LANES + k).wrapping_sub(first), -1)
        };
        self.in_blocks(range.len(), terms, cx)
    }

    /// The sum of `scalars[i]` times row `i`, for consecutive rows of `len` residues followed by [`LANES`] more.
    pub(super) fn combine(self, scalars: &[f64], rows: &[f64], len: usize, cx: &Context) -> Result<Vec<f64>> {
        self.in_blocks(len, |offset, _| (scalars, rows, offset, len as isize), cx)
    }

    /// Computes `len` sums of products, a block at a time. `terms(offset, width)` gives the arguments of `block`.
    #[inline(always)]
    fn in_blocks<'a>(self, len: usize, terms: impl Fn(usize, usize) -> Terms<'a>, cx: &Context) -> Result<Vec<f64>> {
        let mut sums = Vec::with_capacity(len + LANES);
        vectorised(
            #[inline(always)]
            || {
                while sums.len() < len {
                    let width = (len - sums.len()).next_power_of_two().clamp(8, LANES);
                    let terms = terms(sums.len(), width);
                    cx.tick(10 + terms.0.len() * width / 8)?;
                    match width {
                        8 => sums.extend(self.block::<8>(terms)),
                        16 => sums.extend(self.block::<16>(terms)),
                        _ => sums.extend(self.block::<LANES>(terms)),
                    }
                }
                sums.truncate(len);
                Ok(sums)
            },
        )
    }

    /// Output `j` is the sum over `i` of `scalars[i] * data[start + i * stride + j]`.
    #[inline(always)]
    fn block<const WIDTH: usize>(self, (scalars, data, mut start, stride): Terms) -> [f64; WIDTH] {
        let mut sums = [0.0; WIDTH];
        for scalar in scalars {
            let row = &data[start..start + WIDTH];
            for j in 0..WIDTH {
                sums[j] += scalar * row[j];
            }
            start = start.wrapping_add_signed(stride);
        }
        for sum in &mut sums {
            *sum = self.reduce(*sum);
        }
        sums
    }
}

type Terms<'a> = (&'a [f64], &'a [f64], usize, isize);

/// Runs `kernel`, which is marked `#[inline(always)]`, compiled for wide vectors if the processor has them.
#[inline(always)]
pub(in crate::poly::factor) fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: the processor has the one feature that `wide` enables.
        return unsafe { wide(kernel) };
    }
    kernel()
}

/// `a` modulo `modulus`, which is below `2^63`.
pub(in crate::poly::factor) fn residue(a: &Integer, modulus: u64) -> u64 {
    if let Some(small) = a.to_i64() {
        return small.rem_euclid(modulus as i64) as u64;
    }
    let step = |r: u64, word: u64| ((u128::from(r) << 64 | u128::from(word)) % u128::from(modulus)) as u64;
    let magnitude = a.big().iter_u64_digits().rev().fold(0, step);
    if a.is_negative() { (modulus - magnitude) % modulus } else { magnitude }
}

/// The least odd prime above `n`, by trial division.
pub(in crate::poly::factor) fn next_prime(n: u64) -> u64 {
    let mut p = (n.max(2) + 1) | 1;
    while (3..).step_by(2).take_while(|d| d * d <= p).any(|d| p.is_multiple_of(d)) {
        p += 2;
    }
    p
}
