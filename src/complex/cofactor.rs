//! CoFactor (Algorithm 11), and the form in which a gcd or a cofactor enters the tree.

use super::{Definition, Equation, Interned, Path, knob};
use crate::control::Result;

impl Path<'_> {
    /// `whole / part`, for a squarefree `whole` that `part` divides above the path's base. `None` stands for 1.
    pub(super) fn cofactor(&self, whole: &Definition, part: &Definition) -> Option<Definition> {
        (part.mdeg() < whole.mdeg()).then(|| {
            let base = self.base(level_of(whole)).cloned().collect();
            Definition::quotient(whole.clone(), part.clone(), false, base)
        })
    }

    /// One or more equations whose product is the squarefree `definition`, which divides the `multiples`.
    /// What is small is written out, reduced and factored; the rest stays as it is.
    pub(super) fn equations_for(&mut self, definition: &Definition, multiples: &[Interned]) -> Result<Vec<Equation>> {
        if definition.explicit().is_some_and(|p| multiples == std::slice::from_ref(p)) {
            return Ok(vec![definition.clone().into()]);
        }
        let small = expansion_cost(definition) <= knob("small", 100) || operands(definition) > knob("operands", 8);
        let factors = if small { self.factors_of(definition)? } else { vec![definition.clone()] };
        Ok(factors.into_iter().map(|definition| Equation { definition, multiples: multiples.into() }).collect())
    }

    /// Writes out the path's equation of `level`, which has outlived the siblings that it was derived with.
    pub(super) fn settle(&mut self, level: usize) -> Result<()> {
        let position = self.position(level);
        let equation = self.equation_at(level, position).clone();
        if !equation.multiples.is_empty() || equation.definition.explicit().is_none() {
            let factors = self.factors_of(&equation.definition)?;
            self.replace(level, position, factors.into_iter().map(Equation::from).collect());
        }
        Ok(())
    }

    /// The irreducible factors in the main variable, after reduction modulo the base. The content is invertible.
    fn factors_of(&mut self, definition: &Definition) -> Result<Vec<Definition>> {
        let p = match definition {
            Definition::Explicit(p) => self.reduce(p)?,
            Definition::Quotient(_) => self.store.adopt(&definition.expand(self.cx)?),
        };
        let factors = self.store.factors(&self.store.primitive_part(&p, self.cx)?, self.cx)?;
        Ok(factors.into_iter().map(|(factor, _)| Definition::Explicit(factor)).collect())
    }
}

fn level_of(definition: &Definition) -> usize {
    match definition {
        Definition::Explicit(p) => p.level(),
        Definition::Quotient(q) => level_of(&q.dividend),
    }
}

/// Roughly the words of the expansion: pseudo-division raises the divisor's initial to the quotient's degree.
fn expansion_cost(definition: &Definition) -> usize {
    match definition {
        Definition::Explicit(p) => p.words(),
        Definition::Quotient(q) => expansion_cost(&q.divisor)
            .saturating_mul(definition.mdeg().pow(2))
            .saturating_add(expansion_cost(&q.dividend)),
    }
}

/// The explicit polynomials that a definition is made of.
fn operands(definition: &Definition) -> usize {
    match definition {
        Definition::Explicit(_) => 1,
        Definition::Quotient(q) => operands(&q.dividend) + operands(&q.divisor),
    }
}
