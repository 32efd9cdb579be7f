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
        let (mut content, mut status) = (Integer::ZERO, Ok(()));
        self.for_each_integer(&mut |c| {
            if !content.is_one() && status.is_ok() {
                status = cx.tick(20 + 4 * c.words() * content.words());
                content = content.gcd(c);
            }
        });
        status.map(|()| content)
    }

    /// The associate with integer content 1 and a positive leading integer. Zero stays zero.
    pub fn normalized(self, cx: &Context) -> Result<Poly> {
        let content = self.integer_content(cx)?;
        let unit = if self.leading_integer().is_negative() { -content } else { content };
        Ok(if unit.is_one() { self } else { self.map_integers(&mut |c| c.div_floor(&unit)) })
    }

    /// Lets `edit` change the first `len` coefficients in `x_level`, which is the main variable or above it.
    pub(super) fn edit_coeffs<T>(&mut self, level: usize, len: usize, edit: impl FnOnce(&mut [Poly]) -> T) -> T {
        if self.level() == level
            && let Poly::Dense { coeffs, .. } = self
            && coeffs.len() >= len
        {
            let result = edit(coeffs);
            if self.init().is_zero() {
                *self = Poly::from_coeffs(level, std::mem::take(self).into_coeffs(level));
            }
            return result;
        }
        let mut coeffs = Vec::with_capacity(len);
        if !self.is_zero() {
            coeffs.append(&mut std::mem::take(self).into_coeffs(level));
        }
        coeffs.resize(len, Poly::ZERO);
        let result = edit(&mut coeffs);
        *self = Poly::from_coeffs(level, coeffs);
        result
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
