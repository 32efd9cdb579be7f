//! A polynomial as a list of terms.

use std::fmt;

use super::Poly;
use crate::arith::{Integer, Rational};

impl Poly {
    /// The sum of the terms. Exponents run from `x_1`; missing ones are 0.
    pub fn from_terms(terms: impl IntoIterator<Item = (Vec<u32>, Integer)>) -> Poly {
        fn build(terms: &[(Vec<u32>, Integer)], level: usize) -> Poly {
            if level == 0 {
                return Poly::Constant(terms.iter().fold(Integer::ZERO, |sum, (_, c)| &sum + c));
            }
            let mut coeffs = Vec::new();
            for group in terms.chunk_by(|a, b| a.0[level - 1] == b.0[level - 1]) {
                coeffs.resize(group[0].0[level - 1] as usize, Poly::ZERO);
                coeffs.push(build(group, level - 1));
            }
            Poly::from_coeffs(level, coeffs)
        }
        let mut terms: Vec<_> = terms.into_iter().collect();
        let level = terms.iter().map(|(exponents, _)| exponents.len()).max().unwrap_or(0);
        terms.iter_mut().for_each(|(exponents, _)| exponents.resize(level, 0));
        terms.sort_unstable_by(|a, b| a.0.iter().rev().cmp(b.0.iter().rev()));
        build(&terms, level)
    }

    /// Visits the non-zero terms, greatest first, with the exponents of `x_1` up to the main variable.
    pub fn for_each_term<'a>(&'a self, mut visit: impl FnMut(&[u32], &'a Integer)) {
        fn walk<'a>(p: &'a Poly, exponents: &mut [u32], visit: &mut impl FnMut(&[u32], &'a Integer)) {
            match p {
                Poly::Constant(c) if c.is_zero() => {}
                Poly::Constant(c) => visit(exponents, c),
                Poly::Dense { coeffs, .. } => {
                    for (i, c) in coeffs.iter().enumerate().rev() {
                        exponents[p.level() - 1] = i as u32;
                        walk(c, exponents, visit);
                    }
                }
            }
        }
        walk(self, &mut vec![0; self.level()], &mut visit);
    }

    /// Writes `self / denominator` with `+ - * ^`, taking each variable's name from its level.
    pub fn write<N: fmt::Display>(
        &self,
        f: &mut impl fmt::Write,
        denominator: &Integer,
        name: impl Fn(usize) -> N,
    ) -> fmt::Result {
        let mut first = true;
        let mut write_term = |exponents: &[u32], c: &Integer| {
            let signs = if std::mem::take(&mut first) { ["", "-"] } else { [" + ", " - "] };
            f.write_str(signs[usize::from(c.is_negative())])?;
            let magnitude = Rational::ratio(c.abs(), denominator.clone());
            let mut separator = "";
            if magnitude != Rational::ONE || exponents.iter().all(|&e| e == 0) {
                write!(f, "{magnitude}")?;
                separator = "*";
            }
            for (i, &e) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
                write!(f, "{}{}", std::mem::replace(&mut separator, "*"), name(i + 1))?;
                if e > 1 {
                    write!(f, "^{e}")?;
                }
            }
            Ok(())
        };
        let mut status = Ok(());
        self.for_each_term(|exponents, c| status = status.and_then(|()| write_term(exponents, c)));
        if self.is_zero() { f.write_str("0") } else { status }
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, &Integer::ONE, |level| format!("x{level}"))
    }
}
