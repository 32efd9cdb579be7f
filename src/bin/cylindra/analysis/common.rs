//! What `optimize` and `count` share: `--for`, and lists of cases.

use std::io::Write;

use cylindra::{Formula, Limits, Ring};

use crate::args::Args;
use crate::failure::{Failure, Result};
use crate::output::{self, Output};
use crate::{input, json};

/// The variables that `--for` lists, if it is given.
pub fn unknowns(ring: &Ring, args: &Args) -> Result<Option<Vec<usize>>> {
    let Some(list) = args.value::<String>("for") else { return Ok(None) };
    let position = |name: &String| {
        ring.position(name).ok_or_else(|| Failure::Usage(format!("--for: the problem has no variable `{name}`")))
    };
    input::variable_list("for", &list)?.names().iter().map(position).collect::<Result<_>>().map(Some)
}

/// Writes formulas after their labels. In JSON each label, which is a JSON value, is the field `key`.
pub fn cases(key: &str, cases: &[(String, Formula)], args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let mut entries = Vec::new();
    for (label, formula) in cases {
        entries.push(if args.json {
            format!("\n  {{\"{key}\": {label}, \"formula\": {}}}", json::string(formula.to_lines(0, limits)?))
        } else {
            let head = format!("{}: ", label.trim_matches('"'));
            let lines = formula.to_lines(output::width().saturating_sub(head.len()).max(1), limits)?;
            format!("{head}{}", lines.replace('\n', &format!("\n{:1$}", "", head.len())))
        });
    }
    if !args.json {
        return Ok(writeln!(out, "{}", entries.join("\n"))?);
    }
    json::open(out, cases[0].1.ring())?;
    Ok(writeln!(out, r#", "cases": [{}]}}"#, entries.join(","))?)
}
