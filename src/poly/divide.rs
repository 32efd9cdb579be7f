//! Exact division: long division, or for large input a quotient of values that is then proved right.

use super::Poly;
use super::compact::{Compaction, Fit};
use super::modular::{Fraction, Kernel, Scheme};
use super::size::Size;
use crate::arith::{Integer, Lanes, Primes};
use crate::control::{Context, Error, Result};

impl Poly {
    /// The quotient, if the non-zero `divisor` divides `self` over Z. If not, that is usually seen in linear time.
    pub fn div_exact(&self, divisor: &Poly, cx: &Context) -> Result<Option<Poly>> {
        if let Some(compaction) = compaction(self, divisor, cx)? {
            let quotient = compaction.apply(self).div_exact(&compaction.apply(divisor), cx)?;
            return Ok(quotient.map(|quotient| compaction.undo(quotient)));
        }
        if self.is_zero() || self.may_be_multiple(divisor, cx)? { self.clone().divide(divisor, cx) } else { Ok(None) }
    }

    /// The quotient by a `divisor` that is known to divide `self` over Z.
    pub fn quotient(self, divisor: &Poly, cx: &Context) -> Result<Poly> {
        if let Some(compaction) = compaction(&self, divisor, cx)? {
            return Ok(compaction.undo(compaction.apply(&self).quotient(&compaction.apply(divisor), cx)?));
        }
        self.divide(divisor, cx)?.ok_or_else(|| Error::internal("an exact division left a remainder"))
    }

    /// Compares the degrees, the greatest terms, the least terms and one modular image.
    fn may_be_multiple(&self, divisor: &Poly, cx: &Context) -> Result<bool> {
        let level = divisor.level();
        if level == 0 {
            return Ok(true);
        }
        if !self.end_is_multiple(divisor, true, cx)? || !self.end_is_multiple(divisor, false, cx)? {
            return Ok(false);
        }
        if self.level() > level {
            return self.init().may_be_multiple(divisor, cx);
        }
        if self.mdeg() < 4 && self.term_count() < 12 {
            return Ok(true);
        }
        let field = Primes::new().next_field()?;
        let point = field.sample_point(level - 1);
        let image = divisor.image(&point, &field, cx)?;
        Ok(image.is_zero() || self.image(&point, &field, cx)?.rem(&image, &field, cx)?.is_zero())
    }

    /// Whether the greatest or least term is a multiple of that of `divisor`. Neither is zero.
    fn end_is_multiple(&self, divisor: &Poly, greatest: bool, cx: &Context) -> Result<bool> {
        let (mut a, mut b) = (self, divisor);
        loop {
            if let (Poly::Constant(a), Poly::Constant(b)) = (a, b) {
                return Ok(divide_integers(a, b, cx)?.is_some());
            }
            let level = a.level().max(b.level());
            let [(i, next_a), (j, next_b)] = [a, b].map(|p| {
                let mut terms = p.coeffs_in(level).iter().enumerate().filter(|(_, c)| !c.is_zero());
                if greatest { terms.next_back() } else { terms.next() }.expect("it is not zero")
            });
            if i < j {
                return Ok(false);
            }
            (a, b) = (next_a, next_b);
        }
    }

    fn divide(mut self, divisor: &Poly, cx: &Context) -> Result<Option<Poly>> {
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self));
        }
        if let Poly::Constant(divisor) = divisor {
            return Ok(self.divide_coefficients(divisor, cx)?.then_some(self));
        }
        cx.descend()?;
        let level = self.level();
        if level < divisor.level() || self.mdeg() < divisor.degree(level) {
            return Ok(None);
        }
        if let Some(quotient) = self.large_quotient(divisor, cx)? {
            return Ok(Some(quotient));
        }
        let (init, tail) = divisor.coeffs_in(level).split_last().expect("the divisor is not zero");
        let mut coeffs = self.into_coeffs(level);
        for top in (tail.len()..coeffs.len()).rev() {
            let Some(mut digit) = std::mem::take(&mut coeffs[top]).divide(init, cx)? else { return Ok(None) };
            if !tail.is_empty() && !digit.is_zero() {
                digit.negate();
                coeffs[top - tail.len()..].iter_mut().zip(tail).try_for_each(|(r, t)| r.add_mul(&digit, t, cx))?;
                digit.negate();
            }
            coeffs[top] = digit;
        }
        let exact = coeffs.drain(..tail.len()).all(|r| r.is_zero());
        Ok(exact.then(|| Poly::from_coeffs(level, coeffs)))
    }

    /// Divides in place; false, and partly done, if a coefficient is no multiple.
    fn divide_coefficients(&mut self, divisor: &Integer, cx: &Context) -> Result<bool> {
        let outcome = self.edit_integers(&mut |c| {
            *c = divide_integers(c, divisor, cx).map_err(Some)?.ok_or(None)?;
            Ok(())
        });
        outcome.map_or_else(|error: Option<Error>| error.map_or(Ok(false), Err), |()| Ok(true))
    }

    /// The quotient by modular images, if that is the quicker way and succeeds.
    fn large_quotient(&self, divisor: &Poly, cx: &Context) -> Result<Option<Poly>> {
        let divisor_size = Size::of(divisor);
        if divisor_size.terms < 6 {
            return Ok(None);
        }
        let size = Size::of(self);
        if size.terms.saturating_mul(divisor_size.terms) < 400 {
            return Ok(None);
        }
        // Long division costs the product of the quotient and the divisor. Take the quotient to be as dense as `self`.
        let (mut guess, mut terms) = (size, size.terms as f64);
        let (degrees, divisor_degrees) = (self.degrees(), divisor.degrees());
        for (&degree, &taken) in degrees.iter().zip(&divisor_degrees) {
            let Some(left) = degree.checked_sub(taken) else { return Ok(None) };
            terms *= (left + 1) as f64 / (degree + 1) as f64;
        }
        (guess.terms, guess.height) = (terms as usize + 1, size.height.saturating_sub(divisor_size.height));
        guess.words = guess.terms * (guess.height / 64 + 1);
        // Coefficients that are polynomials get quicker products than this cost supposes.
        let cost = guess.product_cost(divisor_size) / if divisor.is_univariate() { 1.0 } else { 3.0 };
        let scheme = Scheme::new(Quotient, vec![self, divisor], &degrees, size.height.max(divisor_size.height) + 32);
        match scheme {
            Some(scheme) if scheme.cost() < cost => proven_quotient(&scheme, cx),
            _ => Ok(None),
        }
    }
}

/// Division by an integer suits any levels.
#[inline]
fn compaction(dividend: &Poly, divisor: &Poly, cx: &Context) -> Result<Option<Compaction>> {
    if divisor.level() == 0 { Ok(None) } else { Fit::of(&[dividend, divisor], cx)?.required() }
}

fn divide_integers(a: &Integer, b: &Integer, cx: &Context) -> Result<Option<Integer>> {
    cx.tick(10 + (a.words().saturating_sub(b.words()) + 1) * b.words())?;
    Ok(a.div_exact(b))
}

/// The quotient, unless there is none, or it is too high for the scheme, or a prime is unlucky.
pub(super) fn proven_quotient(scheme: &Scheme<Quotient>, cx: &Context) -> Result<Option<Poly>> {
    let (dividend, divisor) = (scheme.inputs[0], scheme.inputs[1]);
    let Some(quotient) = scheme.solve(&mut Primes::new(), cx)?.and_then(|mut outputs| outputs.pop()) else {
        return Ok(None);
    };
    if (1..=dividend.level()).any(|level| quotient.degree(level) + divisor.degree(level) != dividend.degree(level)) {
        return Ok(None);
    }
    // Now `quotient * divisor - dividend` is within the layout and zero at its points, so zero modulo the primes.
    let bits = quotient.height() + divisor.height() + divisor.term_count().ilog2() as usize + 1;
    Ok((bits.max(dividend.height()) <= scheme.bits || quotient.mul(divisor, cx)? == *dividend).then_some(quotient))
}

/// The first input over the second.
pub(super) struct Quotient;

impl Kernel for Quotient {
    fn outputs(&self) -> usize {
        1
    }

    fn work(&self) -> usize {
        10
    }

    #[inline(always)]
    fn apply<L: Lanes>(
        &self,
        _: L,
        inputs: &mut [L::Vector],
        outputs: &mut [Fraction<L>],
        _: &Context,
    ) -> Result<Option<()>> {
        outputs[0] = [inputs[0], inputs[1]];
        Ok(Some(()))
    }
}
