//! `cylindra sat`: a decision and a witness, or the responses to an SMT-LIB script.

use std::io::Write;

use cylindra::{ErrorKind, Format, Limits, Problem, Session, Shape};

use crate::args::{Args, Order, Task, digits_option, json_flag};
use crate::failure::{Failure, Result, is_limit};
use crate::input::Input;
use crate::monitor::Monitor;
use crate::output::Output;
use crate::region::unbound_variables;
use crate::{qe, value};

pub const TASK: Task = Task {
    name: "sat",
    about: "Decide a formula and give a witness, or run an SMT-LIB script",
    examples: &["echo 'x^2 = 2, x*y > 1' | cylindra sat -", "cylindra sat problem.smt2 --timeout 10"],
    options: || vec![json_flag(), digits_option()],
    order: Order::AsRead,
};

/// Up to this length, the input is looked at after every piece, as its writer may be waiting for a response.
const PROMPT_BYTES: usize = 1 << 16;

/// Reads until the input shows itself to be an SMT-LIB script, or ends.
pub fn is_script(input: &mut Input) -> Result<bool> {
    let mut examined = 0;
    loop {
        input.read_more()?;
        let length = input.bytes.len();
        if input.ended || length <= PROMPT_BYTES || length >= 2 * examined {
            examined = length;
            let is_script = Format::of(&input.bytes) == Format::SmtLib;
            if is_script || input.ended {
                return Ok(is_script);
            }
        }
    }
}

/// Answers each command as it arrives. Each has the whole of `--timeout`.
pub fn run_script(args: &Args, input: &mut Input, monitor: &Monitor, out: &mut Output) -> Result<()> {
    let (session, mut fed, mut code) = (crate::leak(Session::new()), 0, None);
    loop {
        session.feed(&input.bytes[fed..]);
        fed = input.bytes.len();
        if input.ended {
            session.close();
        }
        while let Some(response) = session.step(&monitor.limits()) {
            out.write_all(response.text().as_bytes())?;
            out.flush()?;
            if let Some(error) = response.error() {
                let own = Failure::Library(error.clone()).report(args, input, monitor);
                if error.kind() == ErrorKind::Cancelled {
                    return Err(Failure::Reported(own));
                }
                code.get_or_insert(own);
            }
        }
        if input.ended || session.has_exited() {
            return code.map_or(Ok(()), |code| Err(Failure::Reported(code)));
        }
        monitor.hide();
        input.read_more()?;
    }
}

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    write(answer(problem, args, limits), args, out)
}

/// Writes the result, which is `unknown` at a limit, and passes a failure on.
pub fn write(answer: Result<Option<Vec<String>>>, args: &Args, out: &mut Output) -> Result<()> {
    let (result, witness) = match &answer {
        Ok(Some(witness)) => ("sat", &witness[..]),
        Ok(None) => ("unsat", &[][..]),
        Err(Failure::Library(error) | Failure::Reading(error)) if is_limit(error) => ("unknown", &[][..]),
        Err(_) => return answer.map(drop),
    };
    if args.json {
        let witness = if result == "sat" { format!(r#", "witness": [{}]"#, witness.join(",")) } else { String::new() };
        writeln!(out, r#"{{"result": "{result}"{witness}}}"#)?;
    } else {
        writeln!(out, "{result}")?;
        witness.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    }
    out.flush()?;
    answer.map(drop)
}

/// The witness, as a line or JSON object for each variable.
fn answer(problem: &Problem, args: &Args, limits: &Limits) -> Result<Option<Vec<String>>> {
    // The variables of a leading `exists` get values too.
    let mut formula = qe::question(problem)?;
    while let (Shape::Exists(_), [body]) = (formula.shape(), formula.operands()) {
        formula = body;
    }
    let Some(witness) = formula.satisfy(limits)? else { return Ok(None) };
    value::witness(&witness, &unbound_variables(formula, &[]), args, limits).map(Some)
}
