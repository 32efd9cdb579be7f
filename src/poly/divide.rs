//! Exact division and pseudo-division.

use super::Poly;
use crate::control::{Context, Error, Result};

impl Poly {
    /// The quotient, if the non-zero `divisor` divides `self` over Z.
    pub fn div_exact(&self, divisor: &Poly, cx: &Context) -> Result<Option<Poly>> {
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        if let (Poly::Constant(a), Poly::Constant(b)) = (self, divisor) {
            cx.tick(10 + a.words() * b.words())?;
            return Ok(a.div_exact(b).map(Poly::Constant));
        }
        let level = self.level();
        if level < divisor.level() || self.mdeg() < divisor.degree(level) {
            return Ok(None);
        }
        let (init, tail) = divisor.coeffs_in(level).split_last().expect("the divisor is not zero");
        let mut coeffs = self.coeffs().to_vec();
        for top in (tail.len()..coeffs.len()).rev() {
            let Some(digit) = coeffs[top].div_exact(init, cx)? else { return Ok(None) };
            if !tail.is_empty() {
                let negated = -&digit;
                coeffs[top - tail.len()..].iter_mut().zip(tail).try_for_each(|(r, t)| r.add_mul(&negated, t, cx))?;
            }
            coeffs[top] = digit;
        }
        let exact = coeffs.drain(..tail.len()).all(|r| r.is_zero());
        Ok(exact.then(|| Poly::from_coeffs(level, coeffs)))
    }

    /// The quotient by a `divisor` that is known to divide `self` over Z.
    pub fn quotient(self, divisor: &Poly, cx: &Context) -> Result<Poly> {
        if divisor.is_one() {
            return Ok(self);
        }
        self.div_exact(divisor, cx)?.ok_or_else(|| Error::internal("an exact division left a remainder"))
    }

    /// `(q, r)` with `init(divisor)^e * self = q * divisor + r` in the main variable of the non-constant `divisor`,
    /// where `e = max(0, deg self - deg divisor + 1)`. `self` has no higher variable.
    pub fn pseudo_divide(&self, divisor: &Poly, cx: &Context) -> Result<(Poly, Poly)> {
        let level = divisor.level();
        let (mut digits, remainder) = pseudo_steps(self.coeffs_in(level).to_vec(), divisor, cx)?;
        let mut power = Poly::ONE;
        for digit in digits.iter_mut().skip(1) {
            power = power.mul(divisor.init(), cx)?;
            *digit = digit.mul(&power, cx)?;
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
        let mut coeffs = self.coeffs_in(divisor.level()).to_vec();
        coeffs.resize(degree + 1, Poly::ZERO);
        Ok(pseudo_steps(coeffs, divisor, cx)?.1)
    }
}

/// Knuth's pseudo-division. Digit `i` of the quotient still lacks its factor `init(divisor)^i`.
fn pseudo_steps(mut coeffs: Vec<Poly>, divisor: &Poly, cx: &Context) -> Result<(Vec<Poly>, Poly)> {
    let (init, tail) = (divisor.init(), &divisor.coeffs()[..divisor.mdeg()]);
    // A coefficient catches up on its powers of the initial when the divisor first reaches it.
    let mut power = Poly::ONE;
    for top in (tail.len()..coeffs.len()).rev() {
        let negated = -&coeffs[top];
        power = power.mul(init, cx)?;
        for (i, (r, t)) in coeffs[top - tail.len()..].iter_mut().zip(tail).enumerate() {
            if !init.is_one() {
                *r = r.mul(if i == 0 { &power } else { init }, cx)?;
            }
            r.add_mul(&negated, t, cx)?;
        }
    }
    let digits = coeffs.split_off(tail.len().min(coeffs.len()));
    Ok((digits, Poly::from_coeffs(divisor.level(), coeffs)))
}
