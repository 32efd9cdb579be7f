//! Runs QEPCAD B on a case: the full CAD for bare polynomials, and the partial one for constraints.

use std::fs::File;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use cylindra::{Polynomial, Relation};

use crate::Case;

pub struct Qepcad {
    /// The seconds that it takes to start, which are not counted.
    start_up: f64,
}

impl Qepcad {
    pub fn find() -> Option<Qepcad> {
        let trivial = || Some(run("[]\n(x,y)\n2\n[x y > 1].\nfinish\n", Duration::from_secs(60))?.1);
        Some(Qepcad { start_up: trivial()?.min(trivial()?).min(trivial()?) })
    }

    /// The cells of the top level and the seconds; `None` if it fails or runs out of time.
    pub fn solve(&self, case: &Case, timeout: Duration) -> Option<(u64, f64)> {
        let n = case.ring.names().len();
        let names: Vec<_> = (0..n).map(|i| format!("x{i}")).collect();
        let atoms: Vec<_> = case.inputs.iter().map(|(p, relation)| atom(p, relation.unwrap_or(Relation::Ge))).collect();
        let full = if case.inputs.iter().any(|(_, relation)| relation.is_none()) { "full-cad\n" } else { "" };
        let problem = format!("[]\n({})\n{n}\n[{}].\n{full}", names.join(","), atoms.join(" /\\ "));
        // Where it warns that McCallum's projection may be invalid, Hong's is used.
        let hong = format!("proj-operator ({})\n", vec!["h"; n.saturating_sub(1)].join(","));
        let attempt = |setup: &str| run(&format!("{problem}{setup}go\ngo\ngo\nd-stat\nquit\n"), timeout);
        let (output, seconds) = match attempt("")? {
            (output, _) if output.contains("WARNING") || output.contains("Error") => attempt(&hong)?,
            outcome => outcome,
        };
        let counts = output.lines().rfind(|line| line.starts_with("Cells "))?;
        Some((counts.split_whitespace().nth(n)?.parse().ok()?, (seconds - self.start_up).max(0.001)))
    }
}

fn atom(p: &Polynomial, relation: Relation) -> String {
    let term = |(exponents, c): (Vec<u32>, _)| {
        let powers = exponents.iter().enumerate().filter(|(_, e)| **e > 0).map(|(i, e)| format!(" x{i}^{e}"));
        format!(" + {c}{}", powers.collect::<String>()).replace("+ -", "- ")
    };
    format!("0{} {} 0", p.terms().into_iter().map(term).collect::<String>(), relation.to_string().replace("!=", "/="))
}

/// The output and the wall time.
fn run(script: &str, timeout: Duration) -> Option<(String, f64)> {
    // Its Singular server outlives it and would hold a pipe open, so the output goes to a file.
    let log = format!("{}/qepcad-{}.log", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    let start = Instant::now();
    // `timeout` puts both in a process group of its own.
    let mut child = Command::new("timeout")
        .args([&timeout.as_secs_f64().to_string(), "qepcad", "-noecho", "+N100000000", "+L200000"])
        .stdin(Stdio::piped())
        .stdout(File::create(&log).ok()?)
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let written = child.stdin.take().is_some_and(|mut input| input.write_all(script.as_bytes()).is_ok());
    let (status, seconds) = (child.wait().ok()?, start.elapsed().as_secs_f64());
    Command::new("sh").args(["-c", &format!("kill -9 -{}", child.id())]).stderr(Stdio::null()).status().ok()?;
    let output = String::from_utf8_lossy(&std::fs::read(&log).ok()?).into_owned();
    std::fs::remove_file(&log).ok()?;
    (written && status.success() && !output.contains("Failure occurred")).then_some((output, seconds))
}
