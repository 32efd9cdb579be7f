//! Deciding formulas: coverings by single cells, clause learning, and the race between strategies.

mod assignment;
mod cases;
mod covering;
mod guess;
mod model;
mod portfolio;
mod project;
mod race;
mod satisfy;
mod specialize;
mod transplant;
mod walk;

pub(crate) use assignment::{Assignment, padded};
#[allow(unused_imports)]
pub(crate) use covering::{Covering, End, Piece};
pub(crate) use model::Model;
pub(crate) use portfolio::Verdict;
pub(crate) use race::{Turn, race};
pub(crate) use satisfy::Memory;
pub(crate) use walk::{Reason, Search};
