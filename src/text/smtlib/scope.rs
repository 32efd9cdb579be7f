//! What a script has declared, defined and asserted. Everything is a stack, so `pop` is a truncation.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use super::sexpr::Expr;
use crate::control::{Limits, Result};
use crate::logic::{Formula, Goal, Shape};
use crate::poly::{Allowance, Polynomial, Relation, Ring, Sparse};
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
    /// A term that `:named` labels.
    Label(Value),
    Function(Function),
    /// Something outside real arithmetic, which may be declared, but not used. An axiom may yet define a function
    /// that has a signature: the sorts of its parameters, and then that of its value.
    Opaque {
        refusal: String,
        signature: Option<Vec<Sort>>,
    },
    /// `None` is a sort of another theory, whose name might be taken for `Real` or `Bool`.
    Sort(Option<Sort>),
}

/// A function with parameters. Its body is evaluated at each call.
#[derive(Clone, Debug)]
pub(super) struct Function {
    /// The expression of each name.
    pub parameters: Vec<(usize, Sort)>,
    pub sort: Sort,
    pub body: usize,
    /// The body is that of an axiom, whose equations have the values on their right.
    pub is_axiom: bool,
    /// The number of symbols that the body sees.
    pub visible: usize,
}

/// A variable of our own that stands for a term.
#[derive(Debug)]
pub(super) struct Auxiliary {
    pub variable: usize,
    /// Whatever the other variables are, it holds for some value of this one.
    pub definition: Id,
    pub partial: Option<Partial>,
}

/// The use of a function that the standard leaves open in places. There it is some function of the first operand.
#[derive(Debug)]
pub(super) struct Partial {
    pub call: Arc<Call>,
    /// Where it is left open.
    pub is_open: Id,
}

/// The operands are tidy, so equal calls are found by hashing.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) enum Call {
    Quotient(Sparse, Sparse),
    Root(Sparse, u32),
}

#[derive(Clone, Debug)]
pub(super) struct Assertion {
    pub formula: Id,
    pub source: Range<usize>,
    /// The name under which it is in unsatisfiable cores.
    pub label: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Objective {
    pub goal: Goal,
    /// The atom `objective = 0`.
    pub term: Id,
    pub source: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Scope {
    /// Symbols that nothing declares are real variables.
    pub is_bare: bool,
    pub draft: Draft,
    /// For each weak reading of a formula, the strong one; see [`super::readings`].
    pub strong: BTreeMap<Id, Id>,
    /// The memory of the parts and values.
    pub bytes: usize,
    pub symbols: Vec<(String, Meaning)>,
    /// Positions in `symbols`: of constants and functions, and of sorts.
    positions: [HashMap<String, usize>; 2],
    /// The symbols that axioms have defined, and what they were before.
    pub redefined: Vec<(usize, Meaning)>,
    /// The constants that `reset-assertions` took away. Clients count on Z3, which keeps them, so a use revives one.
    pub retired: HashMap<String, Sort>,
    /// The variables that stand for something now.
    taken: Vec<usize>,
    is_taken: HashSet<usize>,
    /// The variables of undeclared symbols, which stay taken.
    free: HashSet<usize>,
    pub auxiliaries: Vec<Auxiliary>,
    /// The variable of each call among the auxiliaries.
    pub calls: HashMap<Arc<Call>, usize>,
    pub assertions: Vec<Assertion>,
    pub objectives: Vec<Objective>,
}

/// The heights of a scope's stacks.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    parts: usize,
    bytes: usize,
    symbols: usize,
    redefined: usize,
    taken: usize,
    pub auxiliaries: usize,
    pub assertions: usize,
    objectives: usize,
}

/// The command at hand: the text that it is in, and what it may spend.
pub(super) struct Work<'a, 'cx> {
    pub text: &'a str,
    pub allowance: &'a mut Allowance<'cx>,
}

impl<'cx> Work<'_, 'cx> {
    pub fn limits(&self) -> &'cx Limits {
        self.allowance.cx.limits()
    }

    /// Parts of a scope as formulas, in one ring of their own.
    pub fn formulas(&mut self, scope: &Scope, roots: &[Id]) -> Result<Vec<Formula>> {
        if roots.is_empty() {
            return Ok(Vec::new());
        }
        scope.draft.formulas(roots, &scope.draft.ring(roots, [])?, self.text, self.allowance)
    }
}

/// The polynomial of a constraint.
pub(super) fn polynomial(atom: &Formula) -> &Polynomial {
    if let Shape::Constraint(p, _) = atom.shape() { p } else { unreachable!("an atom is read as a constraint") }
}

/// A symbol may be empty, and a variable's name may not. No symbol has a bar in it.
fn variable_name(symbol: &str) -> &str {
    if symbol.is_empty() { "||" } else { symbol }
}

impl Scope {
    pub fn mark(&self) -> Mark {
        Mark {
            parts: self.draft.parts.len(),
            bytes: self.bytes,
            symbols: self.symbols.len(),
            redefined: self.redefined.len(),
            taken: self.taken.len(),
            auxiliaries: self.auxiliaries.len(),
            assertions: self.assertions.len(),
            objectives: self.objectives.len(),
        }
    }

    pub fn restore(&mut self, mark: Mark) {
        self.retract(mark);
        for (name, meaning) in self.symbols.drain(mark.symbols..) {
            self.positions[usize::from(matches!(meaning, Meaning::Sort(_)))].remove(&name);
        }
        self.draft.parts.truncate(mark.parts);
        self.strong.split_off(&mark.parts);
        self.bytes = mark.bytes;
        self.release(mark, |_| true);
    }

    /// Takes back what was asserted since `mark`, and keeps what was declared.
    pub fn retract(&mut self, mark: Mark) {
        for (position, meaning) in self.redefined.drain(mark.redefined..) {
            self.symbols[position].1 = meaning;
        }
        self.assertions.truncate(mark.assertions);
        self.objectives.truncate(mark.objectives);
    }

    /// Frees those of the variables taken since `mark` that are `local`, and returns their auxiliaries.
    pub fn release(&mut self, mark: Mark, local: impl Fn(usize) -> bool) -> Vec<Auxiliary> {
        for variable in self.taken.extract_if(mark.taken.., |variable| local(*variable)) {
            self.is_taken.remove(&variable);
        }
        let released = Vec::from_iter(self.auxiliaries.extract_if(mark.auxiliaries.., |own| local(own.variable)));
        released.iter().flat_map(|own| &own.partial).for_each(|partial| _ = self.calls.remove(&partial.call));
        released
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

    pub fn asserted(&self) -> Vec<Id> {
        self.assertions.iter().map(|assertion| assertion.formula).collect()
    }

    /// The assertions, these assumptions, and the definitions of the auxiliaries.
    pub fn in_force<'a>(&'a self, assumptions: &'a [Assertion]) -> impl Iterator<Item = Id> {
        let asserted = self.assertions.iter().chain(assumptions).map(|assertion| assertion.formula);
        asserted.chain(self.auxiliaries.iter().map(|auxiliary| auxiliary.definition))
    }

    /// The declared constants: name, variable and sort.
    pub fn constants(&self) -> impl Iterator<Item = (&str, usize, Sort)> {
        self.symbols.iter().filter_map(|(name, meaning)| match meaning {
            Meaning::Constant(variable, value) => Some((&name[..], *variable, value.sort())),
            _ => None,
        })
    }

    /// The ring for `roots`, with the constants that they do not use too.
    pub fn ring(&self, roots: &[Id]) -> Result<Ring> {
        self.draft.ring(roots, self.constants().map(|(_, variable, _)| variable))
    }

    pub fn sort(&self, sort: Expr) -> Result<Sort> {
        let alias = sort.symbol().ok().and_then(|name| self.positions[1].get(name));
        let is = |name: &str| sort.symbol().is_ok_and(|own| own.eq_ignore_ascii_case(name));
        match alias.map(|&position| &self.symbols[position].1) {
            Some(Meaning::Sort(Some(sort))) => Ok(*sort),
            None if is("Real") => Ok(Sort::Real),
            None if is("Bool") => Ok(Sort::Bool),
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
