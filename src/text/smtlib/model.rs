//! The values of constants and terms in the solver's last model.

use std::collections::{HashMap, HashSet};

use super::builtins::Builder;
use super::scope::{Auxiliary, Scope, Sort, Value, Work, polynomial};
use super::sexpr::Expr;
use super::write::{algebraic, symbol};
use crate::arith::Sign;
use crate::control::{Error, ErrorKind, Result};
use crate::logic::{Formula, Solver, Term, Witness};
use crate::poly::{Polynomial, Relation, Sparse};
use crate::text::draft::{Id, Part};

impl Scope {
    /// The response to `get-model`.
    pub fn model(&self, solver: &Solver, work: &Work) -> Result<String> {
        let (ring, mut text) = (self.ring(&[])?, String::from("(\n"));
        let model = solver.witness(&ring)?;
        for (name, variable, sort) in self.constants() {
            let position = ring.position(&self.draft.names[variable]).expect("the ring has every constant");
            let value = model.value(position, work.limits())?;
            let value = match sort {
                Sort::Real => algebraic(&value),
                Sort::Bool => (value.sign(work.limits())? == Sign::Positive).to_string(),
            };
            text += &format!("  (define-fun {} () {sort:?} {value})\n", symbol(name)?);
        }
        Ok(text + ")")
    }

    /// The value of any term. A call that the model leaves open is 0.
    pub fn value_of_term(&mut self, term: Expr, solver: &Solver, work: &mut Work) -> Result<String> {
        let mark = self.mark();
        let value =
            self.evaluate(term, work.allowance).and_then(|value| self.value(value, mark.auxiliaries, solver, work));
        self.restore(mark);
        value.map_err(|error| term.place().locate(error))
    }

    /// The model has values for the first `known` auxiliaries.
    pub fn value(&mut self, value: Value, known: usize, solver: &Solver, work: &mut Work) -> Result<String> {
        let sort = value.sort();
        let cases = match value {
            Value::Bool(id) => vec![(Some(id), Sparse::default())],
            real => self.builder(work).cases(real)?,
        };
        let mut roots = Vec::new();
        for (guard, p) in cases {
            let guard = guard.unwrap_or_else(|| self.push(Part::Constant(true)));
            roots.extend([guard, self.strong(guard), self.builder(work).atom(p, Relation::Eq, Sparse::default())?]);
        }
        let (formulas, model) = self.extend_model(roots, known, solver, work)?;
        for case in formulas.chunks(3) {
            let holds = model.satisfies(&case[0], work.limits())?;
            if holds && case[0].id() != case[1].id() && !model.satisfies(&case[1], work.limits())? {
                return Err(left_open());
            }
            match sort {
                Sort::Bool => return Ok(holds.to_string()),
                Sort::Real if holds => return Ok(algebraic(&model.evaluate(polynomial(&case[2]), work.limits())?)),
                Sort::Real => {}
            }
        }
        Err(Error::internal("no case of a term holds"))
    }

    /// The formulas of `roots`, and the model with values for the auxiliaries after the `known` ones.
    fn extend_model(
        &mut self,
        mut roots: Vec<Id>,
        known: usize,
        solver: &Solver,
        work: &mut Work,
    ) -> Result<(Vec<Formula>, Witness)> {
        let count = roots.len();
        let open = if known < self.auxiliaries.len() { self.open_calls(known, solver, work)? } else { Vec::new() };
        for new in known..self.auxiliaries.len() {
            let definition = self.auxiliaries[new].definition;
            if self.strong(definition) != definition {
                return Err(left_open());
            }
            roots.push(definition);
            let Some(is_open) = self.auxiliaries[new].partial.as_ref().map(|partial| partial.is_open) else { continue };
            let value = Sparse::variable(self.auxiliaries[new].variable);
            let mut excuses =
                vec![self.push(Part::Not(is_open)), self.builder(work).atom(value, Relation::Eq, Sparse::default())?];
            for &old in &open {
                if let Some([same_call, lemma]) = self.lemma([old, new], work)? {
                    roots.push(lemma);
                    excuses.push(same_call);
                }
            }
            roots.push(self.push(Part::Or(excuses)));
        }
        let mut formulas = work.formulas(self, &roots)?;
        let (ring, mut conditions) = (formulas[0].ring().clone(), formulas.split_off(count));
        let model = solver.witness(&ring)?;
        if conditions.is_empty() {
            return Ok((formulas, model));
        }
        let new: HashSet<&String> =
            self.auxiliaries[known..].iter().map(|own| &self.draft.names[own.variable]).collect();
        for position in (0..ring.len()).filter(|&position| !new.contains(&ring.names()[position])) {
            let (variable, value) = (Polynomial::variable(&ring, position)?, model.value(position, work.limits())?);
            conditions.push(Formula::compare(&variable.into(), Relation::Eq, &Term::algebraic(&ring, &value))?);
        }
        let extended = Formula::and(&ring, conditions)?.satisfy(work.limits())?;
        Ok((formulas, extended.ok_or_else(|| Error::internal("a definition has no solution"))?))
    }

    /// Those of the first `count` auxiliaries that are calls at a place where the standard leaves the value open.
    fn open_calls(&self, count: usize, solver: &Solver, work: &mut Work) -> Result<Vec<usize>> {
        let call = |(i, own): (usize, &Auxiliary)| Some((i, own.partial.as_ref()?.is_open));
        let (calls, roots): (Vec<usize>, Vec<Id>) =
            self.auxiliaries[..count].iter().enumerate().filter_map(call).unzip();
        let conditions = work.formulas(self, &roots)?;
        let Some(first) = conditions.first() else { return Ok(Vec::new()) };
        let (model, mut open) = (solver.witness(first.ring())?, Vec::new());
        for (call, condition) in calls.into_iter().zip(&conditions) {
            open.extend(model.satisfies(condition, work.limits())?.then_some(call));
        }
        Ok(open)
    }

    /// The lemmas that the model breaks by giving one function two values at one place.
    pub fn violated_lemmas(&mut self, solver: &Solver, work: &mut Work) -> Result<Vec<Id>> {
        let open = self.open_calls(self.auxiliaries.len(), solver, work)?;
        let (mut roots, mut functions) = (Vec::new(), Vec::new());
        for &call in &open {
            let Auxiliary { variable, partial: Some(partial), .. } = &self.auxiliaries[call] else { continue };
            functions.push(partial.call.function());
            for p in [partial.call.argument().copy(work.allowance)?, Sparse::variable(*variable)] {
                roots.push(self.builder(work).atom(p, Relation::Eq, Sparse::default())?);
            }
        }
        let atoms = work.formulas(self, &roots)?;
        let Some(first) = atoms.first() else { return Ok(Vec::new()) };
        let (model, mut lemmas) = (solver.witness(first.ring())?, Vec::new());
        let mut table = HashMap::new();
        for ((call, function), atoms) in open.into_iter().zip(functions).zip(atoms.chunks(2)) {
            let [argument, value] = [0, 1].map(|i| model.evaluate(polynomial(&atoms[i]), work.limits()));
            let (argument, value) = (argument?, value?);
            let place = (function, argument.minimal_polynomial().to_vec(), argument.root_number());
            let (first, expected) = table.entry(place).or_insert((call, value.clone()));
            if *expected != value {
                lemmas.extend(self.lemma([*first, call], work)?.map(|[_, lemma]| lemma));
            }
        }
        Ok(lemmas)
    }

    /// For two calls of one function: that both are open at one place, and Ackermann's lemma that then they agree.
    pub fn lemma(&mut self, calls: [usize; 2], work: &mut Work) -> Result<Option<[Id; 2]>> {
        let [(a, Some(p)), (b, Some(q))] = calls.map(|i| (self.auxiliaries[i].variable, &self.auxiliaries[i].partial))
        else {
            return Ok(None);
        };
        if p.call.function() != q.call.function() {
            return Ok(None);
        }
        let (mut premises, [s, t]) =
            (vec![p.is_open, q.is_open], [p, q].map(|own| own.call.argument().copy(work.allowance)));
        let mut builder = self.builder(work);
        premises.push(builder.atom(s?, Relation::Eq, t?)?);
        let same_call = builder.push(Part::And(premises))?;
        let same_value = builder.atom(Sparse::variable(a), Relation::Eq, Sparse::variable(b))?;
        Ok(Some([same_call, builder.push(Part::Implies([same_call, same_value]))?]))
    }

    fn builder<'b, 'cx>(&'b mut self, work: &'b mut Work<'_, 'cx>) -> Builder<'b, 'cx> {
        Builder { scope: self, allowance: work.allowance, offset: 0 }
    }
}

fn left_open() -> Error {
    Error::new(ErrorKind::Unsupported, "the value depends on a division by zero under a quantifier")
}
