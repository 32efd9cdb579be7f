//! Spreading independent work over threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use super::context::HAS_THREADS;
use super::{CancelToken, Context, Error, Result};

/// How often a caller that waits for its workers checks its limits.
const POLL: Duration = Duration::from_millis(2);

/// The standard library's default can be changed by the host's environment.
const WORKER_STACK_BYTES: usize = 2 << 20;

/// Locks a cache or a pool. Their entries are whole at every step, so a panic elsewhere does not spoil them.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Context {
    /// `f(0), ..., f(count - 1)`, spread over the allowed threads. Starting one costs about 50 microseconds.
    /// The first error stops the workers, and is the one returned.
    pub fn map<T: Send>(&self, count: usize, f: impl Fn(usize, &Context) -> Result<T> + Sync) -> Result<Vec<T>> {
        let helpers = self.threads().min(count).saturating_sub(1);
        if const { HAS_THREADS } && helpers > 0 {
            return self.map_with_helpers(helpers, count, f);
        }
        (0..count).map(|i| f(i, self)).collect()
    }

    fn map_with_helpers<T: Send>(
        &self,
        helpers: usize,
        count: usize,
        f: impl Fn(usize, &Context) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let (next, stop, failure) = (AtomicUsize::new(0), CancelToken::new(), OnceLock::new());
        let fail = |error: Error| {
            failure.get_or_init(|| error);
            stop.cancel();
        };
        let drain = |cx: &Context| -> Vec<(usize, T)> {
            std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                .take_while(|&i| i < count && !stop.is_cancelled())
                .map_while(|i| Some((i, f(i, cx).map_err(fail).ok()?)))
                .collect()
        };
        let worker = self.workers(&stop);
        let mut results = std::thread::scope(|scope| {
            let (sender, receiver) = channel();
            for sender in std::iter::repeat_n(sender, helpers) {
                let (drain, worker) = (&drain, &worker);
                // A thread that cannot be started leaves its share to the others.
                let thread = std::thread::Builder::new().stack_size(WORKER_STACK_BYTES);
                let _ = thread.spawn_scoped(scope, move || drop(sender.send(drain(&worker()))));
            }
            let mut results = drain(self);
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(share) => results.extend(share),
                    Err(RecvTimeoutError::Timeout) if !stop.is_cancelled() => self.checkpoint().unwrap_or_else(fail),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return results,
                }
            }
        });
        if let Some(error) = failure.into_inner() {
            return Err(error);
        }
        results.sort_unstable_by_key(|(i, _)| *i);
        Ok(results.into_iter().map(|(_, value)| value).collect())
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;
    use std::sync::Barrier;

    use crate::control::{Context, ErrorKind, Limits};

    #[test]
    fn results_keep_their_order() {
        let cx = Context::new(&Limits::new().with_threads(3));
        assert_eq!(cx.map(1000, |i, _| Ok(i)).unwrap(), Vec::from_iter(0..1000));
    }

    #[test]
    #[cfg_attr(target_family = "wasm", ignore = "there are no threads")]
    fn a_caller_that_is_only_waiting_can_stop_its_workers() {
        let cx = Context::new(&Limits::new().with_threads(2).with_progress(|_| ControlFlow::Break(())));
        let (caller, both) = (std::thread::current().id(), Barrier::new(2));
        let result = cx.map(2, |_, cx| {
            both.wait();
            while std::thread::current().id() != caller {
                cx.checkpoint()?;
            }
            Ok(())
        });
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
