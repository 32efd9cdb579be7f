//! Sets of variables, as bits.

use std::ops::{BitAnd, BitOr, Sub};

use crate::poly::Poly;

/// A set of levels, each from 1 to the most variables that a ring can have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Variables([u64; 4]);

impl Variables {
    pub const NONE: Variables = Variables([0; 4]);

    pub fn single(level: usize) -> Variables {
        let mut set = Variables::NONE;
        set.0[(level - 1) / 64] = 1 << ((level - 1) % 64);
        set
    }

    /// The variables that occur in `p`.
    pub fn of(p: &Poly) -> Variables {
        match p.level() {
            0 => Variables::NONE,
            level => p.coeffs().iter().fold(Variables::single(level), |set, c| set | Variables::of(c)),
        }
    }

    pub fn is_empty(self) -> bool {
        self == Variables::NONE
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn contains(self, level: usize) -> bool {
        self.meets(Variables::single(level))
    }

    pub fn meets(self, other: Variables) -> bool {
        !(self & other).is_empty()
    }

    /// The levels, lowest first.
    pub fn iter(mut self) -> impl Iterator<Item = usize> + Clone {
        std::iter::from_fn(move || {
            let i = self.0.iter().position(|&word| word != 0)?;
            let bit = self.0[i].trailing_zeros() as usize;
            self.0[i] &= self.0[i] - 1;
            Some(64 * i + bit + 1)
        })
    }

    fn combine(self, other: Variables, f: impl Fn(u64, u64) -> u64) -> Variables {
        Variables(std::array::from_fn(|i| f(self.0[i], other.0[i])))
    }
}

impl BitOr for Variables {
    type Output = Variables;
    fn bitor(self, other: Variables) -> Variables {
        self.combine(other, |a, b| a | b)
    }
}

impl BitAnd for Variables {
    type Output = Variables;
    fn bitand(self, other: Variables) -> Variables {
        self.combine(other, |a, b| a & b)
    }
}

impl Sub for Variables {
    type Output = Variables;
    fn sub(self, other: Variables) -> Variables {
        self.combine(other, |a, b| a & !b)
    }
}

impl FromIterator<usize> for Variables {
    fn from_iter<I: IntoIterator<Item = usize>>(levels: I) -> Variables {
        levels.into_iter().map(Variables::single).collect()
    }
}

impl FromIterator<Variables> for Variables {
    fn from_iter<I: IntoIterator<Item = Variables>>(sets: I) -> Variables {
        sets.into_iter().fold(Variables::NONE, BitOr::bitor)
    }
}
