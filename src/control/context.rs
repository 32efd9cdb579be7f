//! The meter that one call carries into every inner loop.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use super::limits::Callback;
use super::{CancelToken, Entry, Error, ErrorKind, Limits, Progress, Result, Stage};

/// Work between two checkpoints, in the units of [`Context::tick`].
const CHECKPOINT_WORK: usize = 100_000;
/// The stack that guarded recursion may use. The rest of a 512 KiB thread is for the host and for leaf calls.
const STACK_BYTES: usize = 256 << 10;
/// No single object may be larger, whatever the budget: a failed allocation would abort the host.
const OBJECT_GIB: usize = if usize::BITS > 32 { 4 } else { 1 };
/// The work and the memory within which a call that only builds a value succeeds under any limits.
const SMALL_CALL_WORK: usize = 10_000_000;
const SMALL_CALL_BYTES: usize = 1 << 20;
/// Without them, no code that starts one is linked.
pub(super) const HAS_THREADS: bool = !cfg!(target_family = "wasm");
/// The message that unwinds an attempt up to its [`Context::within`].
const OUT_OF_WORK: &str = "an attempt used up its work";

/// Enforces [`Limits`] during one call, on one thread. By convention it is the last argument, named `cx`.
///
/// It holds an [`Entry`], so it is made before any floating-point work and never kept after the call.
pub(crate) struct Context {
    limits: Limits,
    credit: Cell<usize>,
    /// The work done, and the credit.
    granted: Cell<u64>,
    /// The work done at which the innermost [`Context::within`] gives up.
    allowed: Cell<u64>,
    /// Bytes in use, shared with the call's worker threads.
    used: Arc<AtomicUsize>,
    progress: Cell<Progress>,
    entry: Entry,
}

/// Working memory that counts against the budget until it is dropped.
#[must_use]
pub(crate) struct Held<'a> {
    cx: &'a Context,
    bytes: usize,
}

impl Context {
    /// The first tick is a checkpoint, so a call that starts past its limits stops at once.
    pub fn new(limits: &Limits) -> Context {
        Context::sharing(limits.clone(), Arc::default())
    }

    pub fn unlimited() -> Context {
        Context::new(&Limits::new())
    }

    /// For a public call that builds a value and takes no limits: those of [`Limits::scope`], once it proves large.
    pub fn ambient() -> Context {
        let limits = Limits::ambient();
        let memory = limits.memory.map(|budget| budget.max(SMALL_CALL_BYTES));
        let cx = Context::sharing(Limits { memory, ..limits }, Arc::default());
        cx.credit.set(SMALL_CALL_WORK);
        cx.granted.set(SMALL_CALL_WORK as u64);
        cx
    }

    fn sharing(limits: Limits, used: Arc<AtomicUsize>) -> Context {
        let (credit, granted, allowed) = (Cell::new(0), Cell::new(0), Cell::new(u64::MAX));
        Context { limits, credit, granted, allowed, used, progress: Cell::default(), entry: Entry::new() }
    }

    /// Accounts for `work`, of which a unit is about a nanosecond or one word multiplication.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        match self.credit.get().checked_sub(work) {
            Some(left) => {
                self.credit.set(left);
                Ok(())
            }
            None => self.overdraw(work),
        }
    }

    #[cold]
    fn overdraw(&self, work: usize) -> Result<()> {
        self.granted.set(self.granted.get().saturating_add((work as u64).min(u32::MAX.into())));
        self.checkpoint()
    }

    /// Checks every limit now.
    #[cold]
    pub fn checkpoint(&self) -> Result<()> {
        self.granted.set(self.granted.get() - self.credit.take() as u64);
        let Limits { cancel, deadline, progress, .. } = &self.limits;
        let stops = |callback: &Arc<Callback>| {
            Limits::new().scope(|| self.entry.call_back(|| callback(&self.progress.get()))).is_break()
        };
        if cancel.as_ref().is_some_and(CancelToken::is_cancelled) || progress.as_ref().is_some_and(stops) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::Timeout, "the time limit was reached"));
        }
        self.room_for(0)?;
        if self.granted.get() > self.allowed.get() {
            return Err(Error::internal(OUT_OF_WORK));
        }
        self.credit.set(CHECKPOINT_WORK);
        self.granted.set(self.granted.get().saturating_add(CHECKPOINT_WORK as u64));
        Ok(())
    }

    /// The result of `attempt`, or `None` if it takes more than `work`. It runs on one thread, so that this is the
    /// same on every run.
    pub fn within<T>(&self, work: usize, attempt: impl FnOnce(&Context) -> Result<T>) -> Result<Option<T>> {
        self.checkpoint()?;
        // Budgets that double end at `usize::MAX`, which must be no bound even where that is a few seconds.
        let work = if work > usize::MAX - usize::MAX / 16 { u64::MAX } else { work as u64 };
        let (outer, own) = (self.allowed.get(), self.granted.get().saturating_add(work));
        self.allowed.set(own.min(outer));
        let result = attempt(self);
        self.allowed.set(outer);
        match result {
            Err(error) if own < outer && error.message() == OUT_OF_WORK => Ok(None),
            result => result.map(Some),
        }
    }

    /// For a public call inside this one. It shares the deadline, but counts its memory and work apart.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Sets what the progress callback is told.
    pub fn report(&self, stage: Stage, done: u64, total: Option<u64>) {
        self.progress.set(Progress { stage, done, total });
    }

    /// Fails unless `bytes` more fit in the budget. Call it before building something large.
    #[inline]
    pub fn room_for(&self, bytes: usize) -> Result<()> {
        if self.limits.memory.is_some_and(|budget| self.used.load(Relaxed).saturating_add(bytes) > budget) {
            return Err(Error::new(ErrorKind::MemoryLimit, "the memory limit was reached"));
        }
        if bytes >= OBJECT_GIB << 30 {
            return Err(Error::too_large(format!("an intermediate result would take more than {OBJECT_GIB} GiB")));
        }
        Ok(())
    }

    /// The bytes that the budget has left.
    pub fn room(&self) -> usize {
        self.limits.memory.map_or(usize::MAX, |budget| budget.saturating_sub(self.used.load(Relaxed)))
    }

    /// Counts `bytes` that stay in use for the rest of the call.
    pub fn retain(&self, bytes: usize) -> Result<()> {
        self.used.fetch_add(bytes, Relaxed);
        self.room_for(0)
    }

    /// Counts `bytes` of working memory while the result lives.
    pub fn hold(&self, bytes: usize) -> Result<Held<'_>> {
        let mut held = Held { cx: self, bytes: 0 };
        held.resize(bytes)?;
        Ok(held)
    }

    /// Guards a recursion whose depth depends on the input.
    #[inline]
    pub fn descend(&self) -> Result<()> {
        if self.entry.stack_bytes() > STACK_BYTES {
            return Err(Error::too_large("the problem is nested too deeply for the stack"));
        }
        Ok(())
    }

    /// The threads that this call may use, its own included.
    pub fn threads(&self) -> usize {
        if HAS_THREADS && self.allowed.get() == u64::MAX { self.limits.threads.max(1) } else { 1 }
    }

    /// A recipe for the contexts of worker threads: the same limits and memory count, one thread, and no callback.
    /// They stop when `stop` is triggered; the caller's own token is the caller's to watch.
    pub(super) fn workers(&self, stop: &CancelToken) -> impl Fn() -> Context + Send + Sync + use<> {
        let limits = Limits { progress: None, threads: 1, ..self.limits.clone() }.with_cancel(stop);
        let used = self.used.clone();
        move || Context::sharing(limits.clone(), used.clone())
    }
}

impl Held<'_> {
    /// Changes the amount held.
    pub fn resize(&mut self, bytes: usize) -> Result<()> {
        self.cx.used.fetch_sub(std::mem::take(&mut self.bytes), Relaxed);
        self.cx.room_for(bytes)?;
        self.cx.used.fetch_add(bytes, Relaxed);
        self.bytes = bytes;
        Ok(())
    }
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        self.cx.used.fetch_sub(self.bytes, Relaxed);
    }
}
