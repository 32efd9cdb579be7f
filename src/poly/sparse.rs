//! Input polynomials as lists of terms, before their variables have an order.
//!
//! A sum is the concatenation of two lists, so reading a long sum is linear, and `x^100000` is one term. Every
//! operation checks the fixed limits before it builds anything.

use std::cmp::{Ordering, Reverse};
use std::collections::binary_heap::PeekMut;
use std::collections::{BTreeMap, BinaryHeap};

use super::allowance::{Allowance, check_bits, check_degree};
use super::spine::check_term_variables;
use super::terms::collect_powers;
use super::{Poly, Polynomial, Ring};
use crate::arith::{Integer, Rational};
use crate::control::Result;

/// The cost of comparing or multiplying two monomials, and of all that goes into one term of a power.
const STEP_WORK: usize = 50;
const POWER_TERM_WORK: usize = 1200;

/// Pairs of a variable and its positive exponent, highest variable first, so that they compare lexicographically.
type Monomial = Vec<(u32, u32)>;

/// A sum of terms with rational coefficients. Variables are numbers that mean something to the caller alone.
///
/// Equal values compare equal only once both are [tidy](Sparse::tidy).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Sparse {
    terms: Vec<(Monomial, Rational)>,
    /// Unless this is set, the monomials are increasing and no coefficient is zero.
    untidy: bool,
}

impl Sparse {
    pub fn constant(value: Rational) -> Result<Sparse> {
        Sparse::term(Vec::new(), value)
    }

    pub fn variable(variable: usize) -> Sparse {
        Sparse { terms: vec![(vec![(variable as u32, 1)], Rational::ONE)], untidy: false }
    }

    /// One term, from pairs of a variable and its exponent, which may repeat and be in any order.
    pub fn term(mut powers: Vec<(usize, u32)>, coefficient: Rational) -> Result<Sparse> {
        check_bits(bits(&coefficient))?;
        collect_powers(&mut powers);
        check_term_variables(powers.len())?;
        let checked = |&(variable, exponent): &(usize, u32)| Ok((variable as u32, check_degree(exponent.into())?));
        let monomial = powers.iter().map(checked).collect::<Result<_>>()?;
        let terms = if coefficient == Rational::ZERO { Vec::new() } else { vec![(monomial, coefficient)] };
        Ok(Sparse { terms, untidy: false })
    }

    /// The sum of terms as [`Sparse::term`] takes them.
    pub fn from_terms(terms: impl IntoIterator<Item = (Vec<(usize, u32)>, Rational)>) -> Result<Sparse> {
        terms.into_iter().try_fold(Sparse::default(), |sum, (powers, c)| Ok(sum.add(Sparse::term(powers, c)?)))
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn bytes(&self) -> usize {
        self.terms.iter().map(|(monomial, c)| term_bytes(monomial, bits(c))).sum()
    }

    /// The variables of all terms, with repetitions.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.terms.iter().flat_map(|(monomial, _)| monomial).map(|&(variable, _)| variable as usize)
    }

    /// The value, if no variable is left once like terms are collected.
    pub fn as_constant(&mut self, allowance: &mut Allowance) -> Result<Option<Rational>> {
        self.tidy(allowance)?;
        Ok(match &self.terms[..] {
            [] => Some(Rational::ZERO),
            [(monomial, c)] if monomial.is_empty() => Some(c.clone()),
            _ => None,
        })
    }

    /// The variable, if it stands by itself.
    pub fn as_variable(&self) -> Option<usize> {
        let [(monomial, c)] = &self.terms[..] else { return None };
        let [(variable, 1)] = monomial[..] else { return None };
        (*c == Rational::ONE).then_some(variable as usize)
    }

    pub fn copy(&self, allowance: &mut Allowance) -> Result<Sparse> {
        allowance.allocate(self.bytes())?;
        allowance.keep(self.bytes())?;
        Ok(self.clone())
    }

    pub fn add(self, other: Sparse) -> Sparse {
        let (mut long, mut short) = if self.len() < other.len() { (other, self) } else { (self, other) };
        long.untidy |= short.len() > 0;
        long.terms.append(&mut short.terms);
        long
    }

    pub fn neg(mut self, allowance: &mut Allowance) -> Result<Sparse> {
        for (_, c) in &mut self.terms {
            allowance.spend(20 + bits(c) / 64)?;
            *c = -&*c;
        }
        Ok(self)
    }

    /// Collects like terms.
    pub fn tidy(&mut self, allowance: &mut Allowance) -> Result<()> {
        if !self.untidy {
            return Ok(());
        }
        allowance.spend(2 * STEP_WORK * self.len())?;
        self.terms.sort_by(|a, b| a.0.cmp(&b.0));
        let mut collected: Vec<(Monomial, Rational)> = Vec::with_capacity(self.len());
        for (monomial, c) in self.terms.drain(..) {
            match collected.last_mut() {
                Some((last, sum)) if *last == monomial => accumulate(sum, &c, allowance)?,
                _ => collected.push((monomial, c)),
            }
        }
        collected.retain(|(_, c)| *c != Rational::ZERO);
        *self = Sparse { terms: collected, untidy: false };
        Ok(())
    }

    pub fn mul(mut self, mut other: Sparse, allowance: &mut Allowance) -> Result<Sparse> {
        self.tidy(allowance)?;
        other.tidy(allowance)?;
        let product = self.tidy_product(&other, allowance)?;
        product.replacing(self.bytes() + other.bytes(), allowance)
    }

    /// Counts the result of an operation in the place of operands of so many `bytes`.
    fn replacing(self, bytes: usize, allowance: &mut Allowance) -> Result<Sparse> {
        allowance.release(bytes);
        allowance.keep(self.bytes()).map(|()| self)
    }

    /// Johnson's method: a heap merges the multiples of one factor by the terms of the other, which are each in order.
    fn tidy_product(&self, other: &Sparse, allowance: &mut Allowance) -> Result<Sparse> {
        let (long, short) =
            if self.len() < other.len() { (&other.terms, &self.terms) } else { (&self.terms, &other.terms) };
        let step = STEP_WORK * (2 + short.len().max(1).ilog2() as usize);
        allowance.foresee(long.len().saturating_mul(short.len()).saturating_mul(step))?;
        let mut heap = BinaryHeap::with_capacity(short.len());
        for (row, (m, _)) in short.iter().enumerate() {
            let mut monomial = Monomial::new();
            multiply_monomials(m, &long[0].0, &mut monomial)?;
            heap.push(Reverse((monomial, row, 0)));
        }
        let (mut terms, mut bytes) = (Vec::<(Monomial, Rational)>::with_capacity(long.len()), 0);
        while let Some(mut least) = heap.peek_mut() {
            let Reverse((monomial, row, column)) = &mut *least;
            let ((m, a), (_, b)) = (&short[*row], &long[*column]);
            check_bits((bits(a) + bits(b)).saturating_sub(1))?;
            allowance.spend(step + 8 * monomial.len() + rational_work(a, b))?;
            let c = a * b;
            match terms.last_mut() {
                Some((last, sum)) if last == monomial => accumulate(sum, &c, allowance)?,
                _ => {
                    allowance.allocate(term_bytes(monomial, bits(&c)))?;
                    bytes += term_bytes(monomial, bits(&c));
                    allowance.room_for(2 * bytes)?;
                    terms.push((monomial.clone(), c));
                }
            }
            *column += 1;
            match long.get(*column) {
                Some((n, _)) => multiply_monomials(m, n, monomial)?,
                None => drop(PeekMut::pop(least)),
            }
        }
        terms.retain(|(_, c)| *c != Rational::ZERO);
        Ok(Sparse { terms, untidy: false })
    }

    /// By the binomial theorem on the first term and the rest, which beats squaring on sparse input.
    pub fn pow(mut self, exponent: u64, allowance: &mut Allowance) -> Result<Sparse> {
        self.tidy(allowance)?;
        if exponent == 0 {
            return Sparse::constant(Rational::ONE);
        }
        if exponent == 1 || self.len() == 0 {
            return Ok(self);
        }
        if self.len() > 1 {
            allowance.foresee(self.power_terms(exponent)?.saturating_mul(POWER_TERM_WORK))?;
        }
        let (operand_bytes, first) = (self.bytes(), self.terms.remove(0));
        if self.len() == 0 {
            return term_power(&first, exponent, allowance)?.replacing(operand_bytes, allowance);
        }
        let (mut sum, mut rest_power) = (Sparse::default(), Sparse::constant(Rational::ONE)?);
        let (mut binomial, mut bytes) = (Integer::ONE, 0);
        for k in 0..=exponent {
            if k > 0 {
                rest_power = rest_power.tidy_product(&self, allowance)?;
                binomial = (&binomial * &(exponent - k + 1).into()).div_floor(&k.into());
            }
            let factor = term_power(&first, exponent - k, allowance)?;
            let factor = factor.tidy_product(&Sparse::constant(binomial.clone().into())?, allowance)?;
            let part = rest_power.tidy_product(&factor, allowance)?;
            bytes += part.bytes();
            // The list of terms grows by doubling, and is copied when like terms are collected.
            allowance.room_for(bytes + 2 * sum.len() * size_of::<(Monomial, Rational)>())?;
            sum = sum.add(part);
        }
        sum.tidy(allowance)?;
        sum.replacing(operand_bytes, allowance)
    }

    /// A bound on the terms of a power: the multisets of terms, or the monomials within the degrees.
    fn power_terms(&self, exponent: u64) -> Result<usize> {
        let mut degrees = BTreeMap::new();
        for &(variable, e) in self.terms.iter().flat_map(|(monomial, _)| monomial) {
            let degree = degrees.entry(variable).or_insert(0);
            *degree = check_degree(exponent.saturating_mul(e.into()))?.max(*degree);
        }
        let monomials: f64 = degrees.values().map(|&degree| f64::from(degree + 1)).product();
        let multisets: f64 = (1..self.len()).map(|i| 1.0 + exponent as f64 / i as f64).product();
        Ok(monomials.min(multisets) as usize)
    }

    /// The polynomial of `ring` in which each variable has the position `place(variable)`; those are distinct.
    pub fn into_polynomial(
        mut self,
        ring: &Ring,
        place: impl Fn(usize) -> usize,
        allowance: &mut Allowance,
    ) -> Result<Polynomial> {
        for (monomial, _) in &mut self.terms {
            monomial.iter_mut().for_each(|(variable, _)| *variable = place(*variable as usize) as u32);
            monomial.sort_unstable_by(|a, b| b.cmp(a));
        }
        self.untidy = true;
        self.tidy(allowance)?;
        let mut denominator = Integer::ONE;
        for own in self.terms.iter().map(|(_, c)| c.denominator()).filter(|own| !own.is_one()) {
            allowance.spend(50 + (30 + 4 * own.words()) * denominator.words())?;
            denominator = &denominator * &own.div_floor(&own.gcd(&denominator));
            check_bits(denominator.bits())?;
        }
        let (own_bytes, mut new_bytes) = (self.bytes(), 0);
        let mut allocate = |bytes: usize, allowance: &mut Allowance| {
            new_bytes += bytes;
            allowance.allocate(bytes).and_then(|()| allowance.room_for(new_bytes))
        };
        let mut terms = Vec::with_capacity(self.len());
        for (monomial, c) in self.terms {
            allocate(8 * denominator.words(), allowance)?;
            allowance.spend(denominator.words() * bits(&c).div_ceil(64))?;
            let powers = monomial.iter().map(|&(position, exponent)| (position as usize + 1, exponent));
            terms.push((powers.collect(), c.numerator() * &denominator.div_floor(c.denominator())));
        }
        let numerator =
            Poly::from_sorted_terms(&mut terms, 0, &mut |len| allocate(len * size_of::<Poly>(), allowance))?;
        allowance.release(own_bytes);
        allowance.cx.retain(numerator.bytes())?;
        Ok(Polynomial::from_fraction(ring, numerator, denominator))
    }
}

fn multiply_monomials(a: &Monomial, b: &Monomial, product: &mut Monomial) -> Result<()> {
    product.clear();
    let (mut a, mut b) = (&a[..], &b[..]);
    while let ([(v, e), a_rest @ ..], [(w, f), b_rest @ ..]) = (a, b) {
        let power;
        (power, a, b) = match v.cmp(w) {
            Ordering::Greater => ((*v, *e), a_rest, b),
            Ordering::Less => ((*w, *f), a, b_rest),
            Ordering::Equal => ((*v, check_degree((e + f).into())?), a_rest, b_rest),
        };
        product.push(power);
    }
    product.extend_from_slice(if a.is_empty() { b } else { a });
    check_term_variables(product.len())
}

fn accumulate(sum: &mut Rational, c: &Rational, allowance: &mut Allowance) -> Result<()> {
    let whole = sum.denominator().is_one() && c.denominator().is_one();
    allowance.spend(if whole { sum.numerator().words() } else { rational_work(sum, c) })?;
    *sum = &*sum + c;
    check_bits(bits(sum))
}

fn term_power((monomial, c): &(Monomial, Rational), exponent: u64, allowance: &mut Allowance) -> Result<Sparse> {
    let powers = monomial.iter().filter(|_| exponent > 0);
    let monomial = powers.map(|&(v, e)| Ok((v, check_degree(exponent.saturating_mul(e.into()))?)));
    let monomial = monomial.collect::<Result<_>>()?;
    // Only the parity matters for 1 and -1.
    let exponent = if bits(c) == 1 { exponent % 2 } else { exponent }.try_into().unwrap_or(usize::MAX);
    let least_bits = (bits(c) - 1).saturating_mul(exponent);
    check_bits(least_bits)?;
    allowance.spend(2 * STEP_WORK + product_work(least_bits / 64, least_bits / 64))?;
    let (numerator, denominator) = (c.numerator().pow(exponent), c.denominator().pow(exponent));
    check_bits(numerator.bits().max(denominator.bits()))?;
    allowance.spend(numerator.words() * denominator.words())?;
    Ok(Sparse { terms: vec![(monomial, Rational::ratio(numerator, denominator))], untidy: false })
}

fn bits(c: &Rational) -> usize {
    c.numerator().bits().max(c.denominator().bits())
}

fn term_bytes(monomial: &Monomial, bits: usize) -> usize {
    size_of::<(Monomial, Rational)>() + 8 * monomial.len() + bits / 8
}

/// The cost of a product of integers with these numbers of words, which is subquadratic for long ones.
fn product_work(a: usize, b: usize) -> usize {
    a.max(b) * a.min(b).min(8 * a.min(b).isqrt())
}

/// The cost of a sum or product; with a denominator, that of the gcd.
fn rational_work(a: &Rational, b: &Rational) -> usize {
    let (m, n) = (a.numerator().words(), b.numerator().words());
    if a.denominator().is_one() && b.denominator().is_one() {
        return product_work(m, n);
    }
    let below = a.denominator().words() + b.denominator().words();
    4 * below * (40 + m + n + below)
}
