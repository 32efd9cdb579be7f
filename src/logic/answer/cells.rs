//! Truth-invariant decomposition: a path of the tree is refined only while the formula is undecided on it.

use super::circuit::{Circuit, Inputs};
use crate::complex::{Condition, Path, Tree, Visit};
use crate::control::{Context, Limits, Result, Stage};
use crate::logic::formula::{Formula, Shape, Signs};
use crate::poly::Polynomial;
use crate::real::Cells;

/// The options of [`Formula::cells`].
#[derive(Clone, Debug, Default)]
pub struct Decomposition {
    polynomials: Vec<Polynomial>,
    open_only: bool,
}

impl Decomposition {
    /// Cells of every dimension, on which only the formula's truth need be invariant.
    pub fn new() -> Decomposition {
        Decomposition::default()
    }

    /// Makes the signs of these polynomials invariant too. They are the cells' first inputs.
    #[must_use]
    pub fn with_polynomials(self, polynomials: &[Polynomial]) -> Decomposition {
        Decomposition { polynomials: polynomials.to_vec(), ..self }
    }

    /// Asks for the cells of full dimension alone, the open CAD. Nothing that only sections need is computed.
    #[must_use]
    pub fn with_open_only(self, open_only: bool) -> Decomposition {
        Decomposition { open_only, ..self }
    }
}

impl Formula {
    /// The distinct polynomials of the atoms, in order of appearance.
    pub fn polynomials(&self) -> Vec<Polynomial> {
        let mut inputs = Inputs::default();
        self.add_polynomials(&mut inputs);
        inputs.list
    }

    fn add_polynomials(&self, inputs: &mut Inputs) {
        for part in self.subformulas() {
            if let Shape::Constraint(polynomial, _) | Shape::Root { polynomial, .. } = part.shape() {
                inputs.number(polynomial);
            }
        }
    }

    /// The cells where this quantifier-free formula holds, in the ring's order.
    ///
    /// Their inputs are the options' polynomials, then those of [`Formula::polynomials`] that are new, then any that
    /// indexed roots call for. The sign of one that the formula's truth did not need may be undecided on a cell.
    pub fn cells(&self, options: &Decomposition, limits: &Limits) -> Result<Cells> {
        let (tree, circuit) = self.tree(options, true, &Context::new(limits))?;
        let cells = if options.open_only { tree.open_cells(limits) } else { tree.cells(limits) };
        Ok(cells.with_filter(move |_, signs| {
            circuit.evaluate(|input| signs.get(input).map_or(Signs::ANY, Signs::from)) != Some(false)
        }))
    }

    /// The tree of [`Formula::cells`], and the formula in terms of its inputs. Unless `prune` is set, a vertex on
    /// which the formula is false stays, unrefined.
    pub(crate) fn tree(&self, options: &Decomposition, prune: bool, cx: &Context) -> Result<(Tree, Circuit)> {
        let mut inputs = Inputs::default();
        options.polynomials.iter().for_each(|p| inputs.push(p));
        self.add_polynomials(&mut inputs);
        let circuit = Circuit::new(self, &mut inputs, cx)?;
        let mut tree = Tree::new(self.ring());
        for p in &inputs.list {
            tree.declare(p, None, cx)?;
        }
        let rank = |p: &Polynomial| (p.poly().level(), p.poly().mdeg(), p.poly().words());
        let ranks: Vec<_> = inputs.list.iter().map(rank).collect();
        cx.report(Stage::Refining, 0, None);
        let equations = circuit.equations();
        if prune && !options.open_only && equations.len() > 1 {
            tree.impose_equations(&equations, cx)?;
        }
        tree.refine(cx, |path| match refine(path, &circuit, &ranks, options, cx)? {
            Visit::Remove if !prune => Ok(Visit::Keep),
            visit => Ok(visit),
        })?;
        Ok((tree, circuit))
    }
}

/// Decides equations as soon as their level is reached, and the other inputs on the paths that all equations leave.
fn refine(
    path: &mut Path,
    circuit: &Circuit,
    ranks: &[(usize, usize, usize)],
    options: &Decomposition,
    cx: &Context,
) -> Result<Visit> {
    let level = path.level();
    if options.open_only && matches!(path.vertex(level).condition, Condition::Equation(_)) {
        return Ok(Visit::Remove);
    }
    loop {
        cx.tick(20 * circuit.len() + 5 * ranks.len())?;
        let possible = |input| match path.known(input) {
            Some(true) => Signs::ZERO,
            Some(false) => Signs::NONZERO,
            None => Signs::ANY,
        };
        if circuit.evaluate(possible) == Some(false) {
            return Ok(Visit::Remove);
        }
        let mut wanted = circuit.open_inputs(possible);
        wanted.extend((0..options.polynomials.len()).map(|input| (input, false)));
        wanted.retain(|&(input, _)| path.known(input).is_none());
        let equations_left = wanted.iter().any(|&(_, is_equation)| is_equation);
        let ready =
            wanted.iter().filter(|&&(input, is_equation)| is_equation == equations_left && ranks[input].0 <= level);
        match ready.min_by_key(|&&(input, _)| (ranks[input], input)) {
            Some(&(input, _)) => path.decide(input)?,
            None => return Ok(if wanted.is_empty() { Visit::Keep } else { Visit::Descend }),
        };
    }
}
