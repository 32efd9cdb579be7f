//! Preprocessing of quantifiers: they move inward, split into independent parts, and go where substitution allows.

use rustc_hash::FxHashSet;

use super::step::Step;
use super::sweep::MAX_NARROW;
use crate::control::{Context, Result};
use crate::logic::formula::graph::Pass;
use crate::logic::formula::{Graph, Node, Ref, Variables};

/// The steps that are carried out on trial, because what cancels and what factors cannot be foreseen. None is tried
/// that promises so many times the growth of the first.
const TRIALS: usize = 4;
const MAX_TRIAL_GROWTH: usize = 8;
/// The cases that a scaling may cost while there are other steps. It always gets three when there are none.
const EARLY_SCALING_CASES: usize = 2;

/// How much substitution is used on a quantifier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// None, so that every variable order stays possible, unless there are too many variables for any.
    Scope,
    /// Linear equations, and whatever else needs no distinction of cases.
    Solve,
    /// All linear steps.
    Branch,
    /// Symmetries, and all that leads to linear equations, on whole blocks of quantifiers. It need not end.
    Equations,
    /// That, and then all steps of degree one or two.
    Quadratic,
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
        let quantifier = |graph: &mut Graph, f: Ref| match graph[f].clone() {
            Node::Exists(variables, body) => graph
                .remembering(Pass::Reduce(effort as u8), f, |graph| graph.reduce_block(variables, body, effort, cx)),
            _ => Ok(f),
        };
        self.rewrite(f, Graph::joins_quantifiers, quantifier, cx)
    }

    fn reduce_block(&mut self, mut variables: Variables, mut body: Ref, effort: Effort, cx: &Context) -> Result<Ref> {
        while let (Node::Exists(more, inner), false) = (&self[body], body.is_negated()) {
            (variables, body) = (variables | more, *inner);
        }
        let is_thorough = effort >= Effort::Equations;
        if is_thorough || self.summary(body).bound.len() > MAX_NARROW {
            let opened;
            (opened, body) = self.open_quantifiers(body, variables.clone(), cx)?;
            variables = variables | opened;
        }
        if is_thorough && !self.summary(body).bound.is_empty() {
            body = self.with_boxes(body, &variables, cx)?;
        }
        body = self.reduce_quantifiers(body, effort, cx)?;
        body = self.simplify(body, cx)?;
        if is_thorough {
            body = self.fix_symmetries(body, &variables, EARLY_SCALING_CASES, cx)?;
        }
        self.quantify_afresh(variables, body, effort, cx)
    }

    /// Takes the existential quantifiers off the conjuncts of `f`, where that captures nothing, not even `outside`.
    pub fn open_quantifiers(&mut self, f: Ref, outside: Variables, cx: &Context) -> Result<(Variables, Ref)> {
        if self.summary(f).bound.is_empty() {
            return Ok((Variables::NONE, f));
        }
        let (taken, mut opened) = (outside | self.free(f), Variables::NONE);
        let (mut pending, mut conjuncts) = (self.conjuncts(f), Vec::new());
        while let Some(conjunct) = pending.pop() {
            cx.tick(200)?;
            match &self[conjunct] {
                Node::Exists(bound, body)
                    if !conjunct.is_negated() && !bound.meets(&taken) && !bound.meets(&opened) =>
                {
                    opened = opened | bound;
                    pending.extend(self.conjuncts(*body));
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
        match self.exists(variables.clone(), body, cx)? {
            f if f == body => Ok(body),
            f => self
                .remembering(Pass::Reduce(effort as u8), f, |graph| graph.quantify_afresh(variables, body, effort, cx)),
        }
    }

    fn quantify_afresh(
        &mut self,
        mut variables: Variables,
        mut body: Ref,
        effort: Effort,
        cx: &Context,
    ) -> Result<Ref> {
        cx.descend()?;
        let mut seen = FxHashSet::default();
        let mut cases = loop {
            if !variables.meets(self.free(body)) {
                return Ok(body);
            }
            let mut cases = self.disjuncts(body);
            if cases.len() == 1 {
                let opened;
                (opened, body) = self.open_quantifiers(body, variables.clone(), cx)?;
                variables = variables | opened;
                let next = if seen.insert(body) { self.next_cases(body, &variables, effort, cx)? } else { None };
                let Some(next) = next else { return self.distribute(variables, body, effort, cx) };
                cases = next;
            }
            let [only] = cases[..] else { break cases };
            body = self.reduce_quantifiers(only, effort, cx)?;
        };
        for case in &mut cases {
            if effort != Effort::Scope {
                *case = self.reduce_quantifiers(*case, effort, cx)?;
            }
            *case = self.quantify(variables.clone(), *case, effort, cx)?;
            if *case == Ref::TRUE {
                return Ok(Ref::TRUE);
            }
        }
        self.or(cases, cx)
    }

    /// Simpler formulas, one of which has a solution in the `variables` exactly where `f` has.
    fn next_cases(&mut self, f: Ref, variables: &Variables, effort: Effort, cx: &Context) -> Result<Option<Vec<Ref>>> {
        let width = |graph: &Graph, f: Ref| (variables & graph.free(f)).len();
        if width(self, f) > MAX_NARROW {
            let swept = self.sweep(f, variables, cx)?;
            if width(self, swept) < width(self, f) {
                return Ok(Some(vec![swept]));
            }
            if !self.is_connected(f, variables, cx)? {
                return Ok(None);
            }
        }
        if effort == Effort::Scope {
            return Ok(None);
        }
        if effort >= Effort::Equations {
            return self.thorough_cases(f, variables, effort, cx);
        }
        match self.best_step(f, variables.clone(), cx)? {
            Some(step) if step.branches <= 1 => self.cases(f, &step, cx).map(Some),
            // The other conjuncts are worth keeping as context only while they are not copied.
            Some(step) if (effort == Effort::Branch || step.solves()) && self.is_connected(f, variables, cx)? => {
                self.cases(f, &step, cx).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Whatever costs nothing comes first, then what uses equations, and test points last.
    fn thorough_cases(
        &mut self,
        f: Ref,
        variables: &Variables,
        effort: Effort,
        cx: &Context,
    ) -> Result<Option<Vec<Ref>>> {
        let merged = self.merge_summands(f, &self.movable(f, variables), cx)?;
        if self.free(merged).len() < self.free(f).len() {
            return self.simplify_cases(vec![merged], cx).map(Some);
        }
        let mut steps = self.steps(f, variables, 1, cx)?;
        if let Some(step) = steps.iter().find(|step| step.branches <= 1 && step.growth == 0) {
            return self.cases(f, step, cx).map(Some);
        }
        if let Some(shorter) = self.shorten_by_equation(f, variables, cx)? {
            return Ok(Some(vec![shorter]));
        }
        if !self.is_connected(f, variables, cx)? || self.is_refuted_by_intervals(f, cx)? {
            return Ok(None);
        }
        steps.retain(|step| step.branches <= 1 || step.solves());
        let mut cases = None;
        if steps.first().is_none_or(|step| step.branches > 1) {
            cases = self.split_equations(f, variables, steps.is_empty(), cx)?;
        }
        if cases.is_none() {
            cases = self.smallest_cases(f, variables, steps, cx)?;
        }
        if cases.is_none() {
            cases = self.euclid(f, variables, cx)?;
        }
        if cases.is_none() && effort == Effort::Quadratic {
            let steps = self.steps(f, variables, 2, cx)?;
            cases = self.smallest_cases(f, variables, steps, cx)?;
        }
        if cases.is_none() { self.by_odd_degree(f, variables, cx) } else { Ok(cases) }
    }

    /// The cases of that one of the first steps which leaves least of the `variables`.
    fn smallest_cases(
        &mut self,
        f: Ref,
        variables: &Variables,
        mut steps: Vec<Step>,
        cx: &Context,
    ) -> Result<Option<Vec<Ref>>> {
        let promise = |step: &Step| (step.growth + MAX_TRIAL_GROWTH) * step.branches;
        steps.sort_by_key(promise);
        let (limit, mut best) = (steps.first().map_or(0, promise) * MAX_TRIAL_GROWTH, None);
        for step in steps.iter().take(TRIALS).filter(|step| promise(step) <= limit) {
            let (cases, mut size) = (self.cases(f, step, cx)?, 0usize);
            for &case in &cases {
                for p in self.polys(case, cx)? {
                    let (terms, degree) = self.table.shape(p);
                    let own = if variables.meets(self.table.variables(p)) {
                        terms.saturating_mul(degree * degree)
                    } else {
                        1
                    };
                    size = size.saturating_add(own);
                }
            }
            if best.as_ref().is_none_or(|(least, _)| size < *least) {
                best = Some((size, cases));
            }
        }
        Ok(best.map(|(_, cases)| cases))
    }

    /// Whether the conjuncts of `f` that have any of the variables are all linked by them.
    fn is_connected(&self, f: Ref, variables: &Variables, cx: &Context) -> Result<bool> {
        let mut conjuncts = self.conjuncts(f);
        conjuncts.retain(|&conjunct| variables.meets(self.free(conjunct)));
        Ok(self.groups(&conjuncts, variables, cx)?.len() <= 1)
    }

    /// Quantifies each independent part of a conjunction by itself.
    fn distribute(&mut self, variables: Variables, body: Ref, effort: Effort, cx: &Context) -> Result<Ref> {
        if self.is_refuted_by_intervals(body, cx)? {
            return Ok(Ref::FALSE);
        }
        let mut parts = self.components(&self.conjuncts(body), variables.clone(), cx)?;
        if parts.len() == 1 && self.disjuncts(body).len() == 1 {
            return self.last_resort(variables, body, effort, cx);
        }
        for part in &mut parts {
            *part = self.quantify(variables.clone(), *part, effort, cx)?;
        }
        self.and(parts, cx)
    }

    /// `exists variables. body`, for a body that no step changes.
    fn last_resort(&mut self, variables: Variables, body: Ref, effort: Effort, cx: &Context) -> Result<Ref> {
        if effort >= Effort::Equations {
            let fixed = self.fix_symmetries(body, &variables, 3, cx)?;
            if fixed != body {
                return self.quantify(variables, fixed, effort, cx);
            }
            if let Some(f) = self.at_corners(body, &variables, cx)? {
                return Ok(f);
            }
            for rewriting in [Graph::by_intermediate_values, Graph::at_minimum] {
                if let Some(f) = rewriting(self, body, &variables, cx)? {
                    return self.quantify(variables, f, effort, cx);
                }
            }
        }
        let f = self.exists(variables, body, cx)?;
        self.remembering(Pass::Reduce(effort as u8), f, |_| Ok(f))
    }
}
