//! What a vertex records about the polynomials of its level.

use super::Interned;

/// The paper's `signs`: for some inputs, whether they are zero. It is not a real sign.
#[derive(Clone, Debug, Default)]
pub(crate) struct Signs {
    /// Two bits an input, "known" and "zero". The first word is inline.
    first: u64,
    rest: Box<[u64]>,
}

impl Signs {
    /// Whether the input is zero, if that is recorded.
    #[inline]
    pub fn get(&self, input: usize) -> Option<bool> {
        let word = if input < 32 { self.first } else { *self.rest.get(input / 32 - 1)? };
        let bits = word >> (2 * (input % 32));
        (bits & 1 == 1).then_some(bits & 2 == 2)
    }

    /// The bits of the inputs from `32 * index`.
    #[inline]
    pub fn word(&self, index: usize) -> u64 {
        if index == 0 { self.first } else { self.rest.get(index - 1).copied().unwrap_or(0) }
    }

    /// Records the input. Zero overrides non-zero.
    pub fn set(&mut self, input: usize, zero: bool) {
        *self.word_mut(input / 32) |= (1 | u64::from(zero) << 1) << (2 * (input % 32));
    }

    /// Records what `other` does about the inputs that are zero in `mask`.
    pub(super) fn include(&mut self, other: &Signs, mask: &Signs) {
        for index in (0..=mask.rest.len()).rev() {
            *self.word_mut(index) |= other.word(index) & mask.word(index);
        }
    }

    fn word_mut(&mut self, index: usize) -> &mut u64 {
        if self.rest.len() < index {
            self.rest = self.rest.iter().copied().chain(std::iter::repeat(0)).take(index).collect();
        }
        if index == 0 { &mut self.first } else { &mut self.rest[index - 1] }
    }
}

/// For some interned polynomials, whether they are zero: a sorted list of `2 * id + zero`.
#[derive(Clone, Debug, Default)]
pub(super) struct Facts(Vec<u64>);

impl Facts {
    #[inline]
    pub fn get(&self, p: &Interned) -> Option<bool> {
        self.find(p).ok().map(|i| self.0[i] & 1 == 1)
    }

    pub fn set(&mut self, p: &Interned, zero: bool) {
        if let Err(i) = self.find(p) {
            self.0.insert(i, 2 * p.id() + u64::from(zero));
        }
    }

    /// The ids of the polynomials that are zero, or that are not.
    pub fn marked(&self, zero: bool) -> impl Iterator<Item = u64> {
        self.0.iter().filter(move |&fact| fact & 1 == u64::from(zero)).map(|fact| fact / 2)
    }

    pub fn bytes(&self) -> usize {
        if self.0.is_empty() { 0 } else { 16 + 8 * self.0.capacity() }
    }

    #[inline]
    fn find(&self, p: &Interned) -> Result<usize, usize> {
        self.0.binary_search_by_key(&p.id(), |fact| fact / 2)
    }
}
