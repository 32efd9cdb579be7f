//! Exact cylindrical algebraic decomposition.

// Each layer uses only those listed before it.
mod control;

mod arith;

mod poly;

mod complex;

mod real;

mod logic;

mod text;

mod ffi;

#[cfg(test)]
mod testing;

pub use control::{CancelToken, Error, ErrorKind, Limits, Progress, Result, Stage};

pub use arith::{Integer, Rational, Sign};

pub use poly::{Polynomial, Relation, Ring};

pub use complex::{Node, Tree};

pub use real::{Bounds, Cell, Cells, IndexedRoot, RealAlgebraic, SignCondition, Summary};

pub use logic::{Decomposition, Elimination, Formula, Shape, Witness};

pub use text::{Format, Problem, Response, Session};
