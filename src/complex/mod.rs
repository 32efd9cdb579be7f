//! The complex cylindrical tree (Sections 2 to 4 and 6).
//!
//! The tree is persistent: nodes are shared, and a refinement copies only what it changes.

mod equation;
mod interned;
mod node;
mod signs;
mod tree;
mod walk;

pub(crate) use equation::{Definition, Equation};
pub(crate) use interned::Interned;
pub(crate) use node::{Condition, Vertex};
pub use tree::Tree;
pub use walk::Node;
