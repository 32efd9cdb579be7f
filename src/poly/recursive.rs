//! The paper's names for the parts of a recursive dense polynomial (Section 2), and its measures.

use super::Poly;
use crate::arith::Integer;

impl Poly {
    #[cfg(test)]
    pub fn constant(value: impl Into<Integer>) -> Poly {
        Poly::Constant(value.into())
    }

    pub fn variable(level: usize) -> Poly {
        Poly::from_coeffs(level, vec![Poly::ZERO, Poly::ONE])
    }

    /// The univariate polynomial in `x_level` with these coefficients, lowest first.
    pub fn from_integers(level: usize, coeffs: impl IntoIterator<Item = Integer>) -> Poly {
        Poly::from_coeffs(level, coeffs.into_iter().map(Poly::Constant).collect())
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
        (0..=self.degree(level)).map(|power| self.coefficient(level, power)).collect()
    }

    /// The coefficient of `x_level^power`.
    pub fn coefficient(&self, level: usize, power: usize) -> Poly {
        self.map_coefficients(level, &mut |c| c.coeffs_in(level).get(power).cloned().unwrap_or_default())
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

    /// The derivative in `x_level`.
    pub fn partial(&self, level: usize) -> Poly {
        self.map_coefficients(level, &mut |c| if c.level() == level { c.der() } else { Poly::ZERO })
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
        let mut degree = 0;
        for p in self.spine().take_while(|p| p.level() >= level) {
            degree = match p.level() == level {
                true => degree.max(p.mdeg()),
                false => p.coeffs()[1..].iter().map(|c| c.degree(level)).fold(degree, usize::max),
            };
        }
        degree
    }

    /// Visits the polynomial and its coefficients at all levels, integers apart.
    fn for_each_part(&self, visit: &mut impl FnMut(&Poly)) {
        for p in self.spine().take_while(|p| p.level() > 0) {
            visit(p);
            p.coeffs()[1..].iter().filter(|c| c.level() > 0).for_each(|c| c.for_each_part(visit));
        }
    }

    /// The degrees in `x_1` up to the main variable. For a high level, see [`Poly::variables`].
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.level()];
        self.for_each_part(&mut |p| degrees[p.level() - 1] = degrees[p.level() - 1].max(p.mdeg()));
        degrees
    }

    /// The level and degree of each variable that occurs, lowest first.
    pub fn variables(&self) -> Vec<(usize, usize)> {
        let mut variables = Vec::new();
        self.for_each_part(&mut |p| variables.push((p.level(), p.mdeg())));
        variables.sort_unstable_by(|a, b| b.cmp(a));
        variables.dedup_by_key(|(level, _)| *level);
        variables.reverse();
        variables
    }

    pub fn total_degree(&self) -> usize {
        let terms = self.spine().flat_map(|p| p.coeffs().iter().enumerate().skip(1));
        terms.filter(|(_, c)| !c.is_zero()).map(|(i, c)| i + c.total_degree()).max().unwrap_or(0)
    }

    /// Visits the non-zero integer coefficients, in no promised order.
    pub fn for_each_integer<'a>(&'a self, visit: &mut impl FnMut(&'a Integer)) {
        for p in self.spine() {
            for c in if p.level() == 0 { p.coeffs() } else { &p.coeffs()[1..] } {
                match c {
                    Poly::Constant(c) if c.is_zero() => {}
                    Poly::Constant(c) => visit(c),
                    Poly::Dense { .. } => c.for_each_integer(visit),
                }
            }
        }
    }

    /// Replaces each non-zero integer coefficient.
    pub fn map_integers(&self, f: &mut impl FnMut(&Integer) -> Integer) -> Poly {
        self.map_coefficients(0, &mut |c| match c {
            Poly::Constant(c) if !c.is_zero() => Poly::Constant(f(c)),
            _ => Poly::ZERO,
        })
    }

    /// Changes each non-zero integer coefficient in place, to one that is not zero. Stops at the first error.
    pub fn edit_integers<E>(&mut self, edit: &mut impl FnMut(&mut Integer) -> Result<(), E>) -> Result<(), E> {
        let mut p = self;
        loop {
            match p {
                Poly::Constant(c) => return if c.is_zero() { Ok(()) } else { edit(c) },
                Poly::Dense { coeffs, .. } => {
                    coeffs[1..].iter_mut().try_for_each(|c| c.edit_integers(edit))?;
                    p = &mut coeffs[0];
                }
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
        let own = |p: &Poly| match p {
            Poly::Constant(c) if c.to_i64().is_some() => 0,
            Poly::Constant(c) => 8 * c.words() + 24,
            Poly::Dense { coeffs, .. } => 16 + coeffs[1..].iter().map(Poly::bytes).sum::<usize>(),
        };
        self.spine().map(|p| size_of::<Poly>() + own(p)).sum()
    }
}
