//! Why the command stopped: the message and the exit code.

use std::io::{self, Write};

use cylindra::{Error, ErrorKind};

use crate::args::{Args, Task};
use crate::input::Input;
use crate::monitor::{INTERRUPTED, Monitor};

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    Usage(String),
    Reading(Error),
    Library(Error),
    Writing(io::Error),
    /// The message is out already; this is the exit code.
    Reported(u8),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Library(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Writing(error)
    }
}

/// Whether a limit stopped work on a good input.
pub fn is_limit(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Timeout | ErrorKind::MemoryLimit | ErrorKind::TooLarge)
        && error.position().is_none()
}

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
    let decomposes = matches!(args.task, Task::Ccd | Task::Cad | Task::Plot);
    let hints = [
        (decomposes && args.order.as_deref() != Some("auto"), "--order auto, or another order of the variables"),
        (decomposes && !args.eqs, "--eqs, if only the common zeros matter"),
        (args.task == Task::Cad && !args.open, "--open, if only the cells of full dimension matter"),
        (args.task == Task::Cad && !args.truth_invariant, "--truth-invariant, if only a formula's truth matters"),
        (!decomposes, "fewer variables, by fixing a parameter or adding a linear equation"),
        (true, "a higher limit"),
    ];
    hints.iter().filter(|(applies, _)| *applies).map(|(_, hint)| format!("\n  try {hint}")).collect()
}
