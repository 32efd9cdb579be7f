//! Sets of signs.

use std::ops::{BitAnd, BitOr, Mul, Not};

use crate::arith::Sign;
use crate::poly::Relation;

const SIGNS: [Sign; 3] = [Sign::Negative, Sign::Zero, Sign::Positive];

/// The signs that a value may have, or that a constraint allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signs(u8);

impl Signs {
    pub const NONE: Signs = Signs(0);
    pub const NEGATIVE: Signs = Signs(1);
    pub const ZERO: Signs = Signs(2);
    pub const POSITIVE: Signs = Signs(4);
    pub const NONZERO: Signs = Signs(5);
    pub const ANY: Signs = Signs(7);

    pub fn contains(self, sign: Sign) -> bool {
        self.meets(sign.into())
    }

    pub fn meets(self, other: Signs) -> bool {
        self & other != Signs::NONE
    }

    pub fn iter(self) -> impl Iterator<Item = Sign> {
        SIGNS.into_iter().filter(move |&sign| self.contains(sign))
    }

    /// The sign, if there is exactly one.
    pub fn single(self) -> Option<Sign> {
        SIGNS.into_iter().find(|&sign| self == sign.into())
    }

    /// The relation that allows these signs; there is none for no sign, nor for all.
    pub fn relation(self) -> Option<Relation> {
        use Relation::*;
        [Eq, Ne, Lt, Le, Gt, Ge].into_iter().find(|&relation| self == relation.into())
    }
}

impl From<Sign> for Signs {
    fn from(sign: Sign) -> Signs {
        Signs(1 << (sign as i8 + 1))
    }
}

impl From<Relation> for Signs {
    fn from(relation: Relation) -> Signs {
        SIGNS.into_iter().filter(|&sign| relation.holds(sign)).collect()
    }
}

impl FromIterator<Sign> for Signs {
    fn from_iter<I: IntoIterator<Item = Sign>>(signs: I) -> Signs {
        signs.into_iter().fold(Signs::NONE, |set, sign| set | sign.into())
    }
}

impl BitOr for Signs {
    type Output = Signs;
    fn bitor(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }
}

impl BitAnd for Signs {
    type Output = Signs;
    fn bitand(self, other: Signs) -> Signs {
        Signs(self.0 & other.0)
    }
}

impl Not for Signs {
    type Output = Signs;
    fn not(self) -> Signs {
        Signs(self.0 ^ 7)
    }
}

/// The signs that a product can have.
impl<T: Into<Signs>> Mul<T> for Signs {
    type Output = Signs;
    fn mul(self, other: T) -> Signs {
        let other = other.into();
        self.iter().flat_map(|a| other.iter().map(move |b| a * b)).collect()
    }
}
