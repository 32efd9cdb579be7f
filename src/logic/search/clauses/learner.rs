//! The search loop, and the clauses of a formula.
//!
//! A conjunction gets a variable, and clauses for the direction in which it counts. Those only define it, so all that
//! is learned holds for any later question with the same facts. Wherever a limit stops it, the search can go on.

use rustc_hash::{FxHashMap, FxHashSet};

use super::literal::{Lit, Var};
use super::propagation::Clauses;
use super::trail::{Cause, Trail};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Node, Ref};
use crate::logic::search::model::Model;
use crate::logic::search::part::{Part, Verdict};
use crate::poly::Poly;

/// The conflicts between two restarts are this many times a term of Luby's sequence.
const RESTART_CONFLICTS: u64 = 50;
/// The learned clauses that are kept at first, and how many more after each time that half are forgotten.
const FIRST_ROOM: usize = 1000;
const MORE_ROOM: usize = 200;

/// What gives the atoms their meaning.
pub(crate) trait Theory: Default {
    /// The literal that says that `p` has this sign.
    fn atom(&mut self, clauses: &mut Clauses, p: &Poly, sign: Sign, cx: &Context) -> Result<Lit>;

    /// Requires a literal from [`Theory::atom`], and whatever it rests on.
    fn require(&mut self, clauses: &mut Clauses, lit: Lit);

    /// Hears that all atoms of a question have been required.
    fn prepare(&mut self, _: &mut Clauses, _: &Context) -> Result<()> {
        Ok(())
    }

    /// Reads the new literals of the trail. It may add more, or give a valid clause that is false.
    fn propagate(&mut self, clauses: &mut Clauses, cx: &Context) -> Result<Option<Vec<Lit>>>;

    /// Forgets the literals from this position of the trail on.
    fn backtrack(&mut self, position: usize);

    /// A decision that should be the next.
    fn suggest(&mut self, _: &Trail) -> Option<Lit> {
        None
    }

    /// The literal or its negation, whichever is the better decision.
    fn choose(&self, _: &Trail, lit: Lit) -> Lit {
        lit
    }

    /// Adds the variables that share in the activity of those given.
    fn relate(&self, _: &mut Vec<Var>) {}

    /// Hears, at level 0, that clauses have been forgotten.
    fn tidy(&mut self, _: &Clauses) {}

    /// With all required variables assigned: values at which the wanted literals hold, or else it has added clauses.
    fn finish(&mut self, clauses: &mut Clauses, cx: &Context) -> Result<Option<Model>>;
}

pub(crate) enum Answer {
    Values(Model),
    /// Assumptions that contradict the clauses.
    Core(Vec<Lit>),
}

#[derive(Default)]
pub(crate) struct Learner<T> {
    pub clauses: Clauses,
    pub theory: T,
    /// The literal of each node.
    literals: FxHashMap<Ref, Lit>,
    /// The conjunctions and disjunctions that their literals imply.
    defined: FxHashSet<Ref>,
    refuted: bool,
    restarts: u64,
    next_restart: u64,
    forgettings: usize,
    /// The memory that has been reported.
    counted: usize,
}

impl<T: Theory> Learner<T> {
    /// Starts on a question, and gives the literals to assume.
    pub fn load(&mut self, part: Part, cx: &Context) -> Result<Vec<Lit>> {
        let graph = part.graph;
        self.backtrack(0);
        self.clauses.trail.require_nothing();
        cx.room_for(self.clauses.bytes)?;
        cx.tick(self.clauses.trail.records.len())?;
        let inner = graph.parts(part.whole, |f| matches!(graph[f], Node::And(_)), cx)?;
        for &f in inner.iter().filter(|&&f| f != part.whole).chain(part.facts).chain(part.assumed) {
            self.define(graph, f, cx)?;
            self.account(cx)?;
        }
        for &fact in part.facts {
            self.clauses.add([self.literal(fact)]);
        }
        self.theory.prepare(&mut self.clauses, cx)?;
        Ok(part.assumed.iter().map(|&f| self.literal(f)).collect())
    }

    /// An answer in terms of the question.
    pub fn verdict(&self, answer: Answer, part: Part) -> Verdict {
        match answer {
            Answer::Values(model) => Verdict::Holds(model),
            Answer::Core(core) => {
                let core: FxHashSet<Lit> = core.into_iter().collect();
                Verdict::Fails(part.assumed.iter().copied().filter(|&f| core.contains(&self.literal(f))).collect())
            }
        }
    }

    fn literal(&self, f: Ref) -> Lit {
        self.literals[&f.plain()].negated_if(f.is_negated())
    }

    /// Has the literal of `f` imply it. Those of its operands do.
    fn define(&mut self, graph: &Graph, f: Ref, cx: &Context) -> Result<()> {
        cx.tick(150 + 60 * graph[f].operands().len())?;
        if !self.literals.contains_key(&f.plain()) {
            let lit = match graph[f] {
                Node::Sign(p, sign) => self.theory.atom(&mut self.clauses, &graph.table[p], sign, cx)?,
                _ => self.clauses.add_variable(),
            };
            self.literals.insert(f.plain(), lit);
        }
        let lit = self.literal(f);
        match &graph[f] {
            Node::Sign(..) => self.theory.require(&mut self.clauses, lit),
            _ => self.clauses.trail.require(lit),
        }
        if let Node::And(operands) = &graph[f]
            && self.defined.insert(f)
        {
            let operands: Vec<Lit> = operands.iter().map(|&operand| self.literal(operand)).collect();
            match f.is_negated() {
                true => self.clauses.add(operands.into_iter().map(|operand| !operand).chain([!lit])),
                false => operands.into_iter().for_each(|operand| self.clauses.add([!lit, operand])),
            }
        }
        Ok(())
    }

    pub fn search(&mut self, assumptions: &[Lit], cx: &Context) -> Result<Answer> {
        self.backtrack(0);
        while !self.refuted {
            self.account(cx)?;
            if let Some(conflict) = self.deduce(cx)? {
                self.learn(&conflict);
                continue;
            }
            if self.clauses.propagated < self.clauses.trail.literals().len() || self.clauses.is_waiting() {
                continue;
            }
            if self.clauses.conflicts > self.next_restart {
                self.restart(assumptions.len());
                continue;
            }
            let trail = &mut self.clauses.trail;
            let decision = match assumptions.get(trail.level()) {
                Some(&lit) if trail.value(lit) == Some(false) => return Ok(Answer::Core(self.clauses.blame(lit))),
                Some(&lit) => Some(lit),
                None => {
                    self.theory.suggest(trail).or_else(|| trail.undecided().map(|lit| self.theory.choose(trail, lit)))
                }
            };
            self.clauses.work += 150;
            if let Some(lit) = decision {
                self.clauses.trail.decide(lit);
            } else if let Some(model) = self.theory.finish(&mut self.clauses, cx)? {
                return Ok(Answer::Values(model));
            }
        }
        Ok(Answer::Core(Vec::new()))
    }

    /// Takes in the clauses that wait, and propagates, until a clause is false.
    fn deduce(&mut self, cx: &Context) -> Result<Option<Vec<Lit>>> {
        while let Some((literals, glue)) = self.clauses.dequeue() {
            if let Some(conflict) = self.insert(literals, glue) {
                return Ok(Some(conflict));
            }
            self.account(cx)?;
        }
        match self.clauses.propagate() {
            None => self.theory.propagate(&mut self.clauses, cx),
            conflict => Ok(conflict),
        }
    }

    /// Adds a clause of which level 0 settles no literal, and returns it if it is false.
    fn insert(&mut self, literals: Vec<Lit>, glue: usize) -> Option<Vec<Lit>> {
        match literals[..] {
            [] => Some(literals),
            [only] => {
                self.backtrack(0);
                self.clauses.trail.assign(only, Cause::Decision);
                None
            }
            _ => self.clauses.attach(literals, glue),
        }
    }

    fn learn(&mut self, conflict: &[Lit]) {
        let level = conflict.iter().map(|lit| self.clauses.trail.level_of(lit.var())).max().unwrap_or(0);
        if level == 0 {
            self.refuted = true;
            return;
        }
        self.backtrack(level);
        self.clauses.conflicts += 1;
        let mut lesson = self.clauses.analyze(conflict);
        self.theory.relate(&mut lesson.involved);
        self.clauses.work += 500 + 40 * lesson.involved.len();
        lesson.involved.iter().for_each(|&var| self.clauses.trail.activity.bump(var));
        self.clauses.trail.activity.decay();
        self.backtrack(lesson.level);
        let first = lesson.literals[0];
        self.insert(lesson.literals, lesson.glue);
        if self.clauses.trail.value(first).is_none() {
            self.clauses.trail.decide(first);
        }
    }

    /// Goes back to the assumptions, and forgets clauses if there are too many.
    fn restart(&mut self, assumptions: usize) {
        self.restarts += 1;
        self.next_restart = self.clauses.conflicts + RESTART_CONFLICTS * luby(self.restarts);
        self.backtrack(assumptions);
        if self.clauses.forgettable > FIRST_ROOM + MORE_ROOM * self.forgettings {
            self.backtrack(0);
            self.forgettings += 1;
            self.clauses.forget();
            self.theory.tidy(&self.clauses);
        }
    }

    pub fn backtrack(&mut self, level: usize) {
        let position = self.clauses.trail.backtrack(level);
        self.clauses.propagated = self.clauses.propagated.min(position);
        self.theory.backtrack(position);
    }

    /// Reports the work done, and any rise in the peak of memory.
    fn account(&mut self, cx: &Context) -> Result<()> {
        if self.clauses.bytes > self.counted {
            cx.retain(self.clauses.bytes - std::mem::replace(&mut self.counted, self.clauses.bytes))?;
        }
        cx.tick(std::mem::take(&mut self.clauses.work))
    }
}

/// The term of this number, from 1, of 1, 1, 2, 1, 1, 2, 4, ...
fn luby(mut number: u64) -> u64 {
    while !(number + 1).is_power_of_two() {
        number -= (1 << number.ilog2()) - 1;
    }
    number.div_ceil(2)
}
