//! Tests of the public interfaces. They share one binary, because linking is slow.

#[cfg(unix)]
mod abi;
#[cfg(feature = "cli")]
mod command;
#[cfg(all(feature = "cli", unix))]
mod console;
