//! Descartes' rule of signs on Bernstein coefficients in `f64`.
//!
//! The positive axis is the segment `0 < t < 1` under `x = t / (1 - t)`. There the coefficient `a_i` of `x^i` becomes
//! the Bernstein coefficient `a_i / binomial(d, i)`, and one pass of de Casteljau's averaging gives both halves.
//!
//! The coefficients are inexact, so the sign at a cut may be unknown: the cut may even be a root. The pieces on its
//! two sides are then narrowed until their other coefficients agree, and together they hold one root.

use crate::arith::{EPSILON, Interval, Sign, TINY};
use crate::control::{Context, Result};

/// A part of the axis that holds one root, or is one side of a cut of unknown sign.
#[derive(Clone, Debug)]
pub(crate) struct Piece<T> {
    pub ends: [T; 2],
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Root,
    /// The sign is unknown at the upper end, and all other coefficients have this one.
    Before(Sign),
    /// Likewise for the lower end.
    After(Sign),
}

/// What the signs of a piece's coefficients say.
pub(crate) enum Verdict {
    Empty,
    Keep(Kind),
    Split,
    Imprecise,
}

/// Judges a piece of a polynomial of degree at least 2 by the strict signs of its `len` coefficients.
#[inline]
pub(crate) fn judge(len: usize, sign: impl Fn(usize) -> Option<Sign>) -> Verdict {
    let (first, last) = (sign(0), sign(len - 1));
    let (Some(start), Some(end)) = (first.or_else(|| sign(1)), last.or_else(|| sign(len - 2))) else {
        return Verdict::Imprecise;
    };
    let (mut current, mut changes, mut unknown) = (start, 0, 0);
    for i in 1..len {
        match if i == len - 1 { Some(end) } else { sign(i) } {
            None => unknown += 1,
            // One unknown sign between opposite ones adds no change.
            Some(next) if next != current && unknown <= 1 && changes == 0 => (current, changes, unknown) = (next, 1, 0),
            Some(next) if next == current && unknown == 0 => {}
            Some(_) => return Verdict::Split,
        }
    }
    match (first, last, changes) {
        (Some(_), Some(_), 0) => Verdict::Empty,
        (Some(_), Some(_), _) => Verdict::Keep(Kind::Root),
        (Some(_), None, 0) => Verdict::Keep(Kind::Before(start)),
        (None, Some(_), 0) => Verdict::Keep(Kind::After(start)),
        _ => Verdict::Split,
    }
}

impl<T> Piece<T> {
    /// The same piece on the negative axis.
    pub fn mirror(&mut self, negate: impl Fn(&T) -> T) {
        self.ends = [negate(&self.ends[1]), negate(&self.ends[0])];
        self.kind = match self.kind {
            Kind::Root => Kind::Root,
            Kind::Before(sign) => Kind::After(sign),
            Kind::After(sign) => Kind::Before(sign),
        };
    }
}

/// Joins the two sides of each cut of unknown sign, so that every piece holds one root. False if that fails.
pub(crate) fn join<T: Clone>(pieces: &mut Vec<Piece<T>>, same: impl Fn(&T, &T) -> bool) -> bool {
    pieces.dedup_by(|next, piece| match (piece.kind, next.kind) {
        (Kind::Before(left), Kind::After(right)) if left != right && same(&piece.ends[1], &next.ends[0]) => {
            (piece.ends[1], piece.kind) = (next.ends[1].clone(), Kind::Root);
            true
        }
        _ => false,
    });
    pieces.iter().all(|piece| piece.kind == Kind::Root)
}

/// Reusable storage for subdivision.
#[derive(Default)]
pub(crate) struct Subdivision {
    /// The coefficients of the parts that are still to be judged, leftmost last.
    pub coeffs: Vec<Interval>,
    spans: Vec<[f64; 2]>,
    pub pieces: Vec<Piece<f64>>,
    narrowing: bool,
    /// The width of the part at which the last run gave up.
    pub failed_width: f64,
}

impl Subdivision {
    /// One that closes in on each root as far as the coefficients allow.
    pub fn narrowing() -> Subdivision {
        Subdivision { narrowing: true, ..Subdivision::default() }
    }

    /// Subdivides `0 < t < 1` for the polynomial in `coeffs`, and appends to `pieces` from the left.
    /// False if `f64` is not enough.
    pub fn run(&mut self, cx: &Context) -> Result<bool> {
        let len = self.coeffs.len();
        self.spans.clear();
        self.spans.push([0.0, 1.0]);
        while let Some([lower, upper]) = self.spans.pop() {
            let start = self.coeffs.len() - len;
            let own = &self.coeffs[start..];
            match judge(len, |i| own[i].strict_sign()) {
                Verdict::Empty => {}
                Verdict::Keep(Kind::Root) if self.narrowing => {
                    cx.tick(200 * len)?;
                    let [from, to] = narrow(own).map(|t| lower + t * (upper - lower));
                    let ends = [from.next_down().max(lower), to.next_up().min(upper)];
                    self.pieces.push(Piece { ends, kind: Kind::Root });
                }
                Verdict::Keep(kind) => self.pieces.push(Piece { ends: [lower, upper], kind }),
                Verdict::Split if upper - lower > 4.0 * EPSILON => {
                    self.coeffs.resize(start + 2 * len, Interval::default());
                    let (right, left) = self.coeffs[start..].split_at_mut(len);
                    halve(right, left, cx)?;
                    let middle = (lower + upper) / 2.0;
                    self.spans.extend([[middle, upper], [lower, middle]]);
                    continue;
                }
                Verdict::Split | Verdict::Imprecise => {
                    self.failed_width = upper - lower;
                    return Ok(false);
                }
            }
            self.coeffs.truncate(start);
        }
        Ok(true)
    }
}

/// De Casteljau's algorithm: leaves the right half's coefficients in `coeffs`, and puts the left half's in `left`.
fn halve(coeffs: &mut [Interval], left: &mut [Interval], cx: &Context) -> Result<()> {
    // Each result is a mean that is rounded once a row, so the errors can be charged to the inputs beforehand.
    let (len, slack) = (coeffs.len(), (coeffs.len() + 4) as f64 * EPSILON);
    for c in coeffs.iter_mut() {
        c.rad = (c.rad + c.mid.abs() * (slack / 2.0)) * (1.0 + slack) + TINY;
    }
    for (row, left) in left.iter_mut().enumerate() {
        cx.tick(len - row)?;
        let live = &mut coeffs[..len - row];
        *left = live[0];
        for i in 1..live.len() {
            let (a, b) = (live[i - 1], live[i]);
            live[i - 1] = Interval { mid: a.mid * 0.5 + b.mid * 0.5, rad: a.rad * 0.5 + b.rad * 0.5 };
        }
    }
    Ok(())
}

/// A part of `0 <= t <= 1` that holds the only root, by Newton's method with bisection.
fn narrow(coeffs: &[Interval]) -> [f64; 2] {
    let (mut bracket, rising) = ([0.0, 1.0], coeffs[0].mid < 0.0);
    let probe = |t: f64, bracket: &mut [f64; 2]| {
        let (value, slope) = weighted_sum(coeffs, t);
        if let Some(sign) = value.strict_sign() {
            bracket[usize::from((sign == Sign::Positive) == rising)] = t;
        }
        (value, slope)
    };
    let inside = |t: f64, [lower, upper]: [f64; 2]| lower < t && t < upper;
    let (mut t, mut last) = (0.5, 1.0);
    for _ in 0..60 {
        let (value, slope) = probe(t, &mut bracket);
        let step = value.mid / slope;
        if value.strict_sign().is_none() || step.abs() < 2.0 * EPSILON * t {
            let reach = 4.0 * (value.rad / slope.abs() + EPSILON * t);
            for end in [t - reach, t + reach] {
                if inside(end, bracket) {
                    probe(end, &mut bracket);
                }
            }
            break;
        }
        let middle = (bracket[0] + bracket[1]) / 2.0;
        (t, last) =
            if step.abs() < last / 2.0 && inside(t - step, bracket) { (t - step, step.abs()) } else { (middle, 1.0) };
        if !inside(t, bracket) {
            break;
        }
    }
    bracket
}

/// A positive multiple of the value at `0 < t < 1`, and about the same multiple of the derivative, in linear time.
fn weighted_sum(coeffs: &[Interval], t: f64) -> (Interval, f64) {
    // The weights fall on both sides of the peak, which keeps them in range. Each step rounds five times.
    let (degree, odds) = (coeffs.len() - 1, t / (1.0 - t));
    let (centre, peak) = (t * degree as f64, ((t * coeffs.len() as f64) as usize).min(degree));
    let (mut mid, mut rad, mut moment) = (0.0, 0.0, 0.0);
    let mut add = |i: usize, weight: f64| {
        let Interval { mid: c, rad: error } = coeffs[i];
        mid += c * weight;
        moment += c * weight * (i as f64 - centre);
        let rounding = (3 * i.abs_diff(peak) + 2) as f64 * EPSILON;
        rad += (error + c.abs() * rounding) * weight + (error + c.abs()) * TINY * TINY + f64::abs(mid) * EPSILON;
    };
    add(peak, 1.0);
    let (mut above, mut below) = (1.0, 1.0);
    for i in peak + 1..=degree {
        above *= odds * ((degree + 1 - i) as f64 / i as f64);
        add(i, above);
    }
    for i in (0..peak).rev() {
        below *= (i + 1) as f64 / (odds * (degree - i) as f64);
        add(i, below);
    }
    (Interval::rounded(mid, 2.0 * rad), moment / (t * (1.0 - t)))
}
