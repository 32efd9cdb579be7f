//! Products, powers and compositions modulo a polynomial over a small field.

use super::SmallField;
use super::field::LANES;
use super::fourier::{Fourier, Spectrum};
use crate::control::{Context, Held, Result};

/// The greatest degree at which products are taken without the vector kernels.
const SHORT: usize = 6;
/// The least degree at which they are taken by transforms.
pub(in crate::poly::factor) const LONG: usize = 320;

/// The ring of polynomials modulo a monic one of degree `n >= 2`. An element has exactly `n` residues.
pub(super) struct Quotient {
    field: SmallField,
    modulus: Vec<f64>,
    /// The quotient of `x^(2n - 2)` by the modulus, which turns a division into two products.
    reciprocal: Vec<f64>,
    transforms: Option<Transforms>,
}

struct Transforms {
    fourier: Fourier,
    reciprocal: Spectrum,
    /// Without its leading term.
    modulus: Spectrum,
}

/// The map `a(x) -> a(h)` of a [`Quotient`], by Brent and Kung's method.
pub(super) struct Composition<'a> {
    /// The first `count` powers of `h`.
    powers: Vec<f64>,
    count: usize,
    /// `h^count`.
    stride: Vec<f64>,
    _held: Held<'a>,
}

impl Quotient {
    pub fn new(field: SmallField, modulus: &[f64], cx: &Context) -> Result<Quotient> {
        let n = modulus.len() - 1;
        let mut reciprocal = Vec::new();
        if n > SHORT {
            reciprocal.resize(2 * n - 2, 0.0);
            reciprocal.push(1.0);
            reciprocal = field.quo(reciprocal, modulus, cx)?;
        }
        let mut transforms = None;
        if let Some(fourier) = (n >= LONG).then(|| Fourier::new(field, n)).flatten() {
            let (reciprocal, modulus) = (fourier.spectrum(&reciprocal, cx)?, fourier.spectrum(&modulus[..n], cx)?);
            transforms = Some(Transforms { fourier, reciprocal, modulus });
        }
        Ok(Quotient { field, modulus: modulus.to_vec(), reciprocal, transforms })
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn element(&self, a: Vec<f64>, cx: &Context) -> Result<Vec<f64>> {
        self.field.rem(a, &self.modulus, cx)
    }

    pub fn mul(&self, a: &[f64], b: &[f64], cx: &Context) -> Result<Vec<f64>> {
        let (field, n) = (self.field, self.degree());
        cx.tick(50 + n)?;
        if let Some(Transforms { fourier, reciprocal, modulus }) = &self.transforms {
            let product = fourier.mul(a, &fourier.spectrum(b, cx)?, cx)?;
            let quotient = fourier.mul(&product[n..2 * n - 1], reciprocal, cx)?;
            let multiple = fourier.mul(&quotient[n - 2..2 * n - 3], modulus, cx)?;
            return Ok(field.add_scaled(product[..n].to_vec(), -1.0, &multiple[..n]));
        }
        Ok(match n {
            2 => self.short_product::<2>(a, b),
            3 => self.short_product::<3>(a, b),
            4 => self.short_product::<4>(a, b),
            5 => self.short_product::<5>(a, b),
            SHORT => self.short_product::<SHORT>(a, b),
            _ => {
                let mut product = field.convolve(a, b, 0..2 * n - 1, cx)?;
                let quotient = field.convolve(&product[n..], &self.reciprocal, n - 2..2 * n - 3, cx)?;
                product.truncate(n);
                field.add_scaled(product, -1.0, &field.convolve(&quotient, &self.modulus, 0..n, cx)?)
            }
        })
    }

    fn short_product<const N: usize>(&self, a: &[f64], b: &[f64]) -> Vec<f64> {
        let (a, b, modulus) = (&a[..N], &b[..N], &self.modulus[..N]);
        let mut sums = [0.0; 2 * SHORT];
        for i in 0..N {
            (0..N).for_each(|j| sums[i + j] += a[i] * b[j]);
        }
        for i in (0..N - 1).rev() {
            let digit = self.field.reduce(sums[i + N]);
            (0..N).for_each(|j| sums[i + j] -= digit * modulus[j]);
        }
        sums[..N].iter().map(|&sum| self.field.reduce(sum)).collect()
    }

    /// `a^exponent`, for a positive exponent.
    pub fn pow(&self, a: &[f64], exponent: u64, cx: &Context) -> Result<Vec<f64>> {
        (0..exponent.ilog2()).rev().try_fold(a.to_vec(), |power, bit| {
            let square = self.mul(&power, &power, cx)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, a, cx) } else { Ok(square) }
        })
    }

    /// `x^p`.
    pub fn frobenius(&self, cx: &Context) -> Result<Vec<f64>> {
        let p = self.field.prime();
        let squarings = (0..).find(|&bits| p >> bits < 2 * self.degree() as u64).unwrap_or(0);
        let mut power = vec![0.0; (p >> squarings) as usize];
        power.push(1.0);
        (0..squarings).rev().try_fold(self.element(power, cx)?, |power, bit| {
            let mut square = self.mul(&power, &power, cx)?;
            if p >> bit & 1 == 0 {
                return Ok(square);
            }
            square.insert(0, 0.0);
            self.element(square, cx)
        })
    }

    /// Prepares for about `uses` compositions with `h`.
    pub fn composition<'a>(&self, h: &[f64], uses: usize, cx: &'a Context) -> Result<Composition<'a>> {
        let n = self.degree();
        let count = n.div_ceil(n.div_ceil((n * uses.max(1)).isqrt()));
        let _held = cx.hold(8 * count * n)?;
        let mut powers = Vec::with_capacity(count * n + LANES);
        powers.push(1.0);
        powers.resize(n, 0.0);
        let mut stride = h.to_vec();
        for i in 1..count {
            powers.extend(&stride);
            if i + 1 < n {
                stride = self.mul(&stride, h, cx)?;
            }
        }
        powers.extend([0.0; LANES]);
        Ok(Composition { powers, count, stride, _held })
    }

    pub fn compose(&self, a: &[f64], with: &Composition, cx: &Context) -> Result<Vec<f64>> {
        let mut sum = Vec::new();
        for chunk in a.chunks(with.count).rev() {
            let part = self.field.combine(chunk, &with.powers, self.degree(), cx)?;
            sum = match sum.is_empty() {
                true => part,
                false => self.field.add_scaled(part, 1.0, &self.mul(&sum, &with.stride, cx)?),
            };
        }
        Ok(sum)
    }
}
