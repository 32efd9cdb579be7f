//! Points with real algebraic coordinates, as input.

use std::collections::BTreeMap;

use super::{RealAlgebraic, Sample};
use crate::arith::Sign;
use crate::control::{Context, Error, Limits, Result};
use crate::poly::{MAX_DEPTH, Poly, Polynomial, Ring};

/// Real algebraic values for some of the variables of a ring, or for all.
///
/// A variable is given by its position in [`Ring::names`]. A question fails if it needs a value that is not there.
///
/// ```
/// use cylindra::{AlgebraicPoint, Limits, RealAlgebraic, Ring, Sign};
///
/// let (ring, limits) = (Ring::new(["x", "y"])?, Limits::new());
/// let mut point = AlgebraicPoint::new(&ring);
/// point.set(0, &RealAlgebraic::root(&[(-2).into(), 0.into(), 1.into()], 2, &limits)?)?;
/// assert_eq!(point.sign(&ring.parse("x^4 - 4")?, &limits)?, Sign::Zero);
/// assert_eq!(point.roots(&ring.parse("y^2 - x")?, 1, &limits)?[1].to_string(), "root 2 of x^4 - 2");
/// # Ok::<(), cylindra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AlgebraicPoint {
    ring: Ring,
    values: BTreeMap<usize, RealAlgebraic>,
}

impl AlgebraicPoint {
    /// A point with no values yet.
    pub fn new(ring: &Ring) -> AlgebraicPoint {
        AlgebraicPoint { ring: ring.clone(), values: BTreeMap::new() }
    }

    /// The ring whose variables have the values.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Gives a variable a value, in place of any that it had.
    pub fn set(&mut self, variable: usize, value: &RealAlgebraic) -> Result<()> {
        self.name(variable)?;
        self.values.insert(variable, value.clone());
        Ok(())
    }

    /// Takes a variable's value away, if it has one.
    pub fn unset(&mut self, variable: usize) {
        self.values.remove(&variable);
    }

    /// A variable's value, if it has one.
    pub fn value(&self, variable: usize) -> Option<&RealAlgebraic> {
        self.values.get(&variable)
    }

    /// The sign of a polynomial.
    pub fn sign(&self, p: &Polynomial, limits: &Limits) -> Result<Sign> {
        let cx = &Context::new(limits);
        let (sample, p) = self.place(p, None, cx)?;
        sample.sign(&p, cx)
    }

    /// The value of a polynomial, which can take much longer than its sign.
    pub fn evaluate(&self, p: &Polynomial, limits: &Limits) -> Result<RealAlgebraic> {
        let cx = &Context::new(limits);
        let (sample, numerator) = self.place(p, None, cx)?;
        sample.quotient(numerator, Poly::Constant(p.denominator().clone()), cx)
    }

    /// The distinct real roots, from the left, of a polynomial in one variable at the values of the others.
    ///
    /// There are none if it is constant there, even if it is zero. Any value of `variable` itself is ignored.
    pub fn roots(&self, p: &Polynomial, variable: usize, limits: &Limits) -> Result<Vec<RealAlgebraic>> {
        self.name(variable)?;
        let cx = &Context::new(limits);
        let (sample, p) = self.place(p, Some(variable), cx)?;
        sample.roots(&p, cx)?.iter().map(|root| sample.extended(root).algebraic(root.level, cx)).collect()
    }

    /// The values of these variables, as the coordinates from `x_1`.
    pub(crate) fn sample(&self, variables: &[usize], cx: &Context) -> Result<Sample> {
        variables.iter().try_fold(Sample::default(), |sample, &variable| {
            Ok(sample.extended(&sample.value(self.require(variable)?, cx)?))
        })
    }

    /// The values that `p` needs, and its numerator in their levels, with the `unknown` above them.
    fn place(&self, p: &Polynomial, unknown: Option<usize>, cx: &Context) -> Result<(Sample, Poly)> {
        self.ring.require_same(p.ring())?;
        let occurring = p.poly().variables().into_iter().map(|(level, _)| level - 1);
        let variables = Vec::from_iter(occurring.filter(|&variable| Some(variable) != unknown));
        if variables.len() >= MAX_DEPTH {
            return Err(Error::too_large(format!("the polynomial has {MAX_DEPTH} variables or more")));
        }
        let levels: BTreeMap<usize, usize> = variables.iter().copied().chain(unknown).zip(1..).collect();
        Ok((self.sample(&variables, cx)?, p.poly().rename_with(|level| levels[&(level - 1)])))
    }

    fn require(&self, variable: usize) -> Result<&RealAlgebraic> {
        let name = self.name(variable)?;
        self.value(variable).ok_or_else(|| Error::invalid(format!("the point has no value for `{name}`")))
    }

    fn name(&self, variable: usize) -> Result<&String> {
        let missing = || Error::invalid(format!("the ring has no variable at position {variable}"));
        self.ring.names().get(variable).ok_or_else(missing)
    }
}
