//! Cells that stand for all that is near a given one, where the set is known to be simple there.
//!
//! Each is found by locating a point, from which a path with constant signs is proved to lead to the given cell.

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

/// A box's radius has this many bits for each word of the precision at which it is tried.
const BITS_PER_WORD: i64 = 4;
/// Multiples of the golden ratio, in units of `2^-64`, spread evenly.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// Finds cells of an atlas's top floor.
pub(super) struct Anchors<'a> {
    atlas: &'a Atlas,
    /// The number of inputs on which labels depend.
    inputs: usize,
    point: Point,
    cx: &'a Context,
}

impl<'a> Anchors<'a> {
    pub fn new(atlas: &'a Atlas, inputs: usize, cx: &'a Context) -> Anchors<'a> {
        Anchors { atlas, inputs, point: Point::default(), cx }
    }

    fn sample(&self, cell: u32) -> Result<Sample> {
        Ok(self.atlas.layers(self.atlas.level(), &[cell], self.cx)?[0].coordinates().into_iter().cloned().collect())
    }

    /// The inputs that are known to vanish nowhere on a cell.
    fn strict(&self, cell: u32) -> Vec<&'a Poly> {
        let is_strict = |input: usize| self.atlas.top().signs(cell).get(input).is_some_and(|sign| sign != Sign::Zero);
        (0..self.inputs).filter(|&i| is_strict(i)).map(|i| self.atlas.tree().inputs[i].polynomial.poly()).collect()
    }

    fn are_strict(&self, polys: &[&Poly], ends: &[[Ball; 2]], precision: usize) -> Result<bool> {
        let sides = Vec::from_iter(ends.iter().map(|[lower, upper]| Ball::spanning(lower, upper)));
        for p in polys {
            if enclose(p, &sides, precision, self.cx)?.strict_sign().is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// An open cell that meets a box around a cell's sample, in which no input changes from a strict sign.
    pub fn open_cell(&mut self, cell: u32) -> Result<u32> {
        let (sample, strict, cx) = (self.sample(cell)?, self.strict(cell), self.cx);
        let ends = escalate(cx, |precision| {
            let side = |value: &Arc<Coordinate>| widened(value, BITS_PER_WORD, precision, cx);
            let ends = sample.coordinates().iter().map(side).collect::<Result<Vec<_>>>()?;
            Ok(self.are_strict(&strict, &ends, precision)?.then_some(ends))
        })?;
        // Nearly every point of the box will do.
        let mut fractions = (1u64..).map(|i| Ball::dyadic(((i * i).wrapping_mul(GOLDEN) >> 40) as i64, -24));
        loop {
            let inside = |([lower, upper], t): (&[Ball; 2], Ball)| t.mul_add(&upper.sub(lower, EXACT), lower, EXACT);
            let point = rational(&Vec::from_iter(ends.iter().zip(&mut fractions).map(inside)));
            let near = self.atlas.locate(&point.into_iter().collect(), &mut self.point, cx)?;
            let near = near.ok_or_else(|| Error::internal("an interior point is on the boundary"))?;
            if usize::from(self.atlas.top().dimensions[near as usize]) == self.atlas.level() {
                return Ok(near);
            }
        }
    }

    /// For a piece of a vertical line that lies in one smooth hypersurface and meets no other, the wanted cells among
    /// four: one on each side of the line in the hypersurface, and one on each side of that. `None` for other cells.
    pub fn around_line(&mut self, cell: u32, judge: &mut Judge) -> Result<Option<Vec<u32>>> {
        let (atlas, level, cx) = (self.atlas, self.atlas.level(), self.cx);
        if !atlas.is_vertical(level, cell) {
            return Ok(None);
        }
        let (sample, mut strict) = (self.sample(cell)?, self.strict(cell));
        // The tree has not said what each factor of the other inputs does. It should be what it does at the sample.
        let (mut walls, mut faults): (Vec<&Poly>, _) = (Vec::new(), Vec::new());
        for (number, input) in atlas.tree().inputs[..self.inputs].iter().enumerate() {
            let sign = atlas.top().signs(cell).get(number);
            for (factor, _) in input.factors.iter().filter(|_| sign.is_none_or(|sign| sign == Sign::Zero)) {
                let is_known = sign.is_some() && input.factors.len() == 1;
                let is_zero = is_known || sample.sign(factor, cx)? == Sign::Zero;
                if !is_known {
                    faults.push(vec![(Poly::clone(factor), if is_zero { Signs::NONZERO } else { Signs::ZERO })]);
                }
                let list = if is_zero { &mut walls } else { &mut strict };
                list.extend((!list.contains(&&**factor)).then_some(&**factor));
            }
        }
        let [wall] = walls[..] else { return Ok(None) };
        let gradient = Vec::from_iter((1..level).map(|variable| wall.partial(variable)));
        faults.push(gradient.iter().map(|partial| (partial.clone(), Signs::ZERO)).collect());
        if judge.meets(level, cell, faults)? {
            return Ok(None);
        }
        let (across, ends) = self.graph_box(cell, &sample, wall, &gradient, &strict)?;
        let mut cells = Vec::new();
        for side in 0..2 {
            let corner =
                |moved: usize| Vec::from_iter((0..level).map(|i| ends[i][side * usize::from(i == moved)].clone()));
            let on_wall = on_graph(wall, &corner(usize::from(across == 0)), across, &ends[across][0], cx)?;
            for point in [on_wall, rational(&corner(across))] {
                cells.extend(atlas.locate(&point.into_iter().collect(), &mut self.point, cx)?);
            }
        }
        Ok(Some(cells))
    }

    /// A coordinate, and a level box around the sample in which the wall's zeros are the graph of that coordinate as
    /// a function of the others. The `strict` polynomials have no zero in it, and it meets no other vertical line.
    fn graph_box(
        &self,
        cell: u32,
        sample: &Sample,
        wall: &Poly,
        gradient: &[Poly],
        strict: &[&Poly],
    ) -> Result<(usize, Vec<[Ball; 2]>)> {
        let (level, cx) = (self.atlas.level(), self.cx);
        let (chain, height) = (self.atlas.chain(level, cell), exact(&sample.coordinates()[level - 1], cx)?);
        let fences = (1..level).map(|k| self.atlas.fences(k, chain[k], cx)).collect::<Result<Vec<_>>>()?;
        let is_within = |([lower, upper], fences): (&[Ball; 2], &Option<[Ball; 2]>)| {
            fences.as_ref().is_some_and(|[left, right]| left.compare(lower).is_le() && upper.compare(right).is_le())
        };
        escalate(cx, |precision| {
            for (across, partial) in gradient.iter().enumerate() {
                // The other sides shrink faster, so that the graph stays between the faces however steep it is.
                let bits = |i: usize| BITS_PER_WORD * if i == across { 1 } else { 2 };
                let ends = (0..level - 1).map(|i| widened(&sample.coordinates()[i], bits(i), precision, cx));
                let ends = ends.chain([Ok([height.clone(), height.clone()])]).collect::<Result<Vec<_>>>()?;
                let face = |side: usize| {
                    let mut sides = Vec::from_iter(ends.iter().map(|[lower, upper]| Ball::spanning(lower, upper)));
                    sides[across] = ends[across][side].clone();
                    enclose(wall, &sides, precision, cx).map(|values| values.strict_sign())
                };
                if ends.iter().zip(&fences).all(is_within)
                    && self.are_strict(&[partial], &ends, precision)?
                    && face(0)?.zip(face(1)?).is_some_and(|(first, second)| first != second)
                    && self.are_strict(strict, &ends, precision)?
                {
                    return Ok(Some((across, ends)));
                }
            }
            Ok(None)
        })
    }
}

/// Exact ends around a coordinate, at a distance of `2^-(bits * precision)`.
fn widened(value: &Coordinate, bits: i64, precision: usize, cx: &Context) -> Result<[Ball; 2]> {
    let ([lower, upper], radius) = (value.ball(precision, cx)?.ends(), Ball::dyadic(1, -bits * precision as i64));
    Ok([lower.sub(&radius, EXACT), upper.add(&radius, EXACT)])
}

fn rational(values: &[Ball]) -> Vec<Arc<Coordinate>> {
    values.iter().zip(1..).map(|(value, level)| Coordinate::from_rational(level, value.to_rational())).collect()
}

/// The point with these values, except that one coordinate is the first root of `wall` after `start`.
fn on_graph(wall: &Poly, values: &[Ball], across: usize, start: &Ball, cx: &Context) -> Result<Vec<Arc<Coordinate>>> {
    let (mut point, mut p) = (rational(values), wall.clone());
    for (value, level) in values.iter().zip(1..).skip(across + 1) {
        p = p.substitute(level, &value.to_rational(), cx)?;
    }
    let roots = Sample::from_iter(point[..across].iter().cloned()).roots(&p, cx)?;
    let root = roots.get(count_below(&roots, &Coordinate::from_rational(across + 1, start.to_rational()), cx)?);
    point[across] = root.ok_or_else(|| Error::internal("a graph has a gap"))?.clone();
    Ok(point)
}
