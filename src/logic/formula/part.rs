//! Formulas and terms hold each other, in one immutable graph whose parts are shared. Nothing here recurses, so any
//! depth is safe.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use super::symbol::{Operation, Shape};
use super::variables::Variables;
use crate::control::{Error, Result};
use crate::poly::Ring;

/// A first-order formula over the reals, in the variables of a [`Ring`]. Clones are cheap, and share their parts.
///
/// A variable is given by its position in [`Ring::names`]. Constructors keep what they are given, unsimplified.
#[derive(Clone)]
pub struct Formula(pub(super) Arc<Part<Shape>>);

/// A real-valued expression in the variables of a [`Ring`], which may be undefined at some points. Clones are cheap,
/// and share their parts.
///
/// Constructors keep what they are given, unsimplified, and operands must be from the same ring.
///
/// ```
/// use cylindra::{Elimination, Formula, Limits, Polynomial, Relation, Ring, Term};
///
/// let ring = Ring::new(["x"])?;
/// let x = Term::from(Polynomial::variable(&ring, 0)?);
/// let formula = Formula::compare(&x.sqrt().div(&x)?, Relation::Ge, &Term::number(&ring, 0)?)?;
/// assert_eq!(formula.to_string(), "sqrt(x)/x >= 0");
/// assert_eq!(formula.eliminate(&Elimination::new(), &Limits::new())?.to_string(), "x > 0");
/// # Ok::<(), cylindra::Error>(())
/// ```
#[derive(Clone)]
pub struct Term(pub(super) Arc<Part<Operation>>);

pub(super) struct Part<Symbol> {
    pub ring: Ring,
    pub symbol: Symbol,
    pub formulas: Vec<Formula>,
    pub terms: Vec<Term>,
    pub free: Variables,
    pub quantified: bool,
}

impl<Symbol> Part<Symbol> {
    fn new(ring: &Ring, symbol: Symbol, formulas: Vec<Formula>, terms: Vec<Term>) -> Part<Symbol> {
        let sets = formulas.iter().map(|f| &f.0.free).chain(terms.iter().map(|t| &t.0.free));
        let free = sets.cloned().collect();
        let quantified = formulas.iter().any(|f| f.0.quantified) || terms.iter().any(|t| t.0.quantified);
        Part { ring: ring.clone(), symbol, formulas, terms, free, quantified }
    }
}

impl<Symbol> Drop for Part<Symbol> {
    fn drop(&mut self) {
        fn adopt<A, B>(heir: &mut Part<A>, part: Arc<Part<B>>) {
            if let Some(mut last) = Arc::into_inner(part) {
                heir.formulas.append(&mut last.formulas);
                heir.terms.append(&mut last.terms);
            }
        }
        loop {
            if let Some(formula) = self.formulas.pop() {
                adopt(self, formula.0);
            } else if let Some(term) = self.terms.pop() {
                adopt(self, term.0);
            } else {
                return;
            }
        }
    }
}

impl Formula {
    /// The formula with this shape and these operands, which the caller knows to fit it and the ring.
    pub(crate) fn assemble(ring: &Ring, shape: Shape, operands: Vec<Formula>) -> Formula {
        Formula::with_terms(ring, shape, operands, Vec::new())
    }

    pub(super) fn with_terms(ring: &Ring, shape: Shape, operands: Vec<Formula>, terms: Vec<Term>) -> Formula {
        let mut part = Part::new(ring, shape, operands, terms);
        match &part.symbol {
            Shape::Constraint(p, _) => part.free = Variables::of(p.poly()),
            Shape::Root { variable, polynomial, .. } => {
                part.free = Variables::of(polynomial.poly()) | Variables::single(variable + 1);
            }
            shape => {
                if let Some(variables) = shape.variables() {
                    let free = std::mem::take(&mut part.free);
                    let own: Variables = variables.iter().map(|variable| variable + 1).collect();
                    part.free = if shape.bound().is_empty() { free | own } else { free - own };
                    part.quantified = true;
                }
            }
        }
        Formula(Arc::new(part))
    }
}

impl Term {
    /// The term with this operation, conditions and operands, which the caller knows to fit it and the ring.
    pub(crate) fn assemble(ring: &Ring, operation: Operation, conditions: Vec<Formula>, operands: Vec<Term>) -> Term {
        let mut part = Part::new(ring, operation, conditions, operands);
        if let Operation::Polynomial(p) = &part.symbol {
            part.free = Variables::of(p.poly());
        }
        Term(Arc::new(part))
    }
}

/// A formula or a term, for the walks that pass from one to the other.
#[derive(Clone, Copy)]
pub(crate) enum Expression<'a> {
    Formula(&'a Formula),
    Term(&'a Term),
}

/// The copies of formulas and of terms, by the numbers of the originals.
type Images = (HashMap<usize, Formula>, HashMap<usize, Term>);

impl<'a> Expression<'a> {
    pub fn id(self) -> usize {
        match self {
            Expression::Formula(formula) => Arc::as_ptr(&formula.0).addr(),
            Expression::Term(term) => Arc::as_ptr(&term.0).addr(),
        }
    }

    fn ring(self) -> &'a Ring {
        match self {
            Expression::Formula(formula) => &formula.0.ring,
            Expression::Term(term) => &term.0.ring,
        }
    }

    fn members(self) -> (&'a [Formula], &'a [Term]) {
        match self {
            Expression::Formula(formula) => (&formula.0.formulas, &formula.0.terms),
            Expression::Term(term) => (&term.0.formulas, &term.0.terms),
        }
    }

    fn children(self) -> impl Iterator<Item = Expression<'a>> {
        let (formulas, terms) = self.members();
        formulas.iter().map(Expression::Formula).chain(terms.iter().map(Expression::Term))
    }

    /// Every part once, each after those that it holds, from left to right; the last is `self`.
    pub fn parts(self) -> Vec<Expression<'a>> {
        self.select(Some)
    }

    /// Like [`Expression::parts`], without entering those that `pick` refuses.
    pub(super) fn select<T>(self, pick: impl Fn(Expression<'a>) -> Option<T>) -> Vec<T> {
        let (mut seen, mut parts) = (HashSet::new(), Vec::new());
        let mut stack = vec![(self, self.children())];
        while let Some((part, children)) = stack.last_mut() {
            if let Some(child) = children.find(|&child| pick(child).is_some() && seen.insert(child.id())) {
                stack.push((child, child.children()));
            } else {
                parts.extend(pick(*part));
                stack.pop();
            }
        }
        parts
    }

    /// All parts in another ring, matching variables by name.
    pub(super) fn to_ring(self, ring: &Ring) -> Result<Images> {
        let position = |variable: &usize| {
            let name = &self.ring().names()[*variable];
            ring.position(name).ok_or_else(|| Error::invalid(format!("the ring has no variable `{name}`")))
        };
        let positions = |variables: &[usize]| variables.iter().map(position).collect::<Result<Vec<_>>>();
        let mut images = Images::default();
        for part in self.parts() {
            let (formulas, terms) = part.members();
            let formulas = formulas.iter().map(|f| images.0[&Expression::Formula(f).id()].clone()).collect();
            let terms = terms.iter().map(|t| images.1[&Expression::Term(t).id()].clone()).collect();
            match part {
                Expression::Formula(formula) => {
                    let shape = match &formula.0.symbol {
                        Shape::Constraint(p, relation) => Shape::Constraint(p.to_ring(ring)?, *relation),
                        &Shape::Root { ref variable, relation, ref polynomial, index } => {
                            let (variable, polynomial) = (position(variable)?, polynomial.to_ring(ring)?);
                            Shape::Root { variable, relation, polynomial, index }
                        }
                        Shape::Exists(variables) => Shape::Exists(positions(variables)?),
                        Shape::Forall(variables) => Shape::Forall(positions(variables)?),
                        Shape::Counted(quantity, variables) => Shape::Counted(*quantity, positions(variables)?),
                        Shape::Closure(variables) => Shape::Closure(positions(variables)?),
                        Shape::Interior(variables) => Shape::Interior(positions(variables)?),
                        Shape::Boundary(variables) => Shape::Boundary(positions(variables)?),
                        other => other.clone(),
                    };
                    images.0.insert(part.id(), Formula::with_terms(ring, shape, formulas, terms));
                }
                Expression::Term(term) => {
                    let operation = match &term.0.symbol {
                        Operation::Polynomial(p) => Operation::Polynomial(p.to_ring(ring)?),
                        other => other.clone(),
                    };
                    images.1.insert(part.id(), Term::assemble(ring, operation, formulas, terms));
                }
            }
        }
        Ok(images)
    }
}

impl PartialEq for Expression<'_> {
    fn eq(&self, other: &Self) -> bool {
        let mut seen = HashSet::new();
        let mut pending = vec![(*self, *other)];
        while let Some((a, b)) = pending.pop() {
            let alike = match (a, b) {
                (Expression::Formula(a), Expression::Formula(b)) => a.0.symbol == b.0.symbol,
                (Expression::Term(a), Expression::Term(b)) => a.0.symbol == b.0.symbol,
                _ => false,
            };
            if !alike || a.children().count() != b.children().count() {
                return false;
            }
            pending.extend(a.children().zip(b.children()).filter(|(a, b)| seen.insert((a.id(), b.id()))));
        }
        self.ring() == other.ring()
    }
}

impl fmt::Debug for Expression<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut numbers = HashMap::new();
        let mut map = f.debug_map();
        for (number, part) in self.parts().into_iter().enumerate() {
            let symbol: &dyn fmt::Debug = match part {
                Expression::Formula(formula) => &formula.0.symbol,
                Expression::Term(term) => &term.0.symbol,
            };
            let children: Vec<usize> = part.children().map(|child| numbers[&child.id()]).collect();
            map.entry(&number, &format_args!("{symbol:?} {children:?}"));
            numbers.insert(part.id(), number);
        }
        map.finish()
    }
}

/// Formulas are equal when they are written alike in the same ring, however their parts are shared.
impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        Expression::Formula(self) == Expression::Formula(other)
    }
}

impl Eq for Formula {}

/// Terms are equal when they are written alike in the same ring, however their parts are shared.
impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Expression::Term(self) == Expression::Term(other)
    }
}

impl Eq for Term {}

/// Lists the parts, each with the numbers of its operands.
impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Expression::Formula(self).fmt(f)
    }
}

/// Lists the parts, each with the numbers of its operands.
impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Expression::Term(self).fmt(f)
    }
}
