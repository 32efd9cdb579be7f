//! Hensel lifting in two variables over a prime field, in time quadratic in each degree.

use crate::arith::Field;
use crate::control::{Context, Result};
use crate::poly::modular::ModPoly;

/// A polynomial in `x` and `y`: a row of `width` coefficients in `y` for each power of `x`, all lowest first.
pub(super) struct Bivariate {
    pub width: usize,
    pub coeffs: Vec<u64>,
}

impl Bivariate {
    pub fn zero(rows: usize, width: usize) -> Bivariate {
        Bivariate { width, coeffs: vec![0; rows * width] }
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, u64> {
        self.coeffs.chunks_exact(self.width)
    }

    /// The degree in `y`.
    pub fn degree(&self) -> usize {
        self.rows().filter_map(|row| row.iter().rposition(|&c| c != 0)).max().unwrap_or(0)
    }

    fn column(&self, j: usize) -> Vec<u64> {
        self.rows().map(|row| row[j]).collect()
    }

    fn set_column(&mut self, j: usize, column: &ModPoly) {
        self.coeffs.chunks_exact_mut(self.width).zip(column.coeffs()).for_each(|(row, &c)| row[j] = c);
    }

    /// The first `width` coefficients in `y` after `y + a` is put for `y`.
    fn shifted(&self, a: u64, width: usize, field: &Field, cx: &Context) -> Result<Bivariate> {
        let mut shifted = Bivariate::zero(self.rows().len(), width);
        // For column `j`, the values `binomial(j + i, j) a^i`, last first.
        let mut weights = vec![0; self.width];
        weights[self.width - 1] = field.one();
        for j in 0..width {
            cx.tick(10 * self.width + self.coeffs.len())?;
            for i in (j..self.width - 1).rev() {
                weights[i] = field.add(weights[i], field.mul(weights[i + 1], a));
            }
            for (to, row) in shifted.coeffs.chunks_exact_mut(width).zip(self.rows()) {
                let len = row[j..].iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
                to[j] = field.convolve(&row[j..j + len], &weights[self.width - len..]);
            }
        }
        Ok(shifted)
    }

    /// The factor that is an associate of `start` at `y = at`, if it has at most `width` coefficients in `y`.
    /// The last row is not part of the polynomial: it is the initial that the factor is scaled to have.
    /// None if `start` is no factor there, or is not coprime to its cofactor.
    pub fn lift(
        &self,
        at: u64,
        start: ModPoly,
        width: usize,
        field: &Field,
        cx: &Context,
    ) -> Result<Option<Bivariate>> {
        let mut f = self.shifted(at, width, field, cx)?;
        let initial = f.coeffs.split_off(f.coeffs.len() - width);
        let (a0, f0) = (start.monic(field), ModPoly::new(f.column(0)));
        if a0.degree() == 0 || f0.coeffs().len() < f.rows().len() {
            return Ok(None);
        }
        let (b0, remainder) = f0.div_rem(&a0, field, cx)?;
        let (gcd, inverse, _) = b0.rem(&a0, field, cx)?.xgcd(&a0, field, cx)?;
        if !remainder.is_zero() || gcd.degree() > 0 {
            return Ok(None);
        }
        // Power series in `y - at` with `f = a b`, of which `a` is monic.
        let (mut a, mut b) = (Bivariate::zero(a0.degree() + 1, width), Bivariate::zero(b0.degree() + 1, width));
        a.set_column(0, &a0);
        for j in 1..width {
            let mut error = f.column(j);
            for (i, a) in a.rows().take(a0.degree()).enumerate().filter(|_| j > 1) {
                cx.tick((4 + j) * b0.coeffs().len())?;
                for (e, b) in error[i..].iter_mut().zip(b.rows()) {
                    *e = field.sub(*e, field.convolve(&a[1..j], &b[1..j]));
                }
            }
            let error = ModPoly::new(error);
            let next = error.rem(&a0, field, cx)?.mul(&inverse, field, cx)?.rem(&a0, field, cx)?;
            a.set_column(j, &next);
            if j + 1 < width {
                b.set_column(j, &error.sub(&next.mul(&b0, field, cx)?, field).div_rem(&a0, field, cx)?.0);
            }
        }
        for row in a.coeffs.chunks_exact_mut(width) {
            cx.tick(width * (width + 4))?;
            (0..width).rev().for_each(|j| row[j] = field.convolve(&row[..=j], &initial[..=j]));
        }
        a.shifted(field.neg(at), width, field, cx).map(Some)
    }
}
