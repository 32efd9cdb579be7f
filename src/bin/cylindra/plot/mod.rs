//! `cylindra plot`: a decomposition of the line or the plane, as SVG.
//!
//! What is drawn, and how the pieces meet, comes from the cells. Numbers only place them.

mod curves;
mod legend;
mod line;
mod plane;
mod svg;
mod view;

use std::io::{self, Write};
use std::path::PathBuf;

use cylindra::{Cell, Limits, Polynomial, Problem, Ring, Tree};

use crate::args::{Args, Order, Task, option};
use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::region::{Region, unbound_variables};
use legend::Legend;

pub const TASK: Task = Task {
    name: "plot",
    about: "Draw a decomposition of the line or the plane as SVG",
    examples: &["echo 'y^2 - x^3' | cylindra plot - -o cusp.svg", "cylindra plot region.poly -o region.svg"],
    options: || {
        vec![
            option("output", "OUT.svg", "The file to write [default: standard output]")
                .short('o')
                .value_parser(clap::value_parser!(PathBuf)),
        ]
    },
    order: Order::Alphabetical,
};

/// More cells than this make no picture.
const MAX_CELLS: usize = 100_000;

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let count = unbound_variables(problem.formula(), &problem.polynomials()).len();
    if !(1..=2).contains(&count) {
        return Err(Failure::Usage(format!("plot draws one or two free variables, and this problem has {count}")));
    }
    let region = Region::new(problem, limits)?;
    let cells = decompose(region.formula.ring(), &region.all, limits)?;
    let legend = Legend::new(&region, problem, &cells, limits)?;
    let picture = if count == 1 {
        line::draw(&cells, &legend, limits)?
    } else {
        plane::draw(&cells, &region.all, &legend, limits)?
    };
    let Some(path) = args.value::<PathBuf>("output").filter(|path| path.as_os_str() != "-") else {
        return Ok(out.write_all(picture.as_bytes())?);
    };
    Ok(std::fs::write(&path, picture)
        .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))?)
}

/// All the cells for the polynomials, in the order of `ring`.
fn decompose(ring: &Ring, polynomials: &[Polynomial], limits: &Limits) -> Result<Vec<Cell>> {
    let inputs = polynomials.iter().map(|p| Ok((p.to_ring(ring)?, None))).collect::<Result<Vec<_>>>()?;
    let cells = Tree::decompose(ring, &inputs, limits)?.cells(limits).take(MAX_CELLS + 1);
    let cells = cells.collect::<cylindra::Result<Vec<_>>>()?;
    if cells.len() > MAX_CELLS {
        return Err(Failure::Usage(format!("there are more than {MAX_CELLS} cells to draw")));
    }
    Ok(cells)
}
