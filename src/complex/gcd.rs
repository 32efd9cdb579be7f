//! Gcd modulo a path (Algorithms 9 and 10).

use super::{Definition, Interned, Path};
use crate::control::{Error, Result};
use crate::poly::Poly;

/// From this degree, a whole chain of subresultants costs more than the subtrees that it would let bases share.
const LONG_CHAIN: usize = 12;

impl Path<'_> {
    /// A gcd of `p` and `f` above the path's base, where the initial of `f` is invertible. `None` stands for 1.
    pub(super) fn gcd(&mut self, p: &Interned, f: &Interned) -> Result<Option<Interned>> {
        if p == f {
            return Ok(Some(f.clone()));
        }
        self.cx.tick(50)?;
        let known = self.store.known_resultant(p, f);
        if self.image_is_worthwhile(f.level(), known.is_some())
            && self.coprime_by_image(p, &Definition::Explicit(f.clone()))?
        {
            return Ok(None);
        }
        let resultant = known.map_or_else(|| self.store.subresultant(p, f, 0, self.cx), Ok)?;
        if !self.ask(f.level(), &resultant)? {
            self.fill_sieve(p, f, &resultant);
            return Ok(None);
        }
        self.nontrivial_gcd(p, f).map(Some)
    }

    /// Theorem 1, where the resultant vanishes: the gcd is the first subresultant whose principal coefficient is invertible.
    pub(super) fn nontrivial_gcd(&mut self, p: &Interned, f: &Interned) -> Result<Interned> {
        for i in 1..p.mdeg().min(f.mdeg()) {
            if i == 2
                && f.mdeg() >= LONG_CHAIN
                && let Some(gcd) = self.gcd_at_rational_point(p, f)?
            {
                return Ok(gcd);
            }
            let s = self.store.subresultant(p, f, i, self.cx)?;
            if s.degree(f.level()) == i && !self.initial_vanishes(&s)? {
                return self.store.primitive_part(&s, self.cx);
            }
        }
        // Past the chain one polynomial divides the other, and `p` is zero if its initial is.
        Ok(if p.mdeg() < f.mdeg() && !self.initial_vanishes(p)? { p.clone() } else { f.clone() })
    }

    /// The gcd, if the path gives a rational value to each lower variable of `p` and `f`.
    fn gcd_at_rational_point(&mut self, p: &Interned, f: &Interned) -> Result<Option<Interned>> {
        let (level, cx) = (f.level(), self.cx);
        let value = |k| self.vertex(k).equation()?.definition.explicit().filter(|x| x.mdeg() == 1 && x.is_univariate());
        let values: Option<Vec<_>> = (1..level).filter(|&k| p.degree(k) + f.degree(k) > 0).map(value).collect();
        let Some(values) = values else { return Ok(None) };
        let special = |p: &Interned| values.iter().try_fold(Poly::clone(p), |p, value| p.prem(value, cx));
        let gcd = special(p)?.gcd(&special(f)?, cx)?;
        self.depends_on_base(level);
        self.store.intern(gcd, cx).map(Some)
    }

    /// The part of the equation at `position` in the path's stack on which `p` vanishes; `None` if there is none.
    pub(super) fn common_roots(&mut self, p: &Interned, position: usize) -> Result<Option<Definition>> {
        let level = p.level();
        let equation = self.equation_at(level, position).clone();
        if let Some(zero) = self.sibling(level, position).facts.get(p) {
            return Ok(zero.then_some(equation.definition));
        }
        // In a whole stack `p` meets the equation's multiples anyway. They are small, and the generic branch has
        // computed their subresultants, so they are asked first.
        let mut smallest = p.clone();
        for multiple in if self.stack(level).has_otherwise() { equation.multiples() } else { &[] } {
            let Some(gcd) = self.gcd(p, multiple)? else { return Ok(None) };
            if gcd.mdeg() == multiple.mdeg() {
                return Ok(Some(equation.definition.clone()));
            }
            if gcd.mdeg() < smallest.mdeg() && equation.definition.explicit().is_some_and(|f| f.words() > p.words()) {
                smallest = gcd;
            }
        }
        self.gcd_with_definition(&smallest, &equation.definition)
    }

    /// The gcd with a squarefree definition, found without expanding it.
    fn gcd_with_definition(&mut self, p: &Interned, definition: &Definition) -> Result<Option<Definition>> {
        let quotient = match definition {
            Definition::Explicit(f) => return Ok(self.gcd(p, f)?.map(Definition::Explicit)),
            Definition::Quotient(quotient) => quotient,
            Definition::Composed(_) => return Err(Error::internal("an equation of level 1 needs no gcd")),
        };
        self.cx.descend()?;
        let Some(above) = self.gcd_with_definition(p, &quotient.dividend)? else { return Ok(None) };
        if above.mdeg() == quotient.dividend.mdeg() {
            return Ok(Some(definition.clone()));
        }
        if quotient.radical {
            return self.squarefree(above.explicit().expect("a radical's dividend is explicit")).map(Some);
        }
        Ok(match self.gcd_with_definition(above.explicit().unwrap_or(p), &quotient.divisor)? {
            Some(below) => above.cofactor(&below, quotient.divisor.explicit()),
            None => Some(above),
        })
    }
}
