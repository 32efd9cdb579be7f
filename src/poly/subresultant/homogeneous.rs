//! Subresultants of homogeneous polynomials, which are homogeneous too, and so need one variable less.

use super::subresultants;
use crate::control::{Context, Result};
use crate::poly::Poly;

/// The first `count` subresultants up to sign, if both polynomials are homogeneous and have a lower variable.
pub(super) fn chain(p: &Poly, f: &Poly, count: usize, cx: &Context) -> Result<Option<Vec<Poly>>> {
    let Some((p_degree, f_degree)) = form_degree(p).and_then(|degree| Some((degree, form_degree(f)?))) else {
        return Ok(None);
    };
    let lowest = lowest_level(p).min(lowest_level(f));
    if lowest == p.level() {
        return Ok(None);
    }
    cx.descend()?;
    let (m, n) = (p.mdeg(), f.mdeg());
    let chain = subresultants(&at_one(p, lowest), &at_one(f, lowest), count, cx)?;
    let mut held = cx.hold(0)?;
    let mut bytes = 0usize;
    let restore = |(j, s): (usize, Poly)| {
        let degree = (n - j) * (p_degree - m) + (m - j) * (f_degree - n) + (m - j) * (n - j) + j;
        bytes = bytes.saturating_add(s.term_count().saturating_mul((degree + 1) * size_of::<Poly>()));
        held.resize(bytes)?;
        Ok(homogenized(s, lowest, degree))
    };
    chain.into_iter().take(count).enumerate().map(restore).collect::<Result<_>>().map(Some)
}

/// The degree of all terms of a non-zero polynomial, if they agree.
fn form_degree(p: &Poly) -> Option<usize> {
    let Poly::Dense { coeffs, .. } = p else { return Some(0) };
    let degree = form_degree(p.init())? + p.mdeg();
    let mut lower = coeffs[..p.mdeg()].iter().enumerate();
    lower.all(|(i, c)| c.is_zero() || form_degree(c) == Some(degree - i)).then_some(degree)
}

fn lowest_level(p: &Poly) -> usize {
    p.coeffs().iter().filter(|c| c.level() > 0).map(lowest_level).min().unwrap_or(p.level())
}

/// A homogeneous polynomial with its lowest variable, `x_level`, set to 1.
fn at_one(p: &Poly, level: usize) -> Poly {
    if p.level() <= level {
        return p.init().clone();
    }
    Poly::from_coeffs(p.level(), p.coeffs().iter().map(|c| at_one(c, level)).collect())
}

/// The inverse of `at_one`, for the given degree.
fn homogenized(p: Poly, level: usize, degree: usize) -> Poly {
    let own = p.level();
    if p.is_zero() || degree == 0 {
        return p;
    }
    if own == 0 {
        return Poly::from_coeffs(level, std::iter::repeat_n(Poly::ZERO, degree).chain([p]).collect());
    }
    let coeffs = p.into_coeffs(own).into_iter().enumerate().map(|(i, c)| homogenized(c, level, degree - i));
    Poly::from_coeffs(own, coeffs.collect())
}
