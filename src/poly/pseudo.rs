//! Pseudo-division.

use super::Poly;
use super::subresultant::large_prem;
use crate::control::{Context, Result};

impl Poly {
    /// `(q, r)` with `init(divisor)^e * self = q * divisor + r` in the main variable of the non-constant `divisor`,
    /// where `e = max(0, deg self - deg divisor + 1)`. `self` has no higher variable.
    pub fn pseudo_divide(&self, divisor: &Poly, cx: &Context) -> Result<(Poly, Poly)> {
        let level = divisor.level();
        let (mut digits, remainder) = pseudo_steps(self.coeffs_in(level).to_vec(), divisor, true, cx)?;
        let mut power = Poly::ONE;
        for digit in digits.iter_mut().skip(1) {
            power.mul_assign(divisor.init(), cx)?;
            digit.mul_assign(&power, cx)?;
        }
        Ok((Poly::from_coeffs(level, digits), remainder))
    }

    /// The pseudo-quotient of [`Poly::pseudo_divide`].
    pub fn pquo(&self, divisor: &Poly, cx: &Context) -> Result<Poly> {
        Ok(self.pseudo_divide(divisor, cx)?.0)
    }

    /// The pseudo-remainder of [`Poly::pseudo_divide`]; here `self` may have higher variables too.
    pub fn prem(&self, divisor: &Poly, cx: &Context) -> Result<Poly> {
        let degree = self.degree(divisor.level());
        if degree < divisor.mdeg() { Ok(self.clone()) } else { self.prem_as_degree(degree, divisor, cx) }
    }

    /// Divides as if `self` had this degree, so that all coefficients gain the same power of the initial.
    fn prem_as_degree(&self, degree: usize, divisor: &Poly, cx: &Context) -> Result<Poly> {
        if self.is_zero() {
            return Ok(Poly::ZERO);
        }
        if self.level() > divisor.level() {
            let coeffs = self.coeffs().iter().map(|c| c.prem_as_degree(degree, divisor, cx));
            return Ok(Poly::from_coeffs(self.level(), coeffs.collect::<Result<_>>()?));
        }
        if let Some(remainder) = large_prem(self, divisor, cx)? {
            return remainder.mul(&divisor.init().pow(degree - self.mdeg(), cx)?, cx);
        }
        let mut coeffs = self.coeffs_in(divisor.level()).to_vec();
        coeffs.resize(degree + 1, Poly::ZERO);
        Ok(pseudo_steps(coeffs, divisor, false, cx)?.1)
    }
}

/// Knuth's pseudo-division. Digit `i` of the quotient still lacks its factor `init(divisor)^i`.
fn pseudo_steps(
    mut coeffs: Vec<Poly>,
    divisor: &Poly,
    wants_quotient: bool,
    cx: &Context,
) -> Result<(Vec<Poly>, Poly)> {
    let (init, tail) = (divisor.init(), &divisor.coeffs()[..divisor.mdeg()]);
    // A coefficient catches up on its powers of the initial when the divisor first reaches it.
    let mut power = Poly::ONE;
    for top in (tail.len()..coeffs.len()).rev() {
        let mut negated = std::mem::take(&mut coeffs[top]);
        negated.negate();
        power.mul_assign(init, cx)?;
        for (i, (r, t)) in coeffs[top - tail.len()..].iter_mut().zip(tail).enumerate() {
            r.mul_assign(if i == 0 { &power } else { init }, cx)?;
            r.add_mul(&negated, t, cx)?;
        }
        if wants_quotient {
            negated.negate();
            coeffs[top] = negated;
        }
    }
    let digits = coeffs.split_off(tail.len().min(coeffs.len()));
    Ok((digits, Poly::from_coeffs(divisor.level(), coeffs)))
}
