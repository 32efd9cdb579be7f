//! Simplification in context: each constraint of a conjunction is taken as known inside the other operands.

use std::collections::{BTreeMap, HashMap};

use super::range::{Bounds, Range};
use crate::arith::{Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Node, Ref, Signs, Table};
use crate::poly::Poly;

/// A part of more atoms, written out, or deeper than this gets one pass over its graph, with no context of its own.
const MAX_ATOMS: usize = 2000;
const MAX_DEPTH: usize = 40;

/// Constraints that are assumed, and the box that those on single variables give.
#[derive(Default)]
pub(crate) struct Known {
    signs: HashMap<Id, Signs>,
    pub bounds: Bounds,
    /// What each assumption replaced.
    trail: Vec<(Id, Signs, Option<Range>)>,
}

fn is_bound(p: &Poly) -> bool {
    p.mdeg() == 1 && p.is_univariate()
}

impl Known {
    /// The constraints among the conjuncts of a simplified formula.
    pub fn of(graph: &Graph, f: Ref, cx: &Context) -> Result<Known> {
        let mut known = Known::default();
        for (p, signs) in graph.conjuncts(f).into_iter().filter_map(|f| graph.literal(f)) {
            known.assume(&graph.table, p, signs, cx)?;
        }
        Ok(known)
    }

    fn stated(&self, p: Id) -> Signs {
        self.signs.get(&p).copied().unwrap_or(Signs::ANY)
    }

    /// The signs that `p` may have.
    pub fn possible(&self, table: &Table, p: Id, cx: &Context) -> Result<Signs> {
        Ok(self.stated(p) & self.bounds.range(&table[p], cx)?.signs())
    }

    /// The signs that any polynomial may have, by its factors.
    pub fn possible_product(&self, table: &mut Table, p: Poly, cx: &Context) -> Result<Signs> {
        let product = table.factor(p, cx)?;
        product.factors.iter().try_fold(product.unit.into(), |signs: Signs, &(factor, odd)| {
            let own = self.possible(table, factor, cx)?;
            Ok(signs * if odd { own } else { own.iter().map(|sign| sign * sign).collect() })
        })
    }

    /// False if that leaves the box empty.
    fn assume(&mut self, table: &Table, p: Id, signs: Signs, cx: &Context) -> Result<bool> {
        let (poly, before) = (&table[p], self.stated(p));
        self.trail.push((p, before, is_bound(poly).then(|| self.bounds.get(poly.level()))));
        self.signs.insert(p, before & signs);
        if is_bound(poly) { self.bounds.narrow(poly.level(), poly, before & signs, cx) } else { Ok(true) }
    }

    fn retract(&mut self, table: &Table, mark: usize) {
        for (p, signs, range) in self.trail.drain(mark..).rev() {
            self.signs.insert(p, signs);
            if let Some(range) = range {
                self.bounds.set(table[p].level(), range);
            }
        }
    }
}

impl Graph {
    /// An equivalent formula, without the constraints that others around them settle.
    pub fn simplify(&mut self, f: Ref, cx: &Context) -> Result<Ref> {
        self.simplify_in(f, &mut Known::default(), true, 0, cx)
    }

    /// A formula that is equivalent to `f` where `known` holds. `positive` is whether `f` counts as it stands.
    fn simplify_in(&mut self, f: Ref, known: &mut Known, positive: bool, depth: usize, cx: &Context) -> Result<Ref> {
        cx.descend()?;
        if depth > MAX_DEPTH || depth > 1 && self.summary(f).atoms > MAX_ATOMS {
            return self.rewrite(
                f,
                |graph, f| matches!(graph[f], Node::And(_)),
                |graph, f| graph.settle(f, known, cx),
                cx,
            );
        }
        let positive = positive != f.is_negated();
        let simpler = match self[f].clone() {
            Node::True | Node::Root(_) => f.plain(),
            Node::Exists(bound, body) => {
                let shadowed = known.trail.iter().any(|&(p, ..)| self.table.variables(p).meets(&bound));
                let known = if shadowed { &mut Known::default() } else { known };
                let body = self.simplify_in(body, known, positive, depth + 1, cx)?;
                self.exists(bound, body, cx)?
            }
            Node::Sign(..) | Node::And(_) => {
                let (mut current, mark) = (f.plain(), known.trail.len());
                loop {
                    let (next, again) = self.simplify_conjunction(current, known, positive, depth, cx)?;
                    known.retract(&self.table, mark);
                    current = next;
                    if !again {
                        break current;
                    }
                }
            }
        };
        Ok(simpler.negated_if(f.is_negated()))
    }

    /// True or false if `known` settles the constraint `f`, and else `f`.
    fn settle(&self, f: Ref, known: &Known, cx: &Context) -> Result<Ref> {
        let Some((p, signs)) = self.literal(f) else { return Ok(f) };
        let possible = known.possible(&self.table, p, cx)?;
        Ok(if possible.meets(signs) && possible.meets(!signs) { f } else { possible.meets(signs).into() })
    }

    /// One pass over a conjunction, and whether new constraints came up. It leaves them all assumed.
    fn simplify_conjunction(
        &mut self,
        f: Ref,
        known: &mut Known,
        positive: bool,
        depth: usize,
        cx: &Context,
    ) -> Result<(Ref, bool)> {
        const FALSE: (Ref, bool) = (Ref::FALSE, false);
        let (mut constraints, mut others) = (BTreeMap::new(), Vec::new());
        for conjunct in self.conjuncts(f) {
            cx.tick(200)?;
            match self.literal(conjunct) {
                Some((p, signs)) => {
                    let all = constraints.entry((!is_bound(&self.table[p]), p)).or_insert(Signs::ANY);
                    *all = *all & signs;
                }
                None => others.push(conjunct),
            }
        }
        let mut kept = Vec::new();
        for ((_, p), signs) in constraints {
            let possible = known.possible(&self.table, p, cx)?;
            if !possible.meets(signs) || !known.assume(&self.table, p, signs & possible, cx)? {
                return Ok(FALSE);
            }
            if possible.meets(!signs) {
                // Whichever of the constraint and its negation counts is made as strong as it can be.
                kept.push((p, signs, if positive { signs & possible } else { signs | !possible }));
            }
        }
        let mut conjuncts = Vec::new();
        for (p, signs, written) in kept {
            match self.sign_beyond_bound(p, known) {
                Some(sign) if signs.contains(sign) => {}
                Some(_) => return Ok(FALSE),
                None => conjuncts.push(self.atom(p, written, cx)?),
            }
        }
        let mut again = false;
        for other in others {
            let simpler = self.simplify_in(other, known, positive, depth + 1, cx)?;
            if simpler == Ref::FALSE {
                return Ok(FALSE);
            }
            for part in self.conjuncts(simpler) {
                if let Some((p, signs)) = self.literal(part) {
                    again = true;
                    if !known.assume(&self.table, p, signs, cx)? {
                        return Ok(FALSE);
                    }
                }
                conjuncts.push(part);
            }
        }
        Ok((self.and(conjuncts, cx)?, again))
    }

    /// The sign of `p`, if it bounds a variable at a point strictly outside its known interval. That interval is then
    /// due to other constraints; it may also lack this one's, whose end was too long to keep.
    fn sign_beyond_bound(&self, p: Id, known: &Known) -> Option<Sign> {
        let p = &self.table[p];
        let [Poly::Constant(constant), Poly::Constant(initial)] = p.coeffs() else { return None };
        let root = Rational::coprime(-constant, initial.clone());
        match known.bounds.get(p.level()).ends() {
            [Some(low), _] if root < low => Some(Sign::Positive),
            [_, Some(high)] if root > high => Some(Sign::Negative),
            _ => None,
        }
    }

    /// Whether interval propagation proves that the constraints among the conjuncts of `f` cannot all hold.
    pub fn is_refuted_by_intervals(&self, f: Ref, cx: &Context) -> Result<bool> {
        let literals = self.conjuncts(f).into_iter().filter_map(|f| self.literal(f));
        let constraints: Vec<_> = literals.map(|(p, signs)| (&self.table[p], signs)).collect();
        Known::of(self, f, cx)?.bounds.refute(&constraints, cx)
    }
}
