//! The sections above one interval of the line, as polylines.
//!
//! Each vertex is an indexed root at a rational abscissa inside the interval, so a curve cannot jump to another.

use super::view::Range;
use crate::arith::Rational;
use crate::control::{Context, Error, Limits, Result};
use crate::poly::Polynomial;
use crate::real::{Bounds, Cell, Coordinate, Sample};

/// How close to the ends of the interval the curves go, in decimal digits. A cusp needs many.
const END_DIGITS: usize = 30;
/// The tolerated error of a chord, and its greatest width, as fractions of the view.
const TOLERANCE: f64 = 3e-4;
const WIDEST: f64 = 0.02;
const MOST_HALVINGS: usize = 12;
/// Shapes end this far outside the view, as a fraction of it.
pub(super) const OVERHANG: f64 = 0.05;

/// An abscissa and the height of each curve, as fractions of the view.
pub(super) type Column = (f64, Vec<f64>);

pub(super) struct Tracer<'a> {
    /// The distinct polynomials of the sections.
    polynomials: Vec<Polynomial>,
    /// Each section's polynomial and root number.
    roots: Vec<(usize, usize)>,
    /// Just inside the ends, exactly and as fractions of the view.
    ends: [(Rational, f64); 2],
    heights: Range,
    cx: &'a Context,
}

/// A fraction of the view, brought within reach of it.
pub(super) fn clipped(fraction: f64) -> f64 {
    fraction.clamp(-OVERHANG, 1.0 + OVERHANG)
}

fn between(a: &Rational, b: &Rational, t: f64) -> Rational {
    a + &(&(b - a) * &Rational::from_f64(t))
}

/// Two rationals strictly between some abscissas and close to them. The view ends a side that is missing.
fn inner_ends(sides: [Option<&Coordinate>; 2], view: Range, cx: &Context) -> Result<[Rational; 2]> {
    let mut digits = END_DIGITS;
    loop {
        let enclosure = |side: Option<&Coordinate>, edge: f64| match side {
            Some(abscissa) => abscissa.to_digits(digits, cx),
            None => Ok([(); 2].map(|()| Rational::from_f64(view.at(edge))).into()),
        };
        let (low, high) = (enclosure(sides[0], -OVERHANG)?.1, enclosure(sides[1], 1.0 + OVERHANG)?.0);
        if low < high {
            let margin = 0.5f64.powi(10 * END_DIGITS as i32 / 3);
            return Ok([between(&low, &high, margin), between(&high, &low, margin)]);
        }
        digits *= 2;
    }
}

impl<'a> Tracer<'a> {
    /// For the sections of `stack`, whose base lies between those of the cells `sides`. `None` if it is out of view.
    pub fn new(
        stack: &[Cell],
        sides: [Option<&Cell>; 2],
        [x, y]: [Range; 2],
        limits: &Limits,
        cx: &'a Context,
    ) -> Result<Option<Tracer<'a>>> {
        let samples = sides.map(|side| side.map(Cell::sample));
        let mut sides = samples.each_ref().map(|sample| sample.as_ref().map(|sample| &*sample.coordinates()[0]));
        let mut places = [-OVERHANG, 1.0 + OVERHANG];
        for (side, place) in sides.iter_mut().zip(&mut places) {
            let Some(abscissa) = side else { continue };
            *place = x.fraction(abscissa.to_f64(cx)?);
            if (*place - clipped(*place)).abs() > OVERHANG {
                (*side, *place) = (None, clipped(*place));
            }
        }
        if places[1] < 0.0 || places[0] > 1.0 {
            return Ok(None);
        }
        let (mut polynomials, mut roots) = (Vec::new(), Vec::new());
        for bounds in stack.iter().filter_map(|cell| cell.bounds().pop()) {
            if let Bounds::Section(root) = bounds {
                let p = root.polynomial(limits)?;
                let position = polynomials.iter().position(|known| *known == p).unwrap_or(polynomials.len());
                polynomials.extend((position == polynomials.len()).then_some(p));
                roots.push((position, root.number()));
            }
        }
        let [low, high] = inner_ends(sides, x, cx)?;
        Ok(Some(Tracer { polynomials, roots, ends: [(low, places[0]), (high, places[1])], heights: y, cx }))
    }

    /// The columns from left to right, as many as the curves' bends need.
    pub fn trace(&self) -> Result<Vec<Column>> {
        let mut columns = vec![self.column(0.0)?];
        let mut pending = vec![(0.0, 1.0, self.column(1.0)?, 0)];
        while let Some((start, end, last, halvings)) = pending.pop() {
            let (half, first) = (f64::midpoint(start, end), &columns[columns.len() - 1]);
            let middle = self.column(half)?;
            if halvings < MOST_HALVINGS && (halvings == 0 && !self.is_narrow() || !is_straight(first, &middle, &last)) {
                pending.extend([(half, end, last, halvings + 1), (start, half, middle, halvings + 1)]);
            } else {
                columns.extend([middle, last]);
            }
        }
        Ok(columns)
    }

    /// Whether the whole interval is thinner than the error that is tolerated.
    fn is_narrow(&self) -> bool {
        self.ends[1].1 - self.ends[0].1 < TOLERANCE
    }

    /// The column for a parameter from 0 to 1. It slows down at the ends, where tangents can be vertical.
    fn column(&self, parameter: f64) -> Result<Column> {
        let t = parameter * parameter * (3.0 - 2.0 * parameter);
        let [(low, left), (high, right)] = &self.ends;
        let base = Sample::from_iter([Coordinate::from_rational(1, between(low, high, t))]);
        let roots = self.polynomials.iter().map(|p| base.roots(p.poly(), self.cx)).collect::<Result<Vec<_>>>()?;
        let height = |&(p, number): &(usize, usize)| {
            let root = roots[p].get(number - 1).ok_or_else(|| Error::internal("a curve has left its interval"))?;
            Ok(clipped(self.heights.fraction(root.to_f64(self.cx)?)))
        };
        Ok((left + t * (right - left), self.roots.iter().map(height).collect::<Result<_>>()?))
    }
}

/// Whether each curve's middle is close to the chord between its ends.
fn is_straight((x0, first): &Column, (x1, middle): &Column, (x2, last): &Column) -> bool {
    let is_close = |((y0, y1), y2): ((&f64, &f64), &f64)| {
        let area = (x2 - x0) * (y1 - y0) - (x1 - x0) * (y2 - y0);
        area.abs() <= TOLERANCE * (x2 - x0).hypot(y2 - y0)
    };
    first.is_empty() || x2 - x0 <= 2.0 * WIDEST && first.iter().zip(middle).zip(last).all(is_close)
}
