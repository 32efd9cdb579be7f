//! The public formula, and the graph and tables that the other rooms work on.

mod auxiliary;
mod cases;
mod closure;
mod convert;
mod counting;
mod evaluate;
mod fraction;
pub(crate) mod graph;
mod lower;
mod part;
mod radicals;
mod signs;
mod symbol;
mod syntax;
mod table;
mod term;
mod variables;

pub(crate) use evaluate::Evaluator;
pub(crate) use fraction::Fraction;
pub(crate) use graph::{Graph, Node, Ref, Root};
pub(crate) use part::Expression;
pub use part::{Formula, Term};
pub(crate) use signs::Signs;
pub use symbol::{Goal, Operation, Quantity, Shape};
pub(crate) use table::{Id, Product, Table};
pub(crate) use term::split_exponent;
pub(crate) use variables::Variables;
