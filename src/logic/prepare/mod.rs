//! What is done before any search: simplification, ranges, substitution and the order of the variables.

mod order;
mod range;
mod reduce;
mod simplify;
mod substitute;

pub(crate) use order::Placement;
#[allow(unused_imports)]
pub(crate) use range::Bounds;
pub(crate) use reduce::Effort;
pub(crate) use simplify::Known;
pub(crate) use substitute::Step;
