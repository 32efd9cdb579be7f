//! Uses of an equation that remove no variable by themselves, but lead to steps that do.

use super::point::{assemble, remainder};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Signs, Variables};

/// No polynomial of more terms is divided by an equation.
const MAX_DIVIDED_TERMS: usize = 2000;

impl Graph {
    /// The conjuncts of `f` that are equations, and have no variable that is bound again in `f` or in an indexed root.
    pub(super) fn equations(&self, f: Ref) -> Vec<(Ref, Id)> {
        let barred = &self.summary(f).bound | &self.summary(f).rooted;
        let equation = |conjunct| match self.literal(conjunct) {
            Some((p, Signs::ZERO)) if !self.table.variables(p).meets(&barred) => Some((conjunct, p)),
            _ => None,
        };
        self.conjuncts(f).into_iter().filter_map(equation).collect()
    }

    /// `f` with the constraints that get shorter modulo one of its equations replaced by their remainders, if there
    /// are any. None of them gains one of the `variables`.
    pub(super) fn shorten_by_equation(&mut self, f: Ref, variables: &Variables, cx: &Context) -> Result<Option<Ref>> {
        for (_, p) in self.equations(f) {
            // A linear equation between parameters takes its main variable out of everything.
            let is_linear = self.table.shape(p).1 == 1 && !self.table.variables(p).meets(variables);
            let (is_value, main) = (is_linear || self.table[p].is_univariate(), self.table[p].level());
            for (level, degree) in self.table[p].variables().into_iter().filter(|own| !is_value || own.0 == main) {
                cx.tick(20 * self.table.size(p))?;
                let Some(initial) = self.table[p].coefficient(level, degree).as_constant().cloned() else { continue };
                let divisor = self.table[p].scale(&(initial.sign() as i64).into()).coefficients(level);
                let atom = |graph: &mut Graph, q: Id, sign: Sign| {
                    let (terms, total_degree) = graph.table.shape(q);
                    if q != p && terms <= MAX_DIVIDED_TERMS && graph.table[q].degree(level) >= degree {
                        let rest =
                            assemble(level, &remainder(graph.table[q].coefficients(level), &divisor, cx)?.0, cx)?;
                        let gained = (Variables::of(&rest) & variables) - graph.table.variables(q);
                        let is_shorter = rest.term_count() < terms && rest.total_degree() <= total_degree;
                        if is_value || is_shorter && gained.is_empty() {
                            return graph.constraint(rest, sign.into(), cx);
                        }
                    }
                    graph.atom(q, sign.into(), cx)
                };
                let shorter = self.replace_atoms(f, level, atom, cx)?;
                if shorter != f {
                    return self.simplify(shorter, cx).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// The cases of a step of Euclid's algorithm on two equations: the one with the smallest remainder, among those
    /// that leave a linear equation or bring in no other of the `variables`.
    pub(super) fn euclid(&mut self, f: Ref, variables: &Variables, cx: &Context) -> Result<Option<Vec<Ref>>> {
        let (equations, mut best) = (self.equations(f), None);
        for &(divisor, p) in &equations {
            for &(dividend, q) in equations.iter().filter(|&&(_, q)| q != p) {
                let (own, other) = (self.table.variables(p) & variables, self.table.variables(q) & variables);
                for level in (&own & &other).iter().filter(|_| self.table.shape(q).0 <= MAX_DIVIDED_TERMS) {
                    cx.tick(20 * (self.table.size(p) + self.table.size(q)))?;
                    let coeffs = self.table[p].coefficients(level);
                    let (rest, power) = remainder(self.table[q].coefficients(level), &coeffs, cx)?;
                    let is_linear = rest.len() == 2;
                    let rest = assemble(level, &rest, cx)?;
                    let left = Variables::of(&rest) & variables;
                    let is_narrower = (&left - &other).is_empty() && (left.len() < other.len() || other.len() == 1);
                    let cost = (coeffs[coeffs.len() - 1].level() > 0, rest.total_degree() * rest.term_count());
                    if power > 0 && (is_linear || is_narrower) && best.as_ref().is_none_or(|(least, _)| cost < *least) {
                        best = Some((cost, (divisor, dividend, level, coeffs, rest)));
                    }
                }
            }
        }
        let Some((_, (divisor, dividend, level, mut coeffs, rest))) = best else { return Ok(None) };
        let mut regular: Vec<Ref> = self.conjuncts(f).into_iter().filter(|&conjunct| conjunct != dividend).collect();
        regular.push(self.constraint(coeffs.pop().unwrap_or_default(), Signs::NONZERO, cx)?);
        regular.push(self.constraint(rest, Signs::ZERO, cx)?);
        let cases = vec![self.and(regular, cx)?, self.without_initial(f, divisor, level, cx)?];
        self.simplify_cases(cases, cx).map(Some)
    }

    /// The cases of the shortest disjunction among the conjuncts that has equations in the `variables`, and otherwise
    /// only conditions on the parameters. If `loosely` is set, inequations may stand in it too.
    pub(super) fn split_equations(
        &mut self,
        f: Ref,
        variables: &Variables,
        loosely: bool,
        cx: &Context,
    ) -> Result<Option<Vec<Ref>>> {
        let is = |f: Ref, signs| self.literal(f).is_some_and(|own| own.1 == signs) && variables.meets(self.free(f));
        let has_equation = |case: Ref| self.conjuncts(case).into_iter().any(|f| is(f, Signs::ZERO));
        let is_aside = |case: Ref| !variables.meets(self.free(case)) || loosely && is(case, Signs::NONZERO);
        let mut conjuncts = self.conjuncts(f);
        cx.tick(200 * conjuncts.len())?;
        let clauses = conjuncts.iter().map(|&clause| (clause, self.disjuncts(clause))).filter(|(_, cases)| {
            cases.len() > 1
                && cases.iter().any(|&case| has_equation(case))
                && cases.iter().all(|&case| has_equation(case) || is_aside(case))
        });
        let Some((clause, mut cases)) = clauses.min_by_key(|(_, cases)| cases.len()) else { return Ok(None) };
        cases.sort_by_key(|&case| has_equation(case));
        conjuncts.retain(|&conjunct| conjunct != clause);
        for case in &mut cases {
            let whole = self.and(conjuncts.iter().copied().chain([*case]), cx)?;
            conjuncts.extend(self.literal(*case).map(|_| !*case));
            *case = whole;
        }
        self.simplify_cases(cases, cx).map(Some)
    }

    /// The cases for a variable in one constraint of odd degree, which takes every sign unless its initial vanishes.
    /// Beside an inequality the variable may also be in inequations.
    pub(super) fn by_odd_degree(&mut self, f: Ref, variables: &Variables, cx: &Context) -> Result<Option<Vec<Ref>>> {
        if !self.summary(f).is_in_signs() {
            return Ok(None);
        }
        let parts = self.parts(f, |_| true, cx)?;
        for level in (variables & self.free(f)).iter() {
            cx.tick(20 * parts.len())?;
            let literals = parts.iter().filter(|&&f| self.summary(f).free.contains(level));
            let (holes, walls): (Vec<_>, Vec<_>) = literals
                .filter_map(|&f| Some((f, self.literal(f)?)))
                .partition(|(_, (_, signs))| *signs == Signs::NONZERO);
            let [(wall, (p, signs))] = walls[..] else { continue };
            let degree = self.table[p].degree(level);
            let is_hit = |(_, (q, _)): &(Ref, (Id, Signs))| signs == Signs::ZERO || *q == p;
            if degree % 2 == 1 && !holes.iter().any(is_hit) {
                let atom = |graph: &mut Graph, q: Id, sign: Sign| match q == p {
                    true => Ok(Ref::from(!wall.is_negated())),
                    false => graph.atom(q, sign.into(), cx),
                };
                let initial = self.constraint(self.table[p].coefficient(level, degree), Signs::NONZERO, cx)?;
                let regular = [initial, self.replace_atoms(f, level, atom, cx)?];
                let cases = vec![self.and(regular, cx)?, self.without_initial(f, wall, level, cx)?];
                return self.simplify_cases(cases, cx).map(Some);
            }
        }
        Ok(None)
    }
}
