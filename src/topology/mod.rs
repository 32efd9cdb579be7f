//! Adjacency and connected components. `docs/topology.md` has the argument.
//!
//! Two cells are adjacent if one meets the closure of the other. An atlas finds such contacts a level at a time, from
//! the limits of sections. Those that limits leave in doubt are decided as sentences, when the answer depends on them.

mod adjacency;
mod anchor;
mod atlas;
mod census;
mod components;
mod connect;
mod contacts;
mod describe;
mod joined;
mod lift;
mod locate;
mod neighbourhood;
mod partition;
mod path;
mod probe;
mod reach;
mod sentence;
mod set;
mod survey;

pub use adjacency::Adjacency;
pub use components::{Component, Components};
pub(crate) use partition::Partition;
pub(crate) use set::{Set, sign_invariant};
