//! Exact questions about any polynomial at a sample point.
//!
//! Intervals answer whatever is not zero. The zero test works down the point's triangular system with subresultant
//! gcds, as the tree does, but follows only the one branch that holds the point.

use std::cmp::Ordering;
use std::sync::Arc;

use super::coordinate::{Coordinate, Value};
use super::form::Argument;
use super::point::Point;
use super::precision::{FIRST, escalate};
use crate::arith::{Ball, Interval, Rational, Sign};
use crate::complex::Definition;
use crate::control::{Context, Result};
use crate::poly::{Poly, subresultants};

/// The precision at which a value that still has no sign is tested for zero.
const SUSPECT: usize = 4 * FIRST;

/// A point with real algebraic coordinates. A clone shares them, and their refinement.
#[derive(Clone, Default)]
pub(crate) struct Sample(Vec<Arc<Coordinate>>);

impl FromIterator<Arc<Coordinate>> for Sample {
    fn from_iter<I: IntoIterator<Item = Arc<Coordinate>>>(coordinates: I) -> Sample {
        Sample(coordinates.into_iter().collect())
    }
}

impl Sample {
    /// A point of the level below `top` with all that it depends on, and 0 elsewhere.
    pub(crate) fn under(top: &Coordinate) -> Sample {
        let mut found: Vec<Option<&Arc<Coordinate>>> = vec![None; top.level - 1];
        for level in (1..=top.level).rev() {
            let own = if level == top.level { Some(top) } else { found[level - 1].map(|c| &**c) };
            if let Some(Coordinate { value: Value::Root(root), .. }) = own {
                root.base.iter().for_each(|below| found[below.level - 1] = Some(below));
            }
        }
        (1..).zip(found).map(|(level, c)| c.cloned().unwrap_or_else(|| Coordinate::from_f64(level, 0.0))).collect()
    }

    /// The coordinates, from `x_1`.
    pub fn coordinates(&self) -> &[Arc<Coordinate>] {
        &self.0
    }

    /// The point with one more coordinate, which was made above this one.
    pub fn extended(&self, coordinate: &Arc<Coordinate>) -> Sample {
        debug_assert_eq!(coordinate.level, self.0.len() + 1);
        self.0.iter().chain([coordinate]).cloned().collect()
    }

    /// A rational number, as a value for the next variable.
    pub fn rational(&self, value: Rational) -> Arc<Coordinate> {
        Coordinate::from_rational(self.0.len() + 1, value)
    }

    /// The sign of any polynomial in the point's variables.
    pub fn sign(&self, p: &Poly, cx: &Context) -> Result<Sign> {
        if let Some(sign) = self.interval(p, cx)?.sign() {
            return Ok(sign);
        }
        let p = self.specialize(p, cx)?;
        escalate(cx, |precision| match self.ball(&p, precision, cx)?.sign() {
            None if precision == SUSPECT && self.vanishes(&p, cx)? => Ok(Some(Sign::Zero)),
            sign => Ok(sign),
        })
    }

    /// The distinct real roots, from the left, of any polynomial in the next variable. None if it is constant here.
    pub fn roots(&self, p: &Poly, cx: &Context) -> Result<Vec<Arc<Coordinate>>> {
        let level = self.0.len() + 1;
        let mut p = self.trim(self.specialize(p, cx)?, level, cx)?;
        if p.level() < level {
            return Ok(Vec::new());
        }
        if let [Poly::Constant(constant), Poly::Constant(leading)] = p.coeffs() {
            return Ok(vec![self.rational(Rational::metered_ratio(&-constant, leading, cx)?)]);
        }
        let mut point = Point::default();
        point.move_to(&self.0);
        let mut definition = Definition::new(p.clone(), cx)?;
        // Success in `f64` proves that the real roots are simple, which is all that matters.
        if !point.isolates_quickly(&definition, cx)? {
            let repeated = self.gcd(&p, &p.der(), cx)?;
            if repeated.level() == level {
                p = self.reduce(p.pquo(&repeated, cx)?, level - 1, cx)?;
                definition = Definition::new(p, cx)?;
            }
        }
        point.roots(&definition, cx)
    }

    /// The order of any two values of the next variable.
    pub fn compare(&self, a: &Arc<Coordinate>, b: &Arc<Coordinate>, cx: &Context) -> Result<Ordering> {
        if let Some(sign) = (a.interval() - b.interval()).sign() {
            return Ok(sign.cmp(&Sign::Zero));
        }
        if Arc::ptr_eq(a, b) {
            return Ok(Ordering::Equal);
        }
        if let (Some(a), Some(b)) = (a.rational(cx)?, b.rational(cx)?) {
            return Ok(a.cmp(b));
        }
        let sign =
            escalate(cx, |precision| match a.ball(precision, cx)?.sub(&b.ball(precision, cx)?, precision).sign() {
                None if precision == SUSPECT && self.equal(a, b, cx)? => Ok(Some(Sign::Zero)),
                sign => Ok(sign),
            })?;
        Ok(sign.cmp(&Sign::Zero))
    }

    fn equal(&self, a: &Arc<Coordinate>, b: &Coordinate, cx: &Context) -> Result<bool> {
        let (p, bracket) = self.equation(b, cx)?;
        if self.extended(a).sign(&p, cx)? != Sign::Zero {
            return Ok(false);
        }
        let Some(ends) = bracket else { return Ok(true) };
        let [lower, upper] = ends.map(|end| self.rational(end));
        Ok(a.compare_distinct(&lower, cx)?.is_gt() && a.compare_distinct(&upper, cx)?.is_lt())
    }

    fn interval(&self, p: &Poly, cx: &Context) -> Result<Interval> {
        cx.tick(20)?;
        let Poly::Dense { coeffs, .. } = p else { return Ok(Interval::from_integer(p.leading_integer(), 0)) };
        cx.descend()?;
        let x = self.0[p.level() - 1].interval();
        let leading = self.interval(p.init(), cx)?;
        coeffs.iter().rev().skip(1).try_fold(leading, |value, c| Ok(x.horner(&[self.interval(c, cx)?, value])))
    }

    pub(crate) fn ball(&self, p: &Poly, precision: usize, cx: &Context) -> Result<Ball> {
        let Poly::Dense { coeffs, .. } = p else { return Ok(Ball::from_integer(p.leading_integer())) };
        cx.descend()?;
        let powers = self.0[p.level() - 1].powers(p.mdeg(), precision, cx)?;
        let mut values = Vec::with_capacity(coeffs.len());
        for c in coeffs {
            values.push(self.ball(c, precision, cx)?);
        }
        cx.tick(10 * values.len())?;
        Ball::metered_dot(values.iter().zip(&*powers).map(|(c, power)| (c, power, false)), precision, cx)
    }

    /// A positive multiple of `p` with the rational coordinates put in.
    pub(crate) fn specialize(&self, p: &Poly, cx: &Context) -> Result<Poly> {
        let occurring = self.0.iter().zip(p.degrees()).filter(|(_, degree)| *degree > 0);
        substitute_rationals(p, occurring.map(|(coordinate, _)| coordinate), cx)
    }

    /// A polynomial, squarefree at this point, of which `coordinate` is a root, and an isolating interval unless
    /// it is linear. The ends are not roots.
    pub(crate) fn equation(&self, coordinate: &Coordinate, cx: &Context) -> Result<(Poly, Option<[Rational; 2]>)> {
        let linear = |value: &Rational| Ok((Poly::vanishing_at(coordinate.level, value), None));
        let root = match &coordinate.value {
            Value::Rational(value) => return linear(value),
            Value::Root(root) => root,
        };
        let ends = coordinate.bracket().map(|end| end.to_rational());
        if ends[0] == ends[1] {
            return linear(&ends[0]);
        }
        let p = substitute_rationals(&*root.form.definition.expand(cx)?, &root.base, cx)?.normalized(cx)?;
        let bracket = (p.mdeg() > 1).then_some(ends);
        Ok((p, bracket))
    }

    /// A non-zero multiple of `p` at this point, with degrees below the equations' in the variables up to `level`.
    pub(crate) fn reduce(&self, mut p: Poly, level: usize, cx: &Context) -> Result<Poly> {
        for coordinate in self.0[..level].iter().rev() {
            let least = if let Value::Root(root) = &coordinate.value { root.form.definition.mdeg() } else { 1 };
            if p.degree(coordinate.level) >= least {
                p = p.prem(&self.equation(coordinate, cx)?.0, cx)?.normalized(cx)?;
            }
        }
        Ok(p)
    }

    /// The exact zero test.
    fn vanishes(&self, p: &Poly, cx: &Context) -> Result<bool> {
        cx.descend()?;
        let p = self.reduce(p.clone(), p.level(), cx)?;
        let level = p.level();
        if level == 0 {
            return Ok(p.is_zero());
        }
        let p = self.trim(p, level, cx)?;
        if p.level() < level {
            return Ok(p.is_zero());
        }
        let (equation, bracket) = self.equation(&self.0[level - 1], cx)?;
        let common = self.gcd(&equation, &p, cx)?;
        let Some([lower, upper]) = bracket.filter(|_| common.level() == level) else {
            return Ok(common.level() == level);
        };
        // A divisor of the equation has the coordinate for a root if it changes sign across it.
        Ok(self.sign(&common.substitute(level, &lower, cx)?, cx)?
            != self.sign(&common.substitute(level, &upper, cx)?, cx)?)
    }

    /// Drops the leading coefficients in `x_level` that vanish at this point.
    pub(crate) fn trim(&self, p: Poly, level: usize, cx: &Context) -> Result<Poly> {
        let mut coeffs = p.into_coeffs(level);
        while let Some(leading) = coeffs.last()
            && self.sign(leading, cx)? == Sign::Zero
        {
            coeffs.pop();
        }
        Ok(Poly::from_coeffs(level, coeffs))
    }

    /// The gcd at this point, in the main variable of `a`. Neither initial vanishes, nor does the result's.
    pub(crate) fn gcd(&self, a: &Poly, b: &Poly, cx: &Context) -> Result<Poly> {
        let level = a.level();
        if b.level() < level {
            return Ok(Poly::ONE);
        }
        if a.is_univariate() && b.is_univariate() {
            return a.gcd(b, cx);
        }
        let smaller = if a.mdeg() < b.mdeg() { a } else { b };
        let mut chain = Vec::new();
        for i in 0..smaller.mdeg() {
            if chain.len() <= i {
                chain = subresultants(a, b, (2 * i + 1).min(smaller.mdeg()), cx)?;
            }
            if let Some(principal) = chain[i].coeffs_in(level).get(i)
                && self.sign(principal, cx)? != Sign::Zero
            {
                return if i == 0 { Ok(Poly::ONE) } else { self.reduce(chain.swap_remove(i), level - 1, cx) };
            }
        }
        Ok(smaller.clone())
    }
}

/// A positive multiple of `p` with those of the coordinates put in that are known to be rational.
pub(crate) fn substitute_rationals<'a>(
    p: &Poly,
    coordinates: impl IntoIterator<Item = &'a Arc<Coordinate>>,
    cx: &Context,
) -> Result<Poly> {
    let mut result = None;
    for coordinate in coordinates {
        if let Some(value) = coordinate.rational(cx)? {
            result = Some(result.as_ref().unwrap_or(p).substitute(coordinate.level, value, cx)?);
        }
    }
    Ok(result.unwrap_or_else(|| p.clone()))
}
