//! IntersectPath and IntersectMain (Algorithms 6 and 7).
//!
//! They recurse once per level. The steps that do not are kept out of line, which keeps the frames small.

use super::{Condition, Definition, Equation, Interned, Path};
use crate::control::{Context, Result};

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
        let zero = p.is_zero() || self.intersect_factors(p.level(), &inputs[input].factors)?;
        self.vertex_mut(p.level()).signs.set(input, zero);
        Ok(zero)
    }

    /// IntersectPath: narrows the path until `p` is zero everywhere on it (true) or nowhere (false).
    #[inline]
    pub(super) fn intersect_path(&mut self, p: &Interned) -> Result<bool> {
        let level = p.level();
        if level == 0 {
            return Ok(p.is_zero());
        }
        let vertex = self.vertex(level);
        // The equations of level 1 are irreducible, so they divide `p` or are coprime to it.
        if level == 1
            && let Some(Equation { definition, .. }) = vertex.equation()
        {
            return match definition.explicit() {
                Some(f) => divides(f, p, self.cx),
                None => Ok(p.mdeg() >= definition.mdeg() && divides(&definition.expand(self.cx)?, p, self.cx)?),
            };
        }
        let recorded = vertex.facts.get(p).or_else(|| self.stack(level).cuts.get(p).filter(|replaced| !replaced));
        recorded.map_or_else(|| self.intersect_new(p), Ok)
    }

    fn intersect_new(&mut self, p: &Interned) -> Result<bool> {
        let level = p.level();
        self.cx.descend()?;
        if let Some(zero) = self.decide_without_factoring(p)? {
            return Ok(zero);
        }
        match self.store.proper_factors(p, self.cx)? {
            [] => self.intersect_irreducible(p),
            factors => self.intersect_factors(level, factors),
        }
    }

    /// Answers where the path's equation of the level of `p` makes it easy.
    #[inline(never)]
    fn decide_without_factoring(&mut self, p: &Interned) -> Result<Option<bool>> {
        let level = p.level();
        let Some(Equation { definition, .. }) = self.vertex(level).equation() else { return Ok(None) };
        if let Some(f) = definition.explicit()
            && divides(f, p, self.cx)?
        {
            return Ok(Some(true));
        }
        if !self.stack(level).has_otherwise() && self.coprime_by_image(p, &definition.clone())? {
            self.vertex_mut(level).facts.set(p, false);
            return Ok(Some(false));
        }
        Ok(None)
    }

    /// IntersectPath for the product of `factors`, which has this `level`.
    pub(super) fn intersect_factors(&mut self, level: usize, factors: &[(Interned, usize)]) -> Result<bool> {
        self.cx.tick(20 * factors.len())?;
        // A factor that is known to vanish spares the splits that the others would cause.
        let mut highest = factors.iter().rev().take_while(|(factor, _)| factor.level() == level);
        if factors.len() > 1 && highest.any(|(factor, _)| self.vertex(level).facts.get(factor) == Some(true)) {
            return Ok(true);
        }
        for (factor, _) in factors {
            if self.ask(level, factor)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn intersect_irreducible(&mut self, p: &Interned) -> Result<bool> {
        let level = p.level();
        let on_equation = self.vertex(level).equation().is_some();
        // The gcd with an equation needs no case discussion on the initial of `p`, but it can use one already made.
        let regular = if on_equation && self.stack(level).cuts.get(p).is_none() {
            p.clone()
        } else {
            self.make_leading_coefficient_invertible(p)?
        };
        let zero = if regular != *p {
            let stack = self.stack_mut(level);
            stack.cuts.set(p, true);
            stack.has_tails = true;
            self.ask(level, &regular)?
        } else if on_equation {
            self.intersect_main_on_equation(p, self.position(level))?
        } else {
            return self.intersect_main_on_otherwise(p).map(|()| false);
        };
        self.vertex_mut(level).facts.set(p, zero);
        Ok(zero)
    }

    /// IntersectMain on an equation, which skips Squarefree. Returns whether `p` vanishes on what stays at `position`.
    fn intersect_main_on_equation(&mut self, p: &Interned, position: usize) -> Result<bool> {
        let Some(common) = self.common_roots(p, position)? else { return Ok(false) };
        self.split_equation(p, position, &common)?;
        Ok(true)
    }

    /// IntersectMain on an inequation or "any", for a `p` with an invertible initial. The inequation is the product
    /// of its siblings, so they are cut too, and the roots of `p` that lie on none of them become a new sibling.
    fn intersect_main_on_otherwise(&mut self, p: &Interned) -> Result<()> {
        let level = p.level();
        let mut fresh = Some(self.squarefree(p)?);
        self.cx.tick(10 * self.position(level))?;
        // Distinct irreducible polynomials of level 1 are coprime, and `p` is not yet among the cuts.
        for position in 0..if level == 1 { 0 } else { self.position(level) } {
            let Some(roots) = &fresh else { break };
            if !self.sieved_out(p, position)
                && let Some(common) = self.common_roots(p, position)?
            {
                fresh = roots.cofactor(&common, self.equation_at(level, position).definition.explicit());
                if !self.sibling(level, position).removed {
                    self.split_equation(p, position, &common)?;
                }
            }
        }
        if let Some(fresh) = fresh {
            self.split_otherwise(p, fresh)?;
        }
        self.stack_mut(level).cuts.set(p, false);
        self.account()
    }

    /// Splits the `fresh` roots of `p` off the path's inequation.
    #[inline(never)]
    fn split_otherwise(&mut self, p: &Interned, fresh: Definition) -> Result<()> {
        for equation in self.equations_for(fresh, std::slice::from_ref(p))? {
            self.split_off(p.level(), self.position(p.level()), equation).facts.set(p, true);
        }
        Ok(())
    }

    /// Narrows the equation at `position` to the roots that it has in `common` with `p`, and splits the others off.
    #[inline(never)]
    fn split_equation(&mut self, p: &Interned, position: usize, common: &Definition) -> Result<()> {
        let level = p.level();
        let old = self.equation_at(level, position).clone();
        if let Some(rest) = old.definition.cofactor(common, Some(p)) {
            let mut multiples = old.multiples().to_vec();
            if multiples.is_empty() {
                multiples.extend(old.definition.explicit().cloned());
            }
            for equation in self.equations_for(rest, &multiples)? {
                self.split_off(level, position, equation).facts.set(p, false);
            }
            // Only a polynomial that cuts the whole stack is known to have an invertible initial.
            if position != self.position(level) {
                multiples.push(p.clone());
            }
            let mut equations = self.equations_for(common.clone(), &multiples)?;
            for equation in equations.split_off(1) {
                self.split_off(level, position, equation).facts.set(p, true);
            }
            self.sibling_mut(level, position).condition = Condition::Equation(equations.remove(0));
            if position == self.position(level) {
                self.images.forget_from(level);
            }
        }
        self.sibling_mut(level, position).facts.set(p, true);
        Ok(())
    }

    pub(super) fn equation_at(&self, level: usize, position: usize) -> &Equation {
        self.sibling(level, position).equation().expect("the position is an equation's")
    }
}

#[inline]
fn divides(f: &Interned, p: &Interned, cx: &Context) -> Result<bool> {
    Ok(match (p.known_factors(), f.known_factors()) {
        (Some(factors), Some([])) => p == f || factors.iter().any(|(factor, _)| factor == f),
        _ => p.div_exact(f, cx)?.is_some(),
    })
}
