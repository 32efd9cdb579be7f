//! The measures from which methods are chosen and memory is declared.

use super::Poly;
use crate::arith::Integer;

/// What the cost of arithmetic on a polynomial depends on.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub terms: usize,
    pub words: usize,
    pub height: usize,
    /// The most variables in one term.
    pub nesting: usize,
    /// The coefficients stored at all levels, zeros included.
    slots: usize,
}

impl Size {
    pub fn of(p: &Poly) -> Size {
        Size::of_all([p])
    }

    /// The size of several polynomials taken as one.
    pub fn of_all<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Size {
        let mut size = Size::default();
        polys.into_iter().for_each(|p| size.include(p, 0));
        size
    }

    pub fn bytes(self) -> usize {
        self.slots * size_of::<Poly>() + self.words * 8
    }

    /// Adds `p` times a monomial in `nesting` variables.
    fn include(&mut self, mut p: &Poly, nesting: usize) {
        self.slots += p.coeffs().len();
        while let Poly::Dense { coeffs, .. } = p {
            for c in &coeffs[1..] {
                match c {
                    Poly::Constant(c) => self.include_integer(c),
                    Poly::Dense { .. } => self.include(c, nesting + 1),
                }
            }
            self.nesting = self.nesting.max(nesting + 1);
            p = &coeffs[0];
            self.slots += if p.level() > 0 { p.coeffs().len() } else { 0 };
        }
        self.include_integer(p.leading_integer());
    }

    #[inline]
    fn include_integer(&mut self, c: &Integer) {
        if !c.is_zero() {
            (self.terms, self.words) = (self.terms + 1, self.words + c.words());
            self.height = self.height.max(c.bits());
        }
    }

    /// The nanoseconds that a product takes term by term.
    pub fn product_cost(self, other: Size) -> f64 {
        let pair = if self.height + other.height < 63 { 8.0 } else { 60.0 };
        let long = (self.height.min(other.height) as f64 / 4096.0).max(1.0);
        pair * self.terms as f64 * other.terms as f64 + 0.9 * self.words as f64 * other.words as f64 / long.sqrt()
    }

    /// The nanoseconds for `count` products of one of `self`'s equal parts by one of `other`'s, by the quicker of the
    /// direct methods.
    pub fn batch_cost(self, parts: usize, other: Size, other_parts: usize, count: f64) -> f64 {
        let pairs = (parts * other_parts) as f64;
        let (a, b) = (self.words as f64, other.words as f64);
        let flat = 1000.0 * pairs + 60.0 * (a * other_parts as f64 + b * parts as f64) + 2.0 * a * b;
        self.product_cost(other).min(flat) * count / pairs
    }

    /// A bound on the bytes of a product, reached if no terms combine.
    pub fn product_bytes(self, other: Size) -> usize {
        self.bytes().saturating_mul(other.terms).saturating_add(other.bytes().saturating_mul(self.terms))
    }
}
