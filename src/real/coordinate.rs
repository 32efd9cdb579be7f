//! One coordinate of a sample point, exactly.
//!
//! A coordinate is shared by all cells above it, on any thread, and so is its refinement. It refers only to the
//! coordinates that its polynomial mentions. No answer depends on how far it happens to have been refined.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock};

use super::form::{Argument, Form};
use super::precision::{FIRST, ball_bytes, escalate, extend_powers};
use super::refine::refine;
use crate::arith::{Ball, Interval, Rational, Sign};
use crate::control::{Context, Result, lock};

/// A real algebraic number, as the value of the variable of one level.
pub(crate) struct Coordinate {
    pub(crate) level: usize,
    pub(crate) value: Value,
    approximation: Mutex<Approximation>,
}

pub(crate) enum Value {
    Rational(Rational),
    Root(Root),
}

/// A simple root of a polynomial whose initial does not vanish at `base`.
pub(crate) struct Root {
    pub form: Arc<Form>,
    /// A coordinate for each of the form's variables.
    pub base: Vec<Arc<Coordinate>>,
    /// Whether the polynomial is positive just above the root.
    pub rising: bool,
    /// The result of [`Coordinate::rational`].
    pub rational: OnceLock<Option<Rational>>,
}

/// What is known so far. Another thread may replace it, but only by something as true.
#[derive(Clone)]
struct Approximation {
    /// The working precision of the last refinement; the accuracy may be less.
    precision: usize,
    enclosure: Enclosure,
    powers: Option<(usize, Arc<[Ball]>)>,
}

/// For a root, the closed interval holds no other root of its polynomial.
#[derive(Clone)]
enum Enclosure {
    Quick(Interval),
    /// The exact ends, and a ball that holds them.
    Bracket(Arc<([Ball; 2], Ball)>),
}

impl Enclosure {
    fn between(ends: [Ball; 2]) -> Enclosure {
        let ball = Ball::spanning(&ends[0], &ends[1]);
        Enclosure::Bracket(Arc::new((ends, ball)))
    }

    fn bracket(&self) -> [Ball; 2] {
        match self {
            Enclosure::Quick(interval) => [interval.lower(), interval.upper()].map(Ball::from_f64),
            Enclosure::Bracket(known) => known.0.clone(),
        }
    }
}

impl Coordinate {
    fn new(level: usize, value: Value, enclosure: Enclosure) -> Arc<Coordinate> {
        let approximation = Mutex::new(Approximation { precision: 0, enclosure, powers: None });
        Arc::new(Coordinate { level, value, approximation })
    }

    pub(crate) fn from_rational(level: usize, value: Rational) -> Arc<Coordinate> {
        let [numerator, denominator] = [value.numerator(), value.denominator()].map(|a| Interval::from_integer(a, 0));
        let interval = match value.numerator().bits().max(value.denominator().bits()) {
            _ if value.denominator().is_one() => numerator,
            0..300 => numerator / denominator,
            _ => Ball::from_rational(&value, FIRST).to_interval(0),
        };
        Coordinate::new(level, Value::Rational(value), Enclosure::Quick(interval))
    }

    pub(crate) fn from_f64(level: usize, value: f64) -> Arc<Coordinate> {
        Coordinate::new(level, Value::Rational(Rational::from_f64(value)), Enclosure::Quick(Interval::exact(value)))
    }

    pub(crate) fn in_interval(root: Root, isolating: Interval) -> Arc<Coordinate> {
        Coordinate::new(root.form.level, Value::Root(root), Enclosure::Quick(isolating))
    }

    pub(crate) fn in_bracket(root: Root, isolating: [Ball; 2]) -> Arc<Coordinate> {
        Coordinate::new(root.form.level, Value::Root(root), Enclosure::between(isolating))
    }

    /// The best enclosure in `f64` that takes no work.
    pub(crate) fn interval(&self) -> Interval {
        match &lock(&self.approximation).enclosure {
            Enclosure::Quick(interval) => *interval,
            Enclosure::Bracket(known) => known.1.to_interval(0),
        }
    }

    /// For a root, exact ends between which it is its polynomial's only one. If they differ, neither is a root.
    pub(crate) fn bracket(&self) -> [Ball; 2] {
        lock(&self.approximation).enclosure.bracket()
    }

    /// An enclosure computed at this working precision or a higher one. It shrinks to a point as that grows.
    pub(crate) fn ball(&self, precision: usize, cx: &Context) -> Result<Ball> {
        if let Value::Rational(value) = &self.value {
            cx.tick(4 * Ball::cost(precision))?;
            return Ok(Ball::from_rational(value, precision));
        }
        if self.lags(precision).is_some() {
            // The base first, without recursion: a tower can be hundreds of levels high.
            let mut pending = vec![self];
            while let Some(&top) = pending.last() {
                let Some(root) = top.lags(precision) else {
                    pending.pop();
                    continue;
                };
                match root.base.iter().find(|below| below.lags(precision).is_some()) {
                    Some(below) => pending.push(below),
                    None => top.refine(root, precision, cx)?,
                }
            }
        }
        match &lock(&self.approximation).enclosure {
            Enclosure::Bracket(known) => Ok(known.1.clone()),
            Enclosure::Quick(_) => unreachable!("refinement leaves a bracket"),
        }
    }

    /// The root, if it has not been refined at this precision.
    fn lags(&self, precision: usize) -> Option<&Root> {
        let Value::Root(root) = &self.value else { return None };
        (lock(&self.approximation).precision < precision).then_some(root)
    }

    fn refine(&self, root: &Root, precision: usize, cx: &Context) -> Result<()> {
        let mut bracket = self.bracket();
        if let Some(coeffs) = root.form.coefficients(&root.base, precision, cx)? {
            refine(&coeffs, &mut bracket, root.rising, 64 * precision - 32, precision, cx)?;
        }
        let mut known = lock(&self.approximation);
        if known.precision < precision {
            *known = Approximation { precision, enclosure: Enclosure::between(bracket), powers: None };
        }
        Ok(())
    }

    /// The order of two numbers that are known to differ.
    pub(crate) fn compare_distinct(&self, other: &Coordinate, cx: &Context) -> Result<Ordering> {
        let difference =
            |precision| Ok(self.ball(precision, cx)?.sub(&other.ball(precision, cx)?, precision).strict_sign());
        Ok(escalate(cx, difference)?.cmp(&Sign::Zero))
    }
}

impl Argument for Coordinate {
    fn level(&self) -> usize {
        self.level
    }

    fn powers(&self, degree: usize, precision: usize, cx: &Context) -> Result<Arc<[Ball]>> {
        let kept = lock(&self.approximation).powers.clone();
        let (precision, mut powers) = match kept {
            Some((own, powers)) if own >= precision && powers.len() > degree => return Ok(powers),
            Some((own, powers)) if own >= precision => (own, powers.to_vec()),
            _ => (precision, vec![Ball::one().clone(), self.ball(precision, cx)?]),
        };
        cx.room_for(ball_bytes(2 * degree, precision))?;
        extend_powers(&mut powers, degree, precision, cx)?;
        let powers: Arc<[Ball]> = powers.into();
        lock(&self.approximation).powers = Some((precision, powers.clone()));
        Ok(powers)
    }
}
