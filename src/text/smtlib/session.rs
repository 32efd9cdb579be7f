//! An SMT-LIB session: commands in, responses out.

use std::borrow::Cow;

use super::commands::{Outcome, Script};
use super::sexpr::{Expr, Reader};
use crate::control::{Context, Error, ErrorKind, Limits, Result};
use crate::logic::Witness;
use crate::poly::Allowance;
use crate::text::source::Decoder;

/// An SMT-LIB 2.6 solver for real arithmetic. Its input may arrive in pieces of any size.
///
/// It goes on after an error. If the error may have lost an assertion, `check-sat` answers `unknown` until that
/// level is popped.
///
/// ```
/// use cylindra::{Limits, Session};
///
/// let mut session = Session::new();
/// session.feed("(declare-const x Real) (assert (= (* 2 x) 1)) (check-sat) (get-value (x))");
/// let responses = std::iter::from_fn(|| session.step(&Limits::new()));
/// let output: String = responses.map(|response| response.text().to_string()).collect();
/// assert_eq!(output, "sat\n((x (/ 1.0 2.0)))\n");
/// ```
#[derive(Debug, Default)]
pub struct Session {
    input: Decoder,
    closed: bool,
    reader: Reader,
    solver: Solver,
}

/// The response to one command.
#[derive(Clone, Debug)]
pub struct Response {
    text: String,
    error: Option<Error>,
}

#[derive(Debug, Default)]
struct Solver {
    script: Script,
    /// That of the last `check-sat`, until the assertions change.
    model: Option<Witness>,
    reason_unknown: Option<&'static str>,
    print_success: bool,
    exited: bool,
}

/// Options that change nothing here.
const IDLE_OPTIONS: [&str; 4] = [":produce-models", ":random-seed", ":verbosity", ":global-declarations"];
const UNSUPPORTED: &str = "unsupported";

impl Response {
    /// What the standard prints, with its newline. Most commands print nothing.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Why the command failed, or which limit made the answer `unknown`.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    fn line(text: impl Into<String>) -> Response {
        Response { text: text.into() + "\n", error: None }
    }

    /// An `error` response to a command that asks for what there is not.
    fn complaint(message: &str) -> Response {
        Response::line(format!("(error \"{}\")", message.replace('"', "\"\"")))
    }

    fn failure(error: Error) -> Response {
        Response { error: Some(error.clone()), ..Response::complaint(&error.to_string()) }
    }
}

impl Session {
    /// A session with nothing declared.
    pub fn new() -> Session {
        Session::default()
    }

    /// Appends input, in UTF-8 or UTF-16. After [`Session::close`] it is ignored.
    pub fn feed(&mut self, input: impl AsRef<[u8]>) {
        if !self.closed {
            self.input.push(input.as_ref(), false);
        }
    }

    /// Ends the input, so that an unfinished command is an error.
    pub fn close(&mut self) {
        self.input.push(&[], true);
        self.closed = true;
    }

    /// Whether `(exit)` has been run.
    pub fn has_exited(&self) -> bool {
        self.solver.exited
    }

    /// Runs the next command; `None` if all of it has not arrived, or after `(exit)`.
    pub fn step(&mut self, limits: &Limits) -> Option<Response> {
        if self.solver.exited {
            return None;
        }
        let text = &self.input.text;
        // Splitting off a command is linear, and has to get on whatever the limits are.
        let index = match self.reader.next(text, self.closed, &Context::unlimited()) {
            Ok(index) => index?,
            Err(error) => {
                self.solver.script.spoil();
                return Some(Response::failure(error));
            }
        };
        let (command, cx) = (self.reader.expr(text, index), Context::new(limits));
        let allowance = &mut Allowance::new(command.source().len(), &cx);
        let outcome = self.solver.script.run(command, allowance);
        let keep = matches!(outcome, Ok(Outcome::Changed { keep: true }));
        let response = outcome.and_then(|outcome| self.solver.respond(outcome, command, allowance, limits));
        let response = response.unwrap_or_else(Response::failure);
        if !keep {
            self.reader.forget(index);
        }
        Some(response)
    }
}

impl Solver {
    fn respond(
        &mut self,
        outcome: Outcome,
        command: Expr,
        allowance: &mut Allowance,
        limits: &Limits,
    ) -> Result<Response> {
        let Outcome::Other(name, arguments) = outcome else {
            self.model = None;
            return Ok(self.success());
        };
        let mark = self.script.scope.mark();
        let response = self.query(&name, &arguments, command, allowance, limits);
        self.script.scope.restore(mark);
        response
    }

    fn success(&self) -> Response {
        Response { text: if self.print_success { "success\n".into() } else { String::new() }, error: None }
    }

    fn query(
        &mut self,
        name: &str,
        arguments: &[Expr],
        command: Expr,
        allowance: &mut Allowance,
        limits: &Limits,
    ) -> Result<Response> {
        let scope = &mut self.script.scope;
        Ok(match (name, arguments, &self.model) {
            ("check-sat" | "check-sat-assuming", ..) => self.check(arguments, command, allowance, limits)?,
            ("get-model" | "get-value", _, None) => Response::complaint("there is no model"),
            ("get-model", _, Some(model)) => Response::line(scope.model(model, limits)?),
            ("get-value", _, Some(model)) => {
                let [_, terms] = command.tuple("`(get-value (term ...))`")?;
                let pair =
                    |term: Expr| Ok(format!("({} {})", term.source(), scope.value(term, model, allowance, limits)?));
                let pairs = terms.list("a list of terms")?.into_iter().map(pair).collect::<Result<Vec<_>>>()?;
                Response::line(format!("({})", pairs.join("\n ")))
            }
            ("get-info", [key], _) => Response::line(self.info(&key.source().to_ascii_lowercase())),
            ("get-option", [key], _) if key.is(":print-success") => Response::line(self.print_success.to_string()),
            ("get-option", [key], _) if key.is(":produce-models") => Response::line("true"),
            ("echo", [text], _) => Response::line(text.source()),
            ("set-option", [key, value], _) if key.is(":print-success") => {
                self.print_success = value.is("true");
                self.success()
            }
            ("set-option", [key, _], _) if IDLE_OPTIONS.iter().any(|option| key.is(option)) => self.success(),
            ("set-info" | "set-logic" | "exit", ..) => {
                self.exited = name == "exit";
                self.success()
            }
            _ => Response::line(UNSUPPORTED),
        })
    }

    fn info(&self, key: &str) -> String {
        let value: Cow<str> = match (key, self.reason_unknown) {
            (":name", _) => "\"cylindra\"".into(),
            (":version", _) => concat!('"', env!("CARGO_PKG_VERSION"), '"').into(),
            (":authors", _) => "\"the Cylindra authors\"".into(),
            (":error-behavior", _) => "continued-execution".into(),
            (":assertion-stack-levels", _) => self.script.depth().to_string().into(),
            (":reason-unknown", Some(reason)) => reason.into(),
            _ => return UNSUPPORTED.into(),
        };
        format!("({key} {value})")
    }

    fn check(
        &mut self,
        arguments: &[Expr],
        command: Expr,
        allowance: &mut Allowance,
        limits: &Limits,
    ) -> Result<Response> {
        (self.model, self.reason_unknown) = (None, Some("incomplete"));
        if self.script.is_spoilt() {
            return Ok(Response::line("unknown"));
        }
        let scope = &mut self.script.scope;
        scope.assume(arguments, allowance)?;
        let mut parts = scope.assertions.clone();
        parts.extend(scope.auxiliaries.iter().map(|auxiliary| auxiliary.definition));
        let root = scope.draft.all(parts);
        let formula =
            scope.ring(&[root]).and_then(|ring| scope.draft.formula(root, &ring, command.place().text, allowance));
        match formula.and_then(|formula| formula.satisfy(limits)) {
            Ok(model) => {
                (self.model, self.reason_unknown) = (model, None);
                Ok(Response::line(if self.model.is_some() { "sat" } else { "unsat" }))
            }
            Err(error) => {
                self.reason_unknown = Some(match error.kind() {
                    ErrorKind::Timeout => "timeout",
                    ErrorKind::MemoryLimit => "memout",
                    ErrorKind::Cancelled | ErrorKind::TooLarge => "incomplete",
                    _ => return Err(error),
                });
                Ok(Response { error: Some(error), ..Response::line("unknown") })
            }
        }
    }
}
