//! The parts of a cell that these commands print.

use std::io::Write;

use cylindra::{Cell, Limits, Rational, Sign};

use crate::args::Args;
use crate::cad::json_bounds;
use crate::decimal::{GUARD_DIGITS, JSON_DIGITS, TEXT_DIGITS, approximate};
use crate::failure::Result;
use crate::json::{self, Table};
use crate::output::Output;

fn enclosures(cell: &Cell, digits: usize, limits: &Limits) -> cylindra::Result<Vec<(Rational, Rational)>> {
    (0..cell.ring().names().len()).map(|variable| cell.sample_digits(variable, digits, limits)).collect()
}

/// `(1/2, ~1.41421)`.
pub fn text_sample(cell: &Cell, args: &Args, limits: &Limits) -> Result<String> {
    let digits = args.digits.unwrap_or(TEXT_DIGITS);
    let sample = enclosures(cell, digits as usize + GUARD_DIGITS, limits)?;
    Ok(format!("({})", Vec::from_iter(sample.iter().map(|value| approximate(value, digits))).join(", ")))
}

/// The fields `signs` and `sample`.
pub fn json_sample(
    cell: &Cell,
    signs: impl Iterator<Item = Option<Sign>>,
    args: &Args,
    limits: &Limits,
    out: &mut Output,
) -> Result<()> {
    write!(out, r#""signs": "#)?;
    json::list(out, signs.map(json::sign))?;
    write!(out, r#", "sample": "#)?;
    let sample = enclosures(cell, args.digits.unwrap_or(JSON_DIGITS) as usize, limits)?;
    Ok(json::list(out, sample.iter().map(json::interval))?)
}

/// The fields that `cad` gives a cell, with the signs of the first `inputs`, and `dimension`.
pub fn json_cell(
    cell: &Cell,
    inputs: usize,
    table: &mut Table,
    args: &Args,
    limits: &Limits,
    out: &mut Output,
) -> Result<()> {
    write!(out, r#""index": {:?}, "dimension": {}, "bounds": "#, cell.index(), cell.dimension())?;
    let bounds = cell.bounds().iter().map(|bounds| json_bounds(bounds, table, limits)).collect::<Result<Vec<_>>>()?;
    json::list(out, bounds)?;
    write!(out, ", ")?;
    json_sample(cell, cell.signs().take(inputs), args, limits, out)
}
