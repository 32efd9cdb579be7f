//! Boolean variables and their literals.

use std::ops::Not;

/// A Boolean variable, numbered from 0.
pub(crate) type Var = usize;

/// A variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(u32);

impl Lit {
    /// The literal that holds when the variable has this value.
    pub fn new(var: Var, value: bool) -> Lit {
        Lit(2 * var as u32 + u32::from(!value))
    }

    pub fn var(self) -> Var {
        self.0 as usize / 2
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn negated_if(self, negate: bool) -> Lit {
        Lit(self.0 ^ u32::from(negate))
    }

    /// Its place in a table with two entries for each variable.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Lit;
    fn not(self) -> Lit {
        self.negated_if(true)
    }
}
