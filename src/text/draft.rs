//! What the readers build: formulas whose ring is not known yet.
//!
//! Parts sit in one list and refer to earlier parts by number, so sharing is free and nothing recurses.

use std::collections::HashMap;

use super::source::Place;
use crate::control::{Error, Result};
use crate::logic::{Formula, Operation, Quantity, Term};
use crate::poly::{Allowance, Polynomial, Relation, Ring, Sparse};

/// The number of a part.
pub(super) type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantifier {
    Exists,
    Forall,
    Counted(Quantity),
    Closure,
    Interior,
    Boundary,
}

impl Quantifier {
    /// Whether its variables stop being free.
    pub fn binds(self) -> bool {
        matches!(self, Quantifier::Exists | Quantifier::Forall | Quantifier::Counted(_))
    }

    fn apply(self, variables: &[usize], body: &Formula) -> Result<Formula> {
        match self {
            Quantifier::Exists => Formula::exists(variables, body),
            Quantifier::Forall => Formula::forall(variables, body),
            Quantifier::Counted(quantity) => Formula::quantify(quantity, variables, body),
            Quantifier::Closure => Formula::closure(variables, body),
            Quantifier::Interior => Formula::interior(variables, body),
            Quantifier::Boundary => Formula::boundary(variables, body),
        }
    }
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
    /// Two terms compared.
    Comparison(Relation, [Id; 2]),
    /// A term that is a polynomial.
    Polynomial {
        polynomial: Sparse,
        offset: usize,
    },
    /// Any other term. The formulas among its operands are its conditions.
    Operation(Operation, Vec<Id>),
}

impl Part {
    fn operands(&self) -> &[Id] {
        match self {
            Part::Constant(_) | Part::Atom { .. } | Part::Polynomial { .. } => &[],
            Part::Not(operand) | Part::Quantified(_, _, operand) => std::slice::from_ref(operand),
            Part::And(operands) | Part::Or(operands) | Part::Operation(_, operands) => operands,
            Part::Implies(operands) | Part::Iff(operands) | Part::Comparison(_, operands) => operands,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Draft {
    /// The variables, numbered as they appear.
    pub names: Vec<String>,
    numbers: HashMap<String, usize>,
    pub parts: Vec<Part>,
    /// The offset of the first divisor that is the number zero.
    pub by_zero: Option<usize>,
}

/// The formula or the term for each part that was needed.
type Built = (Vec<Option<Formula>>, Vec<Option<Term>>);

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
                Part::Polynomial { polynomial, .. } => polynomial.variables().for_each(&mut mark),
                Part::Quantified(_, variables, _) => variables.iter().copied().for_each(&mut mark),
                _ => {}
            }
        }
        Ring::new(self.names.iter().zip(used).filter(|(_, used)| *used).map(|(name, _)| name))
    }

    /// The position of a variable in a ring that names it.
    fn position(&self, variable: usize, ring: &Ring) -> usize {
        ring.position(&self.names[variable]).expect("the ring of a draft names its variables")
    }

    /// A polynomial that starts at `place`, in a ring that names all its variables.
    pub fn polynomial(&self, p: Sparse, ring: &Ring, place: Place, allowance: &mut Allowance) -> Result<Polynomial> {
        p.into_polynomial(ring, |variable| self.position(variable, ring), allowance)
            .map_err(|error| place.locate(error))
    }

    fn build(&self, roots: &[Id], ring: &Ring, text: &str, allowance: &mut Allowance) -> Result<Built> {
        let (mut formulas, mut terms): Built = (vec![None; self.parts.len()], vec![None; self.parts.len()]);
        for id in self.needed(roots) {
            allowance.cx.tick(200)?;
            allowance.cx.retain(200)?;
            let part = &self.parts[id];
            let operands: Vec<Formula> = part.operands().iter().filter_map(|&id| formulas[id].clone()).collect();
            let sides: Vec<Term> = part.operands().iter().filter_map(|&id| terms[id].clone()).collect();
            let mut polynomial =
                |p: &Sparse, offset| self.polynomial(p.clone(), ring, Place { text, offset }, allowance);
            formulas[id] = Some(match (part, &operands[..], &sides[..]) {
                (Part::Polynomial { polynomial: p, offset }, ..) => {
                    terms[id] = Some(polynomial(p, *offset)?.into());
                    continue;
                }
                (Part::Operation(operation, _), ..) => {
                    terms[id] = Some(Term::assemble(ring, operation.clone(), operands, sides));
                    continue;
                }
                (&Part::Constant(value), ..) => Formula::constant(ring, value),
                (&Part::Atom { polynomial: ref p, relation, root, offset }, ..) => match (root, polynomial(p, offset)?)
                {
                    (Some((variable, index)), p) => Formula::root(self.position(variable, ring), relation, &p, index)?,
                    (None, p) => Formula::constraint(&p, relation),
                },
                (Part::Comparison(relation, _), _, [left, right]) => Formula::compare(left, *relation, right)?,
                (Part::And(_), ..) => Formula::and(ring, operands)?,
                (Part::Or(_), ..) => Formula::or(ring, operands)?,
                (Part::Not(_), [operand], _) => operand.not(),
                (Part::Implies(_), [premise, conclusion], _) => premise.implies(conclusion)?,
                (Part::Iff(_), [left, right], _) => left.iff(right)?,
                (Part::Quantified(quantifier, variables, _), [body], _) => {
                    quantifier.apply(&Vec::from_iter(variables.iter().map(|&own| self.position(own, ring))), body)?
                }
                _ => return Err(Error::internal("a part of a formula was read before its operands")),
            });
        }
        Ok((formulas, terms))
    }

    /// The term for `root`, in a ring that names all its variables.
    pub fn term(&self, root: Id, ring: &Ring, text: &str, allowance: &mut Allowance) -> Result<Term> {
        let term = self.build(&[root], ring, text, allowance)?.1.swap_remove(root);
        term.ok_or_else(|| Error::internal("a formula was read as a term"))
    }

    /// The formulas for `roots`, in a ring that names all their variables.
    pub fn formulas(&self, roots: &[Id], ring: &Ring, text: &str, allowance: &mut Allowance) -> Result<Vec<Formula>> {
        let (built, _) = self.build(roots, ring, text, allowance)?;
        Ok(roots.iter().filter_map(|&root| built[root].clone()).collect())
    }

    /// Like [`Draft::formulas`], for one.
    pub fn formula(&self, root: Id, ring: &Ring, text: &str, allowance: &mut Allowance) -> Result<Formula> {
        Ok(self.formulas(&[root], ring, text, allowance)?.swap_remove(0))
    }
}
