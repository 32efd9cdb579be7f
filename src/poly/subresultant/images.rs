//! Chosen subresultants by evaluation, interpolation and Chinese remaindering, within proven bounds.

use std::ops::Range;

use super::bounds::{degree_bounds, height_bound};
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::modular::{Scheme, Subresultants};

/// No computation by images takes fewer nanoseconds, planning included.
const LEAST_COST: f64 = 20_000.0;

/// A computation by images that stands by while a direct one runs, and is planned only if that grows expensive.
pub(in crate::poly) struct Images<'a> {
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

    /// The pseudo-remainder, which up to sign is the top subresultant, when that alone is wanted.
    pub fn prem(self, cx: &Context) -> Result<Poly> {
        let negated = (self.p.mdeg() - self.f.mdeg()).is_multiple_of(2);
        let top = self.compute(cx)?.swap_remove(0);
        Ok(if negated { -&top } else { top })
    }
}
