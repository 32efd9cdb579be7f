//! SMT-LIB sessions.

use super::prelude::*;
use crate::Session;

/// A session with nothing declared.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_session_new(out: Option<&mut MaybeUninit<Box<cyl_session>>>) -> cyl_status {
    guard(out, None, |_| Ok(Session::new()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `session`. Errors: none. Threads: exclusive `session`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_session_free(session: Option<Box<cyl_session>>) {
    release(session);
}

/// Appends `size` bytes of UTF-8 or UTF-16, which may end anywhere. After `cyl_session_close` they are ignored.
/// Ownership: none. Errors: NULL. Threads: exclusive `session`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_session_feed(
    session: Option<&mut cyl_session>,
    input: *const c_char,
    size: size_t,
) -> cyl_status {
    guard((), None, |_| {
        need(session)?.0.feed(slice(input.cast::<u8>(), size)?);
        Ok(())
    })
}

/// Ends the input, so that an unfinished command is an error.
/// Ownership: none. Errors: NULL. Threads: exclusive `session`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_session_close(session: Option<&mut cyl_session>) -> cyl_status {
    guard((), None, |_| need(session).map(|session| session.0.close()))
}

/// Whether `(exit)` has been run.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_session_has_exited(
    session: Option<&cyl_session>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(session)?.has_exited()))
}

/// Runs the next command. `response` is what the standard prints, often nothing; it is NULL if no whole command has
/// arrived, or after `(exit)`. A command that fails is answered like any other: `cause` then says why, or which limit
/// made the answer `unknown`, and is otherwise CYL_OK.
/// Ownership: new `response`. Errors: NULL. Threads: exclusive `session`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_session_step(
    session: Option<&mut cyl_session>,
    response: Option<&mut MaybeUninit<*mut c_char>>,
    cause: Option<&mut MaybeUninit<cyl_status>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((response, cause), cx, |limits| {
        let Some(response) = need(session)?.0.step(limits) else { return Ok((None, CYL_OK)) };
        Ok((Some(response.text().to_string()), response.error().map_or(CYL_OK, |error| error.kind().into())))
    })
}
