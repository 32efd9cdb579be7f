//! Removing many existential variables at once from long sums, which would be copied for each one otherwise.

use rustc_hash::FxHashMap;

use super::known::{Known, is_bound};
use super::range::Range;
use crate::arith::Integer;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Node, Ref, Signs, Variables};
use crate::poly::{Poly, Power};

/// A definition is substituted if that adds at most this many terms to the formula.
const MAX_ADDED_TERMS: usize = 4;
/// A longer bound is not merged with others.
const MAX_BOUND_BITS: usize = 128;

/// For some variables, a numerator and a positive denominator.
type Definitions = FxHashMap<usize, (Poly, Integer)>;

impl Graph {
    /// For each of the variables, the number of polynomials of `f` that have it, and its highest degree in them.
    fn usage(&self, f: Ref, variables: &Variables, cx: &Context) -> Result<FxHashMap<usize, (usize, usize)>> {
        let mut usage: FxHashMap<usize, (usize, usize)> = FxHashMap::default();
        for p in self.polys(f, cx)? {
            cx.tick(200 + 50 * self.table.size(p))?;
            for (level, degree) in self.table[p].variables().into_iter().filter(|own| variables.contains(own.0)) {
                let own = usage.entry(level).or_default();
                *own = (own.0 + 1, own.1.max(degree));
            }
        }
        Ok(usage)
    }

    /// Replaces the polynomial of each constraint that has one of the variables, which no quantifier in `f` binds.
    fn replace_polys(
        &mut self,
        f: Ref,
        variables: &Variables,
        replace: impl Fn(&Graph, Id) -> Result<Poly>,
        cx: &Context,
    ) -> Result<Ref> {
        let mentions = |graph: &Graph, f: Ref| variables.meets(&graph.summary(f).free);
        let atom = |graph: &mut Graph, f: Ref| match graph[f] {
            Node::Sign(p, sign) if mentions(graph, f) => graph.constraint(replace(graph, p)?, sign.into(), cx),
            _ => Ok(f),
        };
        self.rewrite(f, mentions, atom, cx)
    }

    /// Solves linear equations for some of the variables, none of which is in another's value, and substitutes them.
    pub(super) fn substitute_definitions(&mut self, f: Ref, variables: &Variables, cx: &Context) -> Result<Ref> {
        let (usage, mut definitions, mut used) =
            (self.usage(f, variables, cx)?, Definitions::default(), Variables::NONE);
        for (_, p) in self.equations(f) {
            let ((terms, degree), own) = (self.table.shape(p), self.table.variables(p));
            cx.tick(200 * terms)?;
            if degree > 1 || own.iter().any(|level| definitions.contains_key(&level)) {
                continue;
            }
            let is_cheap = |level: &usize| {
                let (polys, degree) = usage[level];
                let added = polys.saturating_sub(2).saturating_mul(own.len().saturating_sub(2));
                added <= MAX_ADDED_TERMS && (degree == 1 || own.len() <= 2)
            };
            let candidates = ((&own & variables) - &used).iter().filter(is_cheap);
            let Some(level) = candidates.min_by_key(|level| usage[level]) else { continue };
            let coeffs = self.table[p].coefficients(level);
            let initial = coeffs[1].leading_integer();
            definitions
                .insert(level, (if initial.is_negative() { coeffs[0].clone() } else { -&coeffs[0] }, initial.abs()));
            used = used | own;
        }
        let defined = definitions.keys().copied().collect();
        self.replace_polys(f, &defined, |graph, p| substituted(&graph.table[p], &definitions, cx), cx)
    }

    /// Where several of the variables have bounds, and occur otherwise only as summands of one polynomial, one of them
    /// takes the place of their sum, and gets its range.
    pub(super) fn merge_summands(&mut self, f: Ref, variables: &Variables, cx: &Context) -> Result<Ref> {
        let bounded = |graph: &Graph, f: Ref| {
            let (p, signs) = graph.literal(f)?;
            let p = &graph.table[p];
            (is_bound(p) && signs != Signs::NONZERO && p.height() <= MAX_BOUND_BITS).then(|| p.level())
        };
        let (bounds, others): (Vec<Ref>, Vec<Ref>) =
            self.conjuncts(f).into_iter().partition(|&f| bounded(self, f).is_some());
        let (all_bounds, others) = (self.and(bounds.iter().copied(), cx)?, self.and(others, cx)?);
        if all_bounds == Ref::FALSE {
            return Ok(all_bounds);
        }
        let (known, usage) = (Known::of(self, all_bounds, cx)?, self.usage(others, variables, cx)?);
        let (mut merged, mut images, mut conjuncts) = (Variables::NONE, FxHashMap::default(), Vec::new());
        for p in self.polys(others, cx)? {
            cx.tick(self.table.shape(p).0.saturating_mul(300))?;
            let (mut terms, mut counts) = (terms_of(&self.table[p]), FxHashMap::<usize, usize>::default());
            terms.iter().flat_map(|term| &term.0).for_each(|power| *counts.entry(power.0).or_default() += 1);
            let (mut sum, mut levels) = (Range::zero(), Vec::new());
            terms.retain(|(powers, c)| {
                let [(level, exponent)] = powers[..] else { return true };
                let is_private = counts[&level] == 1 && usage.get(&level).is_some_and(|own| own.0 == 1);
                let longer = is_private.then(|| sum.plus_exactly(c, &known.bounds.get(level), exponent as usize));
                longer.flatten().map(|longer| (sum = longer, levels.push(level))).is_none()
            });
            let [first, _, ..] = levels[..] else { continue };
            terms.push((vec![(first, 1)], Integer::ONE));
            images.insert(p, Poly::from_sparse_terms(terms)?);
            merged = merged | Variables::from_iter(levels);
            for (bound, signs) in sum.constraints(first) {
                conjuncts.push(self.constraint(bound, signs, cx)?);
            }
        }
        conjuncts.extend(bounds.into_iter().filter(|&f| bounded(self, f).is_some_and(|level| !merged.contains(level))));
        conjuncts.push(self.replace_polys(others, &merged, |_, p| Ok(images[&p].clone()), cx)?);
        self.and(conjuncts, cx)
    }
}

fn terms_of(p: &Poly) -> Vec<(Vec<Power>, Integer)> {
    let mut terms = Vec::new();
    p.for_each_sparse_term(|powers, c| terms.push((powers.to_vec(), c.clone())));
    terms
}

/// A positive multiple of `p` with the definitions put in.
fn substituted(p: &Poly, definitions: &Definitions, cx: &Context) -> Result<Poly> {
    let (mut parts, mut common, mut held) = (Vec::new(), Integer::ONE, cx.hold(0)?);
    let mut bytes = 0;
    for (mut powers, c) in terms_of(p) {
        let (mut value, mut denominator) = (Poly::Constant(c), Poly::ONE);
        for (level, exponent) in powers.extract_if(.., |power| definitions.contains_key(&power.0)) {
            let (own, scale) = &definitions[&level];
            value.mul_assign(&own.pow(exponent as usize, cx)?, cx)?;
            denominator.mul_assign(&Poly::Constant(scale.clone()).pow(exponent as usize, cx)?, cx)?;
        }
        let denominator = denominator.leading_integer().clone();
        common = &common * &denominator.div_floor(&denominator.metered_gcd(&common, cx)?);
        bytes += 4 * value.bytes() + 100;
        held.resize(bytes)?;
        cx.tick(500 + 4 * value.bytes())?;
        parts.push((powers, value, denominator));
    }
    let mut terms = Vec::new();
    for (powers, mut value, denominator) in parts {
        value.mul_assign(&Poly::Constant(common.div_floor(&denominator)), cx)?;
        bytes += value.bytes();
        held.resize(bytes)?;
        value.for_each_sparse_term(|own, c| terms.push(([own, &powers].concat(), c.clone())));
    }
    Poly::from_sparse_terms(terms)
}
