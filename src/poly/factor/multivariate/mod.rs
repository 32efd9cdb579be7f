//! Factorisation in several variables.
//!
//! All variables but one, `x`, are given integer values. A polynomial that is primitive in `x` is irreducible if its
//! image is and keeps the degree; otherwise the factors of the image are lifted. By Hilbert's irreducibility theorem
//! they almost always are the images of true factors, and if they are not, larger values are tried.

mod bivariate;
mod lift;
mod sparse;
mod terms;

use self::lift::Start;
use self::terms::Terms;
use super::random::Random;
use super::univariate::{self, Dense};
use crate::arith::{Integer, Primes};
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::homogeneous::homogenize;

/// In more variables than this, a content is found sooner by factoring one coefficient than by gcds.
const DENSE_VARIABLES: usize = 2;

type Factors = Vec<(Poly, usize)>;

/// Appends the irreducible factors of `f^power`, for a normalized `f`.
pub(super) fn factor(mut f: Poly, power: usize, factors: &mut Factors, cx: &Context) -> Result<()> {
    cx.descend()?;
    let (mut random, mut primes) = (Random::default(), Primes::new());
    let mut attempt = 0;
    while !f.is_univariate() {
        let _held = cx.hold(2 * f.bytes() + 4 * (f.level() + 2) * f.term_count())?;
        let terms = Terms::new(&f);
        cx.tick(100 + 4 * f.level() * terms.coeffs.len())?;
        if let Some((x, exponent)) = terms.monomial_factor() {
            factors.push((Poly::variable(x + 1), power * exponent as usize));
            f = f.map_coefficients(x + 1, &mut |c| c.exponent_class(x + 1, exponent as usize, 1));
            continue;
        }
        if terms.variables().count() == 2 && f.form_degree().is_some() {
            return factor_binary_form(&f, power, factors, cx);
        }
        let degree = terms.variables().map(|x| terms.degrees[x]).min().unwrap_or(0);
        let mut candidates = terms.variables().filter(|&x| terms.degrees[x] == degree);
        let primitive = candidates.clone().find(|&x| terms.is_plainly_primitive(x));
        let x = primitive.or_else(|| candidates.by_ref().last()).expect("a variable occurs");
        drop(candidates);
        let degrees: u32 = terms.degrees.iter().sum();
        if primitive.is_none() {
            let found = factors.len();
            f = remove_content(f, x + 1, factors, cx)?;
            factors[found..].iter_mut().for_each(|(_, own)| *own *= power);
            if factors.len() > found {
                continue;
            }
        }
        if degree == 1 {
            factors.push((f, power));
            return Ok(());
        }

        // Values are small enough to keep the image of a small polynomial in words, and grow with each failure.
        let bits = (48 / degrees).clamp(4, 8) + 2 * attempt;
        let point: Vec<i64> = (0..f.level()).map(|_| 2 + random.below(1 << bits.min(48)) as i64).collect();
        attempt += 1;
        let mut image = vec![Integer::ZERO; degree as usize + 1];
        add_image(&f, x + 1, &point, &Integer::ONE, &mut image, cx)?;
        if image[degree as usize].is_zero() {
            continue;
        }
        let mut parts = univariate::factor(univariate::primitive(image, cx)?, cx)?;
        // The last factor is free if it is simple, so the largest such is kept for last.
        parts.sort_by_key(|(part, own)| (*own > 1, std::cmp::Reverse(part.len())));
        while let Some((part, own)) = parts.pop() {
            if parts.is_empty() && own == 1 {
                factors.push((f, power));
                return Ok(());
            }
            let start = Start { x, point: &point, part: &part };
            let Some((found, rest)) = start.lift(&f, own, &mut primes, cx)? else { break };
            factors.push((found, power * own));
            f = rest;
        }
    }
    let level = f.level();
    if f.mdeg() == 1 {
        factors.push((f, power));
    } else if level > 0 {
        let parts = univariate::factor(univariate::dense(f), cx)?;
        factors.extend(parts.into_iter().map(|(part, own)| (Poly::from_integers(level, part), power * own)));
    }
    Ok(())
}

/// [`factor`] for a form in two variables, neither of which divides it. It needs no lifting.
fn factor_binary_form(f: &Poly, power: usize, factors: &mut Factors, cx: &Context) -> Result<()> {
    let lowest = f.lowest_level();
    let parts = univariate::factor(univariate::dense(f.dehomogenized(lowest)), cx)?;
    let powers: Vec<_> = parts.iter().map(|(_, own)| power * own).collect();
    let parts = parts.into_iter().map(|(part, _)| (part.len() - 1, part));
    let forms = homogenize(parts.map(|(degree, part)| (Poly::from_integers(f.level(), part), degree)), lowest, cx)?;
    factors.extend(forms.into_iter().zip(powers));
    Ok(())
}

/// Appends the factors of `f` that lack `x_level`, and returns their cofactor.
fn remove_content(mut f: Poly, level: usize, factors: &mut Factors, cx: &Context) -> Result<Poly> {
    let coeffs = (0..=f.degree(level)).map(|i| cx.tick(20 * f.mdeg()).map(|()| f.coefficient(level, i)));
    let coeffs: Vec<_> = coeffs.collect::<Result<_>>()?;
    let least = coeffs.iter().filter(|c| !c.is_zero()).min_by_key(|c| c.term_count()).expect("`f` is not zero");
    if least.degrees().iter().filter(|&&degree| degree > 0).count() <= DENSE_VARIABLES {
        let content = Poly::from_coeffs(f.level() + 1, coeffs).content(cx)?;
        f = f.quotient(&content, cx)?;
        return factor(content, 1, factors, cx).map(|()| f);
    }
    for (divisor, most) in least.factor(cx)?.factors {
        let mut power = 0;
        while power < most
            && let Some(quotient) = f.div_exact(&divisor, cx)?
        {
            (f, power) = (quotient, power + 1);
        }
        factors.extend((power > 0).then_some((divisor, power)));
    }
    Ok(f)
}

/// Adds `weight * f` to `image`, with each `x_i` but `x_level` at `point[i - 1]`.
fn add_image(f: &Poly, level: usize, point: &[i64], weight: &Integer, image: &mut Dense, cx: &Context) -> Result<()> {
    fn value(f: &Poly, point: &[i64], cx: &Context) -> Result<Integer> {
        let mut sum = Integer::ZERO;
        for c in f.coeffs().iter().rev() {
            if !sum.is_zero() {
                sum *= &point[f.level() - 1].into();
            }
            match c {
                Poly::Constant(c) => sum += c,
                _ => sum += &value(c, point, cx)?,
            }
            cx.tick(5 + 2 * sum.words())?;
        }
        Ok(sum)
    }
    if f.level() <= level {
        for (sum, c) in image.iter_mut().zip(f.coeffs_in(level)) {
            sum.add_mul(weight, &value(c, point, cx)?);
        }
        return Ok(());
    }
    let mut weight = weight.clone();
    for c in f.coeffs() {
        add_image(c, level, point, &weight, image, cx)?;
        weight *= &point[f.level() - 1].into();
        cx.tick(5 + weight.words())?;
    }
    Ok(())
}
