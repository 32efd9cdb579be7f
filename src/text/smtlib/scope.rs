//! What a script has declared, defined and asserted. Everything is a stack, so `pop` is a truncation.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::sexpr::Expr;
use crate::control::Result;
use crate::poly::{Relation, Ring, Sparse};
use crate::text::draft::{Draft, Id, Part};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Bool,
    Real,
}

/// A polynomial, and the condition under which a term equals it; `None` is always.
pub(super) type Case = (Option<Id>, Sparse);

#[derive(Clone, Debug)]
pub(super) enum Value {
    Bool(Id),
    /// Exactly one of the cases holds. There are several where the term has an `ite`.
    Real(Arc<Vec<Case>>),
}

impl Value {
    pub fn real(polynomial: Sparse) -> Value {
        Value::Real(Arc::new(vec![(None, polynomial)]))
    }

    pub fn sort(&self) -> Sort {
        if matches!(self, Value::Bool(_)) { Sort::Bool } else { Sort::Real }
    }
}

#[derive(Debug)]
pub(super) enum Meaning {
    /// A declared constant, and the variable that stands for it.
    Constant(usize, Value),
    Value(Value),
    /// A function with parameters; its body is evaluated at each call.
    Function {
        parameters: Vec<(usize, Sort)>,
        sort: Sort,
        body: usize,
    },
    Sort(Sort),
}

/// A variable of our own that stands for a term.
#[derive(Debug)]
pub(super) struct Auxiliary {
    pub variable: usize,
    /// Whatever the other variables are, it holds for some value of this one.
    pub definition: Id,
    /// For a quotient: the dividend, and the condition that the divisor is zero.
    pub quotient: Option<(Sparse, Id)>,
}

/// What the input is read for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Satisfiability alone. Only that has a meaning after a division by zero, whose value the standard leaves open.
    #[default]
    Session,
    Problem,
    /// A term without declarations.
    BareTerm,
}

#[derive(Debug, Default)]
pub(super) struct Scope {
    pub purpose: Purpose,
    pub draft: Draft,
    pub symbols: Vec<(String, Meaning)>,
    /// Positions in `symbols`: of constants and functions, and of sorts.
    positions: [HashMap<String, usize>; 2],
    /// The variables that stand for something now.
    taken: Vec<usize>,
    is_taken: HashSet<usize>,
    /// The variables of undeclared symbols, which stay taken.
    free: HashSet<usize>,
    pub auxiliaries: Vec<Auxiliary>,
    pub assertions: Vec<Id>,
}

/// The heights of a scope's stacks.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    parts: usize,
    symbols: usize,
    taken: usize,
    pub auxiliaries: usize,
    assertions: usize,
}

/// A symbol may be empty, and a variable's name may not. No symbol has a bar in it.
fn variable_name(symbol: &str) -> &str {
    if symbol.is_empty() { "||" } else { symbol }
}

impl Scope {
    pub fn new(purpose: Purpose) -> Scope {
        Scope { purpose, ..Scope::default() }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            parts: self.draft.parts.len(),
            symbols: self.symbols.len(),
            taken: self.taken.len(),
            auxiliaries: self.auxiliaries.len(),
            assertions: self.assertions.len(),
        }
    }

    pub fn restore(&mut self, mark: Mark) {
        for (name, meaning) in self.symbols.drain(mark.symbols..) {
            self.positions[usize::from(matches!(meaning, Meaning::Sort(_)))].remove(&name);
        }
        self.draft.parts.truncate(mark.parts);
        self.assertions.truncate(mark.assertions);
        self.release(mark);
    }

    /// Frees the variables taken since `mark`.
    pub fn release(&mut self, mark: Mark) {
        self.taken.drain(mark.taken..).for_each(|variable| _ = self.is_taken.remove(&variable));
        self.auxiliaries.truncate(mark.auxiliaries);
    }

    /// A variable that stands for nothing yet, with this name if it is free. So no binder captures another's variable.
    pub fn take(&mut self, name: &str) -> usize {
        let mut variable = self.draft.variable(variable_name(name));
        let mut suffix = self.taken.len();
        while !self.is_taken.insert(variable) {
            variable = self.draft.variable(&format!("{name}!{suffix}"));
            suffix += 1;
        }
        self.taken.push(variable);
        variable
    }

    /// A new variable and its value. A Boolean is true where its variable is positive.
    pub fn unknown(&mut self, name: &str, sort: Sort) -> (usize, Value) {
        let variable = self.take(name);
        let polynomial = Sparse::variable(variable);
        let value = match sort {
            Sort::Real => Value::real(polynomial),
            Sort::Bool => {
                Value::Bool(self.draft.push(Part::Atom { polynomial, relation: Relation::Gt, root: None, offset: 0 }))
            }
        };
        (variable, value)
    }

    /// The real variable for a symbol that nothing declares, unless a binder has taken it.
    pub fn free_symbol(&mut self, name: &str) -> Option<Sparse> {
        let variable = self.draft.variable(variable_name(name));
        (self.free.insert(variable) == self.is_taken.insert(variable)).then(|| Sparse::variable(variable))
    }

    /// The position of a constant or function in `symbols`.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.positions[0].get(name).copied()
    }

    pub fn define(&mut self, name: Expr, meaning: Meaning) -> Result<()> {
        let (symbol, positions) =
            (name.symbol()?, &mut self.positions[usize::from(matches!(meaning, Meaning::Sort(_)))]);
        if positions.contains_key(symbol) {
            return Err(name.place().syntax(format!("{} is declared already", name.shown())));
        }
        positions.insert(symbol.into(), self.symbols.len());
        self.symbols.push((symbol.into(), meaning));
        Ok(())
    }

    pub fn declare(&mut self, name: Expr, sort: Sort) -> Result<Value> {
        let (variable, value) = self.unknown(name.symbol()?, sort);
        self.define(name, Meaning::Constant(variable, value.clone())).map(|()| value)
    }

    /// The declared constants: name, variable and sort.
    pub fn constants(&self) -> impl Iterator<Item = (&str, usize, Sort)> {
        self.symbols.iter().filter_map(|(name, meaning)| match meaning {
            Meaning::Constant(variable, value) => Some((&name[..], *variable, value.sort())),
            _ => None,
        })
    }

    /// The ring for `roots`, with the constants that they do not use too, if there is room.
    pub fn ring(&self, roots: &[Id]) -> Result<Ring> {
        let constants = self.constants().map(|(_, variable, _)| variable);
        self.draft.ring(roots, constants).or_else(|_| self.draft.ring(roots, []))
    }

    pub fn sort(&self, sort: Expr) -> Result<Sort> {
        let alias = sort.symbol().ok().and_then(|name| self.positions[1].get(name));
        match alias.map(|&position| &self.symbols[position].1) {
            Some(Meaning::Sort(sort)) => Ok(*sort),
            _ if sort.is("Real") => Ok(Sort::Real),
            _ if sort.is("Bool") => Ok(Sort::Bool),
            _ => Err(sort
                .place()
                .unsupported(format!("the sort {} is not supported; use `Real` or `Bool`", sort.shown()))),
        }
    }

    /// A list such as `((x Real) (b Bool))`.
    pub fn sorted_names<'a>(&self, list: Expr<'a>) -> Result<Vec<(Expr<'a>, Sort)>> {
        let sorted = |item: Expr<'a>| {
            let [name, sort] = item.tuple("`(name sort)`")?;
            name.symbol()?;
            Ok((name, self.sort(sort)?))
        };
        list.list("a list of `(name sort)`")?.into_iter().map(sorted).collect()
    }
}
