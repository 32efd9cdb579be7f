//! From a graded Gröbner basis to the lexicographic one, modulo primes. `docs/systems.md` has the proof.
//!
//! Buchberger's algorithm over Z passes through numbers far longer than those of the result.

use super::Buchberger;
use super::f4::F4;
use super::hilbert::Numerator;
use super::matrix::Matrix;
use super::monomial::{Monomials, ONE, Order};
use super::pairs::{Member, Pairs};
use super::trace::Trace;
use crate::arith::{Backend, Lanes};
use crate::control::{Context, Result};
use crate::ideal::images::{Attempt, Batch, Job, Miss, Supply, Words};
use crate::poly::Poly;

/// The reduced lexicographic basis modulo one prime, and how to get it modulo others.
struct Outline {
    trace: Trace,
    bytes: usize,
    /// Least leading monomial first: the number in the trace, and the exponents of the terms, greatest first.
    members: Vec<(u32, Vec<Vec<u32>>)>,
}

/// Some polynomials of a trace, as a [`Job`].
struct Wanted<'a>(&'a Trace, Vec<u32>);

impl Buchberger {
    /// The reduced lexicographic basis of the same ideal, least leading monomial first, for a graded computation.
    /// If `suffices` says so of its first member, it is that member alone.
    pub fn lexicographic(
        &mut self,
        mut suffices: impl FnMut(&Poly) -> Result<bool>,
        cx: &Context,
    ) -> Result<Vec<Poly>> {
        let (graded, mut supply) = (self.run(cx)?, Supply::new(Backend::fastest()));
        let series = Numerator::new(self.leading_exponents(), cx)?;
        // Only finitely many primes are unlucky.
        loop {
            let mut attempt = || {
                let outline = Outline::new(&graded, &series, &mut supply, cx)?;
                let _held = cx.hold(outline.bytes + self.bytes())?;
                let (first, others) = outline.members.split_at(outline.members.len().min(1));
                let mut basis = outline.lift(first, self, &mut supply, cx)?;
                if !others.is_empty() && !suffices(&basis[0])? {
                    basis.extend(outline.lift(others, self, &mut supply, cx)?);
                }
                Ok(basis)
            };
            match attempt() {
                Ok(basis) => return Ok(basis),
                Err(Miss::Stop(error)) => return Err(error),
                Err(Miss::Unlucky | Miss::Refuted) => supply.skip_ahead(cx)?,
            }
        }
    }
}

impl Outline {
    /// The members are made homogeneous with a new lowest variable. Then F4 goes up degree by degree, and their
    /// Hilbert `series` tells in which degrees a leading monomial is missing (Traverso).
    fn new(graded: &[Poly], series: &Numerator, supply: &mut Supply, cx: &Context) -> Attempt<Outline> {
        let variables = graded.iter().map(Poly::level).max().unwrap_or(0);
        let forms = graded.iter().map(|p| p.homogenized_below(cx)).collect::<Result<Vec<_>>>()?;
        let mut f4 = F4::new(&forms, variables + 1, Order::Lexicographic, supply.next_field(cx)?, cx)?;
        if !f4.run_to_series(series, cx)? {
            return Err(Miss::Unlucky);
        }
        let F4 { monomials: projective, basis: forms, mut log, .. } = f4;
        let (mut monomials, mut members) = (Monomials::new(variables, Order::Lexicographic), Vec::new());
        for Member { poly, .. } in forms.minimal {
            let terms = &mut log.polys[poly as usize].terms;
            cx.tick(monomials.cost() * terms.len())?;
            terms.iter_mut().for_each(|m| *m = monomials.intern(&projective.exponents(*m)[1..]));
            members.push(Member { poly, lead: terms[0] });
        }
        members.sort_by(|a, b| monomials.compare(a.lead, b.lead));
        let mut basis = Pairs::default();
        for member in members {
            cx.tick(basis.minimal.len())?;
            if basis.divisors(member.lead, &monomials).next().is_none() {
                basis.minimal.push(member);
            }
        }
        let rows = Vec::from_iter(basis.minimal.iter().map(|member| (ONE, member.poly)));
        let reduced = Matrix::new(&rows, rows.len(), &basis, &mut monomials, &mut log, cx)?.normal_forms(rows.len())?;
        let exponents = |poly: u32| log.polys[poly as usize].terms.iter().map(|&m| monomials.exponents(m).to_vec());
        let members = reduced.into_iter().map(|poly| (poly, exponents(poly).collect())).collect();
        Ok(Outline { trace: log.trace, bytes: log.bytes, members })
    }

    /// The `members` over Z, each shown to be in the `ideal`.
    fn lift(
        &self,
        members: &[(u32, Vec<Vec<u32>>)],
        ideal: &mut Buchberger,
        supply: &mut Supply,
        cx: &Context,
    ) -> Attempt<Vec<Poly>> {
        let wanted = Wanted(&self.trace, members.iter().map(|member| member.0).collect());
        let mut polys = Vec::new();
        for (vector, (_, exponents)) in supply.lift(&wanted, cx)?.vectors.into_iter().zip(members) {
            cx.tick(200 * vector.len())?;
            let p = Poly::from_terms(exponents.iter().cloned().zip(vector.into_iter().rev())).normalized(cx)?;
            if !ideal.contains(&p, cx)? {
                return Err(Miss::Refuted);
            }
            polys.push(p);
        }
        Ok(polys)
    }
}

impl Job for Wanted<'_> {
    type Output = Vec<Words>;

    /// Each polynomial ends with its leading coefficient, 1.
    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<Vec<Words>> {
        let Wanted(trace, wanted) = self;
        let polys = trace.replay(wanted, batch, cx)?;
        Ok(wanted.iter().map(|&poly| batch.words(polys[poly as usize].iter().rev().copied().collect())).collect())
    }
}
