//! IntersectPath and IntersectMain (Algorithms 6 and 7).

use super::{Condition, Definition, Equation, Interned, Path, knob};
use crate::control::Result;

impl Path<'_> {
    /// Whether the input is zero on the path, if that is recorded.
    pub fn known(&self, input: usize) -> Option<bool> {
        let level = self.inputs[input].polynomial.poly().level();
        if level > self.level() { None } else { self.vertex(level).signs.get(input) }
    }

    /// Narrows the path until an input of its level or lower is zero everywhere or nowhere on it, and records which.
    pub fn decide(&mut self, input: usize) -> Result<bool> {
        if let Some(zero) = self.known(input) {
            return Ok(zero);
        }
        let inputs = self.inputs;
        let p = inputs[input].polynomial.poly();
        let zero = p.is_zero() || self.intersect_factors(&inputs[input].factors)?;
        self.vertex_mut(p.level()).signs.set(input, zero);
        Ok(zero)
    }

    /// IntersectPath: narrows the path until `p` is zero everywhere on it (true) or nowhere (false).
    pub(super) fn intersect_path(&mut self, p: &Interned) -> Result<bool> {
        let level = p.level();
        if level == 0 {
            return Ok(p.is_zero());
        }
        if let Some(zero) = self.recall(p) {
            return Ok(zero);
        }
        self.cx.descend()?;
        let zero = match self.decide_on_equation(p)? {
            Some(zero) => zero,
            None => match self.store.proper_factors(p, self.cx)? {
                [] => return self.intersect_irreducible(p),
                factors => self.intersect_factors(factors)?,
            },
        };
        if zero || (level > 1 && !self.vertex(level - 1).has_otherwise()) {
            self.vertex_mut(level).facts.set(p, zero);
        }
        Ok(zero)
    }

    /// What the path's vertices have recorded about the non-constant `p`.
    #[inline]
    pub(super) fn recall(&self, p: &Interned) -> Option<bool> {
        let level = p.level();
        self.vertex(level).facts.get(p).or_else(|| self.vertex(level - 1).cuts.get(p))
    }

    /// Answers without factoring `p`, where the path's equation of that level makes it easy.
    fn decide_on_equation(&mut self, p: &Interned) -> Result<Option<bool>> {
        let level = p.level();
        let Some(Equation { definition, .. }) = self.vertex(level).equation() else { return Ok(None) };
        if let Some(f) = definition.explicit() {
            let prime = level == 1 && self.store.proper_factors(f, self.cx)?.is_empty();
            let divides = match (p.0.factors.get(), f.0.factors.get().map(|factors| factors.len())) {
                (Some(factors), Some(0)) => p == f || factors.iter().any(|(factor, _)| factor == f),
                _ => p.div_exact(f, self.cx)?.is_some(),
            };
            // At level 1 an irreducible polynomial divides `p` or is coprime to it.
            if divides || prime {
                return Ok(Some(divides));
            }
        }
        if self.vertex(level - 1).has_otherwise() { Ok(None) } else { self.decide_by_image(p) }
    }

    fn intersect_factors(&mut self, factors: &[(Interned, usize)]) -> Result<bool> {
        self.cx.tick(20 * factors.len())?;
        // A factor that is known to vanish spares the splits that the others would cause.
        if factors.iter().any(|(factor, _)| self.recall(factor) == Some(true)) {
            return Ok(true);
        }
        for (factor, _) in factors {
            if self.intersect_path(factor)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Goes on with a simpler polynomial that has the same zeros on the path, if there is one.
    fn intersect_irreducible(&mut self, p: &Interned) -> Result<bool> {
        let level = p.level();
        let on_equation = self.vertex(level).equation().is_some();
        let mut simpler = self.specialize(p)?;
        if simpler == *p {
            // The gcd with an equation needs no case discussion on the initial of `p`.
            simpler = if on_equation { self.drop_zero_terms(p)? } else { self.make_leading_coefficient_invertible(p)? };
        }
        if simpler == *p {
            return self.intersect_main(p);
        }
        let zero = self.intersect_path(&simpler)?;
        self.vertex_mut(level).facts.set(p, zero);
        Ok(zero)
    }

    /// IntersectMain, for an irreducible `p` whose initial is invertible unless the path has an equation at its level.
    fn intersect_main(&mut self, p: &Interned) -> Result<bool> {
        let level = p.level();
        let position = self.position(level);
        if self.vertex(level).equation().is_none() {
            self.cut_otherwise(p)?;
            return Ok(false);
        }
        if self.vertex(level - 1).has_otherwise()
            && knob("mod", 1) >= 1
            && let Some(zero) = self.decide_by_image(p)?
        {
            self.vertex_mut(level).facts.set(p, zero);
            return Ok(zero);
        }
        if !self.vertex(level - 1).has_otherwise() || knob("settle", 0) == 1 {
            self.settle(level)?;
        }
        let common = self.common_roots(p, position, false)?;
        let zero = match common {
            Some(common) => self.cut_equation(p, position, common)?,
            None => false,
        };
        self.vertex_mut(level).facts.set(p, zero);
        Ok(zero)
    }

    /// Makes `p` invariant on the path's whole stack. Its roots on no equation yet are split off `Otherwise`.
    fn cut_otherwise(&mut self, p: &Interned) -> Result<()> {
        let level = p.level();
        let mut fresh = Some(self.squarefree(p)?);
        // Distinct irreducible polynomials of level 1 are coprime, and `p` is not yet among the cuts.
        let equations = if level == 1 { 0 } else { self.position(level) };
        for position in 0..equations {
            if let Some(common) = self.common_roots(p, position, true)? {
                fresh = fresh.and_then(|fresh| self.cofactor(&fresh, &common));
                if !self.sibling(level, position).removed {
                    self.cut_equation(p, position, common)?;
                }
            }
            if fresh.is_none() {
                break;
            }
        }
        if let Some(fresh) = fresh {
            for equation in self.equations_for(&fresh, std::slice::from_ref(p))? {
                let heir = self.split_off(level, self.position(level), equation);
                self.sibling_mut(level, heir).facts.set(p, true);
            }
        }
        self.vertex_mut(level - 1).cuts.set(p, false);
        self.account()
    }

    /// Splits the equation at `position` into the roots that it has in `common` with `p`, and the others.
    /// Returns whether `p` vanishes on what stays at `position`.
    fn cut_equation(&mut self, p: &Interned, position: usize, common: Definition) -> Result<bool> {
        let level = p.level();
        let old = self.equation_at(level, position).clone();
        if let Some(rest) = self.cofactor(&old.definition, &common) {
            let mut multiples = old.multiples.to_vec();
            if multiples.is_empty() {
                multiples.extend(old.definition.explicit().cloned());
            }
            for equation in self.equations_for(&rest, &multiples)? {
                let heir = self.split_off(level, position, equation);
                if position == self.position(level) {
                    self.sibling_mut(level, heir).facts.set(p, false);
                }
            }
            if self.vertex(level).equation().is_none() {
                multiples.push(p.clone());
            }
            let equations = self.equations_for(&common, &multiples)?;
            self.sibling_mut(level, position).facts.set(p, true);
            self.replace(level, position, equations);
        } else {
            self.sibling_mut(level, position).facts.set(p, true);
        }
        Ok(true)
    }

    /// Replaces the equation at `position` by its factors.
    pub(super) fn replace(&mut self, level: usize, position: usize, mut factors: Vec<Equation>) {
        for factor in factors.split_off(1) {
            self.split_off(level, position, factor);
        }
        self.sibling_mut(level, position).condition = Condition::Equation(factors.remove(0));
        if position == self.position(level) {
            self.images.forget_from(level);
        }
    }

    pub(super) fn equation_at(&self, level: usize, position: usize) -> &Equation {
        self.sibling(level, position).equation().expect("the position is an equation's")
    }
}
