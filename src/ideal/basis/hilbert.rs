//! The Hilbert series of a monomial ideal, by Bigatti's pivots.

use std::collections::BTreeMap;

use crate::arith::Integer;
use crate::control::{Context, Result};

type Exponents = Vec<u32>;

/// The series of the quotient, times `(1 - t)^n` for `n` variables. So it is the same for any number of them.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Numerator(BTreeMap<u64, Integer>);

impl Numerator {
    /// For the ideal with these `generators`, which have one length.
    pub fn new(generators: Vec<Exponents>, cx: &Context) -> Result<Numerator> {
        let (mut total, mut ideals) = (Numerator::default(), vec![(0, generators)]);
        while let Some((shift, generators)) = ideals.pop() {
            let mut generators = minimal(generators, cx)?;
            let Some((variable, power)) = pivot(&generators) else {
                total.add(&Numerator::of_coprime(&generators, cx)?, shift, 1);
                continue;
            };
            // The monomials outside the ideal are those that the pivot divides, and those that it does not.
            let mut quotient = generators.clone();
            quotient.iter_mut().for_each(|m| m[variable] = m[variable].saturating_sub(power));
            generators.push((0..generators[0].len()).map(|k| if k == variable { power } else { 0 }).collect());
            ideals.extend([(shift + u64::from(power), quotient), (shift, generators)]);
        }
        Ok(total)
    }

    /// The least degree in which the two quotients differ in dimension.
    pub fn first_difference(&self, other: &Numerator) -> Option<u64> {
        self.0.keys().chain(other.0.keys()).copied().filter(|degree| self.0.get(degree) != other.0.get(degree)).min()
    }

    fn of_coprime(generators: &[Exponents], cx: &Context) -> Result<Numerator> {
        let mut product = Numerator([(0, Integer::ONE)].into());
        for m in generators {
            cx.tick(100 * product.0.len())?;
            product.add(&Numerator(product.0.clone()), m.iter().copied().map(u64::from).sum(), -1);
        }
        Ok(product)
    }

    /// Adds `sign * t^shift * other`.
    fn add(&mut self, other: &Numerator, shift: u64, sign: i64) {
        for (degree, c) in &other.0 {
            let sum = self.0.entry(degree + shift).or_default();
            sum.add_mul(c, &sign.into());
            if sum.is_zero() {
                self.0.remove(&(degree + shift));
            }
        }
    }
}

/// Those of the `monomials` that no other divides.
fn minimal(mut monomials: Vec<Exponents>, cx: &Context) -> Result<Vec<Exponents>> {
    monomials.sort_unstable();
    let mut kept: Vec<Exponents> = Vec::new();
    for m in monomials {
        cx.tick(100 + m.len() * (1 + kept.len()))?;
        if !kept.iter().any(|divisor| divisor.iter().zip(&m).all(|(a, b)| a <= b)) {
            kept.push(m);
        }
    }
    Ok(kept)
}

/// A middling power of the commonest variable, which is not in the ideal. `None` if the `generators` are coprime.
fn pivot(generators: &[Exponents]) -> Option<(usize, u32)> {
    let powers = |k: usize| generators.iter().map(move |m| m[k]).filter(|&power| power > 0);
    let variable = (0..generators.first()?.len()).max_by_key(|&k| powers(k).count())?;
    let mut powers = Vec::from_iter(powers(variable));
    powers.sort_unstable();
    // Only the greatest can be a generator itself.
    (powers.len() > 1).then(|| (variable, powers[(powers.len() - 1) / 2]))
}
