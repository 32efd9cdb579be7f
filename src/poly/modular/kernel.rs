//! What a modular scheme computes at one point.

use crate::arith::Lanes;
use crate::control::{Context, Result};

/// A rational map from the values of the inputs to those of the outputs.
pub(in crate::poly) trait Kernel: Sync {
    /// Whether there are denominators.
    const DIVIDES: bool = true;

    fn outputs(&self) -> usize;

    /// About how many products one point takes.
    fn work(&self) -> usize;

    /// Sets the outputs, which start as 0 / 1, and may overwrite the inputs. `None` means that the point or a prime is
    /// unlucky, as does a zero denominator. It must be `#[inline(always)]`, to be compiled for the lanes.
    fn apply<L: Lanes>(
        &self,
        lanes: L,
        inputs: &mut [L::Vector],
        outputs: &mut [Fraction<L>],
        cx: &Context,
    ) -> Result<Option<()>>;
}

/// A numerator and a denominator. The frame inverts many denominators at once.
pub(in crate::poly) type Fraction<L> = [<L as Lanes>::Vector; 2];
