//! Sets of real numbers that are finite unions of intervals with algebraic ends.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Result};
use crate::real::{Coordinate, RealAlgebraic, Sample};

/// A real algebraic number, which is cheap when it is rational.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Rational(Rational),
    Irrational(Arc<RealAlgebraic>),
}

impl From<RealAlgebraic> for Number {
    fn from(number: RealAlgebraic) -> Number {
        number.as_rational().cloned().map_or_else(|| Number::Irrational(Arc::new(number)), Number::Rational)
    }
}

impl From<Number> for RealAlgebraic {
    fn from(number: Number) -> RealAlgebraic {
        match number {
            Number::Rational(value) => value.into(),
            Number::Irrational(number) => Arc::unwrap_or_clone(number),
        }
    }
}

impl Number {
    /// A value for the variable above the sample.
    pub fn above(sample: &Sample, value: &Arc<Coordinate>, cx: &Context) -> Result<Number> {
        if let Some(rational) = value.rational(cx)? {
            return Ok(Number::Rational(rational.clone()));
        }
        cx.tick(15_000)?;
        sample.extended(value).algebraic(value.level, cx).map(Number::from)
    }

    pub fn rational(&self) -> Option<&Rational> {
        if let Number::Rational(value) = self { Some(value) } else { None }
    }

    /// The number as a value for the variable above the sample.
    pub fn coordinate(&self, sample: &Sample, cx: &Context) -> Result<Arc<Coordinate>> {
        cx.tick(if self.rational().is_some() { 150 } else { 3000 })?;
        match self {
            Number::Rational(value) => Ok(sample.rational(value.clone())),
            Number::Irrational(number) => sample.value(number, cx),
        }
    }

    pub fn compare(&self, other: &Number, cx: &Context) -> Result<Ordering> {
        cx.tick([self, other].iter().map(|number| number.rational().map_or(200, |_| 10 + number.bits() / 4)).sum())?;
        match (self, other) {
            (Number::Rational(a), Number::Rational(b)) => Ok(a.cmp(b)),
            _ if self == other => Ok(Ordering::Equal),
            _ => {
                let own = |number: &Number| match number {
                    Number::Rational(value) => Coordinate::from_rational(1, value.clone()),
                    Number::Irrational(number) => number.coordinate().clone(),
                };
                let (a, b) = (own(self), own(other));
                let quick = (a.interval() - b.interval()).strict_sign();
                quick.map_or_else(|| a.compare_distinct(&b, cx), |sign| Ok(sign.cmp(&Sign::Zero)))
            }
        }
    }

    /// How long it is. Any irrational number is longer than all rational ones.
    fn bits(&self) -> usize {
        self.rational().map_or(usize::MAX, |value| value.numerator().bits() + 2 * value.denominator().bits())
    }
}

/// The place just below a number or just above it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cut {
    pub number: Number,
    pub above: bool,
}

/// Membership changes at each cut. They are distinct and rise, so each set has one form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Feasible {
    /// Whether all numbers before the first cut belong.
    from_infinity: bool,
    cuts: Vec<Cut>,
}

impl Feasible {
    pub const LINE: Feasible = Feasible { from_infinity: true, cuts: Vec::new() };

    /// The union of some parts of the line: part `2i + 1` is root `i`, and part `2i` is the interval before it.
    pub fn of_parts(roots: &[Number], belongs: impl Fn(usize) -> bool) -> Feasible {
        let changes = (0..2 * roots.len()).filter(|&part| belongs(part) != belongs(part + 1));
        let cuts = changes.map(|part| Cut { number: roots[part / 2].clone(), above: part % 2 == 1 });
        Feasible { from_infinity: belongs(0), cuts: cuts.collect() }
    }

    pub fn is_empty(&self) -> bool {
        !self.from_infinity && self.cuts.is_empty()
    }

    pub fn is_point(&self) -> bool {
        matches!(&self.cuts[..], [from, to] if !self.from_infinity && from.number == to.number)
    }

    /// The connected parts from the left, by their ends. A missing end is infinite.
    pub fn intervals(&self) -> impl Iterator<Item = [Option<&Cut>; 2]> {
        let (first, rest) = self.cuts.split_at(usize::from(self.from_infinity).min(self.cuts.len()));
        let unbounded = self.from_infinity.then_some([None, first.first()]);
        unbounded.into_iter().chain(rest.chunks(2).map(|ends| [ends.first(), ends.get(1)]))
    }

    pub fn contains(&self, number: &Number, cx: &Context) -> Result<bool> {
        let mut inside = self.from_infinity;
        for cut in &self.cuts {
            if cut.number.compare(number, cx)?.then(cut.above.cmp(&false)).is_gt() {
                break;
            }
            inside = !inside;
        }
        Ok(inside)
    }

    pub fn meet(&self, other: &Feasible, cx: &Context) -> Result<Feasible> {
        cx.tick(100)?;
        let (mut inside, mut cuts) = ([self.from_infinity, other.from_infinity], Vec::new());
        let mut rest = [&self.cuts[..], &other.cuts[..]];
        loop {
            let order = match rest {
                [[], []] => return Ok(Feasible { from_infinity: self.from_infinity && other.from_infinity, cuts }),
                [_, []] => Ordering::Less,
                [[], _] => Ordering::Greater,
                [[a, ..], [b, ..]] => a.number.compare(&b.number, cx)?.then(a.above.cmp(&b.above)),
            };
            let (cut, before) = (&rest[usize::from(order.is_gt())][0], inside == [true; 2]);
            for (i, passed) in [order.is_le(), order.is_ge()].into_iter().enumerate() {
                (inside[i], rest[i]) = (inside[i] != passed, &rest[i][usize::from(passed)..]);
            }
            cuts.extend((before != (inside == [true; 2])).then(|| cut.clone()));
        }
    }

    /// A simple member, which is rational if any is.
    pub fn pick(&self, cx: &Context) -> Result<Option<Number>> {
        let zero = Number::Rational(Rational::ZERO);
        if self.contains(&zero, cx)? {
            return Ok(Some(zero));
        }
        let mut candidates = Vec::new();
        for ends in self.intervals() {
            cx.tick(500)?;
            let numbers = ends.map(|end| end.map(|cut| &cut.number));
            if numbers[0] == numbers[1] {
                candidates.extend(numbers[0].cloned());
                continue;
            }
            for end in numbers.into_iter().flatten().filter_map(Number::rational) {
                let floor = end.numerator().div_floor(end.denominator());
                for whole in [&floor - &Integer::ONE, &floor + &Integer::ONE, floor].map(|n| Number::Rational(n.into()))
                {
                    candidates.extend(self.contains(&whole, cx)?.then_some(whole));
                }
            }
            let [lower, upper] = numbers.map(|end| end.map(|end| end.coordinate(&Sample::default(), cx)).transpose());
            candidates.push(Number::Rational(Coordinate::between(lower?.as_deref(), upper?.as_deref(), cx)?));
        }
        Ok(candidates.into_iter().min_by_key(Number::bits))
    }
}
