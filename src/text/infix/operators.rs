//! The operators: how tightly they bind, and what they make of their operands.

use crate::control::{Error, Result};
use crate::poly::{Allowance, Relation, Sparse};
use crate::text::draft::{Draft, Id, Part, Quantifier};
use crate::text::number::{power, reciprocal, root_index};
use crate::text::source::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Comma,
    Iff,
    Implies,
    ImpliedBy,
    Or,
    And,
    /// The conjunction between the comparisons of `0 < x < 1`.
    Link,
    Compare(Relation),
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Prefix {
    Quantify(Quantifier, Vec<usize>),
    Not,
    /// QEPCAD's `_root_k p`.
    Root(usize),
    Negate,
    /// `root(p, k)`.
    RootCall,
    /// An operator written as a function, such as `Eq(a, b)` or `and(a, b, c)`.
    Call(Binary),
}

impl Binary {
    pub fn precedence(self) -> u8 {
        match self {
            Binary::Comma => 1,
            Binary::Iff => 3,
            Binary::Implies | Binary::ImpliedBy => 4,
            Binary::Or => 5,
            Binary::And => 6,
            Binary::Link => 8,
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
}

impl Prefix {
    pub fn precedence(&self) -> u8 {
        match self {
            Prefix::Quantify(..) => 2,
            Prefix::Not => 7,
            Prefix::Root(_) => 10,
            Prefix::Negate => 13,
            Prefix::RootCall | Prefix::Call(_) => 15,
        }
    }
}

pub(super) enum Value<'a> {
    Term(Sparse),
    Formula(Id),
    /// A run of one connective that may go on.
    Junction(Binary, Vec<Id>),
    Root(Sparse, usize),
    /// It holds no lists.
    List(Vec<Operand<'a>>),
}

pub(super) struct Operand<'a> {
    pub value: Value<'a>,
    pub place: Place<'a>,
}

impl<'a> Operand<'a> {
    pub fn term(self) -> Result<Sparse> {
        match self.value {
            Value::Term(term) => Ok(term),
            _ => Err(self.misplaced("a polynomial")),
        }
    }

    pub fn formula(self, draft: &mut Draft) -> Result<Id> {
        match self.value {
            Value::Formula(id) => Ok(id),
            Value::Junction(Binary::Or, operands) => Ok(draft.push(Part::Or(operands))),
            Value::Junction(_, operands) => Ok(draft.push(Part::And(operands))),
            _ => Err(self.misplaced("a formula")),
        }
    }

    pub fn into_list(self) -> Vec<Operand<'a>> {
        match self.value {
            Value::List(items) => items,
            _ => vec![self],
        }
    }

    fn misplaced(&self, wanted: &str) -> Error {
        let found = match self.value {
            Value::Term(_) => "a polynomial; compare it with something, as in `p = 0`",
            Value::Formula(_) | Value::Junction(..) => "a formula; join formulas with `and` or `or`",
            Value::Root(..) => "a root; write it after a variable and a relation, as in `y < root(y^2 + x, 1)`",
            Value::List(_) => "a list; a list stands by itself",
        };
        self.place.syntax(format!("expected {wanted}, found {found}"))
    }
}

impl Binary {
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
            Binary::Or | Binary::And | Binary::Link => {
                let mut operands = match left.value {
                    Value::Junction(connective, operands) if connective == self => operands,
                    _ => vec![left.formula(draft)?],
                };
                operands.push(right.formula(draft)?);
                Value::Junction(self, operands)
            }
            Binary::Compare(relation) => Value::Formula(compare(left, relation, right, draft, allowance)?),
            Binary::Add => Value::Term(left.term()?.add(right.term()?)),
            Binary::Subtract => Value::Term(left.term()?.add(right.term()?.neg(allowance)?)),
            Binary::Multiply => Value::Term(left.term()?.mul(right.term()?, allowance)?),
            Binary::Divide => {
                let (place, dividend, mut divisor) = (right.place, left.term()?, right.term()?);
                let inverse = reciprocal(&mut divisor, allowance)?.ok_or_else(|| match divisor.len() {
                    0 => place.unsupported("division by zero"),
                    _ => place.unsupported(
                        "division by a variable gives no polynomial; multiply through, or for `1/x` write `r` with `r*x = 1`",
                    ),
                })?;
                Value::Term(dividend.mul(inverse, allowance)?)
            }
            Binary::Power => Value::Term(power(left.term()?, right.term()?, allowance)?),
        })
    }
}

fn compare(
    left: Operand,
    relation: Relation,
    right: Operand,
    draft: &mut Draft,
    allowance: &mut Allowance,
) -> Result<Id> {
    let place = left.place;
    let (other, relation, polynomial, index) = match (left, right) {
        (other, Operand { value: Value::Root(polynomial, index), .. }) => (other, relation, polynomial, index),
        (Operand { value: Value::Root(polynomial, index), .. }, other) => (other, mirror(relation), polynomial, index),
        (left, right) => return draft.compare((left.term()?, relation, right.term()?), place.offset, allowance),
    };
    let alone = other.place;
    let variable = other.term()?.as_variable();
    let variable = variable.ok_or_else(|| alone.syntax("only a variable by itself can be compared with a root"))?;
    Ok(draft.push(Part::Atom { polynomial, relation, root: Some((variable, index)), offset: place.offset }))
}

/// The relation with its sides exchanged.
pub(in crate::text) fn mirror(relation: Relation) -> Relation {
    match relation {
        Relation::Lt => Relation::Gt,
        Relation::Le => Relation::Ge,
        Relation::Gt => Relation::Lt,
        Relation::Ge => Relation::Le,
        Relation::Eq | Relation::Ne => relation,
    }
}

impl Prefix {
    pub fn apply<'a>(self, operand: Operand<'a>, draft: &mut Draft, allowance: &mut Allowance) -> Result<Value<'a>> {
        let pair = |operand: Operand<'a>| {
            let place = operand.place;
            <[Operand; 2]>::try_from(operand.into_list()).map_err(|_| place.syntax("expected two arguments"))
        };
        Ok(match self {
            Prefix::Quantify(quantifier, variables) => {
                let body = operand.formula(draft)?;
                Value::Formula(draft.push(Part::Quantified(quantifier, variables, body)))
            }
            Prefix::Not => {
                let operand = operand.formula(draft)?;
                Value::Formula(draft.push(Part::Not(operand)))
            }
            Prefix::Root(index) => Value::Root(operand.term()?, index),
            Prefix::Negate => Value::Term(operand.term()?.neg(allowance)?),
            Prefix::RootCall => {
                let [polynomial, index] = pair(operand)?;
                Value::Root(polynomial.term()?, root_index(index.term()?, allowance)?)
            }
            Prefix::Call(connective @ (Binary::And | Binary::Or)) => {
                let place = operand.place;
                let operands =
                    operand.into_list().into_iter().map(|item| item.formula(draft)).collect::<Result<_>>()?;
                Value::Formula(Operand { value: Value::Junction(connective, operands), place }.formula(draft)?)
            }
            Prefix::Call(operator) => {
                let [left, right] = pair(operand)?;
                operator.apply(left, right, draft, allowance)?
            }
        })
    }
}
