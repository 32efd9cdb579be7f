//! Conflict-driven clause learning, over any theory of the atoms.

mod activity;
mod analysis;
mod learner;
mod literal;
mod propagation;
mod trail;

pub(crate) use learner::{Answer, Learner, Theory};
pub(crate) use literal::{Lit, Var};
pub(crate) use propagation::Clauses;
pub(crate) use trail::Trail;
