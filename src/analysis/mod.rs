//! What a set looks like, how many points it has, and how low a term gets on it.
//!
//! All three put some variables lowest, and cover their space with cells on which the answer is one.

mod cell;
mod count;
mod cover;
mod linear;
mod optimize;
mod solve;
mod system;

pub use count::Count;
pub use optimize::{Attainment, Optimum};
pub use solve::{SolvedCell, SolvedForm};
