//! Where the rows of a matrix of polynomials are dependent.

use std::collections::BTreeMap;

use crate::control::{Context, Result};
use crate::poly::Poly;

/// Polynomials, none of them zero, that all vanish exactly where the rows are linearly dependent.
pub(super) fn dependence(mut rows: Vec<Vec<Poly>>, cx: &Context) -> Result<Vec<Poly>> {
    // A constant entry clears its column, and takes its row along.
    let constant = |row: &[Poly]| row.iter().position(|entry| entry.level() == 0 && !entry.is_zero());
    while let Some((i, j)) = rows.iter().enumerate().find_map(|(i, row)| Some((i, constant(row)?))) {
        let mut own = rows.remove(i);
        let pivot = own.remove(j);
        for row in &mut rows {
            let factor = -&row.remove(j);
            for (entry, other) in row.iter_mut().zip(&own).filter(|_| !factor.is_zero()) {
                entry.mul_assign(&pivot, cx)?;
                entry.add_mul(&factor, other, cx)?;
            }
        }
    }
    // The minors of the first rows, by their columns, give those of one more by Laplace's expansion.
    let mut minors = BTreeMap::from([(Vec::new(), Poly::ONE)]);
    for row in &rows {
        let mut larger: BTreeMap<Vec<usize>, Poly> = BTreeMap::new();
        for (columns, minor) in &minors {
            cx.room_for(larger.len() * minor.bytes())?;
            for (j, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                cx.tick(200)?;
                let Err(place) = columns.binary_search(&j) else { continue };
                let sum = larger.entry([&columns[..place], &[j], &columns[place..]].concat()).or_default();
                sum.add_mul(minor, &if place % 2 == 0 { entry.clone() } else { -entry }, cx)?;
            }
        }
        larger.retain(|_, minor| !minor.is_zero());
        minors = larger;
    }
    let mut distinct: Vec<Poly> = Vec::new();
    for minor in minors.into_values() {
        let minor = minor.normalized(cx)?;
        cx.tick(20 * distinct.len())?;
        if !distinct.contains(&minor) {
            distinct.push(minor);
        }
    }
    distinct.sort_by_key(|minor| (minor.total_degree(), minor.term_count()));
    Ok(distinct)
}
