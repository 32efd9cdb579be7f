//! The shapes of the cells, a stack at a time.

use super::curves::{Column, OVERHANG, Tracer, clipped};
use super::legend::Legend;
use super::scene::Scene;
use super::svg::{Canvas, Spot};
use super::view::Range;
use crate::control::{Context, Limits, Result};

/// The height of the line's band, over its width.
const BAND: f64 = 0.08;

pub(super) fn line(scene: &Scene, legend: &Legend, view: Range, cx: &Context) -> Result<Canvas> {
    let mut edges = vec![-OVERHANG];
    for point in (1..scene.cells().len()).step_by(2) {
        edges.push(clipped(view.fraction(scene.place(point, cx)?[0])));
    }
    edges.push(1.0 + OVERHANG);
    let mut canvas = Canvas::new(BAND);
    for cell in 0..scene.cells().len() {
        let (left, right) = (edges[cell / 2], edges[cell / 2 + 1]);
        let band = [(left, 0.0), (right, 0.0), (right, 1.0), (left, 1.0)];
        legend.draw(cell, if cell % 2 == 1 { vec![(right, 0.5)] } else { band.into() }, &mut canvas);
    }
    Ok(canvas)
}

pub(super) fn plane(
    scene: &Scene,
    legend: &Legend,
    view: [Range; 2],
    aspect: f64,
    limits: &Limits,
    cx: &Context,
) -> Result<Canvas> {
    let stacks = Vec::from_iter(scene.cells().chunk_by(|a, b| a.index()[0] == b.index()[0]));
    let (mut canvas, mut held, mut next) = (Canvas::new(aspect), cx.hold(0)?, 0);
    for (i, stack) in stacks.iter().enumerate() {
        let cells = next..next + stack.len();
        next = cells.end;
        let sides = [i.wrapping_sub(1), i + 1].map(|side| stacks.get(side).map(|stack| &stack[0]));
        let columns = match i % 2 {
            0 => Tracer::new(stack, sides, view, limits, cx)?.map(|tracer| tracer.trace()).transpose()?,
            _ => fibre(scene, cells.clone(), view, cx)?.map(|column| vec![column]),
        };
        let Some(columns) = columns else { continue };
        // The k-th section from the bottom; the edges of the view come before the first and after the last.
        let curve = |k: usize| {
            let beyond = if k == 0 { -OVERHANG } else { 1.0 + OVERHANG };
            let spots = columns.iter().map(|(x, heights)| (*x, *heights.get(k.wrapping_sub(1)).unwrap_or(&beyond)));
            without_level_runs(spots.collect())
        };
        for (position, cell) in cells.enumerate() {
            cx.tick(1000 * columns.len())?;
            let below = if position % 2 == 0 { curve(position / 2) } else { Vec::new() };
            legend.draw(
                cell,
                curve(position / 2 + 1).into_iter().chain(below.into_iter().rev()).collect(),
                &mut canvas,
            );
        }
        held.resize(3 * canvas.bytes())?;
    }
    Ok(canvas)
}

/// The polyline without the vertices inside its horizontal stretches.
fn without_level_runs(spots: Vec<Spot>) -> Vec<Spot> {
    let runs = spots.chunk_by(|a, b| a.1 == b.1);
    runs.flat_map(|run| run.first().into_iter().chain(run[1..].last())).copied().collect()
}

/// The points of a stack above a point, if that is in view.
fn fibre(scene: &Scene, cells: std::ops::Range<usize>, [x, y]: [Range; 2], cx: &Context) -> Result<Option<Column>> {
    let abscissa = x.fraction(scene.place(cells.start, cx)?[0]);
    if abscissa != clipped(abscissa) {
        return Ok(None);
    }
    let heights = cells.skip(1).step_by(2).map(|cell| Ok(clipped(y.fraction(scene.place(cell, cx)?[1]))));
    Ok(Some((abscissa, heights.collect::<Result<_>>()?)))
}
