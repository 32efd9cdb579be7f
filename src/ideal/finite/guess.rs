//! Guessing the solutions, as functions of their first coordinate, which has to separate them.

use super::component::Component;
use crate::arith::{Integer, Lanes};
use crate::control::Context;
use crate::ideal::basis::Staircase;
use crate::ideal::images::{Attempt, Batch, Job, Lifted, Miss, Point, Residues, Supply, Words};
use crate::poly::Poly;

/// Components whose `w` are irreducible and distinct, and the bits of the primes for which `staircase` held.
pub(super) fn guess(
    equations: &[Poly],
    variables: usize,
    staircase: &Staircase,
    supply: &mut Supply,
    cx: &Context,
) -> Attempt<(Vec<Component>, usize)> {
    if staircase.size == 0 {
        return Ok((Vec::new(), 0));
    }
    let Lifted { mut vectors, bits } = supply.lift(&Parametrization { equations, staircase }, cx)?;
    let whole = Component::from_vector(vectors.swap_remove(0), variables);
    let _held = cx.hold(2 * whole.bytes())?;
    let factors = Poly::from_integers(1, whole.eliminant.clone()).factor(cx)?.factors;
    if let [(_, 1)] = factors[..] {
        return Ok((vec![whole], bits));
    }
    let mut components = Vec::new();
    for (factor, _) in factors {
        let coeffs: Vec<Integer> = factor.coeffs().iter().map(|c| c.leading_integer().clone()).collect();
        let vector = supply.lift(&Restriction { whole: &whole, factor: &coeffs }, cx)?.vectors.swap_remove(0);
        let component = Component::from_vector(vector, variables);
        if Poly::from_integers(1, component.eliminant.clone()).normalized(cx)? != factor {
            return Err(Miss::Refuted);
        }
        components.push(component);
    }
    Ok((components, bits))
}

/// All the solutions, by Wiedemann's method. As a series in `1 / t`, the sequence `l(x t^k)` has a pole at each of
/// them, and the ratio of its leading coefficient there to that for `x = 1` is the coordinate `x`.
struct Parametrization<'a> {
    equations: &'a [Poly],
    staircase: &'a Staircase,
}

impl Job for Parametrization<'_> {
    type Output = Vec<Words>;

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<Vec<Words>> {
        let (sequences, size) = (self.staircase.sequences(batch, cx)?, self.staircase.size);
        let reversed = |sequence: &[L::Vector]| Vec::from_iter(sequence.iter().rev().copied());
        let mut power = vec![batch.lanes.zero(); 2 * size];
        power.push(batch.lanes.one());
        let [_, minimal] = batch.euclid(power, reversed(&sequences[0]), size, cx)?;
        let degree = minimal.len() - 1;
        if degree == 0 {
            return Err(Miss::Unlucky);
        }
        let [_, squarefree] = batch.euclid(minimal.clone(), batch.der(&minimal), 0, cx)?;
        let ring = Residues::new(squarefree, batch, cx)?;
        let numerator = |sequence: &[L::Vector]| {
            ring.rem(batch.mul(&minimal, &reversed(&sequence[..degree]), cx)?.split_off(degree))
        };
        let unit = ring.inverse(numerator(&sequences[0])?)?;
        let (mut coordinates, mut numerators, der) = (vec![ring.generator()?], Vec::new(), ring.der());
        for sequence in &sequences[2..] {
            let coordinate = ring.mul(&numerator(sequence)?, &unit)?;
            numerators.push(ring.mul(&coordinate, &der)?);
            coordinates.push(coordinate);
        }
        let image = Component::image(&ring, numerators);
        // If the coordinate does not separate or the trace is wrong, the images may be those of nothing rational.
        if (batch.number + 1).is_power_of_two() && !Point::new(ring, coordinates)?.solves(self.equations)? {
            return Err(Miss::Refuted);
        }
        Ok(vec![image])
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
        let der = point.ring.der();
        let numerators = point.coordinates().skip(1).map(|x| point.ring.mul(x, &der)).collect::<Result<_, _>>()?;
        Ok(vec![Component::image(&point.ring, numerators)])
    }
}
