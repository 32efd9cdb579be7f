//! `cylindra merge`: the summary of a decomposition, from those of all its parts.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command, value_parser};
use serde_json::Value;

use crate::failure::{Failure, Result};
use crate::json::{self, Totals};

pub fn command() -> Command {
    let files = Arg::new("files").value_name("FILE").num_args(1..).required(true).value_parser(value_parser!(PathBuf));
    Command::new("merge")
        .about("Join the JSON summaries of all parts of a decomposition")
        .after_help(
            "Examples:\n  cylindra cad big.poly --summary --json --part 1/2 > 1.json\n  cylindra merge 1.json 2.json",
        )
        .arg(files.help("What `cad --summary --json --part I/N` wrote, for each I"))
}

/// What one `cad --summary --json --part` wrote.
struct Part {
    number: u64,
    /// What all parts agree on: their number, their decomposition's fingerprint, its variables and its inputs.
    whole: [Value; 4],
    conditions: Vec<(String, Totals)>,
}

pub fn run(matches: &ArgMatches, out: &mut impl Write) -> Result<()> {
    let (mut numbers, mut whole, mut table) = (BTreeSet::new(), None, BTreeMap::<String, Totals>::new());
    for path in matches.get_many::<PathBuf>("files").into_iter().flatten() {
        let part = read(path)?;
        let refuse = |reason: &str| Failure::Usage(format!("{}: {reason}", path.display()));
        if *whole.get_or_insert_with(|| part.whole.clone()) != part.whole {
            return Err(refuse("this is a part of another problem, or is from other options, another release or tree"));
        }
        if !numbers.insert(part.number) {
            return Err(refuse(&format!("part {} is given twice", part.number)));
        }
        for (signs, own) in part.conditions {
            let sum = table.entry(signs).or_default();
            let totals = sum.cells.checked_add(own.cells).zip(sum.euler.checked_add(own.euler));
            (sum.cells, sum.euler) = totals.ok_or_else(|| refuse("the counts are too large"))?;
            sum.dimension = sum.dimension.max(own.dimension);
        }
    }
    let [count, _, variables, inputs] = whole.unwrap_or_default();
    if let Some(missing) = (1..=count.as_u64().unwrap_or(0)).find(|number| !numbers.contains(number)) {
        return Err(Failure::Usage(format!("part {missing} of {count} is missing")));
    }
    for (start, list) in [(r#"{"vars": "#, variables), (r#", "inputs": "#, inputs)] {
        write!(out, "{start}")?;
        json::list(out, list.as_array().into_iter().flatten())?;
    }
    let mut conditions = Vec::from_iter(table);
    conditions.sort_by_cached_key(|(signs, _)| Vec::from_iter(signs.chars().map(|sign| "?-0+".find(sign))));
    Ok(json::close_with_summary(out, conditions.iter().map(|(signs, totals)| (signs.clone(), *totals)))?)
}

fn read(path: &Path) -> Result<Part> {
    let bytes =
        std::fs::read(path).map_err(|error| Failure::Usage(format!("cannot read {}: {error}", path.display())))?;
    let part = serde_json::from_str(&decode(&bytes)).ok().as_ref().and_then(part);
    part.ok_or_else(|| Failure::Usage(format!("{}: this is not from `cad --summary --json --part`", path.display())))
}

/// PowerShell saves a command's output as UTF-16, and editors add a byte-order mark.
fn decode(bytes: &[u8]) -> String {
    let units = |unit: fn([u8; 2]) -> u16| Vec::from_iter(bytes[2..].as_chunks().0.iter().copied().map(unit));
    match bytes {
        [0xff, 0xfe, ..] => String::from_utf16_lossy(&units(u16::from_le_bytes)),
        [0xfe, 0xff, ..] => String::from_utf16_lossy(&units(u16::from_be_bytes)),
        _ => String::from_utf8_lossy(bytes).trim_start_matches('\u{feff}').into(),
    }
}

fn part(document: &Value) -> Option<Part> {
    let condition = |own: &Value| {
        let (cells, dimension, euler) = (own["cells"].as_u64()?, own["dimension"].as_u64()?, own["euler"].as_i64()?);
        let signs = own["signs"].as_str().filter(|signs| signs.chars().all(|sign| "?-0+".contains(sign)))?;
        Some((signs.into(), Totals { cells, dimension: dimension.try_into().ok()?, euler }))
    };
    let [number, count] = [0, 1].map(|i| document["part"][i].as_u64());
    Some(Part {
        number: number.filter(|&number| number > 0 && Some(number) <= count)?,
        whole: [&document["part"][1], &document["of"], &document["vars"], &document["inputs"]].map(Value::clone),
        conditions: document["sign_conditions"].as_array()?.iter().map(condition).collect::<Option<_>>()?,
    })
}
