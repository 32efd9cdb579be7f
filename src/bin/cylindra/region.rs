//! A problem as a set that signs describe, which is what `cad` decomposes.

use std::collections::HashSet;

use cylindra::{Elimination, Formula, Limits, Polynomial, Problem, Result, Ring, Shape};

pub struct Region {
    /// Its only atoms are constraints, and it has no quantifiers.
    pub formula: Formula,
    pub bare: Vec<Polynomial>,
    /// The bare polynomials and those of the formula.
    pub all: Vec<Polynomial>,
}

impl Region {
    /// Eliminates the quantifiers, if there are any, and leaves their variables out of the ring.
    pub fn new(problem: &Problem, limits: &Limits) -> Result<Region> {
        let (formula, bare) = (problem.formula(), problem.polynomials());
        let needs_signs = |part: &&Formula| matches!(part.shape(), Shape::Root { .. } | Shape::Comparison(_));
        if formula.is_quantifier_free() && !formula.subformulas().iter().any(needs_signs) {
            return Ok(Region { formula: formula.clone(), bare, all: problem.all_polynomials() });
        }
        let ring =
            Ring::new(unbound_variables(formula, &bare).into_iter().map(|variable| &formula.ring().names()[variable]))?;
        let formula = formula.eliminate(&Elimination::new(), limits)?.to_ring(&ring)?;
        let bare = bare.iter().map(|p| p.to_ring(&ring)).collect::<Result<Vec<_>>>()?;
        Ok(Region { all: [bare.clone(), formula.polynomials()].concat(), formula, bare })
    }
}

/// The ring's variables, without those that occur only under their quantifiers.
pub fn unbound_variables(formula: &Formula, bare: &[Polynomial]) -> Vec<usize> {
    let mut bound: HashSet<usize> = formula.only_bound_variables().into_iter().collect();
    let atoms = bare.iter().map(|p| Formula::constraint(p, cylindra::Relation::Eq));
    for free in atoms.flat_map(|atom| atom.free_variables()) {
        bound.remove(&free);
    }
    (0..formula.ring().names().len()).filter(|variable| !bound.contains(variable)).collect()
}
