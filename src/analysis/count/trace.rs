//! Hermite's quadratic forms of a system with finitely many solutions, over the fractions in its parameters.
//!
//! The form of a polynomial `g` has the entries `trace(g * a * b)`, for `a` and `b` in a basis of the quotient ring.
//! Its signature is the sum of the signs of `g` at the distinct real solutions.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use crate::control::{Context, Error, Result};
use crate::logic::formula::Fraction;
use crate::poly::Poly;

/// The most complex solutions for which forms are built.
const MAX_SIZE: usize = 10;

/// A monomial in the unknowns: its degree, and its exponents from the lowest. The order is reverse lexicographic.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Monomial(u32, Reverse<Vec<u32>>);

impl Monomial {
    fn new(exponents: Vec<u32>) -> Monomial {
        Monomial(exponents.iter().sum(), Reverse(exponents))
    }

    fn exponents(&self) -> &[u32] {
        &self.1.0
    }

    fn zip(&self, other: &Monomial, combine: fn(u32, u32) -> u32) -> Monomial {
        Monomial::new(self.exponents().iter().zip(other.exponents()).map(|(&a, &b)| combine(a, b)).collect())
    }

    fn times(&self, other: &Monomial) -> Monomial {
        self.zip(other, |a, b| a + b)
    }

    pub fn divides(&self, other: &Monomial) -> bool {
        self.exponents().iter().zip(other.exponents()).all(|(a, b)| a <= b)
    }
}

/// A polynomial in the unknowns with coefficients in the parameters, least term first.
pub(super) type Terms = Vec<(Monomial, Poly)>;

/// The terms of `p`, whose parameters are the levels up to `parameters`, and whose unknowns end at `depth`.
pub(super) fn terms(p: &Poly, parameters: usize, depth: usize) -> Terms {
    let mut terms: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
    p.for_each_term(|exponents, c| {
        let mut lower = exponents.to_vec();
        lower.resize(depth, 0);
        terms.entry(Monomial::new(lower.split_off(parameters))).or_default().push((lower, c.clone()));
    });
    terms.into_iter().map(|(monomial, terms)| (monomial, Poly::from_terms(terms))).collect()
}

/// The ring of polynomials in the unknowns, modulo a Gröbner basis.
pub(super) struct Quotient<'a> {
    divisors: &'a [Terms],
    /// The monomials that no leading one divides, in order.
    basis: Vec<Monomial>,
    coordinates: HashMap<Monomial, Rc<[Fraction]>>,
    /// The trace of each member of the basis.
    traces: Vec<Fraction>,
}

/// The sum of the products.
pub(super) fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Fraction, &'a Fraction)>, cx: &Context) -> Result<Fraction> {
    let mut pairs = pairs.into_iter().filter(|(a, b)| !a.numerator.is_zero() && !b.numerator.is_zero());
    pairs.try_fold(Poly::ZERO.into(), |sum: Fraction, (a, b)| sum.add(&a.mul(b, cx)?, cx))
}

impl<'a> Quotient<'a> {
    /// `None` if there are infinitely many complex solutions in this number of unknowns.
    pub fn new(divisors: &'a [Terms], unknowns: usize, cx: &Context) -> Result<Option<Quotient<'a>>> {
        let leading = || divisors.iter().filter_map(|divisor| Some(&divisor.last()?.0));
        if !(0..unknowns).all(|i| leading().any(|own| own.exponents()[i] == own.0)) {
            return Ok(None);
        }
        let (mut basis, mut pending) = (BTreeSet::new(), vec![Monomial::new(vec![0; unknowns])]);
        while let Some(monomial) = pending.pop() {
            cx.tick(50 * divisors.len() + 50 * unknowns * unknowns)?;
            if !leading().any(|own| own.divides(&monomial)) && basis.insert(monomial.clone()) {
                let variable = |i| Monomial::new((0..unknowns).map(|j| u32::from(i == j)).collect());
                pending.extend((0..unknowns).map(|i| monomial.times(&variable(i))));
            }
            if basis.len() > MAX_SIZE {
                return Err(Error::too_large(format!("the system has more than {MAX_SIZE} complex solutions")));
            }
        }
        let basis = Vec::from_iter(basis);
        let mut quotient = Quotient { divisors, basis: basis.clone(), coordinates: HashMap::new(), traces: Vec::new() };
        for a in &basis {
            let mut trace = Fraction::from(Poly::ZERO);
            for (j, b) in basis.iter().enumerate() {
                trace = trace.add(&quotient.coordinates(&a.times(b), cx)?[j], cx)?;
            }
            quotient.traces.push(trace);
        }
        Ok(Some(quotient))
    }

    /// The number of complex solutions, with their multiplicities.
    pub fn size(&self) -> usize {
        self.basis.len()
    }

    /// Whether the basis is the powers of one unknown, so that the forms are Hankel matrices.
    pub fn is_simple(&self) -> bool {
        self.basis.windows(2).all(|pair| pair[0].times(&self.basis[1]) == pair[1])
    }

    /// Hermite's form of `weight`.
    pub fn form(&mut self, weight: &Terms, cx: &Context) -> Result<Vec<Vec<Fraction>>> {
        let (basis, mut entries) = (self.basis.clone(), HashMap::new());
        for product in BTreeSet::from_iter(basis.iter().flat_map(|a| basis.iter().map(|b| a.times(b)))) {
            let coordinates = self.combination(weight, &product, cx)?;
            entries.insert(product, dot(coordinates.iter().zip(&self.traces), cx)?);
        }
        Ok(basis.iter().map(|a| basis.iter().map(|b| entries[&a.times(b)].clone()).collect()).collect())
    }

    /// The coordinates of the sum of some terms, times a monomial.
    fn combination(&mut self, terms: &[(Monomial, Poly)], factor: &Monomial, cx: &Context) -> Result<Vec<Fraction>> {
        let mut parts = Vec::new();
        for (monomial, c) in terms {
            parts.push((Fraction::from(c.clone()), self.coordinates(&monomial.times(factor), cx)?));
        }
        (0..self.size()).map(|j| dot(parts.iter().map(|(c, coordinates)| (c, &coordinates[j])), cx)).collect()
    }

    /// The normal form of a monomial, in the basis.
    fn coordinates(&mut self, monomial: &Monomial, cx: &Context) -> Result<Rc<[Fraction]>> {
        cx.descend()?;
        cx.tick(200)?;
        if let Some(known) = self.coordinates.get(monomial) {
            return Ok(known.clone());
        }
        let mut divisors = self.divisors.iter().filter_map(|divisor| divisor.split_last());
        let coordinates: Rc<[Fraction]> = match divisors.find(|((leading, _), _)| leading.divides(monomial)) {
            None => self.basis.iter().map(|own| if own == monomial { Poly::ONE } else { Poly::ZERO }.into()).collect(),
            Some(((leading, initial), tail)) => {
                let scale = Fraction::new(-&Poly::ONE, initial.clone(), cx)?;
                let tail = self.combination(tail, &monomial.zip(leading, |a, b| a - b), cx)?;
                tail.iter().map(|c| c.mul(&scale, cx)).collect::<Result<_>>()?
            }
        };
        cx.retain(coordinates.iter().map(|c| c.numerator.bytes() + c.denominator.bytes()).sum())?;
        self.coordinates.insert(monomial.clone(), coordinates.clone());
        Ok(coordinates)
    }
}
