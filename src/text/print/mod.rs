//! Printing in the native syntax, so that reading the text gives the same value.

mod decimals;
mod lines;
mod polynomial;
mod readable;
mod render;
mod writer;

use std::fmt;

use super::infix::spell;
use crate::control::{Context, Limits, Result};
use crate::logic::{Expression, Formula, Term};
use crate::poly::Polynomial;
pub(super) use render::{Piece, render};
use writer::{Style, Writer};

impl Formula {
    /// The formula in the native syntax, as `Display` gives it, but under limits.
    ///
    /// A shared part is printed each time it occurs, so the text can be far larger than the formula.
    pub fn to_text(&self, limits: &Limits) -> Result<String> {
        Writer::new(self.ring(), Style::Literal, &Context::new(limits)).text(Expression::Formula(self))
    }
}

impl Term {
    /// The term in the native syntax, as `Display` gives it, but under limits.
    ///
    /// A shared part is printed each time it occurs, so the text can be far larger than the term.
    pub fn to_text(&self, limits: &Limits) -> Result<String> {
        Writer::new(self.ring(), Style::Literal, &Context::new(limits)).text(Expression::Term(self))
    }
}

/// The native syntax. [`Ring::parse_formula`](crate::Ring::parse_formula) reads it back as an equal formula, or as an
/// equivalent one if terms are compared.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(&Limits::new()).map_err(|_| fmt::Error)?)
    }
}

/// The native syntax. [`Ring::parse_term`](crate::Ring::parse_term) reads it back as a term with the same values.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(&Limits::new()).map_err(|_| fmt::Error)?)
    }
}

/// The expanded form, with `+ - * ^`. A name that would not be read back as it stands is in double quotes.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.poly().write(f, self.denominator(), |level| spell(&self.ring().names()[level - 1]))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
