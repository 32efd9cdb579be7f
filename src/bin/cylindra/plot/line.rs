//! The picture of the line.

use cylindra::{Cell, Limits};

use super::legend::Legend;
use super::svg::Picture;
use super::view::Range;
use crate::failure::Result;

pub fn draw(cells: &[Cell], legend: &Legend, limits: &Limits) -> Result<String> {
    let points = cells.iter().skip(1).step_by(2).map(|cell| Ok(cell.sample_f64(limits)?[0]));
    let points = points.collect::<Result<Vec<f64>>>()?;
    let view = Range::hull(points.iter().copied())?.padded();
    let edges: Vec<f64> = [0.0].into_iter().chain(points.iter().map(|&x| view.fraction(x))).chain([1.0]).collect();
    let mut picture = Picture::new(0.08);
    for (i, cell) in cells.iter().enumerate() {
        let (left, right) = (edges[i / 2], edges[i / 2 + 1]);
        let spots =
            if i % 2 == 1 { vec![(right, 0.5)] } else { vec![(left, 0.0), (right, 0.0), (right, 1.0), (left, 1.0)] };
        picture.shape(&legend.paint(cell), spots, &legend.title(cell));
    }
    Ok(picture.finish(&[view], cells[0].ring().names(), legend))
}
