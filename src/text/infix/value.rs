//! What a piece of infix text stands for.

use crate::arith::Rational;
use crate::control::{Error, Result};
use crate::logic::Operation;
use crate::poly::{Allowance, Relation, Sparse};
use crate::text::draft::{Draft, Id, Part};
use crate::text::source::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Connective {
    Or,
    And,
    /// The conjunction between the comparisons of `0 < x < 1`.
    Link,
}

pub(super) enum Value<'a> {
    Polynomial(Sparse),
    /// A term that is not written as a polynomial.
    Term(Id),
    /// A sum or product of terms that may go on.
    Run(Operation, Vec<Id>),
    Formula(Id),
    /// A run of one connective that may go on.
    Junction(Connective, Vec<Id>),
    /// An indexed root: its polynomial, its number, and its unknown if that is named.
    Root(Sparse, usize, Option<usize>),
    /// A relation as an argument of Mathematica's `Inequality`.
    Relation(Relation),
    /// It holds no lists.
    List(Vec<Operand<'a>>),
}

pub(super) struct Operand<'a> {
    pub value: Value<'a>,
    pub place: Place<'a>,
}

impl<'a> Operand<'a> {
    pub fn number(value: impl Into<Rational>, place: Place<'a>) -> Result<Operand<'a>> {
        Ok(Operand { value: Value::Polynomial(Sparse::constant(value.into())?), place })
    }

    pub fn is_term(&self) -> bool {
        matches!(self.value, Value::Polynomial(_) | Value::Term(_) | Value::Run(..))
    }

    pub fn polynomial(self) -> Result<Sparse> {
        match self.value {
            Value::Polynomial(polynomial) => Ok(polynomial),
            _ if self.is_term() => Err(self.place.unsupported(
                "this term is no polynomial, so it cannot stand here; compare it with something, as in `sqrt(x) > 1`",
            )),
            _ => Err(self.misplaced("a polynomial")),
        }
    }

    /// The value, if this is a polynomial without variables.
    pub fn as_constant(&mut self, allowance: &mut Allowance) -> Result<Option<Rational>> {
        if let Value::Polynomial(polynomial) = &mut self.value { polynomial.as_constant(allowance) } else { Ok(None) }
    }

    pub fn term(self, draft: &mut Draft) -> Result<Id> {
        match self.value {
            Value::Polynomial(polynomial) => Ok(draft.push(Part::Polynomial { polynomial, offset: self.place.offset })),
            Value::Term(id) => Ok(id),
            Value::Run(operation, operands) => Ok(draft.push(Part::Operation(operation, operands))),
            _ => Err(self.misplaced("a polynomial or another term")),
        }
    }

    pub fn formula(self, draft: &mut Draft) -> Result<Id> {
        match self.value {
            Value::Formula(id) => Ok(id),
            Value::Junction(Connective::Or, operands) => Ok(draft.push(Part::Or(operands))),
            Value::Junction(_, operands) => Ok(draft.push(Part::And(operands))),
            _ => Err(self.misplaced("a formula")),
        }
    }

    /// A side of a comparison, twice.
    pub fn duplicate(self, draft: &mut Draft, allowance: &mut Allowance) -> Result<[Operand<'a>; 2]> {
        let place = self.place;
        let values = match self.value {
            Value::Polynomial(p) => [p.copy(allowance)?, p].map(Value::Polynomial),
            Value::Root(p, index, unknown) => [p.copy(allowance)?, p].map(|p| Value::Root(p, index, unknown)),
            _ => [self.term(draft)?; 2].map(Value::Term),
        };
        Ok(values.map(|value| Operand { value, place }))
    }

    pub fn into_list(self) -> Vec<Operand<'a>> {
        match self.value {
            Value::List(items) => items,
            _ => vec![self],
        }
    }

    /// The arguments of a function that takes so many.
    pub fn arguments<const N: usize>(self) -> Result<[Operand<'a>; N]> {
        let (place, count) = (self.place, ["no arguments", "one argument", "two arguments", "three arguments"][N]);
        self.into_list().try_into().map_err(|_| place.syntax(format!("expected {count}")))
    }

    pub fn misplaced(&self, wanted: &str) -> Error {
        let found = match self.value {
            Value::Polynomial(_) => "a polynomial; compare it with something, as in `p = 0`",
            Value::Term(_) | Value::Run(..) => "a term; compare it with something, as in `sqrt(x) > 1`",
            Value::Formula(_) | Value::Junction(..) => "a formula; join formulas with `and` or `or`",
            Value::Root(..) => {
                "a root; write it after a variable and a relation, as in `y < root(y^2 + x, 1)`, \
                 or as the number `algebraic(t^3 - 2, 1)`"
            }
            Value::Relation(_) => "the name of a relation",
            Value::List(_) => "a list; a list stands by itself",
        };
        self.place.syntax(format!("expected {wanted}, found {found}"))
    }
}
