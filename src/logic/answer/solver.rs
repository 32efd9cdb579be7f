//! The incremental solver.

use std::collections::HashMap;
use std::fmt;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::witness::Witness;
use crate::control::{Context, Error, Limits, Result};
use crate::logic::formula::{Formula, Graph, Ref, Shape, Variables};
use crate::logic::search::{Memory, Model, Verdict};
use crate::poly::{MAX_RING_VARIABLES, Ring};

/// The nodes that popped assertions and past assumptions may always leave behind.
const SPARE_NODES: usize = 50_000;
/// So many operands take about the memory of a node.
const OPERANDS_PER_NODE: usize = 100;

/// A stack of assertions, which is checked again and again and keeps what it has learned.
///
/// It knows variables by name, so its formulas may be from any rings.
///
/// ```
/// use cylindra::{Limits, Ring, Solver};
///
/// let (ring, limits) = (Ring::new(["x", "y"])?, Limits::new());
/// let mut solver = Solver::new();
/// solver.assert(&ring.parse_formula("x^2 + y^2 < 1")?);
/// let assumptions = [ring.parse_formula("x > -5")?, ring.parse_formula("x*y > 1")?];
/// assert!(!solver.check(&assumptions, &limits)?);
/// assert_eq!(solver.core(true, &limits)?, [1]);
/// assert!(solver.check(&assumptions[..1], &limits)?);
/// assert!(solver.witness(&ring)?.satisfies(&assumptions[0], &limits)?);
/// # Ok::<(), cylindra::Error>(())
/// ```
#[derive(Default)]
pub struct Solver {
    names: Vec<String>,
    positions: HashMap<String, usize>,
    ring: OnceLock<Ring>,
    assertions: Vec<Formula>,
    /// The number of assertions at each push.
    marks: Vec<usize>,
    store: Store,
    last: Option<Check>,
}

/// The last check, while the assertions are as they were.
struct Check {
    assumptions: Vec<Formula>,
    verdict: Verdict,
}

/// All that is derived from the formulas. It can be dropped at any time.
struct Store {
    graph: Graph,
    memory: Memory,
    /// The level of each name. Bound variables get levels of their own, up to `depth`.
    levels: HashMap<String, usize>,
    depth: usize,
    /// Runs of assertions: where each ends, and its conjunction. None goes past a push.
    batches: Vec<(usize, Ref)>,
    /// The last assumptions by their ids, which stay theirs while the formulas are held.
    assumed: FxHashMap<usize, (Formula, Ref)>,
    /// The size of the graph when it had no waste.
    clean_size: Option<usize>,
}

impl Solver {
    /// A solver with no variables and no assertions.
    pub fn new() -> Solver {
        Solver::default()
    }

    /// Adds a variable unless there is one of that name, and gives its position in [`Solver::ring`].
    ///
    /// The free variables of assertions and assumptions are added without this. No variable is ever removed.
    pub fn add_variable(&mut self, name: &str) -> Result<usize> {
        if name.is_empty() {
            return Err(Error::invalid("a variable's name is empty"));
        }
        let full = || Error::too_large(format!("there are more than {MAX_RING_VARIABLES} variables"));
        self.position(name).ok_or_else(full)
    }

    /// The variables so far. It is the same ring until one is added.
    pub fn ring(&self) -> Ring {
        let names = || Ring::new(&self.names).expect("the names are distinct, not empty, and not too many");
        self.ring.get_or_init(names).clone()
    }

    /// Adds an assertion. All work on it is left to [`Solver::check`].
    pub fn assert(&mut self, formula: &Formula) {
        self.add_free_variables(formula);
        self.assertions.push(formula.clone());
        self.last = None;
    }

    /// Opens a scope.
    pub fn push(&mut self) {
        self.marks.push(self.assertions.len());
        self.last = None;
    }

    /// Closes `count` scopes, and takes their assertions back.
    pub fn pop(&mut self, count: usize) -> Result<()> {
        let missing = || Error::invalid(format!("{count} scopes cannot be closed: {} are open", self.depth()));
        let depth = self.depth().checked_sub(count).ok_or_else(missing)?;
        if let Some(mark) = self.marks.drain(depth..).next() {
            self.assertions.truncate(mark);
            self.store.batches.truncate(self.store.batches.partition_point(|&(end, _)| end <= mark));
        }
        self.last = None;
        Ok(())
    }

    /// The number of open scopes.
    pub fn depth(&self) -> usize {
        self.marks.len()
    }

    /// Whether the assertions and the assumptions can all hold. A check that a limit stops leaves the solver usable.
    pub fn check(&mut self, assumptions: &[Formula], limits: &Limits) -> Result<bool> {
        self.check_in(assumptions, &Context::new(limits))
    }

    /// The values that the last check found, for the variables of any ring. Names that it did not meet are zero.
    ///
    /// They have been checked against the formulas as they were given. It fails unless that check gave true, and
    /// nothing has been asserted, pushed or popped since.
    pub fn witness(&self, ring: &Ring) -> Result<Witness> {
        match &self.last {
            Some(Check { verdict: Verdict::Holds(model), .. }) => Ok(self.store.witness(model, ring, 0..ring.len())),
            _ => Err(Error::invalid("there is no witness: the last step was not a check that gave true")),
        }
    }

    /// The positions, in ascending order, of assumptions of the last check that contradict the assertions.
    ///
    /// Of a `minimal` core none can be left out, which takes a check for each. It fails unless the last check gave
    /// false, and nothing has been asserted, pushed or popped since.
    pub fn core(&mut self, minimal: bool, limits: &Limits) -> Result<Vec<usize>> {
        self.core_in(minimal, &Context::new(limits))
    }

    pub(crate) fn check_in(&mut self, assumptions: &[Formula], cx: &Context) -> Result<bool> {
        let repeated = |last: &Check| last.assumptions.iter().map(Formula::id).eq(assumptions.iter().map(Formula::id));
        let check = match self.last.take().filter(repeated) {
            Some(last) => last,
            None => Check { verdict: self.decide(assumptions, cx)?, assumptions: assumptions.to_vec() },
        };
        Ok(matches!(self.last.insert(check).verdict, Verdict::Holds(_)))
    }

    pub(crate) fn core_in(&mut self, minimal: bool, cx: &Context) -> Result<Vec<usize>> {
        let Some(Check { assumptions, verdict: Verdict::Fails(failing) }) = &self.last else {
            return Err(Error::invalid("there is no core: the last step was not a check that gave false"));
        };
        let goals: Vec<Ref> = assumptions.iter().map(|formula| self.store.assumed[&formula.id()].1).collect();
        let among = |positions: &[usize], failing: &[Ref]| -> Vec<usize> {
            let mut failing: FxHashSet<Ref> = failing.iter().copied().collect();
            positions.iter().copied().filter(|&i| failing.remove(&goals[i])).collect()
        };
        let mut core = among(&Vec::from_iter(0..goals.len()), failing);
        // Those before `needed` are in every core within this one.
        let mut needed = 0;
        while minimal && needed < core.len() {
            let others = [&core[..needed], &core[needed + 1..]].concat();
            match self.store.decide(&self.marks, others.iter().map(|&i| goals[i]), cx)? {
                Verdict::Holds(_) => needed += 1,
                Verdict::Fails(failing) => core = among(&others, &failing),
            }
        }
        Ok(core)
    }

    fn decide(&mut self, assumptions: &[Formula], cx: &Context) -> Result<Verdict> {
        if self.store.clean_size.is_some_and(|clean| self.store.size() > 2 * clean + SPARE_NODES) {
            self.store = Store::default();
        }
        let store = &mut self.store;
        for end in self.marks.iter().copied().chain([self.assertions.len()]) {
            let start = store.batches.last().map_or(0, |batch| batch.0);
            if start < end {
                let batch = store.import(&self.assertions[start..end], cx)?;
                store.batches.push((end, batch));
            }
        }
        let (mut assumed, mut goals) = (FxHashMap::default(), Vec::new());
        for formula in assumptions {
            self.add_free_variables(formula);
            let goal = match assumed.get(&formula.id()).or(self.store.assumed.get(&formula.id())) {
                Some(&(_, goal)) => goal,
                None => self.store.import(std::slice::from_ref(formula), cx)?,
            };
            assumed.insert(formula.id(), (formula.clone(), goal));
            goals.push(goal);
        }
        self.store.assumed = assumed;
        self.store.clean_size.get_or_insert(self.store.size());
        let verdict = self.store.decide(&self.marks, goals, cx)?;
        if let Verdict::Holds(model) = &verdict {
            for formula in conjunctions(&self.assertions).chain(conjunctions(assumptions)) {
                self.store.witness(model, formula.ring(), formula.free_variables()).verify(&formula, cx)?;
            }
        }
        Ok(verdict)
    }

    /// Adds a name while a ring has room for it. The checks do not depend on that.
    fn position(&mut self, name: &str) -> Option<usize> {
        if !self.positions.contains_key(name) && self.names.len() < MAX_RING_VARIABLES {
            self.positions.insert(name.to_string(), self.names.len());
            self.names.push(name.to_string());
            self.ring.take();
        }
        self.positions.get(name).copied()
    }

    fn add_free_variables(&mut self, formula: &Formula) {
        for variable in formula.free_variables() {
            self.position(&formula.ring().names()[variable]);
        }
    }
}

/// The conjunction of each run of formulas from one ring.
fn conjunctions(formulas: &[Formula]) -> impl Iterator<Item = Formula> {
    let runs = formulas.chunk_by(|a, b| a.ring() == b.ring());
    runs.map(|run| Formula::assemble(run[0].ring(), Shape::And, run.to_vec()))
}

impl Store {
    /// In nodes. Each check adds a conjunction of all its goals.
    fn size(&self) -> usize {
        self.graph.len() + self.memory.conjuncts / OPERANDS_PER_NODE
    }

    /// The conjunction of the formulas, as a goal.
    fn import(&mut self, formulas: &[Formula], cx: &Context) -> Result<Ref> {
        let mut goals = Vec::new();
        for formula in conjunctions(formulas) {
            let free: Variables = formula.free_variables().iter().map(|variable| variable + 1).collect();
            let mut own = Graph::new();
            own.table.scratch = Some(0);
            let f = own.import(&formula, cx)?;
            let f = own.goal(f, free.clone(), cx)?;
            let mut moves = FxHashMap::default();
            for level in (own.free(f) | &own.summary(f).bound).iter() {
                let mut fresh = || {
                    self.depth += 1;
                    self.depth
                };
                let name = free.contains(level).then(|| formula.ring().names()[level - 1].clone());
                moves.insert(
                    level,
                    match name {
                        Some(name) => *self.levels.entry(name).or_insert_with(fresh),
                        None => fresh(),
                    },
                );
            }
            goals.push(self.graph.transplant(&own, f, |level| moves[&level], cx)?);
        }
        let all = self.graph.and(goals.iter().copied(), cx)?;
        if goals.len() > 1 { self.graph.simplify(all, cx) } else { Ok(all) }
    }

    /// The assertions before the first push are facts. The others are assumed, as they may be taken back.
    fn decide(&mut self, marks: &[usize], goals: impl IntoIterator<Item = Ref>, cx: &Context) -> Result<Verdict> {
        let lasting = self.batches.partition_point(|(end, _)| marks.first().is_none_or(|mark| end <= mark));
        let all: Vec<Ref> = self.batches.iter().map(|batch| batch.1).chain(goals).collect();
        self.graph.decide(&all[..lasting], &all[lasting..], &mut self.memory, cx)
    }

    /// The model's values for these variables of a ring.
    fn witness(&self, model: &Model, ring: &Ring, variables: impl IntoIterator<Item = usize>) -> Witness {
        let level = |variable: usize| Some((variable + 1, *self.levels.get(&ring.names()[variable])?));
        let mut own = Model::default();
        own.adopt(model, variables.into_iter().filter_map(level));
        Witness::new(ring, own)
    }
}

impl Default for Store {
    fn default() -> Store {
        let (memory, levels, batches, assumed) = Default::default();
        Store { graph: Graph::new(), memory, levels, depth: 0, batches, assumed, clean_size: None }
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Solver");
        fields.field("variables", &self.names.len()).field("assertions", &self.assertions.len());
        fields.field("depth", &self.depth()).finish_non_exhaustive()
    }
}
