//! Equal-degree factorisation by Cantor and Zassenhaus's method, on traces.

use super::quotient::Quotient;
use super::{Block, SmallField};
use crate::control::{Context, Result};
use crate::poly::factor::random::Random;

/// The monic irreducible factors of a block.
pub(in crate::poly::factor) fn equal_degree(field: SmallField, block: Block, cx: &Context) -> Result<Vec<Vec<f64>>> {
    let mut random = Random::default();
    let mut draw = || field.reduce(random.below(field.prime()) as f64);
    let mut factors = Vec::new();
    // Each product comes with a trace: an element that is constant modulo each of its factors.
    let mut pending = vec![(block.product, Vec::new())];
    while let Some((product, trace)) = pending.pop() {
        if product.len() == block.degree + 1 {
            factors.push(product);
            continue;
        }
        let ring = Quotient::new(field, &product, cx)?;
        let mut trace = ring.element(trace, cx)?;
        while trace[1..].iter().all(|&c| c == 0.0) {
            trace = trace_of(field, &ring, (0..ring.degree()).map(|_| draw()).collect(), block.degree, cx)?;
        }
        let part = loop {
            trace[0] = draw();
            let character = ring.pow(&trace, field.prime() / 2, cx)?;
            let part = field.gcd(&product, field.add_scaled(character, -1.0, &[1.0]), cx)?;
            if 1 < part.len() && part.len() < product.len() {
                break part;
            }
        };
        pending.push((field.quo(product, &part, cx)?, trace.clone()));
        pending.push((part, trace));
    }
    Ok(factors)
}

/// The sum of `a^(p^i)` for `i < degree`.
fn trace_of(field: SmallField, ring: &Quotient, a: Vec<f64>, degree: usize, cx: &Context) -> Result<Vec<f64>> {
    if degree == 1 {
        return Ok(a);
    }
    let frobenius = ring.composition(&ring.frobenius(cx)?, degree - 1, cx)?;
    (1..degree).try_fold(a.clone(), |sum, _| Ok(field.add_scaled(ring.compose(&sum, &frobenius, cx)?, 1.0, &a)))
}
