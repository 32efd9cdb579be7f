//! The text of each symbol, with the brackets that it needs.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::{self, Write};

use super::polynomial::write_naturally;
use super::render::{Piece, render};
use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Error, Result};
use crate::logic::{Expression, Formula, Operation, Quantity, Shape, Term};
use crate::poly::{Poly, Polynomial, Relation, Ring};
use crate::text::infix::spell_apart;
use crate::text::smtlib::is_head;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Symbol for symbol, with polynomials as their `Display` gives them.
    Literal,
    /// With chains of comparisons, and polynomials in a natural order.
    Natural,
}

#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Formula(&'a Formula),
    Term(&'a Term),
    /// A lower and an upper bound on the same thing, as in `a < x <= b`.
    Chain(&'a Formula, &'a Formula),
    /// The left and the right side of an atom.
    Subject(&'a Formula),
    Bound(&'a Formula),
    /// The end of a power.
    Exponent(&'a Rational),
}

type Next<'a> = Vec<Piece<'a, Item<'a>>>;

/// How tightly the text of a term holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    Sum,
    /// A product or quotient that may start with a minus sign.
    Signed,
    Product,
    Power,
    Atom,
}

pub(super) struct Writer<'a> {
    ring: &'a Ring,
    style: Style,
    /// The variables that were spelt so far.
    names: RefCell<HashMap<usize, Cow<'a, str>>>,
    pub cx: &'a Context,
}

impl<'a> Writer<'a> {
    pub fn new(ring: &'a Ring, style: Style, cx: &'a Context) -> Writer<'a> {
        Writer { ring, style, names: RefCell::default(), cx }
    }

    pub fn text(&self, whole: Expression) -> Result<String> {
        self.item(match whole {
            Expression::Formula(formula) => Item::Formula(formula),
            Expression::Term(term) => Item::Term(term),
        })
    }

    pub fn item(&self, item: Item) -> Result<String> {
        let unwritten = |_| Error::internal("a string could not be written");
        render(item, |item, text, next| self.expand(item, text, next).map_err(unwritten), self.cx)
    }

    /// The operands of a connective, with each two that make a chain as one.
    pub fn operands<'b>(&self, formula: &'b Formula) -> Vec<Item<'b>> {
        let chained = self.style == Style::Natural && *formula.shape() == Shape::And;
        let (mut items, mut rest) = (Vec::new(), formula.operands());
        while let [first, others @ ..] = rest {
            let upper = others.first().filter(|upper| chained && is_chain(first, upper));
            items.push(upper.map_or(Item::Formula(first), |upper| Item::Chain(first, upper)));
            rest = &others[usize::from(upper.is_some())..];
        }
        items
    }

    /// Whether an operand of a connective stands in brackets.
    pub fn is_bracketed(&self, operand: Item) -> bool {
        let Item::Formula(operand) = operand else { return false };
        let is_one_chain = operand.operands().len() == 2 && self.operands(operand).len() == 1;
        operand.operands().len() > 1 && !is_one_chain || operand.shape().variables().is_some()
    }

    fn expand<'b>(&self, item: Item<'b>, text: &mut String, next: &mut Next<'b>) -> fmt::Result {
        match item {
            Item::Formula(formula) => return self.formula(formula, text, next),
            Item::Term(term) => return self.term(term, text, next),
            Item::Chain(lower, upper) => {
                let strict = relation_of(lower) == Some(Relation::Gt);
                let relation = spaced(if strict { Relation::Lt } else { Relation::Le });
                next.extend([Piece::Part(Item::Bound(lower)), relation, Piece::Part(Item::Formula(upper))]);
            }
            Item::Subject(atom) => match atom.shape() {
                Shape::Constraint(p, _) => self.polynomial(p, text)?,
                Shape::Root { variable, .. } => text.push_str(&self.name(*variable)),
                _ => next.push(Piece::Part(Item::Term(&atom.terms()[0]))),
            },
            Item::Bound(atom) => match atom.shape() {
                Shape::Constraint(..) => text.push('0'),
                Shape::Root { variable, polynomial, index, .. } => {
                    text.push_str("root(");
                    self.polynomial(polynomial, text)?;
                    write!(text, ", {index}")?;
                    if polynomial.poly().degree(variable + 1) == 0 {
                        write!(text, ", {}", self.name(*variable))?;
                    }
                    text.push(')');
                }
                _ => next.push(Piece::Part(Item::Term(&atom.terms()[1]))),
            },
            Item::Exponent(e) if e.denominator().is_one() => write!(text, "^{e}")?,
            Item::Exponent(e) => write!(text, "^({e})")?,
        }
        Ok(())
    }

    fn formula<'b>(&self, formula: &'b Formula, text: &mut String, next: &mut Next<'b>) -> fmt::Result {
        let (shape, operands) = (formula.shape(), formula.operands());
        let parts = operands.iter().map(|operand| Piece::Part(Item::Formula(operand)));
        if let Some(relation) = relation_of(formula) {
            next.extend([Piece::Part(Item::Subject(formula)), spaced(relation), Piece::Part(Item::Bound(formula))]);
            return Ok(());
        }
        if let Some(variables) = shape.variables() {
            let variables = Vec::from_iter(variables.iter().map(|&variable| self.name(variable)));
            next.extend(parts);
            return write!(text, "{} {}. ", quantifier(shape), variables.join(", "));
        }
        let separator = match shape {
            Shape::Constant(value) => return write!(text, "{value}"),
            Shape::Not | Shape::And | Shape::Or if operands.len() < 2 => {
                next.extend(parts.chain([Piece::Text(")")]));
                return text.write_str(match shape {
                    Shape::Not => "not (",
                    Shape::And => "and(",
                    _ => "or(",
                });
            }
            Shape::Or => " or ",
            Shape::Implies => " => ",
            Shape::Iff => " <=> ",
            _ => " and ",
        };
        for (i, operand) in self.operands(formula).into_iter().enumerate() {
            next.push(Piece::Text(if i > 0 { separator } else { "" }));
            bracket(operand, self.is_bracketed(operand), next);
        }
        Ok(())
    }

    fn term<'b>(&self, term: &'b Term, text: &mut String, next: &mut Next<'b>) -> fmt::Result {
        let mut list = |operands: &'b [Term], separator, [first, others]: [Strength; 2]| {
            for (i, operand) in operands.iter().enumerate() {
                next.push(Piece::Text(if i > 0 { separator } else { "" }));
                bracket(Item::Term(operand), strength(operand) < if i > 0 { others } else { first }, next);
            }
        };
        let function = match (term.operation(), term.operands()) {
            (Operation::Polynomial(p), _) => return self.polynomial(p, text),
            (Operation::Algebraic(number), _) => {
                write!(text, "{}(", self.word("algebraic", ""))?;
                Poly::from_integers(1, number.minimal_polynomial().iter().cloned()).write(
                    text,
                    &Integer::ONE,
                    |_| "t",
                )?;
                return write!(text, ", {})", number.root_number());
            }
            (Operation::Infinity, _) => return text.write_str(&self.word("oo", "")),
            (Operation::Sum, []) => return text.write_str("0"),
            (Operation::Product, []) => return text.write_str("1"),
            (Operation::Sum, operands) => {
                list(operands, " + ", [Strength::Sum; 2]);
                return Ok(());
            }
            (Operation::Product, [first, others @ ..]) if is_minus_one(first) && !others.is_empty() => {
                append("-", text);
                list(others, "*", [Strength::Product; 2]);
                return Ok(());
            }
            (Operation::Product, operands) => {
                list(operands, "*", [Strength::Signed, Strength::Product]);
                return Ok(());
            }
            (Operation::Quotient, operands) => {
                list(operands, "/", [Strength::Signed, Strength::Power]);
                return Ok(());
            }
            (Operation::Power(exponent), operands) if !is_square_root(term) => {
                list(operands, "", [Strength::Atom; 2]);
                next.push(Piece::Part(Item::Exponent(exponent)));
                return Ok(());
            }
            (Operation::Power(_), _) => "sqrt",
            (Operation::Abs, _) => "abs",
            (Operation::Min, _) => "min",
            (Operation::Max, _) => "max",
            (Operation::Piecewise, _) => "Piecewise",
        };
        for (i, operand) in term.operands().iter().enumerate() {
            let operand = Piece::Part(Item::Term(operand));
            next.push(Piece::Text(if i > 0 { ", " } else { "" }));
            match term.conditions().get(i).map(|condition| Piece::Part(Item::Formula(condition))) {
                Some(condition) => {
                    next.extend([Piece::Text("("), operand, Piece::Text(", "), condition, Piece::Text(")")])
                }
                None => next.push(operand),
            }
        }
        next.push(Piece::Text(")"));
        // A call on a whole number looks like a variable with a subscript.
        let number = if let [only] = term.operands() { only.as_polynomial() } else { None };
        let subscript = number.filter(|p| p.poly().level() == 0).map_or(String::new(), |p| format!("({p})"));
        write!(text, "{}(", self.word(function, &subscript))
    }

    fn polynomial(&self, p: &Polynomial, text: &mut String) -> fmt::Result {
        let (mut own, name) = (String::new(), |level: usize| self.name(level - 1));
        match self.style {
            Style::Literal => p.poly().write(&mut own, p.denominator(), name)?,
            Style::Natural => write_naturally(&mut own, p.poly(), p.denominator(), name)?,
        }
        append(&own, text);
        Ok(())
    }

    fn name(&self, variable: usize) -> Cow<'a, str> {
        let name = &self.ring.names()[variable];
        let spelt = || if is_head(name) { format!("\"{name}\"").into() } else { spell_apart(name, self.ring) };
        self.names.borrow_mut().entry(variable).or_insert_with(spelt).clone()
    }

    /// A function's name, in a letter case in which it is no variable, with or without the subscript.
    fn word(&self, word: &str, subscript: &str) -> String {
        let flip = |mask: usize, (i, c): (usize, u8)| char::from(if mask >> i & 1 == 1 { c ^ b' ' } else { c });
        let mut cases =
            (0..1 << word.len()).map(|mask| String::from_iter(word.bytes().enumerate().map(|c| flip(mask, c))));
        let is_free = |name: &str| self.ring.position(name).is_none();
        cases.find(|case| is_free(case) && is_free(&[case, subscript].concat())).unwrap_or_else(|| word.into())
    }
}

/// Appends a summand, so that `a + -b` becomes `a - b`.
fn append(piece: &str, text: &mut String) {
    match piece.strip_prefix('-').filter(|_| text.ends_with(" + ")) {
        Some(rest) => text.replace_range(text.len() - 2.., &format!("- {rest}")),
        None => text.push_str(piece),
    }
}

fn bracket<'a>(item: Item<'a>, bracketed: bool, next: &mut Next<'a>) {
    let [open, close] = if bracketed { ["(", ")"] } else { ["", ""] }.map(Piece::Text);
    next.extend([open, Piece::Part(item), close]);
}

fn spaced<'a>(relation: Relation) -> Piece<'a, Item<'a>> {
    Piece::Text(match relation {
        Relation::Eq => " = ",
        Relation::Ne => " != ",
        Relation::Lt => " < ",
        Relation::Le => " <= ",
        Relation::Gt => " > ",
        Relation::Ge => " >= ",
    })
}

fn quantifier(shape: &Shape) -> Cow<'static, str> {
    match shape {
        Shape::Counted(Quantity::Exactly(count), _) => format!("exactly {count}").into(),
        Shape::Counted(Quantity::AtLeast(count), _) => format!("at least {count}").into(),
        Shape::Counted(Quantity::AtMost(count), _) => format!("at most {count}").into(),
        Shape::Counted(Quantity::InfinitelyMany, _) => "infinitely many".into(),
        Shape::Counted(Quantity::AllButFinitelyMany, _) => "all but finitely many".into(),
        Shape::Counted(Quantity::Connected, _) => "connected".into(),
        Shape::Closure(_) => "closure".into(),
        Shape::Interior(_) => "interior".into(),
        Shape::Boundary(_) => "boundary".into(),
        Shape::Forall(_) => "forall".into(),
        _ => "exists".into(),
    }
}

/// The relation of an atom.
pub(super) fn relation_of(formula: &Formula) -> Option<Relation> {
    match *formula.shape() {
        Shape::Constraint(_, relation) | Shape::Root { relation, .. } | Shape::Comparison(relation) => Some(relation),
        _ => None,
    }
}

/// The left side of an atom as a numerator and a denominator, if it is a polynomial.
pub(super) fn subject(atom: &Formula) -> Option<(Cow<'_, Poly>, &Integer)> {
    let p = match atom.shape() {
        Shape::Constraint(p, _) => p,
        Shape::Root { variable, .. } => {
            return Some((Cow::Owned(Poly::variable(variable + 1)), const { &Integer::ONE }));
        }
        _ => atom.terms().first()?.as_polynomial()?,
    };
    Some((Cow::Borrowed(p.poly()), p.denominator()))
}

fn is_chain(lower: &Formula, upper: &Formula) -> bool {
    matches!(relation_of(lower), Some(Relation::Gt | Relation::Ge))
        && matches!(relation_of(upper), Some(Relation::Lt | Relation::Le))
        && subject(lower).is_some_and(|own| Some(own) == subject(upper))
}

fn is_minus_one(term: &Term) -> bool {
    let is_unit =
        |p: &Polynomial| p.denominator().is_one() && p.poly().as_constant().and_then(Integer::to_i64) == Some(-1);
    term.as_polynomial().is_some_and(is_unit)
}

fn is_square_root(term: &Term) -> bool {
    matches!(term.operation(), Operation::Power(e) if e.numerator().is_one() && e.denominator().to_i64() == Some(2))
}

fn strength(term: &Term) -> Strength {
    let is_positive = |term: &Term| match term.operation() {
        Operation::Product | Operation::Quotient => false,
        Operation::Polynomial(p) => p.poly().leading_integer().sign() != Sign::Negative,
        _ => true,
    };
    match term.operation() {
        Operation::Polynomial(p) => polynomial_strength(p),
        Operation::Sum => Strength::Sum,
        Operation::Product | Operation::Quotient if term.operands().first().is_none_or(is_positive) => {
            Strength::Product
        }
        Operation::Product | Operation::Quotient => Strength::Signed,
        Operation::Power(_) if !is_square_root(term) => Strength::Power,
        _ => Strength::Atom,
    }
}

fn polynomial_strength(p: &Polynomial) -> Strength {
    let (poly, whole) = (p.poly(), p.denominator().is_one());
    match poly.level() {
        _ if poly.term_count() > 1 => Strength::Sum,
        _ if poly.leading_integer().is_negative() => Strength::Signed,
        0 if whole => Strength::Atom,
        1.. if whole && poly.init().is_one() && poly.mdeg() == 1 => Strength::Atom,
        1.. if whole && poly.init().is_one() => Strength::Power,
        _ => Strength::Product,
    }
}
