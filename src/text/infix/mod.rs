//! The infix formats, native, QEPCAD and msolve, which share a lexer and an operator-precedence parser.

mod binders;
mod doubts;
mod functions;
mod lexer;
mod lines;
mod msolve;
mod names;
mod native;
mod operand;
mod operators;
mod parser;
mod prefix;
mod qepcad;
mod spelling;
mod value;
mod words;

pub(super) use msolve::{is_msolve, read as read_msolve};
pub(super) use native::{read as read_native, read_formula};
pub(super) use qepcad::{is_qepcad, read as read_qepcad};
pub(super) use spelling::{spell, spell_apart};
