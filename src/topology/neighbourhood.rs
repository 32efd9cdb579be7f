//! A box around a sample point, shrunk until some polynomials are proved not to vanish above it.

use std::sync::Arc;

use super::atlas::Atlas;
use crate::arith::{Ball, EXACT, Interval};
use crate::complex::Interned;
use crate::control::{Context, Error, Result};
use crate::poly::Poly;
use crate::real::Coordinate;
use crate::real::precision::{FIRST, horner};

/// `f64` is used for this many steps, and while a side's ends agree in fewer bits than this.
const QUICK_STEPS: usize = 8;
const QUICK_BITS: usize = 44;
/// The precision must grow even while the box is wide, as terms may cancel.
const STEPS_PER_DOUBLING: usize = 8;
const MOST_PRECISION: usize = 1 << 14;

pub(super) struct Neighbourhood<'a> {
    pub centre: Vec<&'a Arc<Coordinate>>,
    /// Exact ends, in the coordinates where the box is not flat.
    pub ends: Vec<Option<[Ball; 2]>>,
    /// `None` while `f64` serves.
    precision: Option<usize>,
}

impl Atlas {
    /// For a section, the samples of the two sectors beside it.
    pub fn fences(&self, level: usize, cell: u32, cx: &Context) -> Result<Option<[Ball; 2]>> {
        if self.floors[level].position(cell).is_multiple_of(2) {
            return Ok(None);
        }
        let sectors = self.layers(level, &[cell - 1, cell + 1], cx)?;
        let sample = |side: usize| exact(sectors[side].coordinates()[level - 1], cx);
        Ok(Some([sample(0)?, sample(1)?]))
    }
}

impl<'a> Neighbourhood<'a> {
    /// The box that is flat in every coordinate.
    pub fn new(centre: Vec<&'a Arc<Coordinate>>) -> Neighbourhood<'a> {
        Neighbourhood { ends: vec![None; centre.len()], centre, precision: None }
    }

    /// Shrinks the box below the polynomials' level until none vanishes above it at one of the exact `values`.
    /// None may do so above the centre.
    pub fn avoid<'p>(
        &mut self,
        polys: impl Iterator<Item = &'p Interned>,
        values: &[Ball],
        cx: &Context,
    ) -> Result<()> {
        let (mut done, quick) = (Vec::new(), Vec::from_iter(values.iter().map(|value| value.to_interval(0))));
        for p in polys {
            let mut step = 0;
            while !done.contains(&p) {
                cx.tick(500 + 10 * p.words())?;
                if self
                    .precision
                    .map_or_else(|| Ok(self.is_plainly_clear(p, &quick)), |words| self.is_clear(p, values, words, cx))?
                {
                    done.push(p);
                } else {
                    step += 1;
                    self.shrink(p.level() - 1, step, cx)?;
                }
            }
        }
        Ok(())
    }

    fn is_plainly_clear(&self, p: &Poly, values: &[Interval]) -> bool {
        let side = |(centre, ends): (&&Arc<Coordinate>, &Option<[Ball; 2]>)| match ends {
            Some([lower, upper]) => Ball::spanning(lower, upper).to_interval(0),
            None => centre.interval(),
        };
        let sides = Vec::from_iter(self.centre.iter().zip(&self.ends).take(p.level() - 1).map(side));
        let coeffs = Vec::from_iter(p.coeffs().iter().map(|c| enclose_quickly(c, &sides)));
        values.iter().all(|value| value.horner(&coeffs).strict_sign().is_some())
    }

    fn is_clear(&self, p: &Poly, values: &[Ball], precision: usize, cx: &Context) -> Result<bool> {
        let side = |(centre, ends): (&&Arc<Coordinate>, &Option<[Ball; 2]>)| match ends {
            Some([lower, upper]) => Ok(Ball::spanning(lower, upper)),
            None => centre.ball(precision, cx),
        };
        let sides = self.centre.iter().zip(&self.ends).take(p.level() - 1).map(side).collect::<Result<Vec<_>>>()?;
        let coeffs = p.coeffs().iter().map(|c| enclose(c, &sides, precision, cx)).collect::<Result<Vec<_>>>()?;
        for value in values {
            if horner(&coeffs, value, precision, cx)?.strict_sign().is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Narrows the first `count` sides, by more at each `step`, and raises the precision to match.
    fn shrink(&mut self, count: usize, step: usize, cx: &Context) -> Result<()> {
        for (centre, ends) in self.centre.iter().zip(&mut self.ends).take(count) {
            let Some([lower, upper]) = ends else { continue };
            let radius = upper.sub(lower, EXACT).magnitude() - (3 + step + step * step / 8) as i64;
            let bits = (lower.magnitude().max(upper.magnitude()) - radius) as usize;
            let known = centre.interval();
            if step >= QUICK_STEPS || bits >= QUICK_BITS || !(4.0 * (known.mid.abs() + known.rad)).is_finite() {
                let words = (bits / 64 + FIRST).next_power_of_two().max(FIRST << (step / STEPS_PER_DOUBLING));
                self.precision = self.precision.max(Some(words));
            }
            let [below, above] = match self.precision {
                None => [known.lower(), known.upper()].map(Ball::from_f64),
                Some(words @ ..=MOST_PRECISION) => centre.ball(words, cx)?.ends(),
                _ => return Err(Error::too_large("a real number would need more than a million bits of precision")),
            };
            let radius = Ball::dyadic(1, radius);
            *lower = std::cmp::max_by(below.sub(&radius, EXACT), lower.clone(), Ball::compare);
            *upper = std::cmp::min_by(above.add(&radius, EXACT), upper.clone(), Ball::compare);
        }
        Ok(())
    }
}

/// All values of `p` on a box.
pub(super) fn enclose(p: &Poly, sides: &[Ball], precision: usize, cx: &Context) -> Result<Ball> {
    let Poly::Dense { coeffs, .. } = p else { return Ok(Ball::from_integer(p.leading_integer())) };
    cx.descend()?;
    let coeffs = coeffs.iter().map(|c| enclose(c, sides, precision, cx)).collect::<Result<Vec<_>>>()?;
    horner(&coeffs, &sides[p.level() - 1], precision, cx)
}

fn enclose_quickly(p: &Poly, sides: &[Interval]) -> Interval {
    let Poly::Dense { coeffs, .. } = p else { return Interval::from_integer(p.leading_integer(), 0) };
    let (side, lower) = (sides[p.level() - 1], coeffs.iter().rev().skip(1));
    lower.fold(enclose_quickly(p.init(), sides), |value, c| side.horner(&[enclose_quickly(c, sides), value]))
}

/// The sample of a sector, which is dyadic.
pub(super) fn exact(sample: &Coordinate, cx: &Context) -> Result<Ball> {
    Some(sample.ball(FIRST, cx)?).filter(Ball::is_exact).ok_or_else(|| Error::internal("a sample is not dyadic"))
}
