//! What the tree knows about the roots of polynomials above each base.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::atlas::sources;
use crate::complex::{Children, Interned, Tree, Vertex};
use crate::control::{Context, Result};

/// For each vertex of a complex stack, the cuts of the stack that vanish on it.
#[derive(Default)]
pub(super) struct Census {
    starts: Vec<u32>,
    zeros: Vec<Zero>,
}

#[derive(Clone, Copy)]
pub(super) struct Zero {
    /// The cut's number in the [`Register`].
    pub poly: u32,
    /// The number of its distinct complex roots above the base.
    pub degree: u32,
}

impl Census {
    #[inline]
    pub fn of(&self, child: u32) -> &[Zero] {
        &self.zeros[self.starts[child as usize] as usize..self.starts[child as usize + 1] as usize]
    }

    pub fn all(&self) -> &[Zero] {
        &self.zeros
    }
}

/// The cuts of one level, numbered, and the census of each stack that was asked for.
#[derive(Default)]
pub(super) struct Register {
    /// The tree knows a cut by its id, so one that defines no equation may stay without its polynomial.
    pub polys: Vec<Option<Interned>>,
    numbers: FxHashMap<u64, u32>,
    /// For a polynomial's id, an input that is a power of it.
    inputs: FxHashMap<u64, usize>,
    censuses: FxHashMap<usize, Rc<Census>>,
    pub bytes: usize,
}

impl Register {
    pub fn new(tree: &Tree) -> Register {
        let mut register = Register::default();
        for (number, input) in tree.inputs.iter().enumerate() {
            if let [(factor, _)] = &input.factors[..] {
                register.inputs.insert(factor.id(), number);
            }
            input.factors.iter().for_each(|(factor, _)| register.name(factor));
        }
        register
    }

    fn number(&mut self, id: u64) -> usize {
        *self.numbers.entry(id).or_insert_with(|| {
            self.polys.push(None);
            self.polys.len() as u32 - 1
        }) as usize
    }

    fn name(&mut self, p: &Interned) {
        let number = self.number(p.id());
        self.polys[number].get_or_insert_with(|| p.clone());
    }

    pub fn census(&mut self, stack: &Children, cx: &Context) -> Result<Rc<Census>> {
        if let Some(known) = self.censuses.get(&stack.address()) {
            return Ok(known.clone());
        }
        let cuts = Vec::from_iter(stack.cuts());
        cx.tick(100 * stack.len() + cuts.len())?;
        let (mut degrees, mut places, mut starts) = (vec![0; cuts.len()], Vec::new(), vec![0]);
        for vertex in stack.iter() {
            sources(vertex).iter().for_each(|p| self.name(p));
            for place in vertex.zeros().filter_map(|id| cuts.binary_search(&id).ok()) {
                degrees[place] += degree(vertex);
                places.push(place);
            }
            starts.push(places.len() as u32);
        }
        let zero = |place: usize| Zero { poly: self.number(cuts[place]) as u32, degree: degrees[place] };
        let census = Rc::new(Census { starts, zeros: places.into_iter().map(zero).collect() });
        self.bytes += 100 + 8 * (census.starts.len() + census.zeros.len());
        self.censuses.insert(stack.address(), census.clone());
        Ok(census)
    }

    /// Whether `p` vanishes on each vertex of a stack, if that is decided on all.
    pub fn flags(&self, stack: &Children, p: &Interned) -> Option<Vec<bool>> {
        let input = self.inputs.get(&p.id());
        (0..stack.len()).map(|child| stack.vanishes(child, p).or_else(|| stack[child].signs.get(*input?))).collect()
    }
}

/// The number of complex points that an equation has above a point of its base.
pub(super) fn degree(vertex: &Vertex) -> u32 {
    vertex.equation().map_or(0, |equation| equation.definition.mdeg() as u32)
}
