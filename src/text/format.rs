//! Recognising a format from the start of a text.

use super::source::decode;
use super::{infix, smtlib};

/// The formats that [`Problem::read`](crate::Problem::read) knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Polynomials and formulas in infix notation, one to a line.
    Native,
    /// An SMT-LIB 2 script.
    SmtLib,
    /// One SMT-LIB term, whose free symbols are real variables.
    SmtLibTerm,
    /// An input file of QEPCAD B.
    Qepcad,
    /// An input file of msolve, whose polynomials are equations.
    Msolve,
}

impl Format {
    /// The format of an input. The name of its first command is enough to recognise a script.
    pub fn of(input: impl AsRef<[u8]>) -> Format {
        Format::of_text(&decode(input.as_ref()))
    }

    pub(super) fn of_text(text: &str) -> Format {
        match smtlib::format_of(text) {
            Some(format) => format,
            None if infix::is_qepcad(text) => Format::Qepcad,
            None if infix::is_msolve(text) => Format::Msolve,
            None => Format::Native,
        }
    }
}
