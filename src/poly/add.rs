//! The operations that take linear time: sums, negation and scaling.

use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use super::Poly;
use crate::arith::Integer;
use crate::control::{Context, Result};

impl Poly {
    pub fn scale(&self, factor: &Integer) -> Poly {
        self.map_integers(&mut |c| c * factor)
    }

    pub fn negate(&mut self) {
        match self {
            Poly::Constant(c) => *c = -std::mem::take(c),
            Poly::Dense { coeffs, .. } => coeffs.iter_mut().for_each(Poly::negate),
        }
    }

    /// The non-negative gcd of the integer coefficients.
    pub fn integer_content(&self, cx: &Context) -> Result<Integer> {
        // Starting from the shortest coefficient, most others need one short division.
        let mut shortest = self.leading_integer();
        self.for_each_integer(&mut |c| shortest = if c.bits() < shortest.bits() { c } else { shortest });
        let mut content = Ok(shortest.abs());
        self.for_each_integer(&mut |c| {
            if let Ok(gcd) = &content
                && !gcd.is_one()
            {
                content = gcd.metered_gcd(c, cx);
            }
        });
        content
    }

    /// The associate with integer content 1 and a positive leading integer. Zero stays zero.
    pub fn normalized(mut self, cx: &Context) -> Result<Poly> {
        if self.leading_integer().is_negative() {
            self.negate();
        }
        let content = self.integer_content(cx)?;
        self.quotient(&Poly::Constant(content), cx)
    }

    /// `self += other`, moving the parts of `other` that meet zero.
    pub fn absorb(&mut self, other: Poly) {
        if self.is_zero() {
            *self = other;
        } else if other.level() == 0 {
            *self += &other;
        } else {
            let level = self.level().max(other.level());
            let terms = other.into_coeffs(level);
            self.edit_coeffs(level, terms.len(), |own| own.iter_mut().zip(terms).for_each(|(a, b)| a.absorb(b)));
        }
    }

    /// Lets `edit` change the first `len` coefficients in `x_level`, which is the main variable or above it.
    #[inline]
    pub(super) fn edit_coeffs<T>(&mut self, level: usize, len: usize, edit: impl FnOnce(&mut [Poly]) -> T) -> T {
        if self.level() != level || self.coeffs().len() < len {
            self.widen(level, len);
        }
        let Poly::Dense { coeffs, .. } = self else { unreachable!("it has just been widened") };
        let result = edit(coeffs);
        if coeffs[coeffs.len() - 1].is_zero() {
            *self = Poly::from_coeffs(level, std::mem::take(coeffs).into());
        }
        result
    }

    /// Pads with zeros to `len >= 2` coefficients in `x_level`, which breaks the canonical form.
    fn widen(&mut self, level: usize, len: usize) {
        let mut coeffs: Box<[Poly]> = (0..len).map(|_| Poly::ZERO).collect();
        match self {
            Poly::Dense { level: own, coeffs: old } if *own as usize == level => {
                coeffs[..old.len()].swap_with_slice(old)
            }
            _ => std::mem::swap(self, &mut coeffs[0]),
        }
        *self = Poly::Dense { level: level as u16, coeffs };
    }

    /// Applies `op` to each coefficient of `self` and the matching one of `other`, where that is not zero.
    fn merge(&mut self, other: &Poly, op: impl Fn(&mut Integer, &Integer) + Copy) {
        match (&mut *self, other) {
            _ if other.is_zero() => {}
            (Poly::Constant(a), Poly::Constant(b)) => op(a, b),
            _ => {
                let level = self.level().max(other.level());
                let terms = other.coeffs_in(level);
                self.edit_coeffs(level, terms.len(), |own| own.iter_mut().zip(terms).for_each(|(a, b)| a.merge(b, op)));
            }
        }
    }
}

impl AddAssign<&Poly> for Poly {
    fn add_assign(&mut self, other: &Poly) {
        self.merge(other, |a, b| *a += b);
    }
}

impl SubAssign<&Poly> for Poly {
    fn sub_assign(&mut self, other: &Poly) {
        self.merge(other, |a, b| *a -= b);
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        let mut difference = self.clone();
        difference -= other;
        difference
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.map_integers(&mut |c| -c)
    }
}
