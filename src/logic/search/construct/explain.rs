//! Why some constraints leave their last variable no value: a condition on the others that holds now.
//!
//! Where they are linear in it, the variable is eliminated outright. In general the condition is a single cell.

use super::constraints::{Claim, Constraints, allowed};
use crate::arith::Sign;
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Root, Signs, Variables};
use crate::logic::search::clauses::{Clauses, Lit};
use crate::logic::search::covering::End;
use crate::logic::search::walk::Search;
use crate::poly::Poly;

/// A polynomial by its coefficients in the variable, without leading ones that vanish now, and the signs it must have.
struct Trimmed {
    coeffs: Vec<Poly>,
    /// The sign of the last coefficient.
    initial: Sign,
    signs: Signs,
}

pub(super) struct Explanation<'a> {
    pub constraints: &'a mut Constraints,
    pub clauses: &'a mut Clauses,
    /// It remembers factors and subresultants.
    pub graph: &'a mut Graph,
    /// Literals that are false.
    pub clause: Vec<Lit>,
    pub cx: &'a Context,
}

impl Explanation<'_> {
    /// A valid clause that is false, from literals that hold and whose feasible sets for the variable do not meet.
    pub fn of(mut self, core: &[Lit], variable: usize) -> Result<Vec<Lit>> {
        if !self.eliminate(core, variable)? {
            self.cell(core, variable)?;
        }
        self.clause.extend(core.iter().map(|&lit| !lit));
        debug_assert!(self.clause.iter().all(|&lit| self.clauses.trail.value(lit) == Some(false)));
        Ok(self.clause)
    }

    /// False, with nothing done, if the degrees are too high.
    fn eliminate(&mut self, core: &[Lit], variable: usize) -> Result<bool> {
        let (mut members, mut vanishing) = (Vec::new(), Vec::new());
        for &lit in core {
            let Some((number, Claim::Sign(sign))) = self.constraints.meaning(lit.var()) else { return Ok(false) };
            let poly = &self.constraints.all[number].poly;
            self.cx.tick(4 * poly.bytes())?;
            let mut coeffs = poly.coefficients(variable);
            let initial = loop {
                match self.constraints.values.sign(&coeffs[coeffs.len() - 1], self.cx)? {
                    Sign::Zero if coeffs.len() > 1 => vanishing.extend(coeffs.pop()),
                    sign => break sign,
                }
            };
            members.push(Trimmed { coeffs, initial, signs: allowed(sign, lit) });
        }
        let is_equation = |member: &Trimmed| member.coeffs.len() == 2 && member.signs == Signs::ZERO;
        let is_bound = |member: &Trimmed| member.coeffs.len() == 2 && member.signs != Signs::NONZERO;
        match &members[..] {
            [only] if only.coeffs.len() == 1 => self.note(only.coeffs[0].clone(), !only.signs)?,
            [equation, other] | [other, equation] if is_equation(equation) => self.substitute(equation, other)?,
            [a, b] if is_bound(a) && is_bound(b) => self.resolve(a, b)?,
            _ if members.iter().all(|member| member.coeffs.len() == 2) => self.keep_order(&members)?,
            _ => return Ok(false),
        }
        vanishing.into_iter().try_for_each(|c| self.note(c, Signs::ZERO)).map(|()| true)
    }

    /// The other constraint fails at the root of the equation.
    fn substitute(&mut self, equation: &Trimmed, other: &Trimmed) -> Result<()> {
        let signed = other.coeffs.len().is_multiple_of(2) && other.signs != other.signs * Sign::Negative;
        self.note(equation.coeffs[1].clone(), if signed { equation.initial.into() } else { Signs::NONZERO })?;
        let value = self.at_root(equation, other)?;
        self.note(value, !other.signs * if signed { equation.initial } else { Sign::Positive })
    }

    /// Fourier and Motzkin's sum of a lower and an upper bound. Only a strict bound needs a multiplier that is not zero.
    fn resolve(&mut self, a: &Trimmed, b: &Trimmed) -> Result<()> {
        let is_strict = |bound: &Trimmed| !bound.signs.contains(Sign::Zero);
        let (a, b) = if is_strict(b) { (b, a) } else { (a, b) };
        let weakness = if is_strict(a) { Signs::NONE } else { Signs::ZERO };
        self.note(a.coeffs[1].clone(), Signs::from(a.initial) | Signs::ZERO)?;
        self.note(b.coeffs[1].clone(), Signs::from(b.initial) | weakness)?;
        let sum = self.at_root(a, b)?;
        self.note(sum, !((b.signs & Signs::NONZERO) | weakness) * a.initial)
    }

    /// The roots of linear polynomials stay in their order.
    fn keep_order(&mut self, members: &[Trimmed]) -> Result<()> {
        for (i, member) in members.iter().enumerate() {
            self.note(member.coeffs[1].clone(), member.initial.into())?;
            for other in &members[..i] {
                let gap = self.at_root(member, other)?;
                self.note_sign(gap)?;
            }
        }
        Ok(())
    }

    /// `other` at the root of `linear`, times the initial of that to the power of the degree of `other`.
    fn at_root(&self, linear: &Trimmed, other: &Trimmed) -> Result<Poly> {
        let (numerator, mut scale) = (-&linear.coeffs[0], Poly::ONE);
        let mut value = other.coeffs[other.coeffs.len() - 1].clone();
        for c in other.coeffs.iter().rev().skip(1) {
            scale = scale.mul(&linear.coeffs[1], self.cx)?;
            value = value.mul(&numerator, self.cx)?;
            value.add_mul(c, &scale, self.cx)?;
        }
        Ok(value)
    }

    /// The cell around the values, in the order in which they were given, above which the constraints stay in conflict.
    fn cell(&mut self, core: &[Lit], variable: usize) -> Result<()> {
        let (cx, constraints) = (self.cx, &*self.constraints);
        let members: Vec<_> = core.iter().filter_map(|&lit| Some((lit, constraints.meaning(lit.var())?))).collect();
        let occurring: Variables =
            members.iter().flat_map(|(_, (i, _))| &constraints.all[*i].variables).copied().collect();
        let time = |variable: &usize| constraints.values.level(*variable).unwrap_or(usize::MAX);
        let mut order: Vec<usize> = occurring.iter().filter(|&own| own != variable).collect();
        order.sort_by_key(time);
        let (sample, mut atoms) = (constraints.values.sample(&order, cx)?, Vec::new());
        for (lit, (number, claim)) in members {
            let moved =
                constraints.all[number].poly.rename_with(|own| order.partition_point(|v| time(v) < time(&own)) + 1);
            let (poly, unit) = self.graph.table.intern(moved, cx)?;
            let atom = match claim {
                Claim::Sign(sign) => self.graph.atom(poly, (sign * unit).into(), cx)?,
                Claim::Root { index, sign, .. } => {
                    self.graph.root(Root { level: order.len() + 1, signs: sign.into(), poly, index }, cx)?
                }
            };
            atoms.push(atom.negated_if(!lit.is_positive()));
        }
        let conflict = self.graph.and(atoms, cx)?;
        let mut search = Search::around(self.graph, &sample, cx)?;
        let reason = search.refute(conflict)?.ok_or_else(|| Error::internal("a conflict has a solution"))?;
        search.cell(reason.polys)?.into_iter().try_for_each(|(end, sign)| self.note_end(&end, sign, &order))
    }

    /// Up to degree 2, the signs of a polynomial and its derivative tell the same as a root, in any variable order.
    fn note_end(&mut self, end: &End, sign: Sign, order: &[usize]) -> Result<()> {
        let (local, restore) = (self.graph.table.shared(end.poly), |p: &Poly| p.rename_with(|level| order[level - 1]));
        if local.mdeg() > 2 {
            let claim = Claim::Root { variable: order[local.level() - 1], index: end.index, sign };
            return self.note_claim(restore(&local), claim, true);
        }
        let own = self.note_sign(restore(&local))?;
        if local.mdeg() == 2 && own * self.constraints.values.sign(&restore(local.init()), self.cx)? != Sign::Negative {
            self.note_sign(restore(&local.der()))?;
        }
        Ok(())
    }

    fn note_sign(&mut self, p: Poly) -> Result<Sign> {
        let sign = self.constraints.values.sign(&p, self.cx)?;
        self.note(p, sign.into()).map(|()| sign)
    }

    /// Adds conditions on the factors of `p` from which it follows that it has one of the signs, as it has now.
    fn note(&mut self, p: Poly, signs: Signs) -> Result<()> {
        let product = self.graph.table.factor(p, self.cx)?;
        let mut factors = Vec::new();
        for &(factor, odd) in &product.factors {
            let factor = self.graph.table[factor].clone();
            factors.push((self.constraints.values.sign(&factor, self.cx)?, factor, odd));
        }
        if let [(_, _, true)] = factors[..] {
            return self.note_signs(factors.swap_remove(0).1, signs * product.unit);
        }
        if let Some(zero) = factors.iter().position(|factor| factor.0 == Sign::Zero) {
            return self.note_signs(factors.swap_remove(zero).1, Signs::ZERO);
        }
        for (sign, factor, odd) in factors {
            let nonzero = if odd && signs != Signs::NONZERO { sign.into() } else { Signs::NONZERO };
            self.note_signs(factor, nonzero | (signs & Signs::ZERO))?;
        }
        Ok(())
    }

    fn note_signs(&mut self, p: Poly, signs: Signs) -> Result<()> {
        match (signs.single(), (!signs).single()) {
            (Some(sign), _) => self.note_claim(p, Claim::Sign(sign), true),
            (_, Some(sign)) => self.note_claim(p, Claim::Sign(sign), false),
            _ => Ok(()),
        }
    }

    fn note_claim(&mut self, p: Poly, claim: Claim, truth: bool) -> Result<()> {
        let lit = self.constraints.atom(self.clauses, p, claim, self.cx)?.negated_if(!truth);
        if let Some((number, _)) = self.constraints.meaning(lit.var()) {
            self.constraints.evaluate(&mut self.clauses.trail, number, self.cx)?;
        }
        if self.clauses.trail.value(lit) != Some(true) {
            return Err(Error::internal("an explanation does not hold at its own point"));
        }
        self.clause.push(!lit);
        Ok(())
    }
}
