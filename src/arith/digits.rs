//! Integers as short digits, whose products can be added up in 128 bits without carries.

use super::Integer;
use super::integer::Repr;

impl Integer {
    /// Appends the magnitude in base `2^width`, least significant digit first, for a width below 64. Zero has none.
    #[inline]
    pub(crate) fn push_digits(&self, width: usize, digits: &mut Vec<i64>) {
        let mask = (1 << width) - 1;
        let (mut pending, mut bits) = (0u128, 0);
        match &self.0 {
            Repr::Small(a) => pending = a.unsigned_abs().into(),
            Repr::Big(a) => {
                for word in a.iter_u64_digits() {
                    while bits >= width {
                        digits.push((pending & mask) as i64);
                        (pending, bits) = (pending >> width, bits - width);
                    }
                    (pending, bits) = (pending | (word as u128) << bits, bits + 64);
                }
            }
        }
        while pending != 0 {
            digits.push((pending & mask) as i64);
            pending >>= width;
        }
    }

    /// The sum of `sums[i] * 2^(width * i)`, where each is below 2^126 in magnitude. `words` is scratch space.
    #[inline]
    pub(crate) fn from_digit_sums(sums: &[i128], width: usize, words: &mut Vec<u64>) -> Integer {
        if sums[1..].iter().all(|&sum| sum == 0) {
            return sums[0].into();
        }
        let negative = sums.iter().fold(0, |carry, sum| (carry + sum) >> width) < 0;
        words.clear();
        let (mut carry, mut pending, mut bits) = (0i128, 0u128, 0);
        let mut sums = sums.iter();
        while sums.len() > 0 || carry != 0 {
            carry += sums.next().map_or(0, |&sum| if negative { -sum } else { sum });
            (pending, bits) = (pending | ((carry & ((1 << width) - 1)) as u128) << bits, bits + width);
            carry >>= width;
            if bits >= 64 {
                words.push(pending as u64);
                (pending, bits) = (pending >> 64, bits - 64);
            }
        }
        words.push(pending as u64);
        Integer::from_words(negative, words)
    }
}
