//! The responses to the commands that ask something. None of them damages the script.

use std::borrow::Cow;

use super::commands::{Damage, Outcome, Script};
use super::engine::{Engine, Verdict};
use super::read::eliminates;
use super::response::Response;
use super::scope::{Assertion, Meaning, Value, Work};
use super::sexpr::Expr;
use super::write::symbol;
use crate::control::{ErrorKind, Result};
use crate::logic::Elimination;

const UNSUPPORTED: &str = "unsupported";

#[derive(Debug, Default)]
pub(super) struct State {
    pub script: Script,
    pub exited: bool,
    engine: Engine,
    /// That of the last check, until the assertions change.
    verdict: Option<Verdict>,
    reason_unknown: Option<&'static str>,
    /// After `sat`: each objective with its optimum.
    optima: Vec<String>,
}

impl State {
    pub fn respond(&mut self, outcome: Outcome, command: Expr, work: &mut Work) -> Result<Response> {
        match outcome {
            Outcome::Changed { .. } => self.verdict = None,
            Outcome::Option { supported: true } => {}
            Outcome::Option { supported: false } => return Ok(Response::line(UNSUPPORTED)),
            Outcome::Other(name, _) if ["set-info", "set-logic", "exit"].contains(&&*name) => {
                self.exited = name == "exit"
            }
            Outcome::Other(name, arguments) => return self.query(&name, &arguments, command, work),
        }
        Ok(if self.script.options.is_on(":print-success") { Response::line("success") } else { Response::silence() })
    }

    fn query(&mut self, name: &str, arguments: &[Expr], command: Expr, work: &mut Work) -> Result<Response> {
        let (scope, solver, text) = (&mut self.script.scope, &self.engine.solver, work.text);
        let source = |assertion: &Assertion| text[assertion.source.clone()].to_string();
        Ok(Response::line(match (name, arguments) {
            ("check-sat" | "check-sat-assuming", _) => return self.check(arguments, work),
            ("check-sat-using", _) => return self.check(&[], work),
            ("get-model" | "get-value" | "eval" | "get-assignment" | "get-objectives", _)
                if self.verdict != Some(Verdict::Sat) =>
            {
                return Ok(Response::complaint("there is no model"));
            }
            ("get-unsat-core" | "get-unsat-assumptions", _) if self.verdict != Some(Verdict::Unsat) => {
                return Ok(Response::complaint("the last answer was not `unsat`"));
            }
            ("get-unsat-core", _) if !self.script.options.is_on(":produce-unsat-cores") => {
                return Ok(Response::complaint("set the option `:produce-unsat-cores` before the assertions"));
            }
            ("get-model", _) => scope.model(solver, work)?,
            ("eval", [term, ..]) => scope.value_of_term(*term, solver, work)?,
            ("get-value", _) => {
                let [_, terms] = command.tuple("`(get-value (term ...))`")?;
                let pair = |term: Expr| Ok(format!("({} {})", term.source(), scope.value_of_term(term, solver, work)?));
                list(terms.list("a list of terms")?.into_iter().map(pair).collect::<Result<_>>()?, "\n ")
            }
            ("get-assignment", _) => self.assignment(work)?,
            ("get-assertions", _) => list(scope.assertions.iter().map(source).collect(), "\n "),
            ("get-objectives", _) => format!("(objectives{}\n)", self.optima.concat()),
            ("get-unsat-core", _) => {
                list(self.engine.core(work)?.iter().flat_map(|own| own.label.clone()).collect(), " ")
            }
            ("get-unsat-assumptions", _) => {
                list(self.engine.core(work)?.into_iter().filter(|own| own.label.is_none()).map(source).collect(), " ")
            }
            ("get-qe", [term]) => self.eliminate(Some(*term), command, work)?,
            ("apply", [tactic, ..]) if eliminates(*tactic) => {
                let formula = self.eliminate(None, command, work)?;
                format!("(goals\n(goal\n  {formula}\n  :precision precise :depth 1)\n)")
            }
            ("get-info", [key]) => self.info(&key.source().to_ascii_lowercase()),
            ("get-option", [key]) => self.script.options.get(key.source()).unwrap_or(UNSUPPORTED).into(),
            ("echo", [text]) => text.source().into(),
            _ => UNSUPPORTED.into(),
        }))
    }

    fn info(&self, key: &str) -> String {
        let value: Cow<str> = match (key, self.reason_unknown) {
            (":name", _) => "\"cylindra\"".into(),
            (":version", _) => concat!('"', env!("CARGO_PKG_VERSION"), '"').into(),
            (":authors", _) => "\"the Cylindra authors\"".into(),
            (":error-behavior", _) => "continued-execution".into(),
            (":assertion-stack-levels", _) => self.script.depth().to_string().into(),
            (":reason-unknown", Some(reason)) => reason.into(),
            (":all-statistics", _) => return "()".into(),
            _ => return UNSUPPORTED.into(),
        };
        format!("({key} {value})")
    }

    fn check(&mut self, arguments: &[Expr], work: &mut Work) -> Result<Response> {
        (self.verdict, self.reason_unknown) = (None, Some("incomplete"));
        if self.script.damage == Damage::Unknown {
            return Ok(Response::line("unknown"));
        }
        // What the assumptions define stays, as the model speaks of it.
        let (mark, scope) = (self.script.scope.mark(), &mut self.script.scope);
        let assumptions = scope.assumptions(arguments, work.allowance).inspect_err(|_| scope.restore(mark))?;
        let verdict = match self.decide(&assumptions, work) {
            Ok(verdict) => verdict,
            Err(error) => {
                self.reason_unknown = Some(match error.kind() {
                    ErrorKind::Timeout => "timeout",
                    ErrorKind::MemoryLimit => "memout",
                    ErrorKind::Cancelled | ErrorKind::TooLarge => "incomplete",
                    _ => return Err(error),
                });
                return Ok(Response::stopped(error));
            }
        };
        self.verdict = Some(verdict);
        self.reason_unknown.take_if(|_| verdict != Verdict::Unknown);
        Ok(Response::line(match verdict {
            Verdict::Sat => "sat",
            Verdict::Unsat => "unsat",
            Verdict::Unknown => "unknown",
        }))
    }

    fn decide(&mut self, assumptions: &[Assertion], work: &mut Work) -> Result<Verdict> {
        match self.engine.check(&mut self.script, assumptions, &[], work)? {
            Verdict::Sat if self.script.damage == Damage::Lost => Ok(Verdict::Unknown),
            Verdict::Sat if self.script.scope.objectives.is_empty() => {
                self.optima.clear();
                Ok(Verdict::Sat)
            }
            Verdict::Sat => {
                let Some((optima, reached)) = self.script.scope.optimize(assumptions, work)? else {
                    return Ok(Verdict::Unknown);
                };
                self.optima = optima;
                self.engine.check(&mut self.script, assumptions, &reached, work)
            }
            verdict => Ok(verdict),
        }
    }

    /// The truths of the labelled formulas.
    fn assignment(&mut self, work: &mut Work) -> Result<String> {
        let (scope, mut pairs) = (&mut self.script.scope, Vec::new());
        for position in 0..scope.symbols.len() {
            if let (name, Meaning::Label(value @ Value::Bool(_))) = &scope.symbols[position] {
                let (name, value, mark) = (symbol(name)?.into_owned(), value.clone(), scope.mark());
                let truth = scope.value(value, mark.auxiliaries, &self.engine.solver, work);
                scope.restore(mark);
                pairs.push(format!("({name} {})", truth?));
            }
        }
        Ok(list(pairs, "\n "))
    }

    /// A term without quantifiers that is equivalent to `term`, or else to the assertions.
    fn eliminate(&mut self, term: Option<Expr>, command: Expr, work: &mut Work) -> Result<String> {
        if term.is_none() && self.script.damage != Damage::None {
            return Err(command.place().unsupported("an earlier command has failed, so the assertions are not known"));
        }
        let (mark, scope) = (self.script.scope.mark(), &mut self.script.scope);
        let roots = term.map_or(Ok(scope.asserted()), |term| Ok(vec![scope.formula(term, work.allowance)?]));
        let problem = roots.and_then(|roots| scope.problem(roots, Vec::new(), command.place(), work));
        scope.restore(mark);
        let problem = problem?;
        problem.answer_to_smtlib(&problem.formula().eliminate(&Elimination::new(), work.limits())?, work.limits())
    }
}

fn list(items: Vec<String>, separator: &str) -> String {
    format!("({})", items.join(separator))
}
