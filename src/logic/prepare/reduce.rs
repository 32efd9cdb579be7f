//! Preprocessing of quantifiers: they move inward, split into independent parts, and go where substitution allows.

use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Node, Ref, Variables};

/// How much substitution is used on a quantifier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// None, so that every variable order stays possible.
    Scope,
    /// Equations, and whatever else needs no distinction of cases.
    Solve,
    /// All that apply.
    Branch,
}

impl Graph {
    /// An equivalent formula, with its quantifiers reduced from the inside out.
    pub fn reduce(&mut self, f: Ref, effort: Effort, cx: &Context) -> Result<Ref> {
        let f = self.simplify(f, cx)?;
        let reduced = self.reduce_quantifiers(f, effort, cx)?;
        if reduced == f { Ok(f) } else { self.simplify(reduced, cx) }
    }

    fn reduce_quantifiers(&mut self, f: Ref, effort: Effort, cx: &Context) -> Result<Ref> {
        cx.descend()?;
        let quantifier = |graph: &mut Graph, f: Ref| {
            let Node::Exists(mut variables, mut body) = graph[f].clone() else { return Ok(f) };
            while let (&Node::Exists(ref more, inner), false) = (&graph[body], body.is_negated()) {
                (variables, body) = (variables | more, inner);
            }
            let body = graph.reduce_quantifiers(body, effort, cx)?;
            let body = graph.simplify(body, cx)?;
            graph.quantify(variables, body, effort, cx)
        };
        self.rewrite(
            f,
            |graph, f| matches!(graph[f], Node::And(_)) && !graph.summary(f).bound.is_empty(),
            quantifier,
            cx,
        )
    }

    /// Takes the existential quantifiers off the conjuncts of `f`, where that captures nothing, not even `outside`.
    pub fn open_quantifiers(&mut self, f: Ref, outside: Variables, cx: &Context) -> Result<(Variables, Ref)> {
        let (taken, mut opened) = (outside | self.free(f), Variables::NONE);
        let (mut pending, mut conjuncts) = (self.conjuncts(f), Vec::new());
        while let Some(conjunct) = pending.pop() {
            match self[conjunct] {
                Node::Exists(ref bound, body)
                    if !conjunct.is_negated() && !bound.meets(&taken) && !bound.meets(&opened) =>
                {
                    opened = opened | bound;
                    pending.extend(self.conjuncts(body));
                }
                _ => conjuncts.push(conjunct),
            }
        }
        if opened.is_empty() {
            return Ok((opened, f));
        }
        let body = self.and(conjuncts, cx)?;
        Ok((opened, self.simplify(body, cx)?))
    }

    /// `exists variables. body`, reduced. The body is simplified, and its own quantifiers are reduced.
    fn quantify(&mut self, variables: Variables, body: Ref, effort: Effort, cx: &Context) -> Result<Ref> {
        cx.descend()?;
        if !variables.meets(self.free(body)) {
            return Ok(body);
        }
        let mut cases = self.disjuncts(body);
        let mut variables = variables;
        if cases.len() == 1 {
            let (opened, body) = self.open_quantifiers(body, variables.clone(), cx)?;
            variables = variables | opened;
            let step = if effort == Effort::Scope { None } else { self.best_step(body, variables.clone(), cx)? };
            let step = step.filter(|step| effort == Effort::Branch || step.branches <= 1 || step.solves());
            // The other conjuncts are worth keeping as context only while they are not copied.
            let Some(step) = step.filter(|step| step.branches <= 1 || self.is_connected(body, &variables)) else {
                return self.distribute(variables, body, effort, cx);
            };
            cases = self.cases(body, &step, cx)?;
        }
        for case in &mut cases {
            if effort != Effort::Scope {
                *case = self.reduce_quantifiers(*case, effort, cx)?;
            }
            *case = self.quantify(variables.clone(), *case, effort, cx)?;
        }
        self.or(cases, cx)
    }

    /// Whether the conjuncts of `f` that have any of the variables are all linked by them.
    fn is_connected(&self, f: Ref, variables: &Variables) -> bool {
        let mut sets: Vec<Variables> = self.conjuncts(f).into_iter().map(|f| self.free(f) & variables).collect();
        sets.retain(|set| !set.is_empty());
        let mut linked = sets.pop().unwrap_or_default();
        while !sets.is_empty() {
            let joined: Variables = sets.extract_if(.., |set| set.meets(&linked)).collect();
            if joined.is_empty() {
                return false;
            }
            linked = linked | joined;
        }
        true
    }

    /// Quantifies each independent part of a conjunction by itself.
    fn distribute(&mut self, variables: Variables, body: Ref, effort: Effort, cx: &Context) -> Result<Ref> {
        if self.is_refuted_by_intervals(body, cx)? {
            return Ok(Ref::FALSE);
        }
        let mut parts = self.components(&self.conjuncts(body), variables.clone(), cx)?;
        if parts.len() == 1 && self.disjuncts(body).len() == 1 {
            return self.exists(variables, body, cx);
        }
        for part in &mut parts {
            *part = self.quantify(variables.clone(), *part, effort, cx)?;
        }
        self.and(parts, cx)
    }
}
