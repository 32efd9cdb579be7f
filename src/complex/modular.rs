//! The modular shortcut for coprimality.
//!
//! Above a finite base nearly all pairs are coprime. If every initial stays invertible modulo a prime, a resultant
//! whose image is a unit is a unit itself, so one image proves it. Any other outcome proves nothing.
//! The roots of level 1 are conjugate, so it is enough to follow one of them.

use super::tower::{Fibre, Tower};
use super::{Definition, Interned, Path};
use crate::arith::Primes;
use crate::control::{Context, Result};
use crate::poly::ModPoly;

/// Above this many base points an image costs more than it is likely to save.
const MAX_DIMENSION: usize = 2048;
/// From this degree, finding a root of level 1 modulo a prime costs less than computing with all of them.
const LEAST_TO_FOLLOW_ONE: usize = 6;

/// The image of the path's equations, built on demand from the root up.
pub(super) struct Images {
    tower: Tower,
    /// For each level looked at so far, from 1: whether its variable takes finitely many values and has a floor.
    finite: Vec<bool>,
}

impl Images {
    pub fn new() -> Result<Images> {
        Ok(Images { tower: Tower::new(Primes::new().next_field()?), finite: Vec::new() })
    }

    /// To be called when the path leaves or changes its vertex of `level`.
    pub fn forget_from(&mut self, level: usize) {
        if level <= self.finite.len() {
            self.finite.truncate(level.saturating_sub(1));
            self.tower.truncate(level);
        }
    }

    /// Starts the tower for a path with this equation of level 1. Returns the floor of one root, if it finds any.
    fn restart(&mut self, f: Option<&Definition>, cx: &Context) -> Result<Option<Fibre>> {
        let worthwhile = f.filter(|f| (LEAST_TO_FOLLOW_ONE..=MAX_DIMENSION).contains(&f.mdeg()));
        let Some((field, root)) = worthwhile.map(|f| f.expand(cx)?.root_modulo_a_prime(cx)).transpose()?.flatten()
        else {
            *self = Images::new()?;
            return Ok(None);
        };
        self.tower = Tower::new(field);
        Ok(Some(vec![ModPoly::new(vec![field.neg(root)]), ModPoly::one(&field)]))
    }

    /// The image of a definition, made monic; `None` if it has no image or the initial is no unit there.
    fn monic(&self, definition: &Definition, cx: &Context) -> Result<Option<Fibre>> {
        match definition {
            Definition::Explicit(_) | Definition::Composed(_) => match self.fibre(&definition.expand(cx)?, cx)? {
                Some(fibre) if fibre.len() > definition.mdeg() => self.tower.monic(&fibre, cx),
                _ => Ok(None),
            },
            Definition::Quotient(q) => {
                cx.descend()?;
                let operands = self.monic(&q.dividend, cx)?.zip(self.monic(&q.divisor, cx)?);
                operands.map(|(dividend, divisor)| Ok(self.tower.div_rem(dividend, &divisor, cx)?.0)).transpose()
            }
        }
    }

    fn fibre(&self, p: &Interned, cx: &Context) -> Result<Option<Fibre>> {
        let has_image = (1..p.level()).all(|level| p.degree(level) == 0 || self.finite[level - 1]);
        has_image.then(|| self.tower.fibre(p, cx)).transpose()
    }
}

impl Path<'_> {
    /// Whether to try an image before an exact question about the base of `level`.
    ///
    /// A whole stack finds its resultants in the generic branch, and shares its result only if it asks exactly.
    /// Above a root of level 1 both ways give the same tree, so there the choice may depend on what is `at_hand`.
    #[inline]
    pub(super) fn image_is_worthwhile(&self, level: usize, at_hand: bool) -> bool {
        match level {
            2 => self.vertex(1).equation().is_some() && !at_hand,
            _ => !self.stack(level).has_otherwise(),
        }
    }

    /// Whether an image proves `p` and `f` coprime above the path's base.
    #[inline(never)]
    pub(super) fn coprime_by_image(&mut self, p: &Interned, f: &Definition) -> Result<bool> {
        let level = p.level();
        if (1..level).any(|k| p.degree(k) > 0 && self.vertex(k).equation().is_none()) {
            return Ok(false);
        }
        let uses_base = !(p.is_univariate() && f.explicit().is_some_and(|f| f.is_univariate()));
        self.build_images(level)?;
        let Some(f) = self.images.monic(f, self.cx)? else { return Ok(false) };
        let Some(p) = self.images.fibre(p, self.cx)? else { return Ok(false) };
        let coprime = self.images.tower.gcd(p, f, self.cx)?.is_some_and(|gcd| gcd.len() == 1);
        if coprime && uses_base {
            self.depends_on_base(level);
        }
        Ok(coprime)
    }

    /// Extends the tower to all levels below `top`.
    fn build_images(&mut self, top: usize) -> Result<()> {
        for level in self.images.finite.len() + 1..top {
            let definition = self.vertex(level).equation().map(|equation| equation.definition.clone());
            let one_root = if level == 1 { self.images.restart(definition.as_ref(), self.cx)? } else { None };
            let modulus = match &definition {
                _ if one_root.is_some() => one_root,
                Some(f) if self.images.tower.dimension() * f.mdeg() <= MAX_DIMENSION => {
                    self.images.monic(f, self.cx)?
                }
                _ => None,
            };
            self.images.finite.push(modulus.is_some());
            if let Some(modulus) = modulus {
                self.images.tower.push(level, modulus);
            }
        }
        Ok(())
    }
}
