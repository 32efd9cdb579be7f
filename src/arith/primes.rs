//! The sequence of large primes that modular algorithms draw on.
//!
//! They have the form `k * 2^24 + 1`, so that their fields have roots of unity for fast transforms, and they descend
//! from 2^50. The first 400 come from a table; each later one takes a search of a few microseconds.

use super::field::{Field, PRIME_BITS};
use crate::control::{Error, Result};

/// `2^TWO_ADICITY` divides `p - 1`.
pub(crate) const TWO_ADICITY: usize = 24;

/// The steps from each `k` down to the next.
const GAPS: [u8; 400] = [
    28, 8, 1, 6, 20, 30, 9, 25, 9, 21, 27, 12, 2, 6, 15, 12, 37, 5, 24, 4, 15, 26, 7, 45, 12, 6, 12, 9, 21, 9, 26, 4,
    8, 7, 26, 7, 32, 79, 30, 21, 6, 32, 37, 41, 27, 7, 21, 12, 30, 2, 30, 4, 30, 30, 9, 17, 9, 7, 23, 4, 17, 3, 18, 12,
    25, 15, 6, 6, 14, 6, 54, 12, 7, 56, 30, 16, 3, 30, 2, 18, 27, 15, 18, 7, 14, 7, 9, 14, 15, 36, 21, 9, 16, 9, 26,
    10, 9, 3, 6, 5, 25, 5, 6, 36, 9, 3, 12, 31, 39, 24, 9, 5, 30, 6, 27, 9, 6, 19, 9, 9, 18, 17, 45, 10, 6, 20, 24, 3,
    3, 7, 9, 51, 5, 48, 24, 28, 8, 37, 14, 4, 11, 3, 22, 3, 12, 8, 25, 3, 42, 33, 15, 17, 31, 6, 11, 10, 3, 6, 3, 11,
    37, 14, 39, 9, 15, 57, 16, 3, 30, 5, 51, 6, 22, 27, 71, 9, 1, 9, 5, 10, 3, 5, 3, 63, 10, 35, 6, 1, 14, 6, 15, 4,
    18, 18, 8, 1, 3, 8, 3, 19, 21, 12, 5, 19, 20, 10, 3, 17, 6, 25, 18, 12, 2, 21, 10, 17, 12, 6, 4, 11, 34, 15, 77,
    15, 21, 13, 17, 3, 49, 32, 3, 30, 31, 11, 6, 7, 30, 35, 40, 36, 20, 9, 42, 19, 9, 20, 37, 5, 40, 75, 11, 12, 10, 8,
    24, 9, 21, 3, 28, 2, 36, 9, 13, 14, 54, 39, 15, 52, 18, 6, 42, 5, 40, 2, 6, 16, 6, 5, 60, 33, 37, 3, 9, 3, 63, 11,
    3, 3, 10, 12, 6, 15, 69, 11, 6, 10, 8, 1, 6, 6, 9, 20, 4, 27, 3, 2, 19, 8, 15, 31, 11, 15, 18, 15, 1, 5, 12, 33, 6,
    6, 10, 5, 7, 30, 8, 100, 29, 4, 24, 17, 13, 15, 21, 6, 11, 10, 2, 18, 9, 25, 11, 9, 15, 10, 18, 3, 14, 4, 11, 4, 9,
    3, 2, 12, 18, 3, 10, 2, 12, 4, 2, 9, 54, 19, 21, 15, 11, 3, 43, 30, 62, 1, 12, 8, 9, 3, 70, 27, 8, 22, 2, 13, 47,
    51, 19, 15, 5, 4, 14, 18, 15, 22, 6, 9, 5, 3, 18, 19, 2, 3,
];

/// The fields of the two million such primes between 2^49 and 2^50, always in the same order.
#[derive(Clone)]
pub(crate) struct Primes {
    taken: usize,
    k: u64,
}

impl Primes {
    pub fn new() -> Primes {
        Primes { taken: 0, k: 1 << (PRIME_BITS - TWO_ADICITY) }
    }

    /// The next field; an error if none is left.
    #[inline]
    pub fn next_field(&mut self) -> Result<Field> {
        self.next().ok_or_else(|| Error::too_large("a number would have more than 100 million bits"))
    }
}

impl Iterator for Primes {
    type Item = Field;

    #[inline]
    fn next(&mut self) -> Option<Field> {
        let candidate = |k: u64| (k << TWO_ADICITY) + 1;
        self.k = match GAPS.get(self.taken) {
            Some(&gap) => self.k - u64::from(gap),
            None => (1 << (PRIME_BITS - 1 - TWO_ADICITY)..self.k).rev().find(|&k| is_prime(candidate(k)))?,
        };
        self.taken += 1;
        Some(Field::new(candidate(self.k)))
    }
}

/// An element of order `2^TWO_ADICITY` in one of these fields.
pub(crate) fn root_of_unity(field: &Field) -> u64 {
    // By reciprocity, an odd prime `q` is a square modulo `p` just when `p` is one modulo `q`.
    let is_square = |q: u64| (0..=q / 2).any(|x| x * x % q == field.prime() % q);
    let mut odd_primes = (3..).step_by(2).filter(|&q| is_prime(q));
    let non_square = odd_primes.find(|&q| !is_square(q)).expect("half of the primes are not squares");
    field.pow(field.element(non_square), field.prime() >> TWO_ADICITY)
}

/// Whether `n`, which is below 2^50, is prime. The Miller-Rabin test with these bases has no exception below 2^61.
pub(super) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 9] = [2, 3, 5, 7, 11, 13, 17, 19, 23];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let (ring, twos) = (Field::new(n), (n - 1).trailing_zeros());
    BASES.iter().all(|&base| {
        let odd_power = ring.pow(ring.element(base), (n - 1) >> twos);
        let mut squares = std::iter::successors(Some(odd_power), |&a| Some(ring.mul(a, a))).take(twos as usize);
        odd_power == ring.one() || squares.any(|a| a == ring.neg(ring.one()))
    })
}
