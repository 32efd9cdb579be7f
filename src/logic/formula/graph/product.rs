//! Constraints on products, in terms of their factors.

use super::{Graph, Ref};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::signs::Signs;
use crate::logic::formula::table::{Id, Product};
use crate::logic::formula::variables::Variables;
use crate::poly::Poly;

/// More factors in [parameters](Graph::parameters) than this stay one polynomial, if that has few enough terms.
const MAX_SPLIT_FACTORS: usize = 3;
const MAX_WHOLE_TERMS: usize = 256;

impl Graph {
    /// `p` has one of the signs, in terms of its factors.
    pub fn constraint(&mut self, p: Poly, signs: Signs, cx: &Context) -> Result<Ref> {
        let product = self.table.factor(p, cx)?;
        self.product(&product, signs, cx)
    }

    /// The product has one of the signs. Its sums of squares count as squares.
    pub fn product(&mut self, product: &Product, signs: Signs, cx: &Context) -> Result<Ref> {
        let mut product = self.table.without_definite_factors(product, cx)?;
        self.gather_parameters(&mut product, signs == signs * Sign::Negative, cx)?;
        self.by_factors(&product, signs, cx)
    }

    /// The product has one of the signs, with an atom for each factor. The graph is linear in their number.
    pub fn by_factors(&mut self, product: &Product, signs: Signs, cx: &Context) -> Result<Ref> {
        if product.factors.is_empty() || product.unit == Sign::Zero || signs.relation().is_none() {
            return Ok(signs.contains(product.unit).into());
        }
        let Some(sign) = (signs * product.unit).single() else { return Ok(!self.by_factors(product, !signs, cx)?) };
        let (mut signed, mut conditions) = (Vec::new(), Vec::new());
        for &(p, odd) in &product.factors {
            if odd && sign != Sign::Zero {
                signed.push(p);
            } else {
                conditions.push(self.atom(p, Signs::NONZERO, cx)?);
            }
        }
        conditions.push(match signed[..] {
            [only] => self.atom(only, sign.into(), cx)?,
            _ => self.parity(&signed, cx)?[usize::from(sign == Sign::Negative)],
        });
        Ok(self.and(conditions, cx)?.negated_if(sign == Sign::Zero))
    }

    /// Where the product is positive, and where it is negative. Halving keeps these short when written out.
    fn parity(&mut self, factors: &[Id], cx: &Context) -> Result<[Ref; 2]> {
        match *factors {
            [] => Ok([Ref::TRUE, Ref::FALSE]),
            [p] => Ok([self.atom(p, Signs::POSITIVE, cx)?, self.atom(p, Signs::NEGATIVE, cx)?]),
            _ => {
                let (left, right) = factors.split_at(factors.len().div_ceil(2));
                let ([positive, negative], [above, below]) = (self.parity(left, cx)?, self.parity(right, cx)?);
                let pairs = [[positive, above], [negative, below], [positive, below], [negative, above]];
                let [a, b, c, d] = pairs.map(|pair| self.and(pair, cx));
                Ok([self.or([a?, b?], cx)?, self.or([c?, d?], cx)?])
            }
        }
    }

    /// Multiplies out many factors in as many parameters, whose signs could otherwise combine in every way.
    fn gather_parameters(&mut self, product: &mut Product, even_too: bool, cx: &Context) -> Result<()> {
        if product.factors.len() <= MAX_SPLIT_FACTORS {
            return Ok(());
        }
        let table = &self.table;
        let gathered = |&(p, odd): &(Id, bool)| (odd || even_too) && (table.variables(p) - &self.parameters).is_empty();
        let (whole, rest): (Vec<_>, Vec<_>) = product.factors.iter().copied().partition(gathered);
        let variables: Variables = whole.iter().map(|&(p, _)| table.variables(p)).collect();
        let terms = whole.iter().fold(1usize, |terms, &(p, _)| terms.saturating_mul(table[p].term_count()));
        if whole.len() > MAX_SPLIT_FACTORS && variables.len() >= whole.len() && terms <= MAX_WHOLE_TERMS {
            let factors: Vec<Id> = whole.iter().map(|&(p, _)| p).collect();
            product.factors = rest;
            product.factors.push((self.table.multiply(&factors, cx)?, true));
        }
        Ok(())
    }
}
