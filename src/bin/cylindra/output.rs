//! Standard output: buffered, and never left looking whole after a failure.

use std::io::{self, BufWriter, StdoutLock, Write};

use crate::failure::{Failure, Result};
use crate::monitor::{INTERRUPTED, Monitor};

/// The width of lines where no terminal tells it.
const DEFAULT_WIDTH: usize = 120;

/// The columns that a formula's lines should fit in.
pub fn width() -> usize {
    terminal_width().filter(|&columns| columns > 0).unwrap_or(DEFAULT_WIDTH)
}

#[cfg(unix)]
fn terminal_width() -> Option<usize> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`, or fails.
    (unsafe { libc::ioctl(libc::STDOUT_FILENO, libc::TIOCGWINSZ, &mut size) } == 0).then_some(size.ws_col.into())
}

#[cfg(not(unix))]
fn terminal_width() -> Option<usize> {
    None
}

pub struct Output(BufWriter<Sink>);

struct Sink {
    stdout: StdoutLock<'static>,
    monitor: Monitor,
    /// Part of an answer is out.
    partial: bool,
}

impl Output {
    pub fn new(monitor: &Monitor) -> Output {
        let sink = Sink { stdout: io::stdout().lock(), monitor: monitor.clone(), partial: false };
        Output(BufWriter::with_capacity(1 << 16, sink))
    }

    /// Writes the rest of an answer; or, after a failure, drops it and marks what is out as incomplete.
    pub fn finish(mut self, result: Result<()>) -> Result<()> {
        if result.is_ok() {
            return self.flush().map_err(Failure::Writing);
        }
        let (mut sink, _) = self.0.into_parts();
        if sink.partial {
            let _ = sink.write_all(b"\n... incomplete\n");
        }
        result
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    /// Says that what was written is a whole answer.
    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.monitor.hide() {
            std::process::exit(INTERRUPTED.into());
        }
        self.partial = true;
        self.stdout.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.partial = false;
        self.stdout.flush()
    }
}
