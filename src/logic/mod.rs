//! Formulas, truth-invariant decomposition, decision and quantifier elimination.

// Each room uses only those listed before it.
pub(crate) mod formula;

pub(crate) mod prepare;

pub(crate) mod search;

pub(crate) mod answer;

#[cfg(test)]
mod tests;

pub use answer::{Decomposition, Elimination, FeasibleSet, Solver, Witness};
pub(crate) use formula::{Evaluator, Expression, Graph, Ref, Signs, split_exponent};
pub use formula::{Formula, Goal, Operation, Quantity, Shape, Term};
