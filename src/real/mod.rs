//! Lifting (Section 5): root isolation, sample points, cells and point location.
//!
//! All of it is validated numerics in two tiers. [`Point`] works in `f64` intervals and allocates nothing; where
//! those cannot decide, it turns to exact [`Coordinate`]s, which are refined in balls of rising precision.
//! Only questions about polynomials that the tree has not seen need a zero test, and [`Sample`] answers those.

mod algebraic;
mod algebraic_point;
mod arithmetic;
pub(crate) mod bernstein;
pub(crate) mod cell;
pub(crate) mod cells;
pub(crate) mod coordinate;
pub(crate) mod form;
pub(crate) mod isolate;
pub(crate) mod lifter;
mod locate;
mod part;
pub(crate) mod point;
pub(crate) mod precision;
pub(crate) mod refine;
pub(crate) mod roots;
mod rounding;
pub(crate) mod sample;
pub(crate) mod sector;
pub(crate) mod signs;
pub(crate) mod stack;
mod summary;
#[cfg(test)]
mod tests;

pub use algebraic::RealAlgebraic;
pub use algebraic_point::AlgebraicPoint;
pub use cell::{Bounds, Cell, IndexedRoot};
pub use cells::Cells;
pub(crate) use coordinate::Coordinate;
use point::Point;
pub(crate) use sample::Sample;
use stack::Stack;
pub use summary::{SignCondition, Summary};
