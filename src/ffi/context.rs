//! Contexts and cancel tokens.

use std::ops::ControlFlow;
use std::time::Duration;

use super::guard::Export;
use super::prelude::*;
use crate::{CancelToken, Limits, Progress};

/// Called on the calling thread at every checkpoint, often thousands of times a second. `total` is 0 where it is not
/// known. Any result but 0 cancels the call. It runs in the floating-point state of the caller.
/// It must return: neither `longjmp` nor an exception may leave it.
pub type cyl_progress_fn = Option<extern "C" fn(data: *mut c_void, stage: cyl_stage, done: u64, total: u64) -> i32>;

/// More threads than any machine could use are taken as this many.
const MAX_THREADS: usize = 1024;

fn change(context: Option<&mut cyl_context>, setter: impl FnOnce(Limits) -> Limits) -> Outcome<()> {
    let limits = &mut need(context)?.limits;
    *limits = setter(std::mem::take(limits));
    Ok(())
}

/// A context with no limits, which uses the calling thread alone.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_new(out: Option<&mut MaybeUninit<Box<cyl_context>>>) -> cyl_status {
    guard(out, None, |_| Ok(cyl_context::default()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `context`. Errors: none. Threads: exclusive `context`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_free(context: Option<Box<cyl_context>>) {
    release(context);
}

/// Sets the deadline to `seconds` from now, for all later calls together. INFINITY removes it.
/// Ownership: none. Errors: NULL, ARGUMENT. Threads: exclusive `context`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_set_deadline(context: Option<&mut cyl_context>, seconds: f64) -> cyl_status {
    guard((), None, |_| {
        if seconds.is_nan() {
            return Err(CYL_ERROR_ARGUMENT.into());
        }
        let timeout = Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX);
        change(context, |old| old.with_timeout(timeout))
    })
}

/// Bounds the bytes held by each call, the tree that it works on included. SIZE_MAX removes the bound.
/// Ownership: none. Errors: NULL. Threads: exclusive `context`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_set_memory(context: Option<&mut cyl_context>, bytes: size_t) -> cyl_status {
    guard((), None, |_| change(context, |old| old.with_memory(bytes)))
}

/// Allows each call this many threads, at least 1, the caller's included. They end with the call. Results do not
/// depend on the number.
/// Ownership: none. Errors: NULL, ARGUMENT. Threads: exclusive `context`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_set_threads(context: Option<&mut cyl_context>, threads: size_t) -> cyl_status {
    guard((), None, |_| match threads {
        0 => Err(CYL_ERROR_ARGUMENT.into()),
        _ => change(context, |old| old.with_threads(threads.min(MAX_THREADS))),
    })
}

/// Makes calls stop once `token` is triggered. NULL removes the token.
/// Ownership: none. Errors: NULL. Threads: exclusive `context`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_set_token(context: Option<&mut cyl_context>, token: Option<&cyl_token>) -> cyl_status {
    guard((), None, |_| change(context, |old| old.with_cancel(token.map_or(&CancelToken::new(), Handle::value))))
}

/// Sets the progress callback, which is given `data`. NULL removes the callback.
/// Ownership: none. Errors: NULL. Threads: exclusive `context`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_set_progress(
    context: Option<&mut cyl_context>,
    callback: cyl_progress_fn,
    data: *mut c_void,
) -> cyl_status {
    guard((), None, |_| {
        // It is the host's to share, and it is only ever handed back on the calling thread.
        let address = data.expose_provenance();
        let report = move |progress: &Progress| {
            let (data, total) = (std::ptr::with_exposed_provenance_mut(address), progress.total().unwrap_or(0));
            match callback.map_or(0, |callback| callback(data, progress.stage().export(), progress.done(), total)) {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        };
        change(context, |old| old.with_progress(report))
    })
}

/// Why the last call that failed with this context did so. It is never NULL. The wording may change between releases.
/// Ownership: the context's, until it is next passed to a call or freed. Errors: none. Threads: exclusive `context`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_message(context: Option<&cyl_context>) -> *const c_char {
    context.map_or(c"there is no context", |context| &context.failure.message).as_ptr()
}

/// The line and column, from 1, at which that call found a fault in text; otherwise both are 0.
/// Ownership: none. Errors: NULL. Threads: exclusive `context`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_context_position(
    context: Option<&cyl_context>,
    line: Option<&mut MaybeUninit<size_t>>,
    column: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard((line, column), None, |_| Ok(need(context)?.failure.position.unwrap_or_default()))
}

/// A token that is not triggered.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_token_new(out: Option<&mut MaybeUninit<Box<cyl_token>>>) -> cyl_status {
    guard(out, None, |_| Ok(CancelToken::new()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `token`. Errors: none. Threads: exclusive `token`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_token_free(token: Option<Box<cyl_token>>) {
    release(token);
}

/// Triggers the token. This is one atomic store, so it is safe in a signal handler.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_token_cancel(token: Option<&cyl_token>) -> cyl_status {
    // The guard uses thread-local storage, whose first use may allocate.
    get(token).map(CancelToken::cancel).map_or_else(|failure| failure.status, |()| CYL_OK)
}

/// Makes the token usable again.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_token_reset(token: Option<&cyl_token>) -> cyl_status {
    guard((), None, |_| get(token).map(CancelToken::reset))
}

/// Whether the token is triggered.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_token_is_cancelled(token: Option<&cyl_token>, out: Option<&mut MaybeUninit<bool>>) -> cyl_status {
    guard(out, None, |_| Ok(get(token)?.is_cancelled()))
}
