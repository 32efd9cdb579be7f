//! Formulas, polynomials and numbers as SMT-LIB terms.

use std::borrow::Cow;
use std::collections::HashSet;

use super::builtins::Builtin;
use super::commands::is_command;
use crate::arith::{Integer, Rational};
use crate::control::{Context, Error, ErrorKind, Limits, Result};
use crate::logic::{Formula, Shape};
use crate::poly::{Poly, Relation};
use crate::real::RealAlgebraic;
use crate::text::Problem;
use crate::text::print::{Piece, render};
use crate::text::source::excerpt;

const RESERVED: [&str; 13] =
    ["_", "!", "as", "exists", "forall", "match", "par", "true", "false", "BINARY", "DECIMAL", "NUMERAL", "STRING"];

/// Whether `(` and this word may be taken for the start of SMT-LIB.
pub(in crate::text) fn is_head(word: &str) -> bool {
    is_command(word) || Builtin::named(word).is_some() || word.eq_ignore_ascii_case("let")
}

/// The name as a symbol, in bars unless it is a simple one.
pub(super) fn symbol(name: &str) -> Result<Cow<'_, str>> {
    if name.contains(['|', '\\']) {
        return Err(Error::new(
            ErrorKind::Unsupported,
            format!("SMT-LIB has no symbol for the name {}", excerpt(name)),
        ));
    }
    let simple = name.starts_with(|c: char| c.is_ascii_alphabetic() || "_?$".contains(c))
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c))
        && !is_head(name)
        && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(name));
    Ok(if simple { name.into() } else { format!("|{name}|").into() })
}

/// A number, with `point` after each numeral.
fn number(value: &Rational, point: &str) -> String {
    let (size, denominator) = (value.numerator().abs(), value.denominator());
    let size =
        if denominator.is_one() { format!("{size}{point}") } else { format!("(/ {size}{point} {denominator}{point})") };
    if value.numerator().is_negative() { format!("(- {size})") } else { size }
}

/// `(operator items...)`, or the only item.
fn application(operator: &str, items: &[impl std::borrow::Borrow<str>]) -> String {
    if let [only] = items { only.borrow().into() } else { format!("({operator} {})", items.join(" ")) }
}

/// `p / denominator`. The standard has no powers, so they are products.
fn polynomial(p: &Poly, denominator: &Integer, names: &[Cow<str>], cx: &Context) -> Result<String> {
    let (mut terms, mut bytes, mut status) = (Vec::new(), 0, Ok(()));
    p.for_each_sparse_term(|powers, c| {
        if status.is_err() {
            return;
        }
        let c = number(&Rational::ratio(c.clone(), denominator.clone()), "");
        let constant = powers.is_empty();
        let lengths = powers.iter().map(|&(level, e)| (names[level - 1].len() + 1).saturating_mul(e as usize));
        let length = lengths.fold(c.len(), usize::saturating_add);
        bytes = length.saturating_mul(2).saturating_add(bytes);
        status = cx.tick(length.saturating_mul(10)).and_then(|()| cx.room_for(bytes));
        if status.is_err() {
            return;
        }
        let powers = powers.iter().rev().flat_map(|&(level, e)| std::iter::repeat_n(&*names[level - 1], e as usize));
        let factors: Vec<&str> = (constant || c != "1").then_some(&*c).into_iter().chain(powers).collect();
        terms.push(application("*", &factors));
    });
    status.map(|()| if terms.is_empty() { "0".into() } else { application("+", &terms) })
}

/// A rational as a decimal term, and an irrational as Z3 writes it: a root of a polynomial in `x`, counted from 1.
pub(super) fn algebraic(value: &RealAlgebraic) -> String {
    if let Some(rational) = value.as_rational() {
        return number(rational, ".0");
    }
    let term = |(degree, c): (usize, &Integer)| {
        let power = if degree == 1 { "x".into() } else { format!("(^ x {degree})") };
        let c = number(&c.clone().into(), "");
        if degree == 0 {
            c
        } else if c == "1" {
            power
        } else {
            format!("(* {c} {power})")
        }
    };
    let terms = value.minimal_polynomial().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    format!("(root-obj {} {})", application("+", &Vec::from_iter(terms.map(term))), value.root_number())
}

impl Formula {
    /// The formula as one SMT-LIB term over real constants.
    ///
    /// It fails on an indexed root, and on a name with `|` or `\`, for which SMT-LIB has no notation.
    pub fn to_smtlib(&self, limits: &Limits) -> Result<String> {
        let cx = Context::new(limits);
        let names = self.ring().names().iter().map(|name| symbol(name)).collect::<Result<Vec<_>>>()?;
        render(self, |part, text, next| expand(part, &names, text, next, &cx), &cx)
    }
}

impl Problem {
    /// Like [`Formula::to_smtlib`], for an answer to this problem: what it declared as `Bool` has that sort.
    pub fn answer_to_smtlib(&self, answer: &Formula, limits: &Limits) -> Result<String> {
        let term = answer.to_smtlib(limits)?;
        let names = answer.free_variables().into_iter().map(|variable| &answer.ring().names()[variable]);
        let declared = HashSet::<&String>::from_iter(&self.booleans);
        let booleans = names.filter(|name| declared.contains(name));
        let bindings = booleans.map(|name| symbol(name).map(|b| format!("({b} (ite {b} 1 (- 1)))")));
        let bindings = bindings.collect::<Result<Vec<_>>>()?;
        Ok(if bindings.is_empty() { term } else { format!("(let ({}) {term})", bindings.join(" ")) })
    }
}

fn expand<'a>(
    part: &'a Formula,
    names: &[Cow<str>],
    text: &mut String,
    next: &mut Vec<Piece<'a>>,
    cx: &Context,
) -> Result<()> {
    let operands = part.operands();
    let (head, closed): (Cow<str>, bool) = match part.shape() {
        Shape::Constant(value) => (value.to_string().into(), false),
        Shape::Constraint(p, relation) => {
            let relation = if *relation == Relation::Ne { "distinct".into() } else { relation.to_string() };
            (format!("({relation} {} 0", polynomial(p.poly(), p.denominator(), names, cx)?).into(), true)
        }
        Shape::Root { .. } => {
            return Err(Error::new(ErrorKind::Unsupported, "SMT-LIB has no notation for an indexed root"));
        }
        Shape::And | Shape::Or if operands.is_empty() => ((*part.shape() == Shape::And).to_string().into(), false),
        Shape::And | Shape::Or if operands.len() == 1 => ("".into(), false),
        Shape::Exists(variables) | Shape::Forall(variables) if variables.is_empty() => ("".into(), false),
        Shape::Exists(variables) | Shape::Forall(variables) => {
            let quantifier = if matches!(part.shape(), Shape::Exists(_)) { "exists" } else { "forall" };
            let sorted: Vec<_> = variables.iter().map(|&variable| format!("({} Real)", names[variable])).collect();
            (format!("({quantifier} ({})", sorted.join(" ")).into(), true)
        }
        Shape::Not => ("(not".into(), true),
        Shape::And => ("(and".into(), true),
        Shape::Or => ("(or".into(), true),
        Shape::Implies => ("(=>".into(), true),
        Shape::Iff => ("(=".into(), true),
        _ => {
            let message = "SMT-LIB has no notation for terms that may be undefined, closures or counting quantifiers";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
    };
    *text += &head;
    let (space, close) = if closed { (" ", ")") } else { ("", "") };
    next.extend(operands.iter().flat_map(|operand| [Piece::Text(space), Piece::Part(operand)]));
    next.push(Piece::Text(close));
    Ok(())
}
