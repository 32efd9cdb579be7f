//! Operator-precedence parsing with explicit stacks, so that depth costs no call stack.
//!
//! Polynomials and formulas share one grammar, and each operator checks what its operands are. That settles without
//! looking ahead what a bracket opens.

use super::binders::Reach;
use super::functions::Function;
use super::lexer::{Dialect, Kind, Lexer, SUPERSCRIPTS, Token};
use super::lines::Layout;
use super::names::Names;
use super::operators::Binary;
use super::prefix::{Prefix, TIGHTEST};
use super::value::{Connective, Operand, Value};
use crate::control::{Error, Result};
use crate::poly::{Allowance, Polynomial, Relation, Ring};
use crate::text::number::decimal;
use crate::text::source::Place;

/// What waits for the operand being read.
pub(super) enum Pending<'a> {
    /// It is `|` for an absolute value.
    Bracket {
        close: char,
        arguments: bool,
    },
    Prefix(Prefix),
    Binary(Operand<'a>, Binary),
}

pub(super) struct Parser<'a, 'b, 'cx> {
    pub lexer: Lexer<'a>,
    pub names: Names<'a>,
    pub allowance: &'b mut Allowance<'cx>,
    pub pending: Vec<(Pending<'a>, Place<'a>)>,
    /// Where the open brackets are among them.
    pub brackets: Vec<usize>,
    /// The last line that continued the statement with a sign.
    signed_line: Option<Place<'a>>,
    /// The last word that had an operand on each side.
    pub infix_word: Option<Token<'a>>,
    /// The offset of the last `=` or `!=`.
    pub equation: usize,
}

impl<'a, 'b, 'cx> Parser<'a, 'b, 'cx> {
    pub fn new(lexer: Lexer<'a>, names: Names<'a>, allowance: &'b mut Allowance<'cx>) -> Self {
        let (pending, brackets) = Default::default();
        Parser { lexer, names, allowance, pending, brackets, signed_line: None, infix_word: None, equation: 0 }
    }

    /// An item as a polynomial of a ring that has its variables.
    pub fn polynomial(&mut self, item: Operand, ring: &Ring) -> Result<Polynomial> {
        let (place, draft) = (item.place, &self.names.draft);
        if let Some(offset) = draft
            .by_zero
            .filter(|&offset| offset >= place.offset && matches!(item.value, Value::Term(_) | Value::Run(..)))
        {
            return Err(Place { offset, ..place }.unsupported("division by zero"));
        }
        draft.polynomial(item.polynomial()?, ring, place, self.allowance)
    }

    /// Reads one statement, and stops before the token that ends it.
    pub fn statement(&mut self) -> Result<Operand<'a>> {
        let mut layout = Layout::new(self.lexer.peek()?);
        self.signed_line = None;
        let (mut operand, mut last) = self.operand()?;
        loop {
            let mut ahead = self.lexer;
            let token = self.as_operator(ahead.next()?);
            if token.kind == Kind::Comma && self.lexer.dialect != Dialect::Msolve {
                self.check_comma(&operand, last, token)?;
            }
            if self.brackets.is_empty() && self.ends_statement(token, &mut layout)? {
                return self.reduce(operand, 0);
            }
            let operator = match token.kind {
                Kind::Close(_) | Kind::Superscript => {
                    self.lexer = ahead;
                    operand = self.postfix(operand, token)?;
                    last = token;
                    continue;
                }
                Kind::Number | Kind::Name | Kind::Quoted | Kind::Open(_) | Kind::Radical => {
                    operand = self.before_juxtaposition(operand, last, token)?;
                    Binary::Multiply
                }
                _ => {
                    self.lexer = ahead;
                    self.binary(token)?
                }
            };
            operand = self.reduce(operand, operator.yields_to())?;
            match (operator, self.top()) {
                (Binary::Compare(relation), _) => operand = self.link(operand, relation, token)?,
                (Binary::Implies, Some(Pending::Binary(_, Binary::Implies))) if token.text == "impl" => {
                    return Err(token.place.syntax("a chain of `impl` is ambiguous; write brackets"));
                }
                (Binary::Comma, _) if [false, true].iter().any(|&real| self.is_within(Function::Question { real })) => {
                    last = self.options()?;
                    operand = self.postfix(operand, last)?;
                    continue;
                }
                _ => {}
            }
            self.push(Pending::Binary(operand, operator), token.place)?;
            (operand, last) = self.operand()?;
        }
    }

    fn ends_statement(&mut self, token: Token<'a>, layout: &mut Layout) -> Result<bool> {
        if token.kind == Kind::Colon && token.rest().starts_with('=') {
            return Err(token.place.syntax("there are no definitions; remove the name and `:=`"));
        }
        if matches!(token.kind, Kind::End | Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Dot) {
            return Ok(true);
        }
        if self.lexer.dialect == Dialect::Qepcad {
            // A command follows the closing bracket of a formula.
            return Ok(token.kind == Kind::Name && token.place.text[..self.lexer.place.offset].ends_with(']'));
        }
        if self.lexer.dialect == Dialect::Msolve {
            return Ok(false);
        }
        if token.starts_line && matches!(token.kind, Kind::Plus | Kind::Minus) {
            self.signed_line = Some(token.place);
        }
        Ok(token.starts_line && !layout.continues(token)?)
    }

    pub fn top(&self) -> Option<&Pending<'a>> {
        self.pending.last().map(|(pending, _)| pending)
    }

    /// Whether the innermost bracket holds the arguments of this function.
    pub fn is_within(&self, function: Function) -> bool {
        let before = self.brackets.last().and_then(|i| i.checked_sub(1)).map(|i| &self.pending[i].0);
        matches!(before, Some(Pending::Prefix(Prefix::Call(own))) if *own == function)
    }

    pub fn open(&mut self, close: char, place: Place<'a>) -> Result<()> {
        let arguments = matches!(self.top(), Some(Pending::Prefix(Prefix::Call(_))));
        self.brackets.push(self.pending.len());
        self.push(Pending::Bracket { close, arguments }, place)
    }

    pub fn push(&mut self, pending: Pending<'a>, place: Place<'a>) -> Result<()> {
        self.pending.push((pending, place));
        self.allowance.cx.tick(50)?;
        place.check_nesting(self.pending.len())
    }

    fn binary(&self, token: Token) -> Result<Binary> {
        Ok(match token.kind {
            Kind::Plus => Binary::Add,
            Kind::Minus => Binary::Subtract,
            Kind::Times => Binary::Multiply,
            Kind::Slash if token.rest().starts_with('/') => {
                return Err(token.place.syntax("a comment starts with `#`"));
            }
            Kind::Slash => Binary::Divide,
            Kind::Caret => Binary::Power,
            Kind::Relation(relation) => Binary::Compare(relation),
            Kind::And => Binary::Join(Connective::And),
            Kind::Or => Binary::Join(Connective::Or),
            Kind::Implies => Binary::Implies,
            Kind::ImpliedBy => Binary::ImpliedBy,
            Kind::Iff => Binary::Iff,
            Kind::Comma => Binary::Comma,
            Kind::End | Kind::Semicolon | Kind::Dot => return Err(self.unclosed(token)),
            _ => return Err(token.place.syntax(format!("expected an operator, found {}", token.shown()))),
        })
    }

    /// The error for a statement that ends at `token`, inside brackets.
    pub fn unclosed(&self, token: Token) -> Error {
        let mut brackets = self.pending.iter().rev().filter_map(|(pending, place)| match pending {
            Pending::Bracket { close, .. } => Some((close, place)),
            _ => None,
        });
        match brackets.next() {
            Some((close, place)) => place.syntax(format!("this bracket needs a `{close}` before {}", token.shown())),
            None => token.place.syntax(format!("{} closes no bracket", token.shown())),
        }
    }

    /// Applies a closing bracket or a superscript.
    pub fn postfix(&mut self, operand: Operand<'a>, token: Token<'a>) -> Result<Operand<'a>> {
        if token.kind == Kind::Superscript {
            let position = |c| SUPERSCRIPTS.chars().position(|own| own == c).unwrap_or_default();
            let plain: String = token.text.chars().map(|c| char::from(b"0123456789-"[position(c)])).collect();
            let size = plain.strip_prefix('-').unwrap_or(&plain);
            let mut exponent = decimal(size, self.allowance).map_err(|error| token.place.locate(error))?;
            if size.len() < plain.len() {
                exponent = exponent.neg(self.allowance)?;
            }
            let exponent = Operand { value: Value::Polynomial(exponent), place: token.place };
            return self.apply(Pending::Binary(operand, Binary::Power), token.place, exponent);
        }
        let mut operand = self.reduce(operand, 0)?;
        let matches = |(pending, _): &mut (Pending, _)| matches!(pending, Pending::Bracket { close, .. } if token.kind == Kind::Close(*close));
        let Some((_, place)) = self.pending.pop_if(matches) else { return Err(self.unclosed(token)) };
        self.brackets.pop();
        // In `ForAll[x, {a, b}]` the list is one argument, and not a condition and a body.
        if let [.., (Pending::Prefix(Prefix::Quantify(_, _, Reach::Call(']'))), _), (Pending::Bracket { .. }, _)] =
            &self.pending[..]
            && matches!(operand.value, Value::List(_))
        {
            let all = Function::Operator(Binary::Join(Connective::And));
            operand = Operand { value: all.apply(operand, &mut self.names.draft, self.allowance)?, place };
        }
        if matches!(operand.value, Value::Junction(..)) {
            operand.value = Value::Formula(Operand { place, ..operand }.formula(&mut self.names.draft)?);
        }
        self.reduce(Operand { value: operand.value, place }, TIGHTEST)
    }

    /// Before a relation: if `operand` ends a comparison, completes that and returns a copy to start the next.
    fn link(&mut self, operand: Operand<'a>, relation: Relation, token: Token<'a>) -> Result<Operand<'a>> {
        if matches!(relation, Relation::Eq | Relation::Ne) {
            self.equation = token.place.offset;
        }
        let Some(&(Pending::Binary(_, Binary::Compare(before)), place)) = self.pending.last() else {
            return Ok(operand);
        };
        if relation == Relation::Ne || before == Relation::Ne {
            return Err(token.place.syntax("a chain with `!=` is ambiguous; join the comparisons with `and`"));
        }
        if let Some(line) = self.signed_line.filter(|line| line.offset > place.offset) {
            return Err(line.syntax("this line would continue the comparison before it; end that one with `;`"));
        }
        // In `u > t unless u < 2`, the word is what joins two comparisons.
        if let Some(word) = self.infix_word.filter(|word| word.place.offset > place.offset) {
            self.names.suspect(word);
        }
        let (link, [operand, copy]) =
            (Binary::Join(Connective::Link), operand.duplicate(&mut self.names.draft, self.allowance)?);
        let comparisons = self.reduce(operand, link.precedence())?;
        self.push(Pending::Binary(comparisons, link), token.place)?;
        Ok(copy)
    }

    /// Applies the pending operators of at least this precedence, back to the last open bracket.
    pub fn reduce(&mut self, mut operand: Operand<'a>, precedence: u8) -> Result<Operand<'a>> {
        while let Some((pending, place)) = self.pending.pop_if(|(pending, _)| match pending {
            Pending::Bracket { .. } => false,
            Pending::Prefix(prefix) => prefix.precedence() >= precedence,
            Pending::Binary(_, operator) => operator.precedence() >= precedence,
        }) {
            operand = self.apply(pending, place, operand)?;
        }
        Ok(operand)
    }

    fn apply(&mut self, pending: Pending<'a>, at: Place<'a>, operand: Operand<'a>) -> Result<Operand<'a>> {
        match &pending {
            Pending::Prefix(Prefix::Quantify(quantifier, variables, _)) if quantifier.binds() => {
                self.names.unbind(variables)
            }
            Pending::Prefix(Prefix::Call(Function::Question { real: false })) if self.equation > at.offset => {
                self.names
                    .warn(at, "all variables are read as real; without `Reals`, Mathematica may take some as complex");
            }
            _ => {}
        }
        let draft = &mut self.names.draft;
        let (place, value) = match pending {
            Pending::Bracket { .. } => return Ok(operand),
            Pending::Prefix(prefix) => (at, prefix.apply(operand, draft, self.allowance)),
            Pending::Binary(left, operator) => (left.place, operator.apply(left, operand, draft, self.allowance)),
        };
        Ok(Operand { value: value.map_err(|error| at.locate(error))?, place })
    }
}
