//! Products and powers.
//!
//! Small products recurse on the representation. Larger ones go term by term into flat sums, or by transforms modulo
//! primes, whichever is expected to be quickest.

use super::Poly;
use super::compact::Fit;
use super::flat::FlatProduct;
use super::modular::{Fraction, Kernel, Scheme};
use super::size::Size;
use super::spine::check_term_variables;
use crate::arith::Lanes;
use crate::control::{Context, Result};

/// Below this many nanoseconds, choosing a method costs more than it can save.
const SMALL_WORK: f64 = 1500.0;

impl Poly {
    pub fn mul(&self, other: &Poly, cx: &Context) -> Result<Poly> {
        let mut product = Poly::ZERO;
        product.add_mul(self, other, cx)?;
        Ok(product)
    }

    /// `self *= other`, in place if that is one word.
    pub fn mul_assign(&mut self, other: &Poly, cx: &Context) -> Result<()> {
        match other {
            _ if self.is_zero() || other.is_one() => Ok(()),
            Poly::Constant(b) if b.words() == 1 && !b.is_zero() => self.edit_integers(&mut |a| {
                *a *= b;
                cx.tick(5 + a.words())
            }),
            _ => self.mul(other, cx).map(|product| *self = product),
        }
    }

    /// `self += a * b`.
    pub fn add_mul(&mut self, a: &Poly, b: &Poly, cx: &Context) -> Result<()> {
        if a.is_zero() || b.is_zero() {
            return Ok(());
        }
        let is_word = |p: &Poly| p.as_constant().is_some_and(|c| c.words() == 1);
        if is_word(a) || is_word(b) || a.level() + b.level() == 0 {
            return self.add_schoolbook(a, b, cx);
        }
        self.add_measured(a, b, cx)
    }

    /// `self += a * b` by the method that suits the factors' sizes.
    fn add_measured(&mut self, a: &Poly, b: &Poly, cx: &Context) -> Result<()> {
        let sizes = [Size::of(a), Size::of(b)];
        check_term_variables(sizes[0].nesting + sizes[1].nesting)?;
        let cost = sizes[0].product_cost(sizes[1]);
        if cost < SMALL_WORK || sizes[0].terms.min(sizes[1].terms) <= 2 {
            cx.room_for(sizes[0].product_bytes(sizes[1]) / 2)?;
            return self.add_schoolbook(a, b, cx);
        }
        match Fit::of(&[a, b], cx)? {
            Fit::AsTheyAre => self.add_large(a, b, sizes, cx),
            Fit::Compacted(compaction) => {
                let _held = cx.hold(sizes[0].bytes() + sizes[1].bytes())?;
                self.absorb(compaction.undo(compaction.apply(a).mul(&compaction.apply(b), cx)?));
                Ok(())
            }
            Fit::TooWide => {
                cx.room_for(sizes[0].product_bytes(sizes[1]) / 2)?;
                self.add_schoolbook(a, b, cx)
            }
        }
    }

    /// `self += a * b` for factors of these sizes, which have many terms and a low level.
    fn add_large(&mut self, a: &Poly, b: &Poly, sizes: [Size; 2], cx: &Context) -> Result<()> {
        let cost = sizes[0].product_cost(sizes[1]);
        let mut degrees = vec![0; a.level().max(b.level())];
        for p in [a, b] {
            degrees.iter_mut().zip(p.degrees()).for_each(|(sum, degree)| *sum += degree);
        }
        let Some(flat) = FlatProduct::new([a, b], sizes, &degrees) else {
            let _held = cx.hold(self.bytes())?;
            cx.room_for(sizes[0].product_bytes(sizes[1]) / 8)?;
            return self.add_product::<true>(a, b, cx);
        };
        let best = cost.min(flat.cost());
        let bits = sizes[0].height + sizes[1].height + sizes[0].terms.min(sizes[1].terms).ilog2() as usize + 1;
        let scheme = (best > 10.0 * SMALL_WORK).then(|| Scheme::new(Product, vec![a, b], &degrees, bits)).flatten();
        if let Some(scheme) = scheme.filter(|scheme| scheme.cost() < best) {
            self.absorb(scheme.solve_surely(cx)?.swap_remove(0));
        } else if best < cost {
            self.absorb(flat.compute(cx)?);
        } else {
            cx.room_for(
                flat.most_terms().saturating_mul(size_of::<Poly>() + bits / 8).min(sizes[0].product_bytes(sizes[1])),
            )?;
            self.add_schoolbook(a, b, cx)?;
        }
        Ok(())
    }

    /// `self += a * b` for non-zero factors, recursing all the way.
    #[inline(always)]
    fn add_schoolbook(&mut self, a: &Poly, b: &Poly, cx: &Context) -> Result<()> {
        if let (Poly::Constant(sum), Poly::Constant(a), Poly::Constant(b)) = (&mut *self, a, b) {
            sum.add_mul(a, b);
            return cx.tick(5 + a.words() * b.words());
        }
        self.add_product::<false>(a, b, cx)
    }

    /// `self += a * b` for non-zero factors, in the highest variable. The coefficients' products are `MEASURED` or schoolbook.
    #[inline(never)]
    fn add_product<const MEASURED: bool>(&mut self, a: &Poly, b: &Poly, cx: &Context) -> Result<()> {
        cx.descend()?;
        let (mut sum, mut a, mut b) = (self, a, b);
        loop {
            let level = sum.level().max(a.level()).max(b.level());
            let (rows, columns) = (a.coeffs_in(level), b.coeffs_in(level));
            cx.tick(20 + rows.len())?;
            sum.edit_coeffs(level, rows.len() + columns.len() - 1, |sums| {
                for (i, a) in rows.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                    cx.tick(columns.len())?;
                    // The product of the constant coefficients is left to the loop along the spine.
                    let first = usize::from(i == 0);
                    for (sum, b) in sums[i + first..].iter_mut().zip(&columns[first..]).filter(|(_, b)| !b.is_zero()) {
                        if MEASURED { sum.add_mul(a, b, cx)? } else { sum.add_schoolbook(a, b, cx)? }
                    }
                }
                Ok(())
            })?;
            (sum, a, b) = (sum.constant_coeff_mut(level), &rows[0], &columns[0]);
            if a.is_zero() || b.is_zero() {
                return Ok(());
            }
            if MEASURED && rows.len() + columns.len() > 2 {
                return sum.add_mul(a, b, cx);
            }
            if sum.level() + a.level() + b.level() == 0 {
                return sum.add_schoolbook(a, b, cx);
            }
        }
    }

    pub fn pow(&self, exponent: usize, cx: &Context) -> Result<Poly> {
        if exponent < 2 {
            return Ok(if exponent == 0 { Poly::ONE } else { self.clone() });
        }
        // Zero coefficients take room too, so a hopeless power is refused before the lesser ones are built.
        cx.room_for((self.mdeg() * size_of::<Poly>()).saturating_mul(exponent))?;
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            let mut held = cx.hold(power.bytes())?;
            power = power.mul(&power, cx)?;
            if exponent >> bit & 1 == 1 {
                held.resize(power.bytes())?;
                power = power.mul(self, cx)?;
            }
        }
        Ok(power)
    }
}

/// The product of two inputs.
pub(super) struct Product;

impl Kernel for Product {
    const DIVIDES: bool = false;

    fn outputs(&self) -> usize {
        1
    }

    fn work(&self) -> usize {
        1
    }

    #[inline(always)]
    fn apply<L: Lanes>(
        &self,
        lanes: L,
        inputs: &mut [L::Vector],
        outputs: &mut [Fraction<L>],
        _: &Context,
    ) -> Result<Option<()>> {
        outputs[0][0] = lanes.mul(inputs[0], inputs[1]);
        Ok(Some(()))
    }
}
