//! Linear Hensel lifting, a word at a time.
//!
//! A p-adic number is a list of balanced digits in a radix `q = p^e` that nearly fills a word. Each factor is lifted
//! alone, against its cofactor, so only those that matter are paid for, and precision can be added at any time.
//! For `k` digits of a factor of degree `d` the cost is `d (n - d) k^2 / 2` word products.

use crate::arith::Integer;
use crate::control::{Context, Held, Result};
use crate::poly::factor::finite::SmallField;

/// Some monic p-adic factors of a polynomial `f`, known modulo a power of the radix.
pub(super) struct Lifting<'a> {
    radix: Radix,
    precision: usize,
    modulus: Integer,
    /// The digits of `f` that are not used yet.
    unused: Vec<Integer>,
    factors: Vec<Option<Factor>>,
    held: Held<'a>,
}

/// `f = a * b`, with `a` monic.
struct Factor {
    a: Digits,
    b: Digits,
    /// The inverse of `b` modulo `a` and the radix.
    inverse: Vec<i64>,
    /// The used digits of `f`, less the columns of `a * b` so far, over the modulus.
    carry: Vec<i128>,
}

/// A p-adic polynomial.
struct Digits {
    /// The first digit of each coefficient.
    first: Vec<i64>,
    /// The others, in a row of `stride` for each coefficient.
    later: Vec<i64>,
    stride: usize,
}

#[derive(Clone, Copy)]
struct Radix {
    q: i64,
    exponent: u32,
    /// The inverse of `q` modulo `2^128`.
    inverse: i128,
}

impl<'a> Lifting<'a> {
    /// Starts from monic factors of `f` over a field where it is squarefree and keeps its degree.
    /// The modulus will never be asked to pass `2^most_bits`.
    pub fn new(
        f: &[Integer],
        field: SmallField,
        factors: &[Vec<f64>],
        most_bits: usize,
        cx: &'a Context,
    ) -> Result<Self> {
        let radix = Radix::new(field.prime() as i64, f.len() as u64 * (most_bits as u64 / 24 + 4));
        let held = cx.hold(32 * f.len() * (factors.len() + 4))?;
        let (image, mut unused) = (field.image(f), f.to_vec());
        let first = radix.take_digits(&mut unused, cx)?;
        let start = |a: &Vec<f64>| {
            let inverse = field.invert(field.quo(image.clone(), a, cx)?, a, cx)?;
            let words = |a: &[f64]| a.iter().map(|&c| c as i64).collect();
            Factor::new(radix, &first, words(a), words(&inverse), cx).map(Some)
        };
        let factors = factors.iter().map(start).collect::<Result<_>>()?;
        Ok(Lifting { radix, precision: 1, modulus: radix.q.into(), unused, factors, held })
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    pub fn len(&self) -> usize {
        self.factors.len()
    }

    /// Stops lifting a factor.
    pub fn retire(&mut self, i: usize) {
        self.factors[i] = None;
    }

    pub fn is_retired(&self, i: usize) -> bool {
        self.factors[i].is_none()
    }

    /// Lifts until the modulus has at least `bits` bits.
    pub fn raise(&mut self, bits: usize, cx: &Context) -> Result<()> {
        let mut digits = Vec::new();
        let bytes = |precision| 8 * self.unused.len() * (precision + 4) * (self.factors.len() + 3);
        self.held.resize(bytes(bits / self.radix.q.ilog2() as usize))?;
        while self.modulus.bits() < bits {
            digits.push(self.radix.take_digits(&mut self.unused, cx)?);
            self.modulus *= &self.radix.q.into();
        }
        for factor in self.factors.iter_mut().flatten().filter(|_| !digits.is_empty()) {
            factor.a.widen(digits.len());
            factor.b.widen(digits.len());
            for (known, digit) in (self.precision - 1..).zip(&digits) {
                factor.step(self.radix, known, digit, cx)?;
            }
        }
        self.precision += digits.len();
        Ok(())
    }

    /// The first `count` coefficients of factor `i`, or as many as it has. A retired factor reads as 1.
    pub fn coefficients(&self, i: usize, count: usize, cx: &Context) -> Result<Vec<Integer>> {
        let Some(Factor { a, .. }) = &self.factors[i] else { return Ok(vec![Integer::ONE]) };
        (0..a.first.len().min(count)).map(|j| a.value(j, self.radix, cx)).collect()
    }

    /// Coefficient `j` of `f a' / a`, where `a` is factor `i`, up to a multiple of the modulus.
    pub fn logarithmic_derivative(&self, i: usize, j: usize, cx: &Context) -> Result<Integer> {
        let mut sum = Integer::ZERO;
        let Some(Factor { a, b, .. }) = &self.factors[i] else { return Ok(sum) };
        for e in (j + 2).saturating_sub(b.first.len()).max(1)..a.first.len().min(j + 2) {
            cx.tick(self.precision.pow(2))?;
            sum.add_mul(&(&a.value(e, self.radix, cx)? * &e.into()), &b.value(j + 1 - e, self.radix, cx)?);
        }
        Ok(sum)
    }
}

impl Factor {
    /// Newton's iteration from `a` and `inverse` modulo `p` to one whole digit.
    fn new(radix: Radix, f: &[i64], mut a: Vec<i64>, mut inverse: Vec<i64>, cx: &Context) -> Result<Factor> {
        let mut exponent = 1;
        loop {
            let mut carry = wide(f);
            let b = radix.divide(&mut carry, &a, cx)?;
            if exponent > 1 {
                let product = radix.mul_mod(&radix.rem(wide(&b), &a, cx)?, &inverse, &a, cx)?;
                let mut correction: Vec<_> = product.iter().map(|c| -c).collect();
                correction[0] += 2;
                inverse = radix.mul_mod(&correction, &inverse, &a, cx)?;
            }
            if exponent >= radix.exponent {
                radix.shift(&mut carry);
                return Ok(Factor { a: Digits::new(a), b: Digits::new(b), inverse, carry });
            }
            let remainder: Vec<_> = carry[..a.len() - 1].iter().map(|&c| radix.reduce(c)).collect();
            let correction = radix.mul_mod(&remainder, &inverse, &a, cx)?;
            a.iter_mut().zip(correction).for_each(|(a, c)| *a = radix.reduce((*a + c).into()));
            exponent *= 2;
        }
    }

    /// Finds the digits that follow the `known` later ones, given that digit of `f`.
    fn step(&mut self, radix: Radix, known: usize, f: &[i64], cx: &Context) -> Result<()> {
        let Factor { a, b, inverse, carry: error } = self;
        error.iter_mut().zip(f).for_each(|(e, &f)| *e += i128::from(f));
        let mut reversed = Vec::with_capacity(known);
        for (i, row) in a.later.chunks_exact(a.stride).take(a.first.len() - 1).enumerate().filter(|_| known > 0) {
            reversed.clear();
            reversed.extend(row[..known].iter().rev());
            for (e, other) in error[i..].iter_mut().zip(b.later.chunks_exact(b.stride)) {
                *e -= dot(&reversed, other);
            }
            cx.tick(known * b.first.len())?;
        }
        let digit = radix.mul_mod(&radix.rem(error.clone(), &a.first, cx)?, inverse, &a.first, cx)?;
        subtract_product(error, &digit, &b.first, cx)?;
        a.set(known, &digit);
        b.set(known, &radix.divide(error, &a.first, cx)?);
        radix.shift(error);
        Ok(())
    }
}

impl Digits {
    fn new(first: Vec<i64>) -> Digits {
        Digits { first, later: Vec::new(), stride: 0 }
    }

    fn widen(&mut self, extra: usize) {
        let stride = self.stride + extra;
        let mut later = vec![0; stride * self.first.len()];
        for (i, row) in later.chunks_exact_mut(stride).enumerate() {
            row[..self.stride].copy_from_slice(self.row(i));
        }
        (self.later, self.stride) = (later, stride);
    }

    fn row(&self, i: usize) -> &[i64] {
        &self.later[i * self.stride..][..self.stride]
    }

    fn set(&mut self, position: usize, digits: &[i64]) {
        self.later.chunks_exact_mut(self.stride).zip(digits).for_each(|(row, &digit)| row[position] = digit);
    }

    fn value(&self, i: usize, radix: Radix, cx: &Context) -> Result<Integer> {
        let mut value = Integer::ZERO;
        for &digit in self.row(i).iter().rev().chain([&self.first[i]]) {
            cx.tick(20 + 2 * self.stride)?;
            value *= &radix.q.into();
            value += &digit.into();
        }
        Ok(value)
    }
}

impl Radix {
    /// The greatest power of `p` at which a sum of `terms` products of digits fits in 126 bits.
    fn new(p: i64, terms: u64) -> Radix {
        let exponent = (1i64 << ((126 - terms.ilog2()) / 2).min(61)).ilog(p);
        let q = p.pow(exponent);
        let refine = |x: i128, _| x.wrapping_mul(2i128.wrapping_sub(x.wrapping_mul(q.into())));
        Radix { q, exponent, inverse: (0..6).fold(q.into(), refine) }
    }

    #[inline]
    fn reduce(self, a: i128) -> i64 {
        let r = (a.unsigned_abs() % self.q as u128) as i64;
        let r = if r > self.q / 2 { r - self.q } else { r };
        if a < 0 { -r } else { r }
    }

    /// Divides multiples of the radix by it.
    fn shift(self, a: &mut [i128]) {
        debug_assert!(a.iter().all(|&c| self.reduce(c) == 0));
        a.iter_mut().for_each(|c| *c = c.wrapping_mul(self.inverse));
    }

    /// Removes and returns the lowest digit of each integer.
    fn take_digits(self, integers: &mut [Integer], cx: &Context) -> Result<Vec<i64>> {
        let (q, half) = (self.q.into(), self.q / 2);
        let take = |c: &mut Integer| {
            cx.tick(20 + 8 * c.words())?;
            *c += &half.into();
            let (quotient, digit) = c.div_mod_floor(&q);
            *c = quotient;
            Ok(digit.to_i64().expect("a digit is below the radix") - half)
        };
        integers.iter_mut().map(take).collect()
    }

    /// The quotient modulo the radix by the monic `b`. Its exact product with `b` is taken off `a`.
    fn divide(self, a: &mut [i128], b: &[i64], cx: &Context) -> Result<Vec<i64>> {
        let degree = b.len() - 1;
        let mut quotient = vec![0; a.len().saturating_sub(degree)];
        for i in (0..quotient.len()).rev() {
            quotient[i] = self.reduce(a[i + degree]);
            subtract_product(&mut a[i..], &quotient[i..=i], b, cx)?;
        }
        Ok(quotient)
    }

    fn rem(self, mut a: Vec<i128>, b: &[i64], cx: &Context) -> Result<Vec<i64>> {
        self.divide(&mut a, b, cx)?;
        Ok(a.iter().take(b.len() - 1).map(|&c| self.reduce(c)).collect())
    }

    fn mul_mod(self, a: &[i64], b: &[i64], modulus: &[i64], cx: &Context) -> Result<Vec<i64>> {
        let mut product = vec![0; a.len() + b.len() - 1];
        subtract_product(&mut product, a, b, cx)?;
        product.iter_mut().for_each(|c| *c = -*c);
        self.rem(product, modulus, cx)
    }
}

fn wide(a: &[i64]) -> Vec<i128> {
    a.iter().map(|&c| c.into()).collect()
}

#[inline]
fn dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

#[inline]
fn subtract_product(sum: &mut [i128], a: &[i64], b: &[i64], cx: &Context) -> Result<()> {
    for (i, &a) in a.iter().enumerate() {
        sum[i..].iter_mut().zip(b).for_each(|(sum, &b)| *sum -= i128::from(a) * i128::from(b));
        cx.tick(10 + b.len())?;
    }
    Ok(())
}
