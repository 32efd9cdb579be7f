//! A polynomial as a list of terms.

use std::convert::Infallible;
use std::fmt;

use super::Poly;
use super::spine::check_term_variables;
use crate::arith::{Integer, Rational};
use crate::control::Result;

/// The level of a variable, and its positive exponent.
pub(crate) type Power = (usize, u32);

impl Poly {
    /// The sum of the terms, for a low level. Exponents run from `x_1`; missing ones are 0.
    pub fn from_terms(terms: impl IntoIterator<Item = (Vec<u32>, Integer)>) -> Poly {
        let powers = |exponents: Vec<u32>| (1..).zip(exponents).filter(|(_, exponent)| *exponent > 0).collect();
        Poly::from_distinct_powers(terms.into_iter().map(|(exponents, c)| (powers(exponents), c)).collect())
    }

    /// The sum of the terms, which may repeat and be in any order. So may the variables within one.
    pub fn from_sparse_terms(terms: impl IntoIterator<Item = (Vec<Power>, Integer)>) -> Result<Poly> {
        let tidy = |(mut powers, c): (Vec<Power>, Integer)| {
            collect_powers(&mut powers);
            check_term_variables(powers.len()).map(|()| (powers, c))
        };
        terms.into_iter().map(tidy).collect::<Result<_>>().map(Poly::from_distinct_powers)
    }

    /// The sum of terms that each have distinct variables, and not too many.
    pub(super) fn from_distinct_powers(mut terms: Vec<(Vec<Power>, Integer)>) -> Poly {
        terms.iter_mut().for_each(|(powers, _)| powers.sort_unstable_by(|a, b| b.cmp(a)));
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let Ok(p) = Poly::from_sorted_terms(&mut terms, 0, &mut |_| Ok::<_, Infallible>(()));
        p
    }

    /// Takes the sum of rising terms, each with its highest variable first, without the first `shared` powers, which
    /// are the same in all. `reserve` is told of each row of coefficients before it is allocated.
    pub(super) fn from_sorted_terms<E>(
        mut terms: &mut [(Vec<Power>, Integer)],
        shared: usize,
        reserve: &mut impl FnMut(usize) -> std::result::Result<(), E>,
    ) -> std::result::Result<Poly, E> {
        let mut result = Poly::ZERO;
        let mut rest = &mut result;
        while let Some(&(main, degree)) = terms.last().and_then(|(powers, _)| powers.get(shared)) {
            reserve(degree as usize + 1)?;
            let mut coeffs = vec![Poly::ZERO; degree as usize + 1];
            let has_main = |(powers, _): &&(Vec<Power>, _)| powers.get(shared).is_some_and(|power| power.0 == main);
            let (lower, own) = terms.split_at_mut(terms.len() - terms.iter().rev().take_while(has_main).count());
            for group in own.chunk_by_mut(|a, b| a.0[shared] == b.0[shared]) {
                let exponent = group[0].0[shared].1 as usize;
                coeffs[exponent] = Poly::from_sorted_terms(group, shared + 1, reserve)?;
            }
            *rest = Poly::from_coeffs(main, coeffs);
            (terms, rest) = (lower, rest.constant_coeff_mut(main));
        }
        terms.iter_mut().for_each(|(_, c)| rest.absorb(Poly::Constant(std::mem::take(c))));
        Ok(result)
    }

    /// Visits the non-zero terms, greatest first, with the exponents of `x_1` up to the main variable.
    /// For a high level, see [`Poly::for_each_sparse_term`].
    pub fn for_each_term<'a>(&'a self, mut visit: impl FnMut(&[u32], &'a Integer)) {
        let mut exponents = vec![0; self.level()];
        self.for_each_sparse_term(|powers, c| {
            powers.iter().for_each(|&(level, exponent)| exponents[level - 1] = exponent);
            visit(&exponents, c);
            powers.iter().for_each(|&(level, _)| exponents[level - 1] = 0);
        });
    }

    /// Visits the non-zero terms, greatest first, with the powers in each, highest variable first.
    pub fn for_each_sparse_term<'a>(&'a self, mut visit: impl FnMut(&[Power], &'a Integer)) {
        fn walk<'a>(mut p: &'a Poly, powers: &mut Vec<Power>, visit: &mut impl FnMut(&[Power], &'a Integer)) {
            while let Poly::Dense { coeffs, .. } = p {
                for (i, c) in coeffs.iter().enumerate().skip(1).rev().filter(|(_, c)| !c.is_zero()) {
                    powers.push((p.level(), i as u32));
                    walk(c, powers, visit);
                    powers.pop();
                }
                p = &coeffs[0];
            }
            if !p.is_zero() {
                visit(powers, p.leading_integer());
            }
        }
        walk(self, &mut Vec::new(), &mut visit);
    }

    /// Writes `self / denominator` with `+ - * ^`, taking each variable's name from its level.
    pub fn write<N: fmt::Display>(
        &self,
        f: &mut impl fmt::Write,
        denominator: &Integer,
        name: impl Fn(usize) -> N,
    ) -> fmt::Result {
        let mut first = true;
        let mut write_term = |powers: &[Power], c: &Integer| {
            let signs = if std::mem::take(&mut first) { ["", "-"] } else { [" + ", " - "] };
            f.write_str(signs[usize::from(c.is_negative())])?;
            let magnitude = Rational::ratio(c.abs(), denominator.clone());
            let mut separator = "";
            if magnitude != Rational::ONE || powers.is_empty() {
                write!(f, "{magnitude}")?;
                separator = "*";
            }
            for &(level, e) in powers.iter().rev() {
                write!(f, "{}{}", std::mem::replace(&mut separator, "*"), name(level))?;
                if e > 1 {
                    write!(f, "^{e}")?;
                }
            }
            Ok(())
        };
        let mut status = Ok(());
        self.for_each_sparse_term(|powers, c| status = status.and_then(|()| write_term(powers, c)));
        if self.is_zero() { f.write_str("0") } else { status }
    }
}

/// Sorts powers, highest variable first, joins those of one variable, and drops those with exponent 0.
pub(super) fn collect_powers(powers: &mut Vec<Power>) {
    powers.retain(|(_, exponent)| *exponent > 0);
    powers.sort_unstable_by(|a, b| b.cmp(a));
    powers.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 = kept.1.saturating_add(next.1);
        }
        same
    });
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, &Integer::ONE, |level| format!("x{level}"))
    }
}
