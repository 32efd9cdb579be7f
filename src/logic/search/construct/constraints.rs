//! The polynomials of the atoms, each with a count of its variables that have no value, and what was last found of it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::values::{SignTable, Values};
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Signs, Variables};
use crate::logic::search::clauses::{Clauses, Lit, Trail, Var};
use crate::logic::search::feasible::Feasible;
use crate::poly::Poly;

/// What an atom says of its polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Claim {
    Sign(Sign),
    /// It has a root of this index, from 0, in the variable, and the variable minus the root has this sign.
    ///
    /// Such an atom is heeded only while that variable is the last to get a value. It occurs only in learned clauses.
    Root {
        variable: usize,
        index: usize,
        sign: Sign,
    },
}

pub(super) struct Constraint {
    pub poly: Arc<Poly>,
    pub variables: Vec<usize>,
    pub atoms: Vec<(Var, Claim)>,
    /// The number of its variables without a value, while it is among their users.
    pub open: Option<usize>,
    /// Each with the time at which it was found, and the table with its unknown.
    sign: Option<(u64, Sign)>,
    table: Option<(u64, usize, SignTable)>,
}

#[derive(Default)]
pub(super) struct Constraints {
    pub values: Values,
    pub all: Vec<Constraint>,
    numbers: FxHashMap<Arc<Poly>, usize>,
    /// For each real variable, the constraints that have it and are in use.
    users: Vec<Vec<usize>>,
    /// For each Boolean variable that is an atom, its constraint.
    atoms: Vec<Option<(usize, Claim)>>,
}

impl Constraints {
    pub fn add_variable(&mut self) -> usize {
        self.users.push(Vec::new());
        self.values.add_variable()
    }

    pub fn users(&self, variable: usize) -> &[usize] {
        &self.users[variable - 1]
    }

    pub fn meaning(&self, var: Var) -> Option<(usize, Claim)> {
        self.atoms.get(var).copied().flatten()
    }

    /// The literal of a claim about a polynomial that is not constant.
    pub fn atom(&mut self, clauses: &mut Clauses, p: Poly, mut claim: Claim, cx: &Context) -> Result<Lit> {
        if let Claim::Sign(sign) = &mut claim {
            *sign = *sign * p.leading_integer().sign();
        }
        cx.tick(500 + 3 * p.bytes())?;
        let poly = Arc::new(p.normalized(cx)?);
        let number = *self.numbers.entry(poly.clone()).or_insert_with(|| {
            clauses.bytes += 500 + 2 * poly.bytes();
            let variables = Variables::of(&poly).iter().collect();
            self.all.push(Constraint { poly, variables, atoms: Vec::new(), open: None, sign: None, table: None });
            self.all.len() - 1
        });
        self.link(number);
        let atoms = &mut self.all[number].atoms;
        if let Some(&(var, _)) = atoms.iter().find(|(_, own)| *own == claim) {
            return Ok(Lit::new(var, true));
        }
        let lit = clauses.add_variable();
        atoms.push((lit.var(), claim));
        self.atoms.resize(lit.var(), None);
        self.atoms.push(Some((number, claim)));
        Ok(lit)
    }

    /// Puts a constraint in use.
    pub fn link(&mut self, number: usize) {
        let constraint = &mut self.all[number];
        if constraint.open.is_none() {
            constraint.variables.iter().for_each(|variable| self.users[variable - 1].push(number));
            constraint.open = Some(constraint.variables.iter().filter(|&&v| self.values.level(v).is_none()).count());
        }
    }

    /// Leaves in use only the constraints of these atoms.
    pub fn keep(&mut self, used: impl Iterator<Item = Var>) {
        self.users.iter_mut().for_each(Vec::clear);
        self.all.iter_mut().for_each(|constraint| constraint.open = None);
        for var in used {
            self.meaning(var).into_iter().for_each(|(number, _)| self.link(number));
        }
    }

    /// Keeps the counts when a variable gets a value or loses it.
    pub fn recount(&mut self, variable: usize, change: isize) {
        for &number in &self.users[variable - 1] {
            self.all[number].open = self.all[number].open.map(|open| open.wrapping_add_signed(change));
        }
    }

    /// A variable without a value, or else the last that got one.
    pub fn last_variable(&self, number: usize) -> usize {
        let time = |variable: &usize| self.values.level(*variable).unwrap_or(usize::MAX);
        self.all[number].variables.iter().copied().max_by_key(time).unwrap_or_default()
    }

    /// The values of the last variable at which an atom has this truth, unless the atom is not to be heeded.
    pub fn feasible(&mut self, number: usize, claim: Claim, truth: bool, cx: &Context) -> Result<Option<Feasible>> {
        let unknown = self.last_variable(number);
        if matches!(claim, Claim::Root { variable, .. } if variable != unknown) {
            return Ok(None);
        }
        let Constraint { poly, variables, table, .. } = &mut self.all[number];
        cx.tick(150 + 5 * variables.len())?;
        let is_current = |(time, own, _): &(u64, usize, _)| {
            *own == unknown && variables.iter().all(|&v| v == unknown || self.values.is_unchanged(v, *time))
        };
        let (_, _, table) = match table.take().filter(is_current) {
            Some(current) => table.insert(current),
            None => table.insert((self.values.clock, unknown, self.values.table(poly, unknown, cx)?)),
        };
        let holds = |part: usize| match claim {
            Claim::Sign(sign) => table.sign(part) == sign,
            Claim::Root { index, sign, .. } => index < table.roots.len() && sign == part.cmp(&(2 * index + 1)).into(),
        };
        Ok(Some(Feasible::of_parts(&table.roots, |part| holds(part) == truth)))
    }

    /// Gives truths to the atoms of a constraint whose variables all have values.
    pub fn evaluate(&mut self, trail: &mut Trail, number: usize, cx: &Context) -> Result<()> {
        for i in 0..self.all[number].atoms.len() {
            let (var, claim) = self.all[number].atoms[i];
            if trail.holding(var).is_some() {
                continue;
            }
            let last = self.last_variable(number);
            let truth = match claim {
                Claim::Sign(sign) => self.sign(number, cx)? == sign,
                Claim::Root { .. } => match self.feasible(number, claim, true, cx)? {
                    Some(set) => set.contains(self.values.number(last), cx)?,
                    None => continue,
                },
            };
            trail.evaluate(Lit::new(var, truth), self.values.level(last).unwrap_or_default());
        }
        Ok(())
    }

    fn sign(&mut self, number: usize, cx: &Context) -> Result<Sign> {
        let Constraint { poly, variables, sign, .. } = &mut self.all[number];
        cx.tick(30 + 5 * variables.len())?;
        match *sign {
            Some((time, known)) if variables.iter().all(|&v| self.values.is_unchanged(v, time)) => Ok(known),
            _ => Ok(sign.insert((self.values.clock, self.values.sign(poly, cx)?)).1),
        }
    }

    /// A false clause, if the literals that hold leave the polynomial no sign.
    pub fn clash(&self, trail: &Trail, number: usize) -> Option<Vec<Lit>> {
        let stated = self.all[number].atoms.iter().filter_map(|&(var, claim)| match (trail.holding(var)?, claim) {
            (lit, Claim::Sign(sign)) => Some((lit, allowed(sign, lit))),
            _ => None,
        });
        let possible = stated.clone().fold(Signs::ANY, |possible, (_, signs)| possible & signs);
        (possible == Signs::NONE).then(|| stated.map(|(lit, _)| !lit).collect())
    }
}

/// The signs that a literal of an atom with this sign allows.
pub(super) fn allowed(sign: Sign, lit: Lit) -> Signs {
    if lit.is_positive() { sign.into() } else { !Signs::from(sign) }
}
