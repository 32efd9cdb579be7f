//! Exact interval arithmetic with open and infinite ends, which settles signs without any decomposition.

use std::collections::BTreeMap;

use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::{Signs, Variables};
use crate::poly::Poly;

/// An end of more bits than this is given up, so that the arithmetic stays cheap.
const MAX_BITS: usize = 1024;
/// The times that [`Bounds::refute`] goes through its constraints.
const ROUNDS: usize = 4;
/// A constraint shrinks the box only if it has at most this many variables, and then for those up to this degree.
const MAX_NARROWED: usize = 64;
const MAX_ROOT_DEGREE: usize = 16;
/// A term with more variables may have any value, so that evaluation needs little stack.
const MAX_TERM_VARIABLES: usize = 64;

/// A lower bound. Of two, the greater is the stronger; `None` is minus infinity.
type Floor = Option<End>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct End {
    value: Rational,
    open: bool,
}

fn end(value: Rational, open: bool) -> Floor {
    if bits(&value) <= MAX_BITS {
        Some(End { value, open })
    } else {
        (value.sign() == Sign::Positive).then_some(End { value: Rational::ZERO, open: true })
    }
}

fn bits(value: &Rational) -> usize {
    value.numerator().bits() + value.denominator().bits()
}

/// An interval, as lower bounds on a number and on its negative.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Range([Floor; 2]);

impl Range {
    fn point(value: Rational) -> Range {
        Range([end(value.clone(), false), end(-&value, false)])
    }

    pub(super) fn zero() -> Range {
        Range::point(Rational::ZERO)
    }

    /// The set of all sums of a member and `c * x^exponent` with `x` in `base`, unless an end could get too long to
    /// be kept, or the base is empty.
    pub(super) fn plus_exactly(&self, c: &Integer, base: &Range, exponent: usize) -> Option<Range> {
        let length = |range: &Range| range.0.iter().flatten().map(|end| bits(&end.value)).max().unwrap_or(0);
        let total = length(base).saturating_mul(exponent).saturating_add(length(self) + c.bits() + 2);
        (total <= MAX_BITS / 2 && !base.is_empty()).then(|| self.add(&base.pow(exponent).scale(c)))
    }

    /// The constraints that keep `x_level` in the interval.
    pub(super) fn constraints(&self, level: usize) -> impl Iterator<Item = (Poly, Signs)> {
        self.0.iter().zip([Sign::Positive, Sign::Negative]).filter_map(move |(floor, inward)| {
            let End { value, open } = floor.as_ref()?;
            let signs = Signs::from(inward) | if *open { Signs::NONE } else { Signs::ZERO };
            Some((Poly::vanishing_at(level, &(value * &Rational::from(inward as i64))), signs))
        })
    }

    /// The smallest interval that holds the numbers of these signs.
    fn of_signs(signs: Signs) -> Range {
        let zero = || end(Rational::ZERO, !signs.contains(Sign::Zero));
        Range([Sign::Negative, Sign::Positive].map(|beyond| if signs.contains(beyond) { None } else { zero() }))
    }

    pub fn signs(&self) -> Signs {
        let side = |floor: &Floor| match floor.as_ref().map(|end| (end.value.sign(), end.open)) {
            None | Some((Sign::Negative, _)) => Signs::ANY,
            Some((Sign::Zero, false)) => !Signs::NEGATIVE,
            Some(_) => Signs::POSITIVE,
        };
        if self.is_empty() { Signs::NONE } else { side(&self.0[0]) & (side(&self.0[1]) * Sign::Negative) }
    }

    /// The lower and the upper end, where finite.
    pub fn ends(&self) -> [Option<Rational>; 2] {
        [self.0[0].as_ref().map(|end| end.value.clone()), self.0[1].as_ref().map(|end| -&end.value)]
    }

    fn is_empty(&self) -> bool {
        let [Some(low), Some(high)] = &self.0 else { return false };
        low.value.cmp(&-&high.value).then((low.open || high.open).cmp(&false)).is_gt()
    }

    fn neg(&self) -> Range {
        Range([self.0[1].clone(), self.0[0].clone()])
    }

    fn zip(&self, other: &Range, f: impl Fn(&Floor, &Floor) -> Floor) -> Range {
        Range([0, 1].map(|i| f(&self.0[i], &other.0[i])))
    }

    fn meet(&self, other: &Range) -> Range {
        self.zip(other, |a, b| a.max(b).clone())
    }

    fn add(&self, other: &Range) -> Range {
        self.zip(other, |a, b| a.as_ref().zip(b.as_ref()).and_then(|(a, b)| end(&a.value + &b.value, a.open || b.open)))
    }

    /// The image under `f`, which is given the negated negative part, and the rest, each with its sign.
    fn by_halves(&self, f: impl Fn(&Range, Sign) -> Range) -> Range {
        let signs = self.signs();
        let half = |range: &Range, sign| f(&range.meet(&Range::of_signs(!Signs::NEGATIVE)), sign);
        match (signs.contains(Sign::Negative), signs.contains(Sign::Positive)) {
            (false, _) => half(self, Sign::Positive),
            (true, false) => half(&self.neg(), Sign::Negative),
            (true, true) => half(self, Sign::Positive).zip(&half(&self.neg(), Sign::Negative), |a, b| a.min(b).clone()),
        }
    }

    fn times(self, sign: Sign) -> Range {
        let Range([low, high]) = self;
        Range(if sign == Sign::Negative { [high, low] } else { [low, high] })
    }

    fn mul(&self, other: &Range) -> Range {
        let product = |a: &Floor, b: &Floor, sign: Sign| {
            let zero = |end: &&End| end.value.sign() == Sign::Zero && !end.open;
            if let Some(zero) = a.as_ref().filter(zero).or(b.as_ref().filter(zero)) {
                return Some(zero.clone());
            }
            let (a, b) = a.as_ref().zip(b.as_ref())?;
            end(&(&a.value * &b.value) * &Rational::from(sign as i64), a.open || b.open)
        };
        self.by_halves(|a, s| {
            other.by_halves(|b, t| {
                let ends = [product(&a.0[0], &b.0[0], Sign::Positive), product(&a.0[1], &b.0[1], Sign::Negative)];
                Range(ends).times(s * t)
            })
        })
    }

    /// The multiples by a number that is not zero.
    fn scale(self, factor: &Integer) -> Range {
        let size = Rational::from(factor.abs());
        let scaled = |floor: Floor| floor.and_then(|own| end(&own.value * &size, own.open));
        if size == Rational::ONE { self } else { Range(self.0.map(scaled)) }.times(factor.sign())
    }

    fn pow(&self, exponent: usize) -> Range {
        if exponent == 1 {
            return self.clone();
        }
        self.by_halves(|base, sign| {
            let mut power = base.clone();
            for bit in (0..exponent.ilog2()).rev() {
                power = power.mul(&power);
                if exponent >> bit & 1 == 1 {
                    power = power.mul(base);
                }
            }
            if exponent % 2 == 1 { power.times(sign) } else { power }
        })
    }

    /// The reciprocals, for an interval without zero.
    fn inverse(&self) -> Range {
        self.by_halves(|half, sign| {
            let flip = |floor: &Floor| match floor {
                Some(own) => end(-&own.value.inverse()?, own.open),
                None => end(Rational::ZERO, true),
            };
            Range([flip(&half.0[1]), flip(&half.0[0])]).times(sign)
        })
    }

    /// An interval around the `degree`-th roots of an interval without negative numbers.
    fn root(&self, degree: usize) -> Range {
        Range([1, -1].map(|direction: i64| {
            let own = self.0[usize::from(direction < 0)].as_ref()?;
            let scale = own.value.denominator() << 4;
            let scaled = &(&own.value.numerator().abs() << 4) * &scale.pow(degree - 1);
            let floor = Integer::from_big(scaled.big().nth_root(degree as u32));
            let outward = Integer::from(i64::from(direction < 0 && floor.pow(degree) != scaled));
            end(Rational::ratio(&(&floor + &outward) * &direction.into(), scale), own.open)
        }))
    }
}

/// A box: an interval for some variables.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bounds(BTreeMap<usize, Range>);

impl Bounds {
    pub fn get(&self, level: usize) -> Range {
        self.0.get(&level).cloned().unwrap_or_default()
    }

    pub fn set(&mut self, level: usize, range: Range) {
        if range == Range::default() {
            self.0.remove(&level);
        } else {
            self.0.insert(level, range);
        }
    }

    /// An interval that holds the values of `p` on the box.
    pub fn range(&self, p: &Poly, cx: &Context) -> Result<Range> {
        self.range_at_depth(p, 0, cx)
    }

    /// It recurses only into the coefficients of powers, so a long sum needs no stack.
    fn range_at_depth(&self, mut p: &Poly, depth: usize, cx: &Context) -> Result<Range> {
        if depth >= MAX_TERM_VARIABLES {
            return Ok(Range::default());
        }
        cx.descend()?;
        let mut sum = Range::zero();
        while p.level() > 0 {
            for (exponent, c) in p.coeffs().iter().enumerate().skip(1).rev().filter(|(_, c)| !c.is_zero()) {
                match (c.as_constant(), self.0.get(&p.level())) {
                    (Some(_), None) if exponent % 2 == 1 => return cx.tick(50).map(|()| Range::default()),
                    (Some(c), _) => self.add_term(&mut sum, |power| power.scale(c), p.level(), exponent, cx)?,
                    (None, _) => {
                        let c = self.range_at_depth(c, depth + 1, cx)?;
                        self.add_term(&mut sum, |power| power.mul(&c), p.level(), exponent, cx)?;
                    }
                }
                if sum == Range::default() {
                    return Ok(sum);
                }
            }
            p = &p.coeffs()[0];
        }
        Ok(if p.is_zero() { sum } else { sum.add(&Range::point(p.leading_integer().clone().into())) })
    }

    /// Out of line, to keep the frames of [`Bounds::range_at_depth`] small.
    #[inline(never)]
    fn add_term(
        &self,
        sum: &mut Range,
        times_coefficient: impl FnOnce(Range) -> Range,
        level: usize,
        exponent: usize,
        cx: &Context,
    ) -> Result<()> {
        *sum = sum.add(&times_coefficient(self.get(level).pow(exponent)));
        cx.tick(600 + sum.0.iter().flatten().map(|end| 20 * bits(&end.value)).sum::<usize>())
    }

    /// Shrinks the box by `x_level - value` having one of the signs. False if it is empty.
    pub fn bound(&mut self, level: usize, value: Rational, signs: Signs) -> bool {
        let open = !signs.contains(Sign::Zero);
        let floor = |beyond: Sign, value: Rational| if signs.contains(beyond) { None } else { end(value, open) };
        let high = floor(Sign::Positive, -&value);
        self.shrink(level, &Range([floor(Sign::Negative, value), high]))
    }

    fn shrink(&mut self, level: usize, range: &Range) -> bool {
        let new = self.get(level).meet(range);
        let inhabited = !new.is_empty();
        self.set(level, new);
        inhabited
    }

    /// Shrinks the box by `p` having one of the signs, if `p` has only one power of `x_level`. False if it is empty.
    fn narrow(&mut self, level: usize, p: &Poly, signs: Signs, cx: &Context) -> Result<bool> {
        cx.tick(p.bytes())?;
        let coeffs = p.coefficients(level);
        let degree = coeffs.len() - 1;
        let initial = self.range(&coeffs[degree], cx)?;
        if degree > MAX_ROOT_DEGREE
            || !coeffs[1..degree].iter().all(Poly::is_zero)
            || !Signs::NONZERO.iter().any(|s| initial.signs() == s.into())
        {
            return Ok(true);
        }
        let mut power = Range::of_signs(signs).add(&self.range(&coeffs[0], cx)?.neg()).mul(&initial.inverse());
        let old = self.get(level);
        if degree > 1 && degree.is_multiple_of(2) {
            power = power.meet(&Range::of_signs(!Signs::NEGATIVE));
            if power.is_empty() {
                return Ok(false);
            }
            let magnitude = power.root(degree);
            power = old.by_halves(|_, sign| magnitude.clone().times(sign));
        } else if degree > 1 {
            power = power.by_halves(|half, sign| half.root(degree).times(sign));
        }
        Ok(self.shrink(level, &power))
    }

    /// Shrinks the box by the constraints, and tells whether that proved them inconsistent.
    pub fn refute(&mut self, constraints: &[(&Poly, Signs)], cx: &Context) -> Result<bool> {
        for _ in 0..ROUNDS {
            let before = self.0.clone();
            for &(p, signs) in constraints {
                if !self.range(p, cx)?.signs().meets(signs) {
                    return Ok(true);
                }
                let variables = Variables::of(p);
                for level in variables.iter().filter(|_| signs != Signs::NONZERO && variables.len() <= MAX_NARROWED) {
                    if !self.narrow(level, p, signs, cx)? {
                        return Ok(true);
                    }
                }
            }
            if before == self.0 {
                break;
            }
        }
        Ok(false)
    }
}
