//! A script or a bare term as a [`Problem`].

use super::builtins::Builtin;
use super::commands::{Outcome, Script, is_command};
use super::scope::{Scope, Sort, Work, polynomial};
use super::sexpr::{Expr, Reader, blanks};
use crate::control::Result;
use crate::logic::Formula;
use crate::poly::Allowance;
use crate::text::Format;
use crate::text::draft::Id;
use crate::text::problem::{Problem, Statement};
use crate::text::source::{Place, is_blank};

/// The queries that pose no question of their own.
const ABOUT_ANSWERS: [&str; 10] = [
    "get-assertions",
    "get-assignment",
    "get-info",
    "get-model",
    "get-objectives",
    "get-option",
    "get-proof",
    "get-unsat-assumptions",
    "get-unsat-core",
    "get-value",
];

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

/// Whether one of Z3's tactics, or a combination of them, eliminates quantifiers.
pub(super) fn eliminates(tactic: Expr) -> bool {
    tactic.atoms().any(|atom| ["qe", "qe2", "qe_rec"].iter().any(|name| atom.is(name)))
}

pub(in crate::text) fn read_script(text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let (mut reader, mut script, mut asked) = (Reader::default(), Script::default(), None);
    let work = &mut Work { text, allowance };
    while let Some(index) = reader.next(text, true, work.allowance.cx)? {
        let command = reader.expr(text, index);
        match script.run(command, work.allowance)? {
            Outcome::Changed { keep: true } => continue,
            Outcome::Other(name, _) if name == "exit" => break,
            Outcome::Other(name, arguments) => {
                if let Some(problem) = script.scope.question(&name, &arguments, command.place(), work)?
                    && asked.replace(problem).is_some()
                {
                    let message = format!("a second question, `{name}`, makes this a session, not one problem");
                    return Err(command.place().unsupported(message));
                }
            }
            _ => {}
        }
        reader.forget(index);
    }
    let (scope, end) = (&mut script.scope, Place { text, offset: text.trim_end().len() });
    asked.map_or_else(|| scope.problem(scope.asserted(), Vec::new(), end, work), Ok)
}

pub(in crate::text) fn read_term(text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let (mut reader, mut scope, mut terms) = (Reader::default(), Scope::default(), Vec::new());
    scope.is_bare = true;
    while let Some(index) = reader.next(text, true, allowance.cx)? {
        terms.push(scope.formula(reader.expr(text, index), allowance)?);
    }
    scope.problem(terms, Vec::new(), Place { text, offset: 0 }, &mut Work { text, allowance })
}

impl Scope {
    /// The problem that a query poses; `None` if it only asks about an answer.
    fn question(&mut self, name: &str, arguments: &[Expr], place: Place, work: &mut Work) -> Result<Option<Problem>> {
        let (mut holds, mut assumed) = (self.asserted(), Vec::new());
        match (name, arguments) {
            ("check-sat" | "check-sat-assuming", _) => {
                holds.extend(self.assumptions(arguments, work.allowance)?.iter().map(|own| own.formula));
            }
            ("check-sat-using", _) => {}
            ("apply", [tactic, ..]) if eliminates(*tactic) => {}
            ("get-qe", [term]) => (holds, assumed) = (vec![self.formula(*term, work.allowance)?], holds),
            _ if name.starts_with("get-") && !ABOUT_ANSWERS.contains(&name)
                || ["apply", "simplify"].contains(&name) =>
            {
                return Err(place.unsupported(format!("this use of the command `{name}` is not supported")));
            }
            _ => return Ok(None),
        }
        self.problem(holds, assumed, place, work).map(Some)
    }

    /// The problem of these formulas. It is refused if a value that the standard leaves open matters to them.
    pub fn problem(&mut self, holds: Vec<Id>, assumed: Vec<Id>, place: Place, work: &mut Work) -> Result<Problem> {
        let whole = self.closed([&holds[..], &assumed].concat());
        if let Some(weak) = whole.filter(|whole| self.strong.contains_key(whole)) {
            let readings = work.formulas(self, &[weak, self.strong(weak)])?;
            if Formula::and(readings[0].ring(), [readings[0].clone(), readings[1].not()])?
                .satisfy(work.limits())?
                .is_some()
            {
                let message = "the result depends on a division by zero or a root of a negative number, which SMT-LIB \
                               leaves open; assert that the divisor is not zero, or multiply through";
                return Err(place.unsupported(message));
            }
        }
        // The weak reading of an assumption only asks for more than is needed.
        let roots = Vec::from_iter(whole.into_iter().chain(self.closed(assumed)));
        let terms = Vec::from_iter(self.objectives.iter().map(|objective| objective.term));
        let ring = self.ring(&[&roots[..], &terms].concat())?;
        let formulas = self.draft.formulas(&roots, &ring, work.text, work.allowance)?;
        let kinds: [fn(Formula) -> Statement; 2] = [Statement::Holds, Statement::Assumed];
        let mut statements = Vec::from_iter(formulas.into_iter().zip(kinds).map(|(formula, kind)| kind(formula)));
        for objective in &self.objectives {
            let atom = self.draft.formula(objective.term, &ring, work.text, work.allowance)?;
            let is_auxiliary = |variable: usize| {
                self.auxiliaries.iter().any(|own| self.draft.names[own.variable] == ring.names()[variable])
            };
            if self.objectives.len() > 1 || atom.free_variables().into_iter().any(is_auxiliary) {
                return Err(place.unsupported("outside a session, there can be one objective, which is a polynomial"));
            }
            statements.push(Statement::Objective(objective.goal, polynomial(&atom).clone().into()));
        }
        let mut problem = Problem::new(&ring, statements, false)?;
        let booleans = self.constants().filter(|&(_, _, sort)| sort == Sort::Bool);
        problem.booleans = booleans.map(|(_, variable, _)| self.draft.names[variable].clone()).collect();
        Ok(problem)
    }

    /// The conjunction, with all auxiliaries bound; `None` if it is empty.
    fn closed(&mut self, operands: Vec<Id>) -> Option<Id> {
        let body = (!operands.is_empty()).then(|| self.all(operands))?;
        let auxiliaries = std::mem::take(&mut self.auxiliaries);
        let closed = self.closure(body, &auxiliaries);
        self.auxiliaries = auxiliaries;
        Some(closed)
    }
}
