//! MakeSemiAlgebraic: the cells of each stack, with the signs of the inputs.
//!
//! The tree says which inputs vanish. One that vanishes on neither of two adjacent cells has the same sign on both,
//! so a sign is computed only after a zero, and then from the irreducible factors, each at its own level.

use std::sync::Arc;

use super::cell::Layer;
use super::point::Point;
use super::signs::SignVector;
use super::stack::Stack;
use crate::arith::Sign;
use crate::complex::{Definition, Tree, Vertex};
use crate::control::{Context, Result};

/// The low bit of each input's pair.
const LOW: u64 = 0x5555_5555_5555_5555;

/// Whether to keep a cell of some level, given the signs so far.
pub(crate) type Filter = dyn Fn(usize, SignVector) -> bool + Send + Sync;

/// What is lifted, and which cells are wanted.
#[derive(Clone)]
pub(crate) struct Job {
    pub tree: Tree,
    pub open_only: bool,
    pub filter: Option<Arc<Filter>>,
}

/// One thread's state in a walk over the cells.
pub(crate) struct Lifter {
    job: Job,
    point: Point,
    /// The words in a sign vector.
    width: usize,
    /// A sign vector for each level, from 0, after one of zeros.
    signs: Vec<u64>,
    /// For each word, the inputs whose constraints forbid a negative, zero and positive sign. Empty without any.
    forbidden: Vec<[u64; 3]>,
    /// For each input that was needed so far, the slots of its factors of odd multiplicity.
    factors: Vec<Option<Box<[usize]>>>,
    spare: Vec<Stack>,
}

impl Lifter {
    pub fn new(job: &Job) -> Lifter {
        let inputs = &job.tree.inputs;
        let width = inputs.len().div_ceil(32);
        let mut forbidden = Vec::new();
        for (i, relation) in inputs.iter().enumerate().filter_map(|(i, input)| Some((i, input.relation?))) {
            forbidden.resize(width, [0; 3]);
            for (mask, sign) in forbidden[i / 32].iter_mut().zip([Sign::Negative, Sign::Zero, Sign::Positive]) {
                *mask |= u64::from(!relation.holds(sign)) << (2 * (i % 32));
            }
        }
        let (signs, factors) = (vec![0; width * (job.tree.ring().len() + 2)], vec![None; inputs.len()]);
        Lifter { job: job.clone(), point: Point::default(), width, signs, forbidden, factors, spare: Vec::new() }
    }

    /// The signs at the current point.
    #[inline]
    pub fn signs(&self) -> &[u64] {
        &self.signs[(self.point.level() + 1) * self.width..][..self.width]
    }

    /// Whether the current point has all its coordinates.
    #[inline]
    pub fn at_top(&self) -> bool {
        self.point.level() == self.job.tree.ring().len()
    }

    /// The cell of level 0, unless the set is empty.
    pub fn origin(&mut self, cx: &Context) -> Result<Option<Arc<Layer>>> {
        self.job.tree.ring().require_shallow()?;
        let root = self.job.tree.root.clone();
        self.point.move_to([]);
        Ok((!root.removed && self.sign(&root, false, cx)?).then(|| Layer::origin(root, self.signs())))
    }

    /// Moves to the sample of a cell.
    pub fn enter(&mut self, cell: &Layer) {
        self.point.move_to(cell.coordinates());
        self.signs[(cell.level + 1) * self.width..][..self.width].copy_from_slice(&cell.signs);
    }

    /// Moves to each wanted cell of the stack above the current point, from the left, and calls `visit` there.
    #[inline]
    pub fn each_cell(
        &mut self,
        vertex: &Vertex,
        cx: &Context,
        mut visit: impl FnMut(&mut Lifter, &Stack, usize, &Arc<Vertex>) -> Result<()>,
    ) -> Result<()> {
        let mut stack = self.spare.pop().unwrap_or_default();
        self.point.lift(vertex, &mut stack, cx)?;
        let mut signed = None;
        for position in 0..stack.len() {
            let Some(child) = stack.child(position).map(|child| &vertex.children[child]) else { continue };
            if child.removed || self.job.open_only && position % 2 == 1 {
                continue;
            }
            self.point.push(&stack, position);
            if self.sign(child, signed.replace(position + 1) == Some(position), cx)? {
                visit(self, &stack, position, child)?;
            }
            self.point.pop();
        }
        self.spare.push(stack);
        Ok(())
    }

    /// The wanted cells above `base`, from the left.
    pub fn stack(&mut self, base: &Arc<Layer>, cx: &Context) -> Result<Vec<Arc<Layer>>> {
        let mut cells = Vec::new();
        self.enter(base);
        self.each_cell(&base.vertex, cx, |lifter, stack, position, vertex| {
            cells.reserve(stack.len() - position);
            cells.push(lifter.layer(base, stack, position, vertex));
            cx.tick(200)
        })?;
        Ok(cells)
    }

    /// The current cell, to keep.
    #[inline(never)]
    pub fn layer(&mut self, base: &Arc<Layer>, stack: &Stack, position: usize, vertex: &Arc<Vertex>) -> Arc<Layer> {
        let coordinate = self.point.coordinate(self.point.level());
        Layer::above(base, coordinate, stack, position, vertex, self.signs())
    }

    /// Signs the inputs at the current point, which lies on `vertex`, and tells whether the cell is wanted.
    /// `adjacent` means that the last cell signed at this level is its neighbour.
    #[inline]
    fn sign(&mut self, vertex: &Vertex, adjacent: bool, cx: &Context) -> Result<bool> {
        let (level, mut wanted) = (self.point.level(), true);
        for word in 0..self.width {
            let (flags, own) = (vertex.signs.word(word), (level + 1) * self.width + word);
            let (zero, before) = (flags >> 1 & LOW, if adjacent { self.signs[own] } else { 0 });
            let nonzero = flags & LOW & !zero;
            let kept = nonzero & (before ^ before >> 1);
            let mut signs = self.signs[own - self.width] | (3 * zero) | (before & (3 * kept));
            let mut missing = nonzero & !kept;
            while missing != 0 {
                let bit = missing.trailing_zeros() as usize;
                signs |= 1 << (bit + usize::from(self.is_negative(32 * word + bit / 2, cx)?));
                missing &= missing - 1;
            }
            self.signs[own] = signs;
            if let Some([negative, zero, positive]) = self.forbidden.get(word) {
                let (low, high) = (signs, signs >> 1);
                wanted &= (high & !low & negative) | (high & low & zero) | (low & !high & positive) == 0;
            }
        }
        Ok(wanted && self.job.filter.as_ref().is_none_or(|filter| filter(level, SignVector(self.signs()))))
    }

    /// For an input that does not vanish at the current point.
    fn is_negative(&mut self, input: usize, cx: &Context) -> Result<bool> {
        let (known, input) = (&mut self.factors[input], &self.job.tree.inputs[input]);
        let slots = match known {
            Some(slots) => slots,
            None => {
                let odd = input.factors.iter().filter(|(_, multiplicity)| multiplicity % 2 == 1);
                known.insert(
                    odd.map(|(p, _)| self.point.slot(&Definition::Explicit(p.clone()), cx)).collect::<Result<_>>()?,
                )
            }
        };
        let mut negative = input.unit == Sign::Negative;
        for &slot in &*slots {
            negative ^= self.point.sign_of(slot, cx)? == Sign::Negative;
        }
        Ok(negative)
    }
}
