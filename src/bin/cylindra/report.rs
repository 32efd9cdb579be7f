//! A failure's message and exit code.

use std::io::{self, Write};

use cylindra::ErrorKind;

use crate::args::{Args, Order};
use crate::failure::{Failure, is_limit};
use crate::input::Input;
use crate::monitor::{INTERRUPTED, Monitor};

impl Failure {
    /// Writes the message, and returns the exit code.
    pub fn report(&self, args: &Args, input: &Input, monitor: &Monitor) -> u8 {
        let (code, message) = match self {
            Failure::Reported(code) => return *code,
            // The reader has what it wanted.
            Failure::Writing(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Failure::Writing(error) => (1, format!("cannot write the output: {error}")),
            Failure::Usage(message) => (2, message.clone()),
            Failure::Reading(error) | Failure::Library(error) if error.kind() == ErrorKind::Cancelled => {
                (INTERRUPTED, "interrupted".into())
            }
            Failure::Reading(error) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::MemoryLimit) => {
                (3, format!("{error} while reading the input"))
            }
            Failure::Library(error) if is_limit(error) => (3, format!("{error} {}{}", monitor.reached(), advice(args))),
            Failure::Library(error) if error.kind() == ErrorKind::Internal => (1, format!("internal error: {error}")),
            Failure::Reading(error) | Failure::Library(error) => (2, input.describe(error)),
        };
        monitor.hide();
        // There is nowhere left to report that this failed.
        let _ = writeln!(io::stderr(), "cylindra: {message}");
        code
    }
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
