//! The recursive dense representation, and the paper's names for its parts (Section 2).

use crate::arith::Integer;

/// A polynomial over Z in `x_1 < x_2 < ...`. A variable is named by its level, from 1; constants have level 0.
///
/// The form is canonical, so equality is structural. Size follows the degrees, not the number of terms.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Poly {
    Constant(Integer),
    /// At least two coefficients, lowest first, all of lower level; the last is not zero.
    Dense {
        level: u16,
        coeffs: Box<[Poly]>,
    },
}

impl Poly {
    pub const ZERO: Poly = Poly::Constant(Integer::ZERO);
    pub const ONE: Poly = Poly::Constant(Integer::ONE);

    #[cfg(test)]
    pub fn constant(value: impl Into<Integer>) -> Poly {
        Poly::Constant(value.into())
    }

    pub fn variable(level: usize) -> Poly {
        Poly::from_coeffs(level, vec![Poly::ZERO, Poly::ONE])
    }

    /// The sum of `coeffs[i] * x_level^i`, for coefficients of lower level.
    pub fn from_coeffs(level: usize, mut coeffs: Vec<Poly>) -> Poly {
        debug_assert!(coeffs.iter().all(|c| c.level() < level));
        while coeffs.last().is_some_and(Poly::is_zero) {
            coeffs.pop();
        }
        if coeffs.len() < 2 {
            return coeffs.pop().unwrap_or_default();
        }
        Poly::Dense { level: level as u16, coeffs: coeffs.into() }
    }

    /// The univariate polynomial in `x_level` with these coefficients, lowest first.
    pub fn from_integers(level: usize, coeffs: impl IntoIterator<Item = Integer>) -> Poly {
        Poly::from_coeffs(level, coeffs.into_iter().map(Poly::Constant).collect())
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.as_constant().is_some_and(Integer::is_zero)
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(Integer::is_one)
    }

    #[inline]
    pub fn as_constant(&self) -> Option<&Integer> {
        match self {
            Poly::Constant(c) => Some(c),
            Poly::Dense { .. } => None,
        }
    }

    /// Whether no variable but the main one occurs.
    pub fn is_univariate(&self) -> bool {
        self.coeffs().iter().all(|c| c.level() == 0)
    }

    /// The level of the main variable.
    #[inline]
    pub fn level(&self) -> usize {
        match self {
            Poly::Constant(_) => 0,
            Poly::Dense { level, .. } => *level as usize,
        }
    }

    /// The coefficients in the main variable, lowest first. A constant is its own only coefficient.
    #[inline]
    pub fn coeffs(&self) -> &[Poly] {
        match self {
            Poly::Constant(_) => std::slice::from_ref(self),
            Poly::Dense { coeffs, .. } => coeffs,
        }
    }

    /// The coefficients in `x_level`, which is the main variable or above it. Zero has none.
    #[inline]
    pub fn coeffs_in(&self, level: usize) -> &[Poly] {
        debug_assert!(self.level() <= level);
        match self {
            Poly::Dense { coeffs, .. } if self.level() == level => coeffs,
            _ if self.is_zero() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The coefficients in any variable, lowest first. Zero has none.
    pub fn coefficients(&self, level: usize) -> Vec<Poly> {
        if self.level() <= level {
            return self.coeffs_in(level).to_vec();
        }
        let mut rows: Vec<_> = self.coeffs().iter().map(|c| c.coefficients(level).into_iter()).collect();
        let count = rows.iter().map(ExactSizeIterator::len).max().unwrap_or(0);
        let mut column = || rows.iter_mut().map(|row| row.next().unwrap_or_default()).collect();
        (0..count).map(|_| Poly::from_coeffs(self.level(), column())).collect()
    }

    /// Like [`Poly::coeffs_in`], by value.
    pub fn into_coeffs(self, level: usize) -> Vec<Poly> {
        match self {
            Poly::Dense { level: own, coeffs } if own as usize == level => coeffs.into(),
            _ if self.is_zero() => Vec::new(),
            _ => vec![self],
        }
    }

    /// The degree in the main variable.
    #[inline]
    pub fn mdeg(&self) -> usize {
        self.coeffs().len() - 1
    }

    /// The initial: the leading coefficient in the main variable.
    #[inline]
    pub fn init(&self) -> &Poly {
        &self.coeffs()[self.mdeg()]
    }

    /// The polynomial without its leading term in the main variable.
    pub fn tail(&self) -> Poly {
        Poly::from_coeffs(self.level(), self.coeffs()[..self.mdeg()].to_vec())
    }

    /// The derivative in the main variable.
    pub fn der(&self) -> Poly {
        let coeffs = self.coeffs().iter().enumerate().skip(1).map(|(i, c)| c.scale(&i.into()));
        Poly::from_coeffs(self.level(), coeffs.collect())
    }

    /// The coefficient of the lexicographically greatest term.
    pub fn leading_integer(&self) -> &Integer {
        match self {
            Poly::Constant(c) => c,
            Poly::Dense { .. } => self.init().leading_integer(),
        }
    }

    /// The degree in `x_level`.
    pub fn degree(&self, level: usize) -> usize {
        match self.level().cmp(&level) {
            std::cmp::Ordering::Less => 0,
            std::cmp::Ordering::Equal => self.mdeg(),
            std::cmp::Ordering::Greater => self.coeffs().iter().map(|c| c.degree(level)).max().unwrap_or(0),
        }
    }

    /// The degrees in `x_1` up to the main variable.
    pub fn degrees(&self) -> Vec<usize> {
        fn raise(p: &Poly, degrees: &mut [usize]) {
            if let Poly::Dense { coeffs, .. } = p {
                degrees[p.level() - 1] = degrees[p.level() - 1].max(p.mdeg());
                coeffs.iter().for_each(|c| raise(c, degrees));
            }
        }
        let mut degrees = vec![0; self.level()];
        raise(self, &mut degrees);
        degrees
    }

    pub fn total_degree(&self) -> usize {
        let Poly::Dense { coeffs, .. } = self else { return 0 };
        coeffs.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(i, c)| i + c.total_degree()).max().unwrap_or(0)
    }

    /// Visits the non-zero integer coefficients.
    pub fn for_each_integer<'a>(&'a self, visit: &mut impl FnMut(&'a Integer)) {
        match self {
            Poly::Constant(c) if c.is_zero() => {}
            Poly::Constant(c) => visit(c),
            Poly::Dense { coeffs, .. } => coeffs.iter().for_each(|c| c.for_each_integer(visit)),
        }
    }

    /// Replaces each non-zero integer coefficient.
    pub fn map_integers(&self, f: &mut impl FnMut(&Integer) -> Integer) -> Poly {
        match self {
            Poly::Constant(c) if c.is_zero() => Poly::ZERO,
            Poly::Constant(c) => Poly::Constant(f(c)),
            Poly::Dense { coeffs, .. } => {
                Poly::from_coeffs(self.level(), coeffs.iter().map(|c| c.map_integers(f)).collect())
            }
        }
    }

    pub fn term_count(&self) -> usize {
        let mut count = 0;
        self.for_each_integer(&mut |_| count += 1);
        count
    }

    /// The length in bits of the largest coefficient.
    pub fn height(&self) -> usize {
        let mut bits = 0;
        self.for_each_integer(&mut |c| bits = c.bits().max(bits));
        bits
    }

    /// The words in all coefficients: the measure of swell.
    pub fn words(&self) -> usize {
        let mut words = 0;
        self.for_each_integer(&mut |c| words += c.words());
        words
    }

    /// The memory taken, with the allocator's overhead.
    pub fn bytes(&self) -> usize {
        size_of::<Poly>()
            + match self {
                Poly::Constant(c) if c.to_i64().is_some() => 0,
                Poly::Constant(c) => 8 * c.words() + 24,
                Poly::Dense { coeffs, .. } => 16 + coeffs.iter().map(Poly::bytes).sum::<usize>(),
            }
    }
}

impl Default for Poly {
    fn default() -> Poly {
        Poly::ZERO
    }
}
