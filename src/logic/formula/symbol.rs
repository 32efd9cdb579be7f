//! The symbols that formulas and terms are made of.

use crate::arith::Rational;
use crate::poly::{Polynomial, Relation};
use crate::real::RealAlgebraic;

/// The outermost symbol of a formula. What it applies to is in [`Formula::operands`](crate::Formula::operands).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// True or false.
    Constant(bool),
    /// The polynomial compared with zero.
    Constraint(Polynomial, Relation),
    /// A variable compared with an indexed root; see [`Formula::root`](crate::Formula::root).
    #[non_exhaustive]
    Root {
        /// The variable on the left, which is also the polynomial's unknown.
        variable: usize,
        /// How the variable compares with the root.
        relation: Relation,
        /// The polynomial whose root is meant.
        polynomial: Polynomial,
        /// The root's number, from 1 and from the left.
        index: usize,
    },
    /// The one operand is false.
    Not,
    /// All operands hold. There may be any number.
    And,
    /// Some operand holds. There may be any number.
    Or,
    /// The first operand implies the second.
    Implies,
    /// The two operands are equivalent.
    Iff,
    /// The one operand holds for some values of these variables.
    Exists(Vec<usize>),
    /// The one operand holds for all values of these variables.
    Forall(Vec<usize>),
    /// The first of the two [terms](crate::Formula::terms) compared with the second. False where either is undefined.
    Comparison(Relation),
    /// The one operand holds for so many values of these variables, taken together.
    Counted(Quantity, Vec<usize>),
    /// These variables are in the closure of the set of their values at which the one operand holds.
    Closure(Vec<usize>),
    /// These variables are in the interior of that set.
    Interior(Vec<usize>),
    /// These variables are on the boundary of that set.
    Boundary(Vec<usize>),
}

impl Shape {
    /// The variables that a quantifier or a closure operator acts on.
    pub(crate) fn variables(&self) -> Option<&[usize]> {
        match self {
            Shape::Exists(variables) | Shape::Forall(variables) | Shape::Counted(_, variables) => Some(variables),
            Shape::Closure(variables) | Shape::Interior(variables) | Shape::Boundary(variables) => Some(variables),
            _ => None,
        }
    }

    /// The variables that are not free in a formula of this shape.
    pub(crate) fn bound(&self) -> &[usize] {
        match self {
            Shape::Exists(variables) | Shape::Forall(variables) | Shape::Counted(_, variables) => variables,
            _ => &[],
        }
    }
}

/// What a counting quantifier says of the set of values at which its body holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quantity {
    /// It has exactly so many points.
    Exactly(usize),
    /// It has at least so many points, or infinitely many.
    AtLeast(usize),
    /// It has at most so many points.
    AtMost(usize),
    /// It is infinite.
    InfinitelyMany,
    /// Its complement is finite.
    AllButFinitelyMany,
    /// It is connected, as the empty set is. This takes one variable.
    Connected,
}

/// The outermost symbol of a term. What it applies to is in [`Term::operands`](crate::Term::operands).
///
/// A term is undefined where one of its operands is, except for the branches that a `Piecewise` does not take.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// A polynomial, which may be a variable or a rational number.
    Polynomial(Polynomial),
    /// A real algebraic number.
    Algebraic(RealAlgebraic),
    /// The value above all real numbers. `oo - oo`, `0*oo` and `oo/oo` are undefined, and `1/oo` is 0.
    Infinity,
    /// The sum of any number of operands.
    Sum,
    /// The product of any number of operands.
    Product,
    /// The first operand over the second; undefined where that is zero.
    Quotient,
    /// The one operand to this power. It must not be negative if the exponent is a fraction, nor zero if the exponent
    /// is negative. Roots are the non-negative ones, and `0^0` is 1.
    Power(Rational),
    /// The absolute value of the one operand.
    Abs,
    /// The least of one or more operands.
    Min,
    /// The greatest of one or more operands.
    Max,
    /// The operand that goes with the first of the [conditions](crate::Term::conditions) to hold; undefined if none
    /// does.
    Piecewise,
}

/// Which extreme of a term is sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    /// The infimum.
    Minimize,
    /// The supremum.
    Maximize,
}
