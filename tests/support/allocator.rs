//! The system allocator, with a measure of the current thread's peak memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[global_allocator]
static ALLOCATOR: Measuring = Measuring;

thread_local! {
    /// The bytes in use and their peak, both since the measurement began.
    static USE: Cell<Option<(isize, isize)>> = const { Cell::new(None) };
}

struct Measuring;

/// The result of `work`, and the most bytes that it held on this thread, with malloc's overhead.
pub fn peak_of<T>(work: impl FnOnce() -> T) -> (T, usize) {
    USE.set(Some((0, 0)));
    let result = work();
    (result, USE.take().map_or(0, |(_, peak)| peak as usize))
}

fn record(freed: Option<usize>, taken: Option<usize>) {
    if let Some((now, peak)) = USE.get() {
        let chunk = |size: Option<usize>| size.map_or(0, |size| (size + 8).next_multiple_of(16).max(32) as isize);
        let now = now - chunk(freed) + chunk(taken);
        USE.set(Some((now, peak.max(now))));
    }
}

// SAFETY: each call goes to `System` unchanged, and `record` does not allocate.
unsafe impl GlobalAlloc for Measuring {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(None, Some(layout.size()));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        record(Some(layout.size()), None);
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(Some(layout.size()), Some(size));
        unsafe { System.realloc(pointer, layout, size) }
    }
}
