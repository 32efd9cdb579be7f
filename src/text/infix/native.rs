//! The native format: an optional `vars:` line, then polynomials and formulas.

use super::lexer::{Dialect, Kind, Lexer};
use super::names::{Declared, Names};
use super::operators::{Operand, Value};
use super::parser::Parser;
use crate::control::{Context, Result};
use crate::logic::Formula;
use crate::poly::{Allowance, Polynomial, Ring};
use crate::text::problem::{Problem, Statement};
use crate::text::source::decode;

pub(in crate::text) fn read(text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let mut parser = Parser::new(Lexer::new(text, Dialect::Native), Names::new(), allowance);
    let ordered = header(&mut parser.lexer, &mut parser.names)?;
    let items = items(&mut parser)?;
    let ring = Ring::new(&parser.names.draft.names)?;
    Problem::new(&ring, statements(items, parser, &ring)?, ordered)
}

pub(in crate::text) fn read_formula(ring: &Ring, text: &str, cx: &Context) -> Result<Formula> {
    ring.parse_with(text, cx, |items, mut parser| {
        let draft = &mut parser.names.draft;
        let lines = items.into_iter().map(|item| item.formula(draft)).collect::<Result<_>>()?;
        let root = draft.all(lines);
        draft.formula(root, ring, parser.lexer.place.text, parser.allowance)
    })
}

impl Ring {
    /// Reads one polynomial in the native syntax, within the fixed limits of [`Polynomial`].
    ///
    /// ```
    /// let ring = cylindra::Ring::new(["x", "y"])?;
    /// assert_eq!(ring.parse("2(x + y)² - 0.5")?.to_string(), "2*y^2 + 4*x*y + 2*x^2 - 1/2");
    /// # Ok::<(), cylindra::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        self.parse_with(text, &Context::unlimited(), |items, parser| {
            let start = Lexer::new(parser.lexer.place.text, Dialect::Native).place;
            let extra = items.get(1).map_or(start, |item| item.place);
            let [item] = <[_; 1]>::try_from(items).map_err(|_| extra.syntax("expected exactly one polynomial"))?;
            polynomial(item, self, parser.allowance)
        })
    }

    /// Reads a formula in the native syntax; several lines are conjoined. Bound variables too are the ring's.
    ///
    /// ```
    /// let ring = cylindra::Ring::new(["x", "y"])?;
    /// assert_eq!(ring.parse_formula("∃y. y² < x")?.to_string(), "exists y. y^2 - x < 0");
    /// # Ok::<(), cylindra::Error>(())
    /// ```
    pub fn parse_formula(&self, text: &str) -> Result<Formula> {
        read_formula(self, text, &Context::unlimited())
    }

    /// Reads one term in the native syntax.
    pub fn parse_term(&self, text: &str) -> Result<crate::Term> {
        self.parse(text).map(crate::Term::from)
    }

    fn parse_with<T>(
        &self,
        text: &str,
        cx: &Context,
        finish: impl FnOnce(Vec<Operand>, Parser) -> Result<T>,
    ) -> Result<T> {
        let text = decode(text.as_bytes());
        let allowance = &mut Allowance::new(text.len(), cx);
        let mut parser = Parser::new(Lexer::new(&text, Dialect::Native), Names::of(self), allowance);
        finish(items(&mut parser)?, parser)
    }
}

/// Takes `vars:` if it comes next.
fn accept_header(lexer: &mut Lexer) -> bool {
    let mut ahead = *lexer;
    let keyword = |text: &str| ["vars", "variables"].iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
    let found = ahead.next().is_ok_and(|token| keyword(token.text)) && ahead.accept(Kind::Colon);
    if found {
        *lexer = ahead;
    }
    found
}

/// Reads the list of variables, if there is one. It ends with its line, unless it is in brackets.
fn header(lexer: &mut Lexer, names: &mut Names) -> Result<bool> {
    if !accept_header(lexer) {
        return Ok(false);
    }
    let mut close = None;
    loop {
        let token = lexer.peek()?;
        match token.kind {
            Kind::End | Kind::Semicolon if close.is_none() => break,
            _ if token.starts_line && close.is_none() => break,
            Kind::Open(bracket) if names.draft.names.is_empty() => close = Some(bracket),
            Kind::Close(bracket) if close == Some(bracket) => close = None,
            Kind::Comma | Kind::Relation(crate::poly::Relation::Lt) => {}
            _ => names.declare(token)?,
        }
        lexer.next()?;
    }
    names.declared = Declared::Free(names.draft.names.len());
    Ok(true)
}

/// Reads all statements, and the items of those that are lists.
fn items<'a>(parser: &mut Parser<'a, '_, '_>) -> Result<Vec<Operand<'a>>> {
    let mut items = Vec::new();
    loop {
        let token = parser.lexer.peek()?;
        match token.kind {
            Kind::End => return parser.names.check_ambiguities().map(|()| items),
            Kind::Comma | Kind::Semicolon => _ = parser.lexer.next()?,
            // Maple ends a statement with a colon, and a sentence ends with a full stop.
            Kind::Colon | Kind::Dot if !items.is_empty() => {
                parser.lexer.next()?;
                let next = parser.lexer.peek()?;
                if !next.starts_line && !matches!(next.kind, Kind::End | Kind::Comma | Kind::Semicolon) {
                    return Err(token.place.syntax(format!("unexpected {}; for a product, write `*`", token.shown())));
                }
            }
            Kind::Name if accept_header(&mut parser.lexer) => {
                return Err(token.place.syntax("the variables are listed once, before everything else"));
            }
            _ => items.extend(parser.statement()?.into_list()),
        }
    }
}

/// A polynomial whose variables are numbered like those of `ring`.
fn polynomial(item: Operand, ring: &Ring, allowance: &mut Allowance) -> Result<Polynomial> {
    let place = item.place;
    item.term()?.into_polynomial(ring, |variable| variable, allowance).map_err(|error| place.locate(error))
}

fn statements(items: Vec<Operand>, mut parser: Parser, ring: &Ring) -> Result<Vec<Statement>> {
    let draft = &mut parser.names.draft;
    let (mut roots, mut bare) = (Vec::new(), Vec::new());
    for item in items {
        if matches!(item.value, Value::Term(_)) {
            bare.push(Some(Statement::Bare(polynomial(item, ring, parser.allowance)?)));
        } else {
            roots.push(item.formula(draft)?);
            bare.push(None);
        }
    }
    let mut formulas = draft.formulas(&roots, ring, parser.lexer.place.text, parser.allowance)?.into_iter();
    Ok(bare.into_iter().filter_map(|bare| bare.or_else(|| formulas.next().map(Statement::Holds))).collect())
}
