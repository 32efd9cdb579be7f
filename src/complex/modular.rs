//! The modular shortcut for coprimality.
//!
//! Above a finite base nearly all pairs are coprime. If every initial stays invertible modulo a prime, a resultant
//! whose image is a unit is a unit itself, so one image proves it. Any other outcome proves nothing.

use super::tower::{Fibre, Tower};
use super::{Definition, Interned, Path, knob};
use crate::arith::Primes;
use crate::control::{Context, Result};

/// Above this many base points an image costs more than it is likely to save.
const MAX_DIMENSION: usize = 2048;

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

    /// The image of a definition, made monic; `None` if it has no image or the initial is no unit there.
    fn monic(&self, definition: &Definition, cx: &Context) -> Result<Option<Fibre>> {
        match definition {
            Definition::Explicit(p) => match self.fibre(p, cx)? {
                Some(fibre) if fibre.len() > p.mdeg() => self.tower.monic(&fibre, cx),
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
    /// Whether an image proves `p` and `f` coprime above the path's base, where the initial of `f` is invertible.
    pub(super) fn coprime_by_image(&mut self, p: &Interned, f: &Interned) -> Result<bool> {
        let level = f.level();
        if level == 2 && self.store.has_resultant(p, f) {
            return Ok(false);
        }
        if level > 2 && self.vertex(level - 1).has_otherwise() && knob("mod", 1) < 2 {
            return Ok(false);
        }
        Ok(self.gcd_degree_of_images(p, &Definition::Explicit(f.clone()))? == Some(0))
    }

    /// Whether `p` vanishes on the path's equation of its level, if an image and at most a division can tell.
    pub(super) fn decide_by_image(&mut self, p: &Interned) -> Result<Option<bool>> {
        let level = p.level();
        let definition = self.equation_at(level, self.position(level)).definition.clone();
        Ok(match self.gcd_degree_of_images(p, &definition)? {
            Some(0) => Some(false),
            Some(degree) if degree == definition.mdeg() && self.reduces_to_zero(p)? => Some(true),
            _ => None,
        })
    }

    fn gcd_degree_of_images(&mut self, p: &Interned, f: &Definition) -> Result<Option<usize>> {
        let free = |level| p.degree(level) > 0 && self.vertex(level).equation().is_none();
        if (1..p.level()).any(free) || knob("mod", 1) == 0 {
            return Ok(None);
        }
        self.build_images(p.level())?;
        let Some(f) = self.images.monic(f, self.cx)? else { return Ok(None) };
        let Some(p) = self.images.fibre(p, self.cx)? else { return Ok(None) };
        Ok(self.images.tower.gcd(p, f, self.cx)?.map(|gcd| gcd.len() - 1))
    }

    /// Extends the tower to all levels below `top`.
    fn build_images(&mut self, top: usize) -> Result<()> {
        for level in self.images.finite.len() + 1..top {
            let modulus = match self.vertex(level).equation().map(|equation| &equation.definition) {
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
