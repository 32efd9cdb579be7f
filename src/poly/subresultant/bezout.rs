//! Subresultants of low degree as minors of the hybrid Bezout matrix, expanded without division.
//!
//! For degrees `m >= n` the rows are the polynomials `x^i f` for `i < m - n`, and then `B_1, ..., B_n`, where
//! `B_k = x B_(k-1) + p_(m-k+1) x^(m-n) f - f_(n-k+1) p`. All have degree below `m`, and the first `m - j` of them give
//! `S_j`. Each step multiplies by entries of the matrix alone, which suits sparse coefficients in many variables. For two
//! quadratics this is the usual closed form.

use super::images::Images;
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::size::Size;

/// All subresultants up to sign, for `mdeg p >= mdeg f`, in `2^(mdeg p)` space. `None` once `images` are quicker.
pub(super) fn chain(p: &Poly, f: &Poly, images: &mut Images, cx: &Context) -> Result<Option<Vec<Poly>>> {
    let (m, n) = (p.mdeg(), f.mdeg());
    // The minor of the first rows for each set of columns.
    let mut minors = vec![Poly::ZERO; 1 << m];
    let mut row = vec![Poly::ZERO; m];
    let (mut chain, mut held) = (Vec::with_capacity(n), cx.hold(0)?);
    if images.beat(Size::of(p).batch_cost(m + 1, Size::of(f), n + 1, ((m * n) << m) as f64)) {
        return Ok(None);
    }
    for rows in 0..m {
        next_row(&mut row, rows, p, f, cx)?;
        let sets = (0..1usize << m).filter(|set| set.count_ones() as usize == rows);
        if rows == 0 {
            row.iter().enumerate().for_each(|(column, entry)| minors[1 << column] = entry.clone());
        } else {
            let (known, entries) = (Size::of_all(sets.clone().map(|set| &minors[set])), Size::of_all(&row));
            // Each minor meets `left` entries now, and those of the later steps are larger.
            let (count, left) = (sets.clone().count(), m - rows);
            if images.beat(known.batch_cost(count, entries, m, (count * left * (2 * left - 1)) as f64)) {
                return Ok(None);
            }
            held.resize(3 * known.bytes())?;
            for set in sets {
                let (mut minor, mut negated) = (std::mem::take(&mut minors[set]), false);
                for column in (0..m).filter(|column| set >> column & 1 == 0 && !row[*column].is_zero()) {
                    if negated != ((set >> column).count_ones() % 2 == 1) {
                        minor.negate();
                        negated = !negated;
                    }
                    minors[set | 1 << column].add_mul(&minor, &row[column], cx)?;
                }
            }
        }
        let j = m - rows - 1;
        if j == 0 {
            chain.push(std::mem::take(&mut minors[(1 << m) - 1]));
        } else if j < n {
            let top = (1 << m) - (2 << j);
            chain.push(Poly::from_coeffs(f.level(), (0..=j).map(|k| minors[top | 1 << k].clone()).collect()));
        }
    }
    chain.reverse();
    Ok(Some(chain))
}

/// Turns the previous row into row `index`.
fn next_row(row: &mut [Poly], index: usize, p: &Poly, f: &Poly, cx: &Context) -> Result<()> {
    let (p, f, m) = (p.coeffs(), f.coeffs(), row.len());
    let gap = p.len() - f.len();
    if index == gap {
        row.fill(Poly::ZERO);
    }
    row.rotate_right(1);
    row[0] = Poly::ZERO;
    match index.checked_sub(gap) {
        None if index == 0 => row[..f.len()].clone_from_slice(f),
        None => {}
        Some(k) => {
            let (p_k, f_k) = (&p[m - k], -&f[m - gap - k]);
            // In column `m - k` the two products cancel.
            for (column, entry) in row.iter_mut().enumerate().filter(|(column, _)| *column != m - k) {
                entry.add_mul(&f_k, &p[column], cx)?;
                if column >= gap {
                    entry.add_mul(p_k, &f[column - gap], cx)?;
                }
            }
        }
    }
    Ok(())
}
