//! Between public formulas and the graph.

use std::collections::HashMap;
use std::collections::btree_map::{BTreeMap, Entry};

use super::graph::{Graph, Node, Ref, Root};
use super::signs::Signs;
use super::variables::Variables;
use super::{Formula, Shape};
use crate::control::{Context, Error, Result};
use crate::poly::{Polynomial, Ring};

impl Graph {
    /// The formula in the graph, with the ring's levels.
    pub fn import(&mut self, formula: &Formula, cx: &Context) -> Result<Ref> {
        let levels = |variables: &[usize]| variables.iter().map(|variable| variable + 1).collect::<Variables>();
        let mut refs: HashMap<usize, Ref> = HashMap::new();
        for part in formula.subformulas() {
            cx.tick(100)?;
            let operands: Vec<Ref> = part.operands().iter().map(|operand| refs[&operand.id()]).collect();
            let new = match part.shape() {
                Shape::Constant(value) => Ref::from(*value),
                Shape::Constraint(p, relation) => self.constraint(p.poly().clone(), Signs::from(*relation), cx)?,
                Shape::Root { polynomial, .. } if polynomial.poly().level() == 0 => Ref::FALSE,
                Shape::Root { variable, relation, polynomial, index } => {
                    let poly = self.table.intern(polynomial.poly().clone(), cx)?.0;
                    self.root(Root { level: variable + 1, signs: Signs::from(*relation), poly, index: index - 1 }, cx)?
                }
                Shape::Not => !operands[0],
                Shape::And => self.and(operands, cx)?,
                Shape::Or => self.or(operands, cx)?,
                Shape::Implies => self.or([!operands[0], operands[1]], cx)?,
                Shape::Iff => !self.xor(operands[0], operands[1], cx)?,
                Shape::Exists(variables) => self.exists(levels(variables), operands[0], cx)?,
                Shape::Forall(variables) => !self.exists(levels(variables), !operands[0], cx)?,
            };
            refs.insert(part.id(), new);
        }
        Ok(refs[&formula.id()])
    }

    /// A formula of another graph in this one.
    pub fn copy(&mut self, other: &Graph, f: Ref, cx: &Context) -> Result<Ref> {
        let mut refs: HashMap<Ref, Ref> = HashMap::new();
        for part in other.parts(f, |_| true, cx)?.into_iter().map(Ref::plain) {
            let image = |f: &Ref| refs[&f.plain()].negated_if(f.is_negated());
            let mut poly = |p| self.table.intern(other.table[p].clone(), cx).map(|(p, _)| p);
            let new = match &other[part] {
                Node::True => Ref::TRUE,
                &Node::Sign(p, sign) => poly(p).and_then(|p| self.atom(p, sign.into(), cx))?,
                &Node::Root(root) => poly(root.poly).and_then(|poly| self.root(Root { poly, ..root }, cx))?,
                Node::And(operands) => self.and(operands.iter().map(image), cx)?,
                Node::Exists(bound, body) => self.exists(bound.clone(), image(body), cx)?,
            };
            refs.insert(part, new);
        }
        Ok(refs[&f.plain()].negated_if(f.is_negated()))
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
