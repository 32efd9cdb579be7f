//! A number of solutions.

use std::fmt;

/// A number of solutions. The infinite is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Count {
    /// This many distinct points.
    Finite(usize),
    /// A curve at least.
    Infinite,
}

impl Count {
    pub(super) const NONE: Count = Count::Finite(0);

    pub(super) fn plus(self, other: Count) -> Count {
        match (self, other) {
            (Count::Finite(a), Count::Finite(b)) => Count::Finite(a + b),
            _ => Count::Infinite,
        }
    }
}

/// Writes the number, or `infinite`.
impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Count::Finite(count) => count.fmt(f),
            Count::Infinite => f.pad("infinite"),
        }
    }
}
