//! Printing in the native syntax, so that reading the text gives the same value.

use std::borrow::Cow;
use std::fmt::{self, Write};

use super::infix::{spell, spell_apart};
use super::smtlib::is_head;
use crate::control::{Context, Error, Limits, Result};
use crate::logic::{Formula, Shape};
use crate::poly::Polynomial;

/// What remains to be printed.
pub(super) enum Piece<'a> {
    Text(&'static str),
    Part(&'a Formula),
}

/// Prints a formula without recursion. `expand` writes the start of a part, and lists what follows it.
pub(super) fn render<'a>(
    formula: &'a Formula,
    mut expand: impl FnMut(&'a Formula, &mut String, &mut Vec<Piece<'a>>) -> Result<()>,
    cx: &Context,
) -> Result<String> {
    let (mut text, mut pending) = (String::new(), vec![Piece::Part(formula)]);
    while let Some(piece) = pending.pop() {
        let (length, waiting) = (text.len(), pending.len());
        match piece {
            Piece::Text(piece) => text += piece,
            Piece::Part(part) => expand(part, &mut text, &mut pending)?,
        }
        pending[waiting..].reverse();
        cx.tick(20 + 10 * (text.len() - length))?;
        cx.room_for(text.capacity())?;
    }
    Ok(text)
}

/// Writing to a string does not fail.
pub(super) fn unwritten(_: fmt::Error) -> Error {
    Error::internal("a string could not be written")
}

impl Formula {
    /// The formula in the native syntax, as `Display` gives it, but under limits.
    ///
    /// A shared part is printed each time it occurs, so the text can be far larger than the formula.
    pub fn to_text(&self, limits: &Limits) -> Result<String> {
        let names = self.ring().names();
        let spelt = |name| if is_head(name) { format!("\"{name}\"").into() } else { spell_apart(name, names) };
        let names: Vec<_> = names.iter().map(|name| spelt(name)).collect();
        render(self, |part, text, next| expand(part, &names, text, next).map_err(unwritten), &Context::new(limits))
    }
}

fn expand<'a>(part: &'a Formula, names: &[Cow<str>], text: &mut String, next: &mut Vec<Piece<'a>>) -> fmt::Result {
    let write_polynomial = |p: &Polynomial, text: &mut String| p.poly().write(text, p.denominator(), |i| &names[i - 1]);
    let operands = part.operands();
    let separator = match part.shape() {
        Shape::Constant(value) => return write!(text, "{value}"),
        Shape::Constraint(p, relation) => {
            write_polynomial(p, text)?;
            return write!(text, " {relation} 0");
        }
        Shape::Root { variable, relation, polynomial, index } => {
            write!(text, "{} {relation} root(", names[*variable])?;
            write_polynomial(polynomial, text)?;
            return write!(text, ", {index})");
        }
        Shape::Exists(variables) | Shape::Forall(variables) => {
            let quantifier = if matches!(part.shape(), Shape::Exists(_)) { "exists" } else { "forall" };
            let variables: Vec<&str> = variables.iter().map(|&variable| &*names[variable]).collect();
            next.extend(operands.iter().map(Piece::Part));
            return write!(text, "{quantifier} {}. ", variables.join(", "));
        }
        Shape::Not | Shape::And | Shape::Or if operands.len() < 2 => {
            next.extend(operands.iter().map(Piece::Part).chain([Piece::Text(")")]));
            return text.write_str(match part.shape() {
                Shape::Not => "not (",
                Shape::And => "and(",
                _ => "or(",
            });
        }
        Shape::Not | Shape::And => " and ",
        Shape::Or => " or ",
        Shape::Implies => " => ",
        Shape::Iff => " <=> ",
    };
    for (i, operand) in operands.iter().enumerate() {
        let bracketed = operand.operands().len() > 1 || matches!(operand.shape(), Shape::Exists(_) | Shape::Forall(_));
        let [open, close] = if bracketed { ["(", ")"] } else { ["", ""] }.map(Piece::Text);
        next.extend([Piece::Text(if i > 0 { separator } else { "" }), open, Piece::Part(operand), close]);
    }
    Ok(())
}

/// The native syntax. [`Ring::parse_formula`](crate::Ring::parse_formula) reads it back as an equal formula.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(&Limits::new()).map_err(|_| fmt::Error)?)
    }
}

/// The expanded form, with `+ - * ^`. A name that would not be read back as it stands is in double quotes.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.ring().names()[..self.poly().level()].iter().map(|name| spell(name)).collect();
        self.poly().write(f, self.denominator(), |level| &names[level - 1])
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
