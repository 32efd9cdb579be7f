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

/// The number of random cases: `count` times `CYLINDRA_TEST_SCALE`.
fn scaled(count: u64) -> u64 {
    let scale = std::env::var("CYLINDRA_TEST_SCALE").map_or(1.0, |scale| scale.parse().expect("the scale is a number"));
    (count as f64 * scale).ceil() as u64
}
