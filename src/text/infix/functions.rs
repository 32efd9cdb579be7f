//! Functions, under the names that the native format and other systems give them.

use super::operators::{Binary, compare};
use super::value::{Connective, Operand, Value};
use crate::arith::Rational;
use crate::control::Result;
use crate::logic::Operation;
use crate::poly::{Allowance, Relation};
use crate::text::draft::{Draft, Id, Part};
use crate::text::number::root_index;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    /// An operator written as a function, such as `Eq(a, b)` or `and(a, b, c)`.
    Operator(Binary),
    Not,
    Xor,
    /// Mathematica's `Inequality[a, Less, x, LessEqual, b]`.
    Inequality,
    /// `root(p, k)`, or `root(p, k, unknown)`.
    Root,
    /// `Rational(1, 3)`, or a number made exact, as by `Integer(2)`.
    Exact,
    Sqrt,
    Abs,
    Sign,
    Min,
    Max,
    /// Pairs of a value and a condition. Where none holds, SymPy's is undefined, and the others are zero.
    Piecewise {
        zero: bool,
    },
    If,
    /// Another system's command, of which only the formula matters. Unless it is `real`, it would admit complex numbers.
    Question {
        real: bool,
    },
}

/// The relation that SymPy or Mathematica calls so.
pub(super) fn relation_named(word: &str) -> Option<Relation> {
    Some(match word {
        "Eq" | "Equal" => Relation::Eq,
        "Ne" | "Unequal" => Relation::Ne,
        "Lt" | "Less" | "StrictLessThan" => Relation::Lt,
        "Le" | "LessEqual" | "LessThan" => Relation::Le,
        "Gt" | "Greater" | "StrictGreaterThan" => Relation::Gt,
        "Ge" | "GreaterEqual" | "GreaterThan" => Relation::Ge,
        _ => return None,
    })
}

impl Function {
    /// The functions whose names no undeclared variable has, in any letter case.
    pub fn reserved(word: &str) -> Option<Function> {
        use Function::*;
        let all =
            [("sqrt", Sqrt), ("abs", Abs), ("sign", Sign), ("sgn", Sign), ("min", Min), ("max", Max), ("xor", Xor)];
        all.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, function)| function)
    }

    /// The function that this word is, straight before a bracket. Mathematica's are `square`.
    pub fn named(word: &str, square: bool) -> Option<Function> {
        Some(match word {
            "Rational" | "Integer" | "QQ" | "ZZ" | "Fraction" => Function::Exact,
            "RealAbs" | "fabs" => Function::Abs,
            "RealSign" | "signum" => Function::Sign,
            "Pow" | "Power" | "pow" => Function::Operator(Binary::Power),
            "and_" => Function::Operator(Binary::Join(Connective::And)),
            "or_" => Function::Operator(Binary::Join(Connective::Or)),
            "not_" => Function::Not,
            "Equivalent" => Function::Operator(Binary::Iff),
            "Inequality" => Function::Inequality,
            "If" => Function::If,
            "Resolve" | "Reduce" | "FindInstance" if square => Function::Question { real: false },
            "CylindricalDecomposition" | "rlqe" | "rlcad" | "qepcad" => Function::Question { real: true },
            _ if word.eq_ignore_ascii_case("piecewise") => Function::Piecewise { zero: square },
            _ => return relation_named(word).map(|relation| Function::Operator(Binary::Compare(relation))),
        })
    }

    pub fn apply<'a>(self, operand: Operand<'a>, draft: &mut Draft, allowance: &mut Allowance) -> Result<Value<'a>> {
        let place = operand.place;
        Ok(match self {
            Function::Operator(Binary::Join(connective)) => {
                let value = Value::Junction(connective, formulas(operand, draft)?);
                Value::Formula(Operand { value, place }.formula(draft)?)
            }
            Function::Operator(operator) => {
                let [left, right] = operand.arguments()?;
                operator.apply(left, right, draft, allowance)?
            }
            Function::Not => {
                let operand = operand.formula(draft)?;
                Value::Formula(draft.push(Part::Not(operand)))
            }
            Function::Xor => {
                let (operands, none) = (formulas(operand, draft)?, draft.push(Part::Constant(false)));
                Value::Formula(operands.into_iter().fold(none, |parity, next| {
                    let same = draft.push(Part::Iff([parity, next]));
                    draft.push(Part::Not(same))
                }))
            }
            Function::Question { .. } => {
                let operands = formulas(operand, draft)?;
                Value::Formula(draft.all(operands))
            }
            Function::Inequality => inequality(operand, draft, allowance)?,
            Function::Root => root(operand, allowance)?,
            Function::Exact if matches!(operand.value, Value::List(_)) => {
                Function::Operator(Binary::Divide).apply(operand, draft, allowance)?
            }
            Function::Exact => {
                let mut number = operand;
                number.as_constant(allowance)?.ok_or_else(|| place.syntax("expected a number"))?;
                number.value
            }
            Function::Sqrt | Function::Abs => {
                let [operand] = operand.arguments()?;
                let operation =
                    if self == Function::Abs { Operation::Abs } else { Operation::Power(Rational::new(1, 2)?) };
                term(operation, vec![operand.term(draft)?], draft)
            }
            Function::Min | Function::Max => {
                let operands =
                    operand.into_list().into_iter().map(|item| item.term(draft)).collect::<Result<Vec<_>>>()?;
                if operands.is_empty() {
                    return Err(place.syntax("expected one or more arguments"));
                }
                term(if self == Function::Min { Operation::Min } else { Operation::Max }, operands, draft)
            }
            Function::Sign => {
                let [operand] = operand.arguments()?;
                let (sides, mut parts) = ([operand.term(draft)?, Operand::number(0, place)?.term(draft)?], Vec::new());
                for (sign, relation) in [(-1, Relation::Lt), (0, Relation::Eq), (1, Relation::Gt)] {
                    parts.push(draft.push(Part::Comparison(relation, sides)));
                    parts.push(Operand::number(sign, place)?.term(draft)?);
                }
                term(Operation::Piecewise, parts, draft)
            }
            Function::If => {
                let items = Vec::from(operand.arguments::<3>()?);
                piecewise(Operand { value: Value::List(items), place }, true, draft)?
            }
            Function::Piecewise { zero } => piecewise(operand, zero, draft)?,
        })
    }
}

fn formulas(list: Operand, draft: &mut Draft) -> Result<Vec<Id>> {
    list.into_list().into_iter().map(|item| item.formula(draft)).collect()
}

fn term<'a>(operation: Operation, operands: Vec<Id>, draft: &mut Draft) -> Value<'a> {
    Value::Term(draft.push(Part::Operation(operation, operands)))
}

fn root<'a>(arguments: Operand<'a>, allowance: &mut Allowance) -> Result<Value<'a>> {
    let (place, mut items) = (arguments.place, arguments.into_list());
    let named = |item: Operand| item.polynomial()?.as_variable().ok_or_else(|| place.syntax("expected two arguments"));
    let unknown = if items.len() == 3 { items.pop().map(named).transpose()? } else { None };
    let [polynomial, index] = Operand { value: Value::List(items), place }.arguments()?;
    Ok(Value::Root(polynomial.polynomial()?, root_index(index.polynomial()?, allowance)?, unknown))
}

/// Maple puts each condition before its value. A last value by itself is the default.
fn piecewise<'a>(arguments: Operand<'a>, zero: bool, draft: &mut Draft) -> Result<Value<'a>> {
    let (place, items) = (arguments.place, arguments.into_list());
    let reversed = items.first().is_some_and(|first| !first.is_term());
    let mut default = if zero || reversed { Some(Operand::number(0, place)?) } else { None };
    let (mut items, mut parts) = (items.into_iter(), Vec::new());
    while let Some(first) = items.next() {
        match items.next() {
            Some(second) if reversed => parts.extend([first.formula(draft)?, second.term(draft)?]),
            Some(second) => parts.extend([second.formula(draft)?, first.term(draft)?]),
            None => default = Some(first),
        }
    }
    if let Some(default) = default {
        parts.extend([draft.push(Part::Constant(true)), default.term(draft)?]);
    }
    Ok(term(Operation::Piecewise, parts, draft))
}

fn inequality<'a>(arguments: Operand<'a>, draft: &mut Draft, allowance: &mut Allowance) -> Result<Value<'a>> {
    let place = arguments.place;
    let malformed = || place.syntax("expected terms with a relation such as `Less` between each two");
    let (mut items, mut links) = (arguments.into_list().into_iter(), Vec::new());
    let mut left = items.next().ok_or_else(malformed)?;
    while let Some(between) = items.next() {
        let (Value::Relation(relation), Some(right)) = (between.value, items.next()) else { return Err(malformed()) };
        let [right, next] = right.duplicate(draft, allowance)?;
        links.push(compare(std::mem::replace(&mut left, next), relation, right, draft, allowance)?);
    }
    if links.is_empty() { Err(malformed()) } else { Ok(Value::Formula(draft.all(links))) }
}
