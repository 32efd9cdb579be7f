//! The operators that stand before their operand.

use super::binders::Reach;
use super::functions::Function;
use super::operators::negate;
use super::value::{Operand, Value};
use crate::control::Result;
use crate::poly::Allowance;
use crate::text::draft::{Draft, Part, Quantifier};

/// The precedence of what applies to just the bracket after it.
pub(super) const TIGHTEST: u8 = 15;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Prefix {
    Quantify(Quantifier, Vec<usize>, Reach),
    Not,
    /// QEPCAD's `_root_k p`.
    Root(usize),
    Negate,
    Call(Function),
}

impl Prefix {
    /// On the scale of [`Binary::precedence`](super::operators::Binary::precedence).
    pub fn precedence(&self) -> u8 {
        match self {
            Prefix::Quantify(_, _, Reach::Rest) => 2,
            Prefix::Not => 7,
            Prefix::Root(_) => 10,
            Prefix::Negate => 13,
            Prefix::Quantify(..) | Prefix::Call(_) => TIGHTEST,
        }
    }

    pub fn apply<'a>(self, operand: Operand<'a>, draft: &mut Draft, allowance: &mut Allowance) -> Result<Value<'a>> {
        Ok(match self {
            Prefix::Quantify(quantifier, variables, reach) => {
                // Mathematica has a condition before the body.
                let body = if reach == Reach::Call(']') && matches!(operand.value, Value::List(_)) {
                    let [condition, body] = operand.arguments()?;
                    let pair = [condition.formula(draft)?, body.formula(draft)?];
                    draft.push(if quantifier == Quantifier::Forall {
                        Part::Implies(pair)
                    } else {
                        Part::And(pair.into())
                    })
                } else {
                    operand.formula(draft)?
                };
                Value::Formula(draft.push(Part::Quantified(quantifier, variables, body)))
            }
            Prefix::Not => Function::Not.apply(operand, draft, allowance)?,
            Prefix::Root(index) => Value::Root(operand.polynomial()?, index, None),
            Prefix::Negate => negate(operand, draft, allowance)?,
            Prefix::Call(function) => function.apply(operand, draft, allowance)?,
        })
    }
}
