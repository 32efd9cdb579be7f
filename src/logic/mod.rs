//! Formulas, truth-invariant decomposition, decision and quantifier elimination.

mod formula;
mod variables;

pub use formula::{Formula, Shape};
