//! The public results: witnesses, formulas in signs, and the cells of a formula.

mod cells;
mod circuit;
mod contest;
mod description;
mod eliminate;
mod fit;
mod local;
mod pieces;
mod probe;
mod sentence;
mod solution;
mod solver;
mod witness;

pub use cells::Decomposition;
pub(crate) use circuit::Circuit;
pub(crate) use description::Description;
pub use eliminate::Elimination;
pub(crate) use fit::fit;
pub use local::FeasibleSet;
pub(crate) use solution::Solution;
pub use solver::Solver;
pub use witness::Witness;
