//! Errors, and the limits that every computation runs under.

mod context;
mod entry;
mod error;
mod float;
mod limits;
mod parallel;

pub(crate) use context::{Context, Held};
pub(crate) use entry::Entry;
pub use error::{Error, ErrorKind, Result};
pub use limits::{CancelToken, Limits, Progress, Stage};
pub(crate) use parallel::lock;
