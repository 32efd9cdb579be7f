//! What the readers build: formulas whose ring is not known yet.
//!
//! Parts sit in one list and refer to earlier parts by number, so sharing is free and nothing recurses.

use std::collections::{BTreeMap, HashMap};

use super::source::Place;
use crate::control::{Error, Result};
use crate::logic::Formula;
use crate::poly::{Allowance, Relation, Ring, Sparse};

/// The number of a part.
pub(super) type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantifier {
    Exists,
    Forall,
}

#[derive(Debug)]
pub(super) enum Part {
    Constant(bool),
    /// `polynomial relation 0`; or, with `root = (variable, index)`, `variable relation` that root of the polynomial.
    Atom {
        polynomial: Sparse,
        relation: Relation,
        root: Option<(usize, usize)>,
        offset: usize,
    },
    Not(Id),
    And(Vec<Id>),
    Or(Vec<Id>),
    Implies([Id; 2]),
    Iff([Id; 2]),
    Quantified(Quantifier, Vec<usize>, Id),
}

impl Part {
    fn operands(&self) -> &[Id] {
        match self {
            Part::Constant(_) | Part::Atom { .. } => &[],
            Part::Not(operand) | Part::Quantified(_, _, operand) => std::slice::from_ref(operand),
            Part::And(operands) | Part::Or(operands) => operands,
            Part::Implies(operands) | Part::Iff(operands) => operands,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Draft {
    /// The variables, numbered as they appear.
    pub names: Vec<String>,
    numbers: HashMap<String, usize>,
    pub parts: Vec<Part>,
}

impl Draft {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The variable with this name, which is added if it is new.
    pub fn variable(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.numbers.insert(name.into(), self.names.len());
            self.names.push(name.into());
            self.names.len() - 1
        })
    }

    pub fn push(&mut self, part: Part) -> Id {
        self.parts.push(part);
        self.parts.len() - 1
    }

    /// The conjunction, or its only operand.
    pub fn all(&mut self, operands: Vec<Id>) -> Id {
        if let [only] = operands[..] { only } else { self.push(Part::And(operands)) }
    }

    /// `left - right relation 0`.
    pub fn compare(
        &mut self,
        (left, relation, right): (Sparse, Relation, Sparse),
        offset: usize,
        allowance: &mut Allowance,
    ) -> Result<Id> {
        let mut polynomial = left.add(right.neg(allowance)?);
        polynomial.tidy(allowance)?;
        Ok(self.push(Part::Atom { polynomial, relation, root: None, offset }))
    }

    /// The parts that `roots` need, in ascending order.
    fn needed(&self, roots: &[Id]) -> Vec<Id> {
        let mut needed = vec![false; self.parts.len()];
        roots.iter().for_each(|&root| needed[root] = true);
        for id in (0..needed.len()).rev() {
            if needed[id] {
                self.parts[id].operands().iter().for_each(|&operand| needed[operand] = true);
            }
        }
        (0..needed.len()).filter(|&id| needed[id]).collect()
    }

    /// The ring of the variables in `roots` and those in `also`, in order of appearance.
    pub fn ring(&self, roots: &[Id], also: impl IntoIterator<Item = usize>) -> Result<Ring> {
        let mut used = vec![false; self.names.len()];
        let mut mark = |variable: usize| used[variable] = true;
        also.into_iter().for_each(&mut mark);
        for id in self.needed(roots) {
            match &self.parts[id] {
                Part::Atom { polynomial, root, .. } => {
                    polynomial.variables().chain(root.map(|root| root.0)).for_each(&mut mark)
                }
                Part::Quantified(_, variables, _) => variables.iter().copied().for_each(&mut mark),
                _ => {}
            }
        }
        Ring::new(self.names.iter().zip(used).filter(|(_, used)| *used).map(|(name, _)| name))
    }

    /// The formulas for `roots`, in a ring that names all their variables.
    pub fn formulas(&self, roots: &[Id], ring: &Ring, text: &str, allowance: &mut Allowance) -> Result<Vec<Formula>> {
        let places: BTreeMap<usize, usize> =
            ring.names().iter().enumerate().filter_map(|(place, name)| Some((self.find(name)?, place))).collect();
        let mut built: Vec<Option<Formula>> = vec![None; self.parts.len()];
        for id in self.needed(roots) {
            allowance.cx.tick(200)?;
            allowance.cx.retain(200)?;
            let part = &self.parts[id];
            let operands: Vec<Formula> = part.operands().iter().filter_map(|&id| built[id].clone()).collect();
            built[id] = Some(match (part, &operands[..]) {
                (&Part::Constant(value), _) => Formula::constant(ring, value),
                (&Part::Atom { ref polynomial, relation, root, offset }, _) => {
                    let polynomial = polynomial.clone().into_polynomial(ring, |variable| places[&variable], allowance);
                    let polynomial = polynomial.map_err(|error| Place { text, offset }.locate(error))?;
                    match root {
                        Some((variable, index)) => Formula::root(places[&variable], relation, &polynomial, index)?,
                        None => Formula::constraint(&polynomial, relation),
                    }
                }
                (Part::And(_), _) => Formula::and(ring, operands)?,
                (Part::Or(_), _) => Formula::or(ring, operands)?,
                (Part::Not(_), [operand]) => operand.not(),
                (Part::Implies(_), [premise, conclusion]) => premise.implies(conclusion)?,
                (Part::Iff(_), [left, right]) => left.iff(right)?,
                (Part::Quantified(quantifier, variables, _), [body]) => {
                    let variables: Vec<usize> = variables.iter().map(|variable| places[variable]).collect();
                    match quantifier {
                        Quantifier::Exists => Formula::exists(&variables, body)?,
                        Quantifier::Forall => Formula::forall(&variables, body)?,
                    }
                }
                _ => return Err(Error::internal("a part of a formula was read before its operands")),
            });
        }
        Ok(roots.iter().filter_map(|&root| built[root].clone()).collect())
    }

    /// Like [`Draft::formulas`], for one.
    pub fn formula(&self, root: Id, ring: &Ring, text: &str, allowance: &mut Allowance) -> Result<Formula> {
        Ok(self.formulas(&[root], ring, text, allowance)?.swap_remove(0))
    }
}
