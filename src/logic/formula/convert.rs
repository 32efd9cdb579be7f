//! Between public formulas and the graph.

use std::collections::HashMap;
use std::collections::btree_map::{BTreeMap, Entry};

use super::auxiliary::Auxiliaries;
use super::cases::everywhere;
use super::graph::{Graph, Node, Ref, Root};
use super::lower::Lowering;
use super::part::{Expression, Formula, Term};
use super::signs::Signs;
use super::symbol::Shape;
use super::variables::Variables;
use crate::arith::Sign;
use crate::control::{Context, Error, Result};
use crate::poly::{Poly, Polynomial, Ring};

impl Graph {
    /// The formula in the graph, with the ring's levels. Its terms may bring higher ones, which are bound.
    pub fn import(&mut self, formula: &Formula, cx: &Context) -> Result<Ref> {
        let mut lowering = Lowering::new(Auxiliaries::new(self, formula.ring().len(), cx));
        let refs = take_in(Expression::Formula(formula), &mut lowering)?;
        lowering.auxiliaries.bind(refs[&formula.id()])
    }

    /// `x_level - term` has one of the signs; false where the term is undefined. The level may be above the ring's.
    pub fn relate(&mut self, level: usize, signs: Signs, term: &Term, cx: &Context) -> Result<Ref> {
        let mut lowering = Lowering::new(Auxiliaries::new(self, term.ring().len().max(level), cx));
        take_in(Expression::Term(term), &mut lowering)?;
        let f = lowering.relate(term, signs * Sign::Negative, everywhere(Poly::variable(level)))?;
        lowering.auxiliaries.bind(f)
    }

    /// The quantifier-free `f` as a public formula, in which only indexed roots can be negated.
    pub fn export(&self, f: Ref, ring: &Ring, cx: &Context) -> Result<Formula> {
        let polynomial = |p| Polynomial::from_poly(ring, self.table[p].clone());
        let relation = |signs: Signs| signs.relation().ok_or_else(|| Error::internal("an atom has no relation"));
        // A nested conjunction is merged into the one around it, and is not built unless it is used elsewhere.
        let (mut parts, mut pending) = (BTreeMap::new(), vec![f]);
        while let Some(part) = pending.pop() {
            let Entry::Vacant(entry) = parts.entry(part) else { continue };
            let operands = entry.insert(match self[part] {
                Node::And(_) if part.is_negated() => self.disjuncts(part),
                Node::And(_) => self.conjuncts(part),
                _ => Vec::new(),
            });
            cx.tick(100 + 100 * operands.len())?;
            cx.retain(200 + 12 * operands.len() + self[part].poly().map_or(0, |p| self.table[p].bytes()))?;
            pending.extend(&*operands);
        }
        let mut formulas: HashMap<Ref, Formula> = HashMap::new();
        for (part, operands) in parts {
            cx.tick(200 + 50 * operands.len())?;
            let new = match (&self[part], self.literal(part)) {
                (_, Some((p, signs))) => Formula::constraint(&polynomial(p), relation(signs)?),
                (Node::Root(root), _) => {
                    let atom =
                        Formula::root(root.level - 1, relation(root.signs)?, &polynomial(root.poly), root.index + 1)?;
                    if part.is_negated() { atom.not() } else { atom }
                }
                (Node::And(_), _) => {
                    let shape = if part.is_negated() { Shape::Or } else { Shape::And };
                    Formula::assemble(ring, shape, operands.iter().map(|operand| formulas[operand].clone()).collect())
                }
                (Node::True, _) => Formula::constant(ring, part == Ref::TRUE),
                _ => return Err(Error::internal("a quantifier was left")),
            };
            formulas.insert(part, new);
        }
        Ok(formulas[&f].clone())
    }
}

/// Lowers every part, and returns the formulas among them. Their auxiliary variables are still free.
fn take_in(whole: Expression, lowering: &mut Lowering) -> Result<HashMap<usize, Ref>> {
    let mut refs: HashMap<usize, Ref> = HashMap::new();
    for part in whole.parts() {
        lowering.auxiliaries.cx.tick(100)?;
        let images = |formulas: &[Formula]| Vec::from_iter(formulas.iter().map(|formula| refs[&formula.id()]));
        match part {
            Expression::Term(term) => lowering.add(term, &images(term.conditions()))?,
            Expression::Formula(formula) => {
                let new = lower(formula, images(formula.operands()), lowering)?;
                refs.insert(formula.id(), new);
            }
        }
    }
    Ok(refs)
}

fn lower(formula: &Formula, mut operands: Vec<Ref>, lowering: &mut Lowering) -> Result<Ref> {
    let variables: Variables = formula.shape().variables().into_iter().flatten().map(|variable| variable + 1).collect();
    if formula.shape().variables().is_some() {
        // The auxiliary variables take the kind of the nearest quantifier, so that they add no alternation.
        let universal = matches!(formula.shape(), Shape::Forall(_) | Shape::Interior(_));
        operands[0] = lowering.auxiliaries.bind(operands[0].negated_if(universal))?.negated_if(universal);
    }
    let levels: Vec<usize> = variables.iter().collect();
    let (graph, cx) = (&mut *lowering.auxiliaries.graph, lowering.auxiliaries.cx);
    Ok(match formula.shape() {
        Shape::Constant(value) => Ref::from(*value),
        Shape::Constraint(p, relation) => graph.constraint(p.poly().clone(), Signs::from(*relation), cx)?,
        Shape::Root { polynomial, .. } if polynomial.poly().level() == 0 => Ref::FALSE,
        Shape::Root { variable, relation, polynomial, index } => {
            let poly = graph.table.intern(polynomial.poly().clone(), cx)?.0;
            graph.root(Root { level: variable + 1, signs: Signs::from(*relation), poly, index: index - 1 }, cx)?
        }
        Shape::Comparison(relation) => {
            lowering.compare(&formula.terms()[0], (*relation).into(), &formula.terms()[1])?
        }
        Shape::Not => !operands[0],
        Shape::And => graph.and(operands, cx)?,
        Shape::Or => graph.or(operands, cx)?,
        Shape::Implies => graph.or([!operands[0], operands[1]], cx)?,
        Shape::Iff => !graph.xor(operands[0], operands[1], cx)?,
        Shape::Exists(_) => graph.exists(variables, operands[0], cx)?,
        Shape::Forall(_) => !graph.exists(variables, !operands[0], cx)?,
        Shape::Counted(quantity, _) => graph.counted(*quantity, &levels, operands[0], cx)?,
        Shape::Closure(_) => graph.closure(&levels, operands[0], cx)?,
        Shape::Interior(_) => !graph.closure(&levels, !operands[0], cx)?,
        Shape::Boundary(_) => {
            let sides = [graph.closure(&levels, operands[0], cx)?, graph.closure(&levels, !operands[0], cx)?];
            graph.and(sides, cx)?
        }
    })
}
