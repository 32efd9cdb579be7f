//! Faugère's F4 modulo one prime.

use super::hilbert::Numerator;
use super::matrix::{Image, Log, Matrix};
use super::monomial::{Monomial, Monomials, ONE, Order, bounded_degree};
use super::pairs::{Member, Pairs};
use super::trace::Trace;
use crate::arith::Field;
use crate::control::{Context, Result};
use crate::poly::Poly;

/// A computation that can be stopped, and goes on from its last whole matrix.
pub(in crate::ideal) struct F4 {
    pub(super) monomials: Monomials,
    pub(super) basis: Pairs,
    pub(super) log: Log,
    /// The inputs that have been in no matrix yet.
    waiting: Vec<Member>,
}

impl F4 {
    /// For polynomials in `x_1` to `x_variables`. They are homogeneous unless the `order` is graded.
    pub fn new(equations: &[Poly], variables: usize, order: Order, field: Field, cx: &Context) -> Result<F4> {
        let mut monomials = Monomials::new(variables, order);
        let (mut log, mut waiting) = (Log { field, polys: Vec::new(), trace: Trace::default(), bytes: 0 }, Vec::new());
        for p in equations.iter().filter(|p| !p.is_zero()) {
            let (terms, integers) = monomials.terms(p, cx)?;
            waiting.push(Member { poly: log.polys.len() as u32, lead: terms[0] });
            log.polys.push(Image { terms, coeffs: integers.iter().map(|c| field.reduce(c)).collect() });
            log.trace.inputs.push(integers);
            log.bytes += p.bytes();
        }
        Ok(F4 { monomials, basis: Pairs::default(), log, waiting })
    }

    pub fn field(&self) -> Field {
        self.log.field
    }

    pub fn bytes(&self) -> usize {
        self.monomials.bytes() + self.basis.bytes() + self.log.bytes
    }

    /// Completes the basis. Returns whether it shows that the solutions modulo the prime are finitely many.
    pub fn run(&mut self, cx: &Context) -> Result<bool> {
        loop {
            let leads =
                self.basis.pending.iter().map(|pair| pair.lcm).chain(self.waiting.iter().map(|input| input.lead));
            let Some(least) = leads.min_by_key(|&m| self.monomials.degree(m)) else { break };
            self.monomials.check_degree(least)?;
            self.step(self.monomials.degree(least), cx)?;
        }
        let is_power = |i: usize, m: Monomial| self.monomials.exponents(m)[i] == self.monomials.degree(m);
        Ok((0..self.monomials.width()).all(|i| self.basis.minimal.iter().any(|member| is_power(i, member.lead))))
    }

    /// For homogeneous input: goes on until the leading monomials have this Hilbert `series`, which the ideal's
    /// quotient does not fall below in any degree. Returns whether they do. It skips the degrees that lack nothing.
    pub(super) fn run_to_series(&mut self, series: &Numerator, cx: &Context) -> Result<bool> {
        let mut done = None;
        loop {
            let leads = self.basis.minimal.iter().map(|member| self.monomials.exponents(member.lead).to_vec());
            let Some(degree) = Numerator::new(leads.collect(), cx)?.first_difference(series) else { return Ok(true) };
            let degree = bounded_degree(degree)?;
            if done.replace(degree) >= Some(degree) {
                return Ok(false);
            }
            self.basis.pending.retain(|pair| self.monomials.degree(pair.lcm) >= degree);
            self.step(degree, cx)?;
        }
    }

    /// Reduces the pairs and inputs of one degree.
    fn step(&mut self, degree: u32, cx: &Context) -> Result<()> {
        let F4 { monomials, basis, log, waiting } = self;
        let mut halves = Vec::new();
        for pair in basis.pending.iter().filter(|pair| monomials.degree(pair.lcm) == degree) {
            halves.extend(pair.members.map(|Member { poly, lead }| (pair.lcm, poly, lead)));
        }
        cx.tick(100 * halves.len() + 5 * basis.pending.len())?;
        halves.sort_unstable();
        halves.dedup();
        let (mut multiples, mut targets) = (Vec::new(), Vec::new());
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let mut rows = group.iter().map(|&(lcm, poly, lead)| (monomials.quotient(lcm, lead), poly));
            multiples.extend(rows.next());
            targets.extend(rows);
        }
        let pivots = multiples.len();
        multiples.append(&mut targets);
        multiples.extend(
            waiting.iter().filter(|input| monomials.degree(input.lead) == degree).map(|input| (ONE, input.poly)),
        );
        let new = Matrix::new(&multiples, pivots, basis, monomials, log, cx)?.echelon(pivots..multiples.len())?;

        basis.pending.retain(|pair| monomials.degree(pair.lcm) != degree);
        waiting.retain(|input| monomials.degree(input.lead) != degree);
        let insert = |poly: u32| basis.insert(Member { poly, lead: log.polys[poly as usize].terms[0] }, monomials);
        cx.tick(new.into_iter().map(insert).sum())
    }
}
