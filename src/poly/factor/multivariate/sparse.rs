//! Sparse Hensel lifting over a prime field, after Monagan and Tuncer.
//!
//! Variables are restored one at a time. The terms known so far are taken for the support of the next step, whose
//! coefficients are interpolated from bivariate lifts: as many as the longest coefficient in `x` has terms. So the
//! cost follows the number of terms, not the degrees.

use super::bivariate::Bivariate;
use super::terms::Terms;
use crate::arith::{Field, Integer};
use crate::control::{Context, Result};
use crate::poly::modular::ModPoly;

/// The terms of a polynomial over a field, by their power of `x`.
pub(super) type Support = Vec<Vec<(Vec<u32>, u64)>>;

/// The lifting of one factor. The last coefficient of `f` in `x` is not part of it: it is the factor's initial.
pub(super) struct Lift<'a> {
    f: &'a Terms<'a>,
    x: usize,
    field: Field,
    residues: Vec<u64>,
    /// The values of the variables not yet restored, and 1 for the others.
    fixed: Vec<u64>,
    /// Random values of the variables restored, and 1 for the others.
    free: Vec<u64>,
    cx: &'a Context,
}

impl<'a> Lift<'a> {
    pub fn new(f: &'a Terms, x: usize, point: &[i64], field: Field, cx: &'a Context) -> Result<Lift<'a>> {
        let residues =
            f.coeffs.iter().map(|c| cx.tick(4 * c.words()).map(|()| field.reduce(c))).collect::<Result<_>>()?;
        let mut fixed: Vec<_> = point.iter().map(|&value| field.reduce(&value.into())).collect();
        fixed[x] = field.one();
        Ok(Lift { f, x, field, residues, fixed, free: vec![field.one(); point.len()], cx })
    }

    /// Restores the variables in `widths`, each given with a bound on its number of powers, which is made sharp.
    /// With `check`, a result that is no factor is very likely to be refused.
    pub fn run(mut self, part: &[Integer], widths: &mut [(usize, usize)], check: bool) -> Result<Option<Support>> {
        let field = self.field;
        let start = ModPoly::new(part.iter().map(|c| field.reduce(c)).collect());
        let initial = self.image(&self.fixed)?.1;
        if start.coeffs().len() < part.len() || initial == 0 {
            return Ok(None);
        }
        let constant = |(i, &c): (usize, &u64)| {
            let exponents = (0..self.f.degrees.len()).map(|y| if y == self.x { i as u32 } else { 0 });
            if c == 0 { Vec::new() } else { vec![(exponents.collect(), c)] }
        };
        let mut support =
            start.monic(&field).scale(initial, &field).coeffs().iter().enumerate().map(constant).collect();
        for (y, width) in widths {
            let Some(next) = self.restore(&support, *y, width)? else { return Ok(None) };
            support = next;
            self.free[*y] = field.sample(*y as u64);
        }
        if !check {
            return Ok(Some(support));
        }
        let point: Vec<_> =
            self.free.iter().map(|&value| field.mul(value, field.sub(field.element(2), value))).collect();
        let mut image = Vec::new();
        for terms in &support {
            let values = self.monomials(terms.iter().map(|(exponents, _)| &exponents[..]), &point)?;
            image.push(terms.iter().zip(values).fold(0, |sum, ((_, c), value)| field.add(sum, field.mul(*c, value))));
        }
        let image = ModPoly::new(image);
        let divides =
            image.coeffs().len() == part.len() && self.image(&point)?.0.rem(&image, &field, self.cx)?.is_zero();
        Ok(divides.then_some(support))
    }

    /// The factor with `y` restored.
    fn restore(&mut self, support: &Support, y: usize, width: &mut usize) -> Result<Option<Support>> {
        let (field, cx, x) = (self.field, self.cx, self.x);
        let at = std::mem::replace(&mut self.fixed[y], field.one());
        let (rows, own_width) = (self.f.degrees[x] as usize + 1, self.f.degrees[y] as usize + 1);
        let count = support.iter().map(Vec::len).max().unwrap_or(0);
        let _held = cx.hold(8 * (4 * self.residues.len() + (4 * rows + count * support.len()) * own_width))?;
        // At the `s`-th point, whose coordinates are the `s`-th powers of `free`, a term is a coefficient times a node^s.
        let mut values = self.monomials(self.f.rows(), &self.fixed)?;
        values.iter_mut().zip(&self.residues).for_each(|(value, &c)| *value = field.mul(*value, c));
        let nodes = self.monomials(self.f.rows(), &self.free)?;
        let places: Vec<_> = self.f.rows().map(|row| row[x] as usize * own_width + row[y] as usize).collect();
        let mut known = Vec::new();
        for terms in support {
            let nodes = self.monomials(terms.iter().map(|(exponents, _)| &exponents[..]), &self.free)?;
            known.push((terms.iter().map(|(_, c)| *c).collect::<Vec<_>>(), nodes));
        }
        let mut lifts = Vec::with_capacity(count);
        for _ in 0..count {
            cx.tick(4 * (values.len() + count * support.len()))?;
            let mut image = Bivariate::zero(rows, own_width);
            for ((value, &node), &place) in values.iter_mut().zip(&nodes).zip(&places) {
                *value = field.mul(*value, node);
                image.coeffs[place] = field.add(image.coeffs[place], *value);
            }
            let advance = |(values, nodes): &mut (Vec<u64>, Vec<u64>)| {
                values.iter_mut().zip(nodes).for_each(|(value, node)| *value = field.mul(*value, *node));
                values.iter().fold(0, |sum, &value| field.add(sum, value))
            };
            let start = ModPoly::new(known.iter_mut().map(advance).collect());
            let whole = start.coeffs().len() == support.len();
            let Some(lift) = image.lift(at, start, *width, &field, cx)?.filter(|_| whole) else { return Ok(None) };
            *width = lift.degree() + 1;
            lifts.push(lift);
        }
        let mut restored = Vec::new();
        for (i, (terms, (_, nodes))) in support.iter().zip(&known).enumerate() {
            let sums = |j| lifts[..terms.len()].iter().rev().map(|lift| lift.coeffs[i * lift.width + j]).collect();
            let sums: Vec<_> = (0..*width).map(sums).collect();
            let mut row = Vec::new();
            let solved = solve_vandermonde(nodes, &sums, &field, cx, |term, j, c| {
                let mut exponents = terms[term].0.clone();
                exponents[y] = j as u32;
                row.push((exponents, c));
            })?;
            if !solved {
                return Ok(None);
            }
            restored.push(row);
        }
        Ok(Some(restored))
    }

    /// `f` at a point whose coordinate `x` is 1, as a polynomial in `x`, and the factor's initial there.
    fn image(&self, point: &[u64]) -> Result<(ModPoly, u64)> {
        let mut image = vec![0; self.f.degrees[self.x] as usize + 1];
        for ((row, value), &c) in self.f.rows().zip(self.monomials(self.f.rows(), point)?).zip(&self.residues) {
            let sum = &mut image[row[self.x] as usize];
            *sum = self.field.add(*sum, self.field.mul(value, c));
        }
        let initial = image.pop().unwrap_or(0);
        Ok((ModPoly::new(image), initial))
    }

    /// The values of monomials at a point.
    fn monomials<'b>(&self, rows: impl Iterator<Item = &'b [u32]> + Clone, point: &[u64]) -> Result<Vec<u64>> {
        let field = &self.field;
        let mut values = vec![field.one(); rows.clone().count()];
        let mut powers = Vec::new();
        for y in self.f.variables().filter(|&y| point[y] != field.one()) {
            self.cx.tick(4 * (values.len() + self.f.degrees[y] as usize))?;
            powers.clear();
            powers.push(field.one());
            for (value, row) in values.iter_mut().zip(rows.clone()) {
                while powers.len() <= row[y] as usize {
                    powers.push(field.mul(powers[powers.len() - 1], point[y]));
                }
                *value = field.mul(*value, powers[row[y] as usize]);
            }
        }
        Ok(values)
    }
}

/// Each system lists the sums over `i` of `c_i nodes[i]^s`, for `s` from the number of nodes down to 1.
/// Calls `found(i, system, c_i)` for each `c_i` that is not zero. Returns false if the systems are singular.
fn solve_vandermonde(
    nodes: &[u64],
    systems: &[Vec<u64>],
    field: &Field,
    cx: &Context,
    mut found: impl FnMut(usize, usize, u64),
) -> Result<bool> {
    // The product of all `z - node`, highest first.
    let mut master = vec![field.one()];
    for &node in nodes {
        cx.tick(4 * master.len())?;
        master.push(0);
        (1..master.len()).rev().for_each(|k| master[k] = field.sub(master[k], field.mul(master[k - 1], node)));
    }
    let mut quotient = vec![0; nodes.len()];
    for (i, &node) in nodes.iter().enumerate() {
        cx.tick(200 + (10 + systems.len()) * nodes.len())?;
        let (mut digit, mut value) = (0, 0);
        for (to, &c) in quotient.iter_mut().rev().zip(&master) {
            digit = field.add(field.mul(digit, node), c);
            value = field.mul(field.add(value, digit), node);
            *to = digit;
        }
        if value == 0 {
            return Ok(false);
        }
        let inverse = field.inv(value);
        let solutions = systems.iter().map(|sums| field.mul(field.convolve(&quotient, sums), inverse));
        solutions.enumerate().filter(|&(_, c)| c != 0).for_each(|(system, c)| found(i, system, c));
    }
    Ok(true)
}
