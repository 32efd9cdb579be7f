//! The operations that take linear time: sums, negation and scaling.

use std::convert::Infallible;
use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use super::Poly;
use crate::arith::Integer;
use crate::control::{Context, Result};

impl Poly {
    pub fn scale(&self, factor: &Integer) -> Poly {
        self.map_integers(&mut |c| c * factor)
    }

    pub fn negate(&mut self) {
        let Ok(()) = self.edit_integers(&mut |c| {
            *c = -std::mem::take(c);
            Ok::<_, Infallible>(())
        });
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
    pub fn absorb(&mut self, mut other: Poly) {
        let mut sum = self;
        while !sum.is_zero() && other.level() > 0 {
            let level = sum.level().max(other.level());
            if other.level() == level {
                let mut terms = other.into_coeffs(level);
                other = std::mem::take(&mut terms[0]);
                sum.edit_coeffs(level, terms.len(), |own| {
                    own.iter_mut().zip(terms).skip(1).for_each(|(a, b)| a.absorb(b));
                });
            }
            sum = sum.constant_coeff_mut(level);
        }
        if sum.is_zero() { *sum = other } else { *sum += &other }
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
        let mut coeffs: Vec<Poly> = (0..len).map(|_| Poly::ZERO).collect();
        match self {
            Poly::Dense { level: own, coeffs: old } if *own as usize == level => {
                coeffs[..old.len()].swap_with_slice(old)
            }
            _ => std::mem::swap(self, &mut coeffs[0]),
        }
        *self = Poly::Dense { level: level as u32, coeffs: coeffs.into() };
    }

    /// Applies `op` to each coefficient of `self` and the matching one of `other`, where that is not zero.
    fn merge(&mut self, other: &Poly, op: impl Fn(&mut Integer, &Integer) + Copy) {
        let (mut sum, mut other) = (self, other);
        while !other.is_zero() {
            if let (Poly::Constant(a), Poly::Constant(b)) = (&mut *sum, other) {
                return op(a, b);
            }
            let level = sum.level().max(other.level());
            let terms = other.coeffs_in(level);
            sum.edit_coeffs(level, terms.len(), |own| {
                own.iter_mut().zip(terms).skip(1).for_each(|(a, b)| a.merge(b, op));
            });
            (sum, other) = (sum.constant_coeff_mut(level), &terms[0]);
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
