//! The arguments, and `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

const EXAMPLES: &str = "\
Examples:
  echo 'x^2 + y^2 - 1' | cylindra cad -               the 13 cells of a circle
  echo 'y^2 + x, y^2 + y' | cylindra ccd - --eqs      the complex solutions of two equations
  echo 'exists x. x^2 + b*x + c = 0' | cylindra qe -  when a quadratic has a real root
  cylindra sat problem.smt2 --timeout 10              run an SMT-LIB script
  echo 'y^2 - x^3' | cylindra plot - -o cusp.svg      draw a cusp

A problem is native text, SMT-LIB 2 or QEPCAD input. In native text, lines are conjoined:
  vars: x, y           # lowest variable first
  y^2 + x              # a polynomial, whose sign is constant on each cell
  x^2 + y^2 <= 1/4     # a constraint, or a formula with and, or, not, =>, <=>, exists, forall

Exit codes: 0 answered, 2 bad usage or input, 3 a limit was reached, 130 interrupted, 1 anything else.";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Ccd,
    Cad,
    Qe,
    Sat,
    Plot,
}

/// Each command's name, purpose and examples.
const TASKS: [(Task, &str, &str, &str); 5] = [
    (
        Task::Ccd,
        "ccd",
        "Decompose complex space into a cylindrical tree",
        "Examples:\n  echo 'y^2 + x, y^2 + y' | cylindra ccd - --order x,y\n  cylindra ccd system.poly --eqs --summary",
    ),
    (
        Task::Cad,
        "cad",
        "Decompose real space into cells, or list those where a formula holds",
        "Examples:\n  echo 'x^2 + y^2 - 1' | cylindra cad -\n  echo 'x*y > 1 or x^2 + y^2 < 1' | cylindra cad - --json",
    ),
    (
        Task::Qe,
        "qe",
        "Eliminate quantifiers",
        "Examples:\n  echo 'exists x. a*x^2 + b*x + c = 0' | cylindra qe -\n  cylindra qe problem.qepcad --smtlib",
    ),
    (
        Task::Sat,
        "sat",
        "Decide a formula and give a witness, or run an SMT-LIB script",
        "Examples:\n  echo 'x^2 = 2, x*y > 1' | cylindra sat -\n  cylindra sat problem.smt2 --timeout 10",
    ),
    (
        Task::Plot,
        "plot",
        "Draw a decomposition of the line or the plane as SVG",
        "Examples:\n  echo 'y^2 - x^3' | cylindra plot - -o cusp.svg\n  cylindra plot region.poly -o region.svg",
    ),
];

pub struct Args {
    pub task: Task,
    pub file: PathBuf,
    pub output: Option<PathBuf>,
    pub order: Option<String>,
    pub eqs: bool,
    pub json: bool,
    pub summary: bool,
    pub dot: bool,
    pub open: bool,
    pub truth_invariant: bool,
    pub smtlib: bool,
    pub roots: bool,
    pub digits: Option<u32>,
    pub threads: Option<u32>,
    pub timeout: Option<Duration>,
    pub memory: Option<usize>,
}

impl Args {
    /// Exits on bad usage, `--help` and `--version`.
    pub fn parse() -> Args {
        let commands = TASKS.map(|(task, name, about, examples)| {
            Command::new(name).about(about).after_help(examples).args(options(task))
        });
        let matches = Command::new("cylindra")
            .version(env!("CARGO_PKG_VERSION"))
            .about("Exact cylindrical algebraic decomposition, satisfiability and quantifier elimination")
            .after_help(EXAMPLES)
            .subcommand_required(true)
            .arg_required_else_help(true)
            .args_override_self(true)
            .subcommands(commands)
            .get_matches();
        let chosen = TASKS.iter().find_map(|(task, name, ..)| Some((*task, matches.subcommand_matches(name)?)));
        let (task, matches) = chosen.expect("a command is required");
        let flag = |name| value(matches, name).unwrap_or(false);
        Args {
            task,
            file: value(matches, "file").unwrap_or_default(),
            output: value(matches, "output"),
            order: value(matches, "order"),
            eqs: flag("eqs"),
            json: flag("json"),
            summary: flag("summary"),
            dot: flag("dot"),
            open: flag("open"),
            truth_invariant: flag("truth-invariant"),
            smtlib: flag("smtlib"),
            roots: flag("roots"),
            digits: value(matches, "digits"),
            threads: value(matches, "threads"),
            timeout: value(matches, "timeout"),
            memory: value(matches, "max-memory"),
        }
    }
}

/// An option's value, if the command has the option and it was given.
fn value<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

fn options(task: Task) -> Vec<Arg> {
    let flag = |name, help| Arg::new(name).long(name).help(help).action(ArgAction::SetTrue);
    let option = |name, value, help| Arg::new(name).long(name).value_name(value).help(help);
    let json = || flag("json", "Write JSON");
    let summary = || flag("summary", "Write counts and invariants only");
    let digits = || {
        option("digits", "N", "Significant digits of coordinates [default: 15 in JSON, 6 in text]")
            .value_parser(value_parser!(u32).range(1..=100_000))
    };
    let file = Arg::new("file").value_name("FILE").required(true).value_parser(value_parser!(PathBuf));
    let mut options = vec![
        file.help("The problem, or - for standard input"),
        flag("eqs", "Read each bare polynomial as `= 0`"),
        option("order", "ORDER", "The variables from lowest to highest, as in x,y,z; or auto"),
    ];
    options.extend(match task {
        Task::Ccd => {
            vec![json(), summary(), flag("dot", "Write the tree for Graphviz").conflicts_with_all(["json", "summary"])]
        }
        Task::Cad => vec![
            json(),
            summary(),
            flag("open", "Give the cells of full dimension only"),
            flag("truth-invariant", "For a formula, decide only the signs that its truth needs: fewer cells, sooner"),
            digits(),
        ],
        Task::Qe => vec![
            json(),
            flag("smtlib", "Write the answer as one SMT-LIB term"),
            flag("roots", "Give the cylindrical form, with indexed roots").conflicts_with("smtlib"),
        ],
        Task::Sat => vec![json(), digits()],
        Task::Plot => vec![
            option("output", "OUT.svg", "The file to write [default: standard output]")
                .short('o')
                .value_parser(value_parser!(PathBuf)),
        ],
    });
    options.extend([
        option("threads", "N", "The most threads to use [default: all cores]")
            .value_parser(value_parser!(u32).range(1..)),
        option("timeout", "SECONDS", "Stop after this time").value_parser(seconds),
        option("max-memory", "SIZE", "Stop rather than use more memory, as in 500M or 2G").value_parser(size),
    ]);
    options
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("write seconds, as in 10 or 0.5")
}

/// Bytes, with units that are powers of 1024.
fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let unit = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
    let power = ["", "k", "m", "g", "t"].iter().position(|own| *own == unit);
    let number = number.trim().parse::<f64>().ok().filter(|number| *number >= 0.0);
    let bytes = number.zip(power).map(|(number, power)| (number * 1024f64.powi(power as i32)) as usize);
    bytes.ok_or("write a size, as in 500M or 2G")
}
