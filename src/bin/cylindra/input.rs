//! Reading the problem, ordering its variables, and showing the place of an error.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use cylindra::{Error, ErrorKind, Limits, Problem, Ring};

use crate::args::{Args, Order};
use crate::failure::{Failure, Result};

/// The longest input, so that a device or a stray stream cannot fill the memory.
const MAX_BYTES: usize = 1 << 30;
/// The characters of a line that a message shows on each side of the place.
const CONTEXT: usize = 50;

pub struct Input {
    name: String,
    path: PathBuf,
    stream: Option<Box<dyn Read>>,
    /// All that has been read.
    pub bytes: Vec<u8>,
    pub ended: bool,
}

impl Input {
    pub fn new(args: &Args) -> Input {
        let (name, stream): (String, Option<Box<dyn Read>>) = match &args.formula {
            Some(text) => ("the formula".into(), Some(Box::new(io::Cursor::new(text.clone())))),
            None if args.file == Path::new("-") => ("standard input".into(), Some(Box::new(io::stdin()))),
            None => (args.file.display().to_string(), None),
        };
        Input { name, path: args.file.clone(), stream, bytes: Vec::new(), ended: false }
    }

    /// Waits for more input, or for its end.
    pub fn read_more(&mut self) -> Result<()> {
        self.fill().map_err(|error| Failure::Usage(format!("cannot read {}: {error}", self.name)))
    }

    fn fill(&mut self) -> io::Result<()> {
        let stream = match self.stream.take() {
            Some(stream) => stream,
            None => Box::new(File::open(&self.path)?),
        };
        let mut piece = [0; 1 << 14];
        let count = self.stream.insert(stream).read(&mut piece)?;
        self.bytes.extend_from_slice(&piece[..count]);
        self.ended = count == 0;
        if self.bytes.len() > MAX_BYTES {
            Err(io::Error::other("it is longer than the limit of 1 GiB"))
        } else {
            Ok(())
        }
    }

    /// Reads the rest of the input as a problem, and applies `--assume`, `--eqs` and `--order`.
    pub fn problem(&mut self, args: &Args, limits: &Limits) -> Result<Problem> {
        // Past the budget, reading fails for want of memory.
        while !self.ended && args.memory.is_none_or(|budget| self.bytes.len() <= budget) {
            self.read_more()?;
        }
        let mut problem = Problem::read(&self.bytes, limits).map_err(Failure::Reading)?;
        args.text.get_or_init(|| String::from_utf8_lossy(&self.bytes).into());
        for warning in problem.warnings() {
            // There is nowhere left to report that this failed.
            let _ = writeln!(io::stderr(), "cylindra: {}: warning: {warning}", self.name);
        }
        for assumption in &args.assumptions {
            let refused = |error: Error| match error.position() {
                Some(_) => Failure::Usage(format!("--assume: {error}")),
                None => Failure::Reading(error),
            };
            problem = problem.assume(assumption, limits).map_err(refused)?;
        }
        if problem.objective().is_some() && args.task.name != "optimize" {
            return Err(Failure::Usage("this problem has an objective; `cylindra optimize` finds its optimum".into()));
        }
        if args.eqs {
            problem = problem.to_equations()?;
        }
        let ring = match args.order.as_deref() {
            None if problem.is_ordered() || args.task.order == Order::AsRead => return Ok(problem),
            None if args.task.order == Order::Alphabetical => Ring::new(BTreeSet::from_iter(problem.ring().names()))?,
            None | Some("auto") => automatic_order(&problem)?,
            Some(order) => given_order(order, &problem)?,
        };
        if ring.names() == problem.ring().names() {
            return Ok(problem);
        }
        problem.to_ring(&ring).map_err(|error| match error.kind() {
            ErrorKind::InvalidArgument => Failure::Usage(format!("--order must list every variable: {error}")),
            _ => Failure::Reading(error),
        })
    }

    /// The error's message, with the line that it is about.
    pub fn describe(&self, error: &Error) -> String {
        let heading = format!("{}: {error}", self.name);
        // UTF-16 has zero bytes, and is not shown.
        let Some((line, column)) = error.position().filter(|_| !self.bytes.contains(&0)) else { return heading };
        let line = self.bytes.split(|&b| b == b'\n').nth(line - 1).unwrap_or_default();
        let skipped = (column - 1).saturating_sub(CONTEXT);
        let line = String::from_utf8_lossy(line);
        let visible = line.trim_start_matches('\u{feff}').chars().map(|c| if c.is_control() { ' ' } else { c });
        let shown: String = visible.skip(skipped).take(2 * CONTEXT).collect();
        format!("{heading}\n  {}\n  {:>width$}", shown.trim_end(), "^", width = column - skipped)
    }
}

fn automatic_order(problem: &Problem) -> Result<Ring> {
    let inputs = problem.inputs().unwrap_or_else(|| problem.all_polynomials().into_iter().map(|p| (p, None)).collect());
    Ok(problem.ring().suggest_order(&inputs, &[])?)
}

/// The variables that an option lists, written as after `vars:`.
pub fn variable_list(option: &str, list: &str) -> Result<Ring> {
    let listed = Problem::read(format!("vars: {list}"), &Limits::new());
    Ok(listed.map_err(|error| Failure::Usage(format!("--{option}: {}", error.message())))?.ring().clone())
}

/// The listed variables, and after them those of a quantified problem that are not free.
fn given_order(order: &str, problem: &Problem) -> Result<Ring> {
    let listed = variable_list("order", order)?;
    let mut names = listed.names().to_vec();
    if !problem.formula().is_quantifier_free() {
        let free = problem.formula().free_variables();
        let others = problem.ring().names().iter().enumerate().filter(|(variable, _)| !free.contains(variable));
        names.extend(others.map(|(_, name)| name.clone()).filter(|name| listed.position(name).is_none()));
    }
    Ok(Ring::new(names)?)
}
