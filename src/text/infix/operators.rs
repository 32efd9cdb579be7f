//! The binary operators: how tightly they bind, and what they make of their operands.
//!
//! Polynomials are expanded at once. Any other term is kept as it is written.

use super::value::{Connective, Operand, Value};
use crate::arith::Rational;
use crate::control::Result;
use crate::logic::{Operation, split_exponent};
use crate::poly::{Allowance, Relation};
use crate::text::draft::{Draft, Id, Part};
use crate::text::number::{power, reciprocal};
use crate::text::source::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Comma,
    Iff,
    Implies,
    ImpliedBy,
    Join(Connective),
    Compare(Relation),
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Binary {
    pub fn precedence(self) -> u8 {
        match self {
            Binary::Comma => 1,
            Binary::Iff => 3,
            Binary::Implies | Binary::ImpliedBy => 4,
            Binary::Join(Connective::Or) => 5,
            Binary::Join(Connective::And) => 6,
            Binary::Join(Connective::Link) => 8,
            Binary::Compare(_) => 9,
            Binary::Add | Binary::Subtract => 11,
            Binary::Multiply | Binary::Divide => 12,
            Binary::Power => 14,
        }
    }

    /// The least precedence of the operators to its left that are applied before it.
    pub fn yields_to(self) -> u8 {
        self.precedence() + u8::from(matches!(self, Binary::Implies | Binary::Power | Binary::Compare(_)))
    }

    pub fn apply<'a>(
        self,
        left: Operand<'a>,
        right: Operand<'a>,
        draft: &mut Draft,
        allowance: &mut Allowance,
    ) -> Result<Value<'a>> {
        Ok(match self {
            Binary::Comma => {
                let (mut items, more) = (left.into_list(), right.into_list());
                allowance.spend(20 * more.len())?;
                items.extend(more);
                Value::List(items)
            }
            Binary::Iff | Binary::Implies | Binary::ImpliedBy => {
                let (left, right) = (left.formula(draft)?, right.formula(draft)?);
                Value::Formula(draft.push(match self {
                    Binary::Iff => Part::Iff([left, right]),
                    Binary::Implies => Part::Implies([left, right]),
                    _ => Part::Implies([right, left]),
                }))
            }
            Binary::Join(connective) => {
                let mut operands = match left.value {
                    Value::Junction(own, operands) if own == connective => operands,
                    _ => vec![left.formula(draft)?],
                };
                operands.push(right.formula(draft)?);
                Value::Junction(connective, operands)
            }
            Binary::Compare(relation) => Value::Formula(compare(left, relation, right, draft, allowance)?),
            Binary::Add => accumulate(Operation::Sum, left, right, draft, allowance)?,
            Binary::Subtract => {
                let right = Operand { place: right.place, value: negate(right, draft, allowance)? };
                accumulate(Operation::Sum, left, right, draft, allowance)?
            }
            Binary::Multiply => accumulate(Operation::Product, left, right, draft, allowance)?,
            Binary::Divide => divide(left, right, draft, allowance)?,
            Binary::Power => raise(left, right, draft, allowance)?,
        })
    }
}

pub(super) fn negate<'a>(operand: Operand<'a>, draft: &mut Draft, allowance: &mut Allowance) -> Result<Value<'a>> {
    if let Value::Polynomial(polynomial) = operand.value {
        return polynomial.neg(allowance).map(Value::Polynomial);
    }
    Ok(Value::Run(Operation::Product, vec![Operand::number(-1, operand.place)?.term(draft)?, operand.term(draft)?]))
}

fn accumulate<'a>(
    operation: Operation,
    left: Operand<'a>,
    right: Operand<'a>,
    draft: &mut Draft,
    allowance: &mut Allowance,
) -> Result<Value<'a>> {
    let is_sum = operation == Operation::Sum;
    let mut operands = match left.value {
        Value::Polynomial(a) if matches!(right.value, Value::Polynomial(_)) => {
            let b = right.polynomial()?;
            return Ok(Value::Polynomial(if is_sum { a.add(b) } else { a.mul(b, allowance)? }));
        }
        Value::Run(own, operands) if own == operation => operands,
        _ => vec![left.term(draft)?],
    };
    // Neighbouring polynomials in a sum become one.
    match (&mut draft.parts[operands[operands.len() - 1]], right.value) {
        (Part::Polynomial { polynomial, .. }, Value::Polynomial(more)) if is_sum => {
            *polynomial = std::mem::take(polynomial).add(more);
        }
        (_, value) => operands.push(Operand { value, place: right.place }.term(draft)?),
    }
    Ok(Value::Run(operation, operands))
}

fn divide<'a>(
    left: Operand<'a>,
    mut right: Operand<'a>,
    draft: &mut Draft,
    allowance: &mut Allowance,
) -> Result<Value<'a>> {
    if let (Value::Polynomial(_), Value::Polynomial(divisor)) = (&left.value, &mut right.value)
        && let Some(inverse) = reciprocal(divisor, allowance)?
    {
        return left.polynomial()?.mul(inverse, allowance).map(Value::Polynomial);
    }
    if right.as_constant(allowance)? == Some(Rational::ZERO) {
        draft.by_zero.get_or_insert(right.place.offset);
    }
    let operands = vec![left.term(draft)?, right.term(draft)?];
    Ok(Value::Term(draft.push(Part::Operation(Operation::Quotient, operands))))
}

fn raise<'a>(
    mut base: Operand<'a>,
    mut exponent: Operand<'a>,
    draft: &mut Draft,
    allowance: &mut Allowance,
) -> Result<Value<'a>> {
    let Some(value) = exponent.as_constant(allowance)? else {
        let message = "a variable exponent gives no algebraic function; an exponent is a rational number";
        return Err(if exponent.is_term() {
            exponent.place.unsupported(message)
        } else {
            exponent.misplaced("a number")
        });
    };
    let is_invertible = base.as_constant(allowance)?.is_some_and(|base| base != Rational::ZERO);
    let expands = value.denominator().is_one() && (is_invertible || !value.numerator().is_negative());
    if expands && matches!(base.value, Value::Polynomial(_)) {
        return power(base.polynomial()?, exponent.polynomial()?, allowance).map(Value::Polynomial);
    }
    split_exponent(&value)?;
    let base = base.term(draft)?;
    Ok(Value::Term(draft.push(Part::Operation(Operation::Power(value), vec![base]))))
}

pub(super) fn compare(
    left: Operand,
    relation: Relation,
    right: Operand,
    draft: &mut Draft,
    allowance: &mut Allowance,
) -> Result<Id> {
    let offset = left.place.offset;
    let (other, relation, polynomial, index, unknown, place) = match (left, right) {
        (other, Operand { value: Value::Root(p, index, unknown), place }) => {
            (other, relation, p, index, unknown, place)
        }
        (Operand { value: Value::Root(p, index, unknown), place }, other) => {
            (other, mirror(relation), p, index, unknown, place)
        }
        (Operand { value: Value::Polynomial(left), .. }, Operand { value: Value::Polynomial(right), .. }) => {
            return draft.compare((left, relation, right), offset, allowance);
        }
        (left, right) => {
            let sides = [left.term(draft)?, right.term(draft)?];
            return Ok(draft.push(Part::Comparison(relation, sides)));
        }
    };
    let variable = if let Value::Polynomial(p) = &other.value { p.as_variable() } else { None };
    let variable =
        variable.ok_or_else(|| other.place.syntax("only a variable by itself can be compared with a root"))?;
    if !unknown.map_or_else(|| polynomial.variables().any(|own| own == variable), |unknown| unknown == variable) {
        return Err(place.syntax(format!(
            "this root is compared with {}, so that must be its polynomial's unknown; \
             for a number write `algebraic(t^3 - 2, 1)`, and for a radical `x^(1/3)`",
            excerpt(&draft.names[variable])
        )));
    }
    Ok(draft.push(Part::Atom { polynomial, relation, root: Some((variable, index)), offset }))
}

/// The relation with its sides exchanged.
fn mirror(relation: Relation) -> Relation {
    match relation {
        Relation::Lt => Relation::Gt,
        Relation::Le => Relation::Ge,
        Relation::Gt => Relation::Lt,
        Relation::Ge => Relation::Le,
        Relation::Eq | Relation::Ne => relation,
    }
}
