//! Lower bounds on the multiplicities of solutions.
//!
//! Cut off above some order, the local ring at a solution is the cokernel of a Macaulay matrix of Taylor coefficients.
//! So a bound on the rank from above bounds the multiplicity from below, and that says that minors vanish.

use std::collections::BTreeMap;

use super::component::Component;
use super::system::{System, norm_bits};
use crate::arith::Lanes;
use crate::control::{Context, Error, Result};
use crate::ideal::images::{Attempt, Batch, Dense, Job, Miss, Residues, Supply};
use crate::poly::Poly;

/// The most coefficients in an echelon form. Deeper singularities are left to other methods.
const MAX_ENTRIES: usize = 1 << 21;

/// Proves that the multiplicities of the isolated solutions `components` add up to at least `total`. Their first
/// `skipped` coordinates are not the system's.
pub(super) fn weigh(
    system: &System,
    components: &[Component],
    skipped: usize,
    total: usize,
    supply: &mut Supply,
    cx: &Context,
) -> Attempt<()> {
    // For each component: its length, the order that showed it, and whether a higher order may show more.
    let mut found = vec![(1, 0, true); components.len()];
    let sum =
        |found: &[(usize, usize, bool)]| components.iter().zip(found).map(|(c, f)| c.degree() * f.0).sum::<usize>();
    let mut matrices: Vec<Macaulay> = Vec::new();
    while sum(&found) < total {
        let growing = components.iter().zip(&found).filter(|(_, found)| found.2);
        let degree = growing.map(|(component, _)| component.degree()).max().ok_or(Miss::Refuted)?;
        let matrix = Macaulay::new(system, matrices.len() + 1, degree, cx)?;
        for (i, component) in components.iter().enumerate() {
            if found[i].2 && sum(&found) < total {
                let length = supply.once(&Length { matrix: &matrix, component, skipped, least: 0 }, cx)?;
                found[i] =
                    if length > found[i].0 { (length, matrix.order, true) } else { (found[i].0, found[i].1, false) };
            }
        }
        matrices.push(matrix);
    }
    for (component, (length, order, _)) in components.iter().zip(found).filter(|(_, found)| found.0 > 1) {
        let (matrix, height) =
            (&matrices[order - 1], system.height.div_ceil(component.degree()).min(component.height()));
        // The Taylor coefficients of an equation of degree `d` have norms that add up to at most `2^d` times its own.
        let row = |p: &Poly| p.total_degree().saturating_mul(height + 1).saturating_add(norm_bits(p));
        let bits = system.equations.iter().map(row).max().unwrap_or(0).saturating_mul(matrix.columns - length + 1);
        supply.confirm(&Length { matrix, component, skipped, least: length }, bits, cx)?;
    }
    Ok(())
}

/// The multiples of the equations by monomials in the displacement from a point, without the terms above `order`.
struct Macaulay {
    order: usize,
    columns: usize,
    /// The Taylor coefficients, as polynomials in the point.
    entries: Vec<Poly>,
    /// Pairs of a column and an entry.
    rows: Vec<Vec<(usize, usize)>>,
}

impl Macaulay {
    /// For points of at most this `degree` at which the equations vanish.
    fn new(system: &System, order: usize, degree: usize, cx: &Context) -> Result<Macaulay> {
        let too_deep = || Error::too_large("a solution is too singular");
        let mut monomials = vec![Vec::<u32>::new()];
        for _ in 0..system.variables {
            let room = |m: &Vec<u32>| order as u32 - m.iter().sum::<u32>();
            monomials = monomials.iter().flat_map(|m| (0..=room(m)).map(|e| [&m[..], &[e]].concat())).collect();
            if monomials.len().saturating_pow(2).saturating_mul(degree) > MAX_ENTRIES {
                return Err(too_deep());
            }
        }
        monomials.sort_by_key(|m| m.iter().sum::<u32>());
        let columns: BTreeMap<&[u32], usize> = monomials.iter().map(|m| &m[..]).zip(0..).collect();
        let (mut entries, mut rows) = (Vec::new(), Vec::new());
        for p in &system.equations {
            let mut series = Vec::new();
            for m in &monomials[1..] {
                cx.tick(100 * m.len() * p.words())?;
                let coefficient = taylor_coefficient(p, m);
                if !coefficient.is_zero() {
                    series.push((m, entries.len()));
                    entries.push(coefficient);
                }
            }
            for shift in &monomials {
                cx.tick(100 * series.len())?;
                let column = |m: &[u32]| columns.get(&Vec::from_iter(m.iter().zip(shift).map(|(a, b)| a + b))[..]);
                rows.push(series.iter().filter_map(|&(m, entry)| Some((*column(m)?, entry))).collect());
            }
        }
        Ok(Macaulay { order, columns: monomials.len(), entries, rows })
    }
}

/// The coefficient of `y^m` in `p(x + y)`.
fn taylor_coefficient(p: &Poly, m: &[u32]) -> Poly {
    let mut terms = Vec::new();
    p.for_each_term(|exponents, c| {
        let (mut exponents, mut c) = (exponents.to_vec(), c.clone());
        exponents.resize(m.len(), 0);
        if exponents.iter().zip(m).all(|(e, k)| e >= k) {
            for (e, &k) in exponents.iter_mut().zip(m) {
                (0..k).for_each(|i| c = (&c * &(*e - i).into()).div_floor(&(i + 1).into()));
                *e -= k;
            }
            terms.push((exponents, c));
        }
    });
    Poly::from_terms(terms)
}

/// The dimension of the cokernel at a component. It refutes the claim that this is at `least` so much.
struct Length<'a> {
    matrix: &'a Macaulay,
    component: &'a Component,
    skipped: usize,
    least: usize,
}

impl Job for Length<'_> {
    type Output = usize;

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<usize> {
        let Macaulay { columns, entries, rows, .. } = self.matrix;
        let mut point = self.component.point(batch, cx)?.skip(self.skipped);
        let _held = cx.hold((columns * columns / 2 + entries.len()) * point.ring.element_bytes())?;
        let values = entries.iter().map(|p| point.value(p)).collect::<Result<Vec<_>>>()?;
        let mut pivots = vec![None; *columns];
        for sparse in rows.iter().filter(|row| !row.is_empty()) {
            let mut row = vec![Vec::new(); *columns];
            sparse.iter().for_each(|&(column, entry)| row[column] = values[entry].clone());
            eliminate(row, &mut pivots, &point.ring)?;
        }
        let length = pivots.iter().filter(|pivot| pivot.is_none()).count();
        if length < self.least { Err(Miss::Refuted) } else { Ok(length) }
    }
}

/// The non-zero entries of a row after its leading one, which is -1, with their columns.
type Pivot<L> = Vec<(usize, Dense<L>)>;

/// Reduces `row` by the `pivots`, and makes what is left one of them.
fn eliminate<L: Lanes>(mut row: Vec<Dense<L>>, pivots: &mut [Option<Pivot<L>>], ring: &Residues<L>) -> Attempt<()> {
    let Residues { batch, cx, .. } = *ring;
    cx.tick(20 * row.len())?;
    for column in 0..row.len() {
        let entry = ring.rem(std::mem::take(&mut row[column]))?;
        if batch.vanishes(&entry) {
            continue;
        }
        let Some(pivot) = &pivots[column] else {
            let unit = batch.scaled(batch.lanes.neg(batch.lanes.one()), ring.inverse(entry)?);
            let rest = row.into_iter().enumerate().filter(|(_, entry)| !batch.vanishes(entry));
            pivots[column] =
                Some(rest.map(|(j, entry)| Ok((j, ring.mul(&ring.rem(entry)?, &unit)?))).collect::<Result<_>>()?);
            return Ok(());
        };
        for (j, other) in pivot {
            batch.add_multiple(&mut row[*j], 0, batch.lanes.one(), &batch.mul(&entry, other, cx)?);
        }
    }
    Ok(())
}
