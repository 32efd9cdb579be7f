//! Choices that must look random, and be the same on every run.

/// A linear congruential generator.
#[derive(Default)]
pub(super) struct Random(u64);

impl Random {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(0x9e37_79b9_7f4a_7c15);
        ((u128::from(self.0) * u128::from(bound)) >> 64) as u64
    }
}
