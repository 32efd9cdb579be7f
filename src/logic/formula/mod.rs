//! The public formula, and the graph and tables that the other rooms work on.

mod convert;
mod graph;
mod signs;
mod syntax;
mod table;
mod variables;

pub(crate) use graph::{Graph, Node, Ref, Root};
pub(crate) use signs::Signs;
pub use syntax::{Formula, Shape};
pub(crate) use table::{Id, Product, Table};
pub(crate) use variables::Variables;
