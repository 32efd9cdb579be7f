//! A problem as a set that signs describe, which is what `cad` and `plot` decompose.

use std::collections::{HashMap, HashSet};

use cylindra::{Elimination, Formula, Limits, Polynomial, Problem, Result, Ring, Shape, Sign};

pub struct Region {
    /// It has neither quantifiers nor indexed roots.
    pub formula: Formula,
    pub bare: Vec<Polynomial>,
    /// The bare polynomials and those of the formula.
    pub all: Vec<Polynomial>,
}

impl Region {
    /// Eliminates the quantifiers, if there are any, and leaves their variables out of the ring.
    pub fn new(problem: &Problem, limits: &Limits) -> Result<Region> {
        let (formula, bare) = (problem.formula(), problem.polynomials());
        let is_root = |part: &&Formula| matches!(part.shape(), Shape::Root { .. });
        if formula.is_quantifier_free() && !formula.subformulas().iter().any(is_root) {
            return Ok(Region { formula: formula.clone(), bare, all: problem.all_polynomials() });
        }
        let ring =
            Ring::new(unbound_variables(formula, &bare).into_iter().map(|variable| &formula.ring().names()[variable]))?;
        let formula = formula.eliminate(&Elimination::new(), limits)?.to_ring(&ring)?;
        let bare = bare.iter().map(|p| p.to_ring(&ring)).collect::<Result<Vec<_>>>()?;
        Ok(Region { all: [bare.clone(), formula.polynomials()].concat(), formula, bare })
    }

    /// Whether the formula holds where the polynomials of [`Region::all`] have these signs.
    pub fn holds(&self, signs: &[Sign]) -> bool {
        let signs: HashMap<&Polynomial, Sign> = self.all.iter().zip(signs.iter().copied()).collect();
        let mut truths: HashMap<usize, bool> = HashMap::new();
        for part in self.formula.subformulas() {
            let operands: Vec<bool> = part.operands().iter().map(|operand| truths[&operand.id()]).collect();
            let truth = match part.shape() {
                Shape::Constant(value) => *value,
                Shape::Constraint(p, relation) => relation.holds(signs[p]),
                Shape::Not => !operands[0],
                Shape::And => !operands.contains(&false),
                Shape::Or => operands.contains(&true),
                Shape::Implies => !operands[0] || operands[1],
                Shape::Iff => operands[0] == operands[1],
                shape => unreachable!("{shape:?} was eliminated"),
            };
            truths.insert(part.id(), truth);
        }
        truths[&self.formula.id()]
    }
}

/// The ring's variables, without those that occur only under their quantifiers.
pub fn unbound_variables(formula: &Formula, bare: &[Polynomial]) -> Vec<usize> {
    let mut bound = HashSet::new();
    for part in formula.subformulas() {
        if let Shape::Exists(variables) | Shape::Forall(variables) = part.shape() {
            bound.extend(variables.iter().copied());
        }
    }
    let atoms = bare.iter().map(|p| Formula::constraint(p, cylindra::Relation::Eq));
    for free in atoms.chain([formula.clone()]).flat_map(|formula| formula.free_variables()) {
        bound.remove(&free);
    }
    (0..formula.ring().names().len()).filter(|variable| !bound.contains(variable)).collect()
}
