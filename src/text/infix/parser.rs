//! Operator-precedence parsing with explicit stacks, so that depth costs no call stack.
//!
//! Polynomials and formulas share one grammar, and each operator checks what its operands are. That settles without
//! looking ahead what a bracket opens.

use super::lexer::{Dialect, Kind, Lexer, SUPERSCRIPTS, Token};
use super::lines::Layout;
use super::names::Names;
use super::operators::{Binary, Operand, Prefix, Value};
use crate::control::{Error, Result};
use crate::poly::{Allowance, Relation, Sparse};
use crate::text::draft::{Part, Quantifier};
use crate::text::number::{decimal, digits, root_index};
use crate::text::source::{Place, excerpt};

/// What waits for the operand being read.
enum Pending<'a> {
    Bracket { close: char, arguments: bool },
    Prefix(Prefix),
    Binary(Operand<'a>, Binary),
}

pub(super) struct Parser<'a, 'b, 'cx> {
    pub lexer: Lexer<'a>,
    pub names: Names<'a>,
    pub allowance: &'b mut Allowance<'cx>,
    pending: Vec<(Pending<'a>, Place<'a>)>,
    brackets: usize,
    /// The last line that continued the statement with a sign.
    signed_line: Option<Place<'a>>,
}

impl<'a, 'b, 'cx> Parser<'a, 'b, 'cx> {
    pub fn new(lexer: Lexer<'a>, names: Names<'a>, allowance: &'b mut Allowance<'cx>) -> Self {
        Parser { lexer, names, allowance, pending: Vec::new(), brackets: 0, signed_line: None }
    }

    /// Reads one statement, and stops before the token that ends it.
    pub fn statement(&mut self) -> Result<Operand<'a>> {
        let mut layout = Layout::new(self.lexer.peek()?);
        self.signed_line = None;
        let (mut operand, mut last) = self.operand()?;
        loop {
            let mut ahead = self.lexer;
            let token = ahead.next()?;
            if self.brackets == 0 && self.ends_statement(token, &mut layout)? {
                if token.kind == Kind::Comma {
                    self.refuse_decimal_comma(last, token)?;
                }
                return self.reduce(operand, 0);
            }
            let operator = match token.kind {
                Kind::Close(_) | Kind::Superscript => {
                    self.lexer = ahead;
                    operand = self.postfix(operand, token)?;
                    last = token;
                    continue;
                }
                Kind::Number | Kind::Name | Kind::Quoted | Kind::Open(_) => {
                    operand = self.before_juxtaposition(operand, last, token)?;
                    Binary::Multiply
                }
                _ => {
                    self.lexer = ahead;
                    self.binary(last, token)?
                }
            };
            operand = self.reduce(operand, operator.yields_to())?;
            if let Binary::Compare(relation) = operator {
                operand = self.link(operand, relation, token)?;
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
        if token.starts_line && matches!(token.kind, Kind::Plus | Kind::Minus) {
            self.signed_line = Some(token.place);
        }
        Ok(token.starts_line && !layout.continues(token)?)
    }

    fn push(&mut self, pending: Pending<'a>, place: Place<'a>) -> Result<()> {
        self.pending.push((pending, place));
        self.allowance.cx.tick(50)?;
        place.check_nesting(self.pending.len())
    }

    /// Reads prefixes and opening brackets up to the first operand; returns that and its last token.
    fn operand(&mut self) -> Result<(Operand<'a>, Token<'a>)> {
        loop {
            let token = self.lexer.next()?;
            let place = token.place;
            if let Some(prefix) = self.prefix(token)? {
                self.push(prefix, place)?;
                continue;
            }
            let value = match token.kind {
                Kind::Plus => continue,
                Kind::Number => {
                    self.names.note_number(token);
                    Value::Term(decimal(token.text, self.allowance).map_err(|error| place.locate(error))?)
                }
                Kind::Name | Kind::Quoted => Value::Term(Sparse::variable(self.names.resolve(token)?)),
                Kind::Truth(value) => Value::Formula(self.names.draft.push(Part::Constant(value))),
                // An empty list, or a comma before the end of a list.
                Kind::Close(_)
                    if matches!(
                        self.pending.last(),
                        Some((Pending::Bracket { .. } | Pending::Binary(_, Binary::Comma), _))
                    ) =>
                {
                    return Ok((self.postfix(Operand { value: Value::List(Vec::new()), place }, token)?, token));
                }
                Kind::Or if token.text == "|" => {
                    return Err(place.unsupported("`|x|` is no polynomial; write `r` with `r^2 = x^2, r >= 0`"));
                }
                Kind::Slash if token.rest().starts_with(['/', '*']) => {
                    return Err(place.syntax("a comment starts with `#`"));
                }
                _ => return Err(place.syntax(format!("expected a number, a variable or `(`, found {}", token.shown()))),
            };
            return Ok((Operand { value, place }, token));
        }
    }

    fn prefix(&mut self, token: Token<'a>) -> Result<Option<Pending<'a>>> {
        let called = token.rest().starts_with('(') && self.lexer.dialect == Dialect::Native;
        Ok(Some(Pending::Prefix(match token.kind {
            Kind::Open(close) => {
                self.brackets += 1;
                let arguments =
                    matches!(self.pending.last(), Some((Pending::Prefix(Prefix::RootCall | Prefix::Call(_)), _)));
                return Ok(Some(Pending::Bracket { close, arguments }));
            }
            Kind::Minus => Prefix::Negate,
            Kind::Not => Prefix::Not,
            Kind::Quantifier(quantifier) => self.quantifier(quantifier)?,
            Kind::Root => {
                let number = self.lexer.expect(Kind::Number, "a root's number, counted from the left")?;
                let index = decimal(number.text, self.allowance).and_then(|index| root_index(index, self.allowance));
                Prefix::Root(index.map_err(|error| number.place.locate(error))?)
            }
            Kind::And if called && token.text.len() == 3 => Prefix::Call(Binary::And),
            Kind::Or if called && token.text.eq_ignore_ascii_case("or") => Prefix::Call(Binary::Or),
            Kind::Name if called && token.text.eq_ignore_ascii_case("root") => Prefix::RootCall,
            Kind::Name if called && !self.names.knows(token.text) => Prefix::Call(match token.text {
                "Eq" => Binary::Compare(Relation::Eq),
                "Ne" => Binary::Compare(Relation::Ne),
                "Rational" => Binary::Divide,
                _ => return Ok(None),
            }),
            _ => return Ok(None),
        })))
    }

    /// Reads the `x, y.` after a quantifier.
    fn quantifier(&mut self, quantifier: Quantifier) -> Result<Prefix> {
        let mut variables = Vec::new();
        loop {
            self.lexer.skip_blanks();
            // Not as a token: `.5` would be a number.
            if self.lexer.rest().starts_with(['.', ':']) {
                self.lexer.place.offset += 1;
                return Ok(Prefix::Quantify(quantifier, variables));
            }
            let token = self.lexer.next()?;
            match token.kind {
                Kind::Name | Kind::Quoted => variables.push(self.names.bind(token)?),
                Kind::Comma if !variables.is_empty() => {}
                _ => {
                    let found = token.shown();
                    let message = format!("expected a variable or `.`, found {found}; write `exists x, y. formula`");
                    return Err(token.place.syntax(message));
                }
            }
        }
    }

    fn binary(&self, last: Token, token: Token) -> Result<Binary> {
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
            Kind::And => Binary::And,
            Kind::Or => Binary::Or,
            Kind::Implies => Binary::Implies,
            Kind::ImpliedBy => Binary::ImpliedBy,
            Kind::Iff => Binary::Iff,
            Kind::Comma => self.refuse_decimal_comma(last, token).map(|()| Binary::Comma)?,
            Kind::End | Kind::Semicolon | Kind::Dot => return Err(self.unclosed(token)),
            _ => return Err(token.place.syntax(format!("expected an operator, found {}", token.shown()))),
        })
    }

    /// The error for a statement that ends at `token`, inside brackets.
    fn unclosed(&self, token: Token) -> Error {
        let mut brackets = self.pending.iter().rev().filter_map(|(pending, place)| match pending {
            Pending::Bracket { close, .. } => Some((close, place)),
            _ => None,
        });
        match brackets.next() {
            Some((close, place)) => place.syntax(format!("this bracket needs a `{close}` before {}", token.shown())),
            None => token.place.syntax(format!("{} closes no bracket", token.shown())),
        }
    }

    fn refuse_decimal_comma(&self, last: Token, comma: Token) -> Result<()> {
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
    fn before_juxtaposition(&mut self, operand: Operand<'a>, last: Token, token: Token) -> Result<Operand<'a>> {
        let native = self.lexer.dialect == Dialect::Native;
        let refuse = |message: String| Err(token.place.syntax(message));
        if !matches!(operand.value, Value::Term(_)) {
            return refuse(format!("expected an operator such as `and`, or a new line, before {}", token.shown()));
        }
        if native && token.starts_line {
            return refuse("this line is inside an open bracket; end the one before with an operator or `,`".into());
        }
        if token.kind == Kind::Number && (native || last.kind == Kind::Number) {
            let [product, power] = ["*", "^"].map(|mark| excerpt(&format!("{}{mark}{}", last.text, token.text)));
            return refuse(format!("an operator is missing before {}; write {product} or {power}", token.shown()));
        }
        let operand = self.reduce(operand, Binary::Divide.precedence() + 1)?;
        if native
            && let Some((Pending::Binary(Operand { value: Value::Term(dividend), .. }, Binary::Divide), _)) =
                self.pending.last()
            && dividend.variables().next().is_some()
        {
            return refuse(format!(
                "{} may be above or below the `/`; write `*` before it, or brackets",
                token.shown()
            ));
        }
        Ok(operand)
    }

    /// Applies a closing bracket or a superscript.
    fn postfix(&mut self, operand: Operand<'a>, token: Token<'a>) -> Result<Operand<'a>> {
        if token.kind == Kind::Superscript {
            let position = |c| SUPERSCRIPTS.chars().position(|own| own == c).unwrap_or_default();
            let plain: String = token.text.chars().map(|c| char::from(b"0123456789-"[position(c)])).collect();
            let size = plain.strip_prefix('-').unwrap_or(&plain);
            let mut exponent = decimal(size, self.allowance).map_err(|error| token.place.locate(error))?;
            if size.len() < plain.len() {
                exponent = exponent.neg(self.allowance)?;
            }
            let exponent = Operand { value: Value::Term(exponent), place: token.place };
            return self.apply(Pending::Binary(operand, Binary::Power), token.place, exponent);
        }
        let mut operand = self.reduce(operand, 0)?;
        let matches = |(pending, _): &mut (Pending, _)| matches!(pending, Pending::Bracket { close, .. } if token.kind == Kind::Close(*close));
        let Some((_, place)) = self.pending.pop_if(matches) else { return Err(self.unclosed(token)) };
        self.brackets -= 1;
        if matches!(operand.value, Value::Junction(..)) {
            operand.value = Value::Formula(Operand { place, ..operand }.formula(&mut self.names.draft)?);
        }
        self.reduce(Operand { value: operand.value, place }, Prefix::RootCall.precedence())
    }

    /// Before a relation: if `operand` ends a comparison, completes that and returns a copy to start the next.
    fn link(&mut self, operand: Operand<'a>, relation: Relation, token: Token<'a>) -> Result<Operand<'a>> {
        let Some(&(Pending::Binary(_, Binary::Compare(before)), place)) = self.pending.last() else {
            return Ok(operand);
        };
        if relation == Relation::Ne || before == Relation::Ne {
            return Err(token.place.syntax("a chain with `!=` is ambiguous; join the comparisons with `and`"));
        }
        if let Some(line) = self.signed_line.filter(|line| line.offset > place.offset) {
            return Err(line.syntax("this line would continue the comparison before it; end that one with `;`"));
        }
        let value = match &operand.value {
            Value::Term(term) => Value::Term(term.copy(self.allowance)?),
            Value::Root(polynomial, index) => Value::Root(polynomial.copy(self.allowance)?, *index),
            _ => return Err(operand.place.syntax("expected a polynomial")),
        };
        let copy = Operand { value, place: operand.place };
        let comparisons = self.reduce(operand, Binary::Link.precedence())?;
        self.push(Pending::Binary(comparisons, Binary::Link), token.place)?;
        Ok(copy)
    }

    /// Applies the pending operators of at least this precedence, back to the last open bracket.
    fn reduce(&mut self, mut operand: Operand<'a>, precedence: u8) -> Result<Operand<'a>> {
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
        if let Pending::Prefix(Prefix::Quantify(_, variables)) = &pending {
            self.names.unbind(variables);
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
