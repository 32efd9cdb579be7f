//! Dense univariate polynomials over a word-size prime field. Products are quadratic, with one reduction a coefficient.

use crate::arith::Field;
use crate::control::{Context, Result};
use crate::poly::Poly;

/// Elements of a [`Field`], lowest degree first; the last is not zero. The field is passed to each operation.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ModPoly(pub(super) Vec<u64>);

impl ModPoly {
    pub const ZERO: ModPoly = ModPoly(Vec::new());

    pub fn new(coeffs: Vec<u64>) -> ModPoly {
        let mut p = ModPoly(coeffs);
        p.trim();
        p
    }

    pub fn one(field: &Field) -> ModPoly {
        ModPoly(vec![field.one()])
    }

    pub(super) fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    pub fn coeffs(&self) -> &[u64] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The leading coefficient; 0 for zero.
    pub fn leading(&self) -> u64 {
        self.0.last().copied().unwrap_or(0)
    }

    fn zip_with(&self, other: &ModPoly, op: impl Fn(u64, u64) -> u64) -> ModPoly {
        let at = |p: &ModPoly, i: usize| p.0.get(i).copied().unwrap_or(0);
        ModPoly::new((0..self.0.len().max(other.0.len())).map(|i| op(at(self, i), at(other, i))).collect())
    }

    pub fn add(&self, other: &ModPoly, field: &Field) -> ModPoly {
        self.zip_with(other, |a, b| field.add(a, b))
    }

    pub fn sub(&self, other: &ModPoly, field: &Field) -> ModPoly {
        self.zip_with(other, |a, b| field.sub(a, b))
    }

    pub fn scale(mut self, factor: u64, field: &Field) -> ModPoly {
        self.0.iter_mut().for_each(|c| *c = field.mul(*c, factor));
        self.trim();
        self
    }

    /// The associate with leading coefficient 1. Zero stays zero.
    pub fn monic(self, field: &Field) -> ModPoly {
        match self.0[..] {
            [] => self,
            [_] => ModPoly::one(field),
            [.., leading] if leading == field.one() => self,
            [.., leading] => self.scale(field.inv(leading), field),
        }
    }

    #[cfg(test)]
    pub fn der(&self, field: &Field) -> ModPoly {
        ModPoly::new(self.0.iter().zip(0..).skip(1).map(|(&c, i)| field.mul(c, field.element(i))).collect())
    }

    pub fn mul(&self, other: &ModPoly, field: &Field, cx: &Context) -> Result<ModPoly> {
        if self.is_zero() || other.is_zero() {
            return Ok(ModPoly::ZERO);
        }
        let mut product = vec![0; self.0.len() + other.degree()];
        for (k, c) in product.iter_mut().enumerate() {
            let (low, high) = (k.saturating_sub(other.degree()), k.min(self.degree()));
            cx.tick(5 + high - low)?;
            *c = field.convolve(&self.0[low..=high], &other.0[k - high..=k - low]);
        }
        Ok(ModPoly(product))
    }
}

impl Poly {
    /// The value in `field` at `x_i = point[i - 1]`.
    pub fn value_mod(&self, point: &[u64], field: &Field, cx: &Context) -> Result<u64> {
        match self {
            Poly::Constant(c) => cx.tick(4 * c.words()).map(|()| field.reduce(c)),
            Poly::Dense { coeffs, .. } => {
                let x = point[self.level() - 1];
                coeffs
                    .iter()
                    .rev()
                    .try_fold(0, |sum, c| Ok(field.add(field.mul(sum, x), c.value_mod(point, field, cx)?)))
            }
        }
    }

    /// The image in the main variable, with each lower `x_i` at `point[i - 1]`. A univariate polynomial needs no point.
    pub fn image(&self, point: &[u64], field: &Field, cx: &Context) -> Result<ModPoly> {
        let mut coeffs = Vec::with_capacity(self.coeffs().len());
        for c in self.coeffs() {
            coeffs.push(c.value_mod(point, field, cx)?);
        }
        Ok(ModPoly::new(coeffs))
    }

    /// The image in `x_level`, with every other `x_i` at `point[i - 1]`.
    pub fn image_in(&self, level: usize, point: &[u64], field: &Field, cx: &Context) -> Result<ModPoly> {
        if self.level() == level {
            return self.image(point, field, cx);
        }
        if self.level() < level {
            return Ok(ModPoly::new(vec![self.value_mod(point, field, cx)?]));
        }
        self.coeffs().iter().rev().try_fold(ModPoly::ZERO, |sum, c| {
            cx.tick(4 * sum.0.len())?;
            let sum = sum.scale(point[self.level() - 1], field);
            Ok(if c.is_zero() { sum } else { sum.add(&c.image_in(level, point, field, cx)?, field) })
        })
    }
}
