//! The border between the host and the library, on one thread.
//!
//! Entry points call each other, so a thread notes the outermost: its stack address, and the host's floating-point
//! state. Between calls, and during callbacks, nothing is noted.

use std::cell::Cell;
use std::marker::PhantomData;

use super::float::State;

thread_local! {
    static CALL: Cell<Option<Call>> = const { Cell::new(None) };
}

#[derive(Clone, Copy)]
struct Call {
    /// The [`Entry`]s that are alive. They need not end in order.
    entries: usize,
    host: State,
    stack_base: usize,
}

/// While one lives, its thread has the default floating-point state. Each [`Context`](super::Context) holds one, so
/// only code that uses `f64` without a context needs its own. It must not outlive the host's call.
pub(crate) struct Entry {
    stack_base: usize,
    thread: PhantomData<*const ()>,
}

impl Entry {
    /// Out of line, like the end of an entry, so that the compiler moves no arithmetic on memory across it.
    #[inline(never)]
    pub fn new() -> Entry {
        let call =
            CALL.get().unwrap_or_else(|| Call { entries: 0, host: State::replace(), stack_base: stack_address() });
        CALL.set(Some(Call { entries: call.entries + 1, ..call }));
        Entry { stack_base: call.stack_base, thread: PhantomData }
    }

    /// The stack used since the host's call began.
    #[inline]
    pub(super) fn stack_bytes(&self) -> usize {
        self.stack_base.abs_diff(stack_address())
    }

    /// Runs the host's code in the host's state. What that code does to the state is undone.
    pub(super) fn call_back<T>(&self, callback: impl FnOnce() -> T) -> T {
        struct Resume(Option<Call>);
        impl Drop for Resume {
            fn drop(&mut self) {
                State::replace();
                CALL.set(self.0);
            }
        }
        let resume = Resume(CALL.take());
        resume.0.inspect(|call| call.host.restore());
        callback()
    }
}

impl Drop for Entry {
    #[inline(never)]
    fn drop(&mut self) {
        match CALL.take() {
            Some(Call { entries: 1, host, .. }) => host.restore(),
            call => CALL.set(call.map(|call| Call { entries: call.entries - 1, ..call })),
        }
    }
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}
