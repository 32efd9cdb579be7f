//! The cells of a picture, and what each is to the set.

use rustc_hash::FxHashMap;

use crate::arith::Sign;
use crate::control::{Context, Error, Limits, Result};
use crate::logic::formula::{Shape, Signs};
use crate::poly::{Poly, Polynomial};
use crate::real::Cell;
use crate::topology::{Adjacency, Partition, Set, sign_invariant};

/// More cells than this make no picture.
const MAX_CELLS: usize = 100_000;

pub(super) struct Scene {
    graph: Adjacency,
    /// Whether there is a formula, and not polynomials alone.
    pub has_formula: bool,
    /// For each cell of the set, its place in `conditions`.
    pub labels: Vec<Option<usize>>,
    /// The signs that the set's polynomials have on it.
    pub conditions: Vec<Vec<Sign>>,
    /// For each cell of the set its component, numbered in the order of their first cells.
    pub owners: Vec<Option<usize>>,
    pub component_count: usize,
}

impl Scene {
    pub fn new(set: &Set, cx: &Context) -> Result<Scene> {
        // With every factor decided everywhere, the closure of a cell of the plane is a union of cells.
        let (partial, circuit) = set.tree(cx)?;
        let mut inputs = Vec::from_iter(partial.inputs().map(|(p, _)| p.clone()));
        let factors = partial.inputs.iter().filter(|input| input.factors.len() > 1).flat_map(|input| &input.factors);
        inputs.extend(factors.map(|(p, _)| Polynomial::from_poly(set.ring(), Poly::clone(p))));
        let tree = sign_invariant(set.ring(), &inputs, cx)?;
        let Some(graph) = tree.cells(&Limits::new()).adjacency_within(MAX_CELLS, cx)? else {
            return Err(Error::invalid(format!("there are more than {MAX_CELLS} cells to draw")));
        };
        let (mut labels, mut conditions, mut numbers) = (Vec::new(), Vec::new(), FxHashMap::default());
        for cell in graph.cells() {
            let mut signs = Vec::from_iter(cell.signs());
            cx.tick(100 + 10 * signs.len() + 10 * circuit.as_ref().map_or(0, |circuit| circuit.len()))?;
            let possible = |input: usize| signs[input].map_or(Signs::ANY, Signs::from);
            let holds = circuit.as_ref().is_none_or(|circuit| circuit.evaluate(possible) == Some(true));
            signs.truncate(set.polynomials.len());
            labels.push(holds.then(|| {
                *numbers.entry(signs).or_insert_with_key(|signs| {
                    conditions.push(signs.iter().flatten().copied().collect());
                    conditions.len() - 1
                })
            }));
        }
        let has_formula = *set.formula.shape() != Shape::Constant(true) || set.polynomials.is_empty();
        let mut scene = Scene { graph, has_formula, labels, conditions, owners: Vec::new(), component_count: 0 };
        let mut classes = scene.classes(|a, b| scene.labels[a] == scene.labels[b]);
        for cell in 0..scene.labels.len() {
            let least = classes.least(cell as u32) as usize;
            let is_first = least == cell && scene.labels[cell].is_some();
            let owner = if is_first { Some(scene.component_count) } else { scene.owners.get(least).copied().flatten() };
            scene.owners.push(owner);
            scene.component_count += usize::from(is_first);
        }
        Ok(scene)
    }

    pub fn cells(&self) -> &[Cell] {
        self.graph.cells()
    }

    pub fn boundary(&self, cell: usize) -> &[usize] {
        self.graph.boundary(cell).unwrap_or_default()
    }

    pub fn star(&self, cell: usize) -> &[usize] {
        self.graph.star(cell).unwrap_or_default()
    }

    /// The classes that are made by the adjacent cells which `belong` together.
    pub fn classes(&self, belong: impl Fn(usize, usize) -> bool) -> Partition {
        let mut classes = Partition::new(self.labels.len());
        for cell in 0..self.labels.len() {
            for &rim in self.boundary(cell).iter().filter(|&&rim| belong(rim, cell)) {
                classes.join(rim as u32, cell as u32);
            }
        }
        classes
    }

    pub fn is_open(&self, cell: usize) -> bool {
        self.cells()[cell].dimension() == self.cells()[cell].ring().len()
    }

    /// Whether a cell is on the boundary of the set, or of a sign condition in it.
    pub fn is_border(&self, cell: usize) -> bool {
        self.star(cell).iter().any(|&near| self.labels[near] != self.labels[cell])
    }

    /// The curves of the border that end at a point.
    pub fn arms(&self, point: usize) -> Vec<usize> {
        let curves = self.star(point).iter().copied().filter(|&near| !self.is_open(near));
        curves.filter(|&curve| self.is_border(curve)).collect()
    }

    pub fn is_bounded(&self, cell: usize) -> bool {
        match (self.cells()[cell].dimension(), self.boundary(cell)) {
            (0, _) => true,
            (1, ends) => ends.len() == 2,
            (_, rims) => !rims.is_empty() && rims.iter().all(|&rim| self.is_bounded(rim)),
        }
    }

    /// A cell's sample.
    pub fn place(&self, cell: usize, cx: &Context) -> Result<Vec<f64>> {
        self.cells()[cell].sample().coordinates().iter().map(|coordinate| coordinate.to_f64(cx)).collect()
    }
}
