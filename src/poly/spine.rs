//! The storage of a polynomial, and the operations that only follow its shape.
//!
//! A sum of `n` variables is `n` levels deep along its constant coefficients: its spine. So whatever may meet such a
//! polynomial loops along the spine and recurses into the other coefficients alone. That goes no deeper than the
//! number of variables in one term, which is at most [`MAX_NESTING`].

use std::cmp::Ordering;
use std::convert::Infallible;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut};

use crate::arith::Integer;
use crate::control::{Error, Result};

/// The deepest recursion over a polynomial: the most variables in a term, and in a gcd, quotient or subresultant.
pub(super) const MAX_NESTING: usize = 512;

pub(super) fn check_term_variables(count: usize) -> Result<()> {
    if count > MAX_NESTING {
        return Err(Error::too_large(format!("a term has more variables than the limit of {MAX_NESTING}")));
    }
    Ok(())
}

/// A polynomial over Z in `x_1 < x_2 < ...`. A variable is named by its level, from 1; constants have level 0.
///
/// The form is canonical, so equality is structural. Size follows the degrees, not the number of terms or the levels.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Poly {
    Constant(Integer),
    /// At least two coefficients, lowest first, all of lower level; the last is not zero.
    Dense {
        level: u32,
        coeffs: Coeffs,
    },
}

/// A boxed slice whose first element may be the start of a long spine.
#[derive(Default)]
pub(crate) struct Coeffs(Box<[Poly]>);

impl Poly {
    pub const ZERO: Poly = Poly::Constant(Integer::ZERO);
    pub const ONE: Poly = Poly::Constant(Integer::ONE);

    /// The sum of `coeffs[i] * x_level^i`, for coefficients of lower level.
    pub fn from_coeffs(level: usize, mut coeffs: Vec<Poly>) -> Poly {
        debug_assert!(coeffs.iter().all(|c| c.level() < level));
        while coeffs.last().is_some_and(Poly::is_zero) {
            coeffs.pop();
        }
        if coeffs.len() < 2 {
            return coeffs.pop().unwrap_or_default();
        }
        Poly::Dense { level: level as u32, coeffs: coeffs.into() }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Poly::Constant(c) if c.is_zero())
    }

    /// The level of the main variable.
    #[inline]
    pub fn level(&self) -> usize {
        match self {
            Poly::Constant(_) => 0,
            Poly::Dense { level, .. } => *level as usize,
        }
    }

    /// The polynomial, its constant coefficient, that one's, and so on down to an integer.
    #[inline]
    pub fn spine(&self) -> impl Iterator<Item = &Poly> + Clone {
        std::iter::successors(Some(self), |p| match p {
            Poly::Constant(_) => None,
            Poly::Dense { coeffs, .. } => Some(&coeffs[0]),
        })
    }

    /// The constant coefficient in `x_level`, which is the main variable or above it.
    #[inline]
    pub(super) fn constant_coeff_mut(&mut self, level: usize) -> &mut Poly {
        if self.level() != level {
            return self;
        }
        match self {
            Poly::Dense { coeffs, .. } => &mut coeffs[0],
            constant => constant,
        }
    }

    /// Takes `self` as a polynomial in the variables above `x_level`, and replaces each coefficient, zeros included.
    /// The new ones have no variable above `x_level` either.
    pub fn map_coefficients(&self, level: usize, f: &mut impl FnMut(&Poly) -> Poly) -> Poly {
        let Ok(p) = self.try_map_coefficients(level, &mut |c| Ok::<_, Infallible>(f(c)));
        p
    }

    /// [`Poly::map_coefficients`] with a function that can fail.
    pub fn try_map_coefficients<E>(
        &self,
        level: usize,
        f: &mut impl FnMut(&Poly) -> std::result::Result<Poly, E>,
    ) -> std::result::Result<Poly, E> {
        let mut result = Poly::ZERO;
        let (mut from, mut to) = (self, &mut result);
        while let Poly::Dense { coeffs, .. } = from
            && from.level() > level
        {
            let mut mapped = Vec::with_capacity(coeffs.len());
            mapped.push(Poly::ZERO);
            for c in &coeffs[1..] {
                mapped.push(if c.level() > level { c.try_map_coefficients(level, f)? } else { f(c)? });
            }
            *to = Poly::from_coeffs(from.level(), mapped);
            (from, to) = (&coeffs[0], to.constant_coeff_mut(from.level()));
        }
        *to = f(from)?;
        Ok(result)
    }

    /// Moves each variable to another level, by an increasing function.
    pub fn relabel(&mut self, place: &impl Fn(usize) -> usize) {
        let mut p = self;
        while let Poly::Dense { level, coeffs } = p {
            *level = place(*level as usize) as u32;
            coeffs[1..].iter_mut().for_each(|c| c.relabel(place));
            p = &mut coeffs[0];
        }
    }
}

impl Default for Poly {
    fn default() -> Poly {
        Poly::ZERO
    }
}

impl Deref for Coeffs {
    type Target = [Poly];
    #[inline]
    fn deref(&self) -> &[Poly] {
        &self.0
    }
}

impl DerefMut for Coeffs {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Poly] {
        &mut self.0
    }
}

impl<'a> IntoIterator for &'a Coeffs {
    type Item = &'a Poly;
    type IntoIter = std::slice::Iter<'a, Poly>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl From<Vec<Poly>> for Coeffs {
    #[inline]
    fn from(coeffs: Vec<Poly>) -> Coeffs {
        Coeffs(coeffs.into())
    }
}

impl From<Coeffs> for Vec<Poly> {
    #[inline]
    fn from(mut coeffs: Coeffs) -> Vec<Poly> {
        std::mem::take(&mut coeffs.0).into()
    }
}

impl Drop for Coeffs {
    #[inline]
    fn drop(&mut self) {
        while let Some(Poly::Dense { coeffs, .. }) = self.0.first_mut() {
            self.0 = std::mem::take(&mut coeffs.0);
        }
    }
}

impl Clone for Coeffs {
    fn clone(&self) -> Coeffs {
        let without_first = |coeffs: &[Poly]| {
            let mut copy = Vec::with_capacity(coeffs.len());
            copy.push(Poly::ZERO);
            copy.extend_from_slice(&coeffs[1..]);
            Coeffs::from(copy)
        };
        let mut copy = without_first(self);
        let (mut from, mut to) = (&self[0], &mut copy[0]);
        while let Poly::Dense { level, coeffs } = from {
            *to = Poly::Dense { level: *level, coeffs: without_first(coeffs) };
            (from, to) = (&coeffs[0], to.constant_coeff_mut(from.level()));
        }
        *to = from.clone();
        copy
    }
}

/// The coefficients of two polynomials, if they have one main variable.
fn matching<'a>(a: &'a Poly, b: &'a Poly) -> Option<(&'a Coeffs, &'a Coeffs)> {
    match (a, b) {
        (Poly::Dense { level, coeffs: a }, Poly::Dense { level: other, coeffs: b }) if level == other => Some((a, b)),
        _ => None,
    }
}

impl PartialEq for Coeffs {
    fn eq(&self, other: &Coeffs) -> bool {
        let (mut a, mut b) = (self, other);
        while a[1..] == b[1..] {
            let Some(next) = matching(&a[0], &b[0]) else { return a[0] == b[0] };
            (a, b) = next;
        }
        false
    }
}

impl Eq for Coeffs {}

/// Lexicographic from the constant coefficient, so the difference furthest along the spine decides.
impl Ord for Coeffs {
    fn cmp(&self, other: &Coeffs) -> Ordering {
        let (mut a, mut b, mut order) = (self, other, Ordering::Equal);
        loop {
            order = a[1..].cmp(&b[1..]).then(order);
            let Some(next) = matching(&a[0], &b[0]) else { return a[0].cmp(&b[0]).then(order) };
            (a, b) = next;
        }
    }
}

impl PartialOrd for Coeffs {
    fn partial_cmp(&self, other: &Coeffs) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Coeffs {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self[1..].hash(state);
        for p in self[0].spine() {
            match p {
                Poly::Constant(c) => c.hash(state),
                Poly::Dense { level, coeffs } => (level, &coeffs[1..]).hash(state),
            }
        }
    }
}
