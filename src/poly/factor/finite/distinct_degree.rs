//! Distinct-degree factorisation by Kaltofen and Shoup's baby steps and giant steps.

use super::SmallField;
use super::quotient::Quotient;
use crate::control::{Context, Result};

/// A monic product of irreducible factors that all have one degree.
pub(in crate::poly::factor) struct Block {
    pub degree: usize,
    pub product: Vec<f64>,
}

impl Block {
    /// The number of factors.
    pub fn count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }

    fn whole(product: Vec<f64>) -> Block {
        Block { degree: product.len() - 1, product }
    }
}

/// The blocks of the monic, squarefree `f` of degree at least 2, by rising degree.
/// The last may pass for one factor when it has several, if their degrees are all above `limit`.
pub(in crate::poly::factor) fn distinct_degree(
    field: SmallField,
    mut f: Vec<f64>,
    limit: usize,
    cx: &Context,
) -> Result<Vec<Block>> {
    let mut ring = Quotient::new(field, &f, cx)?;
    let step = limit.isqrt();
    let _held = cx.hold(8 * (step + 32) * f.len())?;
    // Baby step `i` is `x^(p^i)`. The giant is `x^(p^reach)`, and `f` has no factor left of degree up to `reach - step`.
    let mut babies = vec![ring.element(vec![0.0, 1.0], cx)?];
    let mut giant = ring.frobenius(cx)?;
    let mut advance = None;
    if step > 1 {
        let frobenius = ring.composition(&giant, step - 1, cx)?;
        for _ in 1..step {
            let next = ring.compose(&giant, &frobenius, cx)?;
            babies.push(std::mem::replace(&mut giant, next));
        }
    }
    let mut leap = giant.clone();
    let mut blocks = Vec::new();
    for reach in (step..).step_by(step) {
        let difference = |i: usize| field.add_scaled(giant.clone(), -1.0, &babies[i]);
        let interval = (1..step).try_fold(difference(0), |product, i| ring.mul(&product, &difference(i), cx))?;
        let mut found = field.gcd(&f, interval, cx)?;
        if found.len() > 1 {
            f = field.quo(f, &found, cx)?;
        }
        for i in (0..step).rev() {
            let degree = reach - i;
            if found.len() <= 2 * degree {
                break;
            }
            let product = if i == 0 { found.clone() } else { field.gcd(&found, difference(i), cx)? };
            if product.len() > 1 {
                found = field.quo(found, &product, cx)?;
                blocks.push(Block { degree, product });
            }
        }
        blocks.extend((found.len() > 1).then(|| Block::whole(found)));
        let left = limit.min((f.len() - 1) / 2).saturating_sub(reach);
        if left == 0 {
            break;
        }
        // A smaller ring needs a new table, so it must be worth it.
        if 5 * f.len() < 4 * ring.degree() {
            (ring, advance) = (Quotient::new(field, &f, cx)?, None);
            for a in babies.iter_mut().chain([&mut giant, &mut leap]) {
                *a = ring.element(std::mem::take(a), cx)?;
            }
        }
        let table = match &advance {
            Some(table) => table,
            None => advance.insert(ring.composition(&leap, left.div_ceil(step), cx)?),
        };
        giant = ring.compose(&giant, table, cx)?;
    }
    blocks.extend((f.len() > 1).then(|| Block::whole(f)));
    Ok(blocks)
}
