//! The public results: witnesses, formulas in signs, and the cells of a formula.

mod cells;
mod circuit;
mod description;
mod eliminate;
mod fit;
mod solution;
mod witness;

pub use cells::Decomposition;
pub use eliminate::Elimination;
pub use witness::Witness;
