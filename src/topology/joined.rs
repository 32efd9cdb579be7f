//! An atlas of a set, with its cells joined into components.

use rustc_hash::FxHashMap;

use super::atlas::{Atlas, Extent, Floor, NONE};
use super::partition::Partition;
use super::sentence::Judge;
use super::set::Set;
use crate::arith::Sign;
use crate::complex::Tree;
use crate::control::{Context, Result};
use crate::logic::answer::Circuit;
use crate::logic::formula::Signs;
use crate::real::Cell;
use crate::real::cell::Layer;
use crate::real::signs::SignVector;

pub(super) struct Joined {
    /// The tree before the atlas refined it. Cells give the signs of its inputs.
    tree: Tree,
    pub atlas: Atlas,
    /// The component of each cell of the top floor, or [`NONE`].
    pub owners: Vec<u32>,
}

/// What is added up over a component's cells.
#[derive(Clone, Copy, Debug)]
pub(super) struct Totals {
    /// The first cell of the greatest dimension.
    pub widest: u32,
    pub cells: u64,
    pub euler: i64,
    pub is_bounded: bool,
}

impl Totals {
    pub const POINT: Totals = Totals { widest: NONE, cells: 1, euler: 1, is_bounded: true };
}

impl Joined {
    /// It comes with the widest cell and the totals of each component.
    pub fn new(set: &Set, cx: &Context) -> Result<(Joined, Vec<(Cell, Totals)>)> {
        let (tree, circuit) = set.tree(cx)?;
        let (circuit, count) = (circuit.as_ref(), set.polynomials.len());
        let atlas = Atlas::survey(tree.clone(), |atlas| labels(atlas.top(), circuit, count, cx), cx)?;
        let is_interior = |signs: SignVector| {
            let nearby = |input| signs.get(input).filter(|&sign| sign != Sign::Zero).map_or(Signs::ANY, Signs::from);
            (0..count).all(|input| nearby(input) != Signs::ANY)
                && circuit.is_none_or(|circuit| circuit.evaluate(nearby) == Some(true))
        };
        let found = atlas.connect(tree.inputs.len(), is_interior, cx).and_then(|classes| tally(&atlas, classes, cx));
        let (owners, totals) = match found {
            Ok(found) => found,
            Err(error) => return Err(error.leaving(atlas)),
        };
        let joined = Joined { tree, atlas, owners };
        // In rising order, each stack is lifted once.
        let mut widest = Vec::from_iter(totals.iter().map(|own| own.widest));
        widest.sort_unstable();
        cx.retain(totals.len() * (2 * Layer::BYTES + 2 * count))?;
        let cells = joined.cells(&widest, cx)?;
        let list =
            totals.into_iter().map(|own| (cells[widest.partition_point(|&cell| cell < own.widest)].clone(), own));
        Ok((joined, list.collect()))
    }

    /// Some cells of the top floor.
    pub fn cells(&self, numbers: &[u32], cx: &Context) -> Result<Vec<Cell>> {
        let layers = self.atlas.layers(self.atlas.level(), numbers, cx)?;
        Ok(layers.into_iter().map(|layer| Cell::new(&self.tree, layer)).collect())
    }
}

/// Wants the cells on which the formula may hold, and tells them apart by the signs of the first `count` inputs.
fn labels(floor: &Floor, circuit: Option<&Circuit>, count: usize, cx: &Context) -> Result<Vec<u32>> {
    let (mut numbers, mut labels) = (FxHashMap::default(), Vec::new());
    for words in &floor.vectors {
        cx.tick(100 + 10 * circuit.map_or(0, Circuit::len))?;
        let possible = |input| SignVector(words).get(input).map_or(Signs::ANY, Signs::from);
        let first = (&words[..count / 32], words.get(count / 32).map(|word| word & ((1 << (2 * (count % 32))) - 1)));
        let next = numbers.len() as u32;
        let is_false = circuit.is_some_and(|circuit| circuit.evaluate(possible) == Some(false));
        labels.push(if is_false { NONE } else { *numbers.entry(first).or_insert(next) });
    }
    Ok(floor.conditions.iter().map(|&condition| labels[condition as usize]).collect())
}

/// Each cell's component, numbered in the order of their first cells, and the totals of each.
fn tally(atlas: &Atlas, mut classes: Partition, cx: &Context) -> Result<(Vec<u32>, Vec<Totals>)> {
    let floor = atlas.top();
    cx.retain(4 * floor.len())?;
    let (mut owners, mut totals) = (vec![NONE; floor.len()], Vec::new());
    let wanted = || (0..floor.len()).filter(|&cell| floor.is_wanted(cell as u32));
    for cell in wanted() {
        cx.tick(10)?;
        let least = classes.least(cell as u32) as usize;
        if least == cell {
            owners[cell] = totals.len() as u32;
            totals.push(Totals { widest: cell as u32, cells: 0, euler: 0, is_bounded: true });
        }
        owners[cell] = owners[least];
        let (own, dimension) = (&mut totals[owners[cell] as usize], floor.dimensions[cell]);
        own.cells += 1;
        own.euler += if dimension % 2 == 0 { 1 } else { -1 };
        own.is_bounded &= floor.extents[cell] != Extent::Unbounded;
        if dimension > floor.dimensions[own.widest as usize] {
            own.widest = cell as u32;
        }
    }
    let mut judge = Judge::new(atlas, cx);
    for cell in wanted().filter(|&cell| floor.extents[cell] == Extent::Unknown) {
        let own = &mut totals[owners[cell] as usize];
        own.is_bounded = own.is_bounded && judge.is_bounded(atlas.level(), cell as u32)?;
    }
    Ok((owners, totals))
}
