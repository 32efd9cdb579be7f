//! A floor of an atlas, lifted from the one below.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::atlas::{Atlas, Extent, Floor};
use crate::complex::Tree;
use crate::control::{Context, Error, Held, Limits, Result, Stage};
use crate::real::cell::Layer;

/// The bases in one thread's turn, and the turns for each thread before their cells are put on the floor.
const BASES: usize = 64;
const TURNS: usize = 16;

/// Some consecutive stacks.
#[derive(Default)]
struct Batch {
    lengths: Vec<usize>,
    children: Vec<u32>,
    signs: Vec<u64>,
    layers: Vec<Arc<Layer>>,
}

impl Atlas {
    /// The floor of level 0, without its label.
    pub fn new(tree: &Tree, cx: &Context) -> Result<Atlas> {
        let lifting = tree.cells(&Limits::new());
        let origin = lifting.with_lifter(|lifter| lifter.origin(cx))?.ok_or_else(pruned)?;
        let floor = Floor {
            starts: vec![0, 1],
            children: vec![0],
            dimensions: vec![0],
            conditions: vec![0],
            vectors: vec![origin.signs.clone()],
            extents: vec![Extent::Bounded],
            layers: vec![origin],
            ..Floor::default()
        };
        Ok(Atlas { lifting, floors: vec![floor] })
    }

    /// Adds a floor, without labels and links, above the cells that are `needed`.
    pub fn lift(&mut self, needed: &[bool], held: &mut Held, cx: &Context) -> Result<()> {
        let (below, bytes) = (self.top(), self.bytes());
        let width = below.vectors.first().map_or(0, |vector| vector.len());
        let mut floor = Floor { starts: vec![0], ..Floor::default() };
        let mut numbers: FxHashMap<Box<[u64]>, u32> = FxHashMap::default();
        let turns = Vec::from_iter(below.layers.chunks(BASES).zip(needed.chunks(BASES)));
        for turns in turns.chunks(TURNS.saturating_mul(cx.threads())) {
            cx.report(Stage::Lifting, floor.len() as u64, None);
            for batch in cx.map(turns.len(), |i, cx| self.stacks(turns[i].0, turns[i].1, cx))? {
                cx.tick((20 + 4 * width) * batch.children.len())?;
                for signs in (0..batch.children.len()).map(|cell| &batch.signs[cell * width..][..width]) {
                    floor.conditions.push(numbers.get(signs).copied().unwrap_or_else(|| {
                        floor.vectors.push(signs.into());
                        *numbers.entry(signs.into()).or_insert(floor.vectors.len() as u32 - 1)
                    }));
                }
                for length in batch.lengths {
                    floor.add_stack(below, length);
                }
                floor.children.extend(batch.children);
                floor.layers.extend(batch.layers);
                held.resize(bytes + floor.bytes() + (48 + 8 * width) * numbers.len())?;
            }
        }
        self.floors.push(floor);
        Ok(())
    }

    fn stacks(&self, bases: &[Arc<Layer>], needed: &[bool], cx: &Context) -> Result<Batch> {
        let mut batch = Batch::default();
        self.lifting.with_lifter(|lifter| {
            for (base, &needed) in bases.iter().zip(needed) {
                let (before, mut length) = (batch.children.len(), 0);
                if needed {
                    lifter.enter(base);
                    lifter.each_cell(&base.vertex, cx, |lifter, stack, position, vertex| {
                        length = stack.len();
                        batch.children.extend(stack.child(position).map(|child| child as u32));
                        batch.signs.extend_from_slice(lifter.signs());
                        if !lifter.at_top() {
                            batch.layers.push(lifter.layer(base, stack, position, vertex));
                        }
                        cx.tick(50)
                    })?;
                    if length == 0 || batch.children.len() != before + length {
                        return Err(pruned());
                    }
                }
                batch.lengths.push(length);
                cx.room_for(8 * batch.signs.len() + Layer::BYTES * batch.layers.len())?;
            }
            Ok(())
        })?;
        Ok(batch)
    }
}

impl Floor {
    /// Places the stack above the next base. Its inner cells are taken to be as bounded as the base is.
    fn add_stack(&mut self, below: &Floor, length: usize) {
        let base = self.starts.len() - 1;
        self.starts.push(self.starts[base] + length as u32);
        for position in 0..length {
            let is_outer = position == 0 || position == length - 1;
            self.extents.push(if is_outer { Extent::Unbounded } else { below.extents[base] });
            self.dimensions.push(below.dimensions[base] + u16::from(position % 2 == 0));
        }
    }
}

fn pruned() -> Error {
    Error::internal("an atlas needs a tree from which nothing is removed")
}
