//! Removing many existential variables in time that follows the size of the formula.
//!
//! A [step](super::step) looks at the whole formula, so a step for each variable is quadratic. Here a variable is
//! removed from just the conjuncts that have it, and only if they do not grow. A variable whose conjuncts have just
//! changed waits for the others, so that a chain is halved again and again, and not eaten from one end.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref, Variables};

/// A formula with more variables is wide: it is taken apart before anything else looks at it.
pub(crate) const MAX_NARROW: usize = 64;
/// The most atoms, and existential variables, in the conjuncts from which a variable is removed.
const MAX_LOCAL: usize = 64;
/// Rounds go on while each removes one variable in this many.
const PROGRESS: usize = 16;

#[derive(Default)]
struct Use {
    /// Where it occurs or once occurred, and the atoms of the conjuncts in which it still does.
    places: Vec<usize>,
    atoms: usize,
    queued: bool,
    disturbed: bool,
}

/// A conjunction that knows where its variables occur. A conjunct that is taken out leaves `true`.
struct Index {
    conjuncts: Vec<Ref>,
    variables: Variables,
    uses: FxHashMap<usize, Use>,
    queue: VecDeque<usize>,
}

impl Index {
    fn insert(&mut self, graph: &Graph, conjunct: Ref) {
        for level in (&self.variables & graph.free(conjunct)).iter() {
            let own = self.uses.entry(level).or_default();
            own.places.push(self.conjuncts.len());
            own.atoms += graph.summary(conjunct).atoms;
            self.disturb(level);
        }
        self.conjuncts.push(conjunct);
    }

    fn remove(&mut self, graph: &Graph, place: usize) {
        let conjunct = std::mem::replace(&mut self.conjuncts[place], Ref::TRUE);
        for level in (&self.variables & graph.free(conjunct)).iter() {
            self.uses.entry(level).or_default().atoms -= graph.summary(conjunct).atoms;
            self.disturb(level);
        }
    }

    fn disturb(&mut self, level: usize) {
        let own = self.uses.entry(level).or_default();
        own.disturbed = std::mem::replace(&mut own.queued, true);
        if !own.disturbed {
            self.queue.push_back(level);
        }
    }

    /// The next variable with few atoms, and the places of its conjuncts.
    fn next(&mut self) -> Option<(usize, Vec<usize>)> {
        loop {
            let level = self.queue.pop_front()?;
            let own = self.uses.entry(level).or_default();
            own.queued = std::mem::take(&mut own.disturbed);
            if own.queued {
                self.queue.push_back(level);
            } else if (1..=MAX_LOCAL).contains(&own.atoms) {
                own.places.retain(|&place| self.conjuncts[place] != Ref::TRUE);
                return Some((level, own.places.clone()));
            }
        }
    }
}

impl Graph {
    /// Those of the variables that are free in `f`, and neither bound in it too nor in an indexed root.
    pub(super) fn movable(&self, f: Ref, variables: &Variables) -> Variables {
        let summary = self.summary(f);
        (variables & &summary.free) - &summary.bound - &summary.rooted
    }

    /// A simplified formula, no longer than `f`, that some values of the `variables` satisfy where some satisfy `f`.
    pub(super) fn sweep(&mut self, mut f: Ref, variables: &Variables, cx: &Context) -> Result<Ref> {
        loop {
            let movable = |graph: &Graph, f: Ref| graph.movable(f, variables);
            let before = movable(self, f).len();
            let is_much = |graph: &Graph, f: Ref| before - movable(graph, f).len().min(before) > before / PROGRESS;
            f = self.substitute_definitions(f, &movable(self, f), cx)?;
            if !is_much(self, f) {
                f = self.merge_summands(f, &movable(self, f), cx)?;
                f = self.remove_locally(f, movable(self, f), cx)?;
                f = self.simplify(f, cx)?;
            }
            if !is_much(self, f) {
                return Ok(f);
            }
        }
    }

    fn remove_locally(&mut self, f: Ref, variables: Variables, cx: &Context) -> Result<Ref> {
        let is_local = |graph: &Graph, f: Ref| {
            graph.summary(f).atoms <= MAX_LOCAL && (&variables & graph.free(f)).len() <= MAX_LOCAL
        };
        let conjuncts = self.conjuncts(f);
        let _held = cx.hold(100 * variables.len() + 50 * conjuncts.len())?;
        let tied: Variables = conjuncts.iter().filter(|&&f| !is_local(self, f)).map(|&f| self.free(f)).collect();
        let (uses, queue) = Default::default();
        let mut index = Index { conjuncts: Vec::new(), variables: &variables - tied, uses, queue };
        for conjunct in conjuncts {
            cx.tick(300)?;
            index.insert(self, conjunct);
        }
        while let Some((level, places)) = index.next() {
            let local = self.and(places.iter().map(|&place| index.conjuncts[place]), cx)?;
            let Some(result) = self.without_growth(local, level, cx)?.filter(|&f| is_local(self, f)) else { continue };
            if result == Ref::FALSE {
                return Ok(result);
            }
            places.into_iter().for_each(|place| index.remove(self, place));
            self.conjuncts(result).into_iter().for_each(|conjunct| index.insert(self, conjunct));
        }
        self.and(index.conjuncts, cx)
    }

    /// The result of a step on `x_level`, if it removes the variable or lowers its degree, and makes neither more atoms
    /// nor a higher degree.
    fn without_growth(&mut self, f: Ref, level: usize, cx: &Context) -> Result<Option<Ref>> {
        let atoms = self.summary(f).atoms;
        let step = self.best_step(f, Variables::single(level), cx)?;
        let Some(step) = step.filter(|step| step.branches <= atoms) else { return Ok(None) };
        let cases = self.cases(f, &step, cx)?;
        let result = self.or(cases, cx)?;
        let degree = |f: Ref| Ok(self.polys(f, cx)?.into_iter().map(|p| self.table.shape(p).1).max());
        let is_gain = !self.summary(result).free.contains(level) && self.summary(result).atoms <= atoms;
        Ok((step.changes_variable() || is_gain && degree(result)? <= degree(f)?).then_some(result))
    }
}
