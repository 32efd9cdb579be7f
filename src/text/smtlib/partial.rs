//! Quotients and roots, whose values the standard leaves open at a zero divisor and below zero.
//!
//! Each distinct call gets a variable, which is free where the value is open. That calls with equal arguments have
//! equal values is added only when a model needs it; see [`super::engine`].

use std::collections::HashSet;
use std::sync::Arc;

use super::builtins::Builder;
use super::scope::{Auxiliary, Call, Mark, Partial, Scope};
use crate::control::{Error, ErrorKind, Result};
use crate::poly::{Relation, Sparse};
use crate::text::draft::Part;

impl Call {
    /// The degree of a root, or 0 for a quotient.
    pub fn function(&self) -> u32 {
        if let Call::Root(_, degree) = self { *degree } else { 0 }
    }

    /// What the value is some function of, where it is left open.
    pub fn argument(&self) -> &Sparse {
        let (Call::Quotient(argument, _) | Call::Root(argument, _)) = self;
        argument
    }

    fn mentions(&self, variables: &HashSet<usize>) -> bool {
        let mentions = |p: &Sparse| p.variables().any(|variable| variables.contains(&variable));
        match self {
            Call::Quotient(dividend, divisor) => mentions(dividend) || mentions(divisor),
            Call::Root(radicand, _) => mentions(radicand),
        }
    }
}

impl Builder<'_, '_> {
    pub fn quotient(&mut self, mut dividend: Sparse, mut divisor: Sparse) -> Result<Sparse> {
        if let Some(inverse) = divisor.as_constant(self.allowance)?.and_then(|value| value.inverse()) {
            return dividend.mul(Sparse::constant(inverse)?, self.allowance);
        }
        dividend.tidy(self.allowance)?;
        self.call(Call::Quotient(dividend, divisor))
    }

    /// A power with a rational exponent. As in Z3, a negative number has roots of odd degree.
    pub fn power(&mut self, mut base: Sparse, mut exponent: Sparse) -> Result<Sparse> {
        let variable =
            || Error::new(ErrorKind::Unsupported, "a variable exponent is outside real algebra; write a number");
        let exponent = exponent.as_constant(self.allowance)?.ok_or_else(variable)?;
        let size = exponent.numerator().abs().to_i64().map(i64::unsigned_abs);
        let degree = exponent.denominator().to_i64().and_then(|degree| u32::try_from(degree).ok());
        let (size, degree) = size.zip(degree).ok_or_else(|| Error::too_large("the exponent is above the limit"))?;
        if degree > 1 {
            base.tidy(self.allowance)?;
            base = self.call(Call::Root(base, degree))?;
        }
        let power = base.pow(size, self.allowance)?;
        if exponent.numerator().is_negative() { self.quotient(Sparse::constant(1.into())?, power) } else { Ok(power) }
    }

    /// The variable that stands for a call.
    fn call(&mut self, call: Call) -> Result<Sparse> {
        if let Some(&variable) = self.scope.calls.get(&call) {
            return Ok(Sparse::variable(variable));
        }
        let variable = self.scope.take(if call.function() == 0 { "div!" } else { "root!" });
        let (value, zero) = (|| Sparse::variable(variable), Sparse::default);
        let (is_open, is_exact) = match &call {
            Call::Quotient(dividend, divisor) => {
                let [divisor, factor, product] = [divisor, divisor, dividend].map(|p| p.copy(self.allowance));
                let multiple = value().mul(factor?, self.allowance)?;
                (self.atom(divisor?, Relation::Eq, zero())?, self.atom(multiple, Relation::Eq, product?)?)
            }
            Call::Root(radicand, degree) => {
                let [compared, power] = [radicand; 2].map(|p| p.copy(self.allowance));
                let raised = value().pow((*degree).into(), self.allowance)?;
                let is_root = self.atom(raised, Relation::Eq, power?)?;
                if degree % 2 == 1 {
                    (self.push(Part::Constant(false))?, is_root)
                } else {
                    let is_principal = self.atom(value(), Relation::Ge, zero())?;
                    (self.atom(compared?, Relation::Lt, zero())?, self.guarded(Some(is_principal), is_root)?)
                }
            }
        };
        let (definition, call) = (self.push(Part::Or(vec![is_open, is_exact]))?, Arc::new(call));
        self.scope.calls.insert(call.clone(), variable);
        self.scope.auxiliaries.push(Auxiliary { variable, definition, partial: Some(Partial { call, is_open }) });
        Ok(value())
    }
}

impl Scope {
    /// Leaves the quantifier that was entered at `mark`, and returns the auxiliaries that must be bound inside it.
    /// Calls that do not depend on its variables stay, as if they had been made outside.
    pub fn leave_quantifier(&mut self, variables: &[usize], mark: Mark) -> Vec<Auxiliary> {
        let mut local: HashSet<usize> = variables.iter().copied().collect();
        for Auxiliary { variable, partial, .. } in &self.auxiliaries[mark.auxiliaries..] {
            if partial.as_ref().is_none_or(|partial| partial.call.mentions(&local)) {
                local.insert(*variable);
            }
        }
        self.release(mark, |variable| local.contains(&variable))
    }
}
