//! Forms, or homogeneous polynomials. Their factors and subresultants are forms too, and so need one variable less.

use super::Poly;
use crate::control::{Context, Result};

impl Poly {
    /// The degree of all terms of a non-zero polynomial, if they agree.
    pub(super) fn form_degree(&self) -> Option<usize> {
        let Poly::Dense { coeffs, .. } = self else { return Some(0) };
        let degree = self.init().form_degree()? + self.mdeg();
        let mut lower = coeffs[..self.mdeg()].iter().enumerate();
        lower.all(|(i, c)| c.is_zero() || c.form_degree() == Some(degree - i)).then_some(degree)
    }

    /// The form that has each variable one level higher, and gives `self` at `x_1 = 1`.
    pub fn homogenized_below(&self, cx: &Context) -> Result<Poly> {
        let mut raised = self.clone();
        raised.relabel(&|level| level + 1);
        Ok(homogenize([(raised, self.total_degree())].into_iter(), 1, cx)?.swap_remove(0))
    }

    /// The level of the lowest variable that occurs.
    pub(super) fn lowest_level(&self) -> usize {
        self.coeffs().iter().filter(|c| c.level() > 0).map(Poly::lowest_level).min().unwrap_or(self.level())
    }

    /// A form with `x_level` set to 1. It has no lower variable.
    pub(super) fn dehomogenized(&self, level: usize) -> Poly {
        if self.level() <= level {
            return self.init().clone();
        }
        Poly::from_coeffs(self.level(), self.coeffs().iter().map(|c| c.dehomogenized(level)).collect())
    }
}

/// The inverse of [`Poly::dehomogenized`], for polynomials that each come with their form's degree.
pub(super) fn homogenize(polys: impl Iterator<Item = (Poly, usize)>, level: usize, cx: &Context) -> Result<Vec<Poly>> {
    let (mut held, mut bytes) = (cx.hold(0)?, 0usize);
    let restore = |(p, degree): (Poly, usize)| {
        bytes = bytes.saturating_add(p.term_count().saturating_mul((degree + 1) * size_of::<Poly>()));
        held.resize(bytes)?;
        homogenized(p, level, degree, cx)
    };
    polys.map(restore).collect()
}

fn homogenized(p: Poly, level: usize, degree: usize, cx: &Context) -> Result<Poly> {
    let own = p.level();
    if p.is_zero() || degree == 0 {
        return Ok(p);
    }
    if own == 0 {
        cx.tick(10 * degree)?;
        return Ok(Poly::from_coeffs(level, std::iter::repeat_n(Poly::ZERO, degree).chain([p]).collect()));
    }
    let mut coeffs = p.into_coeffs(own);
    for (i, c) in coeffs.iter_mut().enumerate() {
        *c = homogenized(std::mem::take(c), level, degree - i, cx)?;
    }
    Ok(Poly::from_coeffs(own, coeffs))
}
