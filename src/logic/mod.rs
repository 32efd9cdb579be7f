//! Formulas, truth-invariant decomposition, decision and quantifier elimination.

// Each room uses only those listed before it.
pub(crate) mod formula;

pub(crate) mod prepare;

pub(crate) mod search;

pub(crate) mod answer;

#[cfg(test)]
mod tests;

pub use answer::*;
pub use formula::*;
#[allow(unused_imports)]
pub use search::*;
