//! What is done before any search: simplification, ranges, substitution, symmetries and the order of the variables.

mod echelon;
mod equations;
mod extremes;
mod ideal;
mod known;
mod limit;
mod order;
mod plan;
mod point;
mod range;
mod reduce;
mod simplify;
mod step;
mod sums;
mod sweep;
mod symmetry;
#[cfg(test)]
mod tests;

pub(crate) use ideal::Algebra;
pub(crate) use known::Known;
pub(crate) use order::Placement;
pub(crate) use range::Bounds;
pub(crate) use reduce::Effort;
pub(crate) use step::Step;
pub(crate) use sweep::MAX_NARROW;
