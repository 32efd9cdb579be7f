//! Model-constructing search (Jovanović and de Moura): real variables are decided like Boolean ones.
//!
//! A constraint with one variable left narrows that variable's feasible set. When a set is empty, a condition on the
//! values so far explains why, and goes into a learned clause.

mod constraints;
mod explain;
mod theory;
mod values;

pub(crate) use theory::Construction;
