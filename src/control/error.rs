//! The one error type.

use std::fmt;
use std::sync::{Arc, Mutex};

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that cannot be read.
    Syntax,
    /// Well-formed input that is outside real polynomial arithmetic.
    Unsupported,
    /// An argument that the call does not accept.
    InvalidArgument,
    /// Values from different rings were combined.
    RingMismatch,
    /// A fixed limit on variables, degree, number size, expanded size or nesting was passed.
    TooLarge,
    /// The deadline passed.
    Timeout,
    /// The memory budget would be exceeded.
    MemoryLimit,
    /// The cancel token was triggered, or the progress callback asked to stop.
    Cancelled,
    /// A consistency check failed: a bug in this library.
    Internal,
}

/// A failure, with a message for people and, for text, the place.
///
/// A call that is cancelled or out of time returns at once, without freeing its unfinished work. The error owns that
/// memory, and dropping it frees it, at about a gigabyte a second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    position: Option<(usize, usize)>,
    unfinished: Unfinished,
}

/// Memory that waits to be freed. It is no part of an error's value.
#[derive(Clone, Default)]
struct Unfinished(Vec<Arc<Mutex<dyn Send>>>);

impl PartialEq for Unfinished {
    fn eq(&self, _: &Unfinished) -> bool {
        true
    }
}

impl Eq for Unfinished {}

impl fmt::Debug for Unfinished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details { kind, message: message.into(), position: None, unfinished: Unfinished::default() }))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::InvalidArgument, message)
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::TooLarge, message)
    }

    pub(crate) fn internal(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Internal, message)
    }

    pub(crate) fn at(mut self, line: usize, column: usize) -> Error {
        self.0.position = Some((line, column));
        self
    }

    /// Takes over `work` if the caller is waiting to regain control, and frees it now otherwise.
    pub(crate) fn leaving(mut self, work: impl Send + 'static) -> Error {
        if matches!(self.kind(), ErrorKind::Timeout | ErrorKind::Cancelled) {
            self.0.unfinished.0.push(Arc::new(Mutex::new(work)));
        }
        self
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without the position. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line and column, both from 1, of a fault in text.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.position
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position() {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
