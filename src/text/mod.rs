//! Reading and printing: the native format, SMT-LIB 2, QEPCAD and msolve.
//!
//! A reader expands polynomials as it goes, within the fixed limits, into a [`draft::Draft`], and makes the ring and
//! the formulas at the end. No reader or printer recurses on the nesting of its input.

mod draft;
mod format;
mod infix;
mod number;
mod picture;
mod print;
mod problem;
mod smtlib;
mod source;
#[cfg(test)]
mod tests;

pub use format::Format;
pub use picture::Picture;
pub use problem::Problem;
pub use smtlib::{Response, Session};
