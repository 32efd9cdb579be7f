//! Long products over a small field by the complex fast Fourier transform, rounded to the exact integers.
//!
//! A real polynomial modulo `x^2N + 1` is a complex one modulo `x^N - i`, which splits in halves down to `N` points.
//! Each of the `3 log N` passes of a product has a relative error below `2^-47` in the Euclidean norm, even with roots
//! of unity that are 32 units in the last place off. So for `N <= 2^18` a coefficient is off by less than
//! `2^-41 |a| |b|`, and rounding is safe while the product of the norms is at most `2^39`.

use std::f64::consts::TAU;

use super::{SmallField, vectorised};
use crate::control::{Context, Result};

const MAX_POINTS: usize = 1 << 18;
const MAX_NORMS: f64 = (1u64 << 39) as f64;

/// The transform for factors of up to a given length.
pub(super) struct Fourier {
    field: SmallField,
    /// Node `k` splits `x^2m - w_k^2` into `x^m - w_k` and `x^m + w_k`, the nodes `2k` and `2k + 1`.
    roots: Vec<(f64, f64)>,
}

/// The real parts of the values, and then the imaginary parts.
pub(super) struct Spectrum(Vec<f64>);

impl Fourier {
    /// `None` if products of `len` residues by as many might be rounded wrongly.
    pub fn new(field: SmallField, len: usize) -> Option<Fourier> {
        let (points, largest) = (len.next_power_of_two(), field.prime() as f64 / 2.0);
        if points > MAX_POINTS || len as f64 * largest * largest > MAX_NORMS {
            return None;
        }
        // The angles are exact, as fractions of a turn.
        let mut turns = vec![0.125; points];
        (2..points).for_each(|k| turns[k] = (turns[k / 2] + (k % 2) as f64 / 2.0) / 2.0);
        Some(Fourier { field, roots: turns.iter().map(|turn| (TAU * turn).sin_cos()).collect() })
    }

    pub fn spectrum(&self, a: &[f64], cx: &Context) -> Result<Spectrum> {
        let mut values = a.to_vec();
        values.resize(2 * self.roots.len(), 0.0);
        self.transform::<true>(&mut values, cx)?;
        Ok(Spectrum(values))
    }

    /// The residues of the product, padded with zeros to at least twice the length of a factor.
    pub fn mul(&self, a: &[f64], b: &Spectrum, cx: &Context) -> Result<Vec<f64>> {
        let (Spectrum(mut values), points) = (self.spectrum(a, cx)?, self.roots.len());
        let ((re, im), (b_re, b_im)) = (values.split_at_mut(points), b.0.split_at(points));
        for ((re, im), (b_re, b_im)) in re.iter_mut().zip(im).zip(b_re.iter().zip(b_im)) {
            (*re, *im) = (*re * b_re - *im * b_im, *re * b_im + *im * b_re);
        }
        self.transform::<false>(&mut values, cx)?;
        let scale = 1.0 / points as f64;
        vectorised(
            #[inline(always)]
            || values.iter_mut().for_each(|c| *c = self.field.reduce(SmallField::round(*c * scale))),
        );
        Ok(values)
    }

    /// The inverse leaves a factor of `N`.
    fn transform<const FORWARD: bool>(&self, values: &mut [f64], cx: &Context) -> Result<()> {
        let passes = self.roots.len().ilog2();
        for pass in 0..passes {
            cx.tick(self.roots.len() / 2)?;
            vectorised(
                #[inline(always)]
                // Short blocks are vectorised only if their length is a constant.
                || match 1 << if FORWARD { passes - 1 - pass } else { pass } {
                    1 => self.butterflies::<FORWARD>(values, 1),
                    2 => self.butterflies::<FORWARD>(values, 2),
                    4 => self.butterflies::<FORWARD>(values, 4),
                    8 => self.butterflies::<FORWARD>(values, 8),
                    half => self.butterflies::<FORWARD>(values, half),
                },
            );
        }
        Ok(())
    }

    /// Splits or joins each block of `2 * half` coefficients.
    #[inline(always)]
    fn butterflies<const FORWARD: bool>(&self, values: &mut [f64], half: usize) {
        let (re, im) = values.split_at_mut(self.roots.len());
        let blocks = re.chunks_exact_mut(2 * half).zip(im.chunks_exact_mut(2 * half));
        for ((re, im), &(sin, cos)) in blocks.zip(&self.roots[self.roots.len() / (2 * half)..]) {
            let ((a_re, b_re), (a_im, b_im)) = (re.split_at_mut(half), im.split_at_mut(half));
            butterfly::<FORWARD>([a_re, a_im, b_re, b_im], sin, cos);
        }
    }
}

#[inline(always)]
fn butterfly<const FORWARD: bool>([a_re, a_im, b_re, b_im]: [&mut [f64]; 4], sin: f64, cos: f64) {
    for ((a_re, a_im), (b_re, b_im)) in a_re.iter_mut().zip(a_im).zip(b_re.iter_mut().zip(b_im)) {
        let (x, y, u, v) = (*a_re, *a_im, *b_re, *b_im);
        (*a_re, *a_im, *b_re, *b_im) = if FORWARD {
            let (u, v) = (u * cos - v * sin, u * sin + v * cos);
            (x + u, y + v, x - u, y - v)
        } else {
            (x + u, y + v, (x - u) * cos + (y - v) * sin, (y - v) * cos - (x - u) * sin)
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::factor::random::Random;

    #[test]
    fn products_are_exact_up_to_the_bound() {
        let (cx, mut random) = (&Context::unlimited(), Random::default());
        for (prime, len) in [(3, 1), (8009, 5), (8009, 700), (46_337, 1024)] {
            let field = SmallField::new(prime, len).unwrap();
            let fourier = Fourier::new(field, len).unwrap();
            let extreme = vec![(prime / 2) as f64; len];
            let mixed: Vec<_> = (0..len).map(|_| field.reduce(random.below(prime) as f64)).collect();
            for (a, b) in [(&extreme, &extreme), (&extreme, &mixed), (&mixed, &mixed)] {
                let product = fourier.mul(a, &fourier.spectrum(b, cx).unwrap(), cx).unwrap();
                assert_eq!(product[..2 * len - 1], field.convolve(a, b, 0..2 * len - 1, cx).unwrap());
            }
        }
        assert!(Fourier::new(SmallField::new(46_349, 1024).unwrap(), 1024).is_none());
    }
}
