//! Tests of the public interfaces. They share one binary, because linking is slow.

#[cfg(unix)]
mod abi;
#[path = "../support/allocator.rs"]
mod allocator;
mod analysis;
#[cfg(feature = "cli")]
mod command;
#[cfg(all(feature = "cli", unix))]
mod console;
mod elimination;
mod host;
mod limits;
mod solver;
mod systems;
mod terms;
mod thresholds;
mod topology;
