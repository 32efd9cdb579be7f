//! From factors modulo a prime to factors over Z, by van Hoeij's algorithm.
//!
//! For a true factor `g`, the coefficients of `f g' / g` are small integers, and they are the sums of those of the
//! p-adic factors of `g`. Each coefficient is thus a knapsack constraint. A set of p-adic factors that no solution
//! separates, and whose product divides `f`, is an irreducible factor; when no other set is left, so is the rest.

use super::hensel::Lifting;
use super::lattice::Knapsack;
use super::{Dense, primitive};
use crate::arith::Integer;
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::factor::finite::SmallField;

/// The bits of one coefficient that the lattice takes at first, and then at a time.
const FIRST_BITS: usize = 36;
const LATER_BITS: usize = 26;
/// A lifted product is taken for a polynomial over Z when it is this many bits shorter than the modulus.
const SLACK_BITS: usize = 8;

/// The precision within which the lattice has always been seen to succeed, for so many modular factors.
pub(super) fn lattice_bits(f: &[Integer], factors: usize) -> usize {
    4 * height(f) + (64 + factors).saturating_mul(f.len()).min(usize::MAX / 4) + 4096
}

fn height(f: &[Integer]) -> usize {
    f.iter().map(Integer::bits).max().unwrap_or(0)
}

/// The irreducible factors of the primitive, squarefree `f`, given some of its monic irreducible factors over a
/// field where it is squarefree and keeps its degree. Those not given must all divide one factor over Z.
/// Past `lattice_bits` of precision, all combinations are tried.
pub(super) fn recombine(
    f: &[Integer],
    field: SmallField,
    factors: &[Vec<f64>],
    lattice_bits: usize,
    cx: &Context,
) -> Result<Vec<Dense>> {
    // By Mignotte's bound, every factor is plain to see at this precision.
    let sure_bits = height(f) + 2 * f.len() + SLACK_BITS + 2;
    let _held = cx.hold(8 * factors.len() * factors.len())?;
    let mut search = Search {
        lifting: Lifting::new(f, field, factors, lattice_bits.max(sure_bits), cx)?,
        knapsack: Knapsack::new(factors.len()),
        found: Vec::new(),
        rest: f.to_vec(),
    };
    if !search.by_lattice(&coefficient_bounds(f), lattice_bits, cx)? {
        search.lifting.raise(sure_bits, cx)?;
        search.by_subsets(cx)?;
    }
    search.found.push(search.rest);
    Ok(search.found)
}

struct Search<'a> {
    lifting: Lifting<'a>,
    knapsack: Knapsack,
    found: Vec<Dense>,
    /// `f` without the factors found.
    rest: Dense,
}

impl Search<'_> {
    /// Tells whether the rest is irreducible before the precision passes `most_bits`.
    fn by_lattice(&mut self, bounds: &[(usize, usize)], most_bits: usize, cx: &Context) -> Result<bool> {
        let least_bits = 12 + self.lifting.len().ilog2() as usize;
        let (mut bits, mut patience) = (bounds[0].0 + least_bits + self.lifting.len(), 2usize);
        while bits <= most_bits {
            self.lifting.raise(bits, cx)?;
            let precision = self.lifting.modulus().bits() - 1;
            // Coefficients that tell nothing new suggest that the lattice is solved, and only precision is lacking.
            // But in a sparse polynomial very few may tell anything, so each round looks twice as far.
            let mut idle = 0;
            for &(bound, j) in bounds.iter().take_while(|(bound, _)| bound + least_bits <= precision) {
                idle = if self.constrain(j, precision - bound, cx)? { 0 } else { idle + 1 };
                if self.knapsack.dimension() == 0 || idle == 1 && self.extract(cx)? {
                    return Ok(true);
                }
                if idle > patience {
                    break;
                }
            }
            if idle == 0 && self.extract(cx)? {
                return Ok(true);
            }
            let unsolved = if idle == 0 { self.knapsack.dimension() } else { 0 };
            (bits, patience) = (precision + precision / 8 + 2 + unsolved.pow(2) / 32, patience.saturating_mul(2));
        }
        Ok(false)
    }

    /// Zassenhaus's search, for when rounding has defeated the lattice: the least union of classes that divides the
    /// rest is irreducible. It takes exponential time.
    fn by_subsets(&mut self, cx: &Context) -> Result<()> {
        let mut classes = self.open_classes();
        let mut chosen = vec![0];
        while chosen.len() <= classes.len() {
            if self.take_out(&chosen.iter().flat_map(|&i| &classes[i]).copied().collect::<Vec<_>>(), cx)? {
                chosen.iter().rev().for_each(|&i| drop(classes.remove(i)));
                chosen = (0..chosen.len()).collect();
                continue;
            }
            // The next subset of this size in lexicographic order, or else the first of the next size.
            let size = chosen.len();
            match (0..size).rfind(|&k| chosen[k] + size - k < classes.len()) {
                Some(k) => (k..size).zip(chosen[k] + 1..).for_each(|(place, i)| chosen[place] = i),
                None => chosen = (0..=size).collect(),
            }
        }
        Ok(())
    }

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
        if self.knapsack.classes().len() > self.knapsack.dimension() {
            return Ok(false);
        }
        self.open_classes().iter().try_fold(true, |complete, class| Ok(self.take_out(class, cx)? && complete))
    }

    /// The classes of the factors that are not taken out.
    fn open_classes(&self) -> Vec<Vec<usize>> {
        let mut classes = self.knapsack.classes();
        classes.retain(|class| !self.lifting.is_retired(class[0]));
        classes
    }

    /// Takes the product of these p-adic factors out of the rest, if it is a true factor.
    fn take_out(&mut self, items: &[usize], cx: &Context) -> Result<bool> {
        let Some((factor, rest)) = self.divide(items, cx)? else { return Ok(false) };
        self.found.push(factor);
        self.rest = rest;
        items.iter().for_each(|&i| self.lifting.retire(i));
        Ok(true)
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
}

/// Pairs `(bits, j)`, least first: for any factor `g`, coefficient `j` of `f g' / g` is below `2^bits`.
///
/// It is a sum, over at most `n` roots `z`, of coefficient `j` of `f / (x - z)`. That is the sum of `f_i z^(i-j-1)`
/// over `i > j`, and its negative over `i <= j`. One grows with `|z|` and the other falls, so for each `z` one of
/// them has no term above the Newton polygon of `f` at `j + 1`.
pub(super) fn coefficient_bounds(f: &[Integer]) -> Vec<(usize, usize)> {
    let area = |bits: usize, width: usize| bits as u64 * width as u64;
    let mut polygon: Vec<(usize, usize)> = Vec::new();
    for (i, bits) in f.iter().map(Integer::bits).enumerate().filter(|&(_, bits)| bits > 0) {
        while let [.., (a, low), (b, middle)] = polygon[..]
            && area(middle, i - a) <= area(low, i - b) + area(bits, b - a)
        {
            polygon.pop();
        }
        polygon.push((i, bits));
    }
    let terms = 2 * (f.len().ilog2() as usize + 1);
    let mut bounds = Vec::with_capacity(f.len());
    for edge in polygon.windows(2) {
        let ((a, left), (b, right)) = (edge[0], edge[1]);
        let above = |i: usize| (area(left, b - i) + area(right, i - a)).div_ceil((b - a) as u64) as usize;
        bounds.extend((a + 1..=b).map(|i| (above(i) + terms, i - 1)));
    }
    // The leading coefficient is a multiple of the degree of `g` for any `g`, true or not.
    bounds.pop();
    bounds.sort_unstable();
    bounds
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::factor::finite::{distinct_degree, equal_degree};
    use crate::poly::factor::univariate::dense;

    #[test]
    fn subsets_find_what_the_lattice_does() {
        // Each quartic splits modulo every prime.
        let parts = [&[1, 0, -10, 0, 1][..], &[1, 0, 0, 0, 1], &[9, 0, -14, 0, 1], &[-3, 7], &[1, 1, 0, 5]];
        let mut parts: Vec<Dense> = parts.iter().map(|part| part.iter().map(|&c| c.into()).collect()).collect();
        let cx = &Context::unlimited();
        let f = parts.iter().try_fold(Poly::ONE, |f, part| f.mul(&Poly::from_integers(1, part.clone()), cx));
        let (f, field) = (dense(f.unwrap()), SmallField::new(1009, 16).unwrap());
        let blocks = distinct_degree(field, field.monic(field.image(&f)), 8, cx).unwrap();
        let factors: Vec<_> = blocks.into_iter().flat_map(|block| equal_degree(field, block, cx).unwrap()).collect();
        parts.sort();
        for bits in [0, 40, lattice_bits(&f, factors.len())] {
            let mut found = recombine(&f, field, &factors[1..], bits, cx).unwrap();
            found.sort();
            assert_eq!(found, parts, "{bits} bits");
        }
    }
}
