//! The variables that stand for roots and for large subterms, and sign conditions on polynomials in them.
//!
//! Each has a definition that some value always satisfies, and only one value where its term is defined. So it can be
//! bound by either quantifier and at any distance from its atoms, which then share it. A few roots are not kept at
//! all, but squared away.

use std::collections::{BTreeSet, HashMap};

use super::fraction::{Fraction, Value, binomial};
use super::graph::{Graph, Ref};
use super::signs::Signs;
use super::variables::Variables;
use crate::arith::{Integer, Sign};
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::real::RealAlgebraic;

/// Several roots are squared away only if the product of their indices, by which the degree grows, is at most this.
const MOST_CONJUGATES: usize = 8;
/// No polynomial is expanded that could have more terms than about this.
pub(super) const MOST_TERMS: usize = 2_000;

/// What an auxiliary variable stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Meaning {
    /// The non-negative root of this index of the radicand, where the guard holds and there is one.
    Root { guard: Ref, radicand: Poly, index: usize },
    /// A root of a minimal polynomial, by its number.
    Algebraic(Vec<Integer>, usize),
    /// Each value, where its guard holds.
    Cases(Vec<(Ref, Fraction)>),
    /// The greatest of several such, with a positive sign, or the least.
    Extremum(Sign, Vec<Vec<(Ref, Fraction)>>),
}

pub(super) struct Auxiliaries<'a> {
    pub graph: &'a mut Graph,
    pub cx: &'a Context,
    /// The level of the first. A definition has only the variables below the one that it defines.
    first: usize,
    definitions: Vec<(Meaning, Ref)>,
    levels: HashMap<Meaning, usize>,
}

/// A bound on the terms of a power of a polynomial with so many, if it is at most [`MOST_TERMS`].
pub(super) fn power_terms(terms: usize, exponent: usize) -> Option<usize> {
    (1..terms).try_fold(1usize, |count, i| Some(count.checked_mul(exponent + i)? / i).filter(|&n| n <= MOST_TERMS))
}

impl<'a> Auxiliaries<'a> {
    /// They get the levels above `top`.
    pub fn new(graph: &'a mut Graph, top: usize, cx: &'a Context) -> Auxiliaries<'a> {
        Auxiliaries { graph, cx, first: top + 1, definitions: Vec::new(), levels: HashMap::new() }
    }

    /// The variable with this meaning. If it is new, `define` is given its level.
    fn variable(&mut self, meaning: Meaning, define: impl FnOnce(&mut Self, usize) -> Result<Ref>) -> Result<Poly> {
        if let Some(&level) = self.levels.get(&meaning) {
            return Ok(Poly::variable(level));
        }
        let level = self.first + self.definitions.len();
        let definition = define(self, level)?;
        self.levels.insert(meaning.clone(), level);
        self.definitions.push((meaning, definition));
        Ok(Poly::variable(level))
    }

    /// The non-negative root of a polynomial, which has its meaning where `guard` holds and the root exists.
    pub fn root(&mut self, guard: Ref, radicand: Poly, index: usize) -> Result<Poly> {
        let cx = self.cx;
        self.variable(Meaning::Root { guard, radicand: radicand.clone(), index }, |this, level| {
            let equation = this.graph.constraint(binomial(Poly::ONE, level, index, &radicand), Signs::ZERO, cx)?;
            let chosen = this.graph.constraint(Poly::variable(level), !Signs::NEGATIVE, cx)?;
            let cases = [!guard, this.constraint(radicand, Signs::NEGATIVE)?, this.graph.and([equation, chosen], cx)?];
            this.graph.or(cases, cx)
        })
    }

    pub fn algebraic(&mut self, number: &RealAlgebraic) -> Result<Fraction> {
        let cx = self.cx;
        match number.minimal_polynomial() {
            [c, b] => Fraction::new(Poly::Constant(-c), Poly::Constant(b.clone()), cx),
            [c, b, a] => {
                let root = self.root(Ref::TRUE, Poly::Constant(&(b * b) - &(&(a * c) << 2)), 2)?;
                let root = if number.root_number() == 1 { -&root } else { root };
                Fraction::new(&root - &Poly::Constant(b.clone()), Poly::Constant(a << 1), cx)
            }
            minimal => {
                let define = |this: &mut Self, level| {
                    let (lower, upper) = number.isolating_interval();
                    let parts = [
                        this.graph.constraint(Poly::from_integers(level, minimal.iter().cloned()), Signs::ZERO, cx)?,
                        this.graph.constraint(Poly::vanishing_at(level, lower), Signs::POSITIVE, cx)?,
                        this.graph.constraint(Poly::vanishing_at(level, upper), Signs::NEGATIVE, cx)?,
                    ];
                    this.graph.and(parts, cx)
                };
                self.variable(Meaning::Algebraic(minimal.to_vec(), number.root_number()), define).map(Fraction::from)
            }
        }
    }

    /// A variable that has each value where its guard holds. The guards exclude each other.
    pub fn name(&mut self, cases: Vec<(Ref, Fraction)>) -> Result<Poly> {
        let cx = self.cx;
        self.variable(Meaning::Cases(cases.clone()), |this, level| {
            let mut alternatives = vec![!this.graph.or(cases.iter().map(|case| case.0), cx)?];
            for (guard, Fraction { numerator, denominator }) in cases {
                let equation = this.graph.constraint(binomial(denominator, level, 1, &numerator), Signs::ZERO, cx)?;
                alternatives.push(this.graph.and([guard, equation], cx)?);
            }
            this.graph.or(alternatives, cx)
        })
    }

    /// A variable that no operand passes on this side, and that one equals, where all are `defined`.
    pub fn extremum(&mut self, side: Sign, operands: Vec<Vec<(Ref, Fraction)>>, defined: Ref) -> Result<Poly> {
        let cx = self.cx;
        self.variable(Meaning::Extremum(side, operands.clone()), |this, level| {
            let (variable, mut parts, mut met) = (Value::from(Poly::variable(level)), Vec::new(), Vec::new());
            for (guard, value) in operands.into_iter().flatten() {
                let gap = Value::Finite(value).gap(&variable, cx)?;
                let (passes, meets) = (this.has_sign(&gap, side.into())?, this.has_sign(&gap, Signs::ZERO)?);
                parts.push(!this.graph.and([guard, passes], cx)?);
                met.push(this.graph.and([guard, meets], cx)?);
            }
            parts.push(this.graph.or(met, cx)?);
            let definition = this.graph.and(parts, cx)?;
            this.graph.or([!defined, definition], cx)
        })
    }

    /// `f` with its free auxiliary variables defined, and bound by `exists`.
    pub fn bind(&mut self, f: Ref) -> Result<Ref> {
        let (mut parts, mut levels, mut next) = (vec![f], BTreeSet::new(), 0);
        while let Some(&part) = parts.get(next).filter(|_| !self.definitions.is_empty()) {
            next += 1;
            let free = self.graph.free(part);
            self.cx.tick(20 * free.len())?;
            let new = free.iter().filter(|&level| level >= self.first && levels.insert(level));
            parts.extend(new.map(|level| self.definitions[level - self.first].1));
        }
        let body = self.graph.and(parts, self.cx)?;
        self.graph.exists(levels.into_iter().collect(), body, self.cx)
    }

    /// The value has one of the signs. This is right only where the value is defined.
    pub fn has_sign(&mut self, value: &Value, signs: Signs) -> Result<Ref> {
        let Fraction { numerator, denominator } = match value {
            Value::Finite(fraction) => fraction,
            Value::Infinite(sign) => return Ok(signs.contains(*sign).into()),
        };
        let (direct, opposite) = (self.constraint(numerator.clone(), signs)?, signs * Sign::Negative);
        if denominator.level() == 0 || opposite == signs {
            return Ok(direct);
        }
        let cases = [
            [self.constraint(denominator.clone(), Signs::POSITIVE)?, direct],
            [self.constraint(denominator.clone(), Signs::NEGATIVE)?, self.constraint(numerator.clone(), opposite)?],
        ];
        let [above, below] = cases.map(|case| self.graph.and(case, self.cx));
        self.graph.or([above?, below?], self.cx)
    }

    /// `p` has one of the signs. This is right only where its auxiliary variables are defined.
    pub fn constraint(&mut self, p: Poly, signs: Signs) -> Result<Ref> {
        let cx = self.cx;
        let (p, few) = self.reduce(p)?;
        let Some((a, b, norm, index)) = (if few { self.norm(&p)? } else { None }) else {
            return self.graph.constraint(p, signs, cx);
        };
        if index % 2 == 1 {
            return self.constraint(norm, signs);
        }
        if signs.single().is_some_and(|sign| sign != Sign::Zero) || signs == Signs::NONZERO {
            return Ok(!self.constraint_with_root(a, b, norm, !signs)?);
        }
        self.constraint_with_root(a, b, norm, signs)
    }

    /// `a + b*r` is zero, or at least or at most zero, for an `r >= 0`. The sign of `norm` is that of `|a| - |b*r|`.
    fn constraint_with_root(&mut self, a: Poly, b: Poly, norm: Poly, signs: Signs) -> Result<Ref> {
        let (cx, at_least, at_most) = (self.cx, !Signs::NEGATIVE, !Signs::POSITIVE);
        if signs == Signs::ZERO {
            let mut opposed = Vec::new();
            for (own, other) in [(at_least, at_most), (at_most, at_least)] {
                let pair = [self.constraint(a.clone(), own)?, self.constraint(b.clone(), other)?];
                opposed.push(self.graph.and(pair, cx)?);
            }
            let parts = [self.graph.or(opposed, cx)?, self.constraint(norm, Signs::ZERO)?];
            return self.graph.and(parts, cx);
        }
        let (a_fits, b_fits) = (self.constraint(a, signs)?, self.constraint(b, signs)?);
        // Where one summand always fits, it does not matter whether the other outweighs it.
        let a_decides = if b_fits == Ref::TRUE { Ref::TRUE } else { self.constraint(norm.clone(), at_least)? };
        let b_decides = if a_fits == Ref::TRUE { Ref::TRUE } else { self.constraint(norm, at_most)? };
        let cases = [self.graph.and([a_fits, a_decides], cx)?, self.graph.and([b_fits, b_decides], cx)?];
        self.graph.or(cases, cx)
    }

    fn radical(&self, level: usize) -> Option<(&Poly, usize)> {
        match self.definitions.get(level.checked_sub(self.first)?)? {
            (Meaning::Root { radicand, index, .. }, _) => Some((radicand, *index)),
            _ => None,
        }
    }

    /// `p` with each root's power below its index, and whether all its auxiliary variables are roots, and few.
    fn reduce(&self, mut p: Poly) -> Result<(Poly, bool)> {
        let auxiliary = |p: &Poly| Vec::from_iter(Variables::of(p).iter().filter(|&level| level >= self.first));
        let mut pending = BTreeSet::from_iter(if p.level() < self.first { Vec::new() } else { auxiliary(&p) });
        let (mut needed, mut indices) = (BTreeSet::new(), Vec::new());
        while let Some(level) = pending.pop_last() {
            let Some((radicand, index)) = self.radical(level) else { return Ok((p, false)) };
            if power_terms(radicand.term_count(), p.degree(level) / index).is_none() {
                return Ok((p, false));
            }
            if p.degree(level) >= index {
                p = p.prem(&binomial(Poly::ONE, level, index, radicand), self.cx)?;
            }
            pending.extend(auxiliary(radicand));
            if p.degree(level) > 0 || needed.contains(&level) {
                needed.extend(auxiliary(radicand));
                indices.push(index);
            }
            if indices.len() > 1 && indices.iter().fold(1, |n: usize, &i| n.saturating_mul(i)) > MOST_CONJUGATES {
                return Ok((p, false));
            }
        }
        Ok((p, true))
    }

    /// If `p` is `a + b*r^k` in its highest variable, a root of index `n`: `a`, `b`, `a^n - (-b*r^k)^n` and `n`.
    fn norm(&self, p: &Poly) -> Result<Option<(Poly, Poly, Poly, usize)>> {
        let Some((radicand, index)) = self.radical(p.level()) else { return Ok(None) };
        let (cx, a, b, k) = (self.cx, &p.coeffs()[0], p.init(), p.mdeg());
        let terms = |p: &Poly, exponent| power_terms(p.term_count(), exponent).unwrap_or(MOST_TERMS + 1);
        let size = terms(a, index) + terms(b, index) * terms(radicand, k);
        if size > MOST_TERMS || !p.coeffs()[1..k].iter().all(Poly::is_zero) {
            return Ok(None);
        }
        let norm = &a.pow(index, cx)? - &(-b).pow(index, cx)?.mul(&radicand.pow(k, cx)?, cx)?;
        Ok(Some((a.clone(), b.clone(), norm, index)))
    }
}
