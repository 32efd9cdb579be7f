//! Squarefree decomposition, and factorisation into irreducible polynomials over Q.
//!
//! Most input is irreducible, so each method first looks for a cheap proof of that. Images and floating point only
//! ever propose a factor: it is checked by exact division, and its irreducibility follows from that of an image.

mod finite;
mod multivariate;
mod random;
mod squarefree;
#[cfg(test)]
mod tests;
mod univariate;

pub(crate) use univariate::Composition;

use super::Poly;
use super::compact::Fit;
use crate::arith::Integer;
use crate::control::{Context, ErrorKind, Result};

/// The work that [`Poly::split`] may spend on factoring whatever the size, and for each word of the coefficients.
const SPLIT_WORK: usize = 100_000_000;
const SPLIT_WORK_PER_WORD: usize = 100_000;

/// `unit` times the product of the powers in `factors`. Zero has unit 0 and no factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factorization {
    pub unit: Integer,
    /// Pairwise coprime and [normalized](Poly::normalized), sorted by level, then main degree, then value.
    pub factors: Vec<(Poly, usize)>,
}

impl Poly {
    /// The factorisation into polynomials that are irreducible over Q, whatever it costs.
    pub fn factor(&self, cx: &Context) -> Result<Factorization> {
        let (unit, primitive) = self.unit_and_primitive(cx)?;
        let mut factors = Vec::new();
        if self.total_degree() == 1 {
            factors.push((primitive, 1));
        } else if let Some(compaction) = Fit::of(&[self], cx)?.required()? {
            multivariate::factor(compaction.apply(&primitive), 1, &mut factors, cx)?;
            factors = factors.into_iter().map(|(f, power)| (compaction.undo(f), power)).collect();
        } else if self.level() > 0 {
            multivariate::factor(primitive, 1, &mut factors, cx)?;
        }
        Ok(Factorization::sorted(unit, factors))
    }

    /// [`Poly::factor`] if that is cheap, and otherwise [`Poly::squarefree_parts`]. Only a polynomial in over 512
    /// variables is left whole. The result depends on the polynomial alone.
    pub fn split(&self, cx: &Context) -> Result<Factorization> {
        let work = SPLIT_WORK.saturating_add(SPLIT_WORK_PER_WORD.saturating_mul(self.words()));
        match cx.within(work, |cx| self.factor(cx)) {
            Ok(Some(factorization)) => return Ok(factorization),
            Err(error) if error.kind() != ErrorKind::TooLarge => return Err(error),
            _ => {}
        }
        let (unit, primitive) = self.unit_and_primitive(cx)?;
        let factors = match Fit::of(&[self], cx)? {
            Fit::TooWide => vec![(primitive, 1)],
            _ => primitive.squarefree_parts(cx)?,
        };
        Ok(Factorization::sorted(unit, factors))
    }

    /// An integer and a normalized polynomial whose product is `self`.
    fn unit_and_primitive(&self, cx: &Context) -> Result<(Integer, Poly)> {
        let content = self.integer_content(cx)?;
        let unit = if self.leading_integer().is_negative() { -content } else { content };
        cx.room_for(self.bytes())?;
        let primitive = self.clone().quotient(&Poly::Constant(unit.clone()), cx)?;
        Ok((unit, primitive))
    }
}

impl Factorization {
    fn sorted(unit: Integer, mut factors: Vec<(Poly, usize)>) -> Factorization {
        factors.sort_unstable_by(|(f, _), (g, _)| (f.level(), f.mdeg(), f).cmp(&(g.level(), g.mdeg(), g)));
        Factorization { unit, factors }
    }
}
