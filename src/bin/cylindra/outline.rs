//! Piecewise trees as text, after the paper's Examples 2 and 3: a condition to a line, indented by its level, and at
//! each leaf what the inputs do there.

use std::fmt::Display;
use std::io::{self, Write};

use cylindra::{Polynomial, Result, Ring};

const INDENT: usize = 4;
/// Inputs whose text is longer in all are named, and leaves give the names.
const LONGEST_INPUTS: usize = 40;
/// Longer conditions are not aligned with the others.
const LONGEST_ALIGNED: usize = 60;

pub struct Outline {
    /// What the leaves call the inputs.
    pub inputs: Vec<String>,
    /// The leaves of one node, which are aligned: each one's condition and text.
    leaves: Vec<(String, String)>,
}

/// The variables as the native syntax writes them.
pub fn variables(ring: &Ring) -> Result<Vec<String>> {
    (0..ring.names().len()).map(|position| Ok(Polynomial::variable(ring, position)?.to_string())).collect()
}

pub fn heading(out: &mut impl Write, variables: &[String]) -> io::Result<()> {
    writeln!(out, "{}", format!("vars: {}", variables.join(", ")).trim_end())
}

/// `1 path`, `2 paths`.
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// What to call the inputs, and the lines that define those names.
pub fn input_names(ring: &Ring, inputs: &[Polynomial]) -> (Vec<String>, Vec<String>) {
    let texts: Vec<String> = inputs.iter().map(Polynomial::to_string).collect();
    if texts.iter().map(|text| text.len() + 6).sum::<usize>() <= LONGEST_INPUTS + 6 {
        return (texts, Vec::new());
    }
    let mut stem = "f".to_string();
    while ring.names().iter().any(|name| name.starts_with(&stem)) {
        stem += "f";
    }
    texts.iter().zip(1..).map(|(text, i)| (format!("{stem}{i}"), format!("{stem}{i} := {text}"))).unzip()
}

impl Outline {
    /// Writes the variables, and the inputs if they need names.
    pub fn new(out: &mut impl Write, ring: &Ring, variables: &[String], inputs: &[Polynomial]) -> io::Result<Outline> {
        heading(out, variables)?;
        let (inputs, definitions) = input_names(ring, inputs);
        definitions.iter().try_for_each(|definition| writeln!(out, "{definition}"))?;
        Ok(Outline { inputs, leaves: Vec::new() })
    }

    pub fn branch(&mut self, out: &mut impl Write, level: usize, condition: &str) -> io::Result<()> {
        self.flush(out)?;
        writeln!(out, "{}", indented(level, condition))
    }

    pub fn leaf(&mut self, level: usize, condition: &str, text: String) {
        self.leaves.push((indented(level, condition), text));
    }

    /// Writes the leaves that are waiting.
    pub fn flush(&mut self, out: &mut impl Write) -> io::Result<()> {
        let widths = self.leaves.iter().map(|(condition, _)| condition.chars().count());
        let width = widths.filter(|&width| width <= LONGEST_ALIGNED).max().unwrap_or(0);
        self.leaves.drain(..).try_for_each(|(condition, text)| {
            if text.is_empty() { writeln!(out, "{condition}") } else { writeln!(out, "{condition:width$}  :  {text}") }
        })
    }
}

fn indented(level: usize, condition: &str) -> String {
    " ".repeat(INDENT * level.saturating_sub(1)) + condition
}
