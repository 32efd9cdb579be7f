//! The complex cylindrical tree (Sections 2 to 4 and 6).
//!
//! The tree is persistent: vertices are shared, and a refinement copies only what it changes.
//!
//! The paper's operations are methods of [`Path`], a cursor on the tree. Where the paper loops over the paths
//! derived from the current one, an operation here narrows the current path to one case and returns that case's
//! answer. The other cases stay in the tree as paths to do, and the traversal comes to them later.

mod cofactor;
mod equation;
mod gcd;
mod interned;
mod intersect;
mod leading;
mod measure;
mod modular;
mod node;
mod order;
mod path;
mod reduce;
mod signs;
mod squarefree;
mod store;
#[cfg(test)]
mod tests;
mod tower;
mod tree;
mod walk;

pub(crate) use equation::{Definition, Equation};
pub(crate) use interned::Interned;
pub(crate) use node::{Condition, Vertex};
pub(crate) use path::{Path, Visit};
pub use tree::Tree;
pub use walk::Node;

pub(crate) fn knob(name: &str, default: usize) -> usize {
    static K: std::sync::OnceLock<Vec<(String, usize)>> = std::sync::OnceLock::new();
    let k = K.get_or_init(|| {
        std::env::vars().filter_map(|(k, v)| Some((k.strip_prefix("K_")?.to_string(), v.parse().ok()?))).collect()
    });
    k.iter().find(|(k, _)| k == name).map_or(default, |x| x.1)
}
