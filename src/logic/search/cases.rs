//! Satisfiability by cases: substitutions and independent parts first, and then a tactic for what is left.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::assignment::Assignment;
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Ref, Signs};
use crate::logic::prepare::Step;

pub(crate) enum Outcome {
    Found(Assignment),
    Refuted,
    Undecided,
}

impl From<Option<Assignment>> for Outcome {
    fn from(found: Option<Assignment>) -> Outcome {
        found.map_or(Outcome::Refuted, Outcome::Found)
    }
}

/// What to do with a formula that no preprocessing changes.
pub(crate) enum Tactic<'a> {
    /// Search in the order of this rank.
    Search(usize),
    /// Distinguish cases as long as there are any, and search in each with this much work.
    Split(usize),
    Other(&'a mut dyn FnMut(&mut Cases, Ref, &Assignment, &Context) -> Result<Outcome>),
}

/// A way to replace a formula by simpler ones.
enum Plan {
    /// All must hold, and they share no variable.
    Parts(Vec<Ref>),
    /// One must hold. A step says which variable they may lack.
    Cases(Vec<Ref>, Option<Step>),
}

pub(crate) struct Cases {
    pub graph: Graph,
    /// For each formula met, the plan that distinguishes no cases, and the one that does.
    plans: [HashMap<Ref, Option<Arc<Plan>>>; 2],
    refuted: HashSet<Ref>,
}

impl Cases {
    pub fn new(graph: Graph) -> Cases {
        Cases { graph, plans: Default::default(), refuted: HashSet::from([Ref::FALSE]) }
    }

    /// Extends `base`, which gives no variable of the simplified `f` a value, to one where `f` holds.
    pub fn solve(&mut self, f: Ref, base: &Assignment, tactic: &mut Tactic, cx: &Context) -> Result<Outcome> {
        cx.descend()?;
        cx.tick(200)?;
        if f == Ref::TRUE || self.refuted.contains(&f) {
            return Ok((f == Ref::TRUE).then(|| base.clone()).into());
        }
        let plan = match self.plan(f, false, cx)? {
            None if matches!(tactic, Tactic::Split(_)) => self.plan(f, true, cx)?,
            plan => plan,
        };
        let outcome = match (plan.as_deref(), &mut *tactic) {
            (Some(Plan::Parts(parts)), _) => self.solve_parts(parts, base, tactic, cx)?,
            (Some(Plan::Cases(cases, step)), _) => self.solve_cases(f, cases, step.as_ref(), base, tactic, cx)?,
            (None, Tactic::Search(rank)) => self.search(f, base, *rank, cx)?,
            (None, Tactic::Split(work)) => {
                cx.within(*work, |cx| self.search(f, base, 0, cx))?.unwrap_or(Outcome::Undecided)
            }
            (None, Tactic::Other(tactic)) => tactic(self, f, base, cx)?,
        };
        if matches!(outcome, Outcome::Refuted) {
            self.refuted.insert(f);
        }
        Ok(outcome)
    }

    /// Undecided only if there is no order of this rank.
    pub fn search(&mut self, f: Ref, base: &Assignment, rank: usize, cx: &Context) -> Result<Outcome> {
        match self.graph.orders(f, cx)?.get(rank) {
            Some(order) => Ok(base.extend(&mut self.graph, f, order, cx)?.into()),
            None => Ok(Outcome::Undecided),
        }
    }

    fn solve_parts(&mut self, parts: &[Ref], base: &Assignment, tactic: &mut Tactic, cx: &Context) -> Result<Outcome> {
        let (mut assignment, mut complete) = (base.clone(), true);
        for (i, &part) in parts.iter().enumerate() {
            // A small part may have only one order, so the choice is for the largest.
            let first = &mut Tactic::Search(0);
            let tactic = if matches!(tactic, Tactic::Search(_)) && i + 1 < parts.len() { first } else { &mut *tactic };
            match self.solve(part, &assignment, tactic, cx)? {
                Outcome::Found(extended) => assignment = extended,
                Outcome::Refuted => return Ok(Outcome::Refuted),
                Outcome::Undecided => complete = false,
            }
        }
        Ok(if complete { Outcome::Found(assignment) } else { Outcome::Undecided })
    }

    fn solve_cases(
        &mut self,
        f: Ref,
        cases: &[Ref],
        step: Option<&Step>,
        base: &Assignment,
        tactic: &mut Tactic,
        cx: &Context,
    ) -> Result<Outcome> {
        let mut outcome = Outcome::Refuted;
        for &case in cases {
            match self.solve(case, base, tactic, cx)? {
                Outcome::Found(assignment) => return self.complete(f, step, assignment, cx).map(Outcome::Found),
                Outcome::Refuted => {}
                Outcome::Undecided => outcome = Outcome::Undecided,
            }
        }
        Ok(outcome)
    }

    /// Gives the variable that a step removed from `f` a value, and any that went with it.
    fn complete(&mut self, f: Ref, step: Option<&Step>, mut found: Assignment, cx: &Context) -> Result<Assignment> {
        let Some(step) = step else { return Ok(found) };
        if step.changes_variable() {
            found.placement.forget(step.level);
        }
        let variables = self.graph.free(f) | &self.graph.summary(f).bound;
        let mut order: Vec<usize> = variables.iter().collect();
        order.sort_by_key(|&variable| variable == step.level);
        found.extend(&mut self.graph, f, &order, cx)?.ok_or_else(|| Error::internal("a substitution cannot be undone"))
    }

    /// Whether no preprocessing applies.
    pub fn is_settled(&mut self, f: Ref, cx: &Context) -> Result<bool> {
        Ok(self.plan(f, false, cx)?.is_none())
    }

    fn plan(&mut self, f: Ref, branching: bool, cx: &Context) -> Result<Option<Arc<Plan>>> {
        if let Some(plan) = self.plans[usize::from(branching)].get(&f) {
            return Ok(plan.clone());
        }
        let plan = if branching { self.split(f, cx)? } else { self.preprocess(f, cx)? }.map(Arc::new);
        self.plans[usize::from(branching)].insert(f, plan.clone());
        Ok(plan)
    }

    fn preprocess(&mut self, f: Ref, cx: &Context) -> Result<Option<Plan>> {
        let graph = &mut self.graph;
        let parts = graph.components(&graph.conjuncts(f), graph.free(f), cx)?;
        if parts.len() > 1 {
            return Ok(Some(Plan::Parts(parts)));
        }
        if let Some(step) = graph.best_step(f, graph.free(f), cx)?.filter(|step| step.branches <= 1) {
            return Ok(Some(Plan::Cases(graph.cases(f, &step, cx)?, Some(step))));
        }
        Ok(graph.is_refuted_by_intervals(f, cx)?.then(|| Plan::Cases(Vec::new(), None)))
    }

    /// The cases of a substitution or of a disjunction, whichever has fewer.
    fn split(&mut self, f: Ref, cx: &Context) -> Result<Option<Plan>> {
        let graph = &mut self.graph;
        let mut conjuncts = graph.conjuncts(f);
        let clauses =
            conjuncts.iter().map(|&clause| (clause, graph.disjuncts(clause))).filter(|(_, cases)| cases.len() > 1);
        let has_equations =
            |cases: &[Ref]| cases.iter().all(|&f| graph.literal(f).is_some_and(|(_, signs)| signs == Signs::ZERO));
        let clause =
            clauses.min_by_key(|(clause, cases)| (cases.len(), !has_equations(cases), graph.summary(*clause).atoms));
        let step = graph.best_step(f, graph.free(f), cx)?;
        if let Some(step) = step.filter(|step| step.solves() || clause.is_none()) {
            return Ok(Some(Plan::Cases(graph.cases(f, &step, cx)?, Some(step))));
        }
        let Some((clause, mut cases)) = clause else { return Ok(None) };
        conjuncts.retain(|&conjunct| conjunct != clause);
        for case in &mut cases {
            let whole = graph.and(conjuncts.iter().copied().chain([*case]), cx)?;
            conjuncts.extend(graph.literal(*case).map(|_| !*case));
            *case = graph.simplify(whole, cx)?;
        }
        Ok(Some(Plan::Cases(cases, None)))
    }
}
