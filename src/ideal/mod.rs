//! Ideals over Q: Gröbner bases, and the solutions of systems that have finitely many.
//!
//! Everything that leaves this layer is proved. `docs/systems.md` has the argument.

mod basis;
mod finite;
mod images;
mod split;

pub(crate) use basis::{Buchberger, Order};
pub(crate) use finite::{Chain, Survey};
pub(crate) use split::Splitter;
