//! Root isolation for coefficients of any precision.
//!
//! This is the subdivision of [`super::bernstein`] in fixed point. Averaging never enlarges an absolute error, so one
//! bound serves all coefficients, and their leading words vanish as the pieces narrow. Each piece is first tried in
//! `f64`, which takes over for good once the cancellation is behind it. A cut costs `d^2 / 2` additions.

use super::bernstein::{Kind, Piece, Subdivision, Verdict, join, judge};
use super::precision::{ball_bytes, horner};
use super::roots::{rises, root_exponents};
use crate::arith::{Ball, EXACT, Interval, Sign, binary_exponent, times_power_of_two};
use crate::control::{Context, Result};

/// Exact brackets, from the left, of all real roots of a squarefree polynomial of degree at least 1 whose leading
/// coefficient has a sign. No end is a root. `None` if the precision is not enough.
pub(crate) fn isolate(coeffs: &[Ball], precision: usize, cx: &Context) -> Result<Option<Vec<[Ball; 2]>>> {
    let degree = coeffs.len() - 1;
    let Some(leading) = coeffs[degree].strict_sign() else { return Ok(None) };
    // The bound must hold for the least leading coefficient, which can be far below the midpoint.
    let least = coeffs[degree].ends()[usize::from(leading == Sign::Negative)].magnitude();
    let size = |i: usize| if i == degree { least } else { coeffs[i].magnitude() };
    let (typical, bound) = root_exponents(degree, size, |i| coeffs[i].strict_sign().is_some());
    let bound = Ball::dyadic(1, bound);
    let mut brackets = vec![[-bound.clone(), bound.clone()]];
    if degree > 1 {
        let Some(pieces) = subdivide_axis(coeffs, typical, precision, cx)? else { return Ok(None) };
        let to_axis = |t: &Ball, side: usize| {
            let size = if t.sign() == Some(Sign::Negative) { -t.clone() } else { t.clone() };
            let x = t.scaled(typical).div(&Ball::one().sub(&size, EXACT), t.words().len() + 1 + precision / 8);
            x.map_or_else(|| bound.mul(t, EXACT), |x| x.ends()[side].clone())
        };
        brackets.clear();
        for piece in &pieces {
            cx.tick(20 * Ball::cost(piece.ends[0].words().len() + precision / 8))?;
            brackets.push([0, 1].map(|side| to_axis(&piece.ends[side], side)));
        }
    }
    // Rounding outward makes pieces overlap that shared a cut. One point parts them, if it has the right sign.
    for i in 1..brackets.len() {
        let cut = brackets[i][0].clone();
        if brackets[i - 1][1].compare(&cut).is_gt() {
            let sign = if rises(leading, i, brackets.len()) { Sign::Negative } else { Sign::Positive };
            if brackets[i - 1][0].compare(&cut).is_ge() || horner(coeffs, &cut, precision, cx)?.sign() != Some(sign) {
                return Ok(None);
            }
            brackets[i - 1][1] = cut;
        }
    }
    Ok(Some(brackets))
}

/// One piece of `-1 < t < 1` for each root, where `x = 2^scale * t / (1 - |t|)`.
fn subdivide_axis(coeffs: &[Ball], scale: i64, precision: usize, cx: &Context) -> Result<Option<Vec<Piece<Ball>>>> {
    let degree = coeffs.len() - 1;
    let _held = cx.hold(ball_bytes(2 * coeffs.len(), precision))?;
    let mut factorials = vec![Ball::one().clone()];
    for i in 1..=degree {
        cx.tick(30 + precision)?;
        factorials.push(factorials[i - 1].mul(&Ball::dyadic(i as i64, 0), precision));
    }
    let mut bernstein = Vec::with_capacity(coeffs.len());
    for (i, c) in coeffs.iter().enumerate() {
        cx.tick(3 * Ball::cost(precision))?;
        bernstein
            .push(c.mul(&factorials[i], precision).mul(&factorials[degree - i], precision).scaled(scale * i as i64));
    }
    let mut pieces = Vec::new();
    for negative in [true, false] {
        for c in bernstein.iter_mut().skip(1).step_by(2) {
            *c = -c.clone();
        }
        match sign_changes(&bernstein) {
            Some(0) => {}
            Some(1) => pieces.push(Piece { ends: [0.0, 1.0].map(Ball::from_f64), kind: Kind::Root }),
            _ if subdivide(Part::whole(&bernstein, precision, cx)?, &mut pieces, cx)? => {}
            _ => return Ok(None),
        }
        if negative {
            pieces.reverse();
            pieces.iter_mut().for_each(|piece| piece.mirror(|t| -t.clone()));
        }
    }
    Ok(join(&mut pieces, |a, b| a.compare(b).is_eq()).then_some(pieces))
}

fn subdivide(whole: Part, pieces: &mut Vec<Piece<Ball>>, cx: &Context) -> Result<bool> {
    let (mut parts, mut quick, mut held) = (vec![whole], Subdivision::narrowing(), cx.hold(0)?);
    while let Some(mut part) = parts.pop() {
        held.resize(8 * (2 * part.words.len() + parts.iter().map(|part| part.words.len()).sum::<usize>()))?;
        cx.tick(200 + 4 * part.words.len())?;
        part.trim();
        match judge(part.words.len() / part.width, |i| part.coefficient(i, 0).1) {
            Verdict::Empty => {}
            Verdict::Imprecise => return Ok(false),
            Verdict::Split if part.depth < part.patience => part.split(&mut parts, cx)?,
            _ if part.finish_quickly(&mut quick, cx)? => {
                let found = quick.pieces.iter();
                pieces.extend(found.map(|piece| Piece { ends: piece.ends.map(|t| part.at(t)), kind: piece.kind }));
            }
            Verdict::Keep(kind) => pieces.push(Piece { ends: [0.0, 1.0].map(|t| part.at(t)), kind }),
            Verdict::Split => {
                // What defeated `f64` after many cuts is a cluster, and will do so again for a while.
                let cuts = -binary_exponent(quick.failed_width);
                part.patience = part.depth + if cuts > 16 { cuts } else { 0 };
                part.split(&mut parts, cx)?;
            }
        }
    }
    Ok(true)
}

/// The number of changes in the coefficients' signs, if all are known and the first is not zero.
fn sign_changes(coeffs: &[Ball]) -> Option<usize> {
    let (mut current, mut changes) = (coeffs[0].strict_sign()?, 0);
    for c in coeffs {
        if c.sign()? == -current {
            (current, changes) = (-current, changes + 1);
        }
    }
    Some(changes)
}

/// The Bernstein coefficients on `start < t < start + 2^-depth`.
struct Part {
    /// `width` words each, in two's complement, with a spare bit for sums.
    words: Vec<u64>,
    width: usize,
    /// A bound on every coefficient's error, in units of the last place.
    error: f64,
    start: Ball,
    depth: i64,
    /// The depth before which `f64` is not tried again.
    patience: i64,
}

impl Part {
    fn whole(coeffs: &[Ball], precision: usize, cx: &Context) -> Result<Part> {
        let top = coeffs.iter().map(Ball::magnitude).max().unwrap_or(0) + 2;
        let noise = coeffs.iter().map(Ball::error_magnitude).fold(top - 64 * precision as i64, i64::max);
        let unit = noise.div_euclid(64);
        let width = (top.div_euclid(64) + 1 - unit).max(1) as usize;
        cx.room_for(8 * width * coeffs.len())?;
        let mut words = vec![0; width * coeffs.len()];
        coeffs.iter().zip(words.chunks_mut(width)).for_each(|(c, out)| c.write_fixed(unit, out));
        Ok(Part {
            words,
            width,
            error: times_power_of_two(2.0, noise - 64 * unit),
            start: Ball::zero(),
            depth: 0,
            patience: 0,
        })
    }

    fn at(&self, t: f64) -> Ball {
        Ball::from_f64(t).mul_add(&Ball::dyadic(1, -self.depth), &self.start, EXACT)
    }

    /// Coefficient `i` times `2^shift`, and its strict sign.
    fn coefficient(&self, i: usize, shift: i64) -> (Interval, Option<Sign>) {
        let words = &self.words[i * self.width..][..self.width];
        let fill = ((words[self.width - 1] as i64) >> 63) as u64;
        let top = words.iter().rposition(|&word| word != fill).unwrap_or(0);
        let low = top.saturating_sub(1);
        // Complementing a negative number is off by one unit.
        let size = words[low..=top].iter().rev().fold(0, |high, &word| high << 64 | u128::from(word ^ fill)) as f64;
        let error = times_power_of_two(self.error, -64 * low as i64) + 2.0;
        let value = Interval::rounded(if fill == 0 { size } else { -size }, error);
        let [mid, rad] = [value.mid, value.rad].map(|x| times_power_of_two(x, shift + 64 * low as i64));
        (Interval::rounded(mid, rad), value.strict_sign())
    }

    /// Whether `f64` finds all the pieces. It may leave a cut open only at an end whose sign is unknown here too.
    fn finish_quickly(&self, quick: &mut Subdivision, cx: &Context) -> Result<bool> {
        // The largest coefficients go to the top of the range, to leave room for the small ones.
        let (len, shift) = (self.words.len() / self.width, 1000 - 64 * self.width as i64);
        quick.failed_width = 1.0;
        quick.pieces.clear();
        quick.coeffs.clear();
        quick.coeffs.extend((0..len).map(|i| self.coefficient(i, shift).0));
        if [0, len - 1].iter().any(|&i| quick.coeffs[i].strict_sign() != self.coefficient(i, 0).1) || !quick.run(cx)? {
            return Ok(false);
        }
        let open = |end: usize| self.coefficient(end * (len - 1), 0).1.is_none();
        join(&mut quick.pieces, f64::eq);
        Ok(quick.pieces.iter().all(|piece| match piece.kind {
            Kind::Root => true,
            Kind::After(_) => piece.ends[0] == 0.0 && open(0),
            Kind::Before(_) => piece.ends[1] == 1.0 && open(1),
        }))
    }

    /// Drops leading words that no coefficient needs.
    fn trim(&mut self) {
        let needed = |words: &[u64]| {
            let fill = ((words[words.len() - 1] as i64) >> 63) as u64;
            words
                .iter()
                .rposition(|&word| word != fill)
                .map_or(1, |top| top + 1 + usize::from((words[top] ^ fill) >> 62 != 0))
        };
        let width = self.words.chunks(self.width).map(needed).max().unwrap_or(1);
        if width < self.width {
            self.words = self.words.chunks(self.width).flat_map(|words| &words[..width]).copied().collect();
            self.width = width;
        }
    }

    /// De Casteljau's algorithm: pushes the right half, and then the left.
    fn split(mut self, parts: &mut Vec<Part>, cx: &Context) -> Result<()> {
        let (width, len) = (self.width, self.words.len() / self.width);
        let mut left = Vec::with_capacity(self.words.len());
        for live in (1..=len).rev() {
            cx.tick(live * width)?;
            left.extend_from_slice(&self.words[..width]);
            let mut coeffs = self.words[..live * width].chunks_exact_mut(width);
            let Some(mut mean) = coeffs.next() else { break };
            for next in coeffs {
                average(mean, next);
                mean = next;
            }
        }
        (self.error, self.depth) = ((self.error + len as f64).next_up(), self.depth + 1);
        parts.push(Part { start: self.at(1.0), words: std::mem::take(&mut self.words), ..self });
        parts.push(Part { words: left, ..self });
        Ok(())
    }
}

/// `a = floor((a + b) / 2)`.
#[inline]
fn average(a: &mut [u64], b: &[u64]) {
    let b = &b[..a.len()];
    let mut sum = u128::from(a[0]) + u128::from(b[0]);
    for i in 1..a.len() {
        let low = sum as u64;
        sum = (sum >> 64) + u128::from(a[i]) + u128::from(b[i]);
        a[i - 1] = low >> 1 | (sum as u64) << 63;
    }
    a[a.len() - 1] = (sum as i64 >> 1) as u64;
}
