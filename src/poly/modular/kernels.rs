//! Euclid's algorithm at one point, with no division: the kernels for subresultants and for the gcd.

use std::mem::take;
use std::ops::Range;

use super::{Fraction, Kernel};
use crate::arith::Lanes;
use crate::control::{Context, Result};

/// The coefficients, with their true signs, of each `S_j` in `wanted`. The inputs are those of two polynomials.
pub(in crate::poly) struct Subresultants {
    /// The first is not less than the second.
    pub degrees: [usize; 2],
    pub wanted: Range<usize>,
}

impl Subresultants {
    /// Where `S_j` starts among the outputs.
    fn start(&self, j: usize) -> usize {
        (j * (j + 1) - self.wanted.start * (self.wanted.start + 1)) / 2
    }
}

impl Kernel for Subresultants {
    fn outputs(&self) -> usize {
        self.start(self.wanted.end)
    }

    fn work(&self) -> usize {
        euclid_work(self.degrees, self.wanted.start)
    }

    /// If `r` is `u` times the remainder of `a` by `b`, and they have degrees `d`, `e` and `k`, then `S_j(a, b)` is
    /// `(-1)^((d-j)(e-j)) / u^(e-j)` times `lc(b)^(d-k) S_j(b, r)` for `j < k`, times `lc(b)^(d-j) lc(r)^(e-j-1) r` for
    /// `j = k` and `j = e - 1`, and otherwise zero.
    #[inline(always)]
    fn apply<L: Lanes>(
        &self,
        lanes: L,
        inputs: &mut [L::Vector],
        outputs: &mut [Fraction<L>],
        cx: &Context,
    ) -> Result<Option<()>> {
        let (mut a, mut b) = inputs.split_at_mut(self.degrees[0] + 1);
        let Some(false) = lanes.is_zero(lanes.mul(a[a.len() - 1], b[b.len() - 1])) else { return Ok(None) };
        // The wanted `S_j` is `S_j(a, b) * numerator / (denominator * units^(e-j))`, negated if `flips[j % 2]`.
        let (mut numerator, mut denominator, mut units) = (lanes.one(), lanes.one(), lanes.one());
        let mut flips = [false; 2];
        while b.len() > self.wanted.start + 1 {
            let (d, e) = (a.len() - 1, b.len() - 1);
            let Some((r, unit)) = pseudo_remainder(lanes, take(&mut a), b, cx)? else { return Ok(None) };
            let Some(k) = r.len().checked_sub(1) else { break };
            units = lanes.mul(units, unit);
            flips[1 - e % 2] ^= d % 2 == e % 2;
            for j in [k, e - 1] {
                if self.wanted.contains(&j) {
                    let factor = lanes.mul_pow(numerator, b[e], (d - j) as u64);
                    let factor = lanes.mul_pow(factor, r[k], (e - j - 1) as u64);
                    let factor = if flips[j % 2] { lanes.neg(factor) } else { factor };
                    let divisor = lanes.mul_pow(denominator, units, (e - j) as u64);
                    for (output, &c) in outputs[self.start(j)..].iter_mut().zip(&*r) {
                        *output = [lanes.mul(c, factor), divisor];
                    }
                }
                if k + 1 == e {
                    break;
                }
            }
            numerator = lanes.mul_pow(lanes.mul(numerator, unit), b[e], (e - k - 1) as u64);
            denominator = lanes.mul_pow(denominator, units, (e - k) as u64);
            (a, b) = (b, r);
        }
        Ok(Some(()))
    }
}

/// The coefficients of the gcd, scaled so that it leads with the first input. The others are those of two polynomials.
pub(in crate::poly) struct Gcd {
    /// The first is not less than the second.
    pub degrees: [usize; 2],
    /// A gcd of any other degree is unlucky.
    pub degree: usize,
}

impl Kernel for Gcd {
    fn outputs(&self) -> usize {
        self.degree + 1
    }

    fn work(&self) -> usize {
        euclid_work(self.degrees, self.degree)
    }

    #[inline(always)]
    fn apply<L: Lanes>(
        &self,
        lanes: L,
        inputs: &mut [L::Vector],
        outputs: &mut [Fraction<L>],
        cx: &Context,
    ) -> Result<Option<()>> {
        let leading = inputs[0];
        let (mut a, mut b) = inputs[1..].split_at_mut(self.degrees[0] + 1);
        let Some(false) = lanes.is_zero(b[b.len() - 1]) else { return Ok(None) };
        while b.len() > self.degree {
            let Some((r, _)) = pseudo_remainder(lanes, take(&mut a), b, cx)? else { return Ok(None) };
            (a, b) = (b, r);
        }
        for (output, &c) in outputs.iter_mut().zip(&*a) {
            *output = [lanes.mul(c, leading), a[a.len() - 1]];
        }
        Ok((b.is_empty() && a.len() == self.degree + 1).then_some(()))
    }
}

/// The products that bring degrees `m >= n` down to `last`, with an allowance for the latency of each step.
fn euclid_work([m, n]: [usize; 2], last: usize) -> usize {
    (m - n) * (2 * n + 8) + (n - last) * (3 * (n + last) / 2 + 30)
}

/// A remainder, and the unit that it was multiplied by.
type Remainder<'a, L> = (&'a mut [<L as Lanes>::Vector], <L as Lanes>::Vector);

/// `u * a mod b` in place and without leading zeros, for `u = lc(b)^(deg a - deg b + 1)` and `deg a >= deg b > 0`.
/// `None` if the lanes disagree on its degree.
#[inline(always)]
fn pseudo_remainder<'a, L: Lanes>(
    lanes: L,
    a: &'a mut [L::Vector],
    b: &[L::Vector],
    cx: &Context,
) -> Result<Option<Remainder<'a, L>>> {
    let (d, e) = (a.len() - 1, b.len() - 1);
    let mut unit = b[e];
    if d == e + 1 {
        cx.tick(10 + 2 * e)?;
        unit = lanes.mul(unit, unit);
        let negated = lanes.neg(b[e]);
        let (high, low) = (lanes.mul(a[d], negated), lanes.dot([a[d], a[e]], [b[e - 1], negated]));
        // From the top, so that the next step can start before this one ends.
        for (a, b) in a[1..e].iter_mut().zip(b[..e].windows(2)).rev() {
            *a = lanes.dot([*a, b[1], b[0]], [unit, low, high]);
        }
        a[0] = lanes.dot([a[0], b[0]], [unit, low]);
    } else {
        for top in (e..=d).rev() {
            cx.tick(10 + 2 * e)?;
            let digit = lanes.neg(a[top]);
            for (a, &c) in a[top - e + 1..top].iter_mut().zip(&b[1..e]).rev() {
                *a = lanes.dot([*a, c], [b[e], digit]);
            }
            if top < d {
                unit = lanes.mul(unit, b[e]);
            }
            a[top - e] = lanes.dot([a[top - e], b[0]], [unit, digit]);
        }
    }
    for len in (1..=e).rev() {
        match lanes.is_zero(a[len - 1]) {
            Some(true) => {}
            Some(false) => return Ok(Some((&mut a[..len], unit))),
            None => return Ok(None),
        }
    }
    Ok(Some((&mut [], unit)))
}
