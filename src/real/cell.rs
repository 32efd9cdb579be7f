//! A cell of the real decomposition. It is a chain of layers, one a level, shared with the cells on the same base.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::coordinate::{Coordinate, Value};
use super::form::address;
use super::signs::SignVector;
use super::stack::Stack;
use super::{RealAlgebraic, Sample};
use crate::arith::{Rational, Sign};
use crate::complex::{Condition, Definition, Tree, Vertex};
use crate::control::{Context, Error, Limits, Result};
use crate::poly::{Poly, Polynomial, Ring};

/// A connected set on which every decided input has one sign. Clones are cheap, and outlive the tree.
///
/// Variables are named by their positions in the ring, from 0.
#[derive(Clone)]
pub struct Cell {
    ring: Ring,
    inputs: usize,
    top: Arc<Layer>,
}

/// The extent of a cell in one variable, above its base in the lower ones.
#[derive(Clone, Debug)]
pub enum Bounds {
    /// The graph of a root.
    Section(IndexedRoot),
    /// The open band between two roots.
    Sector {
        /// `None` is minus infinity.
        lower: Option<IndexedRoot>,
        /// `None` is plus infinity.
        upper: Option<IndexedRoot>,
    },
}

/// The k-th real root of a polynomial in its main variable, as a function on the base cell.
///
/// Equality and hashing take constant time, so roots can key a cache. Equal roots have the same polynomial and
/// number; roots from different nodes of a tree may have both in common and yet be unequal.
#[derive(Clone, Debug)]
pub struct IndexedRoot {
    ring: Ring,
    definition: Definition,
    number: usize,
}

/// A cell of `R^level`.
pub(crate) struct Layer {
    /// The cell below, and this one's own coordinate. `None` at level 0.
    base: Option<(Arc<Layer>, Arc<Coordinate>)>,
    pub vertex: Arc<Vertex>,
    pub signs: Box<[u64]>,
    pub level: usize,
    pub dimension: usize,
    position: usize,
    /// The lower and upper bound, as in [`Stack::root`].
    bounds: [Option<(usize, usize)>; 2],
}

impl Layer {
    /// The memory of a cell that shares its base, without its signs.
    pub const BYTES: usize = size_of::<Layer>() + size_of::<Coordinate>() + 128;

    pub fn origin(vertex: Arc<Vertex>, signs: &[u64]) -> Arc<Layer> {
        Arc::new(Layer {
            base: None,
            vertex,
            signs: signs.into(),
            level: 0,
            dimension: 0,
            position: 0,
            bounds: [None; 2],
        })
    }

    pub fn above(
        base: &Arc<Layer>,
        coordinate: Arc<Coordinate>,
        stack: &Stack,
        position: usize,
        vertex: &Arc<Vertex>,
        signs: &[u64],
    ) -> Arc<Layer> {
        let reach = 1 - position % 2;
        Arc::new(Layer {
            base: Some((base.clone(), coordinate)),
            vertex: vertex.clone(),
            signs: signs.into(),
            level: base.level + 1,
            dimension: base.dimension + reach,
            position,
            bounds: [position.checked_sub(reach).and_then(|below| stack.root(below)), stack.root(position + reach)],
        })
    }

    /// `f` of each layer above level 0, its base and its coordinate, from the bottom.
    fn map<'a, T>(&'a self, f: impl Fn(&'a Layer, &'a Layer, &'a Arc<Coordinate>) -> T) -> Vec<T> {
        let (mut results, mut layer) = (Vec::with_capacity(self.level), self);
        while let Some((base, coordinate)) = &layer.base {
            results.push(f(layer, base, coordinate));
            layer = base;
        }
        results.reverse();
        results
    }

    pub fn coordinates(&self) -> Vec<&Arc<Coordinate>> {
        self.map(|_, _, coordinate| coordinate)
    }
}

impl Cell {
    pub(crate) fn new(tree: &Tree, top: Arc<Layer>) -> Cell {
        Cell { ring: tree.ring().clone(), inputs: tree.inputs.len(), top }
    }

    /// The ring of the tree that the cell is from.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Collins' index: for each variable the place in its stack, from 1. Odd is a sector, and even a section.
    pub fn index(&self) -> Vec<usize> {
        self.top.map(|layer, _, _| layer.position + 1)
    }

    /// The number of sectors in the index.
    pub fn dimension(&self) -> usize {
        self.top.dimension
    }

    /// The extent in each variable.
    pub fn bounds(&self) -> Vec<Bounds> {
        self.top.map(|layer, base, _| {
            let [lower, upper] = layer.bounds.map(|bound| {
                let (child, number) = bound?;
                let Condition::Equation(equation) = &base.vertex.children[child].condition else { return None };
                Some(IndexedRoot { ring: self.ring.clone(), definition: equation.definition.clone(), number })
            });
            match lower {
                Some(root) if layer.position % 2 == 1 => Bounds::Section(root),
                _ => Bounds::Sector { lower, upper },
            }
        })
    }

    /// The sign of each of the tree's inputs, in order; `None` where the tree leaves it undecided.
    pub fn signs(&self) -> impl ExactSizeIterator<Item = Option<Sign>> + '_ {
        (0..self.inputs).map(|input| SignVector(&self.top.signs).get(input))
    }

    /// The sign of one input; `None` if the tree leaves it undecided here.
    pub fn sign(&self, input: usize) -> Result<Option<Sign>> {
        if input >= self.inputs {
            return Err(Error::invalid(format!("there is no input {input}")));
        }
        Ok(SignVector(&self.top.signs).get(input))
    }

    /// The sample point, each coordinate to within one unit in the last place.
    pub fn sample_f64(&self, limits: &Limits) -> Result<Vec<f64>> {
        let cx = Context::new(limits);
        self.top.coordinates().into_iter().map(|coordinate| coordinate.to_f64(&cx)).collect()
    }

    /// A closed interval of at most the positive `width` around one coordinate of the sample.
    ///
    /// The ends are equal for a known rational: a sector's sample, zero, or a rational root above known rationals.
    /// The result does not depend on earlier calls.
    pub fn sample_interval(&self, variable: usize, width: &Rational, limits: &Limits) -> Result<(Rational, Rational)> {
        self.coordinate(variable)?.within(width, &Context::new(limits))
    }

    /// Like [`Cell::sample_interval`], to `digits` significant decimal digits, of which there may be 100,000.
    pub fn sample_digits(&self, variable: usize, digits: usize, limits: &Limits) -> Result<(Rational, Rational)> {
        self.coordinate(variable)?.to_digits(digits, &Context::new(limits))
    }

    /// One coordinate of the sample with its minimal polynomial over Q, which can take much longer than lifting.
    pub fn sample_exact(&self, variable: usize, limits: &Limits) -> Result<RealAlgebraic> {
        self.sample().algebraic(self.coordinate(variable)?.level, &Context::new(limits))
    }

    /// For each variable, a polynomial with that main variable which vanishes at the sample: a section's own, or
    /// a linear one for a sector. [`Cell::bounds`] tells which root is meant.
    pub fn sample_system(&self, limits: &Limits) -> Result<Vec<Polynomial>> {
        let cx = Context::new(limits);
        let polynomial = |coordinate: &Arc<Coordinate>| match &coordinate.value {
            Value::Rational(value) => {
                Ok(Polynomial::from_poly(&self.ring, Poly::vanishing_at(coordinate.level, value)))
            }
            Value::Root(root) => written_out(&root.form.definition, &self.ring, &cx),
        };
        self.top.coordinates().into_iter().map(polynomial).collect()
    }

    /// The exact sign of any polynomial at the sample. Elsewhere in the cell it may differ.
    pub fn sign_at_sample(&self, p: &Polynomial, limits: &Limits) -> Result<Sign> {
        self.ring.require_same(p.ring())?;
        self.sample().sign(p.poly(), &Context::new(limits))
    }

    /// The sample point, exactly.
    pub(crate) fn sample(&self) -> Sample {
        self.top.coordinates().into_iter().cloned().collect()
    }

    fn coordinate(&self, variable: usize) -> Result<&Arc<Coordinate>> {
        let mut layers = std::iter::successors(self.top.base.as_ref(), |(base, _)| base.base.as_ref());
        let found = layers.find(|(base, _)| base.level == variable).map(|(_, coordinate)| coordinate);
        found.ok_or_else(|| Error::invalid(format!("there is no variable {variable}")))
    }
}

impl fmt::Debug for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cell")
            .field("index", &self.index())
            .field("signs", &Vec::from_iter(self.signs()))
            .finish_non_exhaustive()
    }
}

impl IndexedRoot {
    /// The polynomial. Above the base cell its roots are simple and its initial does not vanish.
    /// It may have to be computed, the first time that it is asked for.
    pub fn polynomial(&self, limits: &Limits) -> Result<Polynomial> {
        written_out(&self.definition, &self.ring, &Context::new(limits))
    }

    /// Which real root is meant, from 1 and from the left.
    pub fn number(&self) -> usize {
        self.number
    }
}

impl PartialEq for IndexedRoot {
    fn eq(&self, other: &IndexedRoot) -> bool {
        address(&self.definition) == address(&other.definition)
            && self.number == other.number
            && self.ring == other.ring
    }
}

impl Eq for IndexedRoot {}

impl Hash for IndexedRoot {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (address(&self.definition), self.number).hash(state);
    }
}

fn written_out(definition: &Definition, ring: &Ring, cx: &Context) -> Result<Polynomial> {
    Ok(Polynomial::from_poly(ring, Poly::clone(&*definition.expand(cx)?)))
}
