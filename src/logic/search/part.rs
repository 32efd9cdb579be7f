//! The question that the strategies are asked, and their answer.

use super::model::Model;
use crate::logic::formula::{Graph, Ref};

/// A conjunction of simplified formulas.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub graph: &'a Graph,
    pub whole: Ref,
    /// The conjuncts that hold in every later question too.
    pub facts: &'a [Ref],
    /// Conjunctions of the others.
    pub assumed: &'a [Ref],
}

pub(crate) enum Verdict {
    Holds(Model),
    /// These of the assumed formulas contradict the facts.
    Fails(Vec<Ref>),
}
