//! Deciding formulas: coverings by single cells, clause learning, and the race between strategies.

mod assignment;
mod cases;
mod clauses;
mod construct;
mod covering;
mod feasible;
mod finite;
mod guess;
mod linear;
mod model;
mod numeric;
mod part;
mod portfolio;
mod project;
mod race;
mod random;
mod satisfy;
mod specialize;
#[cfg(test)]
mod tests;
mod thinning;
mod transplant;
mod walk;
mod workshop;

pub(crate) use assignment::{Assignment, padded};
pub(crate) use covering::{Covering, End, Piece};
pub(crate) use feasible::{Cut, Feasible, Number};
pub(crate) use model::Model;
pub(crate) use part::Verdict;
pub(crate) use race::{Turn, race};
pub(crate) use satisfy::Memory;
pub(crate) use walk::{Reason, Search};
