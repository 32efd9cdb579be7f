//! What the extreme values of a polynomial say about its signs: at the corners of a box, and at its critical points.

use rustc_hash::FxHashMap;

use super::known::is_bound;
use super::point::{assemble, derivative};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Signs, Variables};
use crate::poly::Power;

/// With up to this many variables all corners are tried, and with more only the lowest and the highest.
const MAX_MIXED_CORNERS: usize = 3;

/// The total degree of a monomial in the variables.
fn degree_in(powers: &[Power], variables: &Variables) -> u64 {
    powers.iter().filter(|power| variables.contains(power.0)).map(|power| u64::from(power.1)).sum()
}

impl Graph {
    /// Where `f` holds near a corner of the box that bounds the variables, and `f` where it does not. Equations seldom
    /// hold there, so with one it gives nothing.
    pub fn corners(&mut self, f: Ref, variables: &Variables, cx: &Context) -> Result<Option<[Ref; 2]>> {
        if !self.summary(f).is_in_signs() || !self.equations(f).is_empty() {
            return Ok(None);
        }
        let levels: Vec<usize> = (variables & self.free(f)).iter().collect();
        let mut bounds = FxHashMap::default();
        for (p, signs) in self.conjuncts(f).into_iter().filter_map(|f| self.literal(f)) {
            let side = (!signs & Signs::NONZERO).single().filter(|_| is_bound(&self.table[p]));
            bounds.extend(side.map(|side| ((self.table[p].level(), side), p)));
        }
        let (mixed, mut corners) = (levels.len() <= MAX_MIXED_CORNERS, Vec::new());
        for choice in 0..if mixed { 1 << levels.len() } else { 2 } {
            let mut corner = f;
            for (i, &level) in levels.iter().enumerate() {
                let digit = if mixed { choice >> i & 1 } else { choice };
                let side = if digit == 1 { Sign::Positive } else { Sign::Negative };
                corner = match bounds.get(&(level, side)) {
                    Some(&p) => self.at_root(corner, level, p, Some(-side), cx)?,
                    None => self.at_infinity(corner, level, side, cx)?,
                };
                corner = self.simplify(corner, cx)?;
            }
            corners.push(corner);
        }
        let found = self.or(corners, cx)?;
        let rest = self.and([f, !found], cx)?;
        Ok(Some([found, self.simplify(rest, cx)?]))
    }

    /// `exists variables. f` without the quantifier, if intervals show that its [corners](Graph::corners) are enough.
    pub(super) fn at_corners(&mut self, f: Ref, variables: &Variables, cx: &Context) -> Result<Option<Ref>> {
        let Some([found, rest]) = self.corners(f, variables, cx)? else { return Ok(None) };
        Ok((rest == Ref::FALSE || self.is_refuted_by_intervals(rest, cx)?).then_some(found))
    }

    /// On a convex set a polynomial has a zero if it takes both weak signs. This is `f` with one of them in the place
    /// of its equation, if the corners settle the other.
    pub(super) fn by_intermediate_values(
        &mut self,
        f: Ref,
        variables: &Variables,
        cx: &Context,
    ) -> Result<Option<Ref>> {
        let [(equation, p)] = self.equations(f)[..] else { return Ok(None) };
        let mut walls = self.conjuncts(f);
        walls.retain(|&wall| wall != equation);
        let is_convex = |(q, signs)| signs != Signs::NONZERO && self.degree_in(q, variables) <= 1;
        if !walls.iter().all(|&wall| self.literal(wall).is_some_and(is_convex)) {
            return Ok(None);
        }
        let walls = self.and(walls, cx)?;
        let [above, below] = [Signs::NEGATIVE, Signs::POSITIVE].map(|excluded| {
            let weak = self.atom(p, !excluded, cx)?;
            self.and([walls, weak], cx)
        });
        let (above, below) = (above?, below?);
        for (one, other) in [(above, below), (below, above)] {
            if let Some(found) = self.at_corners(one, variables, cx)? {
                let rest = self.and([found, other], cx)?;
                return self.simplify(rest, cx).map(Some);
            }
        }
        Ok(None)
    }

    /// A polynomial that grows in all directions has a minimum. If `f` says that it is small, this adds that its
    /// gradient vanishes.
    pub(super) fn at_minimum(&mut self, f: Ref, variables: &Variables, cx: &Context) -> Result<Option<Ref>> {
        let Some((p, signs)) = self.literal(f) else { return Ok(None) };
        let Some(far) = (!signs & Signs::NONZERO).single() else { return Ok(None) };
        let (own, degree) = (variables & self.free(f), self.degree_in(p, variables));
        // The highest terms must be even, of one sign and without parameters, and hold a power of each variable.
        let (mut is_definite, mut pure_powers) = (true, 0);
        cx.tick(4 * self.table[p].bytes())?;
        self.table[p].for_each_sparse_term(|powers, c| {
            if degree_in(powers, &own) == degree {
                is_definite &= c.sign() == far && powers.iter().all(|power| own.contains(power.0) && power.1 % 2 == 0);
                pure_powers += usize::from(powers.len() == 1);
            }
        });
        if !is_definite || pure_powers < own.len() || own.len() < 2 {
            return Ok(None);
        }
        let partial = |level| {
            cx.tick(4 * self.table[p].bytes())?;
            assemble(level, &derivative(&self.table[p].coefficients(level)), cx)
        };
        let gradient = own.iter().map(partial).collect::<Result<_>>()?;
        let critical = [f, self.all_vanish(gradient, cx)?];
        let critical = self.and(critical, cx)?;
        self.simplify(critical, cx).map(Some)
    }

    fn degree_in(&self, p: Id, variables: &Variables) -> u64 {
        let mut degree = 0;
        self.table[p].for_each_sparse_term(|powers, _| degree = degree_in(powers, variables).max(degree));
        degree
    }
}
