//! Satisfiability: substitution and independent parts first, then a race between variable orders, case splitting
//! and guessing.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::assignment::Assignment;
use super::guess::Guesser;
use super::race::{Turn, race};
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Node, Ref, Signs, Variables};
use crate::logic::prepare::{Effort, Step};
use crate::poly::Poly;

impl Graph {
    /// Values at which `f` holds. Those of `reserved` variables never stand for bound ones of the same name.
    pub fn satisfy(&mut self, f: Ref, reserved: Variables, cx: &Context) -> Result<Option<Assignment>> {
        let f = self.simplify(f, cx)?;
        let f = self.open_quantifiers(f, reserved, cx)?.1;
        let f = self.decide_sentences(f, cx)?;
        let mut assignment = Assignment::new();
        for part in self.components(&self.conjuncts(f), self.free(f), cx)? {
            let Some(extended) = Solver::new(self).race(part, &assignment, cx)? else { return Ok(None) };
            assignment = extended;
        }
        Ok(Some(assignment))
    }

    /// `f` with each outermost quantifier that has no free variable replaced by its truth.
    pub fn decide_sentences(&mut self, f: Ref, cx: &Context) -> Result<Ref> {
        cx.descend()?;
        let sentence = |graph: &mut Graph, f: Ref| match graph[f] {
            Node::Exists(_, body) if graph.free(f).is_empty() => {
                Ok(graph.satisfy(body, Variables::NONE, cx)?.is_some().into())
            }
            _ => Ok(f),
        };
        let decided = self.rewrite(f, |graph, f| matches!(graph[f], Node::And(_)), sentence, cx)?;
        if decided == f { Ok(f) } else { self.simplify(decided, cx) }
    }

    /// The truth of `f` at values for all its free variables.
    pub fn holds_at(&mut self, mut f: Ref, assignment: &Assignment, cx: &Context) -> Result<bool> {
        for variable in (self.free(f) - &self.summary(f).rooted).iter() {
            let level = assignment.placement.level(variable).ok_or_else(|| Error::internal("a value is missing"))?;
            if let Some(value) = assignment.sample.coordinates()[level - 1].rational(cx)? {
                let p = self.table.intern(Poly::vanishing_at(variable, value), cx)?.0;
                f = self.at_root(f, variable, p, None, cx)?;
            }
        }
        let f = self.decide_sentences(f, cx)?;
        let run = |(effort, order): (Effort, usize), _, cx: &Context| {
            let f = self.reduce(f, effort, cx)?;
            let Some(order) = self.orders(f, cx)?.into_iter().nth(order) else { return Ok(Turn::Withdrawn) };
            Ok(Turn::Won(assignment.extend(self, f, &order, cx)?.is_some()))
        };
        race(&[(Effort::Branch, 0), (Effort::Scope, 0), (Effort::Solve, 1)], 3, run, cx)
    }
}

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
    Guess(&'a mut Guesser),
}

#[derive(Clone, Copy)]
enum Strategy {
    Search(usize),
    /// Search without substituting first.
    Direct,
    Split,
    Guess,
}

/// A way to replace a formula by simpler ones.
enum Plan {
    /// All must hold, and they share no variable.
    Parts(Vec<Ref>),
    /// One must hold. A step says which variable they may lack.
    Cases(Vec<Ref>, Option<Step>),
}

pub(crate) struct Solver<'a> {
    pub graph: &'a mut Graph,
    /// For each formula met, the plan that distinguishes no cases, and the one that does.
    plans: [HashMap<Ref, Option<Rc<Plan>>>; 2],
    refuted: HashSet<Ref>,
}

impl<'a> Solver<'a> {
    pub fn new(graph: &'a mut Graph) -> Solver<'a> {
        Solver { graph, plans: Default::default(), refuted: HashSet::from([Ref::FALSE]) }
    }

    fn race(&mut self, f: Ref, base: &Assignment, cx: &Context) -> Result<Option<Assignment>> {
        use Strategy::*;
        let mut guesser = None;
        let run = |strategy, budget: usize, cx: &Context| {
            let reduced =
                self.graph.reduce(f, if matches!(strategy, Direct) { Effort::Scope } else { Effort::Branch }, cx)?;
            let outcome = match strategy {
                Search(rank) => self.solve(reduced, base, &mut Tactic::Search(rank), cx)?,
                Direct if reduced == f && self.plan(f, false, cx)?.is_none() => return Ok(Turn::Withdrawn),
                Direct => self.search(reduced, base, 0, cx)?,
                Split => self.solve(reduced, base, &mut Tactic::Split(budget / 4), cx)?,
                Guess => guesser.get_or_insert_with(Guesser::default).run(self.graph, reduced, base, cx)?,
            };
            Ok(match outcome {
                Outcome::Found(assignment) => Turn::Won(Some(assignment)),
                Outcome::Refuted => Turn::Won(None),
                Outcome::Undecided if matches!(strategy, Search(_)) => Turn::Withdrawn,
                Outcome::Undecided => Turn::Again,
            })
        };
        race(&[Search(0), Search(1), Direct, Search(2), Search(3), Split, Guess], 5, run, cx)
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
            (None, Tactic::Guess(guesser)) => guesser.guess(self, f, base, cx)?,
        };
        if matches!(outcome, Outcome::Refuted) {
            self.refuted.insert(f);
        }
        Ok(outcome)
    }

    /// Undecided only if there is no order of this rank.
    pub fn search(&mut self, f: Ref, base: &Assignment, rank: usize, cx: &Context) -> Result<Outcome> {
        match self.graph.orders(f, cx)?.get(rank) {
            Some(order) => Ok(base.extend(self.graph, f, order, cx)?.into()),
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
        found.extend(self.graph, f, &order, cx)?.ok_or_else(|| Error::internal("a substitution cannot be undone"))
    }

    fn plan(&mut self, f: Ref, branching: bool, cx: &Context) -> Result<Option<Rc<Plan>>> {
        if let Some(plan) = self.plans[usize::from(branching)].get(&f) {
            return Ok(plan.clone());
        }
        let plan = if branching { self.split(f, cx)? } else { self.preprocess(f, cx)? }.map(Rc::new);
        self.plans[usize::from(branching)].insert(f, plan.clone());
        Ok(plan)
    }

    fn preprocess(&mut self, f: Ref, cx: &Context) -> Result<Option<Plan>> {
        let graph = &mut *self.graph;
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
        let graph = &mut *self.graph;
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
