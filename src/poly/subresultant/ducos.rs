//! The whole chain from the top down, by Ducos' algorithm: no intermediate value is much larger than a subresultant's
//! square.

use super::images::Images;
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::size::Size;

/// All subresultants up to sign, for `mdeg p >= mdeg f`. `None` once `images` are quicker.
pub(super) fn chain(p: &Poly, f: &Poly, images: &mut Images, cx: &Context) -> Result<Option<Vec<Poly>>> {
    if images.beat(remaining_cost(Size::of(p), p.mdeg(), Size::of(f), f.mdeg())) {
        return Ok(None);
    }
    let level = f.level();
    let mut chain = vec![Poly::ZERO; f.mdeg()];
    let (mut held, mut bytes) = (cx.hold(0)?, 0);
    // `chain[d - 1]` follows the regular subresultant of degree `d`, whose principal coefficient is `s`.
    let mut d = f.mdeg();
    chain[d - 1] = p.prem(f, cx)?;
    let mut s = f.init().pow(p.mdeg() - d, cx)?;
    while !chain[d - 1].is_zero() {
        let e = chain[d - 1].degree(level);
        if e < d - 1 {
            chain[e] = lazard(&chain[d - 1], level, d - 1 - e, &s, cx)?;
        }
        if e == 0 {
            break;
        }
        let (previous, size) = (chain.get(d).unwrap_or(f), Size::of(&chain[e]));
        if images.beat(remaining_cost(size, e, size, e)) {
            return Ok(None);
        }
        bytes += 2 * size.bytes();
        held.resize(bytes + 4 * size.bytes())?;
        chain[e - 1] = next(previous, &chain[d - 1], &chain[e], &s, cx)?;
        (d, s) = (e, chain[e].init().clone());
    }
    Ok(Some(chain))
}

/// A low estimate of the nanoseconds from `a` and `b` to the end of the chain. A step multiplies `b` by about four
/// coefficients of `a`, and later steps have larger ones.
fn remaining_cost(a: Size, a_degree: usize, b: Size, b_degree: usize) -> f64 {
    let steps = b_degree as f64;
    a.batch_cost(a_degree + 1, b, b_degree + 1, 4.0 * steps * steps * steps.sqrt())
}

/// The regular subresultant `defective * (init(defective) / s)^gap`.
fn lazard(defective: &Poly, level: usize, gap: usize, s: &Poly, cx: &Context) -> Result<Poly> {
    let init = &defective.coeffs_in(level)[defective.degree(level)];
    let mut factor = init.clone();
    for _ in 1..gap {
        factor = factor.mul(init, cx)?.quotient(s, cx)?;
    }
    defective.mul(&factor, cx)?.quotient(s, cx)
}

/// `S_(e-1)`, from a multiple `a` of `S_d`, `b = S_(d-1)` of degree `e`, `c = S_e` and `s = s_d`.
fn next(a: &Poly, b: &Poly, c: &Poly, s: &Poly, cx: &Context) -> Result<Poly> {
    let (level, d, e) = (a.level(), a.mdeg(), b.mdeg());
    // `h` runs through `init(c) * x^j` modulo `b` from `j = e`, and `sum` collects `init(c) * tail(a)` modulo `b`.
    let mut h: Vec<Poly> = c.coeffs()[..e].iter().map(|c| -c).collect();
    let mut sum = a.coeffs()[..e].iter().map(|a| a.mul(c.init(), cx)).collect::<Result<Vec<_>>>()?;
    let mut overflow = Poly::ZERO;
    for j in e..d {
        sum.iter_mut().zip(&h).try_for_each(|(sum, h)| sum.add_mul(h, &a.coeffs()[j], cx))?;
        h.rotate_right(1);
        overflow = std::mem::take(&mut h[0]);
        overflow.negate();
        if j + 1 < d {
            for (h, coeff) in h.iter_mut().zip(b.coeffs()) {
                *h += &overflow.mul(coeff, cx)?.quotient(b.init(), cx)?;
            }
        }
    }
    for ((h, sum), coeff) in h.iter_mut().zip(sum).zip(b.coeffs()) {
        *h += &sum.quotient(a.init(), cx)?;
        let mut multiple = h.mul(b.init(), cx)?;
        multiple.add_mul(&overflow, coeff, cx)?;
        *h = multiple.quotient(s, cx)?;
    }
    Ok(Poly::from_coeffs(level, h))
}
