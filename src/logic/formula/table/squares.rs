//! Recognising a sum of squares, whose sign can be read without any cells.
//!
//! A polynomial is `m' G m` for a vector `m` of monomials and a symmetric matrix `G`. If `G` is positive semidefinite,
//! its triangular decomposition gives the squares. Only the monomials whose squares occur are tried.

use std::collections::HashMap;

use crate::arith::{Integer, Sign};
use crate::control::{Context, Result};
use crate::poly::{Poly, Power};

/// The most monomials in `m`, and the most matrices that are tried.
const MAX_MONOMIALS: usize = 16;
const MAX_MATRICES: usize = 32;
/// A multiple of the number of places that a term can have in the matrix.
const SHARES: i64 = 840;

type Monomial = Vec<Power>;

/// Polynomials whose squares, with positive weights, add up to `p`, if some are found.
pub(super) fn as_squares(p: &Poly, cx: &Context) -> Result<Option<Vec<Poly>>> {
    if p.mdeg() % 2 == 1 {
        return Ok(None);
    }
    cx.tick(4 * p.bytes())?;
    let (mut basis, mut count): (Vec<Monomial>, usize) = (Vec::new(), 0);
    p.for_each_sparse_term(|powers, c| {
        count += 1;
        if !c.is_negative() && powers.iter().all(|(_, exponent)| exponent % 2 == 0) {
            basis.push(powers.iter().map(|&(level, exponent)| (level, exponent / 2)).collect());
        }
    });
    if basis.len() == count {
        return basis.into_iter().map(|m| Poly::from_sparse_terms([(m, Integer::ONE)]).map(Some)).collect();
    }
    if basis.len() > MAX_MONOMIALS || 2 * count > basis.len() * (basis.len() + 1) {
        return Ok(None);
    }
    cx.tick(200 * basis.len() * basis.len())?;
    let mut places: HashMap<Monomial, Vec<(usize, usize)>> = HashMap::new();
    for (i, a) in basis.iter().enumerate() {
        for (j, b) in basis.iter().enumerate().skip(i) {
            places.entry(product(a, b)).or_default().push((i, j));
        }
    }
    let mut terms = Vec::new();
    p.for_each_sparse_term(|powers, c| terms.extend(places.get(powers).map(|places| (c, &places[..]))));
    if terms.len() < count {
        return Ok(None);
    }
    for trial in 0..MAX_MATRICES {
        let Some(matrix) = gram_matrix(&terms, basis.len(), trial) else { break };
        if let Some(rows) = triangular_rows(matrix, cx)? {
            let square = |row: Vec<Integer>| Poly::from_sparse_terms(basis.iter().cloned().zip(row)).map(Some);
            return rows.into_iter().map(square).collect();
        }
    }
    Ok(None)
}

fn product(a: &[Power], b: &[Power]) -> Monomial {
    let mut powers = [a, b].concat();
    powers.sort_unstable_by(|a, b| b.cmp(a));
    powers.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.iter().map(|power| power.1).sum())).collect()
}

/// The upper half of a positive multiple of `G`. The digits of `trial` choose among each term's places: 0 is the
/// diagonal, or else all places alike. `None` once the choices are exhausted.
fn gram_matrix(terms: &[(&Integer, &[(usize, usize)])], size: usize, mut trial: usize) -> Option<Vec<Vec<Integer>>> {
    let mut matrix = vec![vec![Integer::ZERO; size]; size];
    for &(c, places) in terms {
        let choices = if places.len() == 1 { 1 } else { places.len() + 1 };
        let chosen = match (trial % choices, places.iter().position(|(i, j)| i == j)) {
            (0, None) => places,
            (0, Some(diagonal)) => &places[diagonal..=diagonal],
            (digit, _) => &places[digit - 1..digit],
        };
        trial /= choices;
        for &(i, j) in chosen {
            matrix[i][j] = c * &Integer::from(SHARES / chosen.len() as i64 * if i == j { 2 } else { 1 });
        }
    }
    (trial == 0).then_some(matrix)
}

/// The non-zero rows of Bareiss's elimination, if the matrix is positive semidefinite.
fn triangular_rows(mut matrix: Vec<Vec<Integer>>, cx: &Context) -> Result<Option<Vec<Vec<Integer>>>> {
    let (mut rows, mut previous) = (Vec::new(), Integer::ONE);
    for i in 0..matrix.len() {
        let row = std::mem::take(&mut matrix[i]);
        match row[i].sign() {
            Sign::Positive => {}
            Sign::Zero if row.iter().all(Integer::is_zero) => continue,
            _ => return Ok(None),
        }
        for (j, lower) in matrix.iter_mut().enumerate().skip(i + 1) {
            for (entry, above) in lower.iter_mut().zip(&row).skip(j) {
                cx.tick(60 + 3 * (row[i].words() + entry.words() + above.words()).pow(2))?;
                *entry = (&(&row[i] * entry) - &(&row[j] * above)).div_floor(&previous);
            }
        }
        previous = row[i].clone();
        rows.push(row);
    }
    Ok(Some(rows))
}
