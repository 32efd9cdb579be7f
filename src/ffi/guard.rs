//! The way out to C: one guard that shields the floating-point state, catches panics, records failures, and writes outputs on success alone.

use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::prelude::*;
use crate::Limits;
use crate::control::Entry;

/// Runs the body of an entry point under the limits of `cx`, once its outputs are known not to be null.
pub fn guard<V>(
    outputs: impl Outputs<V>,
    mut cx: Option<&mut cyl_context>,
    body: impl FnOnce(&Limits) -> Outcome<V>,
) -> cyl_status {
    let _entry = Entry::new();
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        drop(cx.as_mut().and_then(|cx| cx.failure.cause.take()));
        if outputs.is_null() {
            return Err(CYL_ERROR_NULL.into());
        }
        let none = Limits::new();
        let limits = cx.as_ref().map_or(&none, |cx| &cx.limits);
        outputs.write(limits.scope(|| body(limits))?)
    }));
    let failure = outcome.unwrap_or_else(|_| Err(CYL_ERROR_INTERNAL.into())).err();
    let status = failure.as_ref().map_or(CYL_OK, |failure| failure.status);
    if let (Some(cx), Some(failure)) = (cx, failure) {
        cx.failure = failure;
    }
    status
}

/// The body of every `_free`.
pub fn release<T>(handle: T) {
    guard((), None, |_| {
        drop(handle);
        Ok(())
    });
}

/// A Rust value that C receives as a `C`.
pub trait Export<C> {
    fn export(self) -> C;
}

impl<T: Copy> Export<T> for T {
    fn export(self) -> T {
        self
    }
}

impl Export<*mut c_char> for String {
    fn export(self) -> *mut c_char {
        c_string(&self).into_raw()
    }
}

impl Export<*mut c_char> for Option<String> {
    fn export(self) -> *mut c_char {
        self.map_or(std::ptr::null_mut(), String::export)
    }
}

/// The text with U+FFFD for each zero byte, which would cut it short.
pub fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\u{fffd}")).unwrap_or_default()
}

/// Frees a string that the library made. NULL is ignored.
/// Ownership: takes `string`. Errors: none. Threads: exclusive `string`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_string_free(string: *mut c_char) {
    // SAFETY: by the header's contract the pointer is from `String::export`, and the text is unchanged.
    release((!string.is_null()).then(|| unsafe { CString::from_raw(string) }));
}

/// The places where an entry point puts a result of type `V`.
pub trait Outputs<V> {
    fn is_null(&self) -> bool;
    /// Writes all of the value, or nothing.
    fn write(self, value: V) -> Outcome<()>;
}

impl Outputs<()> for () {
    fn is_null(&self) -> bool {
        false
    }

    fn write(self, (): ()) -> Outcome<()> {
        Ok(())
    }
}

impl<C, V: Export<C>> Outputs<V> for Option<&mut MaybeUninit<C>> {
    fn is_null(&self) -> bool {
        self.is_none()
    }

    fn write(self, value: V) -> Outcome<()> {
        self.ok_or(CYL_ERROR_NULL)?.write(value.export());
        Ok(())
    }
}

/// One output, and then the others.
impl<C, V: Export<C>, W, O: Outputs<W>> Outputs<(V, W)> for (Option<&mut MaybeUninit<C>>, O) {
    fn is_null(&self) -> bool {
        self.0.is_none() || self.1.is_null()
    }

    fn write(self, (first, others): (V, W)) -> Outcome<()> {
        self.1.write(others)?;
        self.0.write(first)
    }
}

/// An output array.
pub struct Array<'a, C> {
    items: *mut C,
    capacity: usize,
    count: Option<&'a mut MaybeUninit<usize>>,
}

impl<'a, C> Array<'a, C> {
    /// # Safety
    ///
    /// `items` is null, or may be written for `capacity` items until the call ends.
    pub unsafe fn new(items: *mut C, capacity: usize, count: Option<&'a mut MaybeUninit<usize>>) -> Array<'a, C> {
        Array { items, capacity, count }
    }
}

impl<C, V: Export<C>> Outputs<Vec<V>> for Array<'_, C> {
    fn is_null(&self) -> bool {
        self.count.is_none() || self.items.is_null() && self.capacity > 0
    }

    fn write(self, values: Vec<V>) -> Outcome<()> {
        let count = values.len();
        if !self.items.is_null() {
            if count > self.capacity {
                return Err(Failure::new(CYL_ERROR_RANGE, &format!("the array needs room for {count} items")));
            }
            for (i, value) in values.into_iter().enumerate() {
                // SAFETY: `i` is below the capacity, for which `Array::new` vouches.
                unsafe { self.items.add(i).write(value.export()) };
            }
        }
        self.count.write(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg_attr(panic = "abort", ignore = "a panic cannot be caught")]
    fn a_panic_becomes_a_status_and_writes_nothing() {
        let (mut out, mut cx) = (MaybeUninit::new(7u8), cyl_context::default());
        let status = guard(Some(&mut out), Some(&mut cx), |_| -> Outcome<u8> { panic!("on purpose") });
        // SAFETY: it was initialised above.
        assert_eq!((status, cx.failure.status, unsafe { out.assume_init() }), (CYL_ERROR_INTERNAL, status, 7));
    }
}
