//! The values of the real variables, and the signs and roots of polynomials at them.

use crate::arith::{Rational, Sign};
use crate::control::{Context, Error, Result};
use crate::logic::formula::Variables;
use crate::logic::search::feasible::Number;
use crate::logic::search::specialize::specialize;
use crate::poly::{MAX_DEPTH, Poly};
use crate::real::{Coordinate, Sample};

/// The distinct real roots of a polynomial in one variable, and its signs before, between and after them.
pub(super) struct SignTable {
    pub roots: Vec<Number>,
    pub signs: Vec<Sign>,
}

impl SignTable {
    /// The sign on a part of the line, numbered as for `Feasible::of_parts`.
    pub fn sign(&self, part: usize) -> Sign {
        if part % 2 == 1 { Sign::Zero } else { self.signs[part / 2] }
    }
}

struct Value {
    /// The last that it had.
    number: Number,
    /// The decision level at which it got it, if it has it now.
    level: Option<usize>,
    /// The time at which the number last changed.
    changed: u64,
}

/// Variables are numbered from 1, as the levels of polynomials are.
#[derive(Default)]
pub(super) struct Values {
    values: Vec<Value>,
    pub clock: u64,
}

impl Values {
    pub fn add_variable(&mut self) -> usize {
        self.values.push(Value { number: Number::Rational(Rational::ZERO), level: None, changed: 0 });
        self.values.len()
    }

    pub fn number(&self, variable: usize) -> &Number {
        &self.values[variable - 1].number
    }

    pub fn level(&self, variable: usize) -> Option<usize> {
        self.values[variable - 1].level
    }

    /// Whether the number is what it was at that time.
    pub fn is_unchanged(&self, variable: usize, time: u64) -> bool {
        self.values[variable - 1].changed <= time
    }

    /// Gives a variable a new number, or else its last one.
    pub fn assign(&mut self, variable: usize, number: Option<Number>, level: usize) {
        let value = &mut self.values[variable - 1];
        value.level = Some(level);
        if let Some(number) = number {
            self.clock += 1;
            (value.number, value.changed) = (number, self.clock);
        }
    }

    pub fn unassign(&mut self, variable: usize) {
        self.values[variable - 1].level = None;
    }

    /// The numbers of these variables, as the coordinates from `x_1`.
    pub fn sample(&self, variables: &[usize], cx: &Context) -> Result<Sample> {
        if variables.len() >= MAX_DEPTH {
            return Err(Error::too_large(format!("a cell would have {MAX_DEPTH} dimensions or more")));
        }
        let extend = |sample: Sample, &variable| Ok(sample.extended(&self.number(variable).coordinate(&sample, cx)?));
        variables.iter().try_fold(Sample::default(), extend)
    }

    pub fn sign(&self, p: &Poly, cx: &Context) -> Result<Sign> {
        match self.place(p, None, cx)? {
            (_, Poly::Constant(ref value)) => Ok(value.sign()),
            (sample, p) => sample.sign(&p, cx),
        }
    }

    pub fn table(&self, p: &Poly, unknown: usize, cx: &Context) -> Result<SignTable> {
        let (sample, p) = self.place(p, Some(unknown), cx)?;
        match p.coeffs() {
            [Poly::Constant(value)] => return Ok(SignTable { roots: Vec::new(), signs: vec![value.sign()] }),
            [Poly::Constant(constant), Poly::Constant(slope)] if sample.coordinates().is_empty() => {
                let root = Number::Rational(Rational::metered_ratio(&-constant, slope, cx)?);
                return Ok(SignTable { roots: vec![root], signs: vec![-slope.sign(), slope.sign()] });
            }
            _ => cx.tick(5000)?,
        }
        let (roots, mut signs) = (sample.roots(&p, cx)?, Vec::new());
        for i in 0..=roots.len() {
            let [lower, upper] = [i.checked_sub(1), Some(i)].map(|i| roots.get(i?).map(|root| &**root));
            signs.push(sample.extended(&sample.rational(Coordinate::between(lower, upper, cx)?)).sign(&p, cx)?);
        }
        let roots = roots.iter().map(|root| Number::above(&sample, root, cx)).collect::<Result<_>>()?;
        Ok(SignTable { roots, signs })
    }

    /// A positive multiple of `p` at the rational numbers, and a sample of the others, with the unknown above it.
    fn place(&self, p: &Poly, unknown: Option<usize>, cx: &Context) -> Result<(Sample, Poly)> {
        let known = |variable: &usize| Some(*variable) != unknown;
        let p = specialize(p, |variable| self.number(variable).rational().filter(|_| known(&variable)), cx)?.0;
        if p.level() == 0 {
            return Ok((Sample::default(), p));
        }
        cx.tick(400)?;
        let others: Vec<usize> = Variables::of(&p).iter().filter(known).collect();
        let placed = p.rename_with(|variable| others.binary_search(&variable).unwrap_or(others.len()) + 1);
        Ok((self.sample(&others, cx)?, placed))
    }
}
