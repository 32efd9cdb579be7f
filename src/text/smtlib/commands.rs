//! The commands that change what is declared and asserted.

use super::scope::{Mark, Meaning, Purpose, Scope};
use super::sexpr::Expr;
use crate::control::Result;
use crate::poly::Allowance;

/// Commands that need no answer to be read as a problem. Others start with `get-`.
const PASSIVE: [&str; 5] = ["set-info", "set-logic", "set-option", "echo", "exit"];

/// Whether an input that starts with this word is a script.
pub(super) fn is_command(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let families = ["declare-", "define-", "check-sat", "get-", "reset-"];
    let is_word = || word.bytes().all(|b| b.is_ascii_lowercase() || b == b'-');
    PASSIVE.contains(&&*word)
        || ["assert", "push", "pop", "reset"].contains(&&*word)
        || families.iter().any(|family| word.starts_with(family)) && is_word()
}

/// What is left to the caller of [`Script::run`].
pub(super) enum Outcome<'a> {
    /// The assertions or symbols have changed. The command's text is needed again if it defined a function.
    Changed { keep: bool },
    /// A command that changes nothing, by its name in lower case and its arguments.
    Other(String, Vec<Expr<'a>>),
}

#[derive(Debug, Default)]
pub(super) struct Script {
    pub scope: Scope,
    /// Each `push`: the state before it, and the number of levels up to and with it.
    levels: Vec<(Mark, u64)>,
    /// The lowest depth at which a command has failed.
    spoilt: Option<u64>,
}

impl Script {
    pub fn new(purpose: Purpose) -> Script {
        Script { scope: Scope::new(purpose), ..Script::default() }
    }

    /// The levels pushed and not popped.
    pub fn depth(&self) -> u64 {
        self.levels.last().map_or(0, |(_, depth)| *depth)
    }

    /// Notes that the assertions may not be what the author meant, until this level is popped.
    pub fn spoil(&mut self) {
        self.spoilt.get_or_insert(self.depth());
    }

    pub fn is_spoilt(&self) -> bool {
        self.spoilt.is_some()
    }

    /// Runs a command. One that fails spoils the script.
    pub fn run<'a>(&mut self, command: Expr<'a>, allowance: &mut Allowance) -> Result<Outcome<'a>> {
        let mark = self.scope.mark();
        self.dispatch(command, allowance).inspect_err(|_| {
            self.scope.restore(mark);
            self.spoil();
        })
    }

    fn dispatch<'a>(&mut self, command: Expr<'a>, allowance: &mut Allowance) -> Result<Outcome<'a>> {
        let items = command.items();
        let Some((head, arguments)) = items.split_first() else { return Err(command.expected("a command")) };
        let name = head.symbol()?.to_ascii_lowercase();
        let scope = &mut self.scope;
        match &name[..] {
            "assert" => {
                let [_, term] = command.tuple("`(assert term)`")?;
                let assertion = scope.formula(term, allowance)?;
                scope.assertions.push(assertion);
            }
            "declare-const" => {
                let [_, name, sort] = command.tuple("`(declare-const name sort)`")?;
                scope.declare(name, scope.sort(sort)?)?;
            }
            "declare-fun" => {
                let [_, name, parameters, sort] = command.tuple("`(declare-fun name () sort)`")?;
                if !parameters.list("`()`")?.is_empty() {
                    let message =
                        format!("the uninterpreted function {} is not supported; use `define-fun`", name.shown());
                    return Err(name.place().unsupported(message));
                }
                scope.declare(name, scope.sort(sort)?)?;
            }
            "define-const" => {
                let [_, name, sort, body] = command.tuple("`(define-const name sort term)`")?;
                self.define_value(name, sort, body, allowance)?;
            }
            "define-fun" => {
                let [_, name, parameters, sort, body] =
                    command.tuple("`(define-fun name ((name sort) ...) sort term)`")?;
                let parameters: Vec<_> =
                    scope.sorted_names(parameters)?.into_iter().map(|(name, sort)| (name.index, sort)).collect();
                if !parameters.is_empty() {
                    scope.define(name, Meaning::Function { parameters, sort: scope.sort(sort)?, body: body.index })?;
                    return Ok(Outcome::Changed { keep: true });
                }
                self.define_value(name, sort, body, allowance)?;
            }
            "define-sort" => {
                let [_, name, parameters, sort] = command.tuple("`(define-sort name () sort)`")?;
                let [] = parameters.tuple("`()`")?;
                scope.define(name, Meaning::Sort(scope.sort(sort)?))?;
            }
            "push" => self.levels.push((scope.mark(), self.depth() + level_count(command, arguments)?)),
            "pop" => self.pop(level_count(command, arguments)?, command)?,
            "reset" | "reset-assertions" => *self = Script::new(scope.purpose),
            "set-option" if matches!(arguments, [option, value] if option.is(":global-declarations") && value.is("true")) =>
            {
                return Err(command.place().unsupported("the option `:global-declarations` is not supported"));
            }
            "check-sat" | "check-sat-assuming" => return Ok(Outcome::Other(name, arguments.to_vec())),
            _ if PASSIVE.contains(&&*name) || name.starts_with("get-") => {
                return Ok(Outcome::Other(name, arguments.to_vec()));
            }
            _ => return Err(head.place().unsupported(format!("the command {} is not supported", head.shown()))),
        }
        Ok(Outcome::Changed { keep: false })
    }

    fn define_value(&mut self, name: Expr, sort: Expr, body: Expr, allowance: &mut Allowance) -> Result<()> {
        let sort = self.scope.sort(sort)?;
        let value = self.scope.evaluate(body, allowance)?;
        value.require(sort).map_err(|error| body.place().locate(error))?;
        self.scope.define(name, Meaning::Value(value))
    }

    fn pop(&mut self, count: u64, command: Expr) -> Result<()> {
        let too_many = || command.place().syntax(format!("only {} levels can be popped", self.depth()));
        let target = self.depth().checked_sub(count).ok_or_else(too_many)?;
        while let Some((mark, _)) = self.levels.pop_if(|(_, depth)| *depth > target) {
            self.scope.restore(mark);
        }
        self.spoilt.take_if(|depth| *depth > target);
        if self.depth() < target {
            self.levels.push((self.scope.mark(), target));
        }
        Ok(())
    }
}

impl Scope {
    /// Asserts the terms in the arguments of `check-sat-assuming`.
    pub fn assume(&mut self, arguments: &[Expr], allowance: &mut Allowance) -> Result<()> {
        for list in arguments {
            for term in list.list("a list of assumptions")? {
                let assumption = self.formula(term, allowance)?;
                self.assertions.push(assumption);
            }
        }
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
