//! The evaluation of terms, on an explicit stack: binders, symbols and calls.
//!
//! A `let` binds the value of its term, so what it shares is computed once.

use std::collections::HashMap;
use std::sync::Arc;

use super::builtins::{Builder, Builtin};
use super::scope::{Function, Mark, Meaning, Scope, Sort, Value};
use super::sexpr::Expr;
use crate::control::{Error, ErrorKind, Result};
use crate::poly::{Allowance, Sparse};
use crate::text::draft::{Id, Part, Quantifier};
use crate::text::number::decimal;

enum Task<'a> {
    Evaluate(Expr<'a>),
    /// The value that an axiom, or a branch of one, gives its function.
    Solve(Expr<'a>),
    /// The rest take their operands from the stack of values.
    Apply(Builtin, usize),
    Call {
        function: usize,
        count: usize,
    },
    Bind(Vec<Expr<'a>>),
    Unbind(usize),
    Return {
        visible: usize,
        sort: Sort,
    },
    Quantify(Quantifier, Vec<usize>, Mark),
    Name(Expr<'a>),
    /// Z3's `(root-obj p k)`, and the variable that stands for it.
    Root(usize),
}

struct Evaluator<'a, 'b, 'cx> {
    builder: Builder<'b, 'cx>,
    /// Each task with the term that errors are reported at.
    tasks: Vec<(Task<'a>, Expr<'a>)>,
    values: Vec<Value>,
    /// For each name, its bindings with the depth of calls at which they were made.
    locals: HashMap<&'a str, Vec<(usize, Value)>>,
    bound: Vec<&'a str>,
    /// The quantifiers and calls around the term at hand.
    quantifiers: usize,
    calls: usize,
    /// A call gives an unknown of its sort.
    skips_calls: bool,
    /// A function's body sees the symbols before that function.
    visible: usize,
}

impl Scope {
    pub fn evaluate(&mut self, term: Expr, allowance: &mut Allowance) -> Result<Value> {
        Evaluator::new(self, allowance, vec![(Task::Evaluate(term), term)]).finish()
    }

    pub fn formula(&mut self, term: Expr, allowance: &mut Allowance) -> Result<Id> {
        self.evaluate(term, allowance)?.formula().map_err(|error| term.place().locate(error))
    }

    /// Evaluates a function for unknown arguments, to find its faults, and keeps nothing. `at` is in the same text.
    pub fn rehearse(&mut self, function: &Function, at: Expr, allowance: &mut Allowance) -> Result<()> {
        let mark = self.mark();
        let arguments = function.parameters.iter().map(|&(_, sort)| self.unknown("argument!", sort).1).collect();
        let mut evaluator = Evaluator::new(self, allowance, Vec::new());
        // The functions that a definition calls were checked in their turn. An axiom could lead back to itself.
        (evaluator.values, evaluator.skips_calls) = (arguments, !function.is_axiom);
        let result = evaluator.enter(function, at).and_then(|()| evaluator.finish());
        self.restore(mark);
        result.map(drop)
    }
}

impl<'a, 'b, 'cx> Evaluator<'a, 'b, 'cx> {
    fn new(scope: &'b mut Scope, allowance: &'b mut Allowance<'cx>, tasks: Vec<(Task<'a>, Expr<'a>)>) -> Self {
        Evaluator {
            builder: Builder { scope, allowance, offset: 0 },
            tasks,
            values: Vec::new(),
            locals: HashMap::new(),
            bound: Vec::new(),
            quantifiers: 0,
            calls: 0,
            skips_calls: false,
            visible: usize::MAX,
        }
    }

    fn finish(mut self) -> Result<Value> {
        while let Some((task, at)) = self.tasks.pop() {
            self.builder.offset = at.place().offset;
            self.run(task, at).map_err(|error| at.place().locate(error))?;
        }
        Ok(self.take(1).swap_remove(0))
    }

    fn take(&mut self, count: usize) -> Vec<Value> {
        self.values.split_off(self.values.len() - count)
    }

    /// Evaluates `terms` from left to right, before the tasks that wait already.
    fn first(&mut self, terms: &[Expr<'a>]) {
        self.tasks.extend(terms.iter().rev().map(|&term| (Task::Evaluate(term), term)));
    }

    fn run(&mut self, task: Task<'a>, at: Expr<'a>) -> Result<()> {
        self.builder.allowance.spend(100)?;
        match task {
            Task::Evaluate(term) if term.is_list() => self.compound(term)?,
            Task::Evaluate(term) => {
                let value = self.atom(term)?;
                self.values.push(value);
            }
            Task::Solve(axiom) => match axiom.items()[..] {
                [_, condition, then, otherwise] => self.tasks.extend([
                    (Task::Apply(Builtin::Ite, 3), axiom),
                    (Task::Solve(otherwise), otherwise),
                    (Task::Solve(then), then),
                    (Task::Evaluate(condition), condition),
                ]),
                ref equation => self.first(&equation[2..]),
            },
            Task::Apply(builtin, count) => {
                let operands = self.take(count);
                self.values.push(self.builder.apply(builtin, operands)?);
            }
            Task::Call { function, count } => self.call(function, count, at)?,
            Task::Bind(names) => {
                for (name, value) in names.iter().zip(self.take(names.len())) {
                    self.bind(name.symbol()?, value)?;
                }
            }
            Task::Unbind(count) => {
                for name in self.bound.drain(self.bound.len() - count..) {
                    self.locals.entry(name).or_default().pop();
                }
            }
            Task::Return { visible, sort } => {
                (self.calls, self.visible) = (self.calls - 1, visible);
                self.values.last().map_or(Ok(()), |value| value.require(sort))?;
            }
            Task::Quantify(quantifier, variables, mark) => {
                let body = self.take(1).swap_remove(0).formula()?;
                let scope = &mut *self.builder.scope;
                let auxiliaries = scope.leave_quantifier(&variables, mark);
                let body = scope.closure(body, &auxiliaries);
                self.values.push(Value::Bool(scope.push(Part::Quantified(quantifier, variables, body))));
                self.quantifiers -= 1;
            }
            Task::Root(variable) => {
                let operands = self.take(2);
                self.values.push(self.builder.root(variable, operands)?);
            }
            // Under a quantifier or in a function, a name may stand for many values.
            Task::Name(_) if self.quantifiers > 0 || self.calls > 0 => {}
            Task::Name(name) => {
                let value = self.values[self.values.len() - 1].clone();
                self.builder.scope.define(name, Meaning::Label(value))?;
            }
        }
        Ok(())
    }

    fn bind(&mut self, name: &'a str, mut value: Value) -> Result<()> {
        if let Value::Real(cases) = &mut value {
            Arc::get_mut(cases).into_iter().flatten().try_for_each(|(_, p)| p.tidy(self.builder.allowance))?;
        }
        self.locals.entry(name).or_default().push((self.calls, value));
        self.bound.push(name);
        Ok(())
    }

    fn global(&self, name: &str) -> Option<usize> {
        self.builder.scope.find(name).filter(|&position| position < self.visible)
    }

    fn numeral(&mut self, source: &str) -> Result<Sparse> {
        if source.contains(['^', '*']) {
            let message = "a numeral has no operators; for a power, write `(^ 5 2)`";
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        decimal(source, self.builder.allowance)
    }

    fn atom(&mut self, term: Expr<'a>) -> Result<Value> {
        let source = term.source();
        let is_number = |text: &str| text.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit());
        if is_number(source) {
            return self.numeral(source).map(Value::real);
        }
        if source.starts_with(['#', '"']) {
            return Err(term.place().unsupported(format!("{} is not a real number or a Boolean", term.shown())));
        }
        let name = term.symbol()?;
        let is = |word| name == word || term.is(word);
        let local = self.locals.get(name).and_then(|bindings| bindings.last());
        if let Some((_, value)) = local.filter(|(calls, _)| *calls == self.calls) {
            return Ok(value.clone());
        }
        match self.global(name).map(|position| &self.builder.scope.symbols[position].1) {
            Some(Meaning::Constant(_, value) | Meaning::Value(value) | Meaning::Label(value)) => Ok(value.clone()),
            Some(Meaning::Opaque { refusal, .. }) => Err(term.place().unsupported(refusal.clone())),
            Some(_) => Err(term.place().syntax(format!("the function {} needs its arguments", term.shown()))),
            None if is("true") || is("false") => {
                Ok(Value::Bool(self.builder.scope.draft.push(Part::Constant(is("true")))))
            }
            None if self.calls == 0 && self.builder.scope.retired.contains_key(name) => {
                let sort = self.builder.scope.retired[name];
                self.builder.scope.declare(term, sort)
            }
            None if source.strip_prefix('-').is_some_and(is_number) => {
                self.numeral(&source[1..])?.neg(self.builder.allowance).map(Value::real)
            }
            None if source.starts_with(['-', '+']) => Err(term.expected("a symbol; for a negative, write `(- x)`")),
            None if self.builder.scope.is_bare => {
                self.builder.scope.free_symbol(name).map(Value::real).ok_or_else(|| {
                    term.place().syntax(format!("{} clashes with a bound variable; declare it", term.shown()))
                })
            }
            None if term.is("pi") || term.is("real.pi") => {
                Err(term.place().unsupported(format!("{} is outside polynomial arithmetic", term.shown())))
            }
            None => Err(term
                .place()
                .syntax(format!("{0} is not declared; write `(declare-const {name} Real)`", term.shown()))),
        }
    }

    fn compound(&mut self, term: Expr<'a>) -> Result<()> {
        let items = term.items();
        let Some((&head, operands)) = items.split_first() else { return Err(term.expected("a term")) };
        let count = operands.len();
        let name = head.symbol().unwrap_or_default();
        let global = self.global(name).map(|position| (position, &self.builder.scope.symbols[position].1));
        if let Some((function, Meaning::Function(_))) = global {
            self.tasks.push((Task::Call { function, count }, term));
        } else if let Some((_, Meaning::Opaque { refusal, .. })) = global {
            return Err(head.place().unsupported(refusal.clone()));
        } else if let Some(builtin) = Builtin::named(name) {
            self.tasks.push((Task::Apply(builtin, count), term));
        } else {
            return self.special_form(term, head, operands);
        }
        self.first(operands);
        Ok(())
    }

    fn special_form(&mut self, term: Expr<'a>, head: Expr<'a>, operands: &[Expr<'a>]) -> Result<()> {
        if head.is("let") {
            let [_, bindings, body] = term.tuple("`(let ((name term) ...) term)`")?;
            let pair = |binding: Expr<'a>| binding.tuple("`(name term)`").map(|[name, term]| (name, term));
            let bindings = bindings.list("a list of `(name term)`")?.into_iter().map(pair);
            let (names, terms): (Vec<_>, Vec<_>) = bindings.collect::<Result<_>>()?;
            self.tasks.extend([
                (Task::Unbind(names.len()), term),
                (Task::Evaluate(body), body),
                (Task::Bind(names), term),
            ]);
            self.first(&terms);
        } else if head.is("exists") || head.is("forall") {
            let [_, names, body] = term.tuple("a quantifier, `((name sort) ...)` and a term")?;
            let (mark, mut variables) = (self.builder.scope.mark(), Vec::new());
            for (name, sort) in self.builder.scope.sorted_names(names)? {
                let (variable, value) = self.builder.scope.unknown(name.symbol()?, sort);
                variables.push(variable);
                self.bind(name.symbol()?, value)?;
            }
            self.quantifiers += 1;
            let quantifier = if head.is("exists") { Quantifier::Exists } else { Quantifier::Forall };
            self.tasks.push((Task::Unbind(variables.len()), term));
            self.tasks.extend([(Task::Quantify(quantifier, variables, mark), body), (Task::Evaluate(body), body)]);
        } else if head.is("root-obj") && operands.len() == 2 {
            let (variable, value) = self.builder.scope.unknown("root!", Sort::Real);
            self.bind("x", value)?;
            self.tasks.extend([(Task::Root(variable), term), (Task::Unbind(1), term)]);
            self.first(operands);
        } else if let (true, &[name, sort]) = (head.is("as"), operands) {
            let value = self.atom(name)?;
            value.require(self.builder.scope.sort(sort)?)?;
            self.values.push(value);
        } else if head.is("!") && !operands.is_empty() {
            let names = operands[1..].windows(2).filter(|pair| pair[0].is(":named"));
            self.tasks.extend(names.map(|pair| (Task::Name(pair[1]), term)));
            self.first(&operands[..1]);
        } else {
            let advice = "terms are polynomials with `+ - * /`, comparisons, connectives, `ite`, `let` and quantifiers";
            let shown = if head.is("_") { term.shown() } else { head.shown() };
            return Err(head.place().unsupported(format!("the function {shown} is not supported; {advice}")));
        }
        Ok(())
    }

    fn call(&mut self, function: usize, count: usize, at: Expr<'a>) -> Result<()> {
        let Meaning::Function(function) = &self.builder.scope.symbols[function].1 else {
            return Err(at.expected("a function"));
        };
        let (function, wanted) = (function.clone(), function.parameters.len());
        if wanted != count {
            return Err(at.place().syntax(format!("this function takes {wanted} arguments, not {count}")));
        }
        let arguments = &self.values[self.values.len() - count..];
        arguments.iter().zip(&function.parameters).try_for_each(|(value, (_, sort))| value.require(*sort))?;
        if !self.skips_calls {
            return self.enter(&function, at);
        }
        self.take(count);
        self.values.push(self.builder.scope.unknown("value!", function.sort).1);
        Ok(())
    }

    /// Binds the parameters to the last values, and goes on with the body.
    fn enter(&mut self, function: &Function, at: Expr<'a>) -> Result<()> {
        let (count, body) = (function.parameters.len(), at.at(function.body));
        let visible = std::mem::replace(&mut self.visible, function.visible);
        self.calls += 1;
        for (&(name, _), value) in function.parameters.iter().zip(self.take(count)) {
            self.bind(at.at(name).symbol()?, value)?;
        }
        self.tasks.extend([
            (Task::Return { visible, sort: function.sort }, body),
            (Task::Unbind(count), at),
            (if function.is_axiom { Task::Solve(body) } else { Task::Evaluate(body) }, body),
        ]);
        Ok(())
    }
}
