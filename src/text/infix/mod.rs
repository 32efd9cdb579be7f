//! The two infix formats, native and QEPCAD, which share a lexer and an operator-precedence parser.

mod lexer;
mod lines;
mod names;
mod native;
mod operators;
mod parser;
mod qepcad;

pub(super) use names::{spell, spell_apart};
pub(super) use native::{read as read_native, read_formula};
pub(super) use qepcad::{is_qepcad, read as read_qepcad};
