//! The limits of a run, its progress line, and Ctrl-C. None of it starts a thread.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use cylindra::{Limits, Progress, Stage};
use signal_hook::{consts::SIGINT, flag};

use crate::args::Args;

/// The exit code after Ctrl-C.
pub const INTERRUPTED: u8 = 130;
/// Shorter work shows no progress.
const QUIET: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

#[derive(Clone)]
pub struct Monitor {
    limits: Limits,
    timeout: Option<Duration>,
    terminal: bool,
    state: Arc<Mutex<State>>,
    /// While this is set, Ctrl-C exits at once. While the progress line shows it is not, and Ctrl-C sets it, so that
    /// the next checkpoint stops the work and the line can be erased.
    exit_at_once: Arc<AtomicBool>,
}

struct State {
    start: Instant,
    next_draw: Instant,
    progress: Progress,
    shown: bool,
}

impl Monitor {
    pub fn new(args: &Args) -> Monitor {
        let exit_at_once = Arc::new(AtomicBool::new(true));
        // Without the handlers, Ctrl-C still ends the process.
        let _ = flag::register_conditional_shutdown(SIGINT, INTERRUPTED.into(), exit_at_once.clone())
            .and_then(|_| flag::register(SIGINT, exit_at_once.clone()));
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let limits = Limits::new().with_threads(args.threads.map_or_else(cores, |threads| threads as usize));
        let start = Instant::now();
        Monitor {
            limits: args.memory.into_iter().fold(limits, Limits::with_memory),
            timeout: args.timeout,
            terminal: io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb"),
            state: Arc::new(Mutex::new(State { start, next_draw: start, progress: Progress::default(), shown: false })),
            exit_at_once,
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The limits for work that starts now.
    pub fn limits(&self) -> Limits {
        let mut state = self.state();
        state.start = Instant::now();
        state.next_draw = state.start + QUIET;
        let monitor = self.clone();
        let limits = self.limits.clone().with_progress(move |progress| monitor.update(progress));
        self.timeout.into_iter().fold(limits, Limits::with_timeout)
    }

    fn update(&self, progress: &Progress) -> ControlFlow<()> {
        let mut state = self.state();
        // Small calls between the stages report nothing.
        if progress.stage() != Stage::Preparing {
            state.progress = *progress;
        }
        if state.shown && self.exit_at_once.load(SeqCst) {
            return ControlFlow::Break(());
        }
        if self.terminal && Instant::now() >= state.next_draw {
            if !std::mem::replace(&mut state.shown, true) {
                self.exit_at_once.store(false, SeqCst);
            }
            state.next_draw = Instant::now() + REDRAW;
            let line =
                format!("{ERASE_LINE}{:.1} s, {}", state.start.elapsed().as_secs_f64(), describe(&state.progress));
            let _ = io::stderr().write_all(line.as_bytes());
        }
        ControlFlow::Continue(())
    }

    /// Erases the progress line before other output, and says whether Ctrl-C came while it showed.
    pub fn hide(&self) -> bool {
        let shown = std::mem::take(&mut self.state().shown);
        if shown {
            let _ = io::stderr().write_all(ERASE_LINE.as_bytes());
        }
        self.exit_at_once.swap(true, SeqCst) && shown
    }

    /// How far the work got.
    pub fn reached(&self) -> String {
        let state = self.state();
        format!("after {:.1} s, while {}", state.start.elapsed().as_secs_f64(), describe(&state.progress))
    }
}

fn describe(progress: &Progress) -> String {
    let count = progress.total().map_or(progress.done().to_string(), |total| format!("{} of {total}", progress.done()));
    match progress.stage() {
        Stage::Refining => format!("refining the complex tree ({count} polynomials done)"),
        Stage::Lifting => format!("lifting ({count} cells done)"),
        _ => "preparing the problem".into(),
    }
}
