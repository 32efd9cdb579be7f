//! Exact cylindrical algebraic decomposition (CAD), by Chen and Moreno Maza's incremental algorithm.
//!
//! A [`Ring`] names and orders the variables. A [`Tree`] divides complex space by the zeros of [`Polynomial`]s, one at
//! a time, and lifts to real [`Cell`]s on which their signs are constant. A [`Formula`] about [`Term`]s can be
//! satisfied, freed of its quantifiers, solved, optimised over, counted, split into [`Components`] and drawn. A
//! [`Solver`] answers a series of questions. [`Problem`] and [`Session`] read files. Whatever can take long runs
//! under [`Limits`].
//!
//! ```
//! use cylindra::{Limits, Relation, Ring, Tree};
//!
//! let (ring, limits) = (Ring::new(["x", "y"])?, Limits::new());
//! let mut tree = Tree::new(&ring);
//! tree.intersect(&ring.parse("y^2 + x")?, &limits)?;
//! assert_eq!(tree.summary(&limits)?.cell_count(), 9);
//!
//! tree.constrain(&ring.parse("x")?, Relation::Lt, &limits)?;
//! assert_eq!(tree.summary(&limits)?.cell_count(), 5);
//! # Ok::<(), cylindra::Error>(())
//! ```
//!
//! Results are the same on every run and for every number of threads. The particular trees, cells, samples and
//! formulas that are chosen may change between releases.

// Each layer uses only those listed before it.
mod control;

mod arith;

mod poly;

mod ideal;

mod complex;

mod real;

mod logic;

mod topology;

mod analysis;

mod text;

mod ffi;

#[cfg(test)]
mod testing;

/// The Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/tutorial.md")]
struct Manual;

pub use control::{CancelToken, Error, ErrorKind, Limits, Progress, Result, Stage};

pub use arith::{Integer, Rational, Sign};

pub use poly::{Polynomial, Relation, Ring};

pub use complex::{Node, Tree};

pub use real::{AlgebraicPoint, Bounds, Cell, Cells, IndexedRoot, RealAlgebraic, SignCondition, Summary};

pub use logic::{
    Decomposition, Elimination, FeasibleSet, Formula, Goal, Operation, Quantity, Shape, Solver, Term, Witness,
};

pub use topology::{Adjacency, Component, Components};

pub use analysis::{Attainment, Count, Optimum, SolvedCell, SolvedForm};

pub use text::{Format, Picture, Problem, Response, Session};
