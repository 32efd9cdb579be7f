//! Choosing the order of the variables.

use super::{Poly, Polynomial, Relation, Ring};
use crate::control::{Error, Result};

impl Ring {
    /// A ring with the same names, in an order that is likely to make the decomposition of `inputs` cheap.
    ///
    /// `blocks` gives the sizes of consecutive groups of this ring's variables, lowest first, and each variable stays
    /// within its group. The variables after the last group form one more, so `&[]` leaves the choice free.
    /// [`Polynomial::to_ring`] moves the inputs to the result. The heuristic may change between releases.
    pub fn suggest_order(&self, inputs: &[(Polynomial, Option<Relation>)], blocks: &[usize]) -> Result<Ring> {
        inputs.iter().try_for_each(|(p, _)| self.require_same(p.ring()))?;
        if blocks.iter().fold(0, |sum: usize, size| sum.saturating_add(*size)) > self.len() {
            return Err(Error::invalid("the blocks hold more variables than the ring has"));
        }
        let mut levels = 1..=self.len();
        let groups: Vec<Vec<usize>> =
            blocks.iter().chain([&usize::MAX]).map(|&size| levels.by_ref().take(size).collect()).collect();
        let polys: Vec<&Poly> = inputs.iter().map(|(p, _)| p.poly()).collect();
        Ring::new(order_levels(&polys, &groups).into_iter().map(|level| self.names()[level - 1].clone()))
    }
}

/// The levels in `groups`, lowest first, with each group rearranged.
pub(crate) fn order_levels(polys: &[&Poly], groups: &[Vec<usize>]) -> Vec<usize> {
    let mut order = groups.to_vec();
    for group in &mut order {
        group.sort_by_cached_key(|&level| std::cmp::Reverse(polys.iter().map(|p| p.degree(level)).sum::<usize>()));
    }
    order.concat()
}
