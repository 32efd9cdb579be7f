//! Lifting (Section 5): root isolation, sample points, cells and point location.
//!
//! All of it is validated numerics in two tiers. [`Point`] works in `f64` intervals and allocates nothing; where
//! those cannot decide, it turns to exact [`Coordinate`]s, which are refined in balls of rising precision.
//! Only questions about polynomials that the tree has not seen need a zero test, and [`Sample`] answers those.

mod algebraic;
mod bernstein;
mod cell;
mod cells;
mod coordinate;
mod form;
mod isolate;
mod lifter;
mod locate;
mod point;
mod precision;
mod refine;
mod roots;
mod rounding;
mod sample;
mod sector;
mod stack;
mod summary;
#[cfg(test)]
mod tests;

pub use algebraic::RealAlgebraic;
pub use cell::{Bounds, Cell, IndexedRoot};
pub use cells::Cells;
pub(crate) use coordinate::Coordinate;
use point::Point;
pub(crate) use sample::Sample;
use stack::Stack;
pub use summary::{SignCondition, Summary};
