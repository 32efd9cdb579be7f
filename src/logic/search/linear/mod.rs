//! The linear core: a simplex under clause learning, with each product of variables as a variable of its own.

mod atoms;
mod delta;
mod grid;
mod lemmas;
mod simplex;
mod tableau;
mod theory;

pub(crate) use grid::{Cover, Grid};
pub(crate) use theory::Linear;
