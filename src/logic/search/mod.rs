//! Deciding formulas: coverings by single cells, and the race between strategies.

mod assignment;
mod covering;
mod guess;
mod project;
mod race;
mod satisfy;
mod walk;

pub(crate) use assignment::{Assignment, padded};
pub(crate) use race::{Turn, race};
pub(crate) use walk::{Reason, Search};
