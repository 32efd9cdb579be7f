//! What a set looks like, how many points it has, and how low a term gets on it.
//!
//! All three put some variables lowest, and [cover](cover) their space with cells on which the answer is one.

mod cell;
mod count;
mod cover;
mod finite;
mod linear;
mod optimize;
mod solve;

pub use count::Count;
pub use optimize::{Attainment, Optimum};
pub use solve::{SolvedCell, SolvedForm};
