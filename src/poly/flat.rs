//! Products term by term, with nothing allocated for a pair of terms.
//!
//! Monomials are numbers and coefficients are short digits, whose products are added up in 128 bits and carried once.
//! The sums are found by position if the box of degrees is well filled, and by hashing if not.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::Poly;
use super::layout::Layout;
use super::size::Size;
use crate::arith::Integer;
use crate::control::{Context, Result};

/// The most sums that are laid out by position.
const DENSE_SUMS: usize = 1 << 20;

pub(super) struct FlatProduct<'a> {
    factors: [&'a Poly; 2],
    sizes: [Size; 2],
    layout: Layout,
    digit_bits: usize,
    /// The sums for one monomial.
    width: usize,
    pub dense: bool,
}

struct Digit {
    term: usize,
    place: usize,
    value: i64,
}

impl<'a> FlatProduct<'a> {
    /// For non-zero factors whose product has these degrees. `None` if its monomials cannot be numbered.
    pub fn new(factors: [&'a Poly; 2], sizes: [Size; 2], degrees: &[usize]) -> Option<Self> {
        let layout = Layout::new(degrees, factors)?;
        // A sum takes at most one product for each digit of either factor, and a word makes at most two digits.
        let digit_bits = (124 - sizes[0].words.min(sizes[1].words).ilog2() as usize) / 2;
        let width = sizes[0].height.div_ceil(digit_bits) + sizes[1].height.div_ceil(digit_bits) - 1;
        let pairs = sizes[0].terms.saturating_mul(sizes[1].terms);
        let dense = layout.len <= DENSE_SUMS / width && layout.len / 8 <= pairs;
        Some(FlatProduct { factors, sizes, layout, digit_bits, width, dense })
    }

    pub fn most_terms(&self) -> usize {
        self.layout.len.min(self.sizes[0].terms.saturating_mul(self.sizes[1].terms))
    }

    /// The expected nanoseconds, without those for the result's memory, which any method takes.
    pub fn cost(&self) -> f64 {
        let [a, b] = self.sizes.map(|size| (size.terms as f64, size.words as f64 * 60.0 / self.digit_bits as f64));
        let sums = if self.dense { self.layout.len as f64 } else { self.most_terms() as f64 };
        let finding = if self.dense { 0.3 } else { 5.0 };
        800.0 + 30.0 * (a.1 + b.1) + finding * a.0 * b.0 + 1.5 * a.1 * b.1 + sums * self.width as f64
    }

    /// The monomials, and the digits of their coefficients.
    fn flatten(&self, which: usize) -> (Vec<usize>, Vec<Digit>) {
        let size = self.sizes[which];
        let (mut monomials, mut digits) = (Vec::with_capacity(size.terms), Vec::with_capacity(size.words));
        let mut values = Vec::new();
        self.layout.for_each_term(self.factors[which], &mut |monomial, c| {
            values.clear();
            c.push_digits(self.digit_bits, &mut values);
            let (term, sign) = (monomials.len(), c.sign() as i64);
            digits.extend(values.iter().enumerate().map(|(place, value)| Digit { term, place, value: sign * value }));
            monomials.push(monomial);
        });
        (monomials, digits)
    }

    pub fn compute(&self, cx: &Context) -> Result<Poly> {
        let (width, shorter) = (self.width, usize::from(self.sizes[1].words < self.sizes[0].words));
        let _factors = cx.hold(40 * (self.sizes[0].words + self.sizes[1].words))?;
        let ((outer_monomials, outer), (inner_monomials, inner)) = (self.flatten(shorter), self.flatten(1 - shorter));
        let mut held = cx.hold(if self.dense { self.layout.len * width * size_of::<i128>() } else { 0 })?;
        let mut sums = vec![0i128; if self.dense { self.layout.len * width } else { 0 }];
        let mut starts = HashMap::<usize, usize, BuildHasherDefault<Scramble>>::default();
        // Where the sums start for the current outer term times each inner one, after an offset common to all.
        let mut row: Vec<usize> = inner_monomials.iter().map(|monomial| monomial.wrapping_mul(width)).collect();
        for (digits, monomial) in outer.chunk_by(|a, b| a.term == b.term).zip(outer_monomials) {
            if !self.dense {
                cx.tick(20 * row.len())?;
                held.resize((starts.len() + row.len()) * (100 + 24 * width))?;
                for (start, other) in row.iter_mut().zip(&inner_monomials) {
                    let next = starts.len() * width;
                    *start = *starts.entry(monomial + other).or_insert(next);
                }
                sums.resize(starts.len() * width, 0);
            }
            for a in digits {
                cx.tick(2 * inner.len())?;
                let sums = &mut sums[a.place + if self.dense { monomial * width } else { 0 }..];
                for b in &inner {
                    sums[row[b.term] + b.place] += a.value as i128 * b.value as i128;
                }
            }
        }
        let (mut terms, mut words) = (Vec::new(), Vec::new());
        let mut collect = |(monomial, start): (usize, usize)| {
            let c = Integer::from_digit_sums(&sums[start..][..width], self.digit_bits, &mut words);
            if !c.is_zero() {
                terms.push((monomial, c));
            }
            cx.tick(10 * width)
        };
        if self.dense {
            (0..self.layout.len).map(|monomial| (monomial, monomial * width)).try_for_each(collect)?;
        } else {
            let mut starts: Vec<_> = starts.into_iter().collect();
            starts.sort_unstable_by_key(|(monomial, _)| *monomial);
            starts.into_iter().try_for_each(&mut collect)?;
        }
        drop(sums);
        self.layout.build(&mut terms, cx)
    }
}

/// Hashes a monomial's number with one multiplication.
#[derive(Default)]
struct Scramble(u64);

impl Hasher for Scramble {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_usize(&mut self, number: usize) {
        let product = (self.0 ^ number as u64) as u128 * 0x9e37_79b9_7f4a_7c15;
        self.0 = (product ^ product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
