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
        let pair = if self.height + other.height < 63 { 6.0 } else { 40.0 };
        let long = (self.height.min(other.height) as f64 / 4096.0).max(1.0);
        pair * self.terms as f64 * other.terms as f64 + 0.6 * self.words as f64 * other.words as f64 / long.sqrt()
    }

    /// A bound on the bytes of a product, reached if no terms combine.
    pub fn product_bytes(self, other: Size) -> usize {
        self.bytes().saturating_mul(other.terms).saturating_add(other.bytes().saturating_mul(self.terms))
    }
}
