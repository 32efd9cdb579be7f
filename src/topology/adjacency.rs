//! The adjacency graph of the cells of any tree.
//!
//! An atlas works on a finer decomposition, whose cells are labelled with those that hold them. Two of the given
//! cells touch if two of their parts do.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::atlas::{Atlas, Kind, NONE, sources};
use super::probe::count_below;
use super::sentence::Judge;
use super::set::sign_invariant;
use crate::complex::{Children, Tree};
use crate::control::{Context, Error, Limits, Result};
use crate::poly::{Poly, Polynomial};
use crate::real::cell::Layer;
use crate::real::point::Point;
use crate::real::stack::Stack;
use crate::real::{Cell, Cells};

/// Some cells, and which of them meet the closures of which. Clones are cheap.
///
/// A cell is given by its position in [`Adjacency::cells`]. The closure of a cell need not be a union of cells: it
/// may meet a cell in part, and even one of the same or a greater dimension.
///
/// ```
/// use cylindra::{Limits, Ring, Tree};
///
/// let (ring, limits) = (Ring::new(["x", "y"])?, Limits::new());
/// let circle = Tree::decompose(&ring, &[(ring.parse("x^2 + y^2 - 1")?, None)], &limits)?;
/// let graph = circle.cells(&limits).adjacency(&limits)?;
/// assert_eq!(graph.cells()[6].index(), [3, 3]);
/// assert_eq!(graph.boundary(6)?, [2, 5, 7, 10]);
/// # Ok::<(), cylindra::Error>(())
/// ```
#[derive(Clone)]
pub struct Adjacency(Arc<(Vec<Cell>, [Lists; 2])>);

/// A list of cells for each cell.
struct Lists {
    starts: Vec<usize>,
    items: Vec<usize>,
}

/// The given cells of one level.
struct Given {
    /// Where the stack above each base starts, and then the number of cells.
    starts: Vec<usize>,
    positions: Vec<usize>,
    layers: Vec<Arc<Layer>>,
}

impl Cells {
    /// The adjacency graph of all the cells of this iterator's decomposition, wherever it stands, and whatever its
    /// part. It runs under the `limits` given here.
    pub fn adjacency(&self, limits: &Limits) -> Result<Adjacency> {
        let graph = self.adjacency_within(NONE as usize, &Context::new(limits))?;
        graph.ok_or_else(|| Error::too_large("there are too many cells for a graph"))
    }

    /// `None` if there are more than `most` cells.
    pub(crate) fn adjacency_within(&self, most: usize, cx: &Context) -> Result<Option<Adjacency>> {
        self.job.tree.ring().require_shallow()?;
        let (tree, Some(given)) = (&self.job.tree, self.levels(most, cx)?) else { return Ok(None) };
        let layers = &given[tree.ring().len()].layers;
        let is_discrete = self.job.open_only || layers.iter().all(|layer| layer.dimension == 0);
        let mut pairs = if is_discrete { Vec::new() } else { contacts(tree, &given, cx)? };
        cx.retain(16 * pairs.len() + 64 * layers.len())?;
        let boundaries = Lists::new(layers.len(), &mut pairs, cx)?;
        pairs.iter_mut().for_each(|pair| pair.reverse());
        let stars = Lists::new(layers.len(), &mut pairs, cx)?;
        let cells = layers.iter().map(|layer| Cell::new(tree, layer.clone())).collect();
        Ok(Some(Adjacency(Arc::new((cells, [boundaries, stars])))))
    }

    fn levels(&self, most: usize, cx: &Context) -> Result<Option<Vec<Given>>> {
        self.with_lifter(|lifter| {
            let layers = Vec::from_iter(lifter.origin(cx)?);
            let mut levels = vec![Given { starts: vec![0, layers.len()], positions: vec![0], layers }];
            for level in 0..self.job.tree.ring().len() {
                let mut above = Given { starts: vec![0], positions: Vec::new(), layers: Vec::new() };
                for base in &levels[level].layers {
                    lifter.enter(base);
                    lifter.each_cell(&base.vertex, cx, |lifter, stack, position, vertex| {
                        above.positions.push(position);
                        above.layers.push(lifter.layer(base, stack, position, vertex));
                        cx.tick(200)?;
                        cx.retain(Layer::BYTES + size_of_val(lifter.signs()))
                    })?;
                    above.starts.push(above.layers.len());
                    if above.layers.len() > most {
                        return Ok(None);
                    }
                }
                levels.push(above);
            }
            Ok(Some(levels))
        })
    }
}

/// Each given cell of the top level, with one that meets its closure.
fn contacts(tree: &Tree, given: &[Given], cx: &Context) -> Result<Vec<[u32; 2]>> {
    let atlas = Atlas::survey(unpruned(tree, given, cx)?, |atlas| holders(atlas, given, cx), cx)?;
    let (floor, mut judge, mut pairs) = (atlas.top(), Judge::new(&atlas, cx), FxHashSet::default());
    for kind in [Kind::Tame, Kind::Inherited, Kind::Doubtful] {
        floor.contacts(cx, |contact| {
            let pair = [contact.cell, contact.rim].map(|cell| floor.labels[cell as usize]);
            let is_new = contact.kind == kind && pair[1] != NONE && pair[0] != pair[1] && !pairs.contains(&pair);
            if is_new && judge.touches(atlas.level(), contact)? {
                pairs.insert(pair);
                cx.retain(32)?;
            }
            Ok(())
        })?;
    }
    Ok(pairs.into_iter().collect())
}

/// A tree from which nothing is removed, and whose cells are within the given ones or outside them all.
fn unpruned(tree: &Tree, given: &[Given], cx: &Context) -> Result<Tree> {
    let is_whole = |stack: &Children| {
        stack.iter().all(|vertex| !vertex.removed) && stack.last().is_some_and(|last| last.equation().is_none())
    };
    let (mut seen, mut stacks) = (FxHashSet::default(), vec![&tree.root.children]);
    let mut is_pruned = tree.inputs.iter().any(|input| input.relation.is_some());
    for _ in 0..tree.ring().len() {
        cx.tick(50 * stacks.iter().map(|stack| stack.len()).sum::<usize>())?;
        is_pruned |= !stacks.iter().copied().all(is_whole);
        let above = stacks.iter().flat_map(|stack| stack.iter().map(|vertex| &vertex.children));
        stacks = above.filter(|stack| seen.insert(stack.address())).collect();
    }
    if !is_pruned {
        return Ok(tree.clone());
    }
    let (mut seen, mut known, mut polys) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
    let bases = given.iter().flat_map(|level| &level.layers).map(|base| &base.vertex.children);
    for vertex in bases.filter(|stack| seen.insert(stack.address())).flat_map(|stack| stack.iter()) {
        let Some(equation) = vertex.equation() else { continue };
        cx.tick(100)?;
        let p = sources(vertex).first().map_or_else(|| equation.definition.expand(cx), |p| Ok(p.clone()))?;
        if known.insert(p.clone()) {
            polys.push(Polynomial::from_poly(tree.ring(), Poly::clone(&p)));
        }
    }
    sign_invariant(tree.ring(), &polys, cx)
}

/// For each cell of an atlas's top floor, the given cell that holds it.
fn holders(atlas: &Atlas, given: &[Given], cx: &Context) -> Result<Vec<u32>> {
    let Some(level) = atlas.level().checked_sub(1) else { return Ok(vec![0]) };
    let (below, own) = (&atlas.floors[level], &given[level + 1]);
    let (mut labels, mut point, mut stacks) =
        (vec![NONE; atlas.top().len()], Point::default(), <[Stack; 2]>::default());
    for ((base, &holder), cells) in below.layers.iter().zip(&below.labels).zip(atlas.top().stacks()) {
        let Some(coarse) = given[level].layers.get(holder as usize) else { continue };
        cx.tick(20 * cells.len())?;
        // The place of each given section in the finer stack.
        let mut places = Vec::from_iter((1..cells.len()).step_by(2));
        if coarse.vertex.children.address() != base.vertex.children.address() {
            let [fine, rough] = &mut stacks;
            point.move_to(base.coordinates());
            point.lift(&base.vertex, fine, cx)?;
            point.lift(&coarse.vertex, rough, cx)?;
            let separators = Vec::from_iter((0..fine.len()).step_by(2).map(|position| point.sample(fine, position)));
            let len = rough.len();
            let place = |position| Ok(2 * count_below(&separators, &point.sample(rough, position), cx)? - 1);
            places = (1..len).step_by(2).map(place).collect::<Result<_>>()?;
        }
        let above = own.starts[holder as usize]..own.starts[holder as usize + 1];
        for (place, cell) in cells.enumerate() {
            let position = places.binary_search(&place).map_or_else(|sector| 2 * sector, |section| 2 * section + 1);
            if let Ok(i) = own.positions[above.clone()].binary_search(&position) {
                labels[cell as usize] = (above.start + i) as u32;
            }
        }
    }
    Ok(labels)
}

impl Lists {
    fn new(count: usize, pairs: &mut [[u32; 2]], cx: &Context) -> Result<Lists> {
        cx.tick(50 * pairs.len() + 20 * count)?;
        pairs.sort_unstable();
        let starts = (0..=count).map(|cell| pairs.partition_point(|pair| (pair[0] as usize) < cell)).collect();
        Ok(Lists { starts, items: pairs.iter().map(|pair| pair[1] as usize).collect() })
    }

    fn of(&self, cell: usize) -> Result<&[usize]> {
        match self.starts.get(cell..) {
            Some(&[start, end, ..]) => Ok(&self.items[start..end]),
            _ => Err(Error::invalid(format!("there is no cell {cell}"))),
        }
    }
}

impl Adjacency {
    /// The cells, in the lexicographic order of their indices.
    pub fn cells(&self) -> &[Cell] {
        &self.0.0
    }

    /// The other cells that meet the closure of this one, in rising order.
    pub fn boundary(&self, cell: usize) -> Result<&[usize]> {
        self.0.1[0].of(cell)
    }

    /// The other cells whose closures meet this one, in rising order. None of them is in its boundary.
    pub fn star(&self, cell: usize) -> Result<&[usize]> {
        self.0.1[1].of(cell)
    }
}

impl fmt::Debug for Adjacency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let boundaries = (0..self.cells().len()).map(|cell| self.boundary(cell).unwrap_or_default());
        f.debug_map().entries(self.cells().iter().map(Cell::index).zip(boundaries)).finish()
    }
}
