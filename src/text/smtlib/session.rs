//! An SMT-LIB session: commands in, responses out.

use super::commands::{Damage, Outcome, is_query};
use super::queries::State;
use super::response::Response;
use super::scope::Work;
use super::sexpr::Reader;
use crate::control::{Context, Limits};
use crate::poly::Allowance;
use crate::text::source::Decoder;

/// An SMT-LIB 2.6 solver for real arithmetic. Its input may arrive in pieces of any size.
///
/// It goes on after an error. If the error may have lost an assertion, `check-sat` answers `unknown` in place of
/// `sat` until that level is popped. What one `check-sat` learns serves the next.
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
    state: State,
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
        self.state.exited
    }

    /// Runs the next command; `None` if all of it has not arrived, or after `(exit)`.
    pub fn step(&mut self, limits: &Limits) -> Option<Response> {
        if self.state.exited {
            return None;
        }
        let text = &self.input.text;
        // Splitting off a command is linear, and has to get on whatever the limits are.
        let index = match self.reader.next(text, self.closed, &Context::unlimited()) {
            Ok(index) => index?,
            Err(error) => {
                self.state.script.damage = Damage::Unknown;
                return Some(Response::failure(error));
            }
        };
        let (command, cx) = (self.reader.expr(text, index), Context::new(limits));
        // A query may turn all that was read into formulas.
        let size = if is_query(command) { text.len() } else { command.source().len() };
        let allowance = &mut Allowance::new(size, &cx);
        let outcome = self.state.script.run(command, allowance);
        let keep = matches!(outcome, Ok(Outcome::Changed { keep: true }));
        let work = &mut Work { text, allowance };
        let response = outcome.and_then(|outcome| self.state.respond(outcome, command, work));
        let response = response.unwrap_or_else(Response::failure);
        if !keep {
            self.reader.forget(index);
        }
        Some(response)
    }
}
