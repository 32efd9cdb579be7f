//! The monomials that span the quotient by an ideal with finitely many zeros, and multiplication by `x_1` on them.

use rustc_hash::FxHashMap;

use super::f4::F4;
use super::matrix::Matrix;
use super::monomial::{Monomial, ONE};
use super::trace::Trace;
use crate::arith::Lanes;
use crate::control::{Context, Error, Result};
use crate::ideal::images::{Attempt, Batch, Job};

/// With more monomials, the matrix of one batch would take gigabytes.
const MAX_SIZE: usize = 1 << 13;

/// As a [`Job`], it succeeds only for primes modulo which the quotient has at most the dimension `size`.
pub(in crate::ideal) struct Staircase {
    pub size: usize,
    /// An estimate of the memory that it takes.
    pub bytes: usize,
    trace: Trace,
    /// The polynomials whose leading monomials bound the staircase.
    basis: Vec<u32>,
    /// Those of `x_1` times each monomial, and then those of the variables.
    forms: Vec<NormalForm>,
}

enum NormalForm {
    /// The monomial at this place. That of 1 is 0.
    Standard(usize),
    /// Minus the tail of a polynomial, whose terms are at these places.
    Tail { poly: u32, places: Box<[u32]> },
}

impl Staircase {
    /// For a complete computation that has found finitely many solutions. It takes the trace only if it succeeds.
    pub fn new(f4: &mut F4, cx: &Context) -> Result<Staircase> {
        let F4 { monomials, basis, log, .. } = f4;
        let variables: Vec<Monomial> = (1..=monomials.width()).map(|level| monomials.variable(level)).collect();
        let mut standard = Vec::from_iter(basis.divisors(ONE, monomials).next().is_none().then_some(ONE));
        let (mut places, mut next) = (FxHashMap::from_iter([(ONE, 0)]), 0);
        while let Some(&m) = standard.get(next) {
            next += 1;
            cx.tick(variables.len() * (3 * monomials.cost() + basis.minimal.len()))?;
            for &x in &variables {
                let multiple = monomials.product(m, x);
                if !places.contains_key(&multiple) && basis.divisors(multiple, monomials).next().is_none() {
                    places.insert(multiple, standard.len() as u32);
                    standard.push(multiple);
                }
            }
            if standard.len() > MAX_SIZE {
                return Err(Error::too_large(format!("there may be more than {MAX_SIZE} solutions")));
            }
        }
        let mut wanted: Vec<Monomial> = standard.iter().map(|&m| monomials.product(m, variables[0])).collect();
        wanted.extend(variables.iter().filter(|_| !standard.is_empty()));
        let mut border: Vec<Monomial> = wanted.iter().copied().filter(|m| !places.contains_key(m)).collect();
        border.sort_unstable();
        border.dedup();
        let multiple = |&m: &Monomial| {
            let member = basis.divisors(m, monomials).last().expect("the monomial is off the staircase");
            (monomials.quotient(m, member.lead), member.poly)
        };
        let multiples: Vec<_> = border.iter().map(multiple).collect();
        let polys = Matrix::new(&multiples, border.len(), basis, monomials, log, cx)?.normal_forms(border.len())?;
        let form = |m: &Monomial| match border.binary_search(m) {
            Ok(i) => {
                let places = log.polys[polys[i] as usize].terms[1..].iter().map(|m| places[m]).collect();
                NormalForm::Tail { poly: polys[i], places }
            }
            Err(_) => NormalForm::Standard(places[m] as usize),
        };
        let forms = wanted.iter().map(form).collect();
        let basis = basis.minimal.iter().map(|member| member.poly).collect();
        Ok(Staircase { size: standard.len(), bytes: log.bytes, trace: std::mem::take(&mut log.trace), basis, forms })
    }

    /// The work of the job, for one batch.
    pub fn work(&self) -> usize {
        self.trace.work(&self.basis)
    }

    /// The work of one multiplication by `x_1`.
    pub fn step_work(&self) -> usize {
        let terms = |form: &NormalForm| if let NormalForm::Tail { places, .. } = form { 10 + places.len() } else { 2 };
        self.forms.iter().map(terms).sum()
    }

    /// For a random linear form `l` on the quotient: `l(x_1^k)` for `k < 2 size`, and then for each variable `x` the
    /// `l(x x_1^k)` for `k < size`. It succeeds only where the job does.
    pub fn sequences<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<Vec<Vec<L::Vector>>> {
        let tail = |form: &NormalForm| if let NormalForm::Tail { poly, .. } = form { Some(*poly) } else { None };
        let wanted: Vec<u32> = self.forms.iter().filter_map(tail).chain(self.basis.iter().copied()).collect();
        let polys = self.trace.replay(&wanted, batch, cx)?;
        let terms = polys.iter().map(Vec::len).sum::<usize>() + self.size * (self.forms.len() - self.size + 4);
        let _held = cx.hold(terms * size_of::<L::Vector>())?;
        let value = |form: &NormalForm, values: &[L::Vector]| match form {
            NormalForm::Standard(place) => values[*place],
            NormalForm::Tail { poly, places } => negated_dot(batch.lanes, &polys[*poly as usize][1..], places, values),
        };
        let (products, variables) = self.forms.split_at(self.size);
        let mut values: Vec<_> = (0..self.size).map(|i| batch.sample(i)).collect();
        let (mut sequences, work) = (vec![Vec::new(); 1 + variables.len()], self.step_work());
        for k in 0..2 * self.size {
            cx.tick(work)?;
            sequences[0].push(values[0]);
            for (sequence, form) in sequences[1..].iter_mut().zip(variables).filter(|_| k < self.size) {
                sequence.push(value(form, &values));
            }
            values = products.iter().map(|form| value(form, &values)).collect();
        }
        Ok(sequences)
    }
}

impl Job for Staircase {
    type Output = ();

    fn run<L: Lanes>(&self, batch: &Batch<L>, cx: &Context) -> Attempt<()> {
        self.trace.replay(&self.basis, batch, cx).map(drop)
    }
}

/// Minus the sum of `coeffs[i] * values[places[i]]`.
fn negated_dot<L: Lanes>(lanes: L, coeffs: &[L::Vector], places: &[u32], values: &[L::Vector]) -> L::Vector {
    lanes.run(
        #[inline(always)]
        || {
            let (mut coeffs, mut places, mut sum) = (coeffs, places, lanes.zero());
            while let ([a, b, c, d, later @ ..], [i, j, k, l, later_places @ ..]) = (coeffs, places) {
                let gathered = [values[*i as usize], values[*j as usize], values[*k as usize], values[*l as usize]];
                sum = lanes.sub(sum, lanes.dot([*a, *b, *c, *d], gathered));
                (coeffs, places) = (later, later_places);
            }
            for i in 0..coeffs.len() {
                sum = lanes.sub(sum, lanes.mul(coeffs[i], values[places[i] as usize]));
            }
            sum
        },
    )
}
