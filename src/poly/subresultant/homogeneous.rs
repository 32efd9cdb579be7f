//! Subresultants of homogeneous polynomials, which are homogeneous too, and so need one variable less.

use super::subresultants;
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::homogeneous::homogenize;

/// The first `count` subresultants up to sign, if both polynomials are homogeneous and have a lower variable.
pub(super) fn chain(p: &Poly, f: &Poly, count: usize, cx: &Context) -> Result<Option<Vec<Poly>>> {
    let Some((p_degree, f_degree)) = p.form_degree().and_then(|degree| Some((degree, f.form_degree()?))) else {
        return Ok(None);
    };
    let lowest = p.lowest_level().min(f.lowest_level());
    if lowest == p.level() {
        return Ok(None);
    }
    cx.descend()?;
    let (m, n) = (p.mdeg(), f.mdeg());
    let chain = subresultants(&p.dehomogenized(lowest), &f.dehomogenized(lowest), count, cx)?;
    let degree = |j| (n - j) * (p_degree - m) + (m - j) * (f_degree - n) + (m - j) * (n - j) + j;
    homogenize(chain.into_iter().zip((0..count).map(degree)), lowest, cx).map(Some)
}
