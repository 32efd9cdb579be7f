//! Kronecker's substitution: the monomials in a box of degrees, numbered so that products add the numbers.

use super::Poly;
use crate::arith::{Integer, word_gcd};
use crate::control::{Context, Held, Result};

/// A numbering of monomials, in their lexicographic order.
pub(super) struct Layout {
    /// One for each level, from 1.
    pub axes: Vec<Axis>,
    /// The number of monomials.
    pub len: usize,
}

/// Exponent `step * i` of a variable, for `i < len`, adds `stride * i` to a monomial's number.
pub(super) struct Axis {
    step: usize,
    pub len: usize,
    pub stride: usize,
}

impl Layout {
    /// Numbers the monomials up to `degrees` that can occur in expressions in `inputs`. `None` if a word cannot count them.
    /// Terms of the inputs beyond those degrees have numbers too, but share them.
    pub fn new<'a>(degrees: &[usize], inputs: impl IntoIterator<Item = &'a Poly>) -> Option<Layout> {
        fn find_steps(p: &Poly, axes: &mut [Axis]) {
            let Poly::Dense { coeffs, .. } = p else { return };
            for (i, c) in coeffs.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                let step = &mut axes[p.level() - 1].step;
                if *step != 1 {
                    *step = word_gcd(*step as u64, i as u64) as usize;
                }
                find_steps(c, axes);
            }
        }
        let mut axes: Vec<_> = degrees.iter().map(|_| Axis { step: 0, len: 1, stride: 1 }).collect();
        inputs.into_iter().for_each(|p| find_steps(p, &mut axes));
        let mut len = 1usize;
        for (axis, degree) in axes.iter_mut().zip(degrees) {
            (axis.len, axis.stride) = (degree.checked_div(axis.step).unwrap_or(0) + 1, len);
            len = len.checked_mul(axis.len)?;
        }
        Some(Layout { axes, len })
    }

    /// Visits the non-zero terms of an input by rising number.
    pub fn for_each_term(&self, p: &Poly, visit: &mut impl FnMut(usize, &Integer)) {
        self.walk(p, 0, visit);
    }

    fn walk(&self, p: &Poly, base: usize, visit: &mut impl FnMut(usize, &Integer)) {
        match p {
            Poly::Constant(c) if c.is_zero() => {}
            Poly::Constant(c) => visit(base, c),
            Poly::Dense { coeffs, .. } => {
                let axis = &self.axes[p.level() - 1];
                for (i, c) in coeffs.iter().step_by(axis.step).enumerate() {
                    self.walk(c, base + i * axis.stride, visit);
                }
            }
        }
    }

    /// The position along the axis of `x_level` of an exponent that occurs.
    pub fn position(&self, level: usize, exponent: usize) -> usize {
        let step = self.axes[level - 1].step;
        if step > 1 { exponent / step } else { exponent }
    }

    /// The polynomial with these non-zero terms, which come by rising number and are taken.
    pub fn build(&self, terms: &mut [(usize, Integer)], cx: &Context) -> Result<Poly> {
        let mut builder = Builder { axes: &self.axes, bytes: 0, declared: 0, held: cx.hold(0)?, cx };
        if terms.is_empty() { Ok(Poly::ZERO) } else { builder.build(terms, 0, self.axes.len()) }
    }
}

/// Declares memory as it goes, because few terms of high degree can take much.
struct Builder<'a> {
    axes: &'a [Axis],
    bytes: usize,
    declared: usize,
    held: Held<'a>,
    cx: &'a Context,
}

impl Builder<'_> {
    /// The polynomial up to `level` whose constant term would have number `base`.
    fn build(&mut self, mut terms: &mut [(usize, Integer)], base: usize, level: usize) -> Result<Poly> {
        let last = terms[terms.len() - 1].0 - base;
        let Some(below) = self.axes[..level].iter().rposition(|axis| axis.stride <= last) else {
            return Ok(Poly::Constant(std::mem::take(&mut terms[0].1)));
        };
        let Axis { step, stride, .. } = self.axes[below];
        let len = last / stride * step + 1;
        self.bytes += 16 + len * size_of::<Poly>();
        if self.bytes > self.declared {
            self.declared = self.bytes + (1 << 14);
            self.held.resize(self.declared)?;
        }
        self.cx.tick(30 + 5 * len)?;
        let (mut coeffs, mut start) = (Vec::with_capacity(len), base);
        while !terms.is_empty() {
            let count = terms.iter().take_while(|(number, _)| number - start < stride).count();
            let (group, rest) = terms.split_at_mut(count);
            coeffs.push(if count == 0 { Poly::ZERO } else { self.build(group, start, below)? });
            if step > 1 && !rest.is_empty() {
                coeffs.resize(coeffs.len() + step - 1, Poly::ZERO);
            }
            (terms, start) = (rest, start + stride);
        }
        Ok(Poly::from_coeffs(below + 1, coeffs))
    }
}
