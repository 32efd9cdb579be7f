//! One matrix of F4: symbolic preprocessing, and elimination modulo one prime, recorded in a trace.

use super::monomial::{Monomial, Monomials};
use super::pairs::Pairs;
use super::trace::{Reduction, Row, Trace};
use crate::arith::Field;
use crate::control::{Context, Held, Result};

const NONE: u32 = u32::MAX;

/// A polynomial modulo the prime, leading term first.
pub(super) struct Image {
    pub terms: Vec<Monomial>,
    pub coeffs: Vec<u64>,
}

/// The polynomials made so far, and how.
pub(super) struct Log {
    pub field: Field,
    pub polys: Vec<Image>,
    pub trace: Trace,
    pub bytes: usize,
}

pub(super) struct Matrix<'a> {
    log: &'a mut Log,
    rows: Vec<Row>,
    /// For each row, its number in the trace once it has one.
    recorded: Vec<u32>,
    /// Greatest first.
    columns: Vec<Monomial>,
    /// For each column, the monic row that leads there.
    pivots: Vec<u32>,
    /// Sums of products of elements. It is zero between reductions.
    dense: Vec<u128>,
    _held: Held<'a>,
    cx: &'a Context,
}

/// What is left of a row.
#[derive(Default)]
struct Remainder {
    reducers: Vec<u32>,
    support: Vec<u32>,
    coeffs: Vec<u64>,
}

impl<'a> Matrix<'a> {
    /// The first rows are the `multiples` (a monomial and a polynomial), of which the first `pivots` are monic and have
    /// distinct leading monomials. A reducer is added for every other monomial that has one.
    pub fn new(
        multiples: &[(Monomial, u32)],
        pivots: usize,
        basis: &Pairs,
        monomials: &mut Monomials,
        log: &'a mut Log,
        cx: &'a Context,
    ) -> Result<Matrix<'a>> {
        let (mut multiples, given) = (multiples.to_vec(), multiples.len());
        let (mut rows, mut columns, mut pivot_of) = (Vec::<Row>::new(), Vec::new(), Vec::new());
        let (mut seen, mut searched, mut entries, mut held) = (Vec::new(), 0, 0, cx.hold(0)?);
        while let Some(&(factor, poly)) = multiples.get(rows.len()) {
            let terms = &log.polys[poly as usize].terms;
            cx.tick(50 + monomials.cost() * terms.len())?;
            let row: Box<[u32]> = terms.iter().map(|&m| monomials.product(factor, m)).collect();
            seen.resize(monomials.len(), false);
            pivot_of.resize(monomials.len(), NONE);
            columns.extend(row.iter().filter(|&&m| !std::mem::replace(&mut seen[m as usize], true)));
            if !(pivots..given).contains(&rows.len()) {
                pivot_of[row[0] as usize] = rows.len() as u32;
            }
            entries += row.len();
            held.resize(8 * entries + 64 * columns.len() + monomials.bytes() + basis.bytes() + log.bytes)?;
            rows.push(Row { poly, columns: row });
            while rows.len() == multiples.len() && searched < columns.len() {
                let m: Monomial = columns[searched];
                searched += 1;
                cx.tick(50 + basis.minimal.len())?;
                let reducer = basis.divisors(m, monomials).next().filter(|_| pivot_of[m as usize] == NONE);
                multiples.extend(reducer.map(|member| (monomials.quotient(m, member.lead), member.poly)));
            }
        }
        cx.tick(entries + 100 * columns.len())?;
        columns.sort_unstable_by(|&a, &b| monomials.compare(b, a));
        let pivots = columns.iter().map(|&m| pivot_of[m as usize]).collect();
        let mut column_of = pivot_of;
        columns.iter().zip(0..).for_each(|(&m, column)| column_of[m as usize] = column);
        rows.iter_mut().flat_map(|row| &mut row.columns).for_each(|m| *m = column_of[*m as usize]);
        let (recorded, dense) = (vec![NONE; rows.len()], vec![0; columns.len()]);
        Ok(Matrix { log, rows, recorded, columns, pivots, dense, _held: held, cx })
    }

    /// Brings the rows `targets` to reduced echelon form. Returns the new polynomials, greatest first.
    pub fn echelon(&mut self, targets: std::ops::Range<usize>) -> Result<Vec<u32>> {
        let mut targets: Vec<usize> = targets.collect();
        targets.sort_by_key(|&row| (std::cmp::Reverse(self.rows[row].columns[0]), self.rows[row].columns.len()));
        let (mut rest, mut run, mut leads) = (&targets[..], 1, Vec::new());
        // Most rows reduce to zero, and one random combination shows that for a run of them. A row that is skipped in
        // error only leaves the basis incomplete, which no proof relies on.
        while let [row, ..] = *rest {
            let (chunk, later) = rest.split_at(run.min(rest.len()));
            let remainder = self.reduce(chunk)?;
            if remainder.support.is_empty() {
                (rest, run) = (later, 2 * run);
            } else if chunk.len() == 1 {
                leads.push(self.record(row, remainder));
                (rest, run) = (later, 1);
            } else {
                run = chunk.len().div_ceil(4);
            }
        }
        leads.sort_unstable();
        let mut polys = leads.iter().rev().map(|&lead| self.reduce_tail(lead)).collect::<Result<Vec<_>>>()?;
        polys.reverse();
        Ok(polys)
    }

    /// For each of the first `count` rows, which are pivots: the polynomial that it becomes when its tail is reduced.
    pub fn normal_forms(&mut self, count: usize) -> Result<Vec<u32>> {
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&row| std::cmp::Reverse(self.rows[row].columns[0]));
        let mut polys = vec![0; count];
        for row in order {
            polys[row] = self.reduce_tail(self.rows[row].columns[0] as usize)?;
        }
        Ok(polys)
    }

    /// Reduces the pivot of the column `lead` by the others. Returns its polynomial, which leads with that column.
    fn reduce_tail(&mut self, lead: usize) -> Result<u32> {
        let row = self.pivots[lead] as usize;
        let Row { poly, columns } = &self.rows[row];
        let is_reduced = columns[1..].iter().all(|&column| self.pivots[column as usize] == NONE);
        if is_reduced && self.log.polys[*poly as usize].terms[0] == self.columns[lead] {
            return Ok(*poly);
        }
        self.pivots[lead] = NONE;
        let remainder = self.reduce(&[row])?;
        self.record(row, remainder);
        Ok(self.log.polys.len() as u32 - 1)
    }

    /// Reduces a row, or a random combination of several.
    fn reduce(&mut self, rows: &[usize]) -> Result<Remainder> {
        let (field, mut first, mut remainder) = (self.log.field, usize::MAX, Remainder::default());
        for &row in rows {
            first = first.min(self.rows[row].columns[0] as usize);
            self.add_multiple(row, if rows.len() == 1 { field.one() } else { field.sample(row as u64) })?;
        }
        self.cx.tick(2 * (self.columns.len() - first))?;
        for column in first..self.columns.len() {
            let sum = self.dense[column];
            if sum == 0 {
                continue;
            }
            let high = (sum >> 64) as u64;
            let high = if high < field.prime() { high } else { high % field.prime() };
            match (field.reduce_wide((high as u128) << 64 | sum as u64 as u128), self.pivots[column]) {
                (0, _) => {}
                (value, NONE) => {
                    remainder.support.push(column as u32);
                    remainder.coeffs.push(value);
                }
                (value, pivot) => {
                    remainder.reducers.push(pivot);
                    self.add_multiple(pivot as usize, field.neg(value))?;
                }
            }
            self.dense[column] = 0;
        }
        Ok(remainder)
    }

    #[inline]
    fn add_multiple(&mut self, row: usize, factor: u64) -> Result<()> {
        let (Row { poly, columns }, dense) = (&self.rows[row], &mut self.dense[..]);
        for (&column, &c) in columns.iter().zip(&self.log.polys[*poly as usize].coeffs) {
            dense[column as usize] += factor as u128 * c as u128;
        }
        self.cx.tick(10 + columns.len())
    }

    /// Makes the non-zero `remainder` of the row `source` a polynomial and a pivot. Returns its leading column.
    fn record(&mut self, source: usize, remainder: Remainder) -> usize {
        let Remainder { mut reducers, support, mut coeffs } = remainder;
        let (field, lead) = (self.log.field, support[0] as usize);
        let unit = field.inv(coeffs[0]);
        coeffs.iter_mut().for_each(|c| *c = field.mul(*c, unit));
        reducers.iter_mut().for_each(|row| *row = self.number_in_trace(*row as usize));
        let source = self.number_in_trace(source);
        self.log.bytes += 200 + 4 * reducers.capacity() + 20 * support.len();
        self.pivots[lead] = self.rows.len() as u32;
        self.rows.push(Row { poly: self.log.polys.len() as u32, columns: support[..].into() });
        self.recorded.push(NONE);
        self.log
            .polys
            .push(Image { terms: support.iter().map(|&column| self.columns[column as usize]).collect(), coeffs });
        self.log.trace.reductions.push(Reduction {
            source,
            reducers,
            support: support.into(),
            width: self.columns.len(),
        });
        lead
    }

    fn number_in_trace(&mut self, row: usize) -> u32 {
        if self.recorded[row] == NONE {
            self.recorded[row] = self.log.trace.rows.len() as u32;
            self.log.bytes += 40 + 4 * self.rows[row].columns.len();
            self.log.trace.rows.push(self.rows[row].clone());
        }
        self.recorded[row]
    }
}
