//! `cylindra plot`: a set or a decomposition of the line or the plane, as SVG.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use cylindra::{Format, Limits, Picture, Problem, Shape};

use crate::args::{Args, Order, Task, flag, option};
use crate::failure::{Failure, Result};
use crate::output::Output;

pub const TASK: Task = Task {
    name: "plot",
    about: "Draw a set or a decomposition of the line or the plane as SVG",
    examples: &[
        "echo 'y^2 - x^3' | cylindra plot - -o cusp.svg",
        "cylindra plot -e 'x*y != 1' --components --view -3:3,-2:2 -o parts.svg",
    ],
    options: || {
        vec![
            option("output", "OUT.svg", "The file to write [default: standard output]")
                .short('o')
                .value_parser(clap::value_parser!(PathBuf)),
            option("view", "RANGES", "The range of each variable, as in -3:3,0:2 [default: fitted to the set]")
                .allow_hyphen_values(true)
                .value_parser(ranges),
            flag("components", "Give each connected component a colour"),
            flag("walls", "Draw the walls between cells [default: only for bare polynomials]"),
            flag("no-walls", "Do not draw them").conflicts_with("walls"),
        ]
    },
    order: Order::Alphabetical,
};

/// The endings of file names that promise something other than SVG.
const OTHER_FORMATS: [&str; 22] = [
    "avif", "bmp", "dot", "emf", "eps", "gif", "gz", "heic", "ico", "jpeg", "jpg", "json", "pdf", "pgf", "png", "ppm",
    "ps", "svgz", "tex", "tif", "tiff", "webp",
];

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let path = args.value::<PathBuf>("output").filter(|path| path.as_os_str() != "-");
    path.as_deref().map_or(Ok(()), require_svg)?;
    let mut options = Picture::new()
        .with_polynomials(&problem.polynomials())
        .with_view(&args.value::<Vec<(f64, f64)>>("view").unwrap_or_default())
        .with_components(args.flag("components"));
    if args.flag("walls") || args.flag("no-walls") {
        options = options.with_walls(args.flag("walls"));
    }
    let is_set = *problem.formula().shape() != Shape::Constant(true) || args.flag("components");
    // The text must be all of the problem, and not UTF-16, which has zero bytes.
    let is_whole = args.assumptions.is_empty() && !args.eqs;
    let is_plain = |text: &&String| !text.contains('\0') && Format::of(text) == Format::Native;
    if let Some(text) = args.text.get().filter(|text| is_set && is_whole && is_plain(text)) {
        options = options.with_caption(&statements(text));
    }
    let picture = problem.formula().to_svg(&options, limits)?;
    let Some(path) = path else { return Ok(out.write_all(picture.as_bytes())?) };
    Ok(std::fs::write(&path, picture)
        .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))?)
}

fn require_svg(path: &Path) -> Result<()> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if !OTHER_FORMATS.contains(&ending.as_str()) {
        return Ok(());
    }
    let better = path.with_extension("svg");
    Err(Failure::Usage(format!("plot writes SVG, not {}; name the file {}", ending.to_uppercase(), better.display())))
}

/// The text as it was typed, without the lines that are only a comment or a list of variables.
fn statements(text: &str) -> String {
    let is_shown = |line: &&str| !(line.starts_with('#') || line.starts_with("vars:") && !line.contains(';'));
    Vec::from_iter(text.trim_start_matches('\u{feff}').lines().map(str::trim).filter(is_shown)).join("\n")
}

fn ranges(text: &str) -> std::result::Result<Vec<(f64, f64)>, &'static str> {
    let range = |text: &str| {
        let (low, high) = text.split_once(':')?;
        low.trim().parse().ok().zip(high.trim().parse().ok())
    };
    text.split(',').map(range).collect::<Option<_>>().ok_or("write LOW:HIGH for each variable, as in -3:3,0:2")
}
