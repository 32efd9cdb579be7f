//! The signs of all inputs on a cell, packed.

use crate::arith::Sign;

/// The signs of the inputs, two bits each: 0 undecided, 1 positive, 2 negative, 3 zero.
#[derive(Clone, Copy)]
pub(crate) struct SignVector<'a>(pub(crate) &'a [u64]);

impl SignVector<'_> {
    /// The sign of an input, if it is decided.
    #[inline]
    pub fn get(self, input: usize) -> Option<Sign> {
        [None, Some(Sign::Positive), Some(Sign::Negative), Some(Sign::Zero)]
            [(self.0[input / 32] >> (2 * (input % 32)) & 3) as usize]
    }
}
