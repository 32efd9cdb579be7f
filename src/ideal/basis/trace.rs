//! The record of a computation of F4, and its replay modulo other primes.
//!
//! A replay searches for nothing and skips the rows that reduced to zero. It checks every term that it drops, so what
//! it returns is in the ideal modulo each of its primes, with the recorded leading monomials, whatever the record is.

use crate::arith::{Integer, Lanes};
use crate::control::Context;
use crate::ideal::images::{Attempt, Batch, Miss};

/// A multiple of a polynomial by a monomial: the columns of its terms, leading term first.
#[derive(Clone)]
pub(super) struct Row {
    pub poly: u32,
    pub columns: Box<[u32]>,
}

/// A new polynomial: a row, less multiples of monic rows, made monic.
pub(super) struct Reduction {
    pub source: u32,
    /// From left to right.
    pub reducers: Vec<u32>,
    /// The columns of the result.
    pub support: Box<[u32]>,
    /// The number of columns.
    pub width: usize,
}

/// Polynomials are numbered: the inputs, then the results of the reductions.
#[derive(Default)]
pub(super) struct Trace {
    pub inputs: Vec<Vec<Integer>>,
    pub rows: Vec<Row>,
    pub reductions: Vec<Reduction>,
}

impl Trace {
    /// For each polynomial, the last one that is made from it on the way to the `wanted` ones, which last for ever.
    fn last_uses(&self, wanted: &[u32]) -> Vec<Option<usize>> {
        let mut last = vec![None; self.inputs.len() + self.reductions.len()];
        wanted.iter().for_each(|&poly| last[poly as usize] = Some(usize::MAX));
        for (poly, reduction) in self.numbered().rev() {
            if last[poly].is_some() {
                for row in self.rows_of(reduction) {
                    last[row.poly as usize].get_or_insert(poly);
                }
            }
        }
        last
    }

    fn numbered(&self) -> impl DoubleEndedIterator<Item = (usize, &Reduction)> {
        self.reductions.iter().enumerate().map(|(i, reduction)| (self.inputs.len() + i, reduction))
    }

    fn rows_of<'a>(&'a self, reduction: &'a Reduction) -> impl Iterator<Item = &'a Row> {
        reduction.reducers.iter().chain([&reduction.source]).map(|&row| &self.rows[row as usize])
    }

    fn work_of(&self, reduction: &Reduction) -> usize {
        /// An inversion and an allocation.
        const OVERHEAD: usize = 400;
        OVERHEAD + reduction.width / 2 + self.rows_of(reduction).map(|row| 8 + row.columns.len()).sum::<usize>()
    }

    /// The work of one replay.
    pub fn work(&self, wanted: &[u32]) -> usize {
        let last = self.last_uses(wanted);
        let needed = self.numbered().filter(|(poly, _)| last[*poly].is_some());
        needed.fold(0, |sum, (_, reduction)| self.work_of(reduction).saturating_add(sum))
    }

    /// The coefficients of the `wanted` polynomials, by number.
    pub fn replay<L: Lanes>(&self, wanted: &[u32], batch: &Batch<L>, cx: &Context) -> Attempt<Vec<Vec<L::Vector>>> {
        let last = self.last_uses(wanted);
        let mut polys = Vec::with_capacity(last.len());
        for input in &self.inputs {
            polys.push(batch.reduce_all(input, cx)?);
        }
        let (mut dense, mut held, mut live) = (Vec::new(), cx.hold(0)?, polys.iter().map(Vec::len).sum::<usize>());
        for (poly, reduction) in self.numbered() {
            if last[poly].is_none() {
                polys.push(Vec::new());
                continue;
            }
            cx.tick(self.work_of(reduction))?;
            live += reduction.support.len();
            held.resize((live + reduction.width) * size_of::<L::Vector>())?;
            dense.resize(reduction.width, batch.lanes.zero());
            let result = self.reduce(reduction, &polys, &mut dense, batch.lanes).ok_or(Miss::Unlucky)?;
            polys.push(batch.scaled(batch.inverse(result[0])?, result));
            for row in self.rows_of(reduction).filter(|row| last[row.poly as usize] == Some(poly)) {
                live -= std::mem::take(&mut polys[row.poly as usize]).len();
            }
        }
        Ok(polys)
    }

    /// `dense` is zero before and after. `None` if the result has a term outside the support.
    fn reduce<L: Lanes>(
        &self,
        reduction: &Reduction,
        polys: &[Vec<L::Vector>],
        dense: &mut [L::Vector],
        lanes: L,
    ) -> Option<Vec<L::Vector>> {
        lanes.run(
            #[inline(always)]
            || {
                let source = &self.rows[reduction.source as usize];
                for (&column, &c) in source.columns.iter().zip(&polys[source.poly as usize]) {
                    dense[column as usize] = c;
                }
                for &row in &reduction.reducers {
                    let Row { poly, columns } = &self.rows[row as usize];
                    let factor = std::mem::replace(&mut dense[columns[0] as usize], lanes.zero());
                    let coeffs = &polys[*poly as usize][..columns.len()];
                    for i in 1..columns.len() {
                        let entry = &mut dense[columns[i] as usize];
                        *entry = lanes.sub(*entry, lanes.mul(factor, coeffs[i]));
                    }
                }
                let mut result = Vec::with_capacity(reduction.support.len());
                for &column in &reduction.support {
                    result.push(std::mem::replace(&mut dense[column as usize], lanes.zero()));
                }
                for &entry in &dense[source.columns[0] as usize..] {
                    if lanes.is_zero(entry) != Some(true) {
                        return None;
                    }
                }
                Some(result)
            },
        )
    }
}
