//! Solved forms: a set as a person would describe it.

mod bound;
mod form;
mod join;
mod region;
mod write;

pub use form::{SolvedCell, SolvedForm};
pub(super) use region::{Ray, Region};
use write::Writer;

use super::system::{self, Preparation};
use crate::control::{Context, Limits, Result};
use crate::logic::formula::{Formula, Graph, Ref, Root, Signs};
use crate::logic::prepare::Placement;
use crate::logic::search::{Search, Turn, race};
use crate::poly::{Poly, Ring};
use crate::real::Sample;

impl Formula {
    /// The set where the formula holds, with each free variable bounded in terms of those before it in the ring.
    ///
    /// Neighbouring cells are joined where one description is right for both. Which description is returned may
    /// change between releases.
    pub fn solve(&self, limits: &Limits) -> Result<SolvedForm> {
        let (cx, mut graph) = (&Context::new(limits), Graph::new());
        let (f, variables) = (graph.import(self, cx)?, self.free_variables());
        let (region, placement) = describe(&mut graph, f, cx)?;
        let region = region.joined(&mut graph, Ref::TRUE, cx)?;
        let mut writer = Writer::new(&graph, self.ring(), &placement, cx);
        let conjuncts = writer.conjuncts(&region, variables.len())?;
        Ok(SolvedForm { formula: writer.all(conjuncts), variables, cells: writer.cells })
    }
}

/// Where `f` holds, and the levels that its free variables, in their own order, have in that region.
///
/// No sections are joined yet, so the bands of each stack are disjoint and none is empty.
pub(super) fn describe(graph: &mut Graph, f: Ref, cx: &Context) -> Result<(Region, Placement)> {
    let f = graph.simplify(f, cx)?;
    let mut f = graph.decide_sentences(f, cx)?;
    let free = graph.free(f);
    if !graph.summary(f).bound.is_empty() {
        f = graph.cylindrical(f, Ref::TRUE, cx)?;
    }
    let order: Vec<usize> = (&free | &graph.summary(f).bound).iter().collect();
    let placement = Placement::new().with(free, &order)?;
    let source = graph.arrange(f, &placement, &order, cx)?;
    let mut prepared = [None; 3];
    let run = |preparation: Preparation, _, cx: &Context| {
        let known = &mut prepared[preparation as usize];
        *known = match (*known, preparation) {
            (Some(f), _) => Some(f),
            (_, Preparation::Nothing) => Some(source),
            (_, Preparation::Triangular) => system::triangular(graph, source, cx)?,
            (_, Preparation::Points) => {
                system::points(graph, source, placement.depth, cx)?.map(|own| list(graph, &own, cx)).transpose()?
            }
        };
        let Some(f) = *known else { return Ok(Turn::Withdrawn) };
        Ok(Turn::Won(Region::find(&mut Search::new(graph, &Sample::default(), cx)?, f)?.0))
    };
    let region = race(&[Preparation::Nothing, Preparation::Points, Preparation::Triangular], 3, run, cx)?;
    Ok((region, placement))
}

/// The formula of a region whose variables were placed so, with its sections joined.
pub(super) fn write(
    graph: &mut Graph,
    region: &Region,
    placement: &Placement,
    ring: &Ring,
    cx: &Context,
) -> Result<Formula> {
    let region = region.joined(graph, Ref::TRUE, cx)?;
    let mut writer = Writer::new(graph, ring, placement, cx);
    let conjuncts = writer.conjuncts(&region, placement.depth)?;
    Ok(writer.all(conjuncts))
}

/// A formula for the points that gives each coordinate by its own minimal polynomial.
fn list(graph: &mut Graph, points: &[Sample], cx: &Context) -> Result<Ref> {
    let mut cases = Vec::new();
    for point in points {
        let mut atoms = Vec::new();
        for level in 1..=point.coordinates().len() {
            let number = point.algebraic(level, cx)?;
            let minimal = Poly::from_integers(level, number.minimal_polynomial().iter().cloned());
            let (poly, index) = (graph.table.intern(minimal, cx)?.0, number.root_number() - 1);
            atoms.push(graph.root(Root { level, signs: Signs::ZERO, poly, index }, cx)?);
        }
        cases.push(graph.and(atoms, cx)?);
    }
    graph.or(cases, cx)
}
