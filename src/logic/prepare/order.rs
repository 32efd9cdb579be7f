//! Variable orders: candidates for a formula, and the formula rewritten in one of them.

use std::cmp::Reverse;

use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Node, Ref, Root, Signs, Variables};
use crate::poly::{MAX_VARIABLES, Poly};

/// For each variable from `x_1`, the level that it moves to, or 0 if it has none yet.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    levels: Vec<usize>,
    /// The highest level in use.
    pub depth: usize,
}

impl Placement {
    pub fn new() -> Placement {
        Placement { levels: vec![0; MAX_VARIABLES], depth: 0 }
    }

    pub fn level(&self, variable: usize) -> Option<usize> {
        Some(self.levels[variable - 1]).filter(|&level| level > 0)
    }

    pub fn placed(&self) -> Variables {
        (1..=MAX_VARIABLES).filter(|&variable| self.level(variable).is_some()).collect()
    }

    pub fn forget(&mut self, variable: usize) {
        self.levels[variable - 1] = 0;
    }

    /// Gives the next levels to the variables, in the order in which `order` lists them.
    pub fn with(&self, variables: Variables, order: &[usize]) -> Result<Placement> {
        let mut next = self.clone();
        for &variable in order.iter().filter(|&&variable| variables.contains(variable)) {
            next.depth += 1;
            next.levels[variable - 1] = next.depth;
        }
        if next.depth > MAX_VARIABLES {
            return Err(Error::too_large(format!("more than {MAX_VARIABLES} variables are in scope at once")));
        }
        Ok(next)
    }

    /// The placement that undoes this one.
    pub fn inverse(&self) -> Placement {
        let mut inverse = Placement::new();
        for variable in self.placed().iter() {
            inverse.levels[self.levels[variable - 1] - 1] = variable;
            inverse.depth = variable;
        }
        inverse
    }

    pub fn apply(&self, p: &Poly, cx: &Context) -> Result<Poly> {
        cx.tick(p.term_count() * (200 + 10 * self.depth))?;
        Ok(p.rename(&self.levels[..p.level()]))
    }
}

/// How a variable occurs: its degree, the total degree of its terms, and their number (Brown's measures).
type Usage = (usize, usize, usize);

impl Graph {
    /// Orders of all variables of `f`, lowest first, from the most to the least promising.
    pub fn orders(&self, f: Ref, cx: &Context) -> Result<Vec<Vec<usize>>> {
        let variables = self.free(f) | &self.summary(f).bound;
        let polys = self.polys(f, cx)?;
        let mut usage: Vec<Usage> = vec![(0, 0, 0); MAX_VARIABLES + 1];
        for &p in &polys {
            cx.tick(self.table[p].bytes() * 4)?;
            self.table[p].for_each_term(|exponents, _| {
                let total = exponents.iter().sum::<u32>() as usize;
                for (i, &exponent) in exponents.iter().enumerate().filter(|(_, exponent)| **exponent > 0) {
                    let (degree, term_degree, terms) = usage[i + 1];
                    usage[i + 1] = (degree.max(exponent as usize), term_degree.max(total), terms + 1);
                }
            });
        }
        let given: Vec<usize> = variables.iter().collect();
        let mut brown = given.clone();
        brown.sort_by_key(|&variable| Reverse(usage[variable]));

        // The next variable is the one that brings most constraints nearest to being decided.
        let (mut early, mut rest) = (Vec::new(), brown.clone());
        let mut open: Vec<Variables> =
            polys.iter().map(|&p| self.table.variables(p)).filter(|set| set.len() > 1).collect();
        while !rest.is_empty() {
            cx.tick(4 * rest.len() * open.len())?;
            let weight = |set: &Variables| 1usize << (16 - 2 * set.len().min(8));
            let gain = |variable| open.iter().filter(|set| set.contains(variable)).map(weight).sum::<usize>();
            let best = (0..rest.len()).min_by_key(|&i| Reverse(gain(rest[i]))).unwrap_or(0);
            early.push(rest.remove(best));
            open.iter_mut().for_each(|set| *set = &*set - Variables::single(early[early.len() - 1]));
        }

        let reversed = brown.iter().rev().copied().collect();
        let mut orders = Vec::new();
        for order in [brown, early, given, reversed] {
            if !orders.contains(&order) {
                orders.push(order);
            }
        }
        Ok(orders)
    }

    /// `f` with its free variables moved as placed, and each quantifier's on the next levels, in the given order.
    ///
    /// The variable of an indexed root becomes the highest in its polynomial.
    pub fn arrange(&mut self, f: Ref, placement: &Placement, order: &[usize], cx: &Context) -> Result<Ref> {
        cx.descend()?;
        let leaf = |graph: &mut Graph, f: Ref| match graph[f] {
            Node::Sign(p, sign) => {
                let (moved, unit) = graph.table.intern(placement.apply(&graph.table[p], cx)?, cx)?;
                graph.atom(moved, (sign * unit).into(), cx)
            }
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

    fn arrange_root(&mut self, root: Root, placement: &Placement, cx: &Context) -> Result<Ref> {
        let (moved, level) = (placement.apply(&self.table[root.poly], cx)?, placement.levels[root.level - 1]);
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
