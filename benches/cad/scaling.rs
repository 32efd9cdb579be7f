//! How the cost moves with the size of a problem, with one more polynomial, and with threads.

use cylindra::{Limits, Tree};

use crate::families::{circles, lines, spheres};
use crate::{Case, Result, table, timed};

pub fn growth() -> Result<()> {
    table("Growth", &["problem", "cells", "ms", "ns a cell"]);
    for case in [[14, 30, 65].map(lines), [8, 18, 40].map(circles), [4, 6, 9].map(spheres)].into_iter().flatten() {
        let case = case?;
        let (cells, seconds) = timed(|| case.cell_count(&Limits::new()));
        let cells = cells?;
        println!("| {} | {cells} | {:.1} | {:.0} |", case.name, 1e3 * seconds, 1e9 * seconds / cells as f64);
    }
    Ok(())
}

pub fn incremental() -> Result<()> {
    table("A tenth polynomial", &["problem", "paths of nine", "of ten", "ms for nine", "to add one", "to rebuild"]);
    let limits = &Limits::new();
    for case in [lines(10)?, circles(10)?, spheres(10)?] {
        let nine = || Tree::decompose(&case.ring, &case.inputs[..9], limits);
        let (before, build) = timed(nine);
        // A clone would share the subresultants of an earlier run, so each run starts from a tree of its own.
        let mut add = f64::INFINITY;
        for _ in 0..3 {
            let (mut tree, clock) = (nine()?, std::time::Instant::now());
            tree.intersect(&case.inputs[9].0, limits)?;
            add = add.min(clock.elapsed().as_secs_f64());
        }
        let (after, rebuild) = timed(|| case.tree(limits));
        let [build, add, rebuild] = [build, add, rebuild].map(|seconds| format!("{:.2}", 1e3 * seconds));
        println!(
            "| {} | {} | {} | {build} | {add} | {rebuild} |",
            case.name,
            before?.path_count(),
            after?.path_count()
        );
    }
    Ok(())
}

pub fn threads() -> Result<()> {
    table("Lifting on two threads", &["problem", "cells", "ms on one", "ms on two", "ratio"]);
    [lines(80)?, circles(60)?, spheres(9)?].iter().try_for_each(|case: &Case| {
        let tree = case.tree(&Limits::new())?;
        let [(one, slow), (two, fast)] = [1, 2].map(|n| timed(|| tree.summary(&Limits::new().with_threads(n))));
        let summary = one?;
        assert_eq!(summary, two?);
        let cells = summary.cell_count();
        println!("| {} | {cells} | {:.1} | {:.1} | {:.2} |", case.name, 1e3 * slow, 1e3 * fast, slow / fast);
        Ok(())
    })
}
