//! A script or a bare term as a [`Problem`].

use super::builtins::Builtin;
use super::commands::{Outcome, Script, is_command};
use super::scope::{Mark, Purpose, Scope, Sort};
use super::sexpr::{Reader, blanks};
use crate::control::Result;
use crate::poly::Allowance;
use crate::text::Format;
use crate::text::problem::{Problem, Statement};
use crate::text::source::is_blank;

/// Whether `(` and this word may be taken for the start of SMT-LIB.
pub(in crate::text) fn is_head(word: &str) -> bool {
    is_command(word) || Builtin::named(word).is_some() || word.eq_ignore_ascii_case("let")
}

/// Which form of SMT-LIB the text is, if any.
pub(in crate::text) fn format_of(text: &str) -> Option<Format> {
    let mut rest = &text[blanks(text, true)..];
    if rest.is_empty() {
        return text.contains(';').then_some(Format::SmtLib);
    }
    loop {
        let inside = rest.strip_prefix('(')?;
        let inside = &inside[blanks(inside, true)..];
        let (word, after) = inside.split_at(inside.find(|c| is_blank(c) || "();|".contains(c))?);
        rest = &after[blanks(after, true)..];
        let binds = || rest.strip_prefix('(').is_some_and(|list| list.trim_start().starts_with('('));
        let is_term = match Builtin::named(word) {
            _ if is_command(word) => return Some(Format::SmtLib),
            // The native format has `(not ...` too.
            Some(Builtin::Not) => continue,
            Some(Builtin::And | Builtin::Or) => after.starts_with(is_blank),
            Some(Builtin::Xor | Builtin::Implies | Builtin::Ite | Builtin::Compare(_)) => true,
            _ => ["let", "exists", "forall"].iter().any(|binder| binder.eq_ignore_ascii_case(word)) && binds(),
        };
        return is_term.then_some(Format::SmtLibTerm);
    }
}

pub(in crate::text) fn read_script(text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let (mut reader, mut script) = (Reader::default(), Script::new(Purpose::Problem));
    let mut checked = None;
    while let Some(index) = reader.next(text, true, allowance.cx)? {
        let command = reader.expr(text, index);
        match script.run(command, allowance)? {
            Outcome::Changed { keep: true } => continue,
            Outcome::Other(name, _) if name == "exit" => break,
            Outcome::Other(name, arguments) if name.starts_with("check-sat") => {
                if checked.is_some() {
                    return Err(command
                        .place()
                        .unsupported("a second `check-sat` makes this a session, not one problem"));
                }
                script.scope.assume(&arguments, allowance)?;
                checked = Some(problem(&mut script.scope, text, allowance)?);
            }
            _ => {}
        }
        reader.forget(index);
    }
    checked.map_or_else(|| problem(&mut script.scope, text, allowance), Ok)
}

pub(in crate::text) fn read_term(text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let (mut reader, mut scope) = (Reader::default(), Scope::new(Purpose::BareTerm));
    while let Some(index) = reader.next(text, true, allowance.cx)? {
        let assertion = scope.formula(reader.expr(text, index), allowance)?;
        scope.assertions.push(assertion);
    }
    problem(&mut scope, text, allowance)
}

fn problem(scope: &mut Scope, text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let body = if scope.assertions.is_empty() { Vec::new() } else { vec![scope.draft.all(scope.assertions.clone())] };
    let roots: Vec<_> = body.into_iter().map(|body| scope.closure(body, Mark::default())).collect();
    let ring = scope.ring(&roots)?;
    let formulas = scope.draft.formulas(&roots, &ring, text, allowance)?;
    let mut problem = Problem::new(&ring, formulas.into_iter().map(Statement::Holds).collect(), false)?;
    let booleans = scope.constants().filter(|&(_, _, sort)| sort == Sort::Bool);
    problem.booleans = booleans.map(|(_, variable, _)| scope.draft.names[variable].clone()).collect();
    Ok(problem)
}
