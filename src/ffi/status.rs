//! Statuses and their messages.

use std::borrow::Cow;
use std::ffi::CStr;

use super::prelude::*;
use crate::{Error, ErrorKind};

/// How a call ended. Later releases may add errors.
#[repr(i32)]
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum cyl_status {
    /// The call succeeded and wrote its outputs.
    CYL_OK = 0,
    /// A pointer that may not be NULL is.
    CYL_ERROR_NULL = 101,
    /// There is no variable, input, level or item with that number.
    CYL_ERROR_INDEX = 102,
    /// A string is not UTF-8.
    CYL_ERROR_UTF8 = 103,
    /// An enum value or a flag is unknown to the call.
    CYL_ERROR_ENUM = 104,
    /// The result does not fit the array or the integer that was given for it.
    CYL_ERROR_RANGE = 105,
    /// An argument is unacceptable in another way.
    CYL_ERROR_ARGUMENT = 106,
    /// Handles from different rings were combined.
    CYL_ERROR_RING = 107,
    /// Text cannot be read.
    CYL_ERROR_SYNTAX = 108,
    /// The input is outside real polynomial arithmetic.
    CYL_ERROR_UNSUPPORTED = 109,
    /// A fixed limit on variables, degree, number size, expanded size or nesting was passed.
    CYL_ERROR_TOO_LARGE = 110,
    /// The deadline passed.
    CYL_ERROR_TIMEOUT = 111,
    /// The memory budget would be exceeded.
    CYL_ERROR_MEMORY = 112,
    /// The cancel token was triggered, or the progress callback asked to stop.
    CYL_ERROR_CANCELLED = 113,
    /// A bug in the library.
    CYL_ERROR_INTERNAL = 114,
}

const MESSAGES: [(cyl_status, &CStr); 15] = [
    (CYL_OK, c"no error"),
    (CYL_ERROR_NULL, c"a pointer is null"),
    (CYL_ERROR_INDEX, c"an index is out of range"),
    (CYL_ERROR_UTF8, c"a string is not UTF-8"),
    (CYL_ERROR_ENUM, c"an enum value or a flag is unknown"),
    (CYL_ERROR_RANGE, c"the result does not fit the space given for it"),
    (CYL_ERROR_ARGUMENT, c"an argument is not acceptable"),
    (CYL_ERROR_RING, c"the values are from different rings"),
    (CYL_ERROR_SYNTAX, c"the text cannot be read"),
    (CYL_ERROR_UNSUPPORTED, c"the input is outside real polynomial arithmetic"),
    (CYL_ERROR_TOO_LARGE, c"a fixed limit on size was passed"),
    (CYL_ERROR_TIMEOUT, c"the time limit was reached"),
    (CYL_ERROR_MEMORY, c"the memory limit was reached"),
    (CYL_ERROR_CANCELLED, c"the computation was cancelled"),
    (CYL_ERROR_INTERNAL, c"an internal error: please report it"),
];

pub type Outcome<T> = Result<T, Failure>;

/// Why an entry point fails. One made from a bare status allocates nothing.
pub struct Failure {
    pub status: cyl_status,
    pub message: Cow<'static, CStr>,
    pub position: Option<(usize, usize)>,
    /// It may own the unfinished work of a stopped call, which is not to be freed before that call returns.
    pub cause: Option<Error>,
}

impl Failure {
    pub fn new(status: cyl_status, message: &str) -> Failure {
        Failure { status, message: super::guard::c_string(message).into(), position: None, cause: None }
    }
}

impl From<cyl_status> for Failure {
    fn from(status: cyl_status) -> Failure {
        Failure { status, message: message(status as i32).into(), position: None, cause: None }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let failure = Failure::new(error.kind().into(), error.message());
        Failure { position: error.position(), cause: Some(error), ..failure }
    }
}

impl From<ErrorKind> for cyl_status {
    fn from(kind: ErrorKind) -> cyl_status {
        match kind {
            ErrorKind::Syntax => CYL_ERROR_SYNTAX,
            ErrorKind::Unsupported => CYL_ERROR_UNSUPPORTED,
            ErrorKind::InvalidArgument => CYL_ERROR_ARGUMENT,
            ErrorKind::RingMismatch => CYL_ERROR_RING,
            ErrorKind::TooLarge => CYL_ERROR_TOO_LARGE,
            ErrorKind::Timeout => CYL_ERROR_TIMEOUT,
            ErrorKind::MemoryLimit => CYL_ERROR_MEMORY,
            ErrorKind::Cancelled => CYL_ERROR_CANCELLED,
            _ => CYL_ERROR_INTERNAL,
        }
    }
}

fn message(status: i32) -> &'static CStr {
    MESSAGES.iter().find(|(known, _)| *known as i32 == status).map_or(c"an unknown status", |(_, message)| message)
}

/// What a status means, for any integer. `cyl_context_message` has the details of one failure.
/// Ownership: the string is static. Errors: none. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_status_message(status: i32) -> *const c_char {
    message(status).as_ptr()
}
