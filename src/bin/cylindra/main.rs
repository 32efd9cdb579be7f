//! The `cylindra` command. It uses the library's public API alone.

mod analysis;
mod args;
mod cad;
mod ccd;
mod decimal;
mod describe;
mod failure;
mod help;
mod input;
mod json;
mod merge;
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

use std::io::{self, Write};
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
    let definition = || {
        args::command(commands.iter().map(|(task, _)| *task)).subcommand(merge::command()).subcommands(help::commands())
    };
    let (name, matches) = definition().get_matches().remove_subcommand().expect("a command is required");
    let Some(command) = commands.iter().find(|(task, _)| task.name == name) else {
        let out = &mut io::BufWriter::new(io::stdout().lock());
        let result = match &name[..] {
            "completions" => help::completions(definition(), &matches, out),
            "manual" => help::manual(definition(), out),
            _ => merge::run(&matches, out),
        };
        return ExitCode::from(result.and_then(|()| Ok(out.flush()?)).map_or_else(|failure| failure.tell(), |()| 0));
    };
    let args = Args::new(command.0, matches);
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
    if decides && !args.json && args.assumptions.is_empty() && sat::is_script(input)? {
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
