//! Gcd modulo a path (Algorithms 9 and 10).

use super::{Definition, Interned, Path, knob};
use crate::control::Result;

impl Path<'_> {
    /// A gcd of `p` and `f` above the path's base, where the initial of `f` is invertible. `None` stands for 1.
    fn gcd(&mut self, p: &Interned, f: &Interned) -> Result<Option<Interned>> {
        if p == f {
            return Ok(Some(f.clone()));
        }
        self.cx.tick(50)?;
        let f = &self.specialize(f)?;
        if self.coprime_by_image(p, f)? || !self.intersect_path(&self.store.subresultant(p, f, 0, self.cx)?)? {
            return Ok(None);
        }
        self.gcd_of_degree_at_least(1, p, f).map(Some)
    }

    /// Theorem 1: the gcd is the first subresultant whose principal coefficient is invertible.
    pub(super) fn gcd_of_degree_at_least(&mut self, degree: usize, p: &Interned, f: &Interned) -> Result<Interned> {
        for i in degree..p.mdeg().min(f.mdeg()) {
            let s = self.store.subresultant(p, f, i, self.cx)?;
            if s.degree(f.level()) == i && !self.intersect_path(self.store.init(&s, self.cx)?)? {
                return self.store.primitive_part(&s, self.cx);
            }
        }
        // Past the chain one polynomial divides the other, and `p` is zero if its initial is.
        let p_divides = p.mdeg() < f.mdeg() && !self.intersect_path(self.store.init(p, self.cx)?)?;
        Ok(if p_divides { p.clone() } else { f.clone() })
    }

    /// The part of the equation at `position` in the path's stack on which `p` vanishes; `None` if there is none.
    ///
    /// When `p` is to cut the `whole_stack`, it meets the equation's multiples anyway. They are small, and their
    /// subresultants are known from the generic branch, so they are asked first.
    pub(super) fn common_roots(
        &mut self,
        p: &Interned,
        position: usize,
        whole_stack: bool,
    ) -> Result<Option<Definition>> {
        let equation = self.equation_at(p.level(), position);
        let definition = equation.definition.clone();
        if let Some(zero) = self.sibling(p.level(), position).facts.get(p) {
            return Ok(zero.then_some(definition));
        }
        let mut smallest = p.clone();
        if (whole_stack || self.vertex(p.level() - 1).has_otherwise() && knob("origin", 1) == 1)
            && !equation.multiples.is_empty()
        {
            for multiple in equation.multiples.clone() {
                let Some(gcd) = self.gcd(p, &multiple)? else { return Ok(None) };
                if gcd.mdeg() == multiple.mdeg() {
                    return Ok(Some(definition));
                }
                if gcd.mdeg() < smallest.mdeg() && definition.explicit().is_some_and(|f| f.words() > p.words()) {
                    smallest = gcd;
                }
            }
        }
        self.gcd_with_definition(&smallest, &definition)
    }

    /// The gcd with a squarefree definition, found without expanding it.
    fn gcd_with_definition(&mut self, p: &Interned, definition: &Definition) -> Result<Option<Definition>> {
        self.cx.descend()?;
        let quotient = match definition {
            Definition::Explicit(f) => return Ok(self.gcd(p, f)?.map(Definition::Explicit)),
            Definition::Quotient(quotient) => quotient,
        };
        let Some(above) = self.gcd_with_definition(p, &quotient.dividend)? else { return Ok(None) };
        if above.mdeg() == quotient.dividend.mdeg() {
            return Ok(Some(definition.clone()));
        }
        if quotient.radical {
            return self.squarefree(above.explicit().expect("a radical's dividend is explicit")).map(Some);
        }
        Ok(match self.gcd_with_definition(above.explicit().unwrap_or(p), &quotient.divisor)? {
            Some(below) => self.cofactor(&above, &below),
            None => Some(above),
        })
    }
}
