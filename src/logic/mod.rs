//! Formulas, truth-invariant decomposition, decision and quantifier elimination.
//!
//! A public [`Formula`] is imported into a `graph`, where `simplify`, `reduce` and `substitute` preprocess it. `search`
//! then covers space with cells from `project`. `satisfy` and `eliminate` race several such searches, and `solution`
//! turns the cells into a formula in signs. `cells` alone builds a whole tree.

mod cells;
mod circuit;
mod convert;
mod covering;
mod eliminate;
mod fit;
mod formula;
mod graph;
mod guess;
mod order;
mod project;
mod race;
mod range;
mod reduce;
mod satisfy;
mod search;
mod signs;
mod simplify;
mod solution;
mod substitute;
mod table;
#[cfg(test)]
mod tests;
mod variables;
mod witness;

pub use cells::Decomposition;
pub use eliminate::Elimination;
pub use formula::{Formula, Shape};
pub use witness::Witness;
