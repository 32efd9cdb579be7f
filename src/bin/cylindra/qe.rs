//! `cylindra qe`: a formula without quantifiers.

use std::io::{self, IsTerminal, Write};

use cylindra::{Elimination, Formula, Limits, Problem};

use crate::args::{Args, Order, Task, flag, json_flag};
use crate::failure::{Failure, Result};
use crate::json;
use crate::output::{self, Output};

pub const TASK: Task = Task {
    name: "qe",
    about: "Eliminate quantifiers",
    examples: &["echo 'exists x. a*x^2 + b*x + c = 0' | cylindra qe -", "cylindra qe problem.qepcad --smtlib"],
    options: || {
        vec![
            json_flag(),
            flag("smtlib", "Write the answer as one SMT-LIB term"),
            flag("readable", "Write the answer for a person, as on a terminal").conflicts_with_all(["json", "smtlib"]),
            flag("roots", "Give the cylindrical form, with indexed roots").conflicts_with("smtlib"),
        ]
    },
    order: Order::AsRead,
};

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let mut options = Elimination::new().with_indexed_roots(args.flag("roots"));
    if let Some(assumption) = problem.assumption() {
        options = options.with_assumption(assumption);
    }
    let answer = question(problem)?.eliminate(&options, limits)?;
    let text = match (args.flag("smtlib"), args.json) {
        (true, _) => problem.answer_to_smtlib(&answer, limits)?,
        (false, true) => answer.to_text(limits)?,
        (false, false) if io::stdout().is_terminal() || args.flag("readable") => {
            answer.readable(limits)?.to_lines(output::width(), limits)?
        }
        // A program that reads the answer counts on one line of `polynomial relation 0`.
        (false, false) => answer.to_text(limits)?,
    };
    if !args.json {
        return Ok(writeln!(out, "{text}")?);
    }
    json::open(out, answer.ring())?;
    Ok(writeln!(out, r#", "formula": {}}}"#, json::string(text))?)
}

/// The problem's formula, which must be all there is to it.
pub fn question(problem: &Problem) -> Result<&Formula> {
    if problem.polynomials().is_empty() {
        return Ok(problem.formula());
    }
    Err(Failure::Usage("a bare polynomial is neither true nor false; write `= 0` after it, or pass --eqs".into()))
}
