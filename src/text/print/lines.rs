//! A formula laid out for a person. Every line but the last ends in an operator, so the text is one statement.

use std::collections::HashMap;

use super::decimals::decimals;
use super::writer::{Item, Style, Writer};
use crate::control::{Context, Limits, Result};
use crate::logic::{Expression, Formula, Shape};

/// Deeper connectives are not indented further, but wrapped like running text.
const DEEPEST_INDENT: usize = 24;
/// How much further than its first line the other lines of a long atom are indented.
const HANGING_INDENT: usize = 4;

impl Formula {
    /// The formula in the native syntax, for a person to read: with chains such as `1 < m < 4/3`, a line for each case,
    /// and the decimals of irrational roots in comments. [`Formula::readable`] prepares an answer for this.
    ///
    /// Lines are broken to fit in `width` characters where they can be. A `width` of 0 gives one line, without comments.
    pub fn to_lines(&self, width: usize, limits: &Limits) -> Result<String> {
        let cx = &Context::new(limits);
        let writer = Writer::new(self.ring(), Style::Natural, cx);
        if width == 0 {
            return writer.text(Expression::Formula(self));
        }
        let mut page = Page { writer, decimals: decimals(self, limits, cx)?, width, text: String::new(), column: 0 };
        let has_cases = *self.shape() == Shape::Or
            && self.operands().iter().any(|case| page.writer.is_bracketed(Item::Formula(case)));
        page.lay_out(Item::Formula(self), 0, "", has_cases)?;
        Ok(page.text)
    }
}

struct Page<'a> {
    writer: Writer<'a>,
    decimals: HashMap<usize, Vec<String>>,
    width: usize,
    text: String,
    /// The characters in the last line.
    column: usize,
}

impl Page<'_> {
    /// Writes an item and then `tail`, the brackets and the operator that end its last line.
    fn lay_out(&mut self, item: Item, indent: usize, tail: &str, broken: bool) -> Result<()> {
        let (line, notes) = (self.writer.item(item)? + tail, self.notes(item));
        let comment = if notes.is_empty() { String::new() } else { format!("  # {}", notes.join(", ")) };
        let fits = !broken && self.column + line.chars().count() + comment.len() <= self.width;
        if let Item::Formula(formula) = item
            && let (Shape::And | Shape::Or, operands @ [_, _, ..]) =
                (formula.shape(), &self.writer.operands(formula)[..])
            && !fits
            && indent < DEEPEST_INDENT
        {
            let connective = if *formula.shape() == Shape::And { " and" } else { " or" };
            for (i, &operand) in operands.iter().enumerate() {
                if i > 0 {
                    self.new_line(indent);
                }
                let (open, close) = if self.writer.is_bracketed(operand) { ("(", ")") } else { ("", "") };
                let end = if i + 1 < operands.len() { connective } else { tail };
                self.write(open)?;
                self.lay_out(operand, indent + open.len(), &[close, end].concat(), false)?;
            }
            return Ok(());
        }
        self.wrap(pieces(&line), indent + HANGING_INDENT, "")?;
        if self.column + comment.len() <= self.width || notes.is_empty() {
            return self.write(&comment);
        }
        self.new_line(indent + HANGING_INDENT);
        self.write("# ")?;
        self.wrap(notes.join(", ").split_inclusive(' '), indent + HANGING_INDENT, "# ")
    }

    /// The decimals of an item, from left to right.
    fn notes(&self, item: Item) -> Vec<String> {
        let atoms = match item {
            _ if self.decimals.is_empty() => Vec::new(),
            Item::Formula(formula) => formula.subformulas(),
            Item::Chain(lower, upper) => vec![lower, upper],
            _ => Vec::new(),
        };
        atoms.into_iter().filter_map(|atom| self.decimals.get(&atom.id())).flatten().cloned().collect()
    }

    /// Fills lines with the pieces. Each further line starts with `mark`.
    fn wrap<'a>(&mut self, pieces: impl IntoIterator<Item = &'a str>, indent: usize, mark: &str) -> Result<()> {
        for (i, piece) in pieces.into_iter().enumerate() {
            if i > 0 && self.column + piece.trim_end().chars().count() > self.width {
                self.new_line(indent);
                self.write(mark)?;
            }
            self.write(piece)?;
        }
        Ok(())
    }

    fn write(&mut self, piece: &str) -> Result<()> {
        self.text += piece;
        self.column += piece.chars().count();
        self.writer.cx.room_for(self.text.capacity())
    }

    fn new_line(&mut self, indent: usize) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
        self.column = indent;
    }
}

/// The text, cut after each operator that stands between spaces and outside quoted names.
fn pieces(text: &str) -> Vec<&str> {
    let (mut pieces, mut start, mut word) = (Vec::new(), 0, 0);
    let (mut quoted, mut escaped) = (false, false);
    for (i, c) in text.char_indices() {
        if c == ' ' && !quoted {
            if matches!(&text[word..i], "+" | "-" | "=" | "!=" | "<" | "<=" | ">" | ">=" | "and" | "or" | "=>" | "<=>")
            {
                pieces.push(&text[std::mem::replace(&mut start, i + 1)..=i]);
            }
            word = i + 1;
        }
        quoted ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
    }
    pieces.push(&text[start..]);
    pieces
}
