//! Values for some variables, which a search extends.

use super::walk::Search;
use crate::arith::Rational;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref};
use crate::logic::prepare::Placement;
use crate::real::Sample;

/// A sample point, and which variable each coordinate is the value of.
#[derive(Clone)]
pub(crate) struct Assignment {
    pub placement: Placement,
    pub sample: Sample,
}

/// The sample with zeros added up to this level.
pub(crate) fn padded(mut sample: Sample, level: usize) -> Sample {
    debug_assert!(sample.coordinates().len() <= level, "a search went above the free variables");
    while sample.coordinates().len() < level {
        sample = sample.extended(&sample.rational(Rational::ZERO));
    }
    sample
}

impl Assignment {
    pub fn new() -> Assignment {
        Assignment { placement: Placement::new(), sample: Sample::default() }
    }

    /// Values for the other free variables of `f`, taken in the given order, at which it holds.
    pub fn extend(&self, graph: &mut Graph, f: Ref, order: &[usize], cx: &Context) -> Result<Option<Assignment>> {
        let placement = self.placement.with(graph.free(f) - self.placement.placed(), order)?;
        let arranged = graph.arrange(f, &placement, order, cx)?;
        let sample = Search::new(graph, &self.sample, cx)?.witness(arranged)?;
        Ok(sample.map(|sample| Assignment { sample: padded(sample, placement.depth), placement }))
    }
}
