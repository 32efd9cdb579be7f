//! Subresultants of polynomials with patterns in their exponents, from those of lower degree.

use super::{resultant, subresultants};
use crate::arith::word_gcd;
use crate::control::{Context, Result};
use crate::poly::Poly;

/// At least `count` subresultants up to sign, for `mdeg p >= mdeg f >= 2`, if there is such a pattern.
pub(super) fn chain(p: &Poly, f: &Poly, count: usize, cx: &Context) -> Result<Option<Vec<Poly>>> {
    if count == 1
        && let Some((multiple, other)) = [(p, f), (f, p)].into_iter().find(|(p, _)| p.coeffs()[0].is_zero())
    {
        return Ok(Some(vec![with_root_at_zero(multiple, other, cx)?]));
    }
    match word_gcd(p.exponent_gcd() as u64, f.exponent_gcd() as u64) {
        1 => Ok(None),
        stride => in_power(p, f, stride as usize, count, cx).map(Some),
    }
}

/// `res(x^k g, other) = other(0)^k res(g, other)`. It brings the discriminant of an even polynomial to the next case.
fn with_root_at_zero(multiple: &Poly, other: &Poly, cx: &Context) -> Result<Poly> {
    let k = multiple.coeffs().iter().take_while(|c| c.is_zero()).count();
    let (power, rest) = (other.coeffs()[0].pow(k, cx)?, multiple.exponent_class(multiple.level(), k, 1));
    if power.is_zero() {
        return Ok(power);
    }
    power.mul(&if k == multiple.mdeg() { rest.pow(other.mdeg(), cx)? } else { resultant(&rest, other, cx)? }, cx)
}

/// For `P(x^s)` and `F(x^s)`, where `P` and `F` have subresultants `T_j` with principal coefficients `t_j`:
/// `S_(sj) = t_j^(s-1) T_j(x^s)` and `S_(sj+s-1) = t_(j+1)^(s-1) T_j(x^s)`, with zeros between.
fn in_power(p: &Poly, f: &Poly, stride: usize, count: usize, cx: &Context) -> Result<Vec<Poly>> {
    let level = f.level();
    let [p, f] = [p, f].map(|p| p.exponent_class(level, 0, stride));
    let short = subresultants(&p, &f, count / stride + 1, cx)?;
    let subresultant = |i: usize| {
        let (j, place) = (i / stride, i % stride);
        let scale = match if place == 0 { j } else { j + 1 } {
            _ if place != 0 && place != stride - 1 => return Ok(Poly::ZERO),
            k if k == f.mdeg() => f.init().pow(p.mdeg() - k, cx)?,
            k => short[k].coeffs_in(level).get(k).cloned().unwrap_or_default(),
        };
        let coeffs = short[j].mul(&scale.pow(stride - 1, cx)?, cx)?.into_coeffs(level);
        let spread =
            coeffs.into_iter().flat_map(|c| std::iter::once(c).chain(std::iter::repeat_n(Poly::ZERO, stride - 1)));
        Ok(Poly::from_coeffs(level, spread.collect()))
    };
    (0..count).map(subresultant).collect()
}
