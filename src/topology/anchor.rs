//! Cells that stand for all that is near a given one, where the set is known to be simple there.
//!
//! Each is found by locating a point, from which a path with constant signs is proved to lead to the given cell's
//! sample. The path stays in a slice: a box that is flat where the cell is a sector, and that elsewhere reaches no
//! further than the sectors beside it. So where a cell on the path first differs from the given one, it is a sector.

use std::sync::Arc;

use super::atlas::Atlas;
use super::neighbourhood::{enclose, exact};
use super::probe::count_below;
use super::sentence::Judge;
use crate::arith::{Ball, EXACT, Sign};
use crate::control::{Context, Error, Result};
use crate::logic::formula::Signs;
use crate::poly::Poly;
use crate::real::point::Point;
use crate::real::precision::escalate;
use crate::real::{Coordinate, Sample};

/// A slice's radius has this many bits for each word of the precision at which it is tried.
const BITS_PER_WORD: i64 = 4;

/// Finds cells of an atlas's top floor.
pub(super) struct Anchors<'a> {
    atlas: &'a Atlas,
    /// The number of inputs on which labels depend.
    inputs: usize,
    point: Point,
    cx: &'a Context,
}

/// What slices through a cell are made from.
struct Site<'a> {
    sample: Sample,
    /// The coordinates in which the cell is a section, from 0, each with the samples of the sectors beside it.
    sections: Vec<(usize, [Ball; 2])>,
    /// Polynomials that vanish nowhere on the cell.
    strict: Vec<&'a Poly>,
}

/// The exact ends of a box in each coordinate.
type Slice = Vec<[Ball; 2]>;

impl<'a> Anchors<'a> {
    pub fn new(atlas: &'a Atlas, inputs: usize, cx: &'a Context) -> Anchors<'a> {
        Anchors { atlas, inputs, point: Point::default(), cx }
    }

    fn site(&self, cell: u32) -> Result<Site<'a>> {
        let (atlas, mut sections) = (self.atlas, Vec::new());
        for (level, &own) in atlas.chain(atlas.level(), cell).iter().enumerate().skip(1) {
            sections.extend(atlas.fences(level, own, self.cx)?.map(|fences| (level - 1, fences)));
        }
        let is_strict = |&input: &usize| atlas.top().signs(cell).get(input).is_some_and(|sign| sign != Sign::Zero);
        let strict = (0..self.inputs).filter(is_strict).map(|i| atlas.tree().inputs[i].polynomial.poly()).collect();
        Ok(Site { sample: atlas.sample(atlas.level(), cell, self.cx)?, sections, strict })
    }

    fn locate(&mut self, point: Vec<Arc<Coordinate>>) -> Result<Option<u32>> {
        self.atlas.locate(&point.into_iter().collect(), &mut self.point, self.cx)
    }

    /// Another cell, reached from one that is not open without a change in any strict sign.
    pub fn beside(&mut self, cell: u32) -> Result<u32> {
        let (site, cx) = (self.site(cell)?, self.cx);
        let slice = escalate(cx, |precision| site.slice(None, precision, cx))?;
        self.locate(rational(&corner(&slice, None)))?
            .ok_or_else(|| Error::internal("an interior point is on the boundary"))
    }

    /// For a cell that lies in one smooth hypersurface and meets no other, the wanted cells among four: one on each
    /// side of the hypersurface, and one on each side of the cell within it. `None` for other cells.
    pub fn around(&mut self, cell: u32, judge: &mut Judge) -> Result<Option<Vec<u32>>> {
        let (atlas, cx) = (self.atlas, self.cx);
        let inputs =
            atlas.tree().inputs[..self.inputs].iter().zip((0..).map(|input| atlas.top().signs(cell).get(input)));
        let (known, unknown): (Vec<_>, Vec<_>) = inputs
            .filter(|(_, sign)| sign.is_none_or(|sign| sign == Sign::Zero))
            .partition(|(input, sign)| sign.is_some() && input.factors.len() == 1);
        let mut walls: Vec<&Poly> = known.iter().map(|(input, _)| &*input.factors[0].0).collect();
        if walls.iter().any(|wall| wall != &walls[0]) {
            return Ok(None);
        }
        // The tree has not said what each of these factors does. It should be what it does at the sample.
        let (mut site, mut faults) = (self.site(cell)?, Vec::new());
        for (factor, _) in unknown.iter().flat_map(|(input, _)| &input.factors) {
            let is_zero = site.sample.sign(factor, cx)? == Sign::Zero;
            faults.push(vec![(Poly::clone(factor), if is_zero { Signs::NONZERO } else { Signs::ZERO })]);
            if is_zero { &mut walls } else { &mut site.strict }.push(factor);
        }
        walls.dedup();
        let [wall] = walls[..] else { return Ok(None) };
        // The wall is constant along the cell, so its gradient vanishes if these components do.
        let gradient = Vec::from_iter(site.sections.iter().map(|&(i, _)| (i, wall.partial(i + 1))));
        faults.push(gradient.iter().map(|(_, partial)| (partial.clone(), Signs::ZERO)).collect());
        if judge.meets(atlas.level(), cell, faults)? {
            return Ok(None);
        }
        let (across, slice) = site.graph(wall, &gradient, cx)?;
        let mut points = vec![rational(&corner(&slice, None)), rational(&corner(&slice, Some(across)))];
        if let Some(&(along, _)) = site.sections.iter().find(|&&(i, _)| i != across) {
            for moved in [None, Some(along)] {
                points.push(on_graph(wall, &corner(&slice, moved), across, cx)?);
            }
        }
        points.into_iter().filter_map(|point| self.locate(point).transpose()).collect::<Result<_>>().map(Some)
    }
}

impl Site<'_> {
    /// The slice for a precision, if no strict polynomial vanishes in it. If one coordinate is to be `long`, the
    /// others shrink faster.
    fn slice(&self, long: Option<usize>, precision: usize, cx: &Context) -> Result<Option<Slice>> {
        let mut slice = Vec::new();
        for (i, value) in self.sample.coordinates().iter().enumerate() {
            let Some((_, [left, right])) = self.sections.iter().find(|section| section.0 == i) else {
                slice.push([exact(value, cx)?, exact(value, cx)?]);
                continue;
            };
            let bits = BITS_PER_WORD * if long.is_none_or(|long| long == i) { 1 } else { 2 };
            let ([lower, upper], radius) =
                (value.ball(precision, cx)?.ends(), Ball::dyadic(1, -bits * precision as i64));
            slice.push([lower.sub(&radius, EXACT), upper.add(&radius, EXACT)]);
            if slice[i][0].compare(left).is_lt() || slice[i][1].compare(right).is_gt() {
                return Ok(None);
            }
        }
        for p in &self.strict {
            if sign_on(p, &slice, precision, cx)?.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(slice))
    }

    /// A coordinate, and a slice in which the wall's zeros are the graph of that one as a function of the others.
    fn graph(&self, wall: &Poly, gradient: &[(usize, Poly)], cx: &Context) -> Result<(usize, Slice)> {
        escalate(cx, |precision| {
            for &(across, ref partial) in gradient.iter().filter(|(_, partial)| !partial.is_zero()) {
                let Some(slice) = self.slice(Some(across), precision, cx)? else { continue };
                let face = |side: usize| {
                    let mut face = slice.clone();
                    face[across][1 - side] = slice[across][side].clone();
                    sign_on(wall, &face, precision, cx)
                };
                let is_monotonic = sign_on(partial, &slice, precision, cx)?.is_some();
                if is_monotonic && face(0)?.zip(face(1)?).is_some_and(|(first, second)| first != second) {
                    return Ok(Some((across, slice)));
                }
            }
            Ok(None)
        })
    }
}

/// The strict sign of `p` on all of a slice, if that is plain.
fn sign_on(p: &Poly, slice: &Slice, precision: usize, cx: &Context) -> Result<Option<Sign>> {
    let sides = Vec::from_iter(slice.iter().map(|[lower, upper]| Ball::spanning(lower, upper)));
    Ok(enclose(p, &sides, precision, cx)?.strict_sign())
}

/// The lowest corner, or the one next to it in a coordinate.
fn corner(slice: &Slice, moved: Option<usize>) -> Vec<Ball> {
    slice.iter().enumerate().map(|(i, ends)| ends[usize::from(moved == Some(i))].clone()).collect()
}

fn rational(values: &[Ball]) -> Vec<Arc<Coordinate>> {
    values.iter().zip(1..).map(|(value, level)| Coordinate::from_rational(level, value.to_rational())).collect()
}

/// The first zero of `wall` that is met on raising one coordinate of a point.
fn on_graph(wall: &Poly, start: &[Ball], across: usize, cx: &Context) -> Result<Vec<Arc<Coordinate>>> {
    let (mut point, mut p) = (rational(start), wall.clone());
    for (value, level) in start.iter().zip(1..).skip(across + 1) {
        p = p.substitute(level, &value.to_rational(), cx)?;
    }
    let roots = Sample::from_iter(point[..across].iter().cloned()).roots(&p, cx)?;
    let root = roots.get(count_below(&roots, &point[across], cx)?);
    point[across] = root.ok_or_else(|| Error::internal("a graph has a gap"))?.clone();
    Ok(point)
}
