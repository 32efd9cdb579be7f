//! Simplification in context: each constraint of a conjunction is taken as known inside the other operands.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rustc_hash::FxHashMap;

use super::known::{Known, is_bound};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Node, Ref, Signs};

/// A part of more atoms, written out, or deeper than this gets one pass over its graph, with no context of its own.
const MAX_ATOMS: usize = 2000;
const MAX_DEPTH: usize = 40;
/// The visits to operands that any formula may take, and those added for each operand in its graph. What is not
/// reached by then stays as it is.
const VISITS: usize = 100_000;
const VISITS_PER_OPERAND: usize = 16;
/// An operand with no more variables is visited again as soon as a new constraint on one of them comes up.
const MAX_WATCHED: usize = 64;

struct Simplifier<'a> {
    graph: &'a mut Graph,
    known: Known,
    visits_left: usize,
    cx: &'a Context,
}

impl Graph {
    /// An equivalent formula, without the constraints that others around them settle.
    pub fn simplify(&mut self, f: Ref, cx: &Context) -> Result<Ref> {
        let mut visits_left = VISITS;
        if self.summary(f).atoms > MAX_ATOMS {
            let operands: usize = self.parts(f, |_| true, cx)?.iter().map(|&f| self[f].operands().len()).sum();
            visits_left = visits_left.saturating_add(operands.saturating_mul(VISITS_PER_OPERAND));
        }
        Simplifier { graph: self, known: Known::default(), visits_left, cx }.formula(f, true, 0)
    }
}

impl Simplifier<'_> {
    /// A formula that is equivalent to `f` where the known constraints hold. `positive` is whether `f` counts as it
    /// stands, within the quantifier around it.
    fn formula(&mut self, f: Ref, positive: bool, depth: usize) -> Result<Ref> {
        self.cx.descend()?;
        if self.visits_left == 0 {
            return Ok(f);
        }
        if depth > MAX_DEPTH || depth > 1 && self.graph.summary(f).atoms > MAX_ATOMS {
            return self.settle_atoms(f);
        }
        let simpler = match self.graph[f].clone() {
            Node::True | Node::Root(_) => f.plain(),
            Node::Exists(bound, body) => {
                let shadowed = self.known.mentions(&self.graph.table, &bound);
                let outer = shadowed.then(|| Box::new(std::mem::take(&mut self.known)));
                let body = self.formula(body, true, depth + 1)?;
                if let Some(outer) = outer {
                    self.known = *outer;
                }
                self.graph.exists(bound, body, self.cx)?
            }
            Node::Sign(..) | Node::And(_) => {
                let (mut current, mark) = (f.plain(), self.known.mark());
                loop {
                    let (next, again) = self.conjunction(current, positive != f.is_negated(), depth)?;
                    self.known.retract(&self.graph.table, mark);
                    current = next;
                    if !again || self.visits_left == 0 {
                        break current;
                    }
                }
            }
        };
        Ok(simpler.negated_if(f.is_negated()))
    }

    /// `f` with the constraints that are settled, outside quantifiers, replaced by their truth.
    fn settle_atoms(&mut self, f: Ref) -> Result<Ref> {
        let (known, cx, visits) = (&self.known, self.cx, Cell::new(0));
        let open = |graph: &Graph, f: Ref| {
            visits.set(visits.get() + graph[f].operands().len());
            matches!(graph[f], Node::And(_))
        };
        let settle = |graph: &mut Graph, f: Ref| {
            let Some((p, signs)) = graph.literal(f) else { return Ok(f) };
            let possible = known.possible(&graph.table, p, cx)?;
            Ok(if possible.meets(signs) && possible.meets(!signs) { f } else { possible.meets(signs).into() })
        };
        let settled = self.graph.rewrite(f, open, settle, cx)?;
        self.visits_left = self.visits_left.saturating_sub(visits.get());
        Ok(settled)
    }

    /// One pass over a conjunction, and whether new constraints came up. It leaves them all assumed.
    fn conjunction(&mut self, f: Ref, positive: bool, depth: usize) -> Result<(Ref, bool)> {
        const FALSE: (Ref, bool) = (Ref::FALSE, false);
        let (mut conjuncts, mut others): (Vec<Ref>, Vec<Ref>) =
            self.graph.conjuncts(f).into_iter().partition(|&f| self.graph.literal(f).is_some());
        self.cx.tick(200 * (conjuncts.len() + others.len()))?;
        self.visits_left = self.visits_left.saturating_sub(conjuncts.len() + others.len());
        let Some(mut again) = self.constraints(&mut conjuncts, positive)? else { return Ok(FALSE) };
        let mut agenda = Agenda::new(self.graph, &others);
        while let Some(i) = agenda.next() {
            let simpler = self.formula(others[i], positive, depth + 1)?;
            if simpler == Ref::FALSE {
                return Ok(FALSE);
            }
            let mut parts = self.graph.conjuncts(simpler);
            let count = parts.len();
            for part in parts.extract_if(.., |part| self.graph.literal(*part).is_some()) {
                let Some((p, signs)) = self.graph.literal(part) else { continue };
                if !self.known.assume(&self.graph.table, p, signs, self.cx)? {
                    return Ok(FALSE);
                }
                agenda.wake(self.graph, &others, part);
                conjuncts.push(part);
                again = true;
            }
            others[i] = if parts.len() == count { simpler } else { self.graph.and(parts, self.cx)? };
        }
        conjuncts.extend(others.into_iter().flat_map(|other| self.graph.conjuncts(other)));
        Ok((self.graph.and(conjuncts, self.cx)?, again))
    }

    /// Assumes the constraints, bounds first, and keeps those that are needed. Tells whether new ones came up, or
    /// gives `None` if they cannot all hold.
    #[inline(never)]
    fn constraints(&mut self, literals: &mut Vec<Ref>, positive: bool) -> Result<Option<bool>> {
        let (graph, known, cx) = (&mut *self.graph, &mut self.known, self.cx);
        let (mut merged, mut kept, mut again) = (BTreeMap::new(), Vec::new(), false);
        for (p, signs) in literals.drain(..).filter_map(|f| graph.literal(f)) {
            let all = merged.entry((!is_bound(&graph.table[p]), p)).or_insert(Signs::ANY);
            *all = *all & signs;
        }
        for ((_, p), signs) in merged {
            let possible = known.possible(&graph.table, p, cx)?;
            if !possible.meets(signs) || !known.assume(&graph.table, p, signs & possible, cx)? {
                return Ok(None);
            }
            if possible.meets(!signs) {
                // Whichever of the constraint and its negation counts is made as strong as it can be.
                kept.push((p, signs, if positive { signs & possible } else { signs | !possible }));
            }
        }
        for (p, signs, written) in kept {
            let is_equation = written == if positive { Signs::ZERO } else { Signs::NONZERO };
            match (known.sign_beyond_bound(&graph.table[p]), graph.table.squares(p)) {
                (Some(sign), _) if signs.contains(sign) => {}
                (Some(_), _) => return Ok(None),
                (None, Some(squares)) if is_equation => {
                    let zeros = squares.iter().map(|q| graph.constraint(q.clone(), Signs::ZERO, cx));
                    let zeros = zeros.collect::<Result<Vec<Ref>>>()?;
                    literals.push(graph.and(zeros, cx)?.negated_if(!positive));
                    again = true;
                }
                (None, _) => literals.push(graph.atom(p, written, cx)?),
            }
        }
        Ok(Some(again))
    }
}

/// The operands of a conjunction that are still to be visited, shortest first. Following each new constraint at once
/// keeps a chain of implications from taking a pass for each link.
struct Agenda {
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    queued: Vec<bool>,
    /// The operands with each variable that has had no new constraint yet. It is made for the first of those.
    watchers: Option<FxHashMap<usize, Vec<usize>>>,
}

impl Agenda {
    fn new(graph: &Graph, operands: &[Ref]) -> Agenda {
        let queue = operands.iter().enumerate().map(|(i, &f)| Reverse((graph.summary(f).atoms, i))).collect();
        Agenda { queue, queued: vec![true; operands.len()], watchers: None }
    }

    fn next(&mut self) -> Option<usize> {
        let Reverse((_, i)) = self.queue.pop()?;
        self.queued[i] = false;
        Some(i)
    }

    fn wake(&mut self, graph: &Graph, operands: &[Ref], constraint: Ref) {
        let watchers = self.watchers.get_or_insert_with(|| {
            let mut watchers: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
            let variables = operands.iter().map(|&f| &graph.summary(f).free).enumerate();
            for (i, own) in variables.filter(|(_, own)| own.len() <= MAX_WATCHED) {
                own.iter().for_each(|level| watchers.entry(level).or_default().push(i));
            }
            watchers
        });
        for i in graph.free(constraint).iter().filter_map(|level| watchers.remove(&level)).flatten() {
            if !std::mem::replace(&mut self.queued[i], true) {
                self.queue.push(Reverse((graph.summary(operands[i]).atoms, i)));
            }
        }
    }
}
