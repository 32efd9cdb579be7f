//! Declarations and definitions. Tools send preludes full of other theories, so what is outside real arithmetic is
//! refused where it is used, not where it is declared.

use std::collections::HashSet;

use super::builtins::{Builder, Builtin};
use super::scope::{Function, Meaning, Scope, Sort, Value};
use super::sexpr::Expr;
use crate::control::{ErrorKind, Result};
use crate::poly::Allowance;

impl Scope {
    pub fn declare_function(&mut self, name: Expr, parameters: &[Expr], sort: Expr) -> Result<()> {
        let signature = parameters.iter().chain([&sort]).map(|&sort| self.sort(sort)).collect::<Result<Vec<_>>>();
        let refusal = match signature.as_deref() {
            Ok(&[sort]) => return self.declare(name, sort).map(drop),
            Ok(_) => format!("the uninterpreted function {} is not supported; use `define-fun`", name.shown()),
            Err(error) => format!("{} cannot be used: {}", name.shown(), error.message()),
        };
        self.define(name, Meaning::Opaque { refusal, signature: signature.ok() })
    }

    /// Returns whether the text of the definition is needed again.
    pub fn define_function(
        &mut self,
        name: Expr,
        parameters: Option<Expr>,
        [sort, body]: [Expr; 2],
        allowance: &mut Allowance,
    ) -> Result<bool> {
        let mark = self.mark();
        let meaning = match self.meaning(parameters, sort, body, allowance) {
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                self.restore(mark);
                let refusal = format!("{} cannot be used: {}", name.shown(), error.message());
                Meaning::Opaque { refusal, signature: None }
            }
            meaning => meaning?,
        };
        let is_function = matches!(meaning, Meaning::Function(_));
        self.define(name, meaning).map(|()| is_function)
    }

    fn meaning(
        &mut self,
        parameters: Option<Expr>,
        sort: Expr,
        body: Expr,
        allowance: &mut Allowance,
    ) -> Result<Meaning> {
        let (parameters, sort) = (parameters.map_or(Ok(Vec::new()), |list| self.sorted_names(list))?, self.sort(sort)?);
        if parameters.is_empty() {
            let value = self.evaluate(body, allowance)?;
            value.require(sort).map_err(|error| body.place().locate(error))?;
            let bytes = if let Value::Real(cases) = &value { cases.iter().map(|(_, p)| p.bytes()).sum() } else { 0 };
            Builder { scope: self, allowance, offset: 0 }.keep(bytes)?;
            return Ok(Meaning::Value(value));
        }
        let function = self.function(&parameters, sort, body, false);
        match self.rehearse(&function, body, allowance) {
            // With numbers for arguments, as in a variable exponent, it may yet have a value.
            Err(error) if !matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::TooLarge) => Err(error),
            _ => Ok(Meaning::Function(function)),
        }
    }

    fn function(&self, parameters: &[(Expr, Sort)], sort: Sort, body: Expr, is_axiom: bool) -> Function {
        let parameters = parameters.iter().map(|(name, sort)| (name.index, *sort)).collect();
        Function { parameters, sort, body: body.index, is_axiom, visible: self.symbols.len() }
    }

    /// Takes `(forall (x...) (= (f x...) value))` as the definition of the declared `f`, and tells whether it is one.
    /// Such equations may be the branches of an `ite`. Why3 defines `min` and `max` so.
    pub fn define_by_axiom(&mut self, axiom: Expr, allowance: &mut Allowance) -> Result<bool> {
        let Some((position, function)) = self.defined_by(axiom) else { return Ok(false) };
        self.rehearse(&function, axiom, allowance)?;
        let declared = std::mem::replace(&mut self.symbols[position].1, Meaning::Function(function));
        self.redefined.push((position, declared));
        Ok(true)
    }

    fn defined_by(&self, axiom: Expr) -> Option<(usize, Function)> {
        let [head, parameters, body] = axiom.items()[..] else { return None };
        let parameters = head.is("forall").then(|| self.sorted_names(parameters).ok())??;
        let names = Vec::from_iter(parameters.iter().map(|(name, _)| name.source()));
        let (mut pending, mut function) = (vec![body], None);
        while let Some(branch) = pending.pop() {
            match branch.items()[..] {
                [head, _, then, otherwise] if head.source() == "ite" => pending.extend([then, otherwise]),
                [head, call, _] if head.is("=") => {
                    let call = call.items();
                    let position = self.find(call.first()?.symbol().ok()?)?;
                    let is_general = call[1..].iter().map(|argument| argument.source()).eq(names.iter().copied());
                    (is_general && *function.get_or_insert(position) == position).then_some(())?;
                }
                _ => return None,
            }
        }
        let Meaning::Opaque { signature: Some(signature), .. } = &self.symbols[function?].1 else { return None };
        let (&sort, sorts) = signature.split_last()?;
        let distinct = parameters.iter().filter_map(|(name, _)| name.symbol().ok()).collect::<HashSet<_>>().len();
        let fits = distinct == sorts.len() && parameters.iter().map(|(_, sort)| sort).eq(sorts);
        fits.then_some((function?, self.function(&parameters, sort, body, true)))
    }

    /// Sorts are read in any letter case, but a script's own `real` or `bool` is another sort.
    pub fn declare_foreign_sort(&mut self, name: Expr) {
        let is_like = |own: &str| ["Real", "Bool"].iter().any(|sort| own != *sort && own.eq_ignore_ascii_case(sort));
        if name.symbol().is_ok_and(is_like) {
            // A name that is declared already keeps its meaning.
            let _ = self.define(name, Meaning::Sort(None));
        }
    }

    /// A datatype has no meaning here, but its constructors must not be taken for functions of the reals.
    pub fn declare_datatypes(&mut self, declaration: Expr) -> Result<()> {
        for atom in declaration.atoms() {
            self.declare_foreign_sort(atom);
            if atom.symbol().is_ok_and(|name| Builtin::named(name).is_some() && self.find(name).is_none()) {
                let refusal = format!("{} belongs to a datatype, and datatypes are not supported", atom.shown());
                self.define(atom, Meaning::Opaque { refusal, signature: None })?;
            }
        }
        Ok(())
    }
}
