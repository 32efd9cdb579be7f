//! A flat view of a polynomial's exponents, and what they alone prove.

use crate::arith::Integer;
use crate::poly::Poly;

/// The terms of a non-constant polynomial. Variables are counted from 0.
pub(super) struct Terms<'a> {
    /// A row for each term.
    exponents: Vec<u32>,
    pub coeffs: Vec<&'a Integer>,
    /// The degree in each variable.
    pub degrees: Vec<u32>,
}

impl<'a> Terms<'a> {
    pub fn new(f: &'a Poly) -> Terms<'a> {
        let (width, count) = (f.level(), f.term_count());
        let mut terms = Terms {
            exponents: Vec::with_capacity(width * count),
            coeffs: Vec::with_capacity(count),
            degrees: vec![0; width],
        };
        f.for_each_term(|exponents, c| {
            terms.exponents.extend(exponents);
            terms.coeffs.push(c);
            terms.degrees.iter_mut().zip(exponents).for_each(|(degree, &e)| *degree = e.max(*degree));
        });
        terms
    }

    /// Adds `initial`, which has no new variable and not `x`, as the coefficient of the next power of `x`.
    pub fn with_initial(mut self, x: usize, initial: &'a Poly) -> Terms<'a> {
        self.degrees[x] += 1;
        initial.for_each_term(|exponents, c| {
            let start = self.exponents.len();
            self.exponents.extend(exponents);
            self.exponents.resize(start + self.degrees.len(), 0);
            self.exponents[start + x] = self.degrees[x];
            self.coeffs.push(c);
        });
        self
    }

    pub fn rows(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.exponents.chunks_exact(self.degrees.len())
    }

    /// The variables that occur.
    pub fn variables(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.degrees.len()).filter(|&x| self.degrees[x] > 0)
    }

    /// A variable that divides the polynomial, and the greatest power of it that does.
    pub fn monomial_factor(&self) -> Option<(usize, u32)> {
        let x = self.variables().find(|&x| self.rows().all(|row| row[x] > 0))?;
        Some((x, self.rows().map(|row| row[x]).min()?))
    }

    /// Whether it is plain that every factor involves `x`, given that no variable is a factor.
    /// One that does not would divide each coefficient in `x`, so each would have its variables and several terms.
    pub fn is_plainly_primitive(&self, x: usize) -> bool {
        // For each coefficient: one of its terms, and a hashed set of the variables in which others differ from that.
        let mut coefficients = vec![(None, 0u64); self.degrees[x] as usize + 1];
        for row in self.rows() {
            let (first, varying) = &mut coefficients[row[x] as usize];
            let differences = first.get_or_insert(row).iter().zip(row).enumerate();
            *varying = differences.fold(*varying, |set, (y, (a, b))| set | u64::from(a != b) << (y % 64));
        }
        coefficients.iter().filter(|(first, _)| first.is_some()).fold(!0, |common, (_, varying)| common & varying) == 0
    }
}
