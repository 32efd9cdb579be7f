//! What may stand where the parser expects an operand: prefixes, calls, opening brackets, and the leaves.

use super::binders::{Binder, Reach};
use super::functions::{Function, relation_named};
use super::lexer::{Dialect, Kind, Lexer, Token};
use super::names::{Declared, Names};
use super::operators::Binary;
use super::parser::{Parser, Pending};
use super::prefix::Prefix;
use super::value::{Connective, Operand, Value};
use super::words::{is_wordlike, stem};
use crate::control::{Error, Result};
use crate::logic::Operation;
use crate::poly::{Poly, Ring, Sparse};
use crate::real::Sample;
use crate::text::draft::Part;
use crate::text::number::{decimal, digits, root_index};
use crate::text::source::Place;

/// The objects whose methods Sage and SymPy sessions call.
const MODULES: [&str; 4] = ["qf", "qepcad_formula", "sp", "sympy"];

/// Whether a name is like `x` or `x12`, as no function or quantifier is.
fn is_symbol(name: &str) -> bool {
    name.as_bytes()[1..].iter().all(u8::is_ascii_digit)
}

impl<'a> Parser<'a, '_, '_> {
    /// Reads prefixes and opening brackets up to the first operand; returns that and its last token.
    pub fn operand(&mut self) -> Result<(Operand<'a>, Token<'a>)> {
        loop {
            let token = self.lexer.next()?;
            let place = token.place;
            if self.prefix(token)? {
                continue;
            }
            let value = match token.kind {
                Kind::Number => Value::Polynomial(self.number(token).map_err(|error| place.locate(error))?),
                Kind::Name | Kind::Quoted => match self.constant(token)? {
                    Some(value) => value,
                    None => Value::Polynomial(Sparse::variable(self.names.resolve(token)?)),
                },
                Kind::Infinity => self.leaf(Operation::Infinity),
                Kind::Truth(value) => Value::Formula(self.names.draft.push(Part::Constant(value))),
                // An empty list, or a comma before the end of a list.
                Kind::Close(_)
                    if matches!(self.top(), Some(Pending::Bracket { .. } | Pending::Binary(_, Binary::Comma))) =>
                {
                    return Ok((self.postfix(Operand { value: Value::List(Vec::new()), place }, token)?, token));
                }
                Kind::Slash if token.rest().starts_with(['/', '*']) => {
                    return Err(place.syntax("a comment starts with `#`"));
                }
                _ => return Err(place.syntax(format!("expected a number, a variable or `(`, found {}", token.shown()))),
            };
            return Ok((Operand { value, place }, token));
        }
    }

    fn leaf(&mut self, operation: Operation) -> Value<'a> {
        Value::Term(self.names.draft.push(Part::Operation(operation, Vec::new())))
    }

    fn number(&mut self, token: Token<'a>) -> Result<Sparse> {
        self.names.note_number(token);
        let value = decimal(token.text, self.allowance)?;
        // QEPCAD reads `3/5` as one number, also before an exponent.
        let (mut ahead, below) = (self.lexer, token.rest().strip_prefix('/').map_or(0, digits));
        if self.lexer.dialect == Dialect::Qepcad
            && below > 0
            && !matches!(self.top(), Some(Pending::Binary(_, Binary::Power | Binary::Divide)))
            && ahead.accept(Kind::Slash)
            && let Some(below) = decimal(ahead.next()?.text, self.allowance)?.as_constant(self.allowance)?
            && let Some(inverse) = below.inverse()
        {
            self.lexer = ahead;
            return value.mul(Sparse::constant(inverse)?, self.allowance);
        }
        Ok(value)
    }

    /// Takes what starts with this token, if it waits for an operand.
    fn prefix(&mut self, token: Token<'a>) -> Result<bool> {
        let native = self.lexer.dialect == Dialect::Native;
        let called = native && token.rest().starts_with(['(', '[']) && token.text.starts_with(char::is_alphabetic);
        let operator = |operator| Prefix::Call(Function::Operator(operator));
        let prefix = match token.kind {
            Kind::Plus
                if token.rest().starts_with('-')
                    && matches!(self.top(), Some(Pending::Binary(_, Binary::Compare(_)))) =>
            {
                return Err(token.place.syntax("`+-` is ambiguous; for both signs write two cases, joined by `or`"));
            }
            Kind::Plus => return Ok(true),
            Kind::Name if is_symbol(token.text) => return Ok(false),
            Kind::Open(close) => return self.bracket(close, token.place).map(|()| true),
            Kind::Or if token.text == "|" => {
                self.push(Pending::Prefix(Prefix::Call(Function::Abs)), token.place)?;
                return self.open('|', token.place).map(|()| true);
            }
            Kind::Quantifier(quantifier) => {
                let binder = self.lexer.after_keyword(quantifier)?;
                return self.bind(binder, token.place).map(|()| true);
            }
            Kind::Name if native => return self.word(token),
            Kind::Name => match self.function(token) {
                Some(function) => Prefix::Call(function),
                None => return Ok(false),
            },
            Kind::Minus => Prefix::Negate,
            Kind::Not => Prefix::Not,
            Kind::Radical => self.radical(token)?,
            Kind::Root => self.qepcad_root()?,
            Kind::And if called => operator(Binary::Join(Connective::And)),
            Kind::Or if called => operator(Binary::Join(Connective::Or)),
            Kind::Implies if called => operator(Binary::Implies),
            Kind::Iff if called => operator(Binary::Iff),
            _ => return Ok(false),
        };
        self.push(Pending::Prefix(prefix), token.place).map(|()| true)
    }

    /// Like [`Parser::prefix`], for a name in the native format.
    fn word(&mut self, token: Token<'a>) -> Result<bool> {
        let (word, known) = (token.text, self.names.knows(token.text));
        if MODULES.contains(&word)
            && token.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        {
            self.lexer.place.offset += 1;
            return Ok(true);
        }
        if !self.is_factor()
            && let Some((binder, after)) = self.lexer.after_word(word, known)
        {
            self.lexer = after;
            return self.bind(binder, token.place).map(|()| true);
        }
        let prefix = if word.eq_ignore_ascii_case("root") && token.rest().starts_with('(') {
            Prefix::Call(Function::Root)
        } else if word.starts_with("_root_") && !known {
            self.lexer.place.offset = token.place.offset + "_root_".len();
            self.qepcad_root()?
        } else if let Some(function) = self.function(token) {
            Prefix::Call(function)
        } else {
            // Redlog's commands need no brackets.
            let operand = || self.lexer.peek().is_ok_and(|next| matches!(next.kind, Kind::Name | Kind::Open(_)));
            return Ok(matches!(word, "rlqe" | "rlcad") && !known && self.top().is_none() && operand());
        };
        self.push(Pending::Prefix(prefix), token.place).map(|()| true)
    }

    /// Whether the operand to come is a factor, so that no quantifier can start here.
    fn is_factor(&self) -> bool {
        matches!(self.top(), Some(Pending::Binary(_, Binary::Multiply)))
    }

    /// The function that a name calls. The cursor is then before its bracket, which may have looked like a subscript.
    fn function(&mut self, token: Token<'a>) -> Option<Function> {
        let word = stem(token.text);
        let after = &token.place.text[token.place.offset + word.len()..];
        let next = after.trim_start_matches(' ');
        if !next.starts_with(['(', '[']) || self.names.knows(word) || self.names.knows(token.text) {
            return None;
        }
        let (square, subscripted) = (next.starts_with('['), word.len() < token.text.len());
        let function = match Function::reserved(word) {
            Some(function) => function,
            None if next.len() < after.len() => return None,
            // SymPy's way to write a fraction.
            None if word == "S" && subscripted && !square && token.rest().starts_with('/') => Function::Exact,
            None => Function::named(word, square).filter(|&function| function == Function::Exact || !subscripted)?,
        };
        self.names.mathematica |= square;
        self.lexer.place.offset = token.place.offset + word.len();
        Some(function)
    }

    /// `√` applies to a bracket, or to one number or name that nothing else clings to.
    fn radical(&self, token: Token) -> Result<Prefix> {
        let mut ahead = self.lexer;
        let is_operand = |kind| matches!(kind, Kind::Number | Kind::Name | Kind::Quoted);
        let first = ahead.next()?.kind;
        let clings = |next: Token| match next.kind {
            Kind::Caret | Kind::Superscript => true,
            kind => !next.starts_line && (is_operand(kind) || matches!(kind, Kind::Open(_))),
        };
        if matches!(first, Kind::Open(_)) || is_operand(first) && !clings(ahead.next()?) {
            return Ok(Prefix::Call(Function::Sqrt));
        }
        Err(token.place.syntax("it is not clear how far this `√` reaches; write brackets after it"))
    }

    fn qepcad_root(&mut self) -> Result<Prefix> {
        self.lexer.skip_blanks();
        let (place, rest) = (self.lexer.place, self.lexer.rest());
        if digits(rest) == 0 {
            return Err(place.syntax("expected a root's number, counted from the left"));
        }
        self.lexer.place.offset += digits(rest);
        let index = decimal(&rest[..digits(rest)], self.allowance).and_then(|index| root_index(index, self.allowance));
        index.map(Prefix::Root).map_err(|error| place.locate(error))
    }

    /// An opening bracket, or QEPCAD's quantifiers.
    fn bracket(&mut self, close: char, place: Place<'a>) -> Result<()> {
        let may_quantify = close == ')' && self.lexer.dialect == Dialect::Native && !self.is_factor();
        let Some((binders, after)) = may_quantify.then(|| self.lexer.after_bracket()).flatten() else {
            return self.open(close, place);
        };
        self.lexer = after;
        binders.into_iter().try_for_each(|binder| self.bind(binder, place))
    }

    fn bind(&mut self, Binder { quantifier, variables: tokens, reach }: Binder<'a>, place: Place<'a>) -> Result<()> {
        // In `exists integer n.` or `forall x in S.`, not all the words are variables.
        for pair in tokens.windows(2).filter(|pair| !pair[0].rest().trim_start().starts_with(',')) {
            for &token in pair.iter().filter(|token| is_wordlike(token.text)) {
                self.names.note_unseparated(token);
            }
        }
        let variable = |token| if quantifier.binds() { self.names.bind(token) } else { self.names.resolve(token) };
        let variables = tokens.into_iter().map(variable).collect::<Result<_>>()?;
        self.push(Pending::Prefix(Prefix::Quantify(quantifier, variables, reach)), place)?;
        if let Reach::Call(close) = reach {
            self.names.mathematica |= close == ']';
            self.open(close, place)?;
        }
        Ok(())
    }

    /// The value of what starts with this name, if that is no variable.
    fn constant(&mut self, token: Token<'a>) -> Result<Option<Value<'a>>> {
        let (word, bracket) = (token.text, token.rest().bytes().next());
        let is = |name: &str| word.eq_ignore_ascii_case(name);
        Ok(Some(match (word, bracket) {
            _ if token.kind == Kind::Quoted || is_symbol(word) || self.names.knows(word) => return Ok(None),
            _ if is("oo") || is("infinity") => self.leaf(Operation::Infinity),
            (_, Some(b'(')) if is("algebraic") => self.algebraic(token, 1, false)?,
            ("CRootOf" | "ComplexRootOf" | "rootof", Some(b'(')) => self.algebraic(token, 0, true)?,
            ("Root", Some(b'[')) => self.algebraic(token, 1, true)?,
            ("Element", Some(b'[')) => self.element(token)?,
            (_, Some(b',')) if self.names.mathematica && self.is_within(Function::Inequality) => {
                return Ok(relation_named(word).map(Value::Relation));
            }
            _ => return Ok(None),
        }))
    }

    /// Mathematica's `Element[x | y, Reals]`, which is true.
    fn element(&mut self, token: Token) -> Result<Value<'a>> {
        let mut names = Vec::new();
        self.lexer.next()?;
        while let Some(more) = self.lexer.name_list() {
            names.extend(more);
            if !self.lexer.accept(Kind::Or) {
                break;
            }
        }
        if !self.lexer.accept(Kind::Comma) || self.lexer.next()?.text != "Reals" || !self.lexer.accept(Kind::Close(']'))
        {
            return Err(token.place.unsupported("`Element` is understood only of variables and `Reals`"));
        }
        names.into_iter().try_for_each(|name| self.names.resolve(name).map(drop))?;
        Ok(Value::Formula(self.names.draft.push(Part::Constant(true))))
    }

    /// A real root of a polynomial whose unknown is its own. The system counts from `first`, and perhaps `repeats`
    /// multiple roots; all put the real roots before the others.
    fn algebraic(&mut self, token: Token, first: usize, repeats: bool) -> Result<Value<'a>> {
        let malformed = || {
            token
                .place
                .syntax("expected a polynomial in one unknown and a root's number, as in `algebraic(t^3 - 2, 1)`")
        };
        let Kind::Open(close) = self.lexer.next()?.kind else { return Err(malformed()) };
        let (polynomial, _) = self.lexer.rest().split_once(',').ok_or_else(malformed)?;
        self.lexer.place.offset += polynomial.len() + 1;
        let number: usize = self.lexer.next()?.text.parse().map_err(|_| malformed())?;
        // Mathematica's third argument chooses how the complex roots are isolated.
        if close == ']' && self.lexer.accept(Kind::Comma) && !self.lexer.accept(Kind::Number) {
            return Err(malformed());
        }
        self.lexer.expect(Kind::Close(close), &format!("`{close}`"))?;
        let pure = polynomial.trim_end().strip_suffix('&').filter(|_| close == ']');
        // The slot is the unknown. Any name beside it is a parameter, even the one that stands for the slot here.
        if pure.is_some_and(|body| !body.contains('#') || body.contains("slot")) {
            return Err(malformed());
        }
        let text = pure.map_or(polynomial.into(), |body| body.replace("#1", "(slot)").replace('#', "(slot)"));
        let mut inner = Parser::new(Lexer::new(&text, Dialect::Msolve), Names::new(Declared::Nothing), self.allowance);
        let read = inner.statement().and_then(Operand::polynomial);
        let is_whole = inner.lexer.accept(Kind::End) && inner.names.draft.names.len() == 1;
        let unplaced = |error: Error| token.place.locate(Error::new(error.kind(), error.message()));
        let sparse = Some(read.map_err(unplaced)?).filter(|_| is_whole).ok_or_else(malformed)?;
        let p = sparse.into_polynomial(&Ring::new(["t"])?, |_| 0, self.allowance).map_err(unplaced)?;
        let (cx, p, origin) = (self.allowance.cx, p.poly(), Sample::default());
        if repeats && p.level() > 0 && p.gcd(&p.der(), cx)? != Poly::ONE {
            return Err(token.place.unsupported("this polynomial has a multiple root; write its squarefree part"));
        }
        let roots = origin.roots(p, cx)?;
        let root = number.checked_sub(first).and_then(|i| roots.get(i));
        let root =
            root.ok_or_else(|| token.place.unsupported(format!("root {number} of this polynomial is no real number")))?;
        let root = origin.extended(root).algebraic(1, cx)?;
        Ok(match root.as_rational().cloned() {
            Some(rational) => Value::Polynomial(Sparse::constant(rational)?),
            None => self.leaf(Operation::Algebraic(root)),
        })
    }
}
