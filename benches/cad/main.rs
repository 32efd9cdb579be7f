//! `cargo bench -- [SECTION...] [--folder DIR] [--eqs] [--timeout SECONDS]`
//!
//! The sections are `problems`, `orders`, `limits`, `growth`, `incremental`, `threads`, `systems` and `topology`; all run
//! by default. The first three and the last take their problems from the `.poly` files of `--folder`, or else generate them.
//! Each prints a Markdown table. Compare figures within one run only.

#[path = "../../tests/support/allocator.rs"]
mod allocator;
mod families;
mod limits;
mod problems;
mod qepcad;
mod scaling;
mod systems;
mod topology;

use std::error::Error;
use std::path::Path;
use std::time::{Duration, Instant};

use cylindra::{Limits, Polynomial, Problem, Relation, Ring, Tree};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SECTIONS: [&str; 8] = ["problems", "orders", "limits", "growth", "incremental", "threads", "systems", "topology"];

struct Case {
    name: String,
    ring: Ring,
    inputs: Vec<(Polynomial, Option<Relation>)>,
}

impl Case {
    fn read(name: &str, text: &[u8], eqs: bool) -> Result<Case> {
        let problem = Problem::read(text, &Limits::new())?;
        let problem = if eqs { problem.to_equations()? } else { problem };
        let inputs = problem.inputs().ok_or(format!("{name} is not a list of polynomials and constraints"))?;
        Ok(Case { name: name.into(), ring: problem.ring().clone(), inputs })
    }

    fn tree(&self, limits: &Limits) -> cylindra::Result<Tree> {
        Tree::decompose(&self.ring, &self.inputs, limits)
    }

    /// Builds the tree, and builds and signs every cell.
    fn cell_count(&self, limits: &Limits) -> cylindra::Result<u64> {
        Ok(self.tree(limits)?.summary(limits)?.cell_count())
    }
}

/// The result and the least time in seconds of up to five runs, as many as start within half a second.
fn timed<T>(mut run: impl FnMut() -> T) -> (T, f64) {
    let (start, mut best, mut runs) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let clock = Instant::now();
        let result = run();
        best = best.min(clock.elapsed().as_secs_f64());
        runs += 1;
        if runs == 5 || start.elapsed() > Duration::from_millis(500) {
            return (result, best);
        }
    }
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn table(title: &str, columns: &[&str]) {
    println!("\n## {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn read_folder(folder: &Path, eqs: bool) -> Result<Vec<Case>> {
    let mut files = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "poly"));
    files.sort();
    let name = |file: &Path| file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    files.iter().map(|file| Case::read(&name(file), &std::fs::read(file)?, eqs)).collect()
}

fn main() -> Result<()> {
    let (mut sections, mut folder, mut eqs, mut timeout) = (Vec::new(), None, false, Duration::from_secs(20));
    let mut words = std::env::args().skip(1);
    while let Some(word) = words.next() {
        match word.as_str() {
            "--bench" => {}
            "--eqs" => eqs = true,
            "--folder" => folder = Some(words.next().ok_or("--folder needs a folder")?),
            "--timeout" => timeout = Duration::try_from_secs_f64(words.next().unwrap_or_default().parse()?)?,
            section if SECTIONS.contains(&section) => sections.push(word),
            _ => return Err(format!("`{word}` is neither a flag nor one of {SECTIONS:?}").into()),
        }
    }
    let cases = folder.map_or_else(|| families::assorted(eqs), |folder| read_folder(folder.as_ref(), eqs))?;
    for section in SECTIONS.into_iter().filter(|&name| sections.is_empty() || sections.iter().any(|s| s == name)) {
        match section {
            "problems" => problems::race(&cases, timeout)?,
            "orders" => problems::orders(&cases, timeout)?,
            "limits" => limits::report(&cases),
            "growth" => scaling::growth()?,
            "incremental" => scaling::incremental()?,
            "systems" => systems::report(timeout)?,
            "topology" => topology::report(&cases, timeout)?,
            _ => scaling::threads()?,
        }
    }
    Ok(())
}
