//! From factors modulo a prime to factors over Z, by van Hoeij's algorithm.
//!
//! For a true factor `g`, the coefficients of `f g' / g` are small integers, and they are the sums of those of the
//! p-adic factors of `g`. Each coefficient is thus a knapsack constraint. A set of p-adic factors that no solution
//! separates, and whose product divides `f`, is an irreducible factor; when no other set is left, so is the rest.

use super::hensel::Lifting;
use super::lattice::Knapsack;
use super::{Dense, primitive};
use crate::arith::Integer;
use crate::control::{Context, Error, Result};
use crate::poly::Poly;
use crate::poly::factor::finite::SmallField;

/// The bits of one coefficient that the lattice takes at first, and then at a time.
const FIRST_BITS: usize = 36;
const LATER_BITS: usize = 26;
/// A lifted product is taken for a polynomial over Z when it is this many bits shorter than the modulus.
const SLACK_BITS: usize = 8;

/// The irreducible factors of the primitive, squarefree `f`, given some of its monic irreducible factors over a
/// field where it is squarefree and keeps its degree. Those not given must all divide one factor over Z.
pub(super) fn recombine(f: &[Integer], field: SmallField, factors: &[Vec<f64>], cx: &Context) -> Result<Vec<Dense>> {
    let bounds = coefficient_bounds(f);
    let most_bits = 4 * bounds[bounds.len() - 1].0 + (64 + factors.len()) * f.len() + 4096;
    let _held = cx.hold(8 * factors.len() * factors.len())?;
    let mut search = Search {
        lifting: Lifting::new(f, field, factors, most_bits, cx)?,
        knapsack: Knapsack::new(factors.len()),
        found: Vec::new(),
        rest: f.to_vec(),
    };
    let least_bits = 12 + factors.len().ilog2() as usize;
    let mut bits = bounds[0].0 + least_bits + factors.len();
    for round in 0.. {
        if bits > most_bits {
            return Err(Error::too_large("a polynomial has too many modular factors to recombine"));
        }
        search.lifting.raise(bits, cx)?;
        let precision = search.lifting.modulus().bits() - 1;
        // Coefficients that tell nothing new suggest that the lattice is solved, and only precision is lacking.
        let mut idle = 0;
        for &(bound, j) in bounds.iter().take_while(|(bound, _)| bound + least_bits <= precision) {
            idle = if search.constrain(j, precision - bound, cx)? { 0 } else { idle + 1 };
            if search.knapsack.dimension() == 0 || idle == 1 && search.extract(cx)? {
                return Ok(search.finish());
            }
            if idle > 2 + 2 * round {
                break;
            }
        }
        if idle == 0 && search.extract(cx)? {
            break;
        }
        let unsolved = if idle == 0 { search.knapsack.dimension() } else { 0 };
        bits = precision + precision / 8 + 2 + unsolved.pow(2) / 32;
    }
    Ok(search.finish())
}

struct Search<'a> {
    lifting: Lifting<'a>,
    knapsack: Knapsack,
    found: Vec<Dense>,
    /// `f` without the factors found.
    rest: Dense,
}

impl Search<'_> {
    /// Gives the lattice up to `bits` leading bits of coefficient `j`, and tells whether any were of use.
    fn constrain(&mut self, j: usize, bits: usize, cx: &Context) -> Result<bool> {
        let modulus = self.lifting.modulus();
        let half = modulus >> 1;
        let value = |i| {
            cx.tick(50 + 2 * modulus.words().pow(2))?;
            Ok(&(&self.lifting.logarithmic_derivative(i, j, cx)? + &half).div_mod_floor(modulus).1 - &half)
        };
        let mut values = (0..self.lifting.len()).map(value).collect::<Result<Vec<_>>>()?;
        // Each call takes the next digits of the fractions `value / modulus`, rounded to the nearest.
        let mut digits = |bits: usize| {
            let digit = |value: &mut Integer| {
                cx.tick(100 + 8 * modulus.words())?;
                let (digit, rest) = (&(&*value << bits) + &half).div_mod_floor(modulus);
                *value = &rest - &half;
                Ok(digit.to_i64().expect("a digit fits in a word"))
            };
            values.iter_mut().map(digit).collect::<Result<Vec<_>>>()
        };
        let mut given = bits.min(FIRST_BITS);
        if !self.knapsack.constrain(&digits(given)?, given, cx)? {
            return Ok(false);
        }
        while given < bits && self.knapsack.dimension() > 0 {
            let more = LATER_BITS.min(bits - given);
            if !self.knapsack.sharpen(&digits(more)?, more, cx)? {
                break;
            }
            given += more;
        }
        Ok(true)
    }

    /// Takes out the classes that are true factors, if the lattice looks solved. Tells whether none is left.
    fn extract(&mut self, cx: &Context) -> Result<bool> {
        let mut classes = self.knapsack.classes();
        if classes.len() > self.knapsack.dimension() {
            return Ok(false);
        }
        classes.retain(|class| !self.lifting.is_retired(class[0]));
        let mut complete = true;
        for class in classes {
            match self.divide(&class, cx)? {
                Some((factor, rest)) => {
                    self.found.push(factor);
                    self.rest = rest;
                    class.iter().for_each(|&i| self.lifting.retire(i));
                }
                None => complete = false,
            }
        }
        Ok(complete)
    }

    /// The factor that a class stands for and its cofactor, if there is one and the precision shows it.
    fn divide(&self, class: &[usize], cx: &Context) -> Result<Option<(Dense, Dense)>> {
        // The constant term alone rejects most candidates.
        if self.product(class, 1, cx)?.is_none() {
            return Ok(None);
        }
        let Some(product) = self.product(class, self.rest.len(), cx)? else { return Ok(None) };
        let factor = primitive(product, cx)?;
        let quotient =
            Poly::from_integers(1, self.rest.clone()).div_exact(&Poly::from_integers(1, factor.clone()), cx)?;
        Ok(quotient.map(|quotient| (factor, super::dense(quotient))))
    }

    /// The first `count` coefficients of the leading coefficient times the factors of a class, if they are small.
    fn product(&self, class: &[usize], count: usize, cx: &Context) -> Result<Option<Dense>> {
        let modulus = self.lifting.modulus();
        let half = modulus >> 1;
        let mut product = self.rest[self.rest.len() - 1..].to_vec();
        for &i in class {
            let factor = self.lifting.coefficients(i, count, cx)?;
            let mut sums = vec![half.clone(); product.len() + factor.len() - 1];
            for (j, a) in product.iter().enumerate() {
                for (sum, b) in sums[j..].iter_mut().zip(&factor) {
                    cx.tick(30 + a.words() * b.words())?;
                    sum.add_mul(a, b);
                }
            }
            for sum in &mut sums {
                cx.tick(50 + 2 * modulus.words().pow(2))?;
                *sum = &sum.div_mod_floor(modulus).1 - &half;
            }
            product = sums;
        }
        Ok(product.iter().all(|c| c.bits() + SLACK_BITS < modulus.bits()).then_some(product))
    }

    fn finish(mut self) -> Vec<Dense> {
        self.found.push(self.rest);
        self.found
    }
}

/// Pairs `(bits, j)`, least first: for any factor `g`, coefficient `j` of `f g' / g` is below `2^bits`.
///
/// It is a sum, over at most `n` roots `z`, of coefficient `j` of `f / (x - z)`. That is the sum of `f_i z^(i-j-1)`
/// over `i > j`, and its negative over `i <= j`. One grows with `|z|` and the other falls, so for each `z` one of
/// them has no term above the Newton polygon of `f` at `j + 1`.
pub(super) fn coefficient_bounds(f: &[Integer]) -> Vec<(usize, usize)> {
    let mut polygon: Vec<(usize, usize)> = Vec::new();
    for (i, bits) in f.iter().map(Integer::bits).enumerate().filter(|&(_, bits)| bits > 0) {
        while let [.., (a, low), (b, middle)] = polygon[..]
            && middle * (i - a) <= low * (i - b) + bits * (b - a)
        {
            polygon.pop();
        }
        polygon.push((i, bits));
    }
    let terms = 2 * (f.len().ilog2() as usize + 1);
    let mut bounds = Vec::with_capacity(f.len());
    for edge in polygon.windows(2) {
        let ((a, left), (b, right)) = (edge[0], edge[1]);
        bounds.extend((a + 1..=b).map(|i| ((left * (b - i) + right * (i - a)).div_ceil(b - a) + terms, i - 1)));
    }
    // The leading coefficient is a multiple of the degree of `g` for any `g`, true or not.
    bounds.pop();
    bounds.sort_unstable();
    bounds
}
