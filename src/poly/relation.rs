//! Comparisons of a polynomial with zero.

use std::fmt;

use crate::arith::Sign;

/// How a polynomial compares with zero in a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    /// `= 0`
    Eq,
    /// `!= 0`
    Ne,
    /// `< 0`
    Lt,
    /// `<= 0`
    Le,
    /// `> 0`
    Gt,
    /// `>= 0`
    Ge,
}

impl Relation {
    /// Whether a value of this sign satisfies the relation.
    pub fn holds(self, sign: Sign) -> bool {
        match self {
            Relation::Eq => sign == Sign::Zero,
            Relation::Ne => sign != Sign::Zero,
            Relation::Lt => sign < Sign::Zero,
            Relation::Le => sign <= Sign::Zero,
            Relation::Gt => sign > Sign::Zero,
            Relation::Ge => sign >= Sign::Zero,
        }
    }

    /// Whether the relation can hold for a value that is known to be zero, or known not to be.
    pub(crate) fn admits(self, zero: bool) -> bool {
        if zero { self.holds(Sign::Zero) } else { self != Relation::Eq }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Relation::Eq => "=",
            Relation::Ne => "!=",
            Relation::Lt => "<",
            Relation::Le => "<=",
            Relation::Gt => ">",
            Relation::Ge => ">=",
        })
    }
}
