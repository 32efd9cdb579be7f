//! Sharing the work above bases that behave alike.
//!
//! Refining a subtree learns about its base only by asking whether lower polynomials vanish there. So the questions
//! and answers are recorded beside the result. On another base with the same subtree they are asked again, which
//! makes the same splits, and if the answers agree the result is shared. Most bases differ from the generic one in
//! a single answer, so this saves most of the time and the memory of a tree in four or more variables.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::node::Children;
use super::sharded::Sharded;
use super::{Interned, Path};
use crate::control::Result;

type Answer = (Interned, bool);

/// The recorded refinements of one traversal.
#[derive(Default)]
pub(super) struct Traces {
    /// One per level, for the refinement under way above the path's vertex. Empty if nothing is to be recorded.
    logs: Vec<Log>,
    traces: Sharded<Fork, Arc<Trace>>,
    count: usize,
    bytes: usize,
    /// What the visitor will do above the path's last vertex, if that is not the same everywhere.
    pub task: usize,
}

#[derive(Default)]
struct Log {
    /// Where the trace will start; `None` if none is being recorded.
    fork: Option<Fork>,
    answers: Vec<Answer>,
    asked: FxHashSet<u64>,
}

/// Where a trace starts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fork {
    /// At the subtree with this address. The tree before the traversal keeps it alive.
    Start { address: usize, task: usize },
    /// After the other answer to a question of an earlier trace.
    Other { trace: usize, question: usize },
}

struct Trace {
    number: usize,
    answers: Box<[Answer]>,
    result: Children,
}

impl Traces {
    /// For a visitor that does the same at all vertices of one level and `task`, and decides only inputs of that level.
    pub fn recording(depth: usize) -> Traces {
        Traces { logs: std::iter::repeat_with(Log::default).take(depth + 1).collect(), ..Traces::default() }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Log {
    /// Whether the question is new.
    #[inline]
    fn note(&mut self, p: &Interned, zero: bool) -> bool {
        let new = self.asked.insert(p.id());
        if new {
            self.answers.push((p.clone(), zero));
        }
        new
    }
}

impl Path<'_> {
    /// [`Path::intersect_path`], for an operation of `level`. All its questions about lower levels come through here.
    #[inline]
    pub(super) fn ask(&mut self, level: usize, p: &Interned) -> Result<bool> {
        let zero = self.intersect_path(p)?;
        if p.level() > 0
            && let Some(logs) = self.traces.logs.get_mut(p.level()..level)
        {
            // A question that one log has is in those below it too.
            logs.iter_mut().rev().filter(|log| log.fork.is_some()).all(|log| log.note(p, zero));
        }
        Ok(zero)
    }

    /// Notes that an operation of `level` has used the equations of its base, so that its result cannot be shared.
    pub(super) fn depends_on_base(&mut self, level: usize) {
        self.traces.logs.iter_mut().take(level).for_each(|log| log.fork = None);
    }

    /// The refined children of the path's last vertex, if a recorded refinement holds on this base too.
    /// If not, the caller refines them and calls [`Path::record`].
    pub(super) fn replay(&mut self) -> Result<Option<Children>> {
        let level = self.level();
        // A root that this traversal has split off differs from the generic branch, the only one recorded at level 1.
        let new_root = || self.vertex(1).equation().is_some() && self.is_new(1);
        if self.traces.logs.is_empty() || level == 0 || (level == 1 && new_root()) {
            return Ok(None);
        }
        let mut fork = Fork::Start { address: self.vertex(level).children.address(), task: self.traces.task };
        let mut followed = Vec::new();
        while let Some(trace) = self.traces.traces.get(&fork).cloned() {
            let Some(question) = self.first_difference(&trace)? else { return Ok(Some(trace.result.clone())) };
            fork = Fork::Other { trace: trace.number, question };
            followed.push((trace, question));
        }
        // Finite bases come last in a traversal, and few of them are alike.
        if (1..=level).any(|k| self.vertex(k).equation().is_none()) {
            let log = &mut self.traces.logs[level];
            log.fork = Some(fork);
            log.answers.clear();
            log.asked.clear();
            log.asked.extend(followed.iter().flat_map(|(trace, last)| &trace.answers[..=*last]).map(|(p, _)| p.id()));
        }
        Ok(None)
    }

    /// Ends the refinement above the path's last vertex, which gave this `result`.
    pub(super) fn record(&mut self, result: &Children) {
        let level = self.level();
        let Traces { logs, traces, count, bytes, .. } = &mut self.traces;
        if let Some(log) = logs.get_mut(level)
            && let Some(fork) = log.fork.take()
        {
            *count += 1;
            *bytes += 160 + size_of_val(&log.answers[..]);
            let trace = Trace { number: *count, answers: log.answers.drain(..).collect(), result: result.clone() };
            traces.insert(fork, Arc::new(trace));
        }
    }

    fn first_difference(&mut self, trace: &Trace) -> Result<Option<usize>> {
        self.cx.tick(30 * trace.answers.len())?;
        for (question, (p, zero)) in trace.answers.iter().enumerate() {
            if self.ask(self.level(), p)? != *zero {
                return Ok(Some(question));
            }
        }
        Ok(None)
    }
}
