//! Why the command stopped.

use std::io;

use cylindra::{Error, ErrorKind};

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    Usage(String),
    Reading(Error),
    Library(Error),
    Writing(io::Error),
    /// The message is out already; this is the exit code.
    Reported(u8),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Library(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Writing(error)
    }
}

/// Whether a limit stopped work on a good input.
pub fn is_limit(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Timeout | ErrorKind::MemoryLimit | ErrorKind::TooLarge)
        && error.position().is_none()
}
