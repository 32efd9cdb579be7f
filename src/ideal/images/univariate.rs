//! Polynomials in one variable over a batch.

use super::batch::{Attempt, Batch, Miss};
use crate::arith::Lanes;
use crate::control::{Context, Result};
use crate::poly::Transform;

/// Factors at least this long are multiplied by transforms.
pub(super) const TRANSFORM_LENGTH: usize = 96;

/// Coefficients, lowest first. The last may be zero.
pub(in crate::ideal) type Dense<L> = Vec<<L as Lanes>::Vector>;

impl<L: Lanes> Batch<'_, L> {
    /// Drops the leading zeros, on which the lanes must agree.
    pub fn trim(&self, a: &mut Dense<L>) -> Attempt<()> {
        while !a.is_empty() && self.is_zero(a[a.len() - 1])? {
            a.pop();
        }
        Ok(())
    }

    /// Whether `a` is zero in every lane.
    pub fn vanishes(&self, a: &[L::Vector]) -> bool {
        a.iter().all(|&c| self.lanes.is_zero(c) == Some(true))
    }

    /// The monic associate of `a`, whose last coefficient must be a unit.
    pub fn monic(&self, a: Dense<L>) -> Attempt<Dense<L>> {
        Ok(self.scaled(self.inverse(*a.last().ok_or(Miss::Unlucky)?)?, a))
    }

    pub fn der(&self, a: &[L::Vector]) -> Dense<L> {
        let lanes = self.lanes;
        let term = |(i, &c): (usize, _)| lanes.mul(lanes.mul(lanes.splat(i as u64), lanes.radix()), c);
        a.iter().enumerate().skip(1).map(term).collect()
    }

    pub fn mul(&self, a: &[L::Vector], b: &[L::Vector], cx: &Context) -> Result<Dense<L>> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() >= TRANSFORM_LENGTH {
            return self.mul_by_transforms(a, b, cx);
        }
        cx.tick(30 + (4 + short.len() / 2) * long.len())?;
        if short.len() < 4 {
            let mut product = Vec::new();
            short.iter().enumerate().for_each(|(i, &c)| self.add_multiple(&mut product, i, c, long));
            return Ok(product);
        }
        let coefficient = |k: usize| {
            let (low, high) = (k.saturating_sub(b.len() - 1), k.min(a.len() - 1));
            self.convolve(&a[low..=high], &b[k - high..=k - low])
        };
        Ok((0..a.len() + b.len() - 1).map(coefficient).collect())
    }

    fn mul_by_transforms(&self, a: &[L::Vector], b: &[L::Vector], cx: &Context) -> Result<Dense<L>> {
        let (lanes, len) = (self.lanes, a.len() + b.len() - 1);
        let (size, mut known) = (len.next_power_of_two(), self.transform.borrow_mut());
        known.take_if(|(served, _)| *served < size);
        let (_, transform) = known.get_or_insert_with(|| (size, Transform::new(lanes, self.fields, size)));
        let values = |p: &[L::Vector]| {
            let mut values = Vec::with_capacity(size);
            values.extend_from_slice(p);
            values.resize(size, lanes.zero());
            transform.forward(&mut values, 0, cx).map(|()| values)
        };
        let (mut a, b) = (values(a)?, values(b)?);
        lanes.run(
            #[inline(always)]
            || {
                for (a, &b) in a.iter_mut().zip(&b) {
                    *a = lanes.mul(*a, b);
                }
            },
        );
        a[len..].fill(lanes.zero());
        transform.interpolate(&mut a, len, 0, cx)?;
        a.truncate(len);
        Ok(a)
    }

    /// The quotient by the monic `divisor`. The remainder is left in `a`.
    pub fn divide(&self, a: &mut Dense<L>, divisor: &[L::Vector], cx: &Context) -> Result<Dense<L>> {
        let (lanes, n) = (self.lanes, divisor.len() - 1);
        let mut quotient = a.split_off(n.min(a.len()));
        for k in (0..quotient.len()).rev() {
            let known = n.min(quotient.len() - 1 - k);
            cx.tick(10 + n)?;
            quotient[k] = lanes.sub(quotient[k], self.convolve(&quotient[k + 1..][..known], &divisor[n - known..n]));
        }
        for (k, r) in a.iter_mut().enumerate().filter(|_| !quotient.is_empty()) {
            let terms = quotient.len().min(k + 1);
            *r = lanes.sub(*r, self.convolve(&quotient[..terms], &divisor[k + 1 - terms..=k]));
        }
        Ok(quotient)
    }

    /// Euclid's algorithm up to the first remainder `r` with at most `len` coefficients. Returns `r` and the `s` for
    /// which it is `s b` modulo `a`. The last coefficient of `a` is a unit, and `b` is shorter.
    pub fn euclid(&self, mut a: Dense<L>, mut b: Dense<L>, len: usize, cx: &Context) -> Attempt<(Dense<L>, Dense<L>)> {
        let lanes = self.lanes;
        let (mut older, mut cofactor) = (Vec::new(), vec![lanes.one()]);
        self.trim(&mut b)?;
        while b.len() > len {
            let unit = lanes.neg(self.inverse(b[b.len() - 1])?);
            for shift in (0..=a.len() - b.len()).rev() {
                cx.tick(200 + b.len() + cofactor.len())?;
                let digit = lanes.mul(a[shift + b.len() - 1], unit);
                self.add_multiple(&mut a, shift, digit, &b);
                self.add_multiple(&mut older, shift, digit, &cofactor);
            }
            self.trim(&mut a)?;
            (a, b, older, cofactor) = (b, a, cofactor, older);
        }
        Ok((b, cofactor))
    }
}
