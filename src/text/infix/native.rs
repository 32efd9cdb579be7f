//! The native format: an optional `vars:` line, then polynomials and formulas.

use super::lexer::{Dialect, Kind, Lexer};
use super::names::{Declared, Names};
use super::parser::Parser;
use super::value::{Operand, Value};
use crate::arith::Rational;
use crate::control::{Context, Result};
use crate::logic::{Formula, Goal, Term};
use crate::poly::{Allowance, Polynomial, Ring};
use crate::text::problem::{Problem, Statement};
use crate::text::source::{Place, decode};

/// What the label before a statement says.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Variables,
    Assumed,
    Objective(Goal),
}

const LABELS: [(&str, Label); 7] = [
    ("vars", Label::Variables),
    ("variables", Label::Variables),
    ("assume", Label::Assumed),
    ("minimize", Label::Objective(Goal::Minimize)),
    ("minimise", Label::Objective(Goal::Minimize)),
    ("maximize", Label::Objective(Goal::Maximize)),
    ("maximise", Label::Objective(Goal::Maximize)),
];

type Item<'a> = (Option<Label>, Operand<'a>);

pub(in crate::text) fn read(text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let mut parser = Parser::new(Lexer::new(text, Dialect::Native), Names::new(Declared::Nothing), allowance);
    let ordered = header(&mut parser.lexer, &mut parser.names)?;
    let mut items = items(&mut parser)?;
    warn_of_strays(&mut items, &mut parser)?;
    let ring = Ring::new(&parser.names.draft.names)?;
    let mut problem = Problem::new(&ring, statements(items, &mut parser, &ring)?, ordered)?;
    if let Some(offset) = parser.names.draft.by_zero {
        parser.names.warn(Place { text, offset }, "a division by zero is undefined, which makes its atom false");
    }
    problem.warnings = parser.names.warnings;
    Ok(problem)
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
        self.parse_with(text, &Context::ambient(), |items, mut parser| {
            parser.polynomial(only(items, parser.lexer, "polynomial")?, self)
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
        read_formula(self, text, &Context::ambient())
    }

    /// Reads one term in the native syntax.
    ///
    /// ```
    /// let ring = cylindra::Ring::new(["x", "y"])?;
    /// assert_eq!(ring.parse_term("√x/(1 + |y|)")?.to_string(), "sqrt(x)/(1 + abs(y))");
    /// # Ok::<(), cylindra::Error>(())
    /// ```
    pub fn parse_term(&self, text: &str) -> Result<Term> {
        self.parse_with(text, &Context::ambient(), |items, mut parser| {
            let root = only(items, parser.lexer, "term")?.term(&mut parser.names.draft)?;
            parser.names.draft.term(root, self, parser.lexer.place.text, parser.allowance)
        })
    }

    fn parse_with<T>(
        &self,
        text: &str,
        cx: &Context,
        finish: impl FnOnce(Vec<Operand>, Parser) -> Result<T>,
    ) -> Result<T> {
        let text = decode(text.as_bytes());
        let (allowance, names) = (&mut Allowance::new(text.len(), cx), Names::new(Declared::Everything(self.clone())));
        let mut parser = Parser::new(Lexer::new(&text, Dialect::Native), names, allowance);
        let items = items(&mut parser)?;
        if let Some((_, item)) = items.iter().find(|(label, _)| label.is_some()) {
            return Err(item.place.syntax("only a whole problem has an objective or `assume:`"));
        }
        finish(items.into_iter().map(|(_, item)| item).collect(), parser)
    }
}

fn only<'a>(items: Vec<Operand<'a>>, lexer: Lexer<'a>, what: &str) -> Result<Operand<'a>> {
    let extra = items.get(1).map_or(Place { offset: 0, ..lexer.place }, |item| item.place);
    let [item] = <[_; 1]>::try_from(items).map_err(|_| extra.syntax(format!("expected exactly one {what}")))?;
    Ok(item)
}

/// The label that comes next, and the cursor after its colon.
fn label<'a>(mut lexer: Lexer<'a>, names: &Names) -> Option<(Label, Lexer<'a>)> {
    let word = lexer.next().ok()?.text;
    let (_, label) = LABELS.into_iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word))?;
    let next = lexer.accept(Kind::Colon).then(|| lexer.peek())?;
    // Maple may end a statement that is just a variable with a colon.
    let is_variable = names.knows(word) && next.is_ok_and(|next| next.starts_line || next.kind == Kind::End);
    (label == Label::Variables || !is_variable).then_some((label, lexer))
}

/// Reads the list of variables, if there is one. It ends with its line, unless it is in brackets.
fn header(lexer: &mut Lexer, names: &mut Names) -> Result<bool> {
    let Some((Label::Variables, after)) = label(*lexer, names) else { return Ok(false) };
    *lexer = after;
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
fn items<'a>(parser: &mut Parser<'a, '_, '_>) -> Result<Vec<Item<'a>>> {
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
            _ => {
                let (label, after) = label(parser.lexer, &parser.names).unzip();
                if label == Some(Label::Variables) {
                    return Err(token.place.syntax("the variables are listed once, before everything else"));
                }
                parser.lexer = after.unwrap_or(parser.lexer);
                match (label, parser.statement()?) {
                    (Some(Label::Objective(_)), objective) => items.push((label, objective)),
                    (_, statement) => items.extend(statement.into_list().into_iter().map(|item| (label, item))),
                }
            }
        }
    }
}

/// Warns of the bare polynomials that look like a count, or like the first variables of `a, b, c > 0`.
fn warn_of_strays<'a>(items: &mut [Item<'a>], parser: &mut Parser<'a, '_, '_>) -> Result<()> {
    for i in 0..items.len() {
        let (next, several) = (items.get(i + 1).map(|(_, next)| (next.is_term(), next.place)), items.len() > 1);
        let (None, item) = &mut items[i] else { continue };
        let is_variable = matches!(&item.value, Value::Polynomial(p) if p.as_variable().is_some());
        let is_listed = |next: Place| !next.text[item.place.offset..next.offset].contains(['\n', ';']);
        if is_variable && next.is_some_and(|(is_term, place)| !is_term && is_listed(place)) {
            parser
                .names
                .warn(item.place, "this variable is a polynomial by itself, and not part of the comparison after it");
        } else if several && item.as_constant(parser.allowance)?.is_some_and(|number| number != Rational::ZERO) {
            parser.names.warn(item.place, "this number is read as a polynomial by itself");
        }
    }
    Ok(())
}

fn statements(items: Vec<Item>, parser: &mut Parser, ring: &Ring) -> Result<Vec<Statement>> {
    let (text, mut has_objective) = (parser.lexer.place.text, false);
    // The formulas are built together, and then put in their places.
    let (mut roots, mut slots) = (Vec::new(), Vec::new());
    for (label, item) in items {
        slots.push(match label {
            Some(Label::Objective(_)) if has_objective => return Err(item.place.syntax("this is a second objective")),
            Some(Label::Objective(goal)) => {
                has_objective = true;
                let root = item.term(&mut parser.names.draft)?;
                Ok(Statement::Objective(goal, parser.names.draft.term(root, ring, text, parser.allowance)?))
            }
            None if item.is_term() => Ok(Statement::Bare(parser.polynomial(item, ring)?)),
            _ => {
                roots.push(item.formula(&mut parser.names.draft)?);
                Err(if label.is_some() { Statement::Assumed } else { Statement::Holds })
            }
        });
    }
    let mut formulas = parser.names.draft.formulas(&roots, ring, text, parser.allowance)?.into_iter();
    Ok(slots
        .into_iter()
        .filter_map(|slot| slot.map_or_else(|statement| formulas.next().map(statement), Some))
        .collect())
}
