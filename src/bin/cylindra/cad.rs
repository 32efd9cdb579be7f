//! `cylindra cad`: the real cells as text or JSON, written as they are lifted.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;

use cylindra::{Bounds, Cell, Cells, Decomposition, IndexedRoot, Limits, Polynomial, Problem, Ring, Summary, Tree};

use crate::args::{Args, Order, Task, digits_option, flag, json_flag, option, summary_flag};
use crate::decimal::{GUARD_DIGITS, JSON_DIGITS, TEXT_DIGITS, approximate};
use crate::describe;
use crate::failure::Result;
use crate::json::{self, Table, Totals};
use crate::outline::{self, Outline, count};
use crate::output::Output;
use crate::region::Region;

pub const TASK: Task = Task {
    name: "cad",
    about: "Decompose real space into cells, or list those where a formula holds",
    examples: &["echo 'x^2 + y^2 - 1' | cylindra cad -", "echo 'x*y > 1 or x^2 + y^2 < 1' | cylindra cad - --json"],
    options: || {
        vec![
            json_flag(),
            summary_flag(),
            flag("open", "Give the cells of full dimension only"),
            flag("truth-invariant", "For a formula, decide only the signs that its truth needs: fewer cells, sooner"),
            option("part", "I/N", "Give only part I of N of the cells, from 1; `cylindra merge` joins JSON summaries")
                .value_parser(part),
            digits_option(),
        ]
    },
    order: Order::Automatic,
};

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let Lifting { ring, inputs, cells } = crate::leak(lifting(problem, args, limits)?);
    let part = args.value::<(usize, usize)>("part");
    part.map_or(Ok(()), |(number, count)| cells.set_part(number, count))?;
    if args.json {
        json::open(out, ring)?;
        if let Some((number, count)) = part {
            let whole = fingerprint(problem, args, cells, limits)?;
            write!(out, r#", "part": [{number}, {count}], "of": "{whole:016x}""#)?;
        }
        write!(out, r#", "inputs": "#)?;
        json::list(out, inputs.iter().map(json::string))?;
    }
    if let (Some((number, count)), false) = (part, args.json) {
        writeln!(out, "# part {number} of {count}")?;
    }
    match (args.flag("summary"), args.json) {
        (true, true) => json_summary(crate::leak(cells.summary()?), out),
        (true, false) => text_summary(ring, inputs, &cells.summary()?, out),
        (false, true) => json_cells(cells, args.digits.unwrap_or(JSON_DIGITS), limits, out),
        (false, false) => text_cells(ring, inputs, cells, args.digits.unwrap_or(TEXT_DIGITS), limits, out),
    }
}

fn part(text: &str) -> std::result::Result<(usize, usize), &'static str> {
    let part = text.split_once('/').and_then(|(number, count)| number.parse().ok().zip(count.parse().ok()));
    part.filter(|(number, count)| (1..=*count).contains(number)).ok_or("write a part from 1/N to N/N, as in 3/8")
}

pub struct Lifting {
    pub ring: Ring,
    /// The polynomials whose signs the cells give.
    pub inputs: Vec<Polynomial>,
    pub cells: Cells,
}

pub fn lifting(problem: &Problem, args: &Args, limits: &Limits) -> Result<Lifting> {
    if !args.flag("open")
        && !args.flag("truth-invariant")
        && let Some(inputs) = problem.inputs()
    {
        let cells = Tree::decompose(problem.ring(), &inputs, limits)?.cells(limits);
        return Ok(Lifting {
            ring: problem.ring().clone(),
            inputs: inputs.into_iter().map(|(p, _)| p).collect(),
            cells,
        });
    }
    let Region { formula, bare, all } = Region::new(problem, limits)?;
    let mut inputs = if args.flag("truth-invariant") { bare } else { all };
    let cells =
        formula.cells(&Decomposition::new().with_polynomials(&inputs).with_open_only(args.flag("open")), limits)?;
    let given: HashSet<Polynomial> = inputs.iter().cloned().collect();
    inputs.extend(formula.polynomials().into_iter().filter(|p| !given.contains(p)));
    Ok(Lifting { ring: formula.ring().clone(), inputs, cells })
}

fn json_summary(summary: &Summary, out: &mut Output) -> Result<()> {
    let conditions = summary.sign_conditions().iter().map(|own| {
        let totals = Totals { cells: own.cell_count(), dimension: own.dimension(), euler: own.euler_characteristic() };
        (describe::sign_vector(own.signs()), totals)
    });
    Ok(json::close_with_summary(out, conditions)?)
}

/// What differs between runs whose parts do not fit together, though their inputs are the same polynomials.
fn fingerprint(problem: &Problem, args: &Args, cells: &Cells, limits: &Limits) -> Result<u64> {
    let mut hasher = DefaultHasher::new();
    let options = ["open", "truth-invariant"].map(|name| args.flag(name));
    (env!("CARGO_PKG_VERSION"), problem.formula().to_text(limits)?, options, cells.fingerprint()).hash(&mut hasher);
    Ok(hasher.finish())
}

fn text_summary(ring: &Ring, inputs: &[Polynomial], summary: &Summary, out: &mut Output) -> Result<()> {
    let mut outline = Outline::new(out, ring, &outline::variables(ring)?, inputs)?;
    for condition in summary.sign_conditions() {
        let (cells, dimension) = (count(condition.cell_count(), "cell"), condition.dimension());
        let totals =
            format!("{cells}, dimension {dimension}, Euler characteristic {}", condition.euler_characteristic());
        let signs = describe::signs(&outline.inputs, condition.signs().iter().copied());
        outline.leaf(0, if signs.is_empty() { "everywhere" } else { &signs }, totals);
    }
    outline.flush(out)?;
    Ok(writeln!(out, "{}", count(summary.cell_count(), "cell"))?)
}

/// Moves `index` on to `cell`, and returns the number of variables whose bounds and sample stay as they were.
fn advance(index: &mut Vec<usize>, cell: &Cell) -> usize {
    let before = std::mem::replace(index, cell.index());
    before.iter().zip(&*index).take_while(|(a, b)| a == b).count()
}

fn json_cells(cells: &mut Cells, digits: u32, limits: &Limits, out: &mut Output) -> Result<()> {
    let (mut table, mut index, mut bounds, mut sample) = (Table::default(), Vec::new(), Vec::new(), Vec::new());
    write!(out, ",\n \"cells\": [")?;
    for (i, cell) in cells.enumerate() {
        let cell = cell?;
        let shared = advance(&mut index, &cell);
        bounds.truncate(shared);
        sample.truncate(shared);
        for (variable, own) in cell.bounds().iter().enumerate().skip(shared) {
            bounds.push(json_bounds(own, &mut table, limits)?);
            sample.push(json::interval(&cell.sample_digits(variable, digits as usize, limits)?));
        }
        write!(out, "{}\n  {{\"index\": ", if i > 0 { "," } else { "" })?;
        json::list(out, &index)?;
        write!(out, r#", "signs": "#)?;
        json::list(out, cell.signs().map(json::sign))?;
        write!(out, r#", "bounds": "#)?;
        json::list(out, &bounds)?;
        write!(out, r#", "sample": "#)?;
        json::list(out, &sample)?;
        write!(out, "}}")?;
    }
    write!(out, "]")?;
    Ok(table.close(out)?)
}

pub fn json_bounds(bounds: &Bounds, table: &mut Table, limits: &Limits) -> Result<String> {
    let mut text = |root: Option<&IndexedRoot>| -> Result<String> {
        let Some(root) = root else { return Ok("null".into()) };
        Ok(format!(r#"{{"poly": {}, "root": {}}}"#, table.position_of_root(root, limits)?, root.number()))
    };
    Ok(match bounds {
        Bounds::Section(root) => format!(r#"{{"section": {}}}"#, text(Some(root))?),
        Bounds::Sector { lower, upper } => {
            format!(r#"{{"lower": {}, "upper": {}}}"#, text(lower.as_ref())?, text(upper.as_ref())?)
        }
    })
}

fn text_cells(
    ring: &Ring,
    inputs: &[Polynomial],
    cells: &mut Cells,
    digits: u32,
    limits: &Limits,
    out: &mut Output,
) -> Result<()> {
    let variables = outline::variables(ring)?;
    let mut outline = Outline::new(out, ring, &variables, inputs)?;
    let (mut total, mut index, mut sample) = (0u64, Vec::new(), Vec::new());
    for cell in cells {
        let cell = cell?;
        let shared = advance(&mut index, &cell);
        sample.truncate(shared);
        let mut condition = String::from("the point");
        for (variable, bounds) in cell.bounds().iter().enumerate().skip(shared) {
            sample.push(approximate(&cell.sample_digits(variable, digits as usize + GUARD_DIGITS, limits)?, digits));
            condition = describe::bounds(bounds, variable, &variables[variable], limits)?;
            if variable + 1 < variables.len() {
                outline.branch(out, variable + 1, &condition)?;
            }
        }
        let signs = describe::signs(&outline.inputs, cell.signs());
        let text = format!("{signs}  at ({})", sample.join(", "));
        outline.leaf(variables.len(), &condition, text.trim_start().into());
        total += 1;
    }
    outline.flush(out)?;
    Ok(writeln!(out, "{}", count(total, "cell"))?)
}
