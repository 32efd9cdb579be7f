//! Chosen subresultants by evaluation, interpolation and Chinese remaindering, within proven bounds.

use std::ops::Range;

use super::bounds::{degree_bounds, height_bound};
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::modular::{Scheme, Subresultants};
use crate::poly::size::Size;

/// No computation by images takes fewer nanoseconds, planning included.
const LEAST_COST: f64 = 20_000.0;

/// A computation by images that stands by while a direct one runs, and is planned only if that grows expensive.
pub(super) struct Images<'a> {
    p: &'a Poly,
    f: &'a Poly,
    wanted: Range<usize>,
    plan: Option<Option<(Scheme<'a, Subresultants>, f64)>>,
}

impl<'a> Images<'a> {
    /// For `mdeg p >= mdeg f >= wanted.end`.
    pub fn new(p: &'a Poly, f: &'a Poly, wanted: Range<usize>) -> Images<'a> {
        Images { p, f, wanted, plan: None }
    }

    /// The scheme and its cost; `None` if there would be too many points.
    pub fn plan(&mut self) -> Option<&mut (Scheme<'a, Subresultants>, f64)> {
        let (p, f, wanted) = (self.p, self.f, &self.wanted);
        let plan = self.plan.get_or_insert_with(|| {
            let kernel = Subresultants { degrees: [p.mdeg(), f.mdeg()], wanted: wanted.clone() };
            let inputs = p.coeffs().iter().chain(f.coeffs()).collect();
            let scheme = Scheme::new(kernel, inputs, &degree_bounds(p, f, wanted), height_bound(p, f, wanted))?;
            let cost = scheme.cost();
            Some((scheme, cost))
        });
        plan.as_mut()
    }

    /// Whether images are quicker than direct work of so many nanoseconds.
    pub fn beat(&mut self, direct_cost: f64) -> bool {
        direct_cost > LEAST_COST && self.plan().is_some_and(|(_, cost)| *cost < direct_cost)
    }

    /// The wanted subresultants with their true signs, once there is a plan.
    pub fn compute(mut self, cx: &Context) -> Result<Vec<Poly>> {
        let mut coeffs = self.plan().expect("images beat the direct method").0.solve_surely(cx)?.into_iter();
        Ok(self.wanted.map(|j| Poly::from_coeffs(self.f.level(), coeffs.by_ref().take(j + 1).collect())).collect())
    }

    /// The pseudo-remainder, when the top subresultant alone is wanted.
    pub fn prem(self, cx: &Context) -> Result<Poly> {
        let negated = (self.p.mdeg() - self.f.mdeg()).is_multiple_of(2);
        let top = self.compute(cx)?.swap_remove(0);
        Ok(if negated { -&top } else { top })
    }
}

/// The pseudo-remainder, which up to sign is the top subresultant, if images are the quicker way to it.
pub(in crate::poly) fn large_prem(p: &Poly, f: &Poly, cx: &Context) -> Result<Option<Poly>> {
    if p.level() != f.level() || p.mdeg() <= f.mdeg() + 1 {
        return Ok(None);
    }
    let mut images = Images::new(p, f, f.mdeg() - 1..f.mdeg());
    images.beat(prem_cost(p, f)).then(|| images.prem(cx)).transpose()
}

/// About the nanoseconds of Knuth's pseudo-division: at each step a coefficient, half grown, multiplies `f`.
fn prem_cost(p: &Poly, f: &Poly) -> f64 {
    let (steps, divisor, mut digit) = (p.mdeg() - f.mdeg() + 1, Size::of(f), Size::of(p));
    let each = divisor.terms.div_ceil(f.mdeg() + 1);
    digit.terms = digit.terms.div_ceil(p.mdeg() + 1) + (each - 1) * steps / 2;
    digit.height += divisor.height * steps / 2;
    digit.words = digit.terms * (digit.height / 64 + 1);
    // Coefficients that are polynomials get quicker products than this cost supposes.
    steps as f64 * digit.product_cost(divisor) * if each > 3 { 0.5 } else { 1.5 }
}
