//! Satisfiability: the problem falls into independent parts, and what is known of a part is not sought again.

use rustc_hash::FxHashMap;

use super::model::Model;
use super::part::{Part, Verdict};
use super::portfolio::Learners;
use super::race::{Turn, race};
use super::thinning::Thinning;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Node, Ref, Variables};
use crate::logic::prepare::Effort;
use crate::poly::Poly;

/// With more parts than this, the linear ones are solved as one.
const MANY_PARTS: usize = 32;
/// A linear part of more variables than this is thinned first.
const LONG: usize = 1000;
/// The models of parts are dropped when they have this many values, and four for each of the last model.
const SPARE_VALUES: usize = 1 << 16;
/// The refutations that are remembered.
const KEPT_CORES: usize = 64;

/// What a series of questions about one graph has found out. Each must have all facts of those before it.
#[derive(Default)]
pub(crate) struct Memory {
    /// The last model of all goals.
    model: Option<Model>,
    /// A model for each part, and the number of values in them all.
    models: FxHashMap<Ref, Model>,
    values: usize,
    /// The conjuncts of all questions so far, each of which may have left a trace in the graph.
    pub conjuncts: usize,
    /// Conjuncts that contradict the facts.
    cores: Vec<Vec<Ref>>,
    learners: Learners,
}

impl Graph {
    /// Values at which `f` holds. Those of `reserved` variables never stand for bound ones of the same name.
    pub fn satisfy(&mut self, f: Ref, reserved: Variables, cx: &Context) -> Result<Option<Model>> {
        let f = self.goal(f, reserved, cx)?;
        Ok(match self.decide(&[f], &[], &mut Memory::default(), cx)? {
            Verdict::Holds(model) => Some(model),
            Verdict::Fails(_) => None,
        })
    }

    /// `f` simplified, with its outer existential variables set free unless they are `reserved`.
    pub fn goal(&mut self, f: Ref, reserved: Variables, cx: &Context) -> Result<Ref> {
        let f = self.simplify(f, cx)?;
        let f = self.open_quantifiers(f, reserved, cx)?.1;
        self.decide_sentences(f, cx)
    }

    /// A model of all goals, or those of the `assumed` that contradict the `facts`.
    pub fn decide(&mut self, facts: &[Ref], assumed: &[Ref], memory: &mut Memory, cx: &Context) -> Result<Verdict> {
        // The first goal that has each conjunct, unless that is a fact.
        let (mut origins, mut conjuncts) = (FxHashMap::default(), Vec::new());
        for (i, &goal) in facts.iter().chain(assumed).enumerate() {
            for conjunct in self.conjuncts(goal) {
                cx.tick(100)?;
                origins.entry(conjunct).or_insert_with(|| {
                    conjuncts.push(conjunct);
                    (i >= facts.len()).then_some(goal)
                });
            }
        }
        memory.conjuncts = memory.conjuncts.saturating_add(conjuncts.len());
        if memory.values > SPARE_VALUES + 4 * memory.model.as_ref().map_or(0, Model::len) {
            (memory.models, memory.values) = Default::default();
        }
        let failure = |core: &[Ref]| Ok(Verdict::Fails(core.iter().filter_map(|conjunct| origins[conjunct]).collect()));
        if origins.contains_key(&Ref::FALSE) {
            return failure(&[Ref::FALSE]);
        }
        if let Some(&conjunct) = conjuncts.iter().find(|&&conjunct| origins.contains_key(&!conjunct)) {
            return failure(&[conjunct, !conjunct]);
        }
        if let Some(core) = memory.cores.iter().rfind(|core| core.iter().all(|f| origins.contains_key(f))) {
            return failure(core);
        }
        let (parts, mut model) = (self.independent_parts(&conjuncts, cx)?, Model::default());
        for (i, &part) in parts.iter().enumerate() {
            match self.decide_part(part, &origins, i + 1 == parts.len(), memory, cx)? {
                Verdict::Holds(own) => model.adopt(&own, self.free(part).iter().map(|level| (level, level))),
                Verdict::Fails(core) => {
                    let failure = failure(&core);
                    memory.cores.drain(..memory.cores.len().saturating_sub(KEPT_CORES - 1));
                    memory.cores.push(core);
                    return failure;
                }
            }
        }
        memory.model = Some(model.clone());
        Ok(Verdict::Holds(model))
    }

    /// Conjunctions that share no variable, the one with most variables last.
    fn independent_parts(&mut self, conjuncts: &[Ref], cx: &Context) -> Result<Vec<Ref>> {
        let variables: Variables = conjuncts.iter().map(|&f| self.free(f)).collect();
        let parts = self.components(conjuncts, variables, cx)?;
        if parts.len() <= MANY_PARTS {
            return Ok(parts);
        }
        let (mut linear, mut others) = (Vec::new(), Vec::new());
        for part in parts {
            if self.is_linear(part, cx)? { linear.push(part) } else { others.push(part) }
        }
        others.push(self.and(linear, cx)?);
        others.sort_by_key(|&part| self.free(part).len());
        Ok(others)
    }

    /// A failure lists conjuncts. Only the `largest` part goes to the learners that are kept.
    fn decide_part(
        &mut self,
        whole: Ref,
        origins: &FxHashMap<Ref, Option<Ref>>,
        largest: bool,
        memory: &mut Memory,
        cx: &Context,
    ) -> Result<Verdict> {
        for model in memory.models.get(&whole).into_iter().chain(&memory.model) {
            if memory.models.contains_key(&whole) || model.satisfies(self, whole, cx)? {
                let mut own = Model::default();
                own.adopt(model, self.free(whole).iter().map(|level| (level, level)));
                return Ok(Verdict::Holds(own));
            }
        }
        let mut conjuncts = self.conjuncts(whole);
        conjuncts.sort_by_key(|conjunct| origins[conjunct]);
        let (facts, others) = conjuncts.split_at(conjuncts.partition_point(|conjunct| origins[conjunct].is_none()));
        let groups = others.chunk_by(|a, b| origins[a] == origins[b]).map(|group| self.and(group.iter().copied(), cx));
        let assumed = groups.collect::<Result<Vec<Ref>>>()?;
        let fresh = &mut Learners::default();
        let learners = if largest { &mut memory.learners } else { fresh };
        let verdict = match self.decide_thinned(whole, &assumed, cx)? {
            Some(verdict) => verdict,
            None => Part { graph: self, whole, facts, assumed: &assumed }.solve(learners, cx)?,
        };
        Ok(match verdict {
            Verdict::Holds(model) => {
                memory.values += model.len();
                Verdict::Holds(memory.models.entry(whole).or_insert(model).clone())
            }
            Verdict::Fails(groups) => Verdict::Fails(groups.into_iter().flat_map(|f| self.conjuncts(f)).collect()),
        })
    }

    /// The verdict on a long linear part, if most of its variables can be eliminated.
    fn decide_thinned(&mut self, whole: Ref, assumed: &[Ref], cx: &Context) -> Result<Option<Verdict>> {
        if self.free(whole).len() <= LONG || !self.is_linear(whole, cx)? {
            return Ok(None);
        }
        let Some((thinning, rest)) = Thinning::of(self, whole, cx)? else { return Ok(None) };
        Ok(Some(match self.decide(&[rest], &[], &mut Memory::default(), cx)? {
            Verdict::Holds(mut model) => thinning.extend(&mut model, cx).map(|()| Verdict::Holds(model))?,
            Verdict::Fails(_) => Verdict::Fails(assumed.to_vec()),
        }))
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
        let quantified = |graph: &Graph, f| matches!(graph[f], Node::And(_)) && !graph.summary(f).bound.is_empty();
        let decided = self.rewrite(f, quantified, sentence, cx)?;
        if decided == f { Ok(f) } else { self.simplify(decided, cx) }
    }

    /// The truth of `f` at values for its free variables.
    pub fn holds_at(&mut self, f: Ref, model: &Model, cx: &Context) -> Result<bool> {
        let plain = self.free(f) - &self.summary(f).rooted;
        let unshadowed = &plain - &self.summary(f).bound;
        let atom = |graph: &mut Graph, f: Ref| match graph.literal(f) {
            Some((p, signs)) => {
                let rest = model.specialize(&graph.table[p], |level| unshadowed.contains(level), cx)?.0;
                graph.constraint(rest, signs, cx)
            }
            None => Ok(f),
        };
        let mut f = self.rewrite(f, |graph, f| !graph[f].operands().is_empty(), atom, cx)?;
        for variable in (plain - unshadowed).iter() {
            if let Some(value) = model.rational(variable, cx)? {
                let p = self.table.intern(Poly::vanishing_at(variable, value), cx)?.0;
                f = self.at_root(f, variable, p, None, cx)?;
            }
        }
        let f = self.decide_sentences(f, cx)?;
        let assignment = model.assignment(&self.free(f), cx)?;
        let run = |(effort, order): (Effort, usize), _, cx: &Context| {
            let f = self.reduce(f, effort, cx)?;
            let Some(order) = self.orders(f, cx)?.into_iter().nth(order) else { return Ok(Turn::Withdrawn) };
            Ok(Turn::Won(assignment.extend(self, f, &order, cx)?.is_some()))
        };
        race(&[(Effort::Branch, 0), (Effort::Scope, 0), (Effort::Solve, 1)], 3, run, cx)
    }
}
