//! A set as nested bands, and the covering that finds them.

use std::ops::ControlFlow;
use std::rc::Rc;

use super::bound::Bound;
use crate::analysis::cover::cover;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref, Signs};
use crate::logic::search::{End, Reason, Search};

/// The part of a set above a cell of the lower variables.
#[derive(Clone, PartialEq)]
pub(in crate::analysis) enum Region {
    Empty,
    Full,
    /// The line of one level, cut into two or more bands from the left. Those of lower levels may be skipped.
    Stack(usize, Rc<[Band]>),
}

#[derive(Clone, PartialEq)]
pub(in crate::analysis) struct Band {
    /// The lower and the upper end, each with whether it belongs to the band. `None` is infinite.
    pub(super) ends: [Option<(Bound, bool)>; 2],
    pub(super) above: Region,
}

impl Band {
    /// The bound, if the band is its graph.
    pub(super) fn section(&self) -> Option<&Bound> {
        match &self.ends {
            [Some((lower, true)), Some((upper, true))] if lower == upper => Some(lower),
            _ => None,
        }
    }

    /// The lower and the upper bound, each with the signs that the variable minus the bound has in the band.
    pub(super) fn limits(&self) -> [Option<(&Bound, Signs)>; 2] {
        if let Some(bound) = self.section() {
            return [Some((bound, Signs::ZERO)); 2];
        }
        [(0, Signs::POSITIVE), (1, Signs::NEGATIVE)].map(|(side, inside)| {
            let (bound, closed) = self.ends[side].as_ref()?;
            Some((bound, if *closed { inside | Signs::ZERO } else { inside }))
        })
    }

    /// The variable lies in the band.
    pub(super) fn formula(&self, graph: &mut Graph, cx: &Context) -> Result<Ref> {
        let limits = self.limits().into_iter().flatten();
        let atoms: Result<Vec<Ref>> = limits.map(|(bound, signs)| bound.compared(graph, signs, cx)).collect();
        graph.and(atoms?, cx)
    }
}

impl Region {
    /// The stack of these bands, with neighbours joined where the same is written above them.
    pub(super) fn stack(level: usize, bands: Vec<Band>) -> Region {
        let join = |run: &[Band]| Band {
            ends: [run[0].ends[0].clone(), run[run.len() - 1].ends[1].clone()],
            above: run[0].above.clone(),
        };
        let bands: Vec<Band> = bands.chunk_by(|a, b| a.above == b.above).map(join).collect();
        if let [only] = &bands[..] { only.above.clone() } else { Region::Stack(level, bands.into()) }
    }

    /// Where the arranged `f` holds above the search's sample.
    pub(super) fn find(search: &mut Search, f: Ref) -> Result<(Region, Reason)> {
        if let Some(truth) = search.evaluate(f)? {
            return Ok((if truth { Region::Full } else { Region::Empty }, search.explain(f)?));
        }
        let mut pieces = cover(search, |search| Region::find(search, f), |_| ControlFlow::Continue(()))?;
        let (base, cx) = (search.sample().clone(), search.cx);
        let closed = pieces.iter().all(|piece| piece.closed && piece.value == pieces[0].value);
        let (mut bands, mut before) = (Vec::<Band>::new(), None::<End>);
        // Pieces overlap. Each run of one value gives a band, from where the run before it ends.
        for run in pieces.chunk_by_mut(|a, b| a.value == b.value) {
            let last = &mut run[run.len() - 1];
            let upper = last.ends[1].as_ref().map(|end| Bound::new(search.graph, end, &base, cx)).transpose()?;
            let upper = upper.map(|bound| (bound, last.has_ends()));
            let mut lower = bands.last().and_then(|band| band.ends[1].clone()).map(|(bound, closed)| (bound, !closed));
            if let (Some(from), Some(to)) = (&before, &last.ends[1]) {
                // The ends of the band must stay in order, which those of the pieces do not ensure.
                last.pairs.push((to.poly, from.poly));
                if base.compare(&from.value, &to.value, cx)?.is_eq() {
                    lower.clone_from(&upper);
                }
            }
            before.clone_from(&last.ends[1]);
            search.graph.table.account(size_of::<Band>(), cx)?;
            bands.push(Band { ends: [lower, upper], above: last.value.clone() });
        }
        Ok((Region::stack(search.level() + 1, bands), Reason { polys: search.project(&pieces)?, closed }))
    }

    /// The bands that are not empty.
    pub(super) fn inhabited(&self) -> impl Iterator<Item = &Band> {
        let bands = if let Region::Stack(_, bands) = self { &bands[..] } else { &[] };
        bands.iter().filter(|band| band.above != Region::Empty)
    }

    /// Where the region holds, and where it cannot be written: a bound is not defined, or a band's ends are reversed.
    pub(super) fn formulas(&self, graph: &mut Graph, cx: &Context) -> Result<[Ref; 2]> {
        cx.descend()?;
        let (mut holds, mut undefined) = (vec![Ref::from(*self == Region::Full)], Vec::new());
        for band in self.inhabited() {
            let (inside, [own, lacking]) = (band.formula(graph, cx)?, band.above.formulas(graph, cx)?);
            holds.push(graph.and([inside, own], cx)?);
            undefined.push(graph.and([inside, lacking], cx)?);
            for (bound, _) in band.ends.iter().flatten() {
                undefined.push(!bound.compared(graph, Signs::ANY, cx)?);
            }
            // An indexed root jumps where two roots merge. Bands around it are written as one with a hole, in order.
            if let ([Some((lower, _)), Some((upper, _))], None) = (&band.ends, band.section()) {
                let outside =
                    [lower.compared(graph, Signs::NEGATIVE, cx)?, upper.compared(graph, Signs::POSITIVE, cx)?];
                undefined.push(graph.and(outside, cx)?);
            }
        }
        Ok([graph.or(holds, cx)?, graph.or(undefined, cx)?])
    }

    /// For a set that is a ray in `x_level`, its highest variable, the tips of the rays of one kind.
    ///
    /// The whole line and the empty set have no tip, and then all of the line is taken. No sections may have been
    /// joined: that keeps the set, but lets its bands overlap those outside it.
    pub(in crate::analysis) fn tips(&self, level: usize, wanted: Ray, cx: &Context) -> Result<Region> {
        cx.descend()?;
        let whole = |ray: Ray| if ray == wanted { Region::Full } else { Region::Empty };
        Ok(match self {
            Region::Empty => whole(Ray::Empty),
            Region::Full => whole(Ray::Line),
            Region::Stack(own, bands) if *own < level => {
                let part = |band: &Band| Ok(Band { above: band.above.tips(level, wanted, cx)?, ..band.clone() });
                Region::stack(*own, bands.iter().map(part).collect::<Result<_>>()?)
            }
            Region::Stack(..) => match self.inhabited().flat_map(|band| band.ends.iter().flatten()).next() {
                Some((bound, closed)) if wanted == if *closed { Ray::Closed } else { Ray::Open } => {
                    let end = |closed| Some((bound.clone(), closed));
                    let parts = [
                        ([None, end(false)], Region::Empty),
                        ([end(true), end(true)], Region::Full),
                        ([end(false), None], Region::Empty),
                    ];
                    Region::Stack(level, parts.map(|(ends, above)| Band { ends, above }).into())
                }
                _ => Region::Empty,
            },
        })
    }
}

/// The kinds of subsets of the line that hold, with each point, all those on one side of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::analysis) enum Ray {
    Closed,
    Open,
    Line,
    Empty,
}
