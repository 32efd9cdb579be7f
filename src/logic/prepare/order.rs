//! Variable orders: candidates for a formula, and the formula rewritten in one of them.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rustc_hash::FxHashMap;

use crate::arith::Sign;
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Id, Node, Product, Ref, Root, Signs, Variables};
use crate::poly::{MAX_DEPTH, Poly};

/// For some variables, the level that each moves to.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    levels: BTreeMap<usize, usize>,
    /// The highest level in use.
    pub depth: usize,
}

impl Placement {
    pub fn new() -> Placement {
        Placement { levels: BTreeMap::new(), depth: 0 }
    }

    pub fn level(&self, variable: usize) -> Option<usize> {
        self.levels.get(&variable).copied()
    }

    pub fn placed(&self) -> Variables {
        self.levels.keys().copied().collect()
    }

    pub fn forget(&mut self, variable: usize) {
        self.levels.remove(&variable);
    }

    /// Gives the next levels to the variables, in the order in which `order` lists them.
    pub fn with(&self, variables: Variables, order: &[usize]) -> Result<Placement> {
        let mut next = self.clone();
        for &variable in order.iter().filter(|&&variable| variables.contains(variable)).take(variables.len()) {
            next.depth += 1;
            next.levels.insert(variable, next.depth);
            if next.depth > MAX_DEPTH {
                return Err(Error::too_large(format!("a search needs more than {MAX_DEPTH} variables at once")));
            }
        }
        Ok(next)
    }

    /// The placement that undoes this one.
    pub fn inverse(&self) -> Placement {
        let levels = self.levels.iter().map(|(&variable, &level)| (level, variable)).collect();
        Placement { levels, depth: self.levels.keys().next_back().copied().unwrap_or(0) }
    }

    /// `p` with its variables, which all have a level, moved.
    pub fn apply(&self, p: &Poly, cx: &Context) -> Result<Poly> {
        cx.tick(p.term_count() * (200 + 10 * self.levels.len().min(MAX_DEPTH)))?;
        Ok(p.rename_with(|variable| self.levels[&variable]))
    }
}

/// How a variable occurs: its degree, the total degree of its terms, and their number (Brown's measures).
type Usage = (usize, usize, usize);

impl Graph {
    /// Orders of all variables of `f`, lowest first, from the most to the least promising.
    pub fn orders(&self, f: Ref, cx: &Context) -> Result<Vec<Vec<usize>>> {
        let variables = self.free(f) | &self.summary(f).bound;
        let polys = self.polys(f, cx)?;
        let mut usage: FxHashMap<usize, Usage> = FxHashMap::default();
        for &p in &polys {
            cx.tick(self.table[p].bytes() * 4)?;
            self.table[p].for_each_sparse_term(|powers, _| {
                let total = powers.iter().map(|&(_, exponent)| exponent as usize).sum();
                for &(variable, exponent) in powers {
                    let (degree, term_degree, terms) = usage.entry(variable).or_default();
                    *degree = (exponent as usize).max(*degree);
                    *term_degree = usize::max(total, *term_degree);
                    *terms += 1;
                }
            });
        }
        let given: Vec<usize> = variables.iter().collect();
        let mut brown = given.clone();
        brown.sort_by_cached_key(|variable| Reverse(usage.get(variable)));
        let early = self.deciding_early(&brown, &polys, cx)?;
        let reversed = brown.iter().rev().copied().collect();
        let mut orders = Vec::new();
        for order in [brown, early, given, reversed] {
            if !orders.contains(&order) {
                orders.push(order);
            }
        }
        Ok(orders)
    }

    /// The order in which the next variable is the one that brings most constraints nearest to being decided. Ties
    /// go by the given order.
    fn deciding_early(&self, given: &[usize], polys: &[Id], cx: &Context) -> Result<Vec<usize>> {
        let weight = |unplaced: usize| 1u64 << (16 - 2 * unplaced.min(8));
        let ranks: FxHashMap<usize, usize> =
            given.iter().enumerate().map(|(rank, &variable)| (variable, rank)).collect();
        let (mut gains, mut uses) = (vec![Some(0); given.len()], vec![Vec::new(); given.len()]);
        let mut open: Vec<(usize, Vec<usize>)> = Vec::new();
        for variables in polys.iter().map(|&p| self.table.variables(p)).filter(|variables| variables.len() > 1) {
            cx.tick(400 * variables.len())?;
            let members: Vec<usize> = variables.iter().map(|variable| ranks[&variable]).collect();
            for &rank in &members {
                gains[rank] = gains[rank].map(|gain| gain + weight(members.len()));
                uses[rank].push(open.len());
            }
            open.push((members.len(), members));
        }
        // Gains only rise, so a variable's latest entry comes first.
        let mut queue: BinaryHeap<_> = gains.iter().enumerate().map(|(rank, &gain)| (gain, Reverse(rank))).collect();
        let mut order = Vec::new();
        while let Some((_, Reverse(best))) = queue.pop() {
            if gains[best].take().is_none() {
                continue;
            }
            order.push(given[best]);
            for &i in &uses[best] {
                let (unplaced, members) = &mut open[i];
                *unplaced -= 1;
                let rise = weight(*unplaced) - weight(*unplaced + 1);
                for &rank in members.iter().take_while(|_| rise > 0) {
                    gains[rank] = gains[rank].map(|gain| gain + rise);
                    queue.extend(gains[rank].map(|gain| (Some(gain), Reverse(rank))));
                }
            }
        }
        Ok(order)
    }

    /// `f` with its free variables moved as placed, and each quantifier's on the next levels, in the given order.
    ///
    /// The variable of an indexed root becomes the highest in its polynomial.
    pub fn arrange(&mut self, f: Ref, placement: &Placement, order: &[usize], cx: &Context) -> Result<Ref> {
        cx.descend()?;
        let leaf = |graph: &mut Graph, f: Ref| match graph[f] {
            Node::Sign(p, sign) => graph.arrange_constraint(p, sign, placement, cx),
            Node::Root(root) => graph.arrange_root(root, placement, cx),
            Node::Exists(ref bound, body) => {
                let inner = placement.with(bound.clone(), order)?;
                let body = graph.arrange(body, &inner, order, cx)?;
                graph.block(placement.depth + 1..=inner.depth, body, cx)
            }
            _ => Ok(f),
        };
        self.rewrite(f, |graph, f| matches!(graph[f], Node::And(_)), leaf, cx)
    }

    /// A product that was kept whole is split, because the search projects each factor by itself.
    fn arrange_constraint(&mut self, p: Id, sign: Sign, placement: &Placement, cx: &Context) -> Result<Ref> {
        let factors = self.table.gathered(p).map_or(vec![(p, true)], <[_]>::to_vec);
        let mut product = Product { unit: Sign::Positive, factors };
        for (factor, odd) in &mut product.factors {
            let unit;
            (*factor, unit) = self.table.intern(placement.apply(&self.table[*factor], cx)?, cx)?;
            product.unit = if *odd { product.unit * unit } else { product.unit };
        }
        self.by_factors(&product, sign.into(), cx)
    }

    fn arrange_root(&mut self, root: Root, placement: &Placement, cx: &Context) -> Result<Ref> {
        let (moved, level) = (placement.apply(&self.table[root.poly], cx)?, placement.levels[&root.level]);
        if moved.level() == level {
            let poly = self.table.intern(moved, cx)?.0;
            return self.root(Root { level, poly, ..root }, cx);
        }
        // A new variable on top stands for the root.
        let inner = placement.with(Variables::single(root.level), &[root.level])?;
        let gap = &Poly::variable(level) - &Poly::variable(inner.depth);
        let parts = [
            self.arrange_root(Root { signs: Signs::ZERO, ..root }, &inner, cx)?,
            self.constraint(gap, root.signs, cx)?,
        ];
        let body = self.and(parts, cx)?;
        self.block(inner.depth..=inner.depth, body, cx)
    }
}
