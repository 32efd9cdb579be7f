//! The picture of the plane, a stack at a time.

use cylindra::{Cell, Limits, Polynomial, Ring};

use super::curves::{Column, Tracer};
use super::decompose;
use super::legend::Legend;
use super::svg::{Picture, Spot};
use super::view::{Range, square};
use crate::failure::Result;

pub fn draw(cells: &[Cell], polynomials: &[Polynomial], legend: &Legend, limits: &Limits) -> Result<String> {
    let view = view(cells, polynomials, limits)?;
    let stacks: Vec<&[Cell]> = cells.chunk_by(|a, b| a.index()[0] == b.index()[0]).collect();
    let mut picture = Picture::new(1.0);
    for (i, stack) in stacks.iter().enumerate() {
        let sides = [i.wrapping_sub(1), i + 1].map(|side| stacks.get(side).map(|stack| &stack[0]));
        let columns = if i % 2 == 0 {
            Tracer::new(stack, sides, view, limits)?.trace()?
        } else {
            vec![fibre(stack, view, limits)?]
        };
        // The k-th section from the bottom; the edges of the view come before the first and after the last.
        let curve = |k: usize| {
            let beyond = if k == 0 { -0.1 } else { 1.1 };
            let spots = columns.iter().map(|(x, heights)| (*x, *heights.get(k.wrapping_sub(1)).unwrap_or(&beyond)));
            without_level_runs(spots.collect())
        };
        for (position, cell) in stack.iter().enumerate() {
            let below = if position % 2 == 0 { curve(position / 2) } else { Vec::new() };
            let spots = curve(position / 2 + 1).into_iter().chain(below.into_iter().rev());
            picture.shape(&legend.paint(cell), spots, &legend.title(cell));
        }
    }
    Ok(picture.finish(&view, cells[0].ring().names(), legend))
}

/// The polyline without the vertices inside its horizontal stretches.
fn without_level_runs(spots: Vec<Spot>) -> Vec<Spot> {
    let runs = spots.chunk_by(|a, b| a.1 == b.1);
    runs.flat_map(|run| run.first().into_iter().chain(run[1..].last())).copied().collect()
}

/// The points of a stack above a point.
fn fibre(stack: &[Cell], [x, y]: [Range; 2], limits: &Limits) -> Result<Column> {
    let heights = stack.iter().skip(1).step_by(2).map(|cell| Ok(y.fraction(cell.sample_f64(limits)?[1])));
    Ok((x.fraction(stack[0].sample_f64(limits)?[0]), heights.collect::<Result<_>>()?))
}

/// A view with every point cell and vertical line, and every height at which the curves turn or level off.
/// The decomposition in the other order gives those heights.
fn view(cells: &[Cell], polynomials: &[Polynomial], limits: &Limits) -> Result<[Range; 2]> {
    let (mut xs, mut ys) = (Vec::new(), Vec::new());
    // Whether a cell's sample shows an interesting abscissa, and an interesting height.
    let mut note = |cell: &Cell, [x, y]: [usize; 2], wanted: [bool; 2]| -> Result<()> {
        let sample = cell.sample_f64(limits)?;
        xs.extend(wanted[0].then_some(sample[x]));
        ys.extend(wanted[1].then_some(sample[y]));
        Ok(())
    };
    let sections = |cell: &Cell| [0, 1].map(|variable| cell.index()[variable].is_multiple_of(2));
    let has_points = cells.iter().any(|cell| cell.dimension() == 0);
    for cell in cells {
        match sections(cell) {
            [true, on_curve] => note(cell, [0, 1], [true, on_curve])?,
            // A curve with no point cell is shown by its sample.
            [false, true] if !has_points => note(cell, [0, 1], [true, true])?,
            _ => {}
        }
    }
    let swapped = Ring::new(cells[0].ring().names().iter().rev())?;
    for cell in decompose(&swapped, polynomials, limits)?.iter().filter(|cell| sections(cell)[0]) {
        note(cell, [1, 0], [!has_points && cell.dimension() == 0, true])?;
    }
    Ok(square(Range::hull(xs)?, Range::hull(ys)?))
}
