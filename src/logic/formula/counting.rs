//! Counting quantifiers, in terms of ordinary ones over copies of their variables.
//!
//! Copies are linked by order alone, so projecting one away gives the polynomials of another, and no new ones.

use super::Quantity;
use super::graph::{Graph, Node, Ref, Root};
use super::signs::Signs;
use super::variables::Variables;
use crate::control::{Context, Error, ErrorKind, Result};
use crate::poly::{MAX_DEPTH, Poly};

impl Graph {
    /// The tuples of values of `variables`, which are distinct levels, at which `body` holds are of this quantity.
    pub fn counted(&mut self, quantity: Quantity, variables: &[usize], body: Ref, cx: &Context) -> Result<Ref> {
        match quantity {
            Quantity::AtLeast(count) => self.at_least(count, variables, body, cx),
            Quantity::AtMost(count) => Ok(!self.at_least(count.saturating_add(1), variables, body, cx)?),
            Quantity::Exactly(count) => {
                let enough = self.at_least(count, variables, body, cx)?;
                let more = self.at_least(count.saturating_add(1), variables, body, cx)?;
                self.and([enough, !more], cx)
            }
            Quantity::InfinitelyMany => self.infinitely_many(variables, body, cx),
            Quantity::AllButFinitelyMany => Ok(!self.infinitely_many(variables, !body, cx)?),
            Quantity::Connected => match *variables {
                [] => Ok(Ref::TRUE),
                // The empty set is connected too, as it is in QEPCAD.
                [_] => Ok(!self.ascending(&[body, !body, body], variables, cx)?),
                _ => Err(Error::new(ErrorKind::Unsupported, "the quantifier `connected` takes one variable")),
            },
        }
    }

    fn at_least(&mut self, count: usize, variables: &[usize], body: Ref, cx: &Context) -> Result<Ref> {
        if count > self.most_isolated(variables, body, cx)? {
            return self.infinitely_many(variables, body, cx);
        }
        self.spare_levels(count.saturating_mul(variables.len()), variables, body)?;
        self.ascending(&vec![body; count], variables, cx)
    }

    /// A bound on the number of solutions wherever it is finite: on a line, each is a root of an atom.
    fn most_isolated(&self, variables: &[usize], body: Ref, cx: &Context) -> Result<usize> {
        let summary = self.summary(body);
        Ok(match *variables {
            [] => 1,
            [level] if summary.bound.is_empty() && summary.rooted.is_empty() => {
                self.polys(body, cx)?.into_iter().map(|p| self.table[p].degree(level)).sum()
            }
            _ => usize::MAX,
        })
    }

    /// A set is infinite if its shadow on some axis holds an interval.
    fn infinitely_many(&mut self, variables: &[usize], body: Ref, cx: &Context) -> Result<Ref> {
        let first = self.spare_levels(2, variables, body)?;
        let (low, high, mut axes) = (first, first + 1, Vec::new());
        for &level in variables {
            let others = variables.iter().copied().filter(|&other| other != level).collect();
            let shadow = self.exists(others, body, cx)?;
            let summary = self.summary(shadow);
            if summary.bound.is_empty() && summary.rooted.is_empty() {
                axes.push(self.holds_off_the_roots(level, shadow, cx)?);
                continue;
            }
            let missed = [self.precedes(&[low], &[level], cx)?, self.precedes(&[level], &[high], cx)?, !shadow];
            let missed = self.and(missed, cx)?;
            let filled = [self.precedes(&[low], &[high], cx)?, !self.exists(Variables::single(level), missed, cx)?];
            let filled = self.and(filled, cx)?;
            axes.push(self.exists([low, high].into_iter().collect(), filled, cx)?);
        }
        self.or(axes, cx)
    }

    /// A formula in signs holds at some `x_level` that is no isolated root of an atom, and so on an interval.
    fn holds_off_the_roots(&mut self, level: usize, body: Ref, cx: &Context) -> Result<Ref> {
        let mut conditions = vec![body];
        for p in self.polys(body, cx)? {
            if self.table[p].degree(level) > 0 {
                let coefficients = self.table[p].coefficients(level).into_iter();
                let zeros: Result<Vec<Ref>> = coefficients.map(|c| self.constraint(c, Signs::ZERO, cx)).collect();
                let cases = [self.atom(p, Signs::NONZERO, cx)?, self.and(zeros?, cx)?];
                conditions.push(self.or(cases, cx)?);
            }
        }
        let generic = self.and(conditions, cx)?;
        self.exists(Variables::single(level), generic, cx)
    }

    /// There are tuples in rising lexicographic order at which the formulas, alike up to negation, hold in turn.
    fn ascending(&mut self, formulas: &[Ref], variables: &[usize], cx: &Context) -> Result<Ref> {
        let Some(&body) = formulas.first() else { return Ok(Ref::TRUE) };
        let count = formulas.len() * variables.len();
        let first = self.spare_levels(count, variables, body)?;
        let levels: Vec<usize> = (first..first + count).collect();
        let copy = |i: usize| &levels[i * variables.len()..][..variables.len()];
        let mut conditions = Vec::new();
        for (i, &formula) in formulas.iter().enumerate() {
            let moved = variables.iter().zip(copy(i)).try_fold(formula, |f, (&from, &to)| self.moved(f, from, to, cx));
            conditions.push(moved?);
            if i > 0 {
                conditions.push(self.precedes(copy(i - 1), copy(i), cx)?);
            }
        }
        let all = self.and(conditions, cx)?;
        self.exists(levels.iter().copied().collect(), all, cx)
    }

    /// The first of `count` levels above the variables and all those of `body`.
    fn spare_levels(&self, count: usize, variables: &[usize], body: Ref) -> Result<usize> {
        let used = self.free(body) | &self.summary(body).bound;
        let top = used.iter().chain(variables.iter().copied()).max().unwrap_or(0);
        if count > MAX_DEPTH {
            return Err(Error::too_large(format!("a counting quantifier needs more than {MAX_DEPTH} variables")));
        }
        Ok(top + 1)
    }

    /// One tuple of variables is lexicographically less than the other.
    fn precedes(&mut self, lesser: &[usize], greater: &[usize], cx: &Context) -> Result<Ref> {
        lesser.iter().zip(greater).rev().try_fold(Ref::FALSE, |later, (&a, &b)| {
            let gap = &Poly::variable(b) - &Poly::variable(a);
            let tie = [self.constraint(gap.clone(), Signs::ZERO, cx)?, later];
            let cases = [self.constraint(gap, Signs::POSITIVE, cx)?, self.and(tie, cx)?];
            self.or(cases, cx)
        })
    }

    /// `f` with a variable that it lacks, of level `to`, in the place of the free `x_from`.
    pub fn moved(&mut self, f: Ref, from: usize, to: usize, cx: &Context) -> Result<Ref> {
        let image = |level: usize| if level == from { to } else { level };
        let mentions = |graph: &Graph, f: Ref| graph.free(f).contains(from);
        let atom = |graph: &mut Graph, f: Ref| {
            let Some(p) = graph[f].poly().filter(|_| mentions(graph, f)) else { return Ok(f) };
            cx.tick(200 * graph.table[p].term_count())?;
            let renamed = graph.table[p].rename(&Vec::from_iter((1..=graph.table[p].level()).map(image)));
            let (poly, unit) = graph.table.intern(renamed, cx)?;
            match graph[f] {
                Node::Root(root) => graph.root(Root { level: image(root.level), poly, ..root }, cx),
                Node::Sign(_, sign) => graph.atom(poly, (sign * unit).into(), cx),
                _ => Ok(f),
            }
        };
        self.rewrite(f, mentions, atom, cx)
    }
}
