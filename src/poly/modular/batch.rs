//! Evaluation and interpolation modulo one vector of primes.
//!
//! Variable `i` takes the values `g_i * w^stride_i`, where `w` runs through roots of unity. The shifts `g_i` look
//! random, so a non-zero polynomial almost never vanishes at a point. Points are evaluated a block at a time, so that
//! only the outputs are ever stored whole.

use super::kernel::{Fraction, Kernel};
use super::transform::Transform;
use crate::arith::{Field, Lanes, TWO_ADICITY};
use crate::control::{Context, Held, Result};
use crate::poly::Poly;
use crate::poly::layout::Layout;

const DIGIT_BITS: usize = 48;

/// The inputs, in the form that every batch reads.
#[derive(Default)]
pub(super) struct Terms {
    terms: Vec<Term>,
    /// The magnitudes of all the coefficients, one after another.
    digits: Vec<i64>,
    /// Monomial 0 is 1, and monomial `i + 1` is an earlier monomial times a power of the variable at some level.
    monomials: Vec<Extension>,
    inputs: usize,
}

struct Term {
    input: usize,
    /// In the layout.
    number: usize,
    monomial: usize,
    digits: u32,
    negative: bool,
}

struct Extension {
    monomial: usize,
    level: u32,
    position: u32,
}

impl Terms {
    pub fn new(inputs: &[&Poly], layout: &Layout, cx: &Context) -> Result<Terms> {
        let mut terms = Terms::default();
        for p in inputs {
            terms.include(p, 0, 0, layout, cx)?;
            terms.inputs += 1;
        }
        Ok(terms)
    }

    /// Adds `p` times a monomial, given with its number, to the current input.
    fn include(&mut self, p: &Poly, monomial: usize, number: usize, layout: &Layout, cx: &Context) -> Result<()> {
        if let Poly::Constant(c) = p {
            let start = self.digits.len();
            c.push_digits(DIGIT_BITS, &mut self.digits);
            let digits = (self.digits.len() - start) as u32;
            self.terms.push(Term { input: self.inputs, number, monomial, digits, negative: c.is_negative() });
            return cx.tick(10 + 4 * c.words());
        }
        for (exponent, c) in p.coeffs().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let position = layout.position(p.level(), exponent);
            self.monomials.push(Extension { monomial, level: p.level() as u32, position: position as u32 });
            self.include(c, self.monomials.len(), number + position * layout.axes[p.level() - 1].stride, layout, cx)?;
        }
        Ok(())
    }
}

pub(super) struct Batch<'a, L: Lanes> {
    lanes: L,
    fields: &'a [Field],
    layout: &'a Layout,
    transform: Transform<L>,
    _held: Held<'a>,
}

impl<'a, L: Lanes> Batch<'a, L> {
    pub fn new(fields: &'a [Field], layout: &'a Layout, cx: &'a Context) -> Result<Self> {
        let (lanes, len) = (L::new(fields), layout.len.next_power_of_two());
        // The roots, the shifts and one inverse transform.
        let _held = cx.hold((len / 2 + layout.len + len) * size_of::<L::Vector>())?;
        Ok(Batch { lanes, fields, layout, transform: Transform::new(lanes, fields, len), _held })
    }

    /// The coefficients of each output in turn, stored as plain values; `None` if the batch is unlucky.
    pub fn solve<K: Kernel>(&self, kernel: &K, terms: &Terms, cx: &Context) -> Result<Option<Vec<L::Vector>>> {
        let (lanes, points) = (self.lanes, self.layout.len);
        let Some(mut values) = self.evaluate(kernel, terms, cx)? else { return Ok(None) };
        let unshift = self.unshifts();
        let mut scratch = Vec::with_capacity(points.next_power_of_two());
        for output in values.chunks_mut(points) {
            scratch.clear();
            scratch.extend_from_slice(output);
            scratch.resize(points.next_power_of_two(), lanes.zero());
            self.transform.interpolate(&mut scratch, points, 0, cx)?;
            lanes.run(
                #[inline(always)]
                || {
                    for i in 0..points {
                        output[i] = lanes.mul(scratch[i], unshift[i]);
                    }
                },
            );
        }
        Ok(Some(values))
    }

    /// The inverse, lane by lane: `a^(p - 2)`, where the exponents differ only in their upper bits.
    fn invert(&self, a: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        let exponent = |i: usize| self.fields[i].prime() - 2;
        let least = (0..L::WIDTH).map(exponent).min().unwrap_or(0);
        let excess = |i: usize| (exponent(i) - least) >> TWO_ADICITY;
        lanes.run(
            #[inline(always)]
            || {
                let (one, mut inverse) = (lanes.one(), lanes.mul_pow(a, a, least - 1));
                let mut square = lanes.mul_pow(one, a, 1 << TWO_ADICITY);
                for bit in 0..64 - (0..L::WIDTH).map(excess).max().unwrap_or(0).leading_zeros() {
                    let chosen = |i: usize| if excess(i) >> bit & 1 == 1 { &square } else { &one };
                    inverse = lanes.mul(inverse, lanes.store(|i| L::stored(chosen(i), i, self.fields[i].prime())));
                    square = lanes.mul(square, square);
                }
                inverse
            },
        )
    }

    /// Divides the numerators by their denominators, with one inversion; false if one is zero in some lane.
    #[inline(always)]
    fn divide(&self, fractions: &mut [Fraction<L>]) -> bool {
        let lanes = self.lanes;
        let mut product = lanes.one();
        for [numerator, denominator] in fractions.iter_mut() {
            (*numerator, product) = (lanes.mul(*numerator, product), lanes.mul(product, *denominator));
        }
        let mut inverse = self.invert(product);
        for [numerator, denominator] in fractions.iter_mut().rev() {
            (*numerator, inverse) = (lanes.mul(*numerator, inverse), lanes.mul(inverse, *denominator));
        }
        lanes.is_zero(product) == Some(false)
    }

    fn shift(&self, level: usize) -> L::Vector {
        self.lanes.store(|i| self.fields[i].sample(level as u64).max(1))
    }

    /// Extends `table` to `len` entries by multiples of itself with the powers of `base`.
    fn extend_by_powers(&self, table: &mut Vec<L::Vector>, len: usize, mut base: L::Vector) {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            || {
                while table.len() < len {
                    for i in 0..table.len().min(len - table.len()) {
                        table.push(lanes.mul(table[i], base));
                    }
                    base = lanes.mul(base, base);
                }
            },
        );
    }

    /// For each monomial of the layout, the inverse of its value at the shifts, scaled so that products are plain.
    fn unshifts(&self) -> Vec<L::Vector> {
        let mut table = Vec::with_capacity(self.layout.len);
        table.push(self.lanes.splat(1));
        for (axis, level) in self.layout.axes.iter().zip(1..).filter(|(axis, _)| axis.len > 1) {
            self.extend_by_powers(&mut table, axis.stride * axis.len, self.invert(self.shift(level)));
        }
        table
    }

    /// The value at the shifts of each monomial of the inputs.
    #[inline(always)]
    fn shifts(&self, terms: &Terms) -> Vec<L::Vector> {
        let (lanes, one) = (self.lanes, self.lanes.one());
        let mut lens = vec![0; self.layout.axes.len() + 1];
        for &Extension { level, position, .. } in &terms.monomials {
            lens[level as usize] = lens[level as usize].max(position as usize + 1);
        }
        let mut powers = vec![Vec::new(); lens.len()];
        for (level, len) in lens.into_iter().enumerate().filter(|(_, len)| *len > 0) {
            powers[level].push(one);
            self.extend_by_powers(&mut powers[level], len, self.shift(level));
        }
        let mut values = vec![one; terms.monomials.len() + 1];
        for (i, &Extension { monomial, level, position }) in terms.monomials.iter().enumerate() {
            values[i + 1] = lanes.mul(values[monomial], powers[level as usize][position as usize]);
        }
        values
    }

    /// The coefficients of the shifted inputs.
    fn reduce(&self, terms: &Terms, cx: &Context) -> Result<Vec<L::Vector>> {
        let lanes = self.lanes;
        let _held = cx.hold(terms.monomials.len() * size_of::<L::Vector>())?;
        lanes.run(
            #[inline(always)]
            || {
                let shifts = self.shifts(terms);
                let base = lanes.mul(lanes.splat(1 << (DIGIT_BITS / 2)), lanes.radix());
                let mut powers = [lanes.radix(); 4];
                for i in 1..4 {
                    powers[i] = lanes.mul_pow(powers[i - 1], base, 2);
                }
                let leap = lanes.mul_pow(lanes.one(), base, 8);
                // The weights of the digits, four at a time.
                let mut weights = vec![powers];
                let (mut reduced, mut rest) = (Vec::with_capacity(terms.terms.len()), &terms.digits[..]);
                for term in &terms.terms {
                    let digits;
                    (digits, rest) = rest.split_at(term.digits as usize);
                    cx.tick(4 + digits.len())?;
                    while 4 * weights.len() <= digits.len() {
                        for power in &mut powers {
                            *power = lanes.mul(*power, leap);
                        }
                        weights.push(powers);
                    }
                    let (fours, last) = digits.as_chunks::<4>();
                    let mut sum = lanes.zero();
                    for (four, weights) in fours.iter().zip(&weights) {
                        let mut vectors = [sum; 4];
                        for i in 0..4 {
                            vectors[i] = lanes.splat(four[i] as u64);
                        }
                        sum = lanes.add(sum, lanes.dot(vectors, *weights));
                    }
                    for (&digit, &weight) in last.iter().zip(&weights[fours.len()]) {
                        sum = lanes.add(sum, lanes.mul(lanes.splat(digit as u64), weight));
                    }
                    reduced.push(lanes.mul(if term.negative { lanes.neg(sum) } else { sum }, shifts[term.monomial]));
                }
                Ok(reduced)
            },
        )
    }

    /// The values of each output in turn.
    fn evaluate<K: Kernel>(&self, kernel: &K, terms: &Terms, cx: &Context) -> Result<Option<Vec<L::Vector>>> {
        let (lanes, points, inputs, outputs) = (self.lanes, self.layout.len, terms.inputs, kernel.outputs());
        // A block costs a pass over the terms and over the powers of its constant, which its transforms should outweigh.
        let top = terms.terms.iter().map(|term| term.number).max().unwrap_or(0);
        let wanted = (terms.terms.len() / inputs).max(top.isqrt()).max(64).next_power_of_two();
        let block = wanted.min(points.next_power_of_two().div_ceil(if points > 64 { 4 } else { 1 }));
        let _held =
            cx.hold((terms.terms.len() + top / block + block * (inputs + 2 * outputs)) * size_of::<L::Vector>())?;
        let reduced = self.reduce(terms, cx)?;
        // The padding keeps the inputs at one point out of each other's cache sets.
        let pitch = block | 1;
        lanes.run(
            #[inline(always)]
            || {
                let (zero, one, depth) = (lanes.zero(), lanes.one(), block.ilog2());
                let mut values = vec![zero; points * outputs];
                let (mut blocks, mut powers) = (vec![zero; inputs * pitch], vec![one; top / block + 1]);
                let (mut arguments, mut fractions) = (vec![zero; inputs], Vec::new());
                for (node, start) in (0..points).step_by(block).enumerate() {
                    cx.tick(2 * reduced.len() + 4 * powers.len())?;
                    for i in 1..powers.len() {
                        let odd = self.transform.constant(node);
                        powers[i] = if i == 1 { odd } else { lanes.mul(powers[i / 2], powers[i - i / 2]) };
                    }
                    blocks.fill(zero);
                    for (term, &c) in terms.terms.iter().zip(&reduced) {
                        let sum = &mut blocks[term.input * pitch + (term.number & (block - 1))];
                        *sum = lanes.add(*sum, lanes.mul(c, powers[term.number >> depth]));
                    }
                    for input in blocks.chunks_mut(pitch).filter(|_| block > 1) {
                        self.transform.forward(&mut input[..block], node, cx)?;
                    }
                    fractions.clear();
                    fractions.resize(block.min(points - start) * outputs, [zero, one]);
                    for (point, outputs) in fractions.chunks_mut(outputs).enumerate() {
                        for (i, argument) in arguments.iter_mut().enumerate() {
                            *argument = blocks[i * pitch + point];
                        }
                        cx.tick(2 * inputs)?;
                        let Some(()) = kernel.apply(lanes, &mut arguments, outputs, cx)? else { return Ok(None) };
                    }
                    if K::DIVIDES && !self.divide(&mut fractions) {
                        return Ok(None);
                    }
                    for (point, outputs) in fractions.chunks(outputs).enumerate() {
                        for (output, [value, _]) in outputs.iter().enumerate() {
                            values[output * points + start + point] = *value;
                        }
                    }
                }
                Ok(Some(values))
            },
        )
    }
}
