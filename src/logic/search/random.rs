//! A fixed pseudo-random sequence, so that every run makes the same guesses.

#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    /// A number below `bound`, by Knuth's linear congruential generator.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}
