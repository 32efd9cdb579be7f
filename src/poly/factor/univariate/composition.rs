//! Factoring a composition without writing it out.
//!
//! By Capelli's theorem, `g(q(x))` is irreducible if `g` is, and `q(x) - a` is irreducible over `Q(a)` for a root `a`
//! of `g`. That follows if `q(x) - r` is irreducible modulo a prime, for a simple root `r` of `g` modulo that prime,
//! at which `g` and `q` are integral and keep their degrees.

use crate::arith::Integer;
use crate::control::{Context, Result};
use crate::poly::Poly;
use crate::poly::factor::finite::{SmallField, distinct_degree, next_prime};

/// Roots are found by trying every residue, so only primes below this are used.
const PRIME_LIMIT: u64 = 1500;

/// A polynomial in one variable, which is defined by a polynomial in a lower one, and so on down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Composition {
    outer: Poly,
    /// Each is `a y - q(x)`, for a constant `a` and a lower `x`. Its `y` is the `x` of the one before.
    links: Vec<Poly>,
}

impl Poly {
    /// For `a y - q(x)`, with a constant `a` and one lower variable: the level of `x`.
    pub fn link_to(&self) -> Option<usize> {
        let [q, Poly::Constant(_)] = self.coeffs() else { return None };
        (q.level() > 0 && q.is_univariate()).then(|| q.level())
    }
}

impl Composition {
    /// The distinct irreducible factors of what the `links` make of the irreducible `outer`.
    pub fn factors(outer: &Poly, links: &[Poly], cx: &Context) -> Result<Vec<Composition>> {
        let (mut factors, mut pending) = (Vec::new(), vec![(outer.clone(), links)]);
        while let Some((outer, links)) = pending.pop() {
            let proved = irreducible_links(&outer, links, cx)?;
            let composition = Composition { outer, links: links[..links.len().min(proved + 1)].to_vec() };
            if proved == links.len() {
                factors.push(composition);
            } else {
                let parts = composition.expand(cx)?.factor(cx)?.factors;
                pending.extend(parts.into_iter().rev().map(|(part, _)| (part, &links[proved + 1..])));
            }
        }
        Ok(factors)
    }

    /// `None` if it does not fit in a word.
    pub fn degree(&self) -> Option<usize> {
        self.links.iter().try_fold(self.outer.mdeg(), |degree, link| degree.checked_mul(link.coeffs()[0].mdeg()))
    }

    /// The normalized polynomial in the lowest variable. It is built from the inside, so only the last step is large.
    pub fn expand(&self, cx: &Context) -> Result<Poly> {
        let Some((last, links)) = self.links.split_last() else { return Ok(self.outer.clone()) };
        cx.room_for(self.degree().unwrap_or(usize::MAX).saturating_mul(size_of::<Poly>()))?;
        let (mut numerator, mut denominator) = (-&last.coeffs()[0], last.init().clone());
        for link in links.iter().rev() {
            let q = &link.coeffs()[0];
            numerator = -&at_fraction(q, &numerator, &denominator, cx)?;
            denominator = denominator.pow(q.mdeg(), cx)?.mul(link.init(), cx)?;
        }
        at_fraction(&self.outer, &numerator, &denominator, cx)?.normalized(cx)
    }
}

/// `denominator^deg(q) * q(numerator / denominator)`.
fn at_fraction(q: &Poly, numerator: &Poly, denominator: &Poly, cx: &Context) -> Result<Poly> {
    let (mut sum, mut power, mut held) = (q.init().clone(), Poly::ONE, cx.hold(0)?);
    for c in q.coeffs().iter().rev().skip(1) {
        held.resize(sum.bytes() + numerator.bytes())?;
        sum = sum.mul(numerator, cx)?;
        power = power.mul(denominator, cx)?;
        sum.add_mul(c, &power, cx)?;
    }
    Ok(sum)
}

/// How many of the first `links` are shown to keep `outer` irreducible.
fn irreducible_links(outer: &Poly, links: &[Poly], cx: &Context) -> Result<usize> {
    let mut proved = Vec::from_iter(links.iter().map(|link| link.coeffs()[0].mdeg() == 1));
    let degree = links.iter().map(|link| link.coeffs()[0].mdeg()).fold(outer.mdeg(), usize::max);
    let primes = std::iter::successors(Some(3), |&p| Some(next_prime(p))).take_while(|&p| p < PRIME_LIMIT);
    for field in primes.map_while(|p| SmallField::new(p, degree)) {
        let Some(last) = proved.iter().rposition(|proved| !proved) else { break };
        let Some(image) = image(outer, &Integer::ONE, field, cx)? else { continue };
        let mut roots = simple_preimages(&image, &[0.0], field, cx)?;
        for (link, proved) in links[..=last].iter().zip(&mut proved) {
            let (q, a) = (&link.coeffs()[0], -link.init().leading_integer());
            let Some(q) = self::image(q, &a, field, cx)?.filter(|_| !roots.is_empty()) else { break };
            for &root in &roots {
                *proved = *proved || is_irreducible([&[field.reduce(q[0] - root)], &q[1..]].concat(), field, cx)?;
            }
            roots = simple_preimages(&q, &roots, field, cx)?;
        }
    }
    Ok(proved.into_iter().take_while(|&proved| proved).count())
}

/// The image of `q / a`, if it has one of the same degree.
fn image(q: &Poly, a: &Integer, field: SmallField, cx: &Context) -> Result<Option<Vec<f64>>> {
    cx.tick(50 + 8 * (q.words() + a.words()))?;
    let (q, a) = (field.image(&super::dense(q.clone())), field.image(std::slice::from_ref(a))[0]);
    let inverse = field.inverse(a);
    Ok((a != 0.0 && q[q.len() - 1] != 0.0).then(|| q.into_iter().map(|c| field.reduce(c * inverse)).collect()))
}

/// The points at which `q` takes one of the `values`, and its derivative does not vanish.
fn simple_preimages(q: &[f64], values: &[f64], field: SmallField, cx: &Context) -> Result<Vec<f64>> {
    let (derivative, mut points) = (field.derivative(q), Vec::new());
    for x in (0..field.prime()).map(|x| field.reduce(x as f64)) {
        cx.tick(5 * q.len() + values.len())?;
        if values.contains(&field.value(q, x)) && field.value(&derivative, x) != 0.0 {
            points.push(x);
        }
    }
    Ok(points)
}

/// For a degree of at least 2.
fn is_irreducible(f: Vec<f64>, field: SmallField, cx: &Context) -> Result<bool> {
    let (degree, f) = (f.len() - 1, field.monic(f));
    Ok(field.gcd(&f, field.derivative(&f), cx)?.len() == 1
        && distinct_degree(field, f, degree / 2, cx)?[0].degree == degree)
}
