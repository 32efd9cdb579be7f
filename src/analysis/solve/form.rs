//! The public result of solving.

use crate::logic::formula::Formula;

/// A set, described by bounds on each variable in terms of the lower ones. From [`Formula::solve`].
#[derive(Clone, Debug)]
pub struct SolvedForm {
    pub(super) formula: Formula,
    pub(super) variables: Vec<usize>,
    pub(super) cells: Vec<SolvedCell>,
}

impl SolvedForm {
    /// The description: true, false, or `and` and `or` over atoms that compare a variable, on the left, with a bound.
    ///
    /// A bound is a term where it is a root of degree 1 or 2, and an [indexed root](Formula::root) otherwise.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The free variables of the question, lowest first. The cells lie in their space.
    pub fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// The description with its cases multiplied out. The set is their union, and two meet only on their boundaries.
    ///
    /// Inside a cell of full dimension each lower bound is below the upper one, so they are limits of integration.
    pub fn cells(&self) -> &[SolvedCell] {
        &self.cells
    }
}

/// One case of a [`SolvedForm`]: a cylindrical cell, perhaps with parts of its boundary.
#[derive(Clone, Debug)]
pub struct SolvedCell {
    dimension: usize,
    /// The variables that are bounded, each with its lower and upper atom.
    bounds: Vec<(usize, [Option<Formula>; 2])>,
}

impl SolvedCell {
    pub(super) fn new(dimension: usize, bounds: Vec<(usize, [Option<Formula>; 2])>) -> SolvedCell {
        SolvedCell { dimension, bounds }
    }

    /// The number of the form's variables that no equation fixes.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The atom `variable > bound`, `variable >= bound` or `variable = bound`; `None` if there is no lower bound.
    pub fn lower(&self, variable: usize) -> Option<&Formula> {
        self.atom(variable, 0)
    }

    /// The atom `variable < bound`, `variable <= bound` or `variable = bound`; `None` if there is no upper bound.
    pub fn upper(&self, variable: usize) -> Option<&Formula> {
        self.atom(variable, 1)
    }

    fn atom(&self, variable: usize, side: usize) -> Option<&Formula> {
        self.bounds.iter().find(|(own, _)| *own == variable)?.1[side].as_ref()
    }
}
