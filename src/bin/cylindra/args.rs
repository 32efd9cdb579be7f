//! The arguments, and `--help`.

use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

const EXAMPLES: &str = "\
Examples:
  cylindra cad -e 'x^2 + y^2 - 1'                  the 13 cells of a circle
  cylindra ccd -e 'y^2 + x, y^2 + y' --eqs         the complex solutions of two equations
  cylindra qe -e 'exists x. x^2 + b*x + c = 0'     when a quadratic has a real root
  cylindra optimize -e 'minimize: x + 4/x; x > 0'  an exact minimum
  cylindra components -e 'x*y != 1'                the three pieces that a hyperbola leaves
  cylindra sat problem.smt2 --timeout 10           run an SMT-LIB script
  cylindra plot -e 'y^2 - x^3' -o cusp.svg         draw a cusp

A problem is native text, SMT-LIB 2 or QEPCAD input. In native text, lines are conjoined:
  vars: x, y           # lowest variable first
  y^2 + x              # a polynomial, whose sign is constant on each cell
  x^2 + y^2 <= 1/4     # a constraint, or a formula with and, or, not, =>, <=>, exists, forall

Exit codes: 0 answered, 2 bad usage or input, 3 a limit was reached, 130 interrupted, 1 anything else.";

/// A subcommand, as `--help` shows it.
pub struct Task {
    pub name: &'static str,
    pub about: &'static str,
    pub examples: &'static [&'static str],
    /// Its own options. Those of the input and the limits are added.
    pub options: fn() -> Vec<Arg>,
    pub order: Order,
}

/// The order of the variables when neither the input nor `--order` gives one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// The one that promises the smallest decomposition.
    Automatic,
    /// As they appear. The library chooses its own.
    AsRead,
    /// So `x` comes before `y`.
    Alphabetical,
}

pub struct Args {
    pub task: &'static Task,
    pub file: PathBuf,
    /// The problem, if it is given on the command line.
    pub formula: Option<String>,
    /// The problem as it was typed, once it has been read.
    pub text: OnceLock<String>,
    pub assumptions: Vec<String>,
    pub order: Option<String>,
    pub eqs: bool,
    pub json: bool,
    pub digits: Option<u32>,
    pub threads: Option<u32>,
    pub timeout: Option<Duration>,
    pub memory: Option<usize>,
    matches: ArgMatches,
}

impl Args {
    pub fn new(task: &'static Task, matches: ArgMatches) -> Args {
        Args {
            task,
            file: value(&matches, "file").unwrap_or_default(),
            formula: value(&matches, "formula"),
            text: OnceLock::new(),
            assumptions: matches.get_many("assume").into_iter().flatten().cloned().collect(),
            order: value(&matches, "order"),
            eqs: value(&matches, "eqs").unwrap_or(false),
            json: value(&matches, "json").unwrap_or(false),
            digits: value(&matches, "digits"),
            threads: value(&matches, "threads"),
            timeout: value(&matches, "timeout"),
            memory: value(&matches, "max-memory"),
            matches,
        }
    }

    /// An option's value, if the command has the option and it was given.
    pub fn value<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Option<T> {
        value(&self.matches, name)
    }

    pub fn flag(&self, name: &str) -> bool {
        self.value(name).unwrap_or(false)
    }
}

fn value<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

pub fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

pub fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

pub fn json_flag() -> Arg {
    flag("json", "Write JSON")
}

pub fn summary_flag() -> Arg {
    flag("summary", "Write counts and invariants only")
}

pub fn digits_option() -> Arg {
    option("digits", "N", "Significant digits of coordinates [default: 15 in JSON, 6 in text]")
        .value_parser(value_parser!(u32).range(1..=100_000))
}

pub fn command(tasks: impl Iterator<Item = &'static Task>) -> Command {
    Command::new("cylindra")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact cylindrical algebraic decomposition, satisfiability and quantifier elimination")
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args_override_self(true)
        .subcommands(tasks.map(subcommand))
}

fn subcommand(task: &Task) -> Command {
    let file =
        Arg::new("file").value_name("FILE").required_unless_present("formula").value_parser(value_parser!(PathBuf));
    let input = [
        file.help("The problem, or - for standard input"),
        option("formula", "TEXT", "The problem itself, in place of a file")
            .short('e')
            .allow_hyphen_values(true)
            .conflicts_with("file"),
        option("assume", "FORMULA", "What is known of the free variables; answers need hold only there")
            .allow_hyphen_values(true)
            .action(ArgAction::Append),
        flag("eqs", "Read each bare polynomial as `= 0`"),
        option("order", "ORDER", "The variables from lowest to highest, as in x,y,z; or auto"),
    ];
    let limits = [
        option("threads", "N", "The most threads to use [default: all cores]")
            .value_parser(value_parser!(u32).range(1..)),
        option("timeout", "SECONDS", "Stop after this time").value_parser(seconds),
        option("max-memory", "SIZE", "Stop rather than use more memory, as in 500M or 2G").value_parser(size),
    ];
    let examples = format!("Examples:\n  {}", task.examples.join("\n  "));
    Command::new(task.name).about(task.about).after_help(examples).args(input).args((task.options)()).args(limits)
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
