//! From a factor of an image to a factor over Z.
//!
//! The factor's initial is found first, among the divisors of the polynomial's, so that its images modulo different
//! primes and at different points agree. Luck decides only whether a factor is found: the result is checked exactly.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::add_image;
use super::sparse::Lift;
use super::terms::Terms;
use crate::arith::{Field, Integer, Primes};
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::factor::univariate::primitive;
use crate::poly::modular::ModPoly;

/// Coefficients are taken to be complete when they are this many bits shorter than the modulus.
const SLACK_BITS: usize = 8;

/// An irreducible factor of the image of a polynomial in the variable `x`, counted from 0, at `point`.
pub(super) struct Start<'a> {
    pub x: usize,
    pub point: &'a [i64],
    pub part: &'a [Integer],
}

impl Start<'_> {
    /// The irreducible, normalized `g` with this image, and `f / g^power`. None if there is none, or by bad luck.
    /// `f` is primitive in `x`; its image keeps the degree, and has this factor exactly `power` times.
    pub fn lift(&self, f: &Poly, power: usize, primes: &mut Primes, cx: &Context) -> Result<Option<(Poly, Poly)>> {
        // A repeated factor is a simple factor of a derivative, so no gcd is needed.
        let mut source = Cow::Borrowed(f);
        for _ in 1..power {
            cx.tick(source.bytes())?;
            source = Cow::Owned(source.partial(self.x + 1));
        }
        let whole = f.coefficient(self.x + 1, f.degree(self.x + 1));
        let Some(initial) = self.initial(&source, whole, primes.next_field()?, cx)? else { return Ok(None) };
        let Some(factor) = self.reconstruct(&source, &initial, primes, cx)? else { return Ok(None) };
        let mut rest = f.div_exact(&factor, cx)?;
        for _ in 1..power {
            rest = rest.map_or(Ok(None), |rest| rest.div_exact(&factor, cx))?;
        }
        Ok(rest.map(|rest| (factor, rest)))
    }

    /// The factor's initial, times a term, given the `whole` one.
    ///
    /// A bivariate lift scaled to the whole initial has as its content what belongs to the cofactor.
    fn initial(&self, f: &Poly, whole: Poly, field: Field, cx: &Context) -> Result<Option<Poly>> {
        if whole.term_count() == 1 {
            return Ok(Some(whole));
        }
        let terms = Terms::new(f).with_initial(self.x, &whole);
        let divisors = whole.factor(cx)?;
        let mut initial = Poly::Constant(divisors.unit);
        // The content in the variable of this level. The divisors come by level.
        let (mut level, mut content) = (0, ModPoly::ZERO);
        for (divisor, mut power) in divisors.factors {
            if level != divisor.level() {
                (level, content) = (divisor.level(), ModPoly::ZERO);
                let width = terms.degrees[level - 1] as usize + 1;
                let lift = Lift::new(&terms, self.x, self.point, field, cx)?;
                let Some(support) = lift.run(self.part, &mut [(level - 1, width)], false)? else { return Ok(None) };
                for row in support {
                    let mut coeffs = vec![0; width];
                    row.iter().for_each(|(exponents, c)| coeffs[exponents[level - 1] as usize] = *c);
                    content = content.gcd(&ModPoly::new(coeffs), &field, cx)?;
                }
            }
            let point: Vec<_> = self.point.iter().map(|&value| field.reduce(&value.into())).collect();
            let image = divisor.image(&point, &field, cx)?;
            while power > 0 && image.degree() > 0 {
                let (quotient, remainder) = content.div_rem(&image, &field, cx)?;
                if !remainder.is_zero() {
                    break;
                }
                (content, power) = (quotient, power - 1);
            }
            initial = initial.mul(&divisor.pow(power, cx)?, cx)?;
        }
        Ok(Some(initial))
    }

    /// A normalized polynomial with this image that is very likely a factor of `f`, by Chinese remaindering.
    fn reconstruct(&self, f: &Poly, initial: &Poly, primes: &mut Primes, cx: &Context) -> Result<Option<Poly>> {
        let terms = Terms::new(f).with_initial(self.x, initial);
        // Gelfond's bound holds for the scaled factor too, since it divides `f` times the initial.
        let most_bits = 2 * f.height() + 4 * terms.degrees.iter().sum::<u32>() as usize + 64;
        let others = terms.variables().filter(|&y| y != self.x);
        let mut widths: Vec<_> = others.map(|y| (y, terms.degrees[y] as usize + 1)).collect();
        widths.sort_by_key(|&(_, width)| std::cmp::Reverse(width));
        let (mut coeffs, mut modulus) = (BTreeMap::<Vec<u32>, Integer>::new(), Integer::ONE);
        let mut held = cx.hold(0)?;
        while modulus.bits() < most_bits {
            let field = primes.next_field()?;
            let lift = Lift::new(&terms, self.x, self.point, field, cx)?;
            let Some(support) = lift.run(self.part, &mut widths, modulus.is_one())? else { break };
            let mut residues: BTreeMap<_, _> = support.into_iter().flatten().collect();
            held.resize(residues.len() * (8 * (f.level() + modulus.words()) + 200))?;
            let inverse = field.inv(field.reduce(&modulus));
            let absorb = |c: &mut Integer, residue: u64| {
                c.add_mul(&modulus, &field.symmetric(field.mul(field.sub(residue, field.reduce(c)), inverse)).into());
                cx.tick(200 + 8 * modulus.words())
            };
            coeffs.iter_mut().try_for_each(|(exponents, c)| absorb(c, residues.remove(exponents).unwrap_or(0)))?;
            residues.into_iter().try_for_each(|(exponents, r)| absorb(coeffs.entry(exponents).or_default(), r))?;
            modulus *= &field.prime().into();
            if coeffs.values().all(|c| c.bits() + SLACK_BITS < modulus.bits()) {
                let factor = without_monomial_factor(&coeffs).normalized(cx)?;
                if self.is_image_of(&factor, cx)? {
                    return Ok(Some(factor));
                }
            }
        }
        Ok(None)
    }

    /// Whether `g` has this image and its degree, which proves it irreducible if it is primitive.
    fn is_image_of(&self, g: &Poly, cx: &Context) -> Result<bool> {
        let mut image = vec![Integer::ZERO; g.degree(self.x + 1) + 1];
        add_image(g, self.x + 1, self.point, &Integer::ONE, &mut image, cx)?;
        Ok(!image[image.len() - 1].is_zero() && primitive(image, cx)? == self.part)
    }
}

fn without_monomial_factor(terms: &BTreeMap<Vec<u32>, Integer>) -> Poly {
    let mut least = terms.keys().next().cloned().unwrap_or_default();
    terms.keys().for_each(|exponents| least.iter_mut().zip(exponents).for_each(|(low, &e)| *low = e.min(*low)));
    let lower = |exponents: &[u32]| exponents.iter().zip(&least).map(|(e, low)| e - low).collect();
    Poly::from_terms(terms.iter().map(|(exponents, c)| (lower(exponents), c.clone())))
}
