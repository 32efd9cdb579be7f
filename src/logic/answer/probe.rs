//! Rewritings that rest on a guess, which the search for a witness then proves.

use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Node, Ref, Signs, Variables};

/// The work for each question about one clause.
const CLAUSE_WORK: usize = 2_000_000;
/// With more disjunctions than this among its conjuncts, a formula is left as it is.
const MAX_CLAUSES: usize = 64;

impl Graph {
    /// `f` without those outermost quantifiers that hold only where they hold near a corner of their box.
    ///
    /// To refute the rest is far easier than to describe it, because any variable may then come last.
    pub(super) fn by_corners(&mut self, f: Ref, cx: &Context) -> Result<Ref> {
        let quantifier = |graph: &mut Graph, f: Ref| {
            let Node::Exists(variables, body) = graph[f].clone() else { return Ok(f) };
            let Some([found, rest]) = graph.corners(body, &variables, cx)? else { return Ok(f) };
            Ok(if found != Ref::FALSE && !graph.is_satisfiable(rest, cx)? { found } else { f })
        };
        self.rewrite(f, Graph::joins_quantifiers, quantifier, cx)
    }

    /// `f` with the equations that the disjunctions under its outermost quantifiers imply, and without the
    /// disjunctions that are then implied. Needless cases hide both equations and symmetries.
    pub(super) fn by_implied_equations(&mut self, f: Ref, cx: &Context) -> Result<Ref> {
        let quantifier = |graph: &mut Graph, f: Ref| {
            let Node::Exists(variables, body) = graph[f].clone() else { return Ok(f) };
            let (opened, body) = graph.open_quantifiers(body, variables.clone(), cx)?;
            match graph.without_needless_cases(body, cx)? {
                Some(body) => graph.exists(variables | opened, body, cx),
                None => Ok(f),
            }
        };
        self.rewrite(f, Graph::joins_quantifiers, quantifier, cx)
    }

    fn without_needless_cases(&mut self, f: Ref, cx: &Context) -> Result<Option<Ref>> {
        let mut conjuncts = self.conjuncts(f);
        let is_clause = |f: &Ref| self.literal(*f).is_none() && self.summary(*f).is_in_signs();
        let clauses: Vec<Ref> = conjuncts.iter().copied().filter(is_clause).collect();
        if clauses.len() > MAX_CLAUSES {
            return Ok(None);
        }
        let is_equation = |graph: &Graph, f: Ref| graph.literal(f).is_some_and(|(_, signs)| signs == Signs::ZERO);
        let all = self.and(clauses.iter().copied(), cx)?;
        for part in self.parts(all, |_| true, cx)? {
            if is_equation(self, part) && self.is_implied(part, &conjuncts, &self.free(part), cx)? {
                conjuncts.push(part);
            }
        }
        for &clause in clauses.iter().rev() {
            conjuncts.retain(|&conjunct| conjunct != clause);
            let around = |f: &&Ref| is_equation(self, **f) && (self.free(clause) - self.free(**f)).is_empty();
            let scope: Variables = conjuncts.iter().filter(around).chain([&clause]).map(|&f| self.free(f)).collect();
            if !self.is_implied(clause, &conjuncts, &scope, cx)? {
                conjuncts.push(clause);
            }
        }
        let tidy = self.and(conjuncts, cx)?;
        Ok((tidy != f).then_some(tidy))
    }

    /// Whether those premises that have no variable outside the scope are quickly shown to imply `f`.
    fn is_implied(&mut self, f: Ref, premises: &[Ref], scope: &Variables, cx: &Context) -> Result<bool> {
        cx.tick(50 * premises.len())?;
        let is_near = |f: &Ref| (self.free(*f) - scope).is_empty() && self.summary(*f).is_in_signs();
        let near: Vec<Ref> = premises.iter().copied().filter(is_near).chain([!f]).collect();
        let counterexample = self.and(near, cx)?;
        Ok(cx.within(CLAUSE_WORK, |cx| self.is_satisfiable(counterexample, cx))? == Some(false))
    }
}
