//! Polynomials compiled for evaluation at sample points.
//!
//! The integer coefficients are one flat list. Substituting the lowest variable sums runs of that list against the
//! variable's powers, which gives a shorter list, and so on up to the coefficients in the main variable. Each such
//! layer is kept while its coordinate stays, so the cells of a stack share all that lies below them.

use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

use super::precision::ball_bytes;
use crate::arith::{Ball, Integer, Interval};
use crate::complex::Definition;
use crate::control::{Context, Result, lock};
use crate::poly::Poly;

/// The identity of a definition, for as long as it is kept alive.
pub(crate) fn address(definition: &Definition) -> usize {
    match definition {
        Definition::Explicit(p) => std::ptr::from_ref::<Poly>(p).addr(),
        Definition::Quotient(q) => Arc::as_ptr(q).addr(),
        Definition::Composed(c) => Arc::as_ptr(c).addr(),
    }
}

/// The value of one variable, at which a form is evaluated.
pub(crate) trait Argument: Send + Sync + 'static {
    fn level(&self) -> usize;

    /// The powers from 0 to at least `degree`.
    fn powers(&self, degree: usize, precision: usize, cx: &Context) -> Result<Arc<[Ball]>>;
}

/// A compiled definition. Its values are right up to a positive factor.
pub(crate) struct Form {
    pub definition: Definition,
    pub level: usize,
    /// The levels of the other variables that occur, rising.
    pub variables: Vec<usize>,
    pub body: Body,
}

pub(crate) enum Body {
    Flat(Flat),
    Quotient([Arc<Form>; 2]),
}

pub(crate) struct Flat {
    pub layers: Vec<Layer>,
    /// The integer coefficients, scaled into the range of `f64`.
    pub terms: Vec<Interval>,
    exact_terms: OnceLock<Arc<[Ball]>>,
    /// The layers as they were last evaluated in balls.
    partials: Mutex<Vec<Partial>>,
}

/// The substitution of one variable.
#[derive(Default)]
pub(crate) struct Layer {
    pub level: usize,
    pub degree: usize,
    /// The variable's exponent for each entry of the list below.
    pub exponents: Vec<u32>,
    /// Where each run of that list ends.
    pub ends: Vec<usize>,
}

struct Partial {
    coordinate: Arc<dyn Argument>,
    precision: usize,
    values: Arc<[Ball]>,
}

impl Layer {
    #[inline]
    pub fn runs(&self) -> impl Iterator<Item = Range<usize>> {
        let mut start = 0;
        self.ends.iter().map(move |&end| std::mem::replace(&mut start, end)..end)
    }
}

/// Lists the integers of `p`, which is free of the main variable, and records their places in the layers.
fn flatten<'a>(p: &'a Poly, layers: &mut [Layer], integers: &mut Vec<&'a Integer>) {
    let Some((layer, below)) = layers.split_last_mut() else { return integers.extend(p.as_constant()) };
    for (exponent, c) in p.coeffs_in(layer.level).iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        flatten(c, below, integers);
        layer.exponents.push(exponent as u32);
    }
    layer.ends.push(layer.exponents.len());
}

fn layout(p: &Poly) -> (Vec<Layer>, Vec<&Integer>) {
    let lower = (1..p.level()).zip(p.degrees()).filter(|&(_, degree)| degree > 0);
    let mut layers: Vec<_> = lower.map(|(level, degree)| Layer { level, degree, ..Layer::default() }).collect();
    let mut integers = Vec::new();
    p.coeffs().iter().for_each(|c| flatten(c, &mut layers, &mut integers));
    (layers, integers)
}

impl Form {
    pub fn explicit(definition: &Definition, p: &Poly) -> Form {
        let (layers, integers) = layout(p);
        let shift = (300 - p.height() as i64).min(0);
        let terms = integers.iter().map(|c| Interval::from_integer(c, shift)).collect();
        let variables = layers.iter().map(|layer| layer.level).collect();
        let flat = Flat { layers, terms, exact_terms: OnceLock::new(), partials: Mutex::default() };
        Form { definition: definition.clone(), level: p.level(), variables, body: Body::Flat(flat) }
    }

    pub fn quotient(definition: &Definition, parts: [Arc<Form>; 2]) -> Form {
        let mut variables = [&parts[0].variables[..], &parts[1].variables[..]].concat();
        variables.sort_unstable();
        variables.dedup();
        Form { definition: definition.clone(), level: parts[0].level, variables, body: Body::Quotient(parts) }
    }

    /// The coefficients in the main variable. `base` has a coordinate for each of the other variables.
    /// `None` if the precision is too low to divide.
    pub fn coefficients(
        &self,
        base: &[Arc<impl Argument>],
        precision: usize,
        cx: &Context,
    ) -> Result<Option<Arc<[Ball]>>> {
        cx.descend()?;
        match (&self.body, &self.definition) {
            (Body::Flat(flat), Definition::Explicit(p)) => flat.coefficients(p, base, precision, cx).map(Some),
            (Body::Quotient([dividend, divisor]), _) => {
                let Some(dividend) = dividend.coefficients(base, precision, cx)? else { return Ok(None) };
                let Some(divisor) = divisor.coefficients(base, precision, cx)? else { return Ok(None) };
                divide(&dividend, &divisor, precision, cx)
            }
            (Body::Flat(_), _) => unreachable!("only explicit definitions are flattened"),
        }
    }
}

impl Flat {
    fn coefficients(
        &self,
        p: &Poly,
        base: &[Arc<impl Argument>],
        precision: usize,
        cx: &Context,
    ) -> Result<Arc<[Ball]>> {
        let mut values =
            self.exact_terms.get_or_init(|| layout(p).1.into_iter().map(Ball::from_integer).collect()).clone();
        // The cache is taken out, so that no thread waits for another's arithmetic.
        let mut partials = std::mem::take(&mut *lock(&self.partials));
        for (i, layer) in self.layers.iter().enumerate() {
            let coordinate = &base[base.partition_point(|c| c.level() < layer.level)];
            let is_same = |kept: &Partial| std::ptr::addr_eq(Arc::as_ptr(&kept.coordinate), Arc::as_ptr(coordinate));
            if !partials.get(i).is_some_and(|kept| is_same(kept) && kept.precision >= precision) {
                partials.truncate(i);
                cx.room_for(ball_bytes(layer.ends.len(), precision))?;
                let powers = coordinate.powers(layer.degree, precision, cx)?;
                let mut sums = Vec::with_capacity(layer.ends.len());
                for run in layer.runs() {
                    cx.tick(10 * run.len())?;
                    let terms = values[run.clone()].iter().zip(&layer.exponents[run]);
                    sums.push(Ball::metered_dot(terms.map(|(c, &e)| (c, &powers[e as usize], false)), precision, cx)?);
                }
                partials.push(Partial { coordinate: coordinate.clone(), precision, values: sums.into() });
            }
            values = partials[i].values.clone();
        }
        *lock(&self.partials) = partials;
        Ok(values)
    }
}

/// The quotient of a division that is known to be exact.
fn divide(dividend: &[Ball], divisor: &[Ball], precision: usize, cx: &Context) -> Result<Option<Arc<[Ball]>>> {
    let degree = divisor.len() - 1;
    let Some(inverse) = divisor[degree].inverse(precision) else { return Ok(None) };
    let mut quotient = dividend[degree..].to_vec();
    for i in (0..quotient.len()).rev() {
        cx.tick(10 * divisor.len() + Ball::cost(precision))?;
        let known = quotient[i + 1..].iter().zip(divisor[..degree].iter().rev()).map(|(q, d)| (q, d, true));
        let rest = Ball::metered_dot(known.chain([(&quotient[i], Ball::one(), false)]), precision, cx)?;
        quotient[i] = rest.mul(&inverse, precision);
    }
    Ok(Some(quotient.into()))
}
