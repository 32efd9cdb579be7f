//! What connected components cost, beside the decomposition alone.

use std::time::Duration;

use cylindra::{Formula, Limits};

use crate::allocator;
use crate::families::{circles, spheres};
use crate::{Case, Result, geometric_mean, table, timed};

/// The number of components of all the sign conditions within the case's constraints.
fn components(case: &Case, limits: &Limits) -> cylindra::Result<usize> {
    let constraints = case.inputs.iter().filter_map(|(p, relation)| Some(Formula::constraint(p, (*relation)?)));
    let constraints = Vec::from_iter(constraints);
    let set = match constraints.is_empty() {
        true => Formula::constant(&case.ring, true),
        false => Formula::and(&case.ring, constraints)?,
    };
    let bare = case.inputs.iter().filter(|(_, relation)| relation.is_none()).map(|(p, _)| p.clone());
    Ok(set.components(&Vec::from_iter(bare), limits)?.list().len())
}

/// Prints a table. A case whose decomposition is stopped is left out, and one whose components are counts with the
/// time that they were given.
fn compare<'a>(title: &str, cases: impl Iterator<Item = &'a Case>, timeout: Duration) {
    table(
        title,
        &[
            "problem",
            "cells",
            "components",
            "ms to decompose",
            "ms for components",
            "ratio",
            "ns a cell",
            "bytes a cell",
        ],
    );
    let (limits, mut ratios) = (|| Limits::new().with_timeout(timeout), Vec::new());
    for case in cases {
        let (Ok(cells), plain) = timed(|| case.cell_count(&limits())) else { continue };
        let ((count, bytes), seconds) = timed(|| allocator::peak_of(|| components(case, &limits())));
        let (count, each) = (count.map_or("-".into(), |count| count.to_string()), 1.0 / cells.max(1) as f64);
        let times = format!("{:.1} | {:.1} | {:.1}", 1e3 * plain, 1e3 * seconds, seconds / plain);
        println!(
            "| {} | {cells} | {count} | {times} | {:.0} | {:.0} |",
            case.name,
            1e9 * seconds * each,
            bytes as f64 * each
        );
        ratios.push(seconds / plain);
    }
    if !ratios.is_empty() {
        println!("\nGeometric mean of {} ratios: {:.1}", ratios.len(), geometric_mean(&ratios));
    }
}

pub fn report(cases: &[Case], timeout: Duration) -> Result<()> {
    let arrangements =
        [12, 25, 54].map(circles).into_iter().chain([3, 4, 5, 6].map(spheres)).collect::<Result<Vec<_>>>()?;
    compare("Components of arrangements", arrangements.iter(), timeout);
    compare("Components in three variables", cases.iter().filter(|case| case.ring.names().len() == 3), timeout);
    Ok(())
}
