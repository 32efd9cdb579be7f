//! The sections above one interval of the line, as polylines.
//!
//! Each vertex is an indexed root at a rational abscissa inside the interval, so a curve cannot jump to another.

use cylindra::{Bounds, Cell, Limits, Polynomial, Rational, Ring, Tree};

use super::view::Range;
use crate::failure::Result;

/// How close to the ends of the interval the curves go, in decimal digits. A cusp needs many.
const END_DIGITS: usize = 30;
/// The tolerated error of a chord, and its greatest width, as fractions of the view.
const TOLERANCE: f64 = 3e-4;
const WIDEST: f64 = 0.02;
const MOST_HALVINGS: usize = 12;

/// An abscissa and the height of each curve, as fractions of the view.
pub type Column = (f64, Vec<f64>);

pub struct Tracer<'a> {
    /// The distinct polynomials of the sections.
    polynomials: Vec<Polynomial>,
    /// Each section's polynomial and root number.
    roots: Vec<(usize, usize)>,
    line: Ring,
    /// Just inside the ends, exactly and as fractions of the view.
    ends: [(Rational, f64); 2],
    heights: Range,
    limits: &'a Limits,
}

/// A rational that rounds to this finite number.
fn exact(value: f64) -> Result<Rational> {
    let text = value.to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    Ok(format!("{whole}{fraction}/1{}", "0".repeat(fraction.len())).parse()?)
}

fn between(a: &Rational, b: &Rational, t: &Rational) -> Rational {
    a + &(&(b - a) * t)
}

/// Two rationals strictly between the abscissas of `sides` and close to them. The view ends a side that is missing.
fn inner_ends(sides: [Option<&Cell>; 2], view: Range, limits: &Limits) -> Result<[Rational; 2]> {
    let mut digits = END_DIGITS;
    loop {
        let enclosure = |side: Option<&Cell>, edge: f64| match side {
            Some(cell) => Ok(cell.sample_digits(0, digits, limits)?),
            None => exact(edge).map(|edge| (edge.clone(), edge)),
        };
        let (low, high) = (enclosure(sides[0], view.low)?.1, enclosure(sides[1], view.high)?.0);
        if low < high {
            let margin = exact(10f64.powi(-(END_DIGITS as i32)))?;
            return Ok([between(&low, &high, &margin), between(&high, &low, &margin)]);
        }
        digits *= 2;
    }
}

impl<'a> Tracer<'a> {
    /// For the sections of `stack`, whose base lies between those of the cells `sides`.
    pub fn new(
        stack: &[Cell],
        sides: [Option<&Cell>; 2],
        [x, y]: [Range; 2],
        limits: &'a Limits,
    ) -> Result<Tracer<'a>> {
        let (mut polynomials, mut roots) = (Vec::new(), Vec::new());
        for bounds in stack.iter().filter_map(|cell| cell.bounds().pop()) {
            if let Bounds::Section(root) = bounds {
                let p = root.polynomial(limits)?;
                let position = polynomials.iter().position(|known| *known == p).unwrap_or(polynomials.len());
                polynomials.extend((position == polynomials.len()).then_some(p));
                roots.push((position, root.number()));
            }
        }
        let place = |side: Option<&Cell>, edge| {
            side.map_or(Ok(edge), |cell| cell.sample_f64(limits).map(|at| x.fraction(at[0])))
        };
        let [low, high] = inner_ends(sides, x, limits)?;
        let ends = [(low, place(sides[0], 0.0)?), (high, place(sides[1], 1.0)?)];
        Ok(Tracer { polynomials, roots, line: Ring::new(["y"])?, ends, heights: y, limits })
    }

    /// The columns from left to right, as many as the curves' bends need.
    pub fn trace(&self) -> Result<Vec<Column>> {
        let mut columns = vec![self.column(0.0)?];
        let mut pending = vec![(0.0, 1.0, self.column(1.0)?, 0)];
        while let Some((start, end, last, halvings)) = pending.pop() {
            let (half, first) = (f64::midpoint(start, end), &columns[columns.len() - 1]);
            let middle = self.column(half)?;
            if halvings < MOST_HALVINGS && (halvings == 0 || !is_straight(first, &middle, &last)) {
                pending.extend([(half, end, last, halvings + 1), (start, half, middle, halvings + 1)]);
            } else {
                columns.extend([middle, last]);
            }
        }
        Ok(columns)
    }

    /// The column for a parameter from 0 to 1. It slows down at the ends, where tangents can be vertical.
    fn column(&self, parameter: f64) -> Result<Column> {
        let t = parameter * parameter * (3.0 - 2.0 * parameter);
        let [(low, left), (high, right)] = &self.ends;
        let x = between(low, high, &exact(t)?);
        let roots = self.polynomials.iter().map(|p| self.real_roots(p, &x)).collect::<Result<Vec<_>>>()?;
        // What is far outside the view is clipped anyway.
        let height = |&(p, number): &(usize, usize)| self.heights.fraction(roots[p][number - 1]).clamp(-0.1, 1.1);
        Ok((left + t * (right - left), self.roots.iter().map(height).collect()))
    }

    fn real_roots(&self, p: &Polynomial, x: &Rational) -> Result<Vec<f64>> {
        let mut powers = vec![Rational::from(1)];
        let terms = p.terms().into_iter().map(|(exponents, c)| {
            while powers.len() <= exponents[0] as usize {
                powers.push(&powers[powers.len() - 1] * x);
            }
            (vec![exponents[1]], &c * &powers[exponents[0] as usize])
        });
        let equation = (Polynomial::from_terms(&self.line, terms)?, Some(cylindra::Relation::Eq));
        let cells = Tree::decompose(&self.line, &[equation], self.limits)?.cells(self.limits);
        cells.map(|cell| Ok(cell?.sample_f64(self.limits)?[0])).collect()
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
