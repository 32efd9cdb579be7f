//! The functions of the Core and Reals theories.

use std::sync::Arc;

use super::scope::{Auxiliary, Case, Scope, Sort, Value};
use crate::control::{Error, ErrorKind, Result};
use crate::poly::{Allowance, Relation, Ring, Sparse};
use crate::real::Sample;
use crate::text::draft::{Id, Part};
use crate::text::number::root_index;

/// A term with more cases gets a variable of its own, or a sum of `ite`s would double them at each step.
const MAX_CASES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Not,
    And,
    Or,
    Xor,
    Implies,
    Ite,
    Compare(Relation),
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Abs,
    ToReal,
}

const BUILTINS: [(&str, Builtin); 20] = [
    ("*", Builtin::Multiply),
    ("+", Builtin::Add),
    ("-", Builtin::Subtract),
    ("/", Builtin::Divide),
    ("^", Builtin::Power),
    ("abs", Builtin::Abs),
    ("to_real", Builtin::ToReal),
    ("and", Builtin::And),
    ("or", Builtin::Or),
    ("not", Builtin::Not),
    ("xor", Builtin::Xor),
    ("=>", Builtin::Implies),
    ("implies", Builtin::Implies),
    ("ite", Builtin::Ite),
    ("=", Builtin::Compare(Relation::Eq)),
    ("distinct", Builtin::Compare(Relation::Ne)),
    ("<", Builtin::Compare(Relation::Lt)),
    ("<=", Builtin::Compare(Relation::Le)),
    (">", Builtin::Compare(Relation::Gt)),
    (">=", Builtin::Compare(Relation::Ge)),
];

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        BUILTINS.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, builtin)| *builtin)
    }

    fn check_arity(self, count: usize) -> Result<()> {
        let (wanted, or_more) = match self {
            Builtin::And | Builtin::Or => (0, true),
            Builtin::Add | Builtin::Subtract | Builtin::Multiply => (1, true),
            Builtin::Xor | Builtin::Implies | Builtin::Compare(_) | Builtin::Divide => (2, true),
            Builtin::Not | Builtin::Abs | Builtin::ToReal => (1, false),
            Builtin::Power => (2, false),
            Builtin::Ite => (3, false),
        };
        if count == wanted || or_more && count > wanted {
            return Ok(());
        }
        let more = if or_more { " or more" } else { "" };
        Err(Error::new(ErrorKind::Syntax, format!("this function takes {wanted}{more} arguments, not {count}")))
    }
}

impl Value {
    pub fn require(&self, sort: Sort) -> Result<()> {
        if self.sort() == sort { Ok(()) } else { Err(mismatch(sort)) }
    }

    pub fn formula(self) -> Result<Id> {
        if let Value::Bool(id) = self { Ok(id) } else { Err(mismatch(Sort::Bool)) }
    }
}

fn mismatch(wanted: Sort) -> Error {
    let found = if wanted == Sort::Bool { Sort::Real } else { Sort::Bool };
    Error::new(ErrorKind::Syntax, format!("expected a term of sort `{wanted:?}`, found one of sort `{found:?}`"))
}

pub(super) struct Builder<'b, 'cx> {
    pub scope: &'b mut Scope,
    pub allowance: &'b mut Allowance<'cx>,
    /// The place of the term at hand in the text.
    pub offset: usize,
}

impl Builder<'_, '_> {
    /// The operands are as many as [`Builtin::check_arity`] allows, once that has passed.
    pub fn apply(&mut self, builtin: Builtin, mut operands: Vec<Value>) -> Result<Value> {
        builtin.check_arity(operands.len())?;
        let formulas = |operands: Vec<Value>| operands.into_iter().map(Value::formula).collect::<Result<Vec<Id>>>();
        Ok(Value::Bool(match builtin {
            Builtin::Not => self.push(Part::Not(formulas(operands)?[0]))?,
            Builtin::And => self.push(Part::And(formulas(operands)?))?,
            Builtin::Or => self.push(Part::Or(formulas(operands)?))?,
            Builtin::Xor => {
                let ids = formulas(operands)?;
                ids[1..].iter().try_fold(ids[0], |a, &b| self.compare(Value::Bool(a), Relation::Ne, Value::Bool(b)))?
            }
            Builtin::Implies => {
                let ids = formulas(operands)?;
                ids.iter().rev().skip(1).try_fold(ids[ids.len() - 1], |b, &a| self.push(Part::Implies([a, b])))?
            }
            Builtin::Compare(relation) => self.chain(&operands, relation)?,
            Builtin::Ite => return self.ite(operands[0].clone().formula()?, operands.remove(1), operands.remove(1)),
            Builtin::Abs => {
                let negative = self.compare(operands[0].clone(), Relation::Lt, Value::real(Sparse::default()))?;
                let negated = self.apply(Builtin::Subtract, operands.clone())?;
                return self.ite(negative, negated, operands.remove(0));
            }
            _ => {
                if builtin == Builtin::Subtract && operands.len() == 1 {
                    operands.insert(0, Value::real(Sparse::default()));
                }
                let first = operands.remove(0);
                first.require(Sort::Real)?;
                return operands.into_iter().try_fold(first, |a, b| self.arithmetic(builtin, a, b));
            }
        }))
    }

    /// Counts memory that the scope is about to keep.
    pub fn keep(&mut self, bytes: usize) -> Result<()> {
        self.allowance.allocate(size_of::<Part>())?;
        self.scope.bytes += size_of::<Part>() + bytes;
        self.allowance.cx.room_for(self.scope.bytes)
    }

    pub fn push(&mut self, part: Part) -> Result<Id> {
        self.keep(0)?;
        Ok(self.scope.push(part))
    }

    pub fn atom(&mut self, left: Sparse, relation: Relation, right: Sparse) -> Result<Id> {
        self.keep(left.bytes() + right.bytes())?;
        self.scope.draft.compare((left, relation, right), self.offset, self.allowance)
    }

    pub fn guarded(&mut self, guard: Option<Id>, formula: Id) -> Result<Id> {
        guard.map_or(Ok(formula), |guard| self.push(Part::And(vec![guard, formula])))
    }

    pub fn cases(&mut self, value: Value) -> Result<Vec<Case>> {
        let Value::Real(cases) = value else { return Err(mismatch(Sort::Real)) };
        Arc::try_unwrap(cases)
            .or_else(|shared| shared.iter().map(|(guard, p)| Ok((*guard, p.copy(self.allowance)?))).collect())
    }

    /// Each case of `a` with each of `b`.
    fn pairs(&mut self, a: Value, b: Value) -> Result<Vec<(Option<Id>, Sparse, Sparse)>> {
        let (mut a, mut b) = (self.cases(a)?, self.cases(b)?);
        if let ([(None, a)], [(None, b)]) = (&mut a[..], &mut b[..]) {
            return Ok(vec![(None, std::mem::take(a), std::mem::take(b))]);
        }
        let mut pairs = Vec::new();
        for (first, p) in &a {
            for (second, q) in &b {
                let guard = second.map(|second| self.guarded(*first, second)).transpose()?.or(*first);
                pairs.push((guard, p.copy(self.allowance)?, q.copy(self.allowance)?));
            }
        }
        Ok(pairs)
    }

    /// Compares neighbours; or, for `distinct`, all pairs.
    fn chain(&mut self, operands: &[Value], relation: Relation) -> Result<Id> {
        let reach = if relation == Relation::Ne { operands.len() } else { 1 };
        let mut links = Vec::new();
        for (i, a) in operands.iter().enumerate() {
            for b in operands[i + 1..].iter().take(reach) {
                links.push(self.compare(a.clone(), relation, b.clone())?);
            }
        }
        Ok(self.scope.all(links))
    }

    fn compare(&mut self, a: Value, relation: Relation, b: Value) -> Result<Id> {
        if let (&Value::Bool(a), Relation::Eq | Relation::Ne) = (&a, relation) {
            let same = self.push(Part::Iff([a, b.formula()?]))?;
            return if relation == Relation::Eq { Ok(same) } else { self.push(Part::Not(same)) };
        }
        let mut alternatives = Vec::new();
        for (guard, p, q) in self.pairs(a, b)? {
            let atom = self.atom(p, relation, q)?;
            alternatives.push(self.guarded(guard, atom)?);
        }
        if let [only] = alternatives[..] { Ok(only) } else { self.push(Part::Or(alternatives)) }
    }

    fn ite(&mut self, condition: Id, then: Value, otherwise: Value) -> Result<Value> {
        let negation = self.push(Part::Not(condition))?;
        if let Value::Bool(then) = then {
            let branches =
                vec![self.guarded(Some(condition), then)?, self.guarded(Some(negation), otherwise.formula()?)?];
            return self.push(Part::Or(branches)).map(Value::Bool);
        }
        let mut cases = Vec::new();
        for (condition, branch) in [(condition, then), (negation, otherwise)] {
            for (guard, p) in self.cases(branch)? {
                cases.push((Some(self.guarded(guard, condition)?), p));
            }
        }
        self.real(cases)
    }

    fn real(&mut self, cases: Vec<Case>) -> Result<Value> {
        let few = cases.len() <= MAX_CASES;
        let value = Value::Real(Arc::new(cases));
        if few { Ok(value) } else { self.named(value) }
    }

    /// A new variable that equals a term.
    pub fn named(&mut self, value: Value) -> Result<Value> {
        let (variable, name) = self.scope.unknown("ite!", Sort::Real);
        let definition = self.compare(name.clone(), Relation::Eq, value)?;
        self.scope.auxiliaries.push(Auxiliary { variable, definition, partial: None });
        Ok(name)
    }

    fn arithmetic(&mut self, builtin: Builtin, a: Value, b: Value) -> Result<Value> {
        let mut cases = Vec::new();
        for (guard, p, q) in self.pairs(a, b)? {
            let result = match builtin {
                Builtin::Add => p.add(q),
                Builtin::Subtract => p.add(q.neg(self.allowance)?),
                Builtin::Multiply => p.mul(q, self.allowance)?,
                Builtin::Power => self.power(p, q)?,
                _ => self.quotient(p, q)?,
            };
            cases.push((guard, result));
        }
        self.real(cases)
    }

    /// Defines `variable` as a root of a polynomial in it. The operands are the polynomial and the root's number.
    pub fn root(&mut self, variable: usize, mut operands: Vec<Value>) -> Result<Value> {
        let no_root = || Error::new(ErrorKind::Syntax, "expected a polynomial in `x` and the number of a real root");
        let pairs = self.pairs(operands.remove(0), operands.remove(0))?;
        let [(_, polynomial, index)] = <[_; 1]>::try_from(pairs).map_err(|_| no_root())?;
        let index = root_index(index, self.allowance)?;
        if polynomial.variables().any(|other| other != variable) {
            return Err(no_root());
        }
        let univariate = polynomial.clone().into_polynomial(&Ring::new(["x"])?, |_| 0, self.allowance)?;
        if univariate.poly().level() == 0
            || Sample::default().roots(univariate.poly(), self.allowance.cx)?.len() < index
        {
            return Err(no_root());
        }
        let root = Some((variable, index));
        let definition = self.push(Part::Atom { polynomial, relation: Relation::Eq, root, offset: self.offset })?;
        self.scope.auxiliaries.push(Auxiliary { variable, definition, partial: None });
        Ok(Value::real(Sparse::variable(variable)))
    }
}
