//! Branch and bound in validated `f64` intervals, to learn which inequalities can be tight at a minimum.
//!
//! The boxes always hold every point where the objective is least on the relaxed set. They never give the answer.

use std::collections::BTreeSet;

use super::relaxation::Relaxation;
use crate::arith::{Interval, Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::Variables;
use crate::poly::{Poly, Relation};

/// The times that a box is halved, for each variable.
const HALVINGS: usize = 12;
/// The most boxes that are kept.
const MAX_BOXES: usize = 1 << 14;

/// The positions of the inequalities that are tight at some points, and of the others that may be.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Activity {
    pub tight: Vec<usize>,
    pub possible: Vec<usize>,
}

#[derive(Clone)]
struct Part {
    /// An enclosure of each variable. That of a variable with a tight bound is as narrow as `f64` allows.
    sides: Vec<Interval>,
    activity: Activity,
    /// No value of the objective in the box is lower.
    floor: f64,
    /// The variable that adds most to the range of the objective.
    steepest: usize,
}

/// A polynomial with its derivatives, for evaluation on boxes.
struct Function {
    value: Terms,
    gradient: Vec<Terms>,
    variables: Variables,
}

/// Each coefficient, with the position and exponent of each variable in its term.
struct Terms(Vec<(Interval, Vec<(usize, u32)>)>);

impl Terms {
    fn new(p: &Poly) -> Terms {
        let mut terms = Vec::new();
        p.for_each_term(|exponents, c| {
            let powers = exponents.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0);
            terms.push((Interval::from_integer(c, 0), powers.collect()));
        });
        Terms(terms)
    }

    fn at(&self, sides: &[Interval], cx: &Context) -> Result<Interval> {
        let mut sum = Interval::default();
        for (c, powers) in &self.0 {
            cx.tick(5 + 5 * powers.iter().map(|&(_, exponent)| exponent as usize).sum::<usize>())?;
            let factors = powers.iter().flat_map(|&(j, exponent)| std::iter::repeat_n(sides[j], exponent as usize));
            sum = sum + factors.fold(*c, |product, factor| product * factor);
        }
        Ok(sum)
    }
}

impl Function {
    fn new(relaxation: &Relaxation, p: &Poly, cx: &Context) -> Result<Function> {
        let gradient = relaxation.gradient(p, cx)?.iter().map(Terms::new).collect();
        Ok(Function { value: Terms::new(p), gradient, variables: Variables::of(p) })
    }

    /// The range on a box, by the mean value theorem where that is narrower, and the ranges of the derivatives.
    fn range(&self, sides: &[Interval], cx: &Context) -> Result<(Interval, Vec<Interval>)> {
        let slopes = self.gradient.iter().map(|slope| slope.at(sides, cx)).collect::<Result<Vec<_>>>()?;
        let centre: Vec<Interval> = sides.iter().map(|side| Interval::exact(side.mid)).collect();
        let steps = sides.iter().map(|side| Interval { mid: 0.0, rad: side.rad });
        let centred = self.value.at(&centre, cx)? + Interval::dot(slopes.iter().copied().zip(steps));
        let direct = self.value.at(sides, cx)?;
        Ok((if centred.rad < direct.rad { centred } else { direct }, slopes))
    }
}

pub(super) struct Boxes {
    objective: Function,
    constraints: Vec<Function>,
    first: Vec<Interval>,
    parts: Vec<Part>,
    /// The objective is at most this at some point of the relaxed set.
    record: f64,
    rounds: usize,
}

fn enclose(value: &Rational) -> Interval {
    Interval::from_integer(value.numerator(), 0) / Interval::from_integer(value.denominator(), 0)
}

/// An interval that holds both numbers.
fn spanning(low: f64, high: f64) -> Interval {
    let mid = low / 2.0 + high / 2.0;
    Interval::rounded(mid, (high - mid).max(mid - low))
}

impl Boxes {
    /// One box, with these ends for each variable. `None` if `f64` cannot hold them.
    pub fn new(relaxation: &Relaxation, hull: &[[Rational; 2]], cx: &Context) -> Result<Option<Boxes>> {
        let side = |[low, high]: &[Rational; 2]| spanning(enclose(low).lower(), enclose(high).upper());
        let first: Vec<Interval> = hull.iter().map(side).collect();
        if !first.iter().all(|side| side.mid.is_finite() && side.rad.is_finite()) {
            return Ok(None);
        }
        let function = |p| Function::new(relaxation, p, cx);
        let constraints = relaxation.constraints.iter().map(|c| function(&c.poly)).collect::<Result<_>>()?;
        let activity = Activity { tight: Vec::new(), possible: relaxation.with_relation(Relation::Ge).collect() };
        let parts = vec![Part { sides: first.clone(), activity, floor: f64::NEG_INFINITY, steepest: 0 }];
        let objective = function(&relaxation.objective)?;
        Ok(Some(Boxes { objective, constraints, first, parts, record: f64::INFINITY, rounds: 0 }))
    }

    /// Each minimum is in one of these cases.
    pub fn activities(&self) -> BTreeSet<Activity> {
        self.parts.iter().map(|part| part.activity.clone()).collect()
    }

    /// Halves all boxes again and again, while that can help. It may be stopped, and then loses only one round.
    pub fn refine(&mut self, relaxation: &Relaxation, cx: &Context) -> Result<()> {
        let is_settled = |parts: &[Part]| {
            parts.iter().all(|part| part.activity.possible.is_empty() && part.activity == parts[0].activity)
        };
        while self.rounds < HALVINGS * self.first.len() && 2 * self.parts.len() <= MAX_BOXES && !is_settled(&self.parts)
        {
            cx.room_for(3 * self.parts.len() * (200 + 16 * self.first.len() + 8 * self.constraints.len()))?;
            let (mut parts, mut record) = (Vec::new(), self.record);
            for half in self.parts.iter().flat_map(|part| self.halves(part)) {
                parts.extend(self.narrow(half, &mut record, relaxation, cx)?);
            }
            // A bound that is not a number keeps its box.
            parts.retain(|part| part.floor.partial_cmp(&record).is_none_or(|order| order.is_le()));
            (self.parts, self.record) = (parts, record);
            self.rounds += 1;
        }
        Ok(())
    }

    /// Cuts across the steepest variable in every other round, and otherwise across the one that has shrunk least.
    fn halves(&self, part: &Part) -> Vec<Part> {
        let share = |j: usize| part.sides[j].rad / self.first[j].rad;
        let widest = (0..part.sides.len()).max_by(|&a, &b| share(a).total_cmp(&share(b))).unwrap_or(0);
        let j = if self.rounds % 2 == 1 { part.steepest } else { widest };
        let side = part.sides[j];
        let mut halves = vec![part.clone()];
        if side.rad > 1e-9 * (self.first[j].rad + side.mid.abs()) {
            halves.push(part.clone());
            halves[0].sides[j] = spanning(side.lower(), side.mid);
            halves[1].sides[j] = spanning(side.mid, side.upper());
        }
        halves
    }

    /// The box with what can be learnt about it, unless it holds no minimum.
    fn narrow(&self, mut part: Part, record: &mut f64, relaxation: &Relaxation, cx: &Context) -> Result<Option<Part>> {
        loop {
            cx.tick(300 + 20 * part.sides.len())?;
            // The variables that cannot move alone without leaving the set, perhaps.
            let mut linked = Variables::NONE;
            for i in relaxation.with_relation(Relation::Eq) {
                if self.constraints[i].range(&part.sides, cx)?.0.strict_sign().is_some() {
                    return Ok(None);
                }
                linked = linked | &self.constraints[i].variables;
            }
            for i in std::mem::take(&mut part.activity.possible) {
                match self.constraints[i].range(&part.sides, cx)?.0.strict_sign() {
                    Some(Sign::Negative) => return Ok(None),
                    Some(_) => continue,
                    None => part.activity.possible.push(i),
                }
                if relaxation.constraints[i].bounds().is_none() {
                    linked = linked | &self.constraints[i].variables;
                }
            }
            let (range, slopes) = self.objective.range(&part.sides, cx)?;
            // Where the objective is monotone in any other variable, only a bound can stop it from falling.
            let bound = |i: usize| relaxation.constraints[i].bounds();
            let held = linked | Variables::from_iter(part.activity.tight.iter().filter_map(|&i| bound(i)));
            let loose = (1..).zip(&slopes).filter(|(level, _)| !held.contains(*level));
            let Some((level, sign)) = loose.into_iter().find_map(|(level, slope)| Some((level, slope.strict_sign()?)))
            else {
                let smear = |j: usize| part.sides[j].rad * (slopes[j].mid.abs() + slopes[j].rad);
                part.steepest = (0..slopes.len()).max_by(|&a, &b| smear(a).total_cmp(&smear(b))).unwrap_or(0);
                part.floor = range.lower();
                *record = record.min(self.trial(&part, relaxation, cx)?);
                return Ok(Some(part));
            };
            let rises = |i: usize| relaxation.constraints[i].poly.leading_integer().sign() == sign;
            let end = |i: usize| {
                let [b, a] = [0, 1].map(|degree| relaxation.constraints[i].poly.coeffs()[degree].leading_integer());
                (Rational::ratio(-b, a.clone()), i)
            };
            // Simplification may leave several such bounds, and only the strongest can be tight.
            let ends = part.activity.possible.iter().copied().filter(|&i| bound(i) == Some(level) && rises(i)).map(end);
            let Some((value, stop)) = (if sign == Sign::Positive { ends.max() } else { ends.min() }) else {
                return Ok(None);
            };
            part.activity.possible.retain(|&i| i != stop);
            part.sides[level - 1] = enclose(&value);
            part.activity.tight.push(stop);
            part.activity.tight.sort_unstable();
        }
    }

    /// A number that the objective does not exceed at the box's centre, if that is in the relaxed set.
    fn trial(&self, part: &Part, relaxation: &Relaxation, cx: &Context) -> Result<f64> {
        let mut centre: Vec<Interval> = part.sides.iter().map(|side| Interval::exact(side.mid)).collect();
        for level in part.activity.tight.iter().filter_map(|&i| relaxation.constraints[i].bounds()) {
            centre[level - 1] = part.sides[level - 1];
        }
        let mut feasible = relaxation.with_relation(Relation::Eq).next().is_none();
        for i in relaxation.with_relation(Relation::Ge).filter(|i| !part.activity.tight.contains(i)) {
            feasible = feasible && self.constraints[i].value.at(&centre, cx)?.sign() == Some(Sign::Positive);
        }
        Ok(if feasible { self.objective.value.at(&centre, cx)?.upper() } else { f64::INFINITY })
    }
}
