//! What follows an operand and may mean something else in another system: a word, a comma, or no operator at all.

use super::functions::Function;
use super::lexer::{Dialect, Kind, Token};
use super::operators::Binary;
use super::parser::{Parser, Pending};
use super::prefix::Prefix;
use super::value::{Operand, Value};
use super::words::{is_operator, is_wordlike};
use crate::control::Result;
use crate::poly::Relation;
use crate::text::number::digits;
use crate::text::source::excerpt;

impl<'a> Parser<'a, '_, '_> {
    /// A token that follows an operand. There a bar may close an absolute value, and Redlog's words are operators.
    pub fn as_operator(&self, token: Token<'a>) -> Token<'a> {
        let innermost = self.brackets.last().map(|&i| &self.pending[i].0);
        let kind = match (token.text, innermost) {
            ("|", Some(Pending::Bracket { close: '|', .. })) => Kind::Close('|'),
            ("impl", _) => Kind::Implies,
            ("repl", _) => Kind::ImpliedBy,
            ("equiv", _) => Kind::Iff,
            ("neq", _) => Kind::Relation(Relation::Ne),
            ("leq", _) => Kind::Relation(Relation::Le),
            ("geq", _) => Kind::Relation(Relation::Ge),
            _ => return token,
        };
        let is_variable =
            token.kind == Kind::Name && (self.names.knows(token.text) || !token.rest().starts_with([' ', '\n', '(']));
        if is_variable { token } else { Token { kind, ..token } }
    }

    /// Takes what follows the formula in another system's command: variables, the domain, and the closing bracket.
    pub fn options(&mut self) -> Result<Token<'a>> {
        for position in 0.. {
            let first = self.lexer.peek()?;
            let is_domain =
                position > 0 || first.kind == Kind::Name && !self.names.knows(first.text) && first.text.len() > 4;
            if self.lexer.name_list().is_none() || is_domain && first.text != "Reals" {
                let message =
                    format!("only variables and `Reals` are understood after the formula, not {}", first.shown());
                return Err(first.place.unsupported(message));
            }
            if is_domain {
                let call = self.pending.len() - 2;
                self.pending[call].0 = Pending::Prefix(Prefix::Call(Function::Question { real: true }));
            }
            if !self.lexer.accept(Kind::Comma) {
                break;
            }
        }
        let close = self.lexer.next()?;
        if matches!(close.kind, Kind::Close(_)) { Ok(close) } else { Err(self.unclosed(close)) }
    }

    /// Refuses what may be a decimal comma, and warns of what may be a list of alternative solutions.
    pub fn check_comma(&mut self, operand: &Operand, last: Token, comma: Token) -> Result<()> {
        if matches!(last.kind, Kind::Close(']' | '}'))
            && comma.rest().trim_start().starts_with(['[', '{'])
            && operand.place.text[operand.place.offset..].starts_with(['[', '{'])
            && self.equation > operand.place.offset
            && starts_with_formula(operand)
        {
            self.names
                .warn(comma.place, "these lists must both hold; if they are alternatives, join conjunctions with `or`");
        }
        let fraction = &comma.rest()[..digits(comma.rest())];
        if last.kind != Kind::Number || !last.rest().starts_with(',') || fraction.is_empty() {
            return Ok(());
        }
        for (pending, _) in self.pending.iter().rev() {
            match pending {
                Pending::Binary(_, Binary::Power) | Pending::Bracket { arguments: true, .. } => return Ok(()),
                Pending::Bracket { .. } => break,
                _ => {}
            }
        }
        let [typed, number, items] = [",", ".", ", "].map(|mark| excerpt(&format!("{}{mark}{fraction}", last.text)));
        Err(comma.place.syntax(format!("{typed} is ambiguous; write {number} for one number, or {items} in a list")))
    }

    /// Refuses the products without `*` that may mean something else.
    pub fn before_juxtaposition(
        &mut self,
        operand: Operand<'a>,
        last: Token<'a>,
        token: Token<'a>,
    ) -> Result<Operand<'a>> {
        let qepcad = self.lexer.dialect == Dialect::Qepcad;
        let refuse = |message: String| Err(token.place.syntax(message));
        if !operand.is_term() {
            return refuse(format!("expected an operator such as `and`, or a new line, before {}", token.shown()));
        }
        if !qepcad && token.starts_line {
            return refuse("this line goes on with the one before; end that one with an operator or `,`".into());
        }
        if token.kind == Kind::Number && !qepcad {
            let [product, power] = ["*", "^"].map(|mark| excerpt(&format!("{}{mark}{}", last.text, token.text)));
            let word = Some(last).filter(|last| is_operator(last.text) && !self.names.is_declared(last.text));
            return Err(match word {
                Some(word) => word.place.syntax(format!("{} is not understood here", word.shown())),
                None => token
                    .place
                    .syntax(format!("an operator is missing before {}; write {product} or {power}", token.shown())),
            });
        }
        self.note_words(last, token);
        let mut operand = self.reduce(operand, Binary::Divide.precedence() + 1)?;
        if let Some((Pending::Binary(dividend, Binary::Divide), _)) = self.pending.last_mut()
            && (operand.as_constant(self.allowance)?.is_none()
                || !qepcad && dividend.as_constant(self.allowance)?.is_none())
        {
            return refuse(format!(
                "{} may be above or below the `/`; write `*` before it, or brackets",
                token.shown()
            ));
        }
        Ok(operand)
    }

    /// Records the names in a product without `*` that may be words, or the rest of a number such as `0x1f` or `1_000`.
    fn note_words(&mut self, last: Token<'a>, token: Token<'a>) {
        if last.rest().starts_with(char::is_whitespace) {
            let is_word = |token: &Token| {
                token.kind == Kind::Name
                    && (is_wordlike(token.text) || token.text.contains('_') && is_operator(token.text))
            };
            for (word, leads) in [(last, true), (token, false)].into_iter().filter(|(word, _)| is_word(word)) {
                if self.names.note_beside(word, leads) {
                    self.infix_word = Some(word);
                }
            }
        } else if last.kind == Kind::Number && token.kind == Kind::Name {
            let figures =
                token.text.strip_prefix('_').or(token.text.strip_prefix(['x', 'b', 'o']).filter(|_| last.text == "0"));
            if figures.is_some_and(|figures| {
                !figures.is_empty() && figures.bytes().all(|b| b.is_ascii_hexdigit() || b == b'_')
            }) {
                self.names.note_beside(token, false);
                self.names.suspect(token);
            }
        }
    }
}

/// The barrier keeps the test of a list's length behind that of the variant, or valgrind would report it to hosts.
fn starts_with_formula(mut operand: &Operand) -> bool {
    if let Value::List(items) = &operand.value {
        let [first, ..] = &std::hint::black_box(items)[..] else { return false };
        operand = first;
    }
    !operand.is_term()
}
