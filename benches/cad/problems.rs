//! Whole decompositions: beside QEPCAD, and in the automatic variable order.

use std::time::Duration;

use cylindra::Limits;

use crate::qepcad::Qepcad;
use crate::{Case, Result, geometric_mean, table, timed};

/// The cells and the seconds; `None` if a limit was reached.
fn solve(case: &Case, timeout: Duration) -> Option<(u64, f64)> {
    let (cells, seconds) = timed(|| case.cell_count(&Limits::new().with_timeout(timeout).with_memory(8 << 30)));
    Some((cells.ok()?, seconds))
}

fn columns(outcome: Option<(u64, f64)>) -> String {
    outcome.map_or("- | -".into(), |(cells, seconds)| format!("{cells} | {:.1}", 1e3 * seconds))
}

/// QEPCAD's start-up varies by more than this, so shorter times give no ratio.
const RACE_FLOOR: f64 = 0.3;

pub fn race(cases: &[Case], timeout: Duration) -> Result<()> {
    let qepcad = Qepcad::find();
    table("Problems", &["problem", "cells", "ms", "QEPCAD cells", "QEPCAD ms", "ratio"]);
    let mut ratios = Vec::new();
    for case in cases {
        let (ours, theirs) = (solve(case, timeout), qepcad.as_ref().and_then(|peer| peer.solve(case, timeout)));
        let ours_seconds = ours.map_or(timeout.as_secs_f64(), |(_, seconds)| seconds);
        let ratio = theirs.filter(|theirs| theirs.1 >= RACE_FLOOR).map(|theirs| theirs.1 / ours_seconds);
        let shown = ratio.map_or("-".into(), |ratio| format!("{ratio:.0}"));
        println!("| {} | {} | {} | {shown} |", case.name, columns(ours), columns(theirs));
        ratios.extend(ratio);
    }
    if qepcad.is_none() {
        println!("\n`qepcad` is not installed.");
    } else if !ratios.is_empty() {
        println!("\nGeometric mean of {} ratios: {:.0}", ratios.len(), geometric_mean(&ratios));
    }
    Ok(())
}

pub fn orders(cases: &[Case], timeout: Duration) -> Result<()> {
    table("Variable orders", &["problem", "given: cells", "ms", "auto: cells", "ms"]);
    let (mut ratios, mut finished) = (Vec::new(), [0, 0]);
    for case in cases {
        let (ring, choosing) = timed(|| case.ring.suggest_order(&case.inputs, &[]));
        let ring = ring?;
        let inputs =
            case.inputs.iter().map(|(p, relation)| Ok((p.to_ring(&ring)?, *relation))).collect::<Result<_>>()?;
        let reordered = Case { name: case.name.clone(), ring, inputs };
        let outcomes = [solve(case, timeout), solve(&reordered, timeout).map(|(cells, s)| (cells, s + choosing))];
        println!("| {} | {} | {} |", case.name, columns(outcomes[0]), columns(outcomes[1]));
        let [given, auto] = outcomes.map(|outcome| outcome.map_or(timeout.as_secs_f64(), |(_, seconds)| seconds));
        ratios.push(given / auto);
        finished = [0, 1].map(|i| finished[i] + usize::from(outcomes[i].is_some()));
    }
    let ([given, auto], mean) = (finished, geometric_mean(&ratios));
    println!("\nFinished: {given} given, {auto} auto. Geometric mean of given / auto time: {mean:.2}");
    Ok(())
}
