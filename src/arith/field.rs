//! Prime fields that fit a machine word.
//!
//! An element is a `u64` below the prime, in Montgomery form: `a` is stored as `a * 2^64 mod p`, so a product takes
//! three multiplications and no division. Zero is stored as 0. Primes are below 2^50, which lets sums of products be
//! reduced once, and fits the 52-bit multipliers of vector units.

use super::Integer;
use super::integer::Repr;

/// Every prime is below `2^PRIME_BITS`.
pub(crate) const PRIME_BITS: usize = 50;
/// So many products can be added before [`Field::reduce_wide`].
const LAZY_TERMS: usize = 1 << (64 - PRIME_BITS);

/// The integers modulo an odd prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    prime: u64,
    /// `1 / prime` modulo 2^64.
    pub(super) prime_inverse: u64,
    one: u64,
    /// The element 2^64.
    pub(super) radix: u64,
}

impl Field {
    /// The field of an odd prime below 2^50. Any other odd modulus there gives a ring, where only `inv` can fail.
    pub const fn new(prime: u64) -> Field {
        debug_assert!(prime % 2 == 1 && prime > 1 && prime < 1 << PRIME_BITS);
        // Newton's iteration doubles the correct bits, of which the first guess has five.
        let (mut prime_inverse, mut bits) = (prime.wrapping_mul(3) ^ 2, 5);
        while bits < 64 {
            prime_inverse = prime_inverse.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(prime_inverse)));
            bits *= 2;
        }
        let one = prime.wrapping_neg() % prime;
        Field { prime, prime_inverse, one, radix: (((one as u128) << 64) % prime as u128) as u64 }
    }

    #[inline]
    pub fn prime(&self) -> u64 {
        self.prime
    }

    #[inline]
    pub fn one(&self) -> u64 {
        self.one
    }

    /// The element that any word is congruent to.
    #[inline]
    pub fn element(&self, word: u64) -> u64 {
        self.mul(word, self.radix)
    }

    /// The element that an integer is congruent to.
    #[inline]
    pub fn reduce(&self, a: &Integer) -> u64 {
        let magnitude = match &a.0 {
            Repr::Small(a) => self.element(a.unsigned_abs()),
            Repr::Big(a) => {
                // Horner's rule on a sum of two words, which `radix` and `one`, read as 2^128 and 2^64, fold back.
                let sum = a.iter_u64_digits().rev().fold(0u128, |sum, word| {
                    (sum >> 64) * self.radix as u128 + sum as u64 as u128 * self.one as u128 + word as u128
                });
                self.add(self.element(self.element((sum >> 64) as u64)), self.element(sum as u64))
            }
        };
        if a.is_negative() { self.neg(magnitude) } else { magnitude }
    }

    /// The representative in `0..prime`.
    #[inline]
    pub fn value(&self, a: u64) -> u64 {
        self.reduce_wide(a as u128)
    }

    /// The representative of least magnitude.
    pub fn symmetric(&self, a: u64) -> i64 {
        let value = self.value(a);
        if value > self.prime / 2 { value as i64 - self.prime as i64 } else { value as i64 }
    }

    /// An element that looks random, and depends on `seed` and the prime alone.
    pub fn sample(&self, seed: u64) -> u64 {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |a: u64| (a ^ (a >> 29)).wrapping_mul(ODD);
        self.element(mix(mix(mix(seed.wrapping_add(ODD)) ^ self.prime)))
    }

    /// A point that looks random, with this many coordinates.
    pub fn sample_point(&self, len: usize) -> Vec<u64> {
        (0..len as u64).map(|i| self.sample(!i)).collect()
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce_wide(a as u128 * b as u128)
    }

    /// The element for a sum of at most 2^14 integer products of elements: Montgomery's reduction.
    #[inline]
    pub fn reduce_wide(&self, sum: u128) -> u64 {
        let multiple = (sum as u64).wrapping_mul(self.prime_inverse) as u128 * self.prime as u128;
        self.sub((sum >> 64) as u64, (multiple >> 64) as u64)
    }

    /// The sum of `a[i] * b[len - 1 - i]` for slices of one length: a coefficient of a product.
    #[inline]
    pub fn convolve(&self, a: &[u64], b: &[u64]) -> u64 {
        debug_assert_eq!(a.len(), b.len());
        a.chunks(LAZY_TERMS).zip(b.rchunks(LAZY_TERMS)).fold(0, |sum, (a, b)| {
            let products = a.iter().zip(b.iter().rev()).map(|(&a, &b)| a as u128 * b as u128);
            self.add(sum, self.reduce_wide(products.sum()))
        })
    }

    pub fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent / 2);
        }
        power
    }

    /// The inverse of a non-zero element. It costs about 50 products.
    pub fn inv(&self, a: u64) -> u64 {
        debug_assert!(a != 0);
        let (mut r, mut next_r, mut t, mut next_t) = (self.prime, self.value(a), 0i64, 1i64);
        while next_r != 0 {
            (t, next_t) = (next_t, t - (r / next_r) as i64 * next_t);
            (r, next_r) = (next_r, r % next_r);
        }
        self.element(if t < 0 { t + self.prime as i64 } else { t } as u64)
    }
}
