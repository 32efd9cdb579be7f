//! Building formulas, and taking them apart.

use super::part::{Expression, Formula, Term};
use super::symbol::{Quantity, Shape};
use super::variables::Variables;
use crate::control::{Error, Result};
use crate::poly::{Polynomial, Relation, Ring};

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

    /// `left relation right`. It is false, whatever the relation, where either term is undefined.
    pub fn compare(left: &Term, relation: Relation, right: &Term) -> Result<Formula> {
        left.ring().require_same(right.ring())?;
        Ok(Formula::with_terms(left.ring(), Shape::Comparison(relation), Vec::new(), vec![left.clone(), right.clone()]))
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
        Formula::scope(Shape::Exists(variables.to_vec()), body)
    }

    /// `forall variables. body`. The same variables may be free, or bound again, elsewhere.
    pub fn forall(variables: &[usize], body: &Formula) -> Result<Formula> {
        Formula::scope(Shape::Forall(variables.to_vec()), body)
    }

    /// `body` holds for this quantity of values of `variables`, taken together. They are bound, as by `exists`.
    pub fn quantify(quantity: Quantity, variables: &[usize], body: &Formula) -> Result<Formula> {
        Formula::scope(Shape::Counted(quantity, variables.to_vec()), body)
    }

    /// The closure of the set of values of `variables` at which `body` holds, for each value of the other variables.
    /// They stay free.
    pub fn closure(variables: &[usize], body: &Formula) -> Result<Formula> {
        Formula::scope(Shape::Closure(variables.to_vec()), body)
    }

    /// Like [`Formula::closure`], the interior.
    pub fn interior(variables: &[usize], body: &Formula) -> Result<Formula> {
        Formula::scope(Shape::Interior(variables.to_vec()), body)
    }

    /// Like [`Formula::closure`], the boundary: the closure without the interior.
    pub fn boundary(variables: &[usize], body: &Formula) -> Result<Formula> {
        Formula::scope(Shape::Boundary(variables.to_vec()), body)
    }

    /// The ring that names the variables, free and bound.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The outermost symbol.
    pub fn shape(&self) -> &Shape {
        &self.0.symbol
    }

    /// The formulas that the outermost symbol applies to.
    pub fn operands(&self) -> &[Formula] {
        &self.0.formulas
    }

    /// The two sides of a [`Shape::Comparison`]. Other formulas have none.
    pub fn terms(&self) -> &[Term] {
        &self.0.terms
    }

    /// The variables that occur outside any quantifier that binds them, in ascending order.
    pub fn free_variables(&self) -> Vec<usize> {
        self.0.free.iter().map(|level| level - 1).collect()
    }

    /// The variables that some quantifier binds, even in the condition of a term, and that are nowhere free; ascending.
    pub fn only_bound_variables(&self) -> Vec<usize> {
        let bound = Expression::Formula(self).parts().into_iter().flat_map(|part| match part {
            Expression::Formula(formula) => formula.shape().bound(),
            Expression::Term(_) => &[],
        });
        let levels: Variables = bound.map(|variable| variable + 1).collect();
        (levels - &self.0.free).iter().map(|level| level - 1).collect()
    }

    /// Whether no quantifier occurs, nor any closure, interior or boundary.
    pub fn is_quantifier_free(&self) -> bool {
        !self.0.quantified
    }

    /// A number that this formula's clones share, and no other live formula. It lets a walk visit shared parts once.
    pub fn id(&self) -> usize {
        Expression::Formula(self).id()
    }

    /// Every part once, operands before the formulas that use them, from left to right; the last is `self`.
    ///
    /// A comparison is an atom: the conditions within its terms are not listed.
    pub fn subformulas(&self) -> Vec<&Formula> {
        Expression::Formula(self).select(|part| if let Expression::Formula(part) = part { Some(part) } else { None })
    }

    /// The same formula in another ring, matching variables by name. Every variable that occurs must be there.
    pub fn to_ring(&self, ring: &Ring) -> Result<Formula> {
        Ok(Expression::Formula(self).to_ring(ring)?.0[&self.id()].clone())
    }

    fn connect(ring: &Ring, shape: Shape, operands: Vec<Formula>) -> Result<Formula> {
        operands.iter().try_for_each(|operand| ring.require_same(operand.ring()))?;
        Ok(Formula::assemble(ring, shape, operands))
    }

    fn scope(shape: Shape, body: &Formula) -> Result<Formula> {
        require_variables(body.ring(), shape.variables().unwrap_or_default())?;
        Ok(Formula::assemble(body.ring(), shape, vec![body.clone()]))
    }
}

fn require_variables(ring: &Ring, variables: &[usize]) -> Result<()> {
    match variables.iter().find(|&&variable| variable >= ring.len()) {
        Some(variable) => Err(Error::invalid(format!("the ring has no variable at position {variable}"))),
        None => Ok(()),
    }
}
