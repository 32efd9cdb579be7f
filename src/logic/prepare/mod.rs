//! What is done before any search: simplification, ranges, substitution and the order of the variables.

mod known;
mod order;
mod range;
mod reduce;
mod simplify;
mod substitute;

pub(crate) use known::Known;
pub(crate) use order::Placement;
#[allow(unused_imports)]
pub(crate) use range::Bounds;
pub(crate) use reduce::Effort;
pub(crate) use substitute::Step;
