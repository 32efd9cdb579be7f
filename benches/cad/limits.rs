//! How closely a deadline and a memory budget are kept.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use cylindra::{ErrorKind, Limits};

use crate::{Case, allocator, table};

const DEADLINE: Duration = Duration::from_secs(3);
const BUDGETS: [usize; 2] = [4 << 20, 32 << 20];

/// One row for each case that reaches a limit.
pub fn report(cases: &[Case]) {
    table("Limits", &["problem", "longest ms between checks", "ms past 3 s", "peak / 4 MiB", "peak / 32 MiB"]);
    for case in cases {
        let (gap, late) = latency(case);
        let peaks = BUDGETS.map(|budget| peak(case, budget));
        if late.is_some() || peaks.iter().any(Option::is_some) {
            let show = |value: Option<f64>| value.map_or("-".into(), |value| format!("{value:.2}"));
            println!("| {} | {:.1} | {} | {} |", case.name, 1e3 * gap, show(late), peaks.map(show).join(" | "));
        }
    }
}

/// The longest seconds between two checkpoints, and the milliseconds from the deadline to the return.
fn latency(case: &Case) -> (f64, Option<f64>) {
    let start = Instant::now();
    let gaps = Arc::new(Mutex::new((start, Duration::ZERO)));
    let watched = gaps.clone();
    let limits = Limits::new().with_deadline(start + DEADLINE).with_progress(move |_| {
        let (last, longest) = &mut *watched.lock().expect("the callback does not panic");
        *longest = last.elapsed().max(*longest);
        *last = Instant::now();
        ControlFlow::Continue(())
    });
    // Dropping the tree or the error is the caller's business, so the clock stops before that.
    let tree = case.tree(&limits);
    let stopped = tree.as_ref().map_or(true, |tree| tree.summary(&limits).is_err());
    let late = stopped.then(|| 1e3 * start.elapsed().saturating_sub(DEADLINE).as_secs_f64());
    (gaps.lock().expect("the callback does not panic").1.as_secs_f64(), late)
}

/// The peak memory as a multiple of the budget, if the budget stopped the work or was passed.
fn peak(case: &Case, budget: usize) -> Option<f64> {
    let (result, peak) =
        allocator::peak_of(|| case.cell_count(&Limits::new().with_memory(budget).with_timeout(DEADLINE)));
    let stopped = result.is_err_and(|error| error.kind() == ErrorKind::MemoryLimit);
    (stopped || peak > budget).then(|| peak as f64 / budget as f64)
}
