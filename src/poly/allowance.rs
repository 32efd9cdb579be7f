//! The fixed limits on polynomials that come from outside, as text or through the public constructors.
//!
//! They turn a short input with a huge expansion into a quick refusal. Polynomials that the engine derives are
//! bound by the caller's [`Limits`](crate::Limits) alone.

use crate::control::{Context, Error, Result};

/// The highest degree in one variable.
pub(crate) const MAX_DEGREE: u32 = 100_000;
/// The longest numerator or denominator, in bits.
pub(crate) const MAX_BITS: usize = 1 << 20;
/// What one call may spend on expanding, in the units of [`Context::tick`]: about 200,000 terms.
const BASE_WORK: usize = 600_000_000;
/// The further work granted for each byte or term of input, so that an input is never refused for its length.
const WORK_PER_INPUT: usize = 2_000;
/// The cost of a byte that stays in use.
const BYTE_WORK: usize = 3;
/// Smaller values are not counted while they are worked on: their sum follows the length of the input.
const LARGE_BYTES: usize = 2048;

/// The work that a call may still spend on expanding its input.
pub(crate) struct Allowance<'a> {
    pub cx: &'a Context,
    left: usize,
    /// The bytes of the large values that are being worked on.
    kept: usize,
}

impl<'a> Allowance<'a> {
    /// The allowance for an input of `size` bytes or terms.
    pub fn new(size: usize, cx: &'a Context) -> Allowance<'a> {
        Allowance { cx, left: BASE_WORK.saturating_add(size.saturating_mul(WORK_PER_INPUT)), kept: 0 }
    }

    /// Fails unless `work` could be spent.
    pub fn foresee(&self, work: usize) -> Result<()> {
        if work > self.left {
            return Err(Error::too_large("the expanded form is above the limit of about 200,000 terms"));
        }
        Ok(())
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.foresee(work)?;
        self.left -= work;
        self.cx.tick(work)
    }

    /// Pays for `bytes` that are about to be allocated.
    pub fn allocate(&mut self, bytes: usize) -> Result<()> {
        self.spend(bytes.saturating_mul(BYTE_WORK))?;
        self.room_for(bytes)
    }

    /// Fails unless `bytes` fit in the memory budget beside what is kept.
    pub fn room_for(&self, bytes: usize) -> Result<()> {
        self.cx.room_for(self.kept.saturating_add(bytes))
    }

    /// Counts a value of `bytes` until it is [released](Allowance::release), if it is large.
    pub fn keep(&mut self, bytes: usize) -> Result<()> {
        self.kept += if bytes < LARGE_BYTES { 0 } else { bytes };
        self.room_for(0)
    }

    pub fn release(&mut self, bytes: usize) {
        self.kept = self.kept.saturating_sub(if bytes < LARGE_BYTES { 0 } else { bytes });
    }
}

pub(crate) fn check_degree(degree: u64) -> Result<u32> {
    let allowed = u32::try_from(degree).ok().filter(|&degree| degree <= MAX_DEGREE);
    allowed.ok_or_else(|| Error::too_large(format!("the degree is above the limit of {MAX_DEGREE}")))
}

pub(crate) fn check_bits(bits: usize) -> Result<()> {
    if bits > MAX_BITS {
        return Err(Error::too_large(format!("a number is longer than the limit of {MAX_BITS} bits")));
    }
    Ok(())
}
