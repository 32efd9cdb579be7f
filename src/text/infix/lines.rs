//! Whether a line of the native format goes on with the statement before it.

use super::lexer::{Kind, Token};
use crate::control::Result;
use crate::text::source::is_blank;

/// The indentation of the statement being read.
pub(super) struct Layout<'a> {
    first: Token<'a>,
    /// That of the first line, once it is needed.
    base: Option<usize>,
    /// That of the last line that went on with a sign.
    continued: Option<usize>,
}

impl<'a> Layout<'a> {
    pub fn new(first: Token<'a>) -> Layout<'a> {
        Layout { first, base: None, continued: None }
    }

    /// Whether `token`, which starts a line outside brackets and follows a whole operand, continues the statement.
    pub fn continues(&mut self, token: Token) -> Result<bool> {
        let continues = match token.kind {
            Kind::Minus => self.minus_continues(token)?,
            Kind::Plus => true,
            Kind::Number | Kind::Name | Kind::Quoted | Kind::Truth(_) | Kind::Infinity => return Ok(false),
            Kind::Not | Kind::Quantifier(_) | Kind::Open(_) | Kind::Radical => return Ok(false),
            Kind::Or if token.text == "|" => return Ok(!opens_bars(token)),
            // `And(a, b)` starts a statement, and `and (a)` does not.
            Kind::And | Kind::Or | Kind::Implies => {
                return Ok(!(token.rest().starts_with(['(', '[']) && matches!(token.text, "And" | "Or" | "Implies")));
            }
            _ => return Ok(true),
        };
        self.continued = Some(indentation(token));
        Ok(continues)
    }

    /// A minus can also start a polynomial, so the layout has to be clear.
    fn minus_continues(&mut self, token: Token) -> Result<bool> {
        let (own, base) = (indentation(token), *self.base.get_or_insert_with(|| indentation(self.first)));
        let signs = [own > base, token.rest().starts_with(is_blank), self.continued == Some(own)];
        match signs.into_iter().filter(|&sign| sign).count() {
            0 => Ok(false),
            1 => Err(token.place.syntax(
                "this `-` may start a polynomial or continue the line before; \
                 end that line with `;`, or move the `-` to its end",
            )),
            _ => Ok(true),
        }
    }
}

/// Whether a `|` starts an absolute value: another comes before any relation does.
fn opens_bars(bar: Token) -> bool {
    let mut marks = bar.rest().chars().filter(|c| "|<>=≤≥≠\n".contains(*c));
    marks.next() == Some('|') && !bar.rest().trim_start().starts_with('|')
}

fn indentation(token: Token) -> usize {
    token.place.line_before().chars().take_while(|&c| is_blank(c)).count()
}
