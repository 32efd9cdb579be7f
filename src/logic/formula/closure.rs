//! The closure of a set, in terms of quantifiers.
//!
//! By definition, every box around a point of the closure meets the set. That doubles the variables, so it is asked
//! last: signs alone settle the points that fail the weakened formula, and those where the set's walls are smooth and
//! cross. A search meets the quantifiers only at singular points.

use std::collections::{BTreeSet, HashMap};

use super::graph::{Graph, Node, Ref, Root};
use super::signs::Signs;
use super::variables::Variables;
use super::{Formula, Shape};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::poly::Poly;

/// With more walls than this, the corners where two of them meet are left to the quantifiers.
const MOST_PAIRED_WALLS: usize = 12;

impl Formula {
    /// The same formula, with only constraints under each closure, interior and boundary, so that the short cuts
    /// apply. `eliminate` puts a body in those terms.
    pub(crate) fn with_plain_closures(&self, eliminate: impl Fn(&Formula) -> Result<Formula>) -> Result<Formula> {
        let is_opaque = |part: &&Formula| matches!(part.shape(), Shape::Root { .. } | Shape::Comparison(_));
        let mut changed: HashMap<usize, Formula> = HashMap::new();
        for part in self.subformulas() {
            let current = |operand: &Formula| changed.get(&operand.id()).unwrap_or(operand).clone();
            let mut operands = Vec::from_iter(part.operands().iter().map(current));
            if let (Shape::Closure(_) | Shape::Interior(_) | Shape::Boundary(_), [body]) =
                (part.shape(), &mut operands[..])
                && (!body.is_quantifier_free() || body.subformulas().iter().any(is_opaque))
            {
                *body = eliminate(body)?;
            }
            if operands.iter().zip(part.operands()).any(|(new, old)| new.id() != old.id()) {
                changed.insert(part.id(), Formula::assemble(self.ring(), part.shape().clone(), operands));
            }
        }
        Ok(changed.remove(&self.id()).unwrap_or_else(|| self.clone()))
    }
}

impl Graph {
    /// The closure of the set of `variables` where `body` holds, for each value of the others.
    pub fn closure(&mut self, variables: &[usize], body: Ref, cx: &Context) -> Result<Ref> {
        let moving: Variables = variables.iter().copied().collect();
        let mut closures = Vec::new();
        for part in self.disjuncts(body) {
            let own = &moving & self.free(part);
            let weak = self.weakened(part, &own, cx)?;
            // A formula that weakening leaves alone is closed.
            if weak != part {
                let reasons = [self.transversal(part, &own, cx)?, self.approached(part, &own, cx)?];
                let reached = self.or(reasons, cx)?;
                closures.push(self.and([weak, reached], cx)?);
            }
            closures.push(part);
        }
        self.or(closures, cx)
    }

    /// A closed set that holds that of `f`.
    fn weakened(&mut self, f: Ref, moving: &Variables, cx: &Context) -> Result<Ref> {
        self.map_literals(f, moving, cx, |graph, literal| match graph.literal(literal) {
            Some((p, signs)) => graph.atom(p, signs | Signs::ZERO, cx),
            None => Ok(Ref::TRUE),
        })
    }

    /// Points where one or two polynomials vanish with independent gradients, so that they take all signs nearby, and
    /// where some of those signs make `f` true whatever small change the others undergo.
    fn transversal(&mut self, f: Ref, moving: &Variables, cx: &Context) -> Result<Ref> {
        let parts = self.parts(f, |part| matches!(self[part], Node::And(_)), cx)?;
        let literals = parts.into_iter().filter(|&part| moving.meets(self.free(part)));
        let walls = Vec::from_iter(BTreeSet::from_iter(literals.filter_map(|part| Some(self.literal(part)?.0))));
        let gradient = |p: &Poly| Vec::from_iter(moving.iter().map(|level| p.partial(level)));
        let gradients: Vec<Vec<Poly>> = walls.iter().map(|&p| gradient(&self.table[p])).collect();
        let paired = if walls.len() <= MOST_PAIRED_WALLS { walls.len() } else { 0 };
        let pairs = (0..paired).flat_map(|j| (0..j).map(move |i| vec![i, j]));
        let mut cases = Vec::new();
        for active in (0..walls.len()).map(|i| vec![i]).chain(pairs) {
            let mut nearby = Vec::new();
            for choice in 0..3usize.pow(active.len() as u32) {
                let sign = |i: usize| [Sign::Negative, Sign::Zero, Sign::Positive][choice / 3usize.pow(i as u32) % 3];
                nearby.push(self.map_literals(f, moving, cx, |graph, literal| {
                    let Some((p, signs)) = graph.literal(literal) else { return Ok(Ref::FALSE) };
                    match active.iter().position(|&wall| walls[wall] == p) {
                        Some(i) => Ok(signs.contains(sign(i)).into()),
                        None => graph.atom(p, signs & Signs::NONZERO, cx),
                    }
                })?);
            }
            let mut conditions = vec![self.or(nearby, cx)?];
            if conditions[0] == Ref::FALSE {
                continue;
            }
            for &wall in &active {
                conditions.push(self.atom(walls[wall], Signs::ZERO, cx)?);
            }
            let minors = match active[..] {
                [i, j] => minors(&gradients[i], &gradients[j], cx)?,
                _ => gradients[active[0]].clone(),
            };
            let nonzero = minors.into_iter().map(|minor| self.constraint(minor, Signs::NONZERO, cx));
            let nonzero = nonzero.collect::<Result<Vec<_>>>()?;
            conditions.push(self.or(nonzero, cx)?);
            cases.push(self.and(conditions, cx)?);
        }
        self.or(cases, cx)
    }

    /// For every positive radius, `f` holds somewhere in the box of that radius.
    fn approached(&mut self, f: Ref, moving: &Variables, cx: &Context) -> Result<Ref> {
        let radius = self.depth.max(moving.iter().last().unwrap_or(0)) + 1;
        let mut levels: Vec<usize> = (1..radius).collect();
        let mut parts = Vec::new();
        for (level, copy) in moving.iter().zip(radius + 1..) {
            levels[level - 1] = copy;
            let offset = &Poly::variable(copy) - &Poly::variable(level);
            parts.push(self.constraint(&offset - &Poly::variable(radius), Signs::NEGATIVE, cx)?);
            parts.push(self.constraint(&offset + &Poly::variable(radius), Signs::POSITIVE, cx)?);
        }
        parts.push(self.renamed(f, &levels, cx)?);
        let inside = self.and(parts, cx)?;
        let met = self.exists((radius + 1..=radius + moving.len()).collect(), inside, cx)?;
        let positive = self.constraint(Poly::variable(radius), Signs::POSITIVE, cx)?;
        let missed = self.and([positive, !met], cx)?;
        Ok(!self.exists(Variables::single(radius), missed, cx)?)
    }

    /// `f` with `x_i`, free or bound, moved to level `levels[i - 1]`.
    fn renamed(&mut self, f: Ref, levels: &[usize], cx: &Context) -> Result<Ref> {
        cx.descend()?;
        let moved = |graph: &mut Graph, p| {
            let p: &Poly = &graph.table[p];
            cx.tick(200 * p.term_count())?;
            let p = p.rename(&levels[..p.level()]);
            graph.table.intern(p, cx)
        };
        let leaf = |graph: &mut Graph, leaf: Ref| match graph[leaf].clone() {
            Node::Sign(p, sign) => moved(graph, p).and_then(|(p, unit)| graph.atom(p, (sign * unit).into(), cx)),
            Node::Root(root) => {
                let poly = moved(graph, root.poly)?.0;
                graph.root(Root { level: levels[root.level - 1], poly, ..root }, cx)
            }
            Node::Exists(bound, body) => {
                let body = graph.renamed(body, levels, cx)?;
                graph.exists(bound.iter().map(|level| levels[level - 1]).collect(), body, cx)
            }
            _ => Ok(leaf),
        };
        self.rewrite(f, |graph, part| matches!(graph[part], Node::And(_)), leaf, cx)
    }

    /// Replaces the atoms and quantifiers that depend on a `moving` variable, each negated as it counts in `f`.
    fn map_literals(
        &mut self,
        f: Ref,
        moving: &Variables,
        cx: &Context,
        mut replace: impl FnMut(&mut Graph, Ref) -> Result<Ref>,
    ) -> Result<Ref> {
        let mut images: HashMap<Ref, Ref> = HashMap::new();
        for part in self.parts(f, |part| matches!(self[part], Node::And(_)), cx)? {
            let negated = part.is_negated();
            let image = match self[part].clone() {
                _ if !moving.meets(self.free(part)) => part,
                Node::And(operands) => {
                    let operands = operands.iter().map(|f| images[&f.negated_if(negated)].negated_if(negated));
                    self.and(operands, cx)?.negated_if(negated)
                }
                _ => replace(self, part)?,
            };
            images.insert(part, image);
        }
        Ok(images[&f])
    }
}

/// The minors of order two of the matrix with these rows.
fn minors(a: &[Poly], b: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let columns = (0..a.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    columns.map(|(i, j)| Ok(&a[i].mul(&b[j], cx)? - &a[j].mul(&b[i], cx)?)).collect()
}
