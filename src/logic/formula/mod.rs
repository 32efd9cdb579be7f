//! The public formula, and the graph and tables that the other rooms work on.

mod auxiliary;
mod closure;
mod convert;
mod counting;
mod evaluate;
mod fraction;
mod lower;
mod part;
mod radicals;
mod symbol;
mod term;
mod graph;
mod signs;
mod syntax;
mod table;
mod variables;

pub(crate) use graph::{Graph, Node, Ref, Root};
pub(crate) use signs::Signs;
pub(crate) use evaluate::Evaluator;
pub(crate) use part::Expression;
pub use part::{Formula, Term};
pub use symbol::{Goal, Operation, Quantity, Shape};
pub(crate) use term::split_exponent;
pub(crate) use table::{Id, Product, Table};
pub(crate) use variables::Variables;
