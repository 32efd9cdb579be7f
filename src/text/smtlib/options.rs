//! The options of a session.

use std::collections::HashMap;

use super::sexpr::Expr;

/// What an option accepts.
enum Accepts {
    Boolean,
    Any,
    /// Its default, or one of these.
    Only(&'static [&'static str]),
}

/// The standard's options, and one of cvc5's, with their defaults. Most ask for what is always done here.
const OPTIONS: [(&str, &str, Accepts); 15] = [
    (":diagnostic-output-channel", "\"stderr\"", Accepts::Only(&["\"stdout\""])),
    (":global-declarations", "false", Accepts::Boolean),
    (":incremental", "true", Accepts::Boolean),
    (":interactive-mode", "true", Accepts::Boolean),
    (":print-success", "false", Accepts::Boolean),
    (":produce-assertions", "true", Accepts::Boolean),
    (":produce-assignments", "true", Accepts::Boolean),
    (":produce-models", "true", Accepts::Any),
    (":produce-proofs", "false", Accepts::Only(&[])),
    (":produce-unsat-assumptions", "true", Accepts::Boolean),
    (":produce-unsat-cores", "false", Accepts::Boolean),
    (":random-seed", "0", Accepts::Any),
    (":regular-output-channel", "\"stdout\"", Accepts::Only(&[])),
    (":reproducible-resource-limit", "0", Accepts::Only(&[])),
    (":verbosity", "0", Accepts::Any),
];

/// The values that have been set, in lower case.
#[derive(Clone, Debug, Default)]
pub(super) struct Options(HashMap<&'static str, String>);

impl Options {
    /// False if the option or the value is not supported.
    pub fn set(&mut self, key: Expr, value: Expr) -> bool {
        let accepted = OPTIONS.iter().find(|(own, default, accepts)| {
            key.is(own)
                && match accepts {
                    Accepts::Boolean => value.is("true") || value.is("false"),
                    Accepts::Any => true,
                    Accepts::Only(others) => value.is(default) || others.contains(&value.source()),
                }
        });
        accepted.map(|(own, ..)| self.0.insert(own, value.source().to_ascii_lowercase())).is_some()
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        let (own, default, _) = OPTIONS.iter().find(|(own, ..)| own.eq_ignore_ascii_case(key))?;
        Some(self.0.get(own).map_or(default, String::as_str))
    }

    pub fn is_on(&self, key: &str) -> bool {
        self.get(key) == Some("true")
    }
}
