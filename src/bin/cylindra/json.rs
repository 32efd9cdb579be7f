//! The pieces of JSON that the commands share. Documents are written as they are made, so none is held whole.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, Write};

use cylindra::{IndexedRoot, Limits, Polynomial, Rational, Result, Ring, Sign};

pub fn string(text: impl Display) -> serde_json::Value {
    text.to_string().into()
}

pub fn or_null(value: Option<impl Display>) -> String {
    value.map_or("null".into(), |value| value.to_string())
}

pub fn list(out: &mut impl Write, items: impl IntoIterator<Item = impl Display>) -> io::Result<()> {
    out.write_all(b"[")?;
    for (i, item) in items.into_iter().enumerate() {
        write!(out, "{}{item}", if i > 0 { ", " } else { "" })?;
    }
    out.write_all(b"]")
}

pub fn sign(sign: Option<Sign>) -> &'static str {
    sign.map_or("null", |sign| ["-1", "0", "1"][(sign as i8 + 1) as usize])
}

pub fn interval((lower, upper): &(Rational, Rational)) -> String {
    format!(r#"{{"lo": "{lower}", "hi": "{upper}"}}"#)
}

/// Starts a document with its variables.
pub fn open(out: &mut impl Write, ring: &Ring) -> io::Result<()> {
    out.write_all(br#"{"vars": "#)?;
    list(out, ring.names().iter().map(string))
}

/// Of the cells with one sign vector.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub cells: u64,
    pub dimension: usize,
    pub euler: i64,
}

/// Ends a document with the totals of each sign vector.
pub fn close_with_summary(
    out: &mut impl Write,
    conditions: impl Iterator<Item = (String, Totals)> + Clone,
) -> io::Result<()> {
    let cells: u128 = conditions.clone().map(|(_, totals)| u128::from(totals.cells)).sum();
    write!(out, r#", "cells": {cells}, "sign_conditions": ["#)?;
    for (i, (signs, Totals { cells, dimension, euler })) in conditions.enumerate() {
        writeln!(out, "{}", if i > 0 { "," } else { "" })?;
        write!(out, r#"  {{"signs": "{signs}", "dimension": {dimension}, "euler": {euler}, "cells": {cells}}}"#)?;
    }
    writeln!(out, "]}}")
}

/// The `polys` of a document, which other fields refer to by position.
#[derive(Default)]
pub struct Table {
    polys: Vec<Polynomial>,
    positions: HashMap<Polynomial, usize>,
    /// A root is hashed in constant time, and its polynomial is not.
    roots: HashMap<IndexedRoot, usize>,
}

impl Table {
    pub fn position(&mut self, p: &Polynomial) -> usize {
        *self.positions.entry(p.clone()).or_insert_with(|| {
            self.polys.push(p.clone());
            self.polys.len() - 1
        })
    }

    /// The position of a root's polynomial.
    pub fn position_of_root(&mut self, root: &IndexedRoot, limits: &Limits) -> Result<usize> {
        if let Some(&position) = self.roots.get(root) {
            return Ok(position);
        }
        let position = self.position(&root.polynomial(limits)?);
        self.roots.insert(root.clone(), position);
        Ok(position)
    }

    /// Ends the document.
    pub fn close(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(b",\n \"polys\": ")?;
        list(out, self.polys.iter().map(string))?;
        out.write_all(b"}\n")
    }
}
