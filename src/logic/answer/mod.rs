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
#[allow(unused_imports)]
pub(crate) use circuit::Circuit;
#[allow(unused_imports)]
pub(crate) use description::Description;
pub use eliminate::Elimination;
#[allow(unused_imports)]
pub(crate) use fit::fit;
#[allow(unused_imports)]
pub use local::*;
#[allow(unused_imports)]
pub(crate) use solution::Solution;
pub use solver::Solver;
pub use witness::Witness;
