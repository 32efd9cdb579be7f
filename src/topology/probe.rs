//! The limits of sections at a tame contact, by validated numerics.
//!
//! The rim's sample is put in a box so small that no section crosses the samples of the sectors above it, and no bound
//! of the cell crosses a face of the box. The part of the cell in the box is then connected, and reaches the sample.
//! So above any one point of that part, each section lies between the same two samples as its limit does.

use std::sync::Arc;

use super::atlas::{Atlas, Contact, NONE};
use super::neighbourhood::{Neighbourhood, exact};
use crate::arith::Sign;
use crate::complex::Interned;
use crate::control::{Context, Error, Result};
use crate::real::Coordinate;
use crate::real::point::Point;
use crate::real::stack::Stack;

/// A probe above the floor below an atlas's top.
pub(super) struct Probe<'a> {
    atlas: &'a Atlas,
    point: Point,
    /// The last rim, and the samples of the sectors above it.
    separators: (u32, Vec<Arc<Coordinate>>),
    cx: &'a Context,
}

impl<'a> Probe<'a> {
    pub fn new(atlas: &'a Atlas, cx: &'a Context) -> Probe<'a> {
        Probe { atlas, point: Point::default(), separators: (NONE, Vec::new()), cx }
    }

    /// The limits, as in a reach, of some sections. Each is given by its place among the sections, and its guide.
    pub fn limits(&mut self, bases: Contact, sections: &[(usize, &Interned)]) -> Result<Vec<u32>> {
        let (atlas, level, cx) = (self.atlas, self.atlas.level() - 1, self.cx);
        let chain = atlas.projections(level, bases);
        let centre = atlas.floors[level].layers[bases.rim as usize].coordinates();
        self.separate(bases.rim, &centre)?;
        let mut around = Neighbourhood::new(centre);
        for &(level, Contact { rim, .. }) in &chain {
            around.ends[level - 1] = atlas.fences(level, rim, cx)?;
        }
        let separators = self.separators.1.iter().map(|sample| exact(sample, cx)).collect::<Result<Vec<_>>>()?;
        around.avoid(sections.iter().map(|&(_, guide)| guide), &separators, cx)?;
        for &(level, contact) in &chain[..chain.len() - 1] {
            let faces = match &around.ends[level - 1] {
                Some(ends) => ends.to_vec(),
                None => vec![exact(around.centre[level - 1], cx)?],
            };
            around.avoid(self.walls(level, contact), &faces, cx)?;
        }
        let mut point = Vec::from_iter(around.centre[..level - chain.len()].iter().copied().cloned());
        for &(level, contact) in chain.iter().rev() {
            point.push(self.inside(level, contact, &point, &around)?);
        }
        let start = atlas.top().stack(bases.cell).start;
        let limit = |&(i, _): &(usize, &Interned)| {
            let root = self.root(level + 1, start + 2 * i as u32 + 1, &point)?;
            Ok(2 * count_below(&self.separators.1, &root, cx)? as u32)
        };
        sections.iter().map(limit).collect()
    }

    fn separate(&mut self, rim: u32, sample: &[&Arc<Coordinate>]) -> Result<()> {
        if self.separators.0 != rim {
            let mut stack = Stack::default();
            self.point.move_to(sample.iter().copied());
            self.point.lift(self.atlas.vertex(sample.len(), rim), &mut stack, self.cx)?;
            let sectors = (0..stack.len()).step_by(2);
            self.separators = (rim, sectors.map(|position| self.point.sample(&mut stack, position)).collect());
        }
        Ok(())
    }

    /// The guides of the bounds of a contact's cell. A bound without one is held between the nearest that have one.
    fn walls(&self, level: usize, contact: Contact) -> impl Iterator<Item = &'a Interned> + use<'a> {
        let floor = &self.atlas.floors[level];
        let (reaches, position) = (floor.reaches(&floor.links[contact.link as usize]), floor.position(contact.cell));
        let bounds = position.saturating_sub(1) / 2..reaches.len().min(position / 2 + 1);
        let nearest = bounds.flat_map(move |i| {
            let below = reaches[..=i].iter().rfind(|reach| reach.guide != NONE);
            below.into_iter().chain(reaches[i..].iter().find(|reach| reach.guide != NONE))
        });
        nearest.filter_map(|reach| floor.guides[reach.guide as usize].as_ref())
    }

    /// The next coordinate of a point that is in the box and in a contact's cell.
    fn inside(
        &mut self,
        level: usize,
        contact: Contact,
        base: &[Arc<Coordinate>],
        around: &Neighbourhood,
    ) -> Result<Arc<Coordinate>> {
        let (floor, centre) = (&self.atlas.floors[level], around.centre[level - 1]);
        let position = floor.position(contact.cell);
        if position % 2 == 1 {
            return self.root(level, contact.cell, base);
        }
        let Some(ends) = &around.ends[level - 1] else { return Ok(centre.clone()) };
        let mut ends = ends.each_ref().map(|end| Coordinate::from_rational(level, end.to_rational()));
        if contact.link == NONE {
            return Ok(ends[usize::from(contact.rim < contact.cell)].clone());
        }
        // A bound that tends to the rim runs inside the box, and any other outside.
        let [lower, upper] = floor.bounds(&floor.links[contact.link as usize], position);
        let index = floor.position(contact.rim) as u32 + 1;
        if lower.high == index {
            ends[0] = self.root(level, contact.cell - 1, base)?;
        }
        if upper.low == index {
            ends[1] = self.root(level, contact.cell + 1, base)?;
        }
        Ok(Coordinate::from_rational(level, Coordinate::between(Some(&ends[0]), Some(&ends[1]), self.cx)?))
    }

    /// The value of a section above any point of its base.
    fn root(&mut self, level: usize, section: u32, point: &[Arc<Coordinate>]) -> Result<Arc<Coordinate>> {
        let floor = &self.atlas.floors[level];
        let (base, child) = (floor.base(section), floor.children[section as usize]);
        let earlier = floor.sections(base).filter(|&other| other < section && floor.children[other as usize] == child);
        self.point.move_to(point);
        let equation = self.atlas.vertex(level - 1, base).children[child as usize].equation();
        let roots = equation.map_or(Ok(Vec::new()), |equation| self.point.roots(&equation.definition, self.cx))?;
        roots.into_iter().nth(earlier.count()).ok_or_else(|| Error::internal("a probe has left its cell"))
    }
}

/// How many of some rising numbers are below `value`, which is none of them.
pub(super) fn count_below(numbers: &[Arc<Coordinate>], value: &Coordinate, cx: &Context) -> Result<usize> {
    let (mut low, mut high) = (0, numbers.len());
    while low < high {
        let middle = low.midpoint(high);
        let is_below = match (numbers[middle].interval() - value.interval()).strict_sign() {
            Some(sign) => sign == Sign::Negative,
            None => numbers[middle].compare_distinct(value, cx)?.is_lt(),
        };
        (low, high) = if is_below { (middle + 1, high) } else { (low, middle) };
    }
    Ok(low)
}
