//! Sets of variables: a word of bits while the levels are close, and otherwise a Patricia trie of such words.
//!
//! Tries share their parts. So the sets of all subformulas together take about as much memory as the formula.

use std::borrow::Borrow;
use std::ops::{BitAnd, BitOr, Sub};
use std::sync::Arc;

use crate::poly::Poly;

/// A set of levels, from 1. Clones are cheap.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Variables(Trie);

/// Each set has one form: only the empty set has an empty word, and a fork has no empty half.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Trie {
    Word { index: u32, bits: u64 },
    Fork(Arc<Fork>),
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Fork {
    len: usize,
    span: Span,
    halves: [Variables; 2],
}

/// The `2^height` words from `first`, which is a multiple of that number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Span {
    first: u32,
    height: u32,
}

impl Span {
    fn hull(self, other: Span) -> Span {
        let height = (u32::BITS - (self.first ^ other.first).leading_zeros()).max(self.height).max(other.height);
        Span { first: self.first >> height << height, height }
    }

    /// The half that holds a word.
    fn side(self, index: u32) -> usize {
        (index >> (self.height - 1) & 1) as usize
    }
}

impl Variables {
    pub const NONE: Variables = Variables(Trie::Word { index: 0, bits: 0 });

    pub fn single(level: usize) -> Variables {
        Variables(Trie::Word { index: ((level - 1) / 64) as u32, bits: 1 << ((level - 1) % 64) })
    }

    /// The variables that occur in `p`.
    pub fn of(p: &Poly) -> Variables {
        let (mut set, mut pending) = (Variables::NONE, vec![p]);
        while let Some(part) = pending.pop().filter(|part| part.level() > 0) {
            if !set.contains(part.level()) {
                set = set | Variables::single(part.level());
            }
            pending.extend(part.coeffs().iter().filter(|c| c.level() > 0));
        }
        set
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.0, Trie::Word { bits: 0, .. })
    }

    pub fn len(&self) -> usize {
        match &self.0 {
            Trie::Word { bits, .. } => bits.count_ones() as usize,
            Trie::Fork(fork) => fork.len,
        }
    }

    pub fn contains(&self, level: usize) -> bool {
        let (word, mut set) = (((level - 1) / 64) as u32, self);
        loop {
            match &set.0 {
                Trie::Word { index, bits } => return *index == word && bits >> ((level - 1) % 64) & 1 == 1,
                Trie::Fork(fork) => set = &fork.halves[fork.span.side(word)],
            }
        }
    }

    pub fn meets(&self, other: impl Borrow<Variables>) -> bool {
        !(self & other).is_empty()
    }

    /// The levels, lowest first.
    pub fn iter(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        let (mut current, mut pending) = (self.clone(), Vec::new());
        std::iter::from_fn(move || {
            loop {
                match &mut current.0 {
                    Trie::Word { bits: 0, .. } => current = pending.pop()?,
                    Trie::Word { index, bits } => {
                        let bit = bits.trailing_zeros() as usize;
                        *bits &= *bits - 1;
                        return Some(64 * *index as usize + bit + 1);
                    }
                    Trie::Fork(fork) => {
                        pending.push(fork.halves[1].clone());
                        current = fork.halves[0].clone();
                    }
                }
            }
        })
    }

    /// An estimate of the memory that the set does not share with a subset of this size, from which it was made.
    pub fn bytes_beyond(&self, shared: usize) -> usize {
        const TYPICAL_HEIGHT: usize = 10;
        (size_of::<Fork>() + 16) * (self.len() / 32).min(TYPICAL_HEIGHT * self.len().saturating_sub(shared))
    }

    /// Whether the set is made of these very halves.
    fn is_fork_of(&self, halves: &[Variables; 2]) -> bool {
        let Trie::Fork(fork) = &self.0 else { return false };
        fork.halves.iter().zip(halves).all(|pair| match (&pair.0.0, &pair.1.0) {
            (Trie::Fork(a), Trie::Fork(b)) => Arc::ptr_eq(a, b),
            (a, b) => a == b,
        })
    }

    fn span(&self) -> Span {
        match &self.0 {
            Trie::Word { index, .. } => Span { first: *index, height: 0 },
            Trie::Fork(fork) => fork.span,
        }
    }

    /// The part of the set in one half of a span that holds all of it.
    fn half(&self, span: Span, side: usize) -> &Variables {
        match &self.0 {
            Trie::Fork(fork) if fork.span == span => &fork.halves[side],
            _ if span.side(self.span().first) == side => self,
            _ => const { &Variables::NONE },
        }
    }

    /// Applies a bitwise operation that keeps zero.
    fn combine(&self, other: &Variables, operation: impl Fn(u64, u64) -> u64 + Copy) -> Variables {
        let kept = |set: &Variables, a, b| if operation(a, b) == 0 { Variables::NONE } else { set.clone() };
        match (&self.0, &other.0) {
            (&Trie::Word { index, bits: a }, &Trie::Word { index: same, bits: b }) if index == same => {
                kept(&Variables(Trie::Word { index, bits: operation(a, b) }), a, b)
            }
            (_, Trie::Word { bits: 0, .. }) => kept(self, 1, 0),
            (Trie::Word { bits: 0, .. }, _) => kept(other, 0, 1),
            (Trie::Fork(a), Trie::Fork(b)) if Arc::ptr_eq(a, b) => kept(self, 1, 1),
            _ => {
                let span = self.span().hull(other.span());
                match [0, 1].map(|side| self.half(span, side).combine(other.half(span, side), operation)) {
                    [empty, only] | [only, empty] if empty.is_empty() => only,
                    halves if self.is_fork_of(&halves) => self.clone(),
                    halves if other.is_fork_of(&halves) => other.clone(),
                    halves => {
                        Variables(Trie::Fork(Arc::new(Fork { len: halves[0].len() + halves[1].len(), span, halves })))
                    }
                }
            }
        }
    }
}

impl Default for Variables {
    fn default() -> Variables {
        Variables::NONE
    }
}

macro_rules! operators {
    ($($set:ty),*) => {$(
        operators!($set, BitOr, bitor, |a, b| a | b);
        operators!($set, BitAnd, bitand, |a, b| a & b);
        operators!($set, Sub, sub, |a, b| a & !b);
    )*};
    ($set:ty, $operator:ident, $method:ident, $operation:expr) => {
        impl<T: Borrow<Variables>> $operator<T> for $set {
            type Output = Variables;
            fn $method(self, other: T) -> Variables {
                self.combine(other.borrow(), $operation)
            }
        }
    };
}

operators!(Variables, &Variables);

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

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::check;

    #[test]
    fn operations_agree_with_those_of_ordered_sets() {
        fn property(a: Vec<u16>, b: Vec<u16>, shift: u8) -> bool {
            let levels = |set: &[u16]| BTreeSet::from_iter(set.iter().map(|&n| 1 + usize::from(n >> (shift % 12))));
            let (a, b) = (levels(&a), levels(&b));
            let set = |levels: &BTreeSet<usize>| Variables::from_iter(levels.iter().rev().copied());
            let (u, v) = (set(&a), set(&b));
            [(&u | &v, &a | &b), (&u & &v, &a & &b), (&u - &v, &a - &b)].iter().all(|(got, expected)| {
                got.iter().eq(expected.iter().copied())
                    && *got == set(expected)
                    && got.len() == expected.len()
                    && a.iter().all(|level| got.contains(*level) == expected.contains(level))
            })
        }
        check(500, property as fn(_, _, _) -> _);
    }
}
