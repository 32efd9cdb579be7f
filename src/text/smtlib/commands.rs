//! The commands that change what is declared and asserted.

use super::builtins::{Builder, Builtin};
use super::options::Options;
use super::scope::{Assertion, Mark, Meaning, Objective, Scope, Sort, Value};
use super::sexpr::Expr;
use crate::control::Result;
use crate::logic::Goal;
use crate::poly::{Allowance, Relation, Sparse};
use crate::text::draft::Part;

/// Commands that need no answer to be read as a problem.
const PASSIVE: [&str; 5] = ["set-info", "set-logic", "set-option", "echo", "exit"];
/// Commands that change nothing, even when they fail. Others start with `get-`.
const QUERIES: [&str; 9] =
    ["check-sat", "check-sat-assuming", "check-sat-using", "apply", "eval", "simplify", "display", "help", "labels"];

/// Whether an input that starts with this word is a script.
pub(super) fn is_command(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let families = ["declare-", "define-", "check-sat", "get-", "reset-"];
    let is_word = || word.bytes().all(|b| b.is_ascii_lowercase() || b == b'-');
    PASSIVE.contains(&&*word)
        || ["assert", "push", "pop", "reset"].contains(&&*word)
        || families.iter().any(|family| word.starts_with(family)) && is_word()
}

/// Whether the command only asks something.
pub(super) fn is_query(command: Expr) -> bool {
    let name = name(command);
    QUERIES.contains(&&*name) || name.starts_with("get-")
}

/// In lower case; empty if there is none.
fn name(command: Expr) -> String {
    command.items().first().and_then(|head| head.symbol().ok()).unwrap_or_default().to_ascii_lowercase()
}

/// What is left to the caller of [`Script::run`].
pub(super) enum Outcome<'a> {
    /// The assertions or symbols have changed. The command's text is needed again if it defined a function.
    Changed { keep: bool },
    /// An option was set, if it is supported.
    Option { supported: bool },
    /// A command that changes nothing, by its name in lower case and its arguments.
    Other(String, Vec<Expr<'a>>),
}

/// How the assertions may differ from what their author meant, after a command has failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Damage {
    #[default]
    None,
    /// Some are missing, so `unsat` still holds.
    Lost,
    Unknown,
}

/// A `push`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    /// The state before it.
    pub mark: Mark,
    damage: Damage,
    /// The number of levels up to and with it.
    depth: u64,
}

#[derive(Debug, Default)]
pub(super) struct Script {
    pub scope: Scope,
    pub options: Options,
    pub levels: Vec<Level>,
    /// How many levels, counting the one below all pushes, have not been popped since this was last set.
    pub kept: usize,
    pub damage: Damage,
}

impl Script {
    /// The levels pushed and not popped.
    pub fn depth(&self) -> u64 {
        self.levels.last().map_or(0, |level| level.depth)
    }

    /// Runs a command. One that fails damages the script until this level is popped.
    pub fn run<'a>(&mut self, command: Expr<'a>, allowance: &mut Allowance) -> Result<Outcome<'a>> {
        let (mark, name) = (self.scope.mark(), name(command));
        self.dispatch(&name, command, allowance).inspect_err(|_| {
            self.scope.restore(mark);
            // Calls of a function that failed to be defined must not be taken for those of a built-in one.
            let is_builtin = |atom: Expr| atom.symbol().is_ok_and(|own| Builtin::named(own).is_some());
            let shadows = || command.items().get(1).is_some_and(|names| names.atoms().any(is_builtin));
            let only_adds = name == "assert" || ["define-fun-rec", "define-funs-rec"].contains(&&*name) && !shadows();
            self.damage = self.damage.max(if only_adds { Damage::Lost } else { Damage::Unknown });
        })
    }

    fn dispatch<'a>(&mut self, name: &str, command: Expr<'a>, allowance: &mut Allowance) -> Result<Outcome<'a>> {
        let items = command.items();
        let Some((head, arguments)) = items.split_first() else { return Err(command.expected("a command")) };
        head.symbol()?;
        let (scope, mut keep) = (&mut self.scope, false);
        match name {
            "assert" => {
                let [_, term] = command.tuple("`(assert term)`")?;
                // A global definition could take a value from the axiom, and keep it when the axiom is gone.
                keep = !self.options.is_on(":global-declarations") && scope.define_by_axiom(term, allowance)?;
                let formula = if keep { scope.push(Part::Constant(true)) } else { scope.formula(term, allowance)? };
                let label = label(term).filter(|_| self.options.is_on(":produce-unsat-cores"));
                scope.assertions.push(Assertion { formula, source: term.span(), label });
            }
            "minimize" | "maximize" => {
                let [_, term] = command.tuple("an objective and one term")?;
                scope.add_objective(
                    if name == "minimize" { Goal::Minimize } else { Goal::Maximize },
                    term,
                    allowance,
                )?;
            }
            "declare-const" => {
                let [_, name, sort] = command.tuple("`(declare-const name sort)`")?;
                scope.declare_function(name, &[], sort)?;
            }
            "declare-fun" => {
                let [_, name, parameters, sort] = command.tuple("`(declare-fun name () sort)`")?;
                scope.declare_function(name, &parameters.list("`()`")?, sort)?;
            }
            "define-const" => {
                let [_, name, sort, body] = command.tuple("`(define-const name sort term)`")?;
                scope.define_function(name, None, [sort, body], allowance)?;
            }
            "define-fun" => {
                let [_, name, parameters, sort, body] =
                    command.tuple("`(define-fun name ((name sort) ...) sort term)`")?;
                keep = scope.define_function(name, Some(parameters), [sort, body], allowance)?;
            }
            "define-sort" => {
                let [_, name, parameters, sort] = command.tuple("`(define-sort name () sort)`")?;
                if let (Ok(sort), []) = (scope.sort(sort), &parameters.list("a list of parameters")?[..]) {
                    scope.define(name, Meaning::Sort(Some(sort)))?;
                } else {
                    scope.declare_foreign_sort(name);
                }
            }
            "declare-sort" => arguments.iter().take(1).for_each(|&name| scope.declare_foreign_sort(name)),
            "declare-datatype" | "declare-datatypes" => scope.declare_datatypes(command)?,
            "push" => self.push(self.depth() + level_count(command, arguments)?),
            "pop" => self.pop(level_count(command, arguments)?, command)?,
            "reset" => *self = Script { options: self.options.clone(), ..Script::default() },
            "reset-assertions" => self.reset_assertions(),
            "set-option" => {
                let supported = matches!(*arguments, [key, value] if self.options.set(key, value));
                return Ok(Outcome::Option { supported });
            }
            _ if PASSIVE.contains(&name) || is_query(command) => {
                return Ok(Outcome::Other(name.into(), arguments.to_vec()));
            }
            _ => return Err(head.place().unsupported(format!("the command {} is not supported", head.shown()))),
        }
        Ok(Outcome::Changed { keep })
    }

    fn push(&mut self, depth: u64) {
        if depth > self.depth() {
            self.levels.push(Level { mark: self.scope.mark(), damage: self.damage, depth });
        }
    }

    fn pop(&mut self, count: u64, command: Expr) -> Result<()> {
        let too_many = || command.place().syntax(format!("only {} levels can be popped", self.depth()));
        let target = self.depth().checked_sub(count).ok_or_else(too_many)?;
        while let Some(Level { mark, damage, .. }) = self.levels.pop_if(|level| level.depth > target) {
            if self.options.is_on(":global-declarations") {
                self.scope.retract(mark)
            } else {
                self.scope.restore(mark)
            }
            self.damage = damage;
        }
        self.kept = self.kept.min(1 + self.levels.len());
        self.push(target);
        Ok(())
    }

    fn reset_assertions(&mut self) {
        if self.options.is_on(":global-declarations") {
            self.scope.retract(Mark::default());
        } else {
            let constants = Vec::from_iter(self.scope.constants().map(|(name, _, sort)| (name.to_string(), sort)));
            self.scope.retired.extend(constants);
            self.scope.restore(Mark::default());
        }
        (self.levels, self.kept, self.damage) = (Vec::new(), 0, Damage::None);
    }
}

/// The name in `(! term :named name)`.
fn label(term: Expr) -> Option<String> {
    let items = term.items();
    let named = items.windows(2).find(|pair| items[0].is("!") && pair[0].is(":named"));
    named.map(|pair| pair[1].source().into())
}

impl Scope {
    /// The terms in the arguments of `check-sat-assuming`.
    pub fn assumptions(&mut self, arguments: &[Expr], allowance: &mut Allowance) -> Result<Vec<Assertion>> {
        let mut assumptions = Vec::new();
        for list in arguments {
            for term in list.list("a list of assumptions")? {
                assumptions.push(Assertion {
                    formula: self.formula(term, allowance)?,
                    source: term.span(),
                    label: None,
                });
            }
        }
        Ok(assumptions)
    }

    fn add_objective(&mut self, goal: Goal, term: Expr, allowance: &mut Allowance) -> Result<()> {
        let value = self.evaluate(term, allowance)?;
        value.require(Sort::Real).map_err(|error| term.place().locate(error))?;
        let mut builder = Builder { scope: self, allowance, offset: term.place().offset };
        let has_cases = matches!(&value, Value::Real(cases) if cases.len() > 1);
        let value = if has_cases { builder.named(value)? } else { value };
        let (_, polynomial) = builder.cases(value)?.swap_remove(0);
        let atom = builder.atom(polynomial, Relation::Eq, Sparse::default())?;
        self.objectives.push(Objective { goal, term: atom, source: term.span() });
        Ok(())
    }
}

fn level_count(command: Expr, arguments: &[Expr]) -> Result<u64> {
    let count = match arguments {
        [] => Some(1),
        [count] => count.source().parse::<u32>().ok(),
        _ => None,
    };
    count.map(u64::from).ok_or_else(|| command.expected("a number of levels, as in `(push 1)`"))
}
