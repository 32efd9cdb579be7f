//! A failure's message and exit code.

use std::fmt::Display;
use std::io::{self, Write};

use cylindra::ErrorKind;

use crate::args::{Args, Order};
use crate::failure::{Failure, is_limit};
use crate::input::Input;
use crate::monitor::{INTERRUPTED, Monitor};

impl Failure {
    /// Like [`Failure::tell`], with the place in the input, or with how far the work got and what to try.
    pub fn report(&self, args: &Args, input: &Input, monitor: &Monitor) -> u8 {
        monitor.hide();
        match self {
            Failure::Reading(error) | Failure::Library(error) if error.kind() == ErrorKind::Cancelled => {
                say(INTERRUPTED, "interrupted")
            }
            Failure::Reading(error) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::MemoryLimit) => {
                say(3, format!("{error} while reading the input"))
            }
            Failure::Library(error) if is_limit(error) => {
                say(3, format!("{error} {}{}", monitor.reached(), advice(args)))
            }
            Failure::Reading(error) | Failure::Library(error) if error.kind() != ErrorKind::Internal => {
                say(2, input.describe(error))
            }
            _ => self.tell(),
        }
    }

    /// Writes the message, and returns the exit code.
    pub fn tell(&self) -> u8 {
        match self {
            Failure::Reported(code) => *code,
            // The reader has what it wanted.
            Failure::Writing(error) if error.kind() == io::ErrorKind::BrokenPipe => 0,
            Failure::Writing(error) => say(1, format!("cannot write the output: {error}")),
            Failure::Usage(message) => say(2, message),
            Failure::Reading(error) | Failure::Library(error) => say(1, format!("internal error: {error}")),
        }
    }
}

fn say(code: u8, message: impl Display) -> u8 {
    // There is nowhere left to report that this failed.
    let _ = writeln!(io::stderr(), "cylindra: {message}");
    code
}

/// What may bring a problem within the limits.
fn advice(args: &Args) -> String {
    let decomposes = args.task.order != Order::AsRead;
    let hints = [
        (decomposes && args.order.as_deref() != Some("auto"), "--order auto, or another order of the variables"),
        (decomposes && !args.eqs, "--eqs, if only the common zeros matter"),
        (args.task.name == "cad" && !args.flag("open"), "--open, if only the cells of full dimension matter"),
        (
            args.task.name == "cad" && !args.flag("truth-invariant"),
            "--truth-invariant, if only a formula's truth matters",
        ),
        (!decomposes, "fewer variables, by fixing a parameter or adding a linear equation"),
        (true, "a higher limit"),
    ];
    hints.iter().filter(|(applies, _)| *applies).map(|(_, hint)| format!("\n  try {hint}")).collect()
}
