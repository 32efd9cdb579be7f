//! Sparse linear algebra over Q.

use std::collections::BTreeMap;

use crate::arith::{Rational, Sign};
use crate::control::{Context, Result};

/// The entries that are not zero, by column.
pub(super) type Row = BTreeMap<usize, Rational>;

/// Adds to one entry.
pub(super) fn add_entry(row: &mut Row, column: usize, value: &Rational) {
    let sum = row.remove(&column).map_or_else(|| value.clone(), |old| &old + value);
    if sum.sign() != Sign::Zero {
        row.insert(column, sum);
    }
}

/// A basis of a space of rows. Each starts with a 1, in a column of its own.
#[derive(Default)]
pub(super) struct Echelon(BTreeMap<usize, Row>);

impl Echelon {
    /// The rows with their first columns, from the left.
    pub fn rows(&self) -> &BTreeMap<usize, Row> {
        &self.0
    }

    /// The one row that differs from `row` by a member of the space, and is zero in the first columns of the basis.
    pub fn reduce(&self, mut row: Row, cx: &Context) -> Result<Row> {
        let mut from = 0;
        while let Some((column, pivot)) = row.range(from..).find_map(|(column, _)| self.0.get_key_value(column)) {
            let factor = -&row[column];
            for (&column, entry) in pivot {
                let words = factor.numerator().words() + entry.numerator().words() + entry.denominator().words();
                cx.tick(200 + 30 * words * words)?;
                add_entry(&mut row, column, &(&factor * entry));
            }
            from = column + 1;
        }
        Ok(row)
    }

    pub fn insert(&mut self, row: Row, cx: &Context) -> Result<()> {
        let row = self.reduce(row, cx)?;
        cx.tick(200 * row.len())?;
        if let Some((&first, scale)) = row.iter().next().and_then(|(first, entry)| Some((first, entry.inverse()?))) {
            self.0.insert(first, row.iter().map(|(&column, entry)| (column, entry * &scale)).collect());
        }
        Ok(())
    }

    /// A basis of the vectors of this length that are orthogonal to the space. Each ends with a 1, in a column where
    /// the others are zero.
    pub fn kernel(&self, length: usize, cx: &Context) -> Result<Vec<Row>> {
        let mut kernel = Vec::new();
        for free in (0..length).filter(|column| !self.0.contains_key(column)) {
            let mut vector = Row::from([(free, Rational::ONE)]);
            for (&first, row) in self.0.range(..free).rev() {
                cx.tick(100 * row.len())?;
                let products = row.iter().filter_map(|(column, entry)| Some(entry * vector.get(column)?));
                let value = products.fold(Rational::ZERO, |sum, product| &sum - &product);
                add_entry(&mut vector, first, &value);
            }
            kernel.push(vector);
        }
        Ok(kernel)
    }
}
