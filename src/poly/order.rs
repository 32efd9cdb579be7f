//! Choosing the order of the variables.

use std::cmp::Reverse;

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
        let mut weights = vec![Weight::default(); self.len()];
        inputs.iter().for_each(|(p, _)| add_weights(p.poly(), &mut weights));
        let mut order: Vec<usize> = (0..self.len()).collect();
        let mut rest = &mut order[..];
        for &size in blocks.iter().chain([&usize::MAX]) {
            let block;
            (block, rest) = rest.split_at_mut(size.min(rest.len()));
            block.sort_by_key(|&variable| Reverse(weights[variable]));
        }
        Ring::new(order.into_iter().map(|variable| self.names()[variable].clone()))
    }
}

/// How hard a variable is to project away; the lightest goes first. The sum of degrees decides, because it bounds the
/// degrees of the resultants. Ties go by Brown's three criteria.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Weight {
    degree_sum: usize,
    degree: usize,
    /// The greatest total degree of a term that the variable is in.
    term_degree: usize,
    terms: usize,
}

fn add_weights(p: &Poly, weights: &mut [Weight]) {
    for (level, degree) in p.variables() {
        let weight = &mut weights[level - 1];
        weight.degree_sum += degree;
        weight.degree = weight.degree.max(degree);
    }
    p.for_each_sparse_term(|powers, _| {
        let total = powers.iter().map(|&(_, exponent)| exponent as usize).sum();
        for &(level, _) in powers {
            let weight = &mut weights[level - 1];
            weight.term_degree = weight.term_degree.max(total);
            weight.terms += 1;
        }
    });
}
