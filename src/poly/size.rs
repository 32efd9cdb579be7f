//! The measures from which methods are chosen and memory is declared.

use super::Poly;

/// What the cost of arithmetic on a polynomial depends on.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub terms: usize,
    pub words: usize,
    pub height: usize,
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
        polys.into_iter().for_each(|p| size.include(p));
        size
    }

    pub fn bytes(self) -> usize {
        self.slots * size_of::<Poly>() + self.words * 8
    }

    fn include(&mut self, p: &Poly) {
        self.slots += p.coeffs().len();
        for c in p.coeffs() {
            match c {
                Poly::Constant(c) if c.is_zero() => {}
                Poly::Constant(c) => {
                    (self.terms, self.words) = (self.terms + 1, self.words + c.words());
                    self.height = self.height.max(c.bits());
                }
                Poly::Dense { .. } => self.include(c),
            }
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
