//! A system in its simplest form, and Bézout's bounds on the number and the height of its solutions.

use std::cmp::Reverse;

use crate::arith::Integer;
use crate::control::{Context, Result};
use crate::poly::Poly;

/// Logarithms are counted in parts of a bit, rounded up.
const PARTS: usize = 64;

/// Generators of an ideal in the variables `x_1` to `x_variables`.
pub(super) struct System {
    pub equations: Vec<Poly>,
    pub variables: usize,
    /// Each of so many first equations is `a x + b`, where `a` or `b` is a non-zero constant and no later one has `x`.
    defining: usize,
    /// The heights of the irreducible components of the zero set add up to less than this many bits.
    pub height: usize,
}

impl System {
    /// For non-zero equations.
    pub fn new(equations: Vec<Poly>, variables: usize, cx: &Context) -> Result<System> {
        let mut system = System { equations, variables, defining: 0, height: usize::MAX };
        loop {
            system.height = system.height.min(system.height_bound(cx)?);
            if !system.define_a_variable(cx)? {
                return Ok(system);
            }
        }
    }

    /// The equations and the number of variables that are left when the defined variables are forgotten.
    fn core(&self) -> (&[Poly], usize) {
        (&self.equations[self.defining..], self.variables - self.defining)
    }

    /// Whether there are more equations than variables.
    pub fn is_overdetermined(&self) -> bool {
        self.equations.len() > self.variables
    }

    /// Whether Bézout's theorem leaves no room beside isolated solutions whose multiplicities add up to `count`.
    pub fn is_exhausted_by(&self, count: usize) -> bool {
        let (core, variables) = self.core();
        core.len() == variables && largest_product(core.iter().map(Poly::total_degree), variables) == count
    }

    /// The terms of highest degree in each equation.
    pub fn leading_forms(&self) -> Vec<Poly> {
        let form = |p: &Poly| {
            let (degree, mut terms) = (p.total_degree() as u32, Vec::new());
            p.for_each_term(|e, c| terms.extend((e.iter().sum::<u32>() == degree).then(|| (e.to_vec(), c.clone()))));
            Poly::from_terms(terms)
        };
        self.equations.iter().map(form).collect()
    }

    /// The arithmetic Bézout inequality: the product of the degrees `d`, times the sum of the `log |f| / d`, over the
    /// equations that cut a component. Those are the defining ones, and as many others as there are variables left.
    fn height_bound(&self, cx: &Context) -> Result<usize> {
        cx.tick(self.equations.iter().map(|p| 2000 + 50 * p.words()).sum())?;
        let (defining, (core, variables)) = (&self.equations[..self.defining], self.core());
        let share = |p: &Poly| fine_norm_bits(p).div_ceil(p.total_degree().max(1));
        let mut shares: Vec<usize> = core.iter().map(share).collect();
        shares.sort_unstable_by_key(|&share| Reverse(share));
        let sum = defining.iter().map(share).chain(shares.into_iter().take(variables)).fold(0, usize::saturating_add);
        let degree = largest_product(core.iter().map(Poly::total_degree), variables);
        let bound = defining.iter().map(Poly::total_degree).chain([degree]).fold(sum, usize::saturating_mul);
        Ok(if bound == usize::MAX { bound } else { bound / PARTS + 1 })
    }

    /// Takes a variable out of all the equations but one, if that lowers the Bézout number and raises no degree.
    /// The ideal stays the same, since `a` is a unit modulo `a x + b`.
    fn define_a_variable(&mut self, cx: &Context) -> Result<bool> {
        let (core, variables) = self.core();
        let degrees: Vec<usize> = core.iter().map(Poly::total_degree).collect();
        let (mut least, mut best) = (largest_product(degrees.iter().copied(), variables), None);
        let work = 100 * core.iter().map(Poly::words).sum::<usize>();
        for (i, p) in core.iter().enumerate() {
            for (level, _) in (1..).zip(p.degrees()).filter(|&(_, degree)| degree == 1) {
                cx.tick(100 * p.words())?;
                let [b, a] = &p.coefficients(level)[..] else { continue };
                if a.level() > 0 && (b.level() > 0 || b.is_zero()) {
                    continue;
                }
                cx.tick(work)?;
                let others = || core.iter().zip(&degrees).enumerate().filter(|&(j, _)| j != i).map(|(_, other)| other);
                let after: Vec<usize> = others().map(|(q, _)| degree_at_root(q, level, a, b)).collect();
                let product = largest_product(after.iter().copied(), variables - 1);
                if product < least && others().zip(&after).all(|((_, before), after)| after <= before) {
                    (least, best) = (product, Some((i, level, a.clone(), -b)));
                }
            }
        }
        let Some((i, level, a, minus_b)) = best else { return Ok(false) };
        self.equations.swap(self.defining, self.defining + i);
        self.defining += 1;
        for q in self.equations.split_off(self.defining) {
            let (mut sum, mut power) = (Poly::ZERO, Poly::ONE);
            for c in q.coefficients(level).iter().rev() {
                sum = sum.mul(&minus_b, cx)?;
                sum.add_mul(c, &power, cx)?;
                power = power.mul(&a, cx)?;
            }
            self.equations.extend(Some(sum.normalized(cx)?).filter(|sum| !sum.is_zero()));
        }
        Ok(true)
    }
}

/// A bound on the degree of the numerator of `p` at `x_level = -b / a`.
fn degree_at_root(p: &Poly, level: usize, a: &Poly, b: &Poly) -> usize {
    let (coeffs, a, b) = (p.coefficients(level), a.total_degree(), b.total_degree());
    let degree = |(j, c): (usize, &Poly)| c.total_degree() + j * b + (coeffs.len() - 1 - j) * a;
    coeffs.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(degree).max().unwrap_or(0)
}

/// The product of the `count` largest degrees, none taken as less than 1. It saturates.
fn largest_product(degrees: impl Iterator<Item = usize>, count: usize) -> usize {
    let mut degrees: Vec<usize> = degrees.collect();
    degrees.sort_unstable_by_key(|&degree| Reverse(degree));
    degrees.into_iter().take(count).fold(1, |product, degree| product.saturating_mul(degree.max(1)))
}

/// The sum of the magnitudes of the coefficients.
fn norm(p: &Poly) -> Integer {
    let mut sum = Integer::ZERO;
    p.for_each_integer(&mut |c| sum += &c.abs());
    sum
}

/// A number above the logarithm of the norm.
pub(super) fn norm_bits(p: &Poly) -> usize {
    norm(p).bits()
}

/// The same in parts of a bit.
fn fine_norm_bits(p: &Poly) -> usize {
    let norm = norm(p);
    if norm.words() == 1 { norm.pow(PARTS).bits() } else { norm.bits().saturating_mul(PARTS) }
}
