//! The complex cylindrical tree (Sections 2 to 4 and 6).
//!
//! The tree is persistent: vertices are shared, and a refinement copies only what it changes.
//!
//! The paper's operations are methods of [`Path`], a cursor on the tree. Where the paper loops over the paths
//! derived from the current one, an operation here narrows the current path to one case and returns that case's
//! answer. The other cases stay in the tree as paths to do, and the traversal comes to them later.
//!
//! An inequation stores no polynomial: it is the complement of its sibling equations.

mod batch;
mod cofactor;
mod decompose;
mod eliminate;
mod equation;
mod equations;
mod gcd;
mod interned;
mod intersect;
mod leading;
mod linked;
mod measure;
mod modular;
mod node;
mod path;
mod propagate;
mod reduce;
mod replay;
mod sharded;
mod sieve;
mod signs;
mod squarefree;
mod store;
#[cfg(test)]
mod tests;
mod tower;
mod tree;
mod union;
mod walk;

pub(crate) use equation::{Definition, Equation};
pub(crate) use interned::Interned;
pub(crate) use node::{Children, Condition, Vertex};
pub(crate) use path::{Path, Visit};
pub use tree::Tree;
pub use walk::Node;
