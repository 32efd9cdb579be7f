//! Ideals over Q: Gröbner bases, and the solutions of systems that have finitely many.
//!
//! Everything that leaves this layer is proved. `docs/systems.md` has the argument.

mod basis;
mod finite;
mod images;
mod split;
#[cfg(test)]
mod tests;

pub(crate) use basis::{Buchberger, Order};
pub(crate) use finite::{Chain, Survey};
pub(crate) use split::Splitter;
