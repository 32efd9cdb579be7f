//! Joining a section to a sector beside it, where what is written above the sector is right above the section too.
//!
//! Sectors need no such test: a root over an open cell has one irreducible polynomial, and so one way to be written.

use super::region::{Band, Region};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref};
use crate::logic::search::Search;
use crate::real::Sample;

/// The work for proving that one section can be joined. Without a proof it stays a case of its own.
const PROOF_WORK: usize = 100_000_000;

impl Region {
    /// A region with fewer bands that is the same set above the cell where `base` holds.
    pub(super) fn joined(&self, graph: &mut Graph, base: Ref, cx: &Context) -> Result<Region> {
        cx.descend()?;
        let Region::Stack(level, bands) = self else { return Ok(self.clone()) };
        let mut bands = bands.to_vec();
        for sections in [false, true] {
            for i in 0..bands.len() {
                let is_flat = matches!(bands[i].above, Region::Empty);
                if bands[i].section().is_some() != sections || is_flat || !sections && bands[i].above == Region::Full {
                    continue;
                }
                let inside = bands[i].formula(graph, cx)?;
                let cell = graph.and([base, inside], cx)?;
                let borrowed = if sections { borrow(&bands, i, graph, cell, cx)? } else { None };
                bands[i].above = borrowed.map_or_else(|| bands[i].above.joined(graph, cell, cx), Ok)?;
            }
        }
        Ok(Region::stack(*level, bands))
    }
}

/// What is above a neighbour of the `i`-th band, if that is defined, and the same set, above the band's `cell`.
fn borrow(bands: &[Band], i: usize, graph: &mut Graph, cell: Ref, cx: &Context) -> Result<Option<Region>> {
    let neighbours = i.checked_sub(1).into_iter().chain([i + 1]).filter_map(|j| bands.get(j));
    for neighbour in neighbours.filter(|band| matches!(band.above, Region::Stack(..))) {
        let agrees = |cx: &Context| {
            let [own, _] = bands[i].above.formulas(graph, cx)?;
            let [theirs, undefined] = neighbour.above.formulas(graph, cx)?;
            let differs = graph.xor(own, theirs, cx)?;
            let wrong = graph.or([undefined, differs], cx)?;
            let wrong = graph.and([cell, wrong], cx)?;
            Ok(Search::new(graph, &Sample::default(), cx)?.witness(wrong)?.is_none())
        };
        if cx.within(PROOF_WORK, agrees)? == Some(true) {
            return Ok(Some(neighbour.above.clone()));
        }
    }
    Ok(None)
}
