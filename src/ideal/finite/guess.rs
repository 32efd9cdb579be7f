//! Guessing the solutions, as functions of their first coordinate, which has to separate them.

use std::collections::BTreeSet;

use super::component::Component;
use crate::arith::{Integer, Lanes};
use crate::control::{Context, Result};
use crate::ideal::basis::Staircase;
use crate::ideal::images::{Attempt, Batch, Dense, Job, Lifted, Miss, Point, Residues, Supply, Words};
use crate::poly::Poly;

/// The solutions, by Wiedemann's method. As a series in `1 / t`, the sequence `l(x t^k)` has a pole at each of them,
/// and the ratio of its leading coefficient there to that for `x = 1` is the coordinate `x`.
pub(super) struct Parametrization<'a> {
    pub equations: &'a [Poly],
    pub variables: usize,
    pub staircase: &'a Staircase,
    /// Each solution should be a zero of just one of these. The parts are lifted apart, as their numbers are shorter.
    pub cuts: &'a [Poly],
}

impl Parametrization<'_> {
    /// Components whose `w` are irreducible and distinct, and the bits of the primes for which the staircase held.
    pub fn guess(&self, supply: &mut Supply, cx: &Context) -> Attempt<(Vec<Component>, usize)> {
        if self.staircase.size == 0 {
            return Ok((Vec::new(), 0));
        }
        let Lifted { vectors, bits } = supply.lift(self, cx)?;
        let parts: Vec<Component> =
            vectors.into_iter().map(|vector| Component::from_vector(vector, self.variables)).collect();
        let _held = cx.hold(2 * parts.iter().map(Component::bytes).sum::<usize>())?;
        let mut components = Vec::new();
        for part in parts {
            let factors = Poly::from_integers(1, part.eliminant.clone()).factor(cx)?.factors;
            if let [(_, 1)] = factors[..] {
                components.push(part);
                continue;
            }
            for (factor, _) in factors {
                let coeffs: Vec<Integer> = factor.coeffs().iter().map(|c| c.leading_integer().clone()).collect();
                let vector = supply.lift(&Restriction { whole: &part, factor: &coeffs }, cx)?.vectors.swap_remove(0);
                let component = Component::from_vector(vector, self.variables);
                if component.minimal_polynomial(cx)? != factor {
                    return Err(Miss::Refuted);
                }
                components.push(component);
            }
        }
        let distinct =
            components.iter().map(|component| component.minimal_polynomial(cx)).collect::<Result<BTreeSet<_>>>()?;
        if distinct.len() < components.len() { Err(Miss::Refuted) } else { Ok((components, bits)) }
    }
}

impl Job for Parametrization<'_> {
    type Output = Vec<Words>;

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<Vec<Words>> {
        let sequences = self.staircase.sequences(batch, cx)?;
        let (minimal, ring) = recurrence(&sequences[0], batch, cx)?;
        let degree = minimal.len() - 1;
        let numerator = |sequence: &[L::Vector]| {
            ring.rem(batch.mul(&minimal, &reversed(&sequence[..degree]), cx)?.split_off(degree))
        };
        let unit = ring.inverse(numerator(&sequences[0])?)?;
        let mut coordinates = vec![ring.generator()?];
        for sequence in &sequences[2..] {
            coordinates.push(ring.mul(&numerator(sequence)?, &unit)?);
        }
        let mut point = Point::new(ring, coordinates)?;
        // If the coordinate does not separate or the trace is wrong, the images may be those of nothing rational.
        if (batch.number + 1).is_power_of_two() && !point.solves(self.equations)? {
            return Err(Miss::Refuted);
        }
        if self.cuts.len() < 2 {
            return Ok(vec![Component::image(&point.ring, &point)?]);
        }
        let (mut rest, mut images) = (point.ring.modulus().to_vec(), Vec::new());
        for cut in self.cuts {
            let mut value = point.value(cut)?;
            batch.divide(&mut value, &rest, cx)?;
            let others = batch.monic(batch.euclid(rest.clone(), value, 0, cx)?.1)?;
            let common = batch.divide(&mut rest, &others, cx)?;
            if common.len() < 2 {
                return Err(Miss::Refuted);
            }
            images.push(Component::image(&Residues::new(common, batch, cx)?, &point)?);
            rest = others;
        }
        Ok(images)
    }
}

/// The least recurrence of a sequence that has twice as many terms as needed, and the residues by its squarefree part.
fn recurrence<'a, L: Lanes>(
    sequence: &[L::Vector],
    batch: &'a Batch<L>,
    cx: &'a Context,
) -> Attempt<(Dense<L>, Residues<'a, L>)> {
    let mut power = vec![batch.lanes.zero(); sequence.len()];
    power.push(batch.lanes.one());
    let (_, minimal) = batch.euclid(power, reversed(sequence), sequence.len() / 2, cx)?;
    if minimal.len() < 2 {
        return Err(Miss::Unlucky);
    }
    let (_, squarefree) = batch.euclid(minimal.clone(), batch.der(&minimal), 0, cx)?;
    Ok((minimal, Residues::new(squarefree, batch, cx)?))
}

fn reversed<T: Copy>(sequence: &[T]) -> Vec<T> {
    sequence.iter().rev().copied().collect()
}

/// The squarefree polynomial whose roots are the first coordinates of the solutions.
pub(super) struct Eliminant<'a>(pub &'a Staircase);

impl Eliminant<'_> {
    /// Its irreducible factors, in `x_level`.
    pub fn guess(&self, level: usize, supply: &mut Supply, cx: &Context) -> Attempt<Vec<Poly>> {
        let eliminant = Poly::from_integers(level, supply.lift(self, cx)?.vectors.swap_remove(0));
        Ok(eliminant.factor(cx)?.factors.into_iter().map(|(factor, _)| factor).collect())
    }
}

impl Job for Eliminant<'_> {
    type Output = Vec<Words>;

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<Vec<Words>> {
        let (_, ring) = recurrence(&self.0.sequences(batch, cx)?[0], batch, cx)?;
        Ok(vec![batch.words(ring.modulus().to_vec())])
    }
}

/// The solutions at the roots of one factor.
struct Restriction<'a> {
    whole: &'a Component,
    factor: &'a [Integer],
}

impl Job for Restriction<'_> {
    type Output = Vec<Words>;

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<Vec<Words>> {
        let point = self.whole.point_modulo(self.factor, batch, cx)?;
        Ok(vec![Component::image(&point.ring, &point)?])
    }
}
