//! The `cylindra` command. It uses the library's public API alone.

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
mod sat;

use std::process::ExitCode;

use args::{Args, Task};
use failure::Result;
use input::Input;
use monitor::Monitor;
use output::Output;

fn main() -> ExitCode {
    let args = Args::parse();
    let monitor = Monitor::new(&args);
    let mut out = Output::new(&monitor);
    let mut input = Input::new(&args.file);
    let result = run(&args, &mut input, &monitor, &mut out);
    let result = out.finish(result);
    monitor.hide();
    ExitCode::from(result.map_or_else(|failure| leak(failure).report(&args, &input, &monitor), |()| 0))
}

fn run(args: &Args, input: &mut Input, monitor: &Monitor, out: &mut Output) -> Result<()> {
    if args.task == Task::Sat && !args.json && sat::is_script(input)? {
        return sat::run_script(args, input, monitor, out);
    }
    let limits = monitor.limits();
    let problem = input.problem(args, &limits);
    match args.task {
        Task::Ccd => ccd::run(&problem?, args, &limits, out),
        Task::Cad => cad::run(&problem?, args, &limits, out),
        Task::Qe => qe::run(&problem?, args, &limits, out),
        Task::Sat => sat::run(problem, args, &limits, out),
        Task::Plot => plot::run(&problem?, args, &limits, out),
    }
}

/// Leaves a value to the operating system: freeing a large tree takes time, and the process is about to end.
fn leak<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}
