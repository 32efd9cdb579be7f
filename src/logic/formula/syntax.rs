//! The public formula: an immutable graph whose parts are shared. Nothing here recurses, so any depth is safe.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use super::variables::Variables;
use crate::control::{Error, Result};
use crate::poly::{Polynomial, Relation, Ring};

/// A first-order formula over the reals, in the variables of a [`Ring`]. Clones are cheap, and share their parts.
///
/// A variable is given by its position in [`Ring::names`]. Constructors keep what they are given, unsimplified.
#[derive(Clone)]
pub struct Formula(Arc<Part>);

struct Part {
    ring: Ring,
    shape: Shape,
    operands: Vec<Formula>,
    free: Variables,
    quantified: bool,
}

/// The outermost symbol of a formula. What it applies to is in [`Formula::operands`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// True or false.
    Constant(bool),
    /// The polynomial compared with zero.
    Constraint(Polynomial, Relation),
    /// A variable compared with an indexed root; see [`Formula::root`].
    #[non_exhaustive]
    Root {
        /// The variable on the left, which is also the polynomial's unknown.
        variable: usize,
        /// How the variable compares with the root.
        relation: Relation,
        /// The polynomial whose root is meant.
        polynomial: Polynomial,
        /// The root's number, from 1 and from the left.
        index: usize,
    },
    /// The one operand is false.
    Not,
    /// All operands hold. There may be any number.
    And,
    /// Some operand holds. There may be any number.
    Or,
    /// The first operand implies the second.
    Implies,
    /// The two operands are equivalent.
    Iff,
    /// The one operand holds for some values of these variables.
    Exists(Vec<usize>),
    /// The one operand holds for all values of these variables.
    Forall(Vec<usize>),
}

impl Formula {
    /// True or false.
    pub fn constant(ring: &Ring, value: bool) -> Formula {
        Formula::assemble(ring, Shape::Constant(value), Vec::new())
    }

    /// `polynomial relation 0`.
    pub fn constraint(polynomial: &Polynomial, relation: Relation) -> Formula {
        Formula::assemble(polynomial.ring(), Shape::Constraint(polynomial.clone(), relation), Vec::new())
    }

    /// `variable relation r`, where `r` is the `index`-th distinct real root, from 1 and from the left, of
    /// `polynomial` in that variable.
    ///
    /// It is false, whatever the relation, where the polynomial has fewer roots or vanishes identically.
    pub fn root(variable: usize, relation: Relation, polynomial: &Polynomial, index: usize) -> Result<Formula> {
        require_variables(polynomial.ring(), &[variable])?;
        if index == 0 {
            return Err(Error::invalid("roots are numbered from 1"));
        }
        let shape = Shape::Root { variable, relation, polynomial: polynomial.clone(), index };
        Ok(Formula::assemble(polynomial.ring(), shape, Vec::new()))
    }

    /// The conjunction; true if there are no operands.
    pub fn and(ring: &Ring, operands: impl IntoIterator<Item = Formula>) -> Result<Formula> {
        Formula::connect(ring, Shape::And, operands.into_iter().collect())
    }

    /// The disjunction; false if there are no operands.
    pub fn or(ring: &Ring, operands: impl IntoIterator<Item = Formula>) -> Result<Formula> {
        Formula::connect(ring, Shape::Or, operands.into_iter().collect())
    }

    /// The negation.
    #[must_use]
    pub fn not(&self) -> Formula {
        Formula::assemble(self.ring(), Shape::Not, vec![self.clone()])
    }

    /// `self => conclusion`.
    pub fn implies(&self, conclusion: &Formula) -> Result<Formula> {
        Formula::connect(self.ring(), Shape::Implies, vec![self.clone(), conclusion.clone()])
    }

    /// `self <=> other`.
    pub fn iff(&self, other: &Formula) -> Result<Formula> {
        Formula::connect(self.ring(), Shape::Iff, vec![self.clone(), other.clone()])
    }

    /// `exists variables. body`. The same variables may be free, or bound again, elsewhere.
    pub fn exists(variables: &[usize], body: &Formula) -> Result<Formula> {
        require_variables(body.ring(), variables)?;
        Ok(Formula::assemble(body.ring(), Shape::Exists(variables.to_vec()), vec![body.clone()]))
    }

    /// `forall variables. body`. The same variables may be free, or bound again, elsewhere.
    pub fn forall(variables: &[usize], body: &Formula) -> Result<Formula> {
        require_variables(body.ring(), variables)?;
        Ok(Formula::assemble(body.ring(), Shape::Forall(variables.to_vec()), vec![body.clone()]))
    }

    /// The ring that names the variables, free and bound.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The outermost symbol.
    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The formulas that the outermost symbol applies to.
    pub fn operands(&self) -> &[Formula] {
        &self.0.operands
    }

    /// The variables that occur outside any quantifier that binds them, in ascending order.
    pub fn free_variables(&self) -> Vec<usize> {
        self.0.free.iter().map(|level| level - 1).collect()
    }

    /// Whether no quantifier occurs.
    pub fn is_quantifier_free(&self) -> bool {
        !self.0.quantified
    }

    /// A number that this formula's clones share, and no other live formula. It lets a walk visit shared parts once.
    pub fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Every part once, operands before the formulas that use them, from left to right; the last is `self`.
    pub fn subformulas(&self) -> Vec<&Formula> {
        let mut seen = HashSet::new();
        let mut parts = Vec::new();
        let mut stack = vec![(self, self.operands().iter())];
        while let Some((part, operands)) = stack.last_mut() {
            if let Some(operand) = operands.find(|operand| seen.insert(operand.id())) {
                stack.push((operand, operand.operands().iter()));
            } else {
                parts.push(*part);
                stack.pop();
            }
        }
        parts
    }

    /// The same formula in another ring, matching variables by name. Every variable that occurs must be there.
    pub fn to_ring(&self, ring: &Ring) -> Result<Formula> {
        let position = |variable: &usize| {
            let name = &self.ring().names()[*variable];
            ring.position(name).ok_or_else(|| Error::invalid(format!("the ring has no variable `{name}`")))
        };
        let mut moved: HashMap<usize, Formula> = HashMap::new();
        for part in self.subformulas() {
            let shape = match part.shape() {
                Shape::Constraint(p, relation) => Shape::Constraint(p.to_ring(ring)?, *relation),
                &Shape::Root { ref variable, relation, ref polynomial, index } => Shape::Root {
                    variable: position(variable)?,
                    relation,
                    polynomial: polynomial.to_ring(ring)?,
                    index,
                },
                Shape::Exists(variables) => Shape::Exists(variables.iter().map(position).collect::<Result<_>>()?),
                Shape::Forall(variables) => Shape::Forall(variables.iter().map(position).collect::<Result<_>>()?),
                other => other.clone(),
            };
            let operands = part.operands().iter().map(|operand| moved[&operand.id()].clone()).collect();
            moved.insert(part.id(), Formula::assemble(ring, shape, operands));
        }
        Ok(moved[&self.id()].clone())
    }

    fn connect(ring: &Ring, shape: Shape, operands: Vec<Formula>) -> Result<Formula> {
        operands.iter().try_for_each(|operand| ring.require_same(operand.ring()))?;
        Ok(Formula::assemble(ring, shape, operands))
    }

    /// The formula with this shape and these operands, which the caller knows to fit it and the ring.
    pub(crate) fn assemble(ring: &Ring, shape: Shape, operands: Vec<Formula>) -> Formula {
        let mut free: Variables = operands.iter().map(|operand| operand.0.free.clone()).collect();
        let mut quantified = operands.iter().any(|operand| operand.0.quantified);
        match &shape {
            Shape::Constraint(p, _) => free = Variables::of(p.poly()),
            Shape::Root { variable, polynomial, .. } => {
                free = Variables::of(polynomial.poly()) | Variables::single(variable + 1);
            }
            Shape::Exists(bound) | Shape::Forall(bound) => {
                free = free - bound.iter().map(|variable| variable + 1).collect::<Variables>();
                quantified = true;
            }
            _ => {}
        }
        Formula(Arc::new(Part { ring: ring.clone(), shape, operands, free, quantified }))
    }
}

fn require_variables(ring: &Ring, variables: &[usize]) -> Result<()> {
    match variables.iter().find(|&&variable| variable >= ring.len()) {
        Some(variable) => Err(Error::invalid(format!("the ring has no variable at position {variable}"))),
        None => Ok(()),
    }
}

impl Drop for Part {
    fn drop(&mut self) {
        while let Some(operand) = self.operands.pop() {
            if let Some(mut last) = Arc::into_inner(operand.0) {
                self.operands.append(&mut last.operands);
            }
        }
    }
}

/// Formulas are equal when they are written alike in the same ring, however their parts are shared.
impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        let mut seen = HashSet::new();
        let mut pending = vec![(self, other)];
        while let Some((a, b)) = pending.pop() {
            if a.shape() != b.shape() || a.operands().len() != b.operands().len() {
                return false;
            }
            pending.extend(a.operands().iter().zip(b.operands()).filter(|(a, b)| seen.insert((a.id(), b.id()))));
        }
        self.ring() == other.ring()
    }
}

impl Eq for Formula {}

/// Lists the parts, each with the numbers of its operands.
impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut numbers = HashMap::new();
        let mut map = f.debug_map();
        for (number, part) in self.subformulas().into_iter().enumerate() {
            let operands: Vec<usize> = part.operands().iter().map(|operand| numbers[&operand.id()]).collect();
            map.entry(&number, &format_args!("{:?} {operands:?}", part.shape()));
            numbers.insert(part.id(), number);
        }
        map.finish()
    }
}
