//! The `cylindra` command. It uses the library's public API alone.

mod analysis;
mod args;
mod cad;
mod ccd;
mod decimal;
mod describe;
mod failure;
mod input;
mod json;
mod monitor;
mod outline;
mod output;
mod plot;
mod qe;
mod region;
mod report;
mod sat;
mod topology;
mod value;

use std::process::ExitCode;

use args::{Args, Task};
use cylindra::{Limits, Problem};
use failure::Result;
use input::Input;
use monitor::Monitor;
use output::Output;

/// A subcommand, and what it does with the problem once that is read.
type Command = (&'static Task, fn(&Problem, &Args, &Limits, &mut Output) -> Result<()>);

const COMMANDS: &[Command] = &[
    (&ccd::TASK, ccd::run),
    (&cad::TASK, cad::run),
    (&qe::TASK, qe::run),
    (&sat::TASK, sat::run),
    (&plot::TASK, plot::run),
];

fn main() -> ExitCode {
    let commands = [COMMANDS, analysis::COMMANDS, topology::COMMANDS].concat();
    let args = Args::parse(&Vec::from_iter(commands.iter().map(|(task, _)| *task)));
    let command = commands.iter().find(|(task, _)| task.name == args.task.name).expect("every task is listed");
    let monitor = Monitor::new(&args);
    let mut out = Output::new(&monitor);
    let mut input = Input::new(&args);
    let result = run(command, &args, &mut input, &monitor, &mut out);
    let result = out.finish(result);
    monitor.hide();
    ExitCode::from(result.map_or_else(|failure| leak(failure).report(&args, &input, &monitor), |()| 0))
}

fn run((task, answer): &Command, args: &Args, input: &mut Input, monitor: &Monitor, out: &mut Output) -> Result<()> {
    let decides = task.name == sat::TASK.name;
    if decides && !args.json && sat::is_script(input)? {
        return sat::run_script(args, input, monitor, out);
    }
    let limits = monitor.limits();
    match input.problem(args, &limits) {
        Ok(problem) => answer(&problem, args, &limits, out),
        Err(failure) if decides => sat::write(Err(failure), args, out),
        Err(failure) => Err(failure),
    }
}

/// Leaves a value to the operating system: freeing a large tree takes time, and the process is about to end.
fn leak<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}
