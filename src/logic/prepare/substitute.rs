//! Removing an existential variable by substitution: a linear equation, Loos and Weispfenning's test points, or a
//! power of the variable.

use std::collections::BTreeSet;

use num_integer::Integer as _;

use super::known::Known;
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Node, Ref, Signs, Variables};
use crate::poly::{MAX_DEPTH, Poly};

/// No substitution is made that could give a polynomial of more terms than about this.
const MAX_TERMS: usize = 20_000;

/// A way to rewrite `exists x. f` as `exists x. f_1 or f_2 or ...`, with simpler cases.
pub(crate) struct Step {
    pub level: usize,
    /// The number of cases that are not plainly false.
    pub branches: usize,
    growth: usize,
    method: Method,
}

enum Method {
    /// A conjunct that is an equation, linear in the variable.
    Solve(Ref, Id),
    /// Infinity on one side, and the roots of linear polynomials, each marked if it is to be passed by a little.
    Test(Sign, BTreeSet<(Id, bool)>),
    /// Only powers of this power occur, so it takes the variable's place.
    Deflate(usize),
}

impl Step {
    /// Whether the variable means something else in the cases.
    pub fn changes_variable(&self) -> bool {
        matches!(self.method, Method::Deflate(_))
    }

    /// Whether it solves an equation.
    pub fn solves(&self) -> bool {
        matches!(self.method, Method::Solve(..))
    }
}

impl Graph {
    /// The most promising step on one of the variables of the simplified `f`: the fewest cases, then the smallest.
    pub fn best_step(&mut self, f: Ref, variables: Variables, cx: &Context) -> Result<Option<Step>> {
        let known = Known::of(self, f, cx)?;
        let conjuncts = self.conjuncts(f);
        let parts = self.parts(f, |_| true, cx)?;
        let summary = self.summary(f).clone();
        let nested: Variables =
            parts.iter().filter(|&&f| matches!(self[f], Node::Exists(..))).map(|&f| self.free(f)).collect();
        let mut steps = Vec::new();
        for level in ((variables & &summary.free) - &summary.rooted).iter() {
            cx.tick(10 * parts.len())?;
            let mentions = |f: &&Ref| self.free(**f).contains(level);
            // Under a quantifier that binds it again, the same name is another variable.
            let scope =
                if summary.bound.contains(level) { &self.parts(f, |part| mentions(&&part), cx)? } else { &parts };
            let atoms: Vec<_> = scope.iter().filter(mentions).filter_map(|&f| self.literal(f)).collect();
            let required: Vec<_> = conjuncts.iter().filter(mentions).copied().collect();
            for &equation in &required {
                let Some((p, Signs::ZERO)) = self.literal(equation) else { continue };
                if self.table[p].degree(level) == 1 && !self.table.variables(p).meets(&summary.bound) {
                    let mut branches = 2;
                    for c in self.table[p].coefficients(level).into_iter().rev() {
                        if branches == 2 && !known.possible_product(&mut self.table, c, cx)?.contains(Sign::Zero) {
                            branches = 1;
                        }
                    }
                    let growth = self.growth(level, p, &atoms, cx)?;
                    steps.push(Step { level, branches, growth, method: Method::Solve(equation, p) });
                }
            }
            if !nested.contains(level) {
                for side in Signs::NONZERO.iter() {
                    steps.extend(self.test_points(level, side, &atoms, &required, &known, cx)?);
                }
            }
            // A witness spends a coordinate on the power, and has only so many.
            if summary.width() < MAX_DEPTH / 4 {
                steps.extend(self.deflation(level, &atoms, &known, cx)?);
            }
        }
        steps.retain(|step| step.growth <= MAX_TERMS);
        Ok(steps.into_iter().min_by_key(|step| (step.branches, step.changes_variable(), step.growth)))
    }

    /// A rough count of the terms that substituting the root of `p` adds.
    fn growth(&self, level: usize, p: Id, atoms: &[(Id, Signs)], cx: &Context) -> Result<usize> {
        let (own, mut growth) = (&self.table[p], 0usize);
        let width = own.term_count() - 1 + own.total_degree() - 1;
        for q in atoms.iter().filter(|(q, _)| *q != p).map(|&(q, _)| &self.table[q]) {
            cx.tick(q.bytes())?;
            let monomials = (1..=q.degree(level)).fold(1usize, |n, d| n.saturating_mul(width.max(1) - 1 + d) / d);
            growth = growth.saturating_add(q.term_count().saturating_mul(monomials - 1));
        }
        Ok(growth)
    }

    /// If there is a solution, there is one at infinity or at an end on this side of an interval where an atom holds.
    fn test_points(
        &mut self,
        level: usize,
        side: Sign,
        atoms: &[(Id, Signs)],
        required: &[Ref],
        known: &Known,
        cx: &Context,
    ) -> Result<Option<Step>> {
        let linear = |p: Id| self.table[p].degree(level) == 1;
        if atoms.iter().any(|&(p, signs)| signs != Signs::NONZERO && !linear(p)) {
            return Ok(None);
        }
        let all_linear = atoms.iter().all(|&(p, _)| linear(p));
        let required: BTreeSet<_> = required.iter().filter_map(|&f| self.literal(f)).collect();
        let (mut points, mut bounded) = (BTreeSet::new(), false);
        for &(p, signs) in atoms.iter().filter(|(_, signs)| *signs != Signs::NONZERO) {
            let initial = self.table[p].coefficients(level).swap_remove(1);
            let beyond = known.possible_product(&mut self.table, initial, cx)? * side;
            if (beyond & Signs::NONZERO).meets(!signs) {
                points.insert((p, !signs.contains(Sign::Zero)));
                bounded |= !beyond.meets(signs | Signs::ZERO) && required.contains(&(p, signs));
            }
        }
        if !points.is_empty() {
            if !all_linear {
                return Ok(None);
            }
            points.extend(atoms.iter().filter(|(_, signs)| *signs == Signs::NONZERO).map(|&(p, _)| (p, true)));
        }
        let mut growth = 0usize;
        for &(p, _) in &points {
            growth = growth.saturating_add(self.growth(level, p, atoms, cx)?).saturating_add(1);
        }
        let branches = points.len() + usize::from(!bounded);
        Ok(Some(Step { level, branches, growth, method: Method::Test(side, points) }))
    }

    fn deflation(&self, level: usize, atoms: &[(Id, Signs)], known: &Known, cx: &Context) -> Result<Option<Step>> {
        let (variable, mut power, mut signed) = (Poly::variable(level), 0usize, false);
        for &(p, signs) in atoms {
            cx.tick(self.table[p].bytes())?;
            if self.table[p] == variable {
                signed |= signs != signs * Sign::Negative;
            } else {
                self.table[p].for_each_sparse_term(|powers, _| {
                    powers.iter().filter(|own| own.0 == level).for_each(|own| power = power.gcd(&(own.1 as usize)));
                });
            }
        }
        let sound = power % 2 == 1 || !signed || !known.bounds.get(level).signs().contains(Sign::Negative);
        Ok((power > 1 && sound).then_some(Step { level, branches: 1, growth: 0, method: Method::Deflate(power) }))
    }

    /// The simplified cases of a step on `f`, without those that are false.
    pub fn cases(&mut self, f: Ref, step: &Step, cx: &Context) -> Result<Vec<Ref>> {
        let level = step.level;
        let mut cases = Vec::new();
        match &step.method {
            &Method::Solve(equation, p) => {
                cases.push(self.at_root(f, level, p, None, cx)?);
                let mut degenerate: Vec<Ref> = self.conjuncts(f).into_iter().filter(|&f| f != equation).collect();
                for c in self.table[p].coefficients(level).into_iter().filter(|_| step.branches > 1) {
                    degenerate.push(self.constraint(c, Signs::ZERO, cx)?);
                }
                if step.branches > 1 {
                    cases.push(self.and(degenerate, cx)?);
                }
            }
            Method::Test(side, points) => {
                cases.push(self.at_infinity(f, level, *side, cx)?);
                for &(p, passed) in points {
                    cases.push(self.at_root(f, level, p, passed.then_some(-*side), cx)?);
                }
            }
            &Method::Deflate(power) => cases.push(self.deflate(f, level, power, cx)?),
        }
        let mut cases = cases.into_iter().map(|case| self.simplify(case, cx)).collect::<Result<Vec<_>>>()?;
        cases.retain(|&case| case != Ref::FALSE);
        Ok(cases)
    }

    /// Replaces each atom with `x_level`, given its coefficients in that variable and its sign.
    fn replace_atoms(
        &mut self,
        f: Ref,
        level: usize,
        mut replace: impl FnMut(&mut Graph, Vec<Poly>, Signs) -> Result<Ref>,
        cx: &Context,
    ) -> Result<Ref> {
        let mentions = |graph: &Graph, f: Ref| graph.free(f).contains(level);
        let atom = |graph: &mut Graph, f: Ref| match graph.literal(f) {
            Some((p, signs)) if mentions(graph, f) => replace(graph, graph.table[p].coefficients(level), signs),
            _ => Ok(f),
        };
        self.rewrite(f, mentions, atom, cx)
    }

    /// `f` at the root of the linear `p`, which must exist, or infinitely near it in the direction given.
    pub fn at_root(&mut self, f: Ref, level: usize, p: Id, passed: Option<Sign>, cx: &Context) -> Result<Ref> {
        let root = self.table[p].coefficients(level);
        let (numerator, denominator) = (-&root[0], &root[1]);
        let divisor = self.table.factor(denominator.clone(), cx)?;
        let atom = |graph: &mut Graph, coeffs: Vec<Poly>, signs: Signs| {
            let (mut value, mut scale) = (coeffs[coeffs.len() - 1].clone(), Poly::ONE);
            for c in coeffs.iter().rev().skip(1) {
                scale = scale.mul(denominator, cx)?;
                value = value.mul(&numerator, cx)?;
                value.add_mul(c, &scale, cx)?;
            }
            let mut value = graph.table.factor(value, cx)?;
            // The denominator is not zero, so only its odd powers matter.
            let odd_degree = coeffs.len().is_multiple_of(2);
            value.unit = if odd_degree { value.unit * divisor.unit } else { value.unit };
            for &(factor, odd) in &divisor.factors {
                let present = value.factors.extract_if(.., |(own, _)| *own == factor).any(|(_, odd)| odd);
                if present != (odd && odd_degree) && signs != Signs::ZERO {
                    value.factors.push((factor, true));
                }
            }
            let at = graph.product(&value, signs, cx)?;
            let Some(direction) = passed else { return Ok(at) };
            let tie =
                [graph.product(&value, Signs::ZERO, cx)?, graph.constraint(coeffs[1].clone(), signs * direction, cx)?];
            let tie = graph.and(tie, cx)?;
            if signs == Signs::ZERO { Ok(tie) } else { graph.or([at, tie], cx) }
        };
        let parts = [self.replace_atoms(f, level, atom, cx)?, self.product(&divisor, Signs::NONZERO, cx)?];
        self.and(parts, cx)
    }

    /// `f` for all large enough values of `x_level` with the sign `side`.
    fn at_infinity(&mut self, f: Ref, level: usize, side: Sign, cx: &Context) -> Result<Ref> {
        let atom = |graph: &mut Graph, coeffs: Vec<Poly>, signs: Signs| {
            let mut lower = Ref::from(signs == Signs::ZERO);
            for (exponent, c) in coeffs.into_iter().enumerate() {
                let c = graph.table.factor(c, cx)?;
                let tie = [graph.product(&c, Signs::ZERO, cx)?, lower];
                let leads = (signs & Signs::NONZERO) * if exponent % 2 == 1 { side } else { Sign::Positive };
                let cases = [graph.product(&c, leads, cx)?, graph.and(tie, cx)?];
                lower = graph.or(cases, cx)?;
            }
            Ok(lower)
        };
        self.replace_atoms(f, level, atom, cx)
    }

    /// `f` with `x_level` in the place of its `power`. The variable alone keeps its sign.
    fn deflate(&mut self, f: Ref, level: usize, power: usize, cx: &Context) -> Result<Ref> {
        let variable = Poly::variable(level);
        let atom = |graph: &mut Graph, coeffs: Vec<Poly>, signs: Signs| {
            let mut value = Poly::ZERO;
            for c in coeffs.iter().rev().step_by(if coeffs.len() == 2 { 1 } else { power }) {
                value = &value.mul(&variable, cx)? + c;
            }
            graph.constraint(value, signs, cx)
        };
        let signs = if power.is_multiple_of(2) { !Signs::NEGATIVE } else { Signs::ANY };
        let parts = [self.replace_atoms(f, level, atom, cx)?, self.constraint(variable.clone(), signs, cx)?];
        self.and(parts, cx)
    }
}
