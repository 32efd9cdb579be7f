//! What a caller allows a computation to use.

use std::cell::Cell;
use std::fmt;
use std::mem::ManuallyDrop;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub(super) type Callback = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

thread_local! {
    /// The limits of the innermost [`Limits::scope`]. A destructor would keep a host from unloading the library.
    static AMBIENT: Cell<ManuallyDrop<Option<Limits>>> = const { Cell::new(ManuallyDrop::new(None)) };
}

fn replace_ambient(limits: Option<Limits>) -> Option<Limits> {
    ManuallyDrop::into_inner(AMBIENT.replace(ManuallyDrop::new(limits)))
}

/// A deadline, a memory budget, a cancel token, a progress callback and a thread count.
///
/// The default has no limits and uses the calling thread alone. A call that a limit stops returns an error and
/// leaves its arguments as they were.
#[derive(Clone, Default)]
pub struct Limits {
    pub(super) deadline: Option<Instant>,
    pub(super) memory: Option<usize>,
    pub(super) cancel: Option<CancelToken>,
    pub(super) progress: Option<Arc<Callback>>,
    pub(super) threads: usize,
}

impl Limits {
    /// No limits, and one thread.
    pub fn new() -> Limits {
        Limits::default()
    }

    /// Stops every call that is still running at `deadline`.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Limits {
        Limits { deadline: Some(deadline), ..self }
    }

    /// Sets the deadline to `timeout` from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Limits {
        Limits { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Bounds the bytes held by a call, the tree that it works on included.
    #[must_use]
    pub fn with_memory(self, bytes: usize) -> Limits {
        Limits { memory: Some(bytes), ..self }
    }

    /// Stops a call once `token` is triggered.
    #[must_use]
    pub fn with_cancel(self, token: &CancelToken) -> Limits {
        Limits { cancel: Some(token.clone()), ..self }
    }

    /// Calls `callback` on the calling thread at every checkpoint, often thousands of times a second.
    /// `ControlFlow::Break` cancels the call.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Limits {
        Limits { progress: Some(Arc::new(callback)), ..self }
    }

    /// Allows up to `threads` threads, the caller's included. Results do not depend on it.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Limits {
        Limits { threads, ..self }
    }

    /// Applies the limits to the calls in `build` that take none, such as [`Ring::parse`](crate::Ring::parse) and
    /// [`Polynomial::pow`](crate::Polynomial::pow). Those that need under about 10 ms and 1 MiB succeed all the same.
    ///
    /// ```
    /// use cylindra::{ErrorKind, Limits, Ring};
    ///
    /// let (p, limits) = (Ring::new(["x"])?.parse("x + 1")?, Limits::new().with_memory(0));
    /// assert!(limits.scope(|| p.pow(30)).is_ok());
    /// assert_eq!(limits.scope(|| p.pow(30_000)).unwrap_err().kind(), ErrorKind::MemoryLimit);
    /// # Ok::<(), cylindra::Error>(())
    /// ```
    pub fn scope<T>(&self, build: impl FnOnce() -> T) -> T {
        struct Restore(Option<Limits>);
        impl Drop for Restore {
            fn drop(&mut self) {
                replace_ambient(self.0.take());
            }
        }
        let _outer = Restore(replace_ambient(Some(self.clone())));
        build()
    }

    /// The limits of the innermost [`Limits::scope`] on this thread.
    pub(super) fn ambient() -> Limits {
        let limits = replace_ambient(None);
        replace_ambient(limits.clone());
        limits.unwrap_or_default()
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("deadline", &self.deadline)
            .field("memory", &self.memory)
            .field("threads", &self.threads.max(1))
            .finish_non_exhaustive()
    }
}

/// A flag that stops the calls watching it. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not triggered.
    pub fn new() -> CancelToken {
        CancelToken::default()
    }

    /// Triggers the token. This is one atomic store, so it is safe in a signal handler.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Makes the token usable again.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether the token is triggered.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The kind of work under way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Reading, simplifying, or other work outside the two main stages.
    #[default]
    Preparing,
    /// Refining the complex tree; progress counts polynomials.
    Refining,
    /// Lifting to real cells; progress counts cells.
    Lifting,
}

/// How far a call has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub(crate) stage: Stage,
    pub(crate) done: u64,
    pub(crate) total: Option<u64>,
}

impl Progress {
    /// The kind of work under way.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The items of this stage that are finished.
    pub fn done(&self) -> u64 {
        self.done
    }

    /// The items of this stage in all, where that is known.
    pub fn total(&self) -> Option<u64> {
        self.total
    }
}
