//! Polynomials modulo a monic one over a batch, and the values of polynomials at points with such coordinates.

use super::batch::{Attempt, Batch, Miss};
use super::univariate::{Dense, TRANSFORM_LENGTH};
use crate::arith::Lanes;
use crate::control::{Context, Held, Result};
use crate::poly::Poly;

/// An element is a [`Dense`] that is shorter than the modulus.
pub(in crate::ideal) struct Residues<'a, L: Lanes> {
    pub batch: &'a Batch<'a, L>,
    modulus: Dense<L>,
    /// For a long modulus of degree `n`, the quotient of `t^(2n - 1)` by it.
    reciprocal: Dense<L>,
    pub cx: &'a Context,
}

impl<'a, L: Lanes> Residues<'a, L> {
    /// The last coefficient of `modulus` must be a unit.
    pub fn new(modulus: Dense<L>, batch: &'a Batch<'a, L>, cx: &'a Context) -> Attempt<Residues<'a, L>> {
        let (modulus, mut reciprocal) = (batch.monic(modulus)?, Vec::new());
        if modulus.len() > 2 * TRANSFORM_LENGTH {
            let mut power = vec![batch.lanes.zero(); 2 * modulus.len() - 3];
            power.push(batch.lanes.one());
            reciprocal = batch.divide(&mut power, &modulus, cx)?;
        }
        Ok(Residues { batch, modulus, reciprocal, cx })
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The memory of one element.
    pub fn element_bytes(&self) -> usize {
        32 + self.degree() * size_of::<L::Vector>()
    }

    /// The residue of the variable.
    pub fn generator(&self) -> Result<Dense<L>> {
        self.rem(vec![self.batch.lanes.zero(), self.batch.lanes.one()])
    }

    pub fn modulus(&self) -> &[L::Vector] {
        &self.modulus
    }

    /// The derivative of the modulus.
    pub fn der(&self) -> Dense<L> {
        self.batch.der(&self.modulus)
    }

    pub fn rem(&self, mut a: Dense<L>) -> Result<Dense<L>> {
        let (batch, n) = (self.batch, self.degree());
        if self.reciprocal.is_empty() || !(n + TRANSFORM_LENGTH..2 * n).contains(&a.len()) {
            batch.divide(&mut a, &self.modulus, self.cx)?;
        } else {
            let quotient = batch.mul(&a[n..], &self.reciprocal, self.cx)?;
            let multiple = batch.mul(&quotient[n - 1..], &self.modulus[..n], self.cx)?;
            a.truncate(n);
            batch.add_multiple(&mut a, 0, batch.lanes.neg(batch.lanes.one()), &multiple[..n]);
        }
        Ok(a)
    }

    pub fn mul(&self, a: &[L::Vector], b: &[L::Vector]) -> Result<Dense<L>> {
        self.rem(self.batch.mul(a, b, self.cx)?)
    }

    pub fn inverse(&self, a: Dense<L>) -> Attempt<Dense<L>> {
        let (remainder, cofactor) = self.batch.euclid(self.modulus.clone(), self.rem(a)?, 1, self.cx)?;
        Ok(self.batch.scaled(self.batch.inverse(*remainder.first().ok_or(Miss::Unlucky)?)?, cofactor))
    }
}

/// A point whose coordinates are residues.
pub(in crate::ideal) struct Point<'a, L: Lanes> {
    pub ring: Residues<'a, L>,
    /// For each coordinate, the powers that were needed so far, from the first.
    powers: Vec<Vec<Dense<L>>>,
    held: Held<'a>,
    digits: Vec<i64>,
}

impl<'a, L: Lanes> Point<'a, L> {
    pub fn new(ring: Residues<'a, L>, coordinates: Vec<Dense<L>>) -> Result<Point<'a, L>> {
        let held = ring.cx.hold(coordinates.len() * ring.element_bytes())?;
        Ok(Point { ring, powers: coordinates.into_iter().map(|x| vec![x]).collect(), held, digits: Vec::new() })
    }

    /// The point without its first `count` coordinates.
    pub fn skip(mut self, count: usize) -> Point<'a, L> {
        self.powers.drain(..count);
        self
    }

    pub fn coordinates(&self) -> impl ExactSizeIterator<Item = &Dense<L>> {
        self.powers.iter().map(|powers| &powers[0])
    }

    pub fn value(&mut self, p: &Poly) -> Result<Dense<L>> {
        let sum = self.unreduced_value(p)?;
        self.ring.rem(sum)
    }

    /// Whether all the polynomials vanish, in every lane.
    pub fn solves(&mut self, equations: &[Poly]) -> Result<bool> {
        for p in equations {
            if !self.ring.batch.vanishes(&self.value(p)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn unreduced_value(&mut self, p: &Poly) -> Result<Dense<L>> {
        let Residues { batch, cx, .. } = self.ring;
        let Poly::Dense { coeffs, .. } = p else {
            cx.tick(50 + 6 * p.words())?;
            return Ok(vec![batch.reduce(p.leading_integer(), &mut self.digits)]);
        };
        cx.descend()?;
        let variable = p.level() - 1;
        while let powers = &self.powers[variable]
            && powers.len() < p.mdeg()
        {
            let next = self.ring.mul(&powers[powers.len() - 1], &powers[0])?;
            self.powers[variable].push(next);
            self.held.resize(self.powers.iter().map(Vec::len).sum::<usize>() * self.ring.element_bytes())?;
        }
        let mut sum = self.unreduced_value(&coeffs[0])?;
        for (i, c) in coeffs[1..].iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let (value, power) = (self.value(c)?, &self.powers[variable][i]);
            cx.tick(2 * power.len())?;
            match value[..] {
                [scalar] => batch.add_multiple(&mut sum, 0, scalar, power),
                _ => batch.add_multiple(&mut sum, 0, batch.lanes.one(), &batch.mul(&value, power, cx)?),
            }
        }
        Ok(sum)
    }
}
