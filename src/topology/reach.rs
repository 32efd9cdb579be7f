//! The limits of the sections above a base, at a cell on its rim.
//!
//! A section is a root of some polynomial, so its limits are roots of that polynomial above the rim, or infinite.
//! Counting mostly tells which. With as many distinct complex roots above the rim as above the base, none merge or
//! escape, and the k-th real root tends to the k-th. If the initial does not vanish on the rim and one real root is
//! left, all tend to it. Limits keep their order. What is still open after that is left to a [`Probe`].

use std::rc::Rc;

use super::atlas::{Atlas, Contact, Extent, Floor, Kind, Link, NONE, Reach};
use super::census::{Census, Register, degree};
use super::probe::Probe;
use crate::complex::Interned;
use crate::control::{Context, Error, Held, Result};

/// A base, and a polynomial by which the stack above it has yet to be cut.
pub(super) type Lack = (u32, Interned);

/// A polynomial above the current rim.
#[derive(Clone, Default)]
struct Fibre {
    /// One more than the rim that this is about.
    stamp: u32,
    zeros: Zeros,
    /// Collins' indices of the real roots.
    roots: Vec<u32>,
    /// The last link in which a section was a root, and how many have been.
    seen: (usize, usize),
}

#[derive(Clone, Copy, Default)]
enum Zeros {
    /// The stack has not been cut by it.
    #[default]
    Unknown,
    Everywhere,
    /// There are `degree` complex ones. If they are `finite`, its initial does not vanish.
    Sections {
        degree: u32,
        finite: bool,
    },
}

struct Matcher<'a> {
    atlas: &'a Atlas,
    floor: &'a Floor,
    register: Register,
    /// For each base.
    censuses: Vec<Rc<Census>>,
    fibres: Vec<Fibre>,
    /// The links tried so far.
    clock: usize,
    probe: Probe<'a>,
    lacks: Vec<Lack>,
    cx: &'a Context,
}

impl Atlas {
    /// Links the top floor by the `contacts` of the one below. It is of no use if anything is lacking.
    pub fn link(&mut self, mut contacts: Vec<Contact>, held: &mut Held, cx: &Context) -> Result<Vec<Lack>> {
        let (floor, level) = (self.top(), self.level());
        let occupied = Vec::from_iter(floor.stacks().map(|mut stack| stack.any(|cell| floor.is_wanted(cell))));
        cx.tick(floor.len() + 50 * contacts.len())?;
        contacts.retain(|bases| occupied[bases.cell as usize]);
        contacts.sort_unstable_by_key(|bases| (bases.rim, bases.cell));
        let mut matcher = Matcher::new(self, cx)?;
        let bytes = self.bytes() + matcher.register.bytes + (size_of::<Contact>() + size_of::<Link>()) * contacts.len();
        let (mut links, mut reaches, mut extents) = (Vec::new(), Vec::new(), floor.extents.clone());
        for group in contacts.chunk_by(|a, b| a.rim == b.rim) {
            matcher.enter(group[0].rim)?;
            // With nothing wanted above the rim, now or later, it only matters whether a section escapes.
            let matters = occupied[group[0].rim as usize] || level < self.tree().ring().len();
            for &bases in group {
                let start = reaches.len();
                let may_touch = matcher.add(bases, matters, &mut reaches)?;
                if may_touch {
                    note_escapes(floor, bases, &reaches[start..], &mut extents);
                }
                match may_touch && matters {
                    true => links.push(Link { bases, start: start as u32 }),
                    false => reaches.truncate(start),
                }
            }
            held.resize(bytes + size_of::<Reach>() * reaches.capacity())?;
        }
        let Matcher { register, lacks, .. } = matcher;
        let floor = &mut self.floors[level];
        (floor.links, floor.reaches, floor.extents, floor.guides) = (links, reaches, extents, register.polys);
        Ok(lacks)
    }
}

/// A section that tends to infinity is unbounded, and so are the sectors beside it.
fn note_escapes(floor: &Floor, bases: Contact, reaches: &[Reach], extents: &mut [Extent]) {
    let beyond = floor.stack(bases.rim).len() as u32 + 1;
    for (section, reach) in floor.sections(bases.cell).zip(reaches) {
        if reach.low == 0 || reach.high == beyond {
            let extent = if reach.is_exact() && bases.kind == Kind::Tame { Extent::Unbounded } else { Extent::Unknown };
            extents[section as usize - 1..][..3].iter_mut().for_each(|own| *own = extent.max(*own));
        }
    }
}

impl<'a> Matcher<'a> {
    fn new(atlas: &'a Atlas, cx: &'a Context) -> Result<Matcher<'a>> {
        let (floor, mut register, empty) = (atlas.top(), Register::new(atlas.tree()), Rc::<Census>::default());
        let mut censuses = Vec::new();
        for (base, stack) in atlas.floors[atlas.level() - 1].layers.iter().zip(floor.stacks()) {
            censuses.push(if stack.is_empty() { empty.clone() } else { register.census(&base.vertex.children, cx)? });
        }
        let (fibres, probe) = (vec![Fibre::default(); register.polys.len()], Probe::new(atlas, cx));
        Ok(Matcher { atlas, floor, register, censuses, fibres, clock: 0, probe, lacks: Vec::new(), cx })
    }

    /// Lists the roots of the cuts above a rim.
    fn enter(&mut self, rim: u32) -> Result<()> {
        let census = &self.censuses[rim as usize];
        self.cx.tick(20 + 10 * census.all().len())?;
        for zero in census.all() {
            let fibre = &mut self.fibres[zero.poly as usize];
            (fibre.stamp, fibre.zeros) = (rim + 1, Zeros::Sections { degree: zero.degree, finite: true });
            fibre.roots.clear();
        }
        for (section, index) in self.floor.sections(rim).zip((2..).step_by(2)) {
            for zero in census.of(self.floor.children[section as usize]) {
                self.fibres[zero.poly as usize].roots.push(index);
            }
        }
        Ok(())
    }

    /// Lists the roots above the rim of a polynomial that is not among its cuts.
    #[cold]
    fn look_up(&mut self, poly: usize, rim: u32) {
        let stack = &self.atlas.vertex(self.atlas.level() - 1, rim).children;
        let fibre = &mut self.fibres[poly];
        (fibre.stamp, fibre.zeros) = (rim + 1, Zeros::Unknown);
        let Some(flags) = self.register.polys[poly].as_ref().and_then(|p| self.register.flags(stack, p)) else {
            return;
        };
        let degree = stack.iter().zip(&flags).filter(|(_, zero)| **zero).map(|(vertex, _)| degree(vertex)).sum();
        let is_root = |&(section, _): &(u32, u32)| flags[self.floor.children[section as usize] as usize];
        fibre.roots = self.floor.sections(rim).zip((2..).step_by(2)).filter(is_root).map(|(_, index)| index).collect();
        // The last vertex is the inequation.
        fibre.zeros =
            if flags[stack.len() - 1] { Zeros::Everywhere } else { Zeros::Sections { degree, finite: false } };
    }

    /// Appends the reach of each section above a contact's cell. False if they show that the bases do not touch.
    fn add(&mut self, bases: Contact, matters: bool, reaches: &mut Vec<Reach>) -> Result<bool> {
        let (start, beyond) = (reaches.len(), self.floor.stack(bases.rim).len() as u32 + 1);
        let is_finite = |reach: &Reach| 0 < reach.low && reach.high < beyond;
        let (census, is_tame) = (self.censuses[bases.cell as usize].clone(), bases.kind == Kind::Tame);
        self.cx.tick(30 + 10 * self.floor.stack(bases.cell).len())?;
        self.clock += 1;
        for section in self.floor.sections(bases.cell) {
            let (reach, lacking) = self.count(&census, section, bases.rim, beyond);
            if is_tame && reach.guide == NONE && (matters || !is_finite(&reach)) {
                self.lacks.extend(lacking.and_then(|poly| Some((bases.rim, self.register.polys[poly].clone()?))));
            }
            reaches.push(reach);
        }
        let reaches = &mut reaches[start..];
        if reaches.iter().all(|reach| reach.is_exact()) {
            return Ok(true);
        }
        if !squeeze(reaches) {
            return if is_tame { Err(Error::internal("a section has no limit")) } else { Ok(false) };
        }
        let is_open = |reach: &Reach| reach.guide != NONE && !reach.is_exact() && (matters || !is_finite(reach));
        if is_tame && self.lacks.is_empty() && reaches.iter().any(is_open) {
            let open = (0..reaches.len()).filter(|&i| is_open(&reaches[i]));
            let open = Vec::from_iter(
                open.filter_map(|i| Some((i, self.register.polys[reaches[i].guide as usize].as_ref()?))),
            );
            for (&(i, _), limit) in open.iter().zip(self.probe.limits(bases, &open)?) {
                reaches[i].narrow(limit, limit);
            }
            if !squeeze(reaches) {
                return Err(Error::internal("the limits of sections are out of order"));
            }
        }
        Ok(true)
    }

    /// What counting roots tells of a section, and a polynomial of it that has not cut the stack above the rim.
    #[inline]
    fn count(&mut self, census: &Census, section: u32, rim: u32, beyond: u32) -> (Reach, Option<usize>) {
        let (mut reach, mut lacking) = (Reach { low: 0, high: beyond, guide: NONE }, None);
        for zero in census.of(self.floor.children[section as usize]) {
            let poly = zero.poly as usize;
            if self.fibres[poly].stamp != rim + 1 {
                self.look_up(poly, rim);
            }
            let (Some(p), fibre) = (&self.register.polys[poly], &mut self.fibres[poly]) else { continue };
            let earlier = if fibre.seen.0 == self.clock { fibre.seen.1 } else { 0 };
            fibre.seen = (self.clock, earlier + 1);
            let candidates = match fibre.zeros {
                Zeros::Sections { degree, .. } if degree == zero.degree => fibre.roots.get(earlier..=earlier),
                Zeros::Sections { finite: true, .. } => Some(&fibre.roots[..]),
                Zeros::Sections { .. } => {
                    reach.guide = reach.guide.min(zero.poly);
                    continue;
                }
                Zeros::Everywhere => continue,
                Zeros::Unknown => {
                    lacking = Some(poly);
                    if p.init().level() == 0 {
                        reach.narrow(1, beyond - 1);
                    }
                    continue;
                }
            };
            reach.guide = reach.guide.min(zero.poly);
            match candidates.unwrap_or_default() {
                [] => reach.narrow(beyond, 0),
                roots => reach.narrow(roots[0], roots[roots.len() - 1]),
            }
        }
        (reach, lacking)
    }
}

/// Bounds each limit by its neighbours'. False if some limit has no place left.
fn squeeze(reaches: &mut [Reach]) -> bool {
    for i in 1..reaches.len() {
        reaches[i].low = reaches[i].low.max(reaches[i - 1].low);
    }
    for i in (1..reaches.len()).rev() {
        reaches[i - 1].high = reaches[i - 1].high.min(reaches[i].high);
    }
    reaches.iter().all(|reach| reach.low <= reach.high)
}
