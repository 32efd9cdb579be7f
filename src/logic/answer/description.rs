//! What a search for all solutions hands to those that write them down.

use crate::logic::formula::Ref;
use crate::logic::prepare::Placement;
use crate::real::Sample;

/// Where a formula holds, as found by one search.
pub(crate) struct Description {
    /// The levels of the free variables in what follows.
    pub placement: Placement,
    /// Cylindrical and quantifier-free.
    pub formula: Ref,
    /// Where the answer matters.
    pub care: Ref,
    /// The formula that was searched.
    pub source: Ref,
    pub leaves: Vec<(Sample, bool)>,
}
