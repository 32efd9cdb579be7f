//! The cells of a tree, level by level, with the limits of their sections.
//!
//! A cell is a number on its floor. Only the bases are kept as layers: a cell of the top floor is a few words.

use std::ops::Range;
use std::sync::Arc;

use crate::complex::{Interned, Tree, Vertex};
use crate::control::{Context, Error, Result};
use crate::real::cell::Layer;
use crate::real::signs::SignVector;
use crate::real::{Cells, Sample};

/// No label, link or polynomial.
pub(super) const NONE: u32 = u32::MAX;

pub(super) struct Atlas {
    /// It is never advanced: it holds the tree, of which nothing is removed, and lends its lifters.
    pub lifting: Cells,
    /// One for each level from 0.
    pub floors: Vec<Floor>,
}

/// The cells of `R^level` above the bases that are wanted or that touch a wanted one, in lexicographic order.
#[derive(Default)]
pub(super) struct Floor {
    /// Where the stack above each base starts, and then the number of cells.
    pub starts: Vec<u32>,
    /// Each cell's vertex, among the children of its base's.
    pub children: Vec<u32>,
    pub dimensions: Vec<u16>,
    /// Each cell's place in `vectors`.
    pub conditions: Vec<u32>,
    /// The distinct sign vectors.
    pub vectors: Vec<Box<[u64]>>,
    /// What the caller makes of each cell; [`NONE`] if it is not wanted.
    pub labels: Vec<u32>,
    /// For the wanted cells.
    pub extents: Vec<Extent>,
    /// Empty on the top floor.
    pub layers: Vec<Arc<Layer>>,
    /// The contacts between bases.
    pub links: Vec<Link>,
    pub reaches: Vec<Reach>,
    /// The polynomials that guide the reaches.
    pub guides: Vec<Option<Interned>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Extent {
    Bounded,
    Unknown,
    Unbounded,
}

/// Two cells of one floor, of which `rim` may meet the closure of `cell`.
#[derive(Clone, Copy)]
pub(super) struct Contact {
    pub rim: u32,
    pub cell: u32,
    pub kind: Kind,
    /// The link between their bases; [`NONE`] if they have one base.
    pub link: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// The rim lies in the cell's closure, and the cell is locally connected at each of its points.
    Tame,
    /// They touch if their bases do.
    Inherited,
    /// They do not touch unless their bases do.
    Doubtful,
}

/// A contact between bases, with a [`Reach`] for each section above its cell.
pub(super) struct Link {
    pub bases: Contact,
    pub start: u32,
}

/// Bounds on the limits of a section at the rim of its base, as Collins' indices in the stack above the rim.
/// Minus infinity is 0, and plus infinity is one more than the last cell.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub low: u32,
    pub high: u32,
    /// A polynomial that vanishes on the section, and above the rim on some sections alone; or [`NONE`].
    pub guide: u32,
}

impl Reach {
    pub fn exactly(index: u32) -> Reach {
        Reach { low: index, high: index, guide: NONE }
    }

    pub fn is_exact(self) -> bool {
        self.low == self.high
    }

    pub fn narrow(&mut self, low: u32, high: u32) {
        (self.low, self.high) = (self.low.max(low), self.high.min(high));
    }
}

impl Floor {
    pub fn len(&self) -> usize {
        self.children.len()
    }

    /// The cells above a base. There are none if it was not lifted.
    #[inline]
    pub fn stack(&self, base: u32) -> Range<u32> {
        self.starts[base as usize]..self.starts[base as usize + 1]
    }

    pub fn stacks(&self) -> impl Iterator<Item = Range<u32>> {
        self.starts.windows(2).map(|ends| ends[0]..ends[1])
    }

    pub fn sections(&self, base: u32) -> impl Iterator<Item = u32> + use<> {
        self.stack(base).skip(1).step_by(2)
    }

    pub fn base(&self, cell: u32) -> u32 {
        self.starts.partition_point(|&start| start <= cell) as u32 - 1
    }

    /// A cell's place in its stack, from 0: sectors are even.
    pub fn position(&self, cell: u32) -> usize {
        (cell - self.stack(self.base(cell)).start) as usize
    }

    #[inline]
    pub fn is_wanted(&self, cell: u32) -> bool {
        self.labels[cell as usize] != NONE
    }

    pub fn signs(&self, cell: u32) -> SignVector<'_> {
        SignVector(&self.vectors[self.conditions[cell as usize] as usize])
    }

    #[inline]
    pub fn reaches(&self, link: &Link) -> &[Reach] {
        &self.reaches[link.start as usize..][..self.stack(link.bases.cell).len() / 2]
    }

    pub fn bytes(&self) -> usize {
        let vector = 32 + self.vectors.first().map_or(0, |vector| 8 * vector.len());
        16 * self.children.capacity()
            + 4 * self.starts.len()
            + vector * self.vectors.len()
            + (Layer::BYTES + vector) * self.layers.len()
            + size_of::<Link>() * self.links.capacity()
            + size_of::<Reach>() * self.reaches.capacity()
    }
}

impl Atlas {
    pub fn tree(&self) -> &Tree {
        &self.lifting.job.tree
    }

    /// The highest level so far.
    pub fn level(&self) -> usize {
        self.floors.len() - 1
    }

    pub fn top(&self) -> &Floor {
        &self.floors[self.level()]
    }

    pub fn bytes(&self) -> usize {
        self.tree().bytes() + self.floors.iter().map(Floor::bytes).sum::<usize>()
    }

    /// A cell's projections, from level 0 up to itself.
    pub fn chain(&self, level: usize, cell: u32) -> Vec<u32> {
        let mut chain = vec![cell; level + 1];
        for below in (0..level).rev() {
            chain[below] = self.floors[below + 1].base(chain[below + 1]);
        }
        chain
    }

    /// A contact and those between its bases, with their levels, down to the one whose cells have one base.
    pub fn projections(&self, level: usize, contact: Contact) -> Vec<(usize, Contact)> {
        let below = |&(level, contact): &(usize, Contact)| {
            self.floors[level].links.get(contact.link as usize).map(|link| (level - 1, link.bases))
        };
        std::iter::successors(Some((level, contact)), below).collect()
    }

    /// The vertex of a cell below the top floor.
    pub fn vertex(&self, level: usize, cell: u32) -> &Vertex {
        &self.floors[level].layers[cell as usize].vertex
    }

    /// The layers of some cells of one floor. A stack of the top floor is lifted once for each rising run in it.
    pub fn layers(&self, level: usize, cells: &[u32], cx: &Context) -> Result<Vec<Arc<Layer>>> {
        let floor = &self.floors[level];
        if !floor.layers.is_empty() {
            return Ok(cells.iter().map(|&cell| floor.layers[cell as usize].clone()).collect());
        }
        let mut layers = Vec::with_capacity(cells.len());
        for run in cells.chunk_by(|&a, &b| a < b && b < floor.stack(floor.base(a)).end) {
            let (base, start) = (floor.base(run[0]), run[0] - floor.position(run[0]) as u32);
            let base = &self.floors[level - 1].layers[base as usize];
            self.lifting.with_lifter(|lifter| {
                lifter.enter(base);
                lifter.each_cell(&base.vertex, cx, |lifter, stack, position, vertex| {
                    if run.binary_search(&(start + position as u32)).is_ok() {
                        layers.push(lifter.layer(base, stack, position, vertex));
                    }
                    Ok(())
                })
            })?;
        }
        Ok(layers)
    }

    pub fn sample(&self, level: usize, cell: u32, cx: &Context) -> Result<Sample> {
        Ok(self.layers(level, &[cell], cx)?[0].coordinates().into_iter().cloned().collect())
    }

    /// A polynomial that has cut a section's stack, and which of its distinct real roots the section is, from 0.
    pub fn indexed_root(&self, level: usize, section: u32) -> Result<(&Interned, usize)> {
        let floor = &self.floors[level];
        let base = floor.base(section);
        let siblings = &self.vertex(level - 1, base).children;
        let child = |section: u32| floor.children[section as usize] as usize;
        let p = sources(&siblings[child(section)]).first().ok_or_else(|| Error::internal("a section has no source"))?;
        let earlier = floor.sections(base).take_while(|&other| other < section);
        Ok((p, earlier.filter(|&other| siblings.vanishes(child(other), p) == Some(true)).count()))
    }
}

/// Polynomials that vanish on an equation's vertex, and have invertible initials on its base.
pub(super) fn sources(vertex: &Vertex) -> &[Interned] {
    let Some(equation) = vertex.equation() else { return &[] };
    match equation.multiples() {
        [] => equation.definition.explicit().map_or(&[], std::slice::from_ref),
        multiples => multiples,
    }
}
