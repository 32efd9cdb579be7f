//! Arithmetic in the image of a triangular set modulo a prime.
//!
//! The algebra is `F_p[x_i, x_j, ...]` modulo one monic polynomial per variable, and need not be a field. An element
//! is its coordinates in the monomial basis, lowest variable fastest, without trailing zeros, so an element of a
//! lower floor is also one of every higher floor. A product costs the square of the dimension.

use crate::arith::Field;
use crate::control::{Context, Result};
use crate::poly::{ModPoly, Poly};

pub(super) type Element = ModPoly;
/// A polynomial over the algebra, lowest coefficient first; the last is not zero.
pub(super) type Fibre = Vec<Element>;

pub(super) struct Tower {
    pub field: Field,
    floors: Vec<Floor>,
}

struct Floor {
    level: usize,
    /// Monic.
    modulus: Fibre,
    /// The modulus again, if its coefficients are scalars because the floors below have dimension 1.
    scalar_modulus: Option<ModPoly>,
    /// The dimension of the floors below.
    block: usize,
}

impl Tower {
    pub fn new(field: Field) -> Tower {
        Tower { field, floors: Vec::new() }
    }

    pub fn dimension(&self) -> usize {
        self.floors.last().map_or(1, |floor| floor.block * (floor.modulus.len() - 1))
    }

    /// Adjoins `x_level` as a root of the monic `modulus`.
    pub fn push(&mut self, level: usize, modulus: Fibre) {
        let block = self.dimension();
        let scalar_modulus = (block == 1).then(|| join(&modulus, 1));
        self.floors.push(Floor { level, modulus, scalar_modulus, block });
    }

    /// Drops the floors of `level` and above.
    pub fn truncate(&mut self, level: usize) {
        self.floors.retain(|floor| floor.level < level);
    }

    /// The image of `p` in its main variable. Its other variables have floors.
    pub fn fibre(&self, p: &Poly, cx: &Context) -> Result<Fibre> {
        Ok(trimmed(p.coeffs().iter().map(|c| self.element(c, cx)).collect::<Result<_>>()?))
    }

    fn element(&self, p: &Poly, cx: &Context) -> Result<Element> {
        if let Poly::Constant(c) = p {
            cx.tick(30 + 2 * c.words())?;
            return Ok(ModPoly::new(vec![self.field.reduce(c)]));
        }
        cx.descend()?;
        let floor = self.floors.iter().find(|floor| floor.level == p.level()).expect("the variable has a floor");
        match &floor.scalar_modulus {
            Some(modulus) if p.is_univariate() => p.image(&[], &self.field, cx)?.rem(modulus, &self.field, cx),
            _ => Ok(join(&self.div_rem(self.fibre(p, cx)?, &floor.modulus, cx)?.1, floor.block)),
        }
    }

    /// The lowest floor that holds an element of more than one coordinate.
    fn floor_of(&self, len: usize) -> &Floor {
        self.floors.iter().rfind(|floor| floor.block < len).expect("the element is not a scalar")
    }

    pub fn mul(&self, a: &Element, b: &Element, cx: &Context) -> Result<Element> {
        let (a, b) = if a.degree() < b.degree() || a.is_zero() { (b, a) } else { (a, b) };
        if b.degree() == 0 {
            cx.tick(30 + a.degree())?;
            return Ok(a.clone().scale(b.leading(), &self.field));
        }
        let floor = self.floor_of(a.coeffs().len());
        if let Some(modulus) = &floor.scalar_modulus {
            return a.mul(b, &self.field, cx)?.rem(modulus, &self.field, cx);
        }
        let product = self.mul_fibres(&split(a, floor.block), &split(b, floor.block), cx)?;
        Ok(join(&self.div_rem(product, &floor.modulus, cx)?.1, floor.block))
    }

    fn mul_fibres(&self, a: &[Element], b: &[Element], cx: &Context) -> Result<Fibre> {
        let mut product = vec![ModPoly::ZERO; a.len() + b.len()];
        for (i, a) in a.iter().enumerate() {
            for (sum, b) in product[i..].iter_mut().zip(b) {
                *sum = sum.add(&self.mul(a, b, cx)?, &self.field);
            }
        }
        Ok(trimmed(product))
    }

    /// The quotient and remainder by a monic divisor.
    pub fn div_rem(&self, mut a: Fibre, divisor: &[Element], cx: &Context) -> Result<(Fibre, Fibre)> {
        let degree = divisor.len() - 1;
        for top in (degree..a.len()).rev() {
            let (low, high) = a.split_at_mut(top);
            for (r, d) in low[top - degree..].iter_mut().zip(divisor) {
                *r = r.sub(&self.mul(&high[0], d, cx)?, &self.field);
            }
        }
        let quotient = a.split_off(degree.min(a.len()));
        Ok((quotient, trimmed(a)))
    }

    fn scale(&self, a: &[Element], factor: &Element, cx: &Context) -> Result<Fibre> {
        a.iter().map(|c| self.mul(c, factor, cx)).collect()
    }

    /// `None` if the leading coefficient is not found to be a unit.
    pub fn monic(&self, a: &[Element], cx: &Context) -> Result<Option<Fibre>> {
        let Some(leading) = a.last() else { return Ok(None) };
        self.inverse(leading, cx)?.map(|inverse| self.scale(a, &inverse, cx)).transpose()
    }

    /// `None` if Euclid's algorithm meets a zero divisor, as it does for every element that is not a unit.
    fn inverse(&self, a: &Element, cx: &Context) -> Result<Option<Element>> {
        let field = &self.field;
        if a.degree() == 0 {
            return Ok((!a.is_zero()).then(|| ModPoly::new(vec![field.inv(a.leading())])));
        }
        let floor = self.floor_of(a.coeffs().len());
        if let Some(modulus) = &floor.scalar_modulus {
            let (gcd, inverse, _) = a.xgcd(modulus, field, cx)?;
            return Ok((gcd.degree() == 0).then_some(inverse));
        }
        // Each remainder is its cofactor times `a`.
        let (mut old, mut old_cofactor) = (floor.modulus.clone(), Fibre::new());
        let (mut new, mut cofactor) = (split(a, floor.block), vec![ModPoly::one(field)]);
        while let Some(leading) = new.last() {
            let Some(unit) = self.inverse(leading, cx)? else { break };
            (new, cofactor) = (self.scale(&new, &unit, cx)?, self.scale(&cofactor, &unit, cx)?);
            if new.len() == 1 {
                return Ok(Some(join(&cofactor, floor.block)));
            }
            let (quotient, remainder) = self.div_rem(old, &new, cx)?;
            let step = join(&self.mul_fibres(&quotient, &cofactor, cx)?, floor.block);
            let next_cofactor = split(&join(&old_cofactor, floor.block).sub(&step, field), floor.block);
            (old, old_cofactor, new, cofactor) = (new, cofactor, remainder, next_cofactor);
        }
        Ok(None)
    }

    /// The monic gcd with the monic `f`; `None` if Euclid's algorithm meets a zero divisor.
    pub fn gcd(&self, mut p: Fibre, mut f: Fibre, cx: &Context) -> Result<Option<Fibre>> {
        loop {
            let remainder = self.div_rem(p, &f, cx)?.1;
            if remainder.is_empty() {
                return Ok(Some(f));
            }
            let Some(next) = self.monic(&remainder, cx)? else { return Ok(None) };
            (p, f) = (f, next);
        }
    }
}

fn trimmed(mut fibre: Fibre) -> Fibre {
    while fibre.last().is_some_and(ModPoly::is_zero) {
        fibre.pop();
    }
    fibre
}

/// An element as a polynomial over floors of dimension `block`.
fn split(a: &Element, block: usize) -> Fibre {
    a.coeffs().chunks(block).map(|chunk| ModPoly::new(chunk.to_vec())).collect()
}

fn join(fibre: &[Element], block: usize) -> Element {
    let mut coordinates = vec![0; fibre.len() * block];
    for (slot, c) in coordinates.chunks_mut(block).zip(fibre) {
        slot[..c.coeffs().len()].copy_from_slice(c.coeffs());
    }
    ModPoly::new(coordinates)
}
