//! A polynomial over its gcd with another, as a determinant.
//!
//! Where `p` and `q` have a gcd `g` of degree `d`, the principal coefficient of `S_d` of `p(t)` and `(t - x) q(t)` is a
//! non-zero multiple of the resultant of their cofactors, and so of `(p / g)(x)`. It is about as long as `g` as a
//! subresultant is, while the pseudo-quotient by that is longer by a factor of its degree.

use super::subresultants;
use crate::control::{Context, Result};
use crate::poly::Poly;

impl Poly {
    /// A non-zero multiple of `self / gcd` at each point where the initial of `self` does not vanish, and `gcd`, whose
    /// degree is less and whose initial does not vanish either, is its gcd with `other`. It takes the shorter form.
    pub fn cofactor(&self, gcd: &Poly, other: Option<&Poly>, cx: &Context) -> Result<Poly> {
        let (d, m) = (gcd.mdeg(), self.mdeg() - gcd.mdeg());
        let is_shorter = |q: &&Poly| dense_size(self, q.mdeg() + 1 - d, q, m) < dense_size(self, 1, gcd, m);
        other.filter(is_shorter).map_or_else(|| self.pquo(gcd, cx), |q| self.cofactor_by_minor(q, d, cx))
    }

    /// Where the gcd with `q` has degree `d`.
    pub(super) fn cofactor_by_minor(&self, q: &Poly, d: usize, cx: &Context) -> Result<Poly> {
        let level = self.level();
        let raised = |p: &Poly| Poly::from_coeffs(level + 1, p.coeffs().to_vec());
        let shifted = raised(q).mul(&(&Poly::variable(level + 1) - &Poly::variable(level)), cx)?;
        Ok(subresultants(&raised(self), &shifted, d + 1, cx)?[d].coefficient(level + 1, d))
    }
}

/// About the bits of a product of `i` coefficients of `p` and `j` of `q`.
fn dense_size(p: &Poly, i: usize, q: &Poly, j: usize) -> f64 {
    let total = |a: usize, b: usize| i as f64 * a as f64 + j as f64 * b as f64;
    let terms: f64 = (1..p.level()).map(|level| 1.0 + total(p.degree(level), q.degree(level))).product();
    terms * (64.0 + total(p.height(), q.height()))
}
