//! Pseudo-division, by Knuth's method until modular images promise to be quicker.

use std::collections::btree_map::{BTreeMap, Entry};

use super::Poly;
use super::compact::Fit;
use super::size::Size;
use super::subresultant::Images;
use crate::arith::word_gcd;
use crate::control::{Context, Result};

impl Poly {
    /// `(q, r)` with `init(divisor)^e * self = q * divisor + r` in the main variable of the non-constant `divisor`,
    /// where `e = max(0, deg self - deg divisor + 1)`. `self` has no higher variable.
    pub fn pseudo_divide(&self, divisor: &Poly, cx: &Context) -> Result<(Poly, Poly)> {
        let level = divisor.level();
        let mut division = Division::new(self.coeffs_in(level), divisor);
        let mut digits = vec![Poly::ZERO; division.steps_left()];
        for digit in digits.iter_mut().rev() {
            *digit = division.step(cx)?;
        }
        let mut power = Poly::ONE;
        for digit in digits.iter_mut().skip(1) {
            power.mul_assign(divisor.init(), cx)?;
            digit.mul_assign(&power, cx)?;
        }
        Ok((Poly::from_coeffs(level, digits), Poly::from_coeffs(level, division.rest)))
    }

    /// The pseudo-quotient of [`Poly::pseudo_divide`].
    pub fn pquo(&self, divisor: &Poly, cx: &Context) -> Result<Poly> {
        Ok(self.pseudo_divide(divisor, cx)?.0)
    }

    /// The pseudo-remainder of [`Poly::pseudo_divide`]; here `self` may have higher variables too.
    pub fn prem(&self, divisor: &Poly, cx: &Context) -> Result<Poly> {
        self.prem_by_classes(divisor, 1, cx)
    }

    /// Like [`Poly::prem`], with a lower power of the initial if `divisor` is a polynomial in `x^s`: the exponent is
    /// `(deg self - deg divisor) / s + 1`.
    pub fn sparse_prem(&self, divisor: &Poly, cx: &Context) -> Result<Poly> {
        match divisor.exponent_gcd() {
            1 => self.prem(divisor, cx),
            stride => self.prem_by_classes(&divisor.exponent_class(divisor.level(), 0, stride), stride, cx),
        }
    }

    /// The gcd of the exponents of the main variable.
    pub(super) fn exponent_gcd(&self) -> usize {
        let exponents = self.coeffs().iter().zip(0..).filter(|(c, _)| !c.is_zero());
        exponents.fold(0, |gcd, (_, exponent)| word_gcd(gcd, exponent)) as usize
    }

    /// The polynomial whose coefficient `i` is coefficient `first + stride * i` of `self` in `x_level`.
    pub(super) fn exponent_class(&self, level: usize, first: usize, stride: usize) -> Poly {
        Poly::from_coeffs(level, self.coeffs_in(level).iter().skip(first).step_by(stride).cloned().collect())
    }

    /// The pseudo-remainder by `divisor(x^stride)`.
    fn prem_by_classes(&self, divisor: &Poly, stride: usize, cx: &Context) -> Result<Poly> {
        match (self.degree(divisor.level()) / stride + 1).saturating_sub(divisor.mdeg()) {
            0 => Ok(self.clone()),
            exponent => Reduction { divisor, stride, exponent, powers: BTreeMap::new(), cx }.reduce(self),
        }
    }
}

/// Reduces the parts of a polynomial modulo `divisor(x^stride)`, so that all gain one power of the initial.
struct Reduction<'a> {
    divisor: &'a Poly,
    stride: usize,
    exponent: usize,
    /// The powers of the initial that parts of lower degree have needed.
    powers: BTreeMap<usize, Poly>,
    cx: &'a Context,
}

impl Reduction<'_> {
    fn reduce(&mut self, p: &Poly) -> Result<Poly> {
        let (mut held, mut bytes) = (self.cx.hold(0)?, 0);
        p.try_map_coefficients(self.divisor.level(), &mut |c| {
            let reduced = self.reduce_coefficient(c)?;
            // The parts of small results are not worth counting.
            if self.exponent > 4 {
                bytes += reduced.bytes();
                held.resize(bytes)?;
            }
            Ok(reduced)
        })
    }

    /// For a polynomial with no variable above the divisor's.
    fn reduce_coefficient(&mut self, p: &Poly) -> Result<Poly> {
        let (level, stride) = (self.divisor.level(), self.stride);
        if stride == 1 || p.level() < level {
            return self.reduce_class(p);
        }
        let mut coeffs = vec![Poly::ZERO; stride * self.divisor.mdeg()];
        for first in 0..stride.min(p.coeffs().len()) {
            let remainder = self.reduce_class(&p.exponent_class(level, first, stride))?.into_coeffs(level);
            coeffs[first..].iter_mut().step_by(stride).zip(remainder).for_each(|(slot, c)| *slot = c);
        }
        Ok(Poly::from_coeffs(level, coeffs))
    }

    fn reduce_class(&mut self, p: &Poly) -> Result<Poly> {
        let (divisor, cx) = (self.divisor, self.cx);
        let steps = p.coeffs_in(divisor.level()).len().saturating_sub(divisor.mdeg());
        let remainder = if steps > 0 { Some(remainder(p, divisor, cx)?) } else { None };
        if steps == self.exponent || p.is_zero() || divisor.init().is_one() {
            return Ok(remainder.unwrap_or_else(|| p.clone()));
        }
        let power = match self.powers.entry(self.exponent - steps) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(divisor.init().pow(self.exponent - steps, cx)?),
        };
        remainder.as_ref().unwrap_or(p).mul(power, cx)
    }
}

/// The pseudo-remainder of polynomials of one level, for `mdeg p >= mdeg f`.
fn remainder(p: &Poly, f: &Poly, cx: &Context) -> Result<Poly> {
    // Images are first considered after two steps.
    let fit = if p.mdeg() - f.mdeg() < 2 { Fit::AsTheyAre } else { Fit::of(&[p, f], cx)? };
    if let Fit::Compacted(compaction) = &fit {
        return Ok(compaction.undo(remainder(&compaction.apply(p), &compaction.apply(f), cx)?));
    }
    let mut division = Division::new(p.coeffs(), f);
    let (mut images, mut held) = (Images::new(p, f, f.mdeg() - 1..f.mdeg()), None);
    for done in 0..division.steps_left() {
        let left = division.steps_left();
        if done >= 2 && done.is_power_of_two() {
            // Coefficients grow at least in proportion to the steps taken, if they grow at all.
            let growth = 0.5 + 0.25 * left as f64 / done as f64;
            if !matches!(fit, Fit::TooWide) && images.beat(division.step_cost() * left as f64 * growth.max(1.0)) {
                return images.prem(cx);
            }
            drop(held.take());
            held = Some(cx.hold(2 * Size::of_all(&division.rest).bytes())?);
        }
        division.step(cx)?;
    }
    Ok(Poly::from_coeffs(f.level(), division.rest))
}

/// Knuth's pseudo-division. A coefficient catches up on its powers of the initial when the divisor first reaches it.
struct Division<'a> {
    rest: Vec<Poly>,
    divisor: &'a Poly,
    /// The initial, to the number of steps taken.
    power: Poly,
}

impl<'a> Division<'a> {
    fn new(coeffs: &[Poly], divisor: &'a Poly) -> Division<'a> {
        Division { rest: coeffs.to_vec(), divisor, power: Poly::ONE }
    }

    fn steps_left(&self) -> usize {
        self.rest.len().saturating_sub(self.divisor.mdeg())
    }

    /// About the nanoseconds of the next step.
    fn step_cost(&self) -> f64 {
        let (n, low) = (self.divisor.mdeg(), self.steps_left() - 1);
        let window = Size::of_all(&self.rest[low + 1..]);
        let subtracting = window.batch_cost(n, Size::of(self.divisor), n + 1, (2 * n) as f64);
        subtracting + Size::of(&self.power).batch_cost(1, Size::of(&self.rest[low]), 1, 1.0)
    }

    /// Removes the top coefficient and returns it: digit `i` of the quotient, without its factor `init(divisor)^i`.
    fn step(&mut self, cx: &Context) -> Result<Poly> {
        let (init, low) = (self.divisor.init(), self.steps_left() - 1);
        let mut digit = self.rest.pop().expect("a step is left");
        digit.negate();
        self.power.mul_assign(init, cx)?;
        cx.tick(5 * self.divisor.mdeg())?;
        for (i, (r, t)) in self.rest[low..].iter_mut().zip(self.divisor.coeffs()).enumerate() {
            r.mul_assign(if i == 0 { &self.power } else { init }, cx)?;
            r.add_mul(&digit, t, cx)?;
        }
        digit.negate();
        Ok(digit)
    }
}
