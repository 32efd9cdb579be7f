//! Constraints as bounds on columns. There is a column for each monomial and for each linear form in those.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::delta::Delta;
use super::simplex::Simplex;
use super::tableau::{Column, Form, make_primitive};
use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::Signs;
use crate::logic::search::clauses::{Clauses, Lit, Trail};
use crate::poly::Power;

/// The memory of a column, of a term of its form, and of an atom.
const COLUMN_BYTES: usize = 900;
const TERM_BYTES: usize = 100;
const ATOM_BYTES: usize = 400;

/// What a Boolean variable says.
#[derive(Default)]
pub(super) enum Meaning {
    #[default]
    Nothing,
    /// The column is at most this.
    AtMost(Column, Delta),
    /// Both literals hold.
    Equation([Lit; 2]),
}

#[derive(Default)]
pub(super) struct Details {
    /// Empty for a form.
    pub monomial: Vec<Power>,
    /// For a monomial that is not a variable, two whose product it is.
    pub factors: Option<[Column; 2]>,
    /// Whether it is bounded by the present question, and not only by lemmas.
    pub given: bool,
    /// The values with which the column has been compared.
    pub equations: BTreeMap<Rational, Lit>,
    bounds: BTreeMap<Delta, Lit>,
}

#[derive(Default)]
pub(super) struct Atoms {
    pub simplex: Simplex,
    pub columns: Vec<Details>,
    monomials: FxHashMap<Vec<Power>, Column>,
    forms: FxHashMap<Form, Column>,
    meanings: Vec<Meaning>,
}

impl Atoms {
    pub fn meaning(&self, lit: Lit) -> &Meaning {
        self.meanings.get(lit.var()).unwrap_or(&Meaning::Nothing)
    }

    /// The column of a monomial other than 1. Those of its factors come before it.
    pub fn monomial(&mut self, clauses: &mut Clauses, powers: &[Power], cx: &Context) -> Result<Column> {
        cx.descend()?;
        cx.tick(50 + 10 * powers.len())?;
        if let Some(&column) = self.monomials.get(powers) {
            return Ok(column);
        }
        let halves = match powers {
            [(_, 1)] => None,
            _ if powers.iter().all(|(_, exponent)| exponent % 2 == 0) => {
                let root: Vec<Power> = powers.iter().map(|&(level, exponent)| (level, exponent / 2)).collect();
                Some([root.clone(), root])
            }
            _ => powers
                .iter()
                .find(|(_, exponent)| exponent % 2 == 1)
                .map(|&(level, _)| [vec![(level, 1)], without(powers, level, 1)]),
        };
        let factors = match halves {
            Some([a, b]) => Some([self.monomial(clauses, &a, cx)?, self.monomial(clauses, &b, cx)?]),
            None => None,
        };
        let column =
            self.add_column(clauses, Form::new(), Details { monomial: powers.to_vec(), factors, ..Details::default() });
        self.monomials.insert(powers.to_vec(), column);
        Ok(column)
    }

    fn add_column(&mut self, clauses: &mut Clauses, form: Form, details: Details) -> Column {
        clauses.bytes += COLUMN_BYTES + TERM_BYTES * (form.len() + details.monomial.len());
        self.columns.push(details);
        self.simplex.add_column(form)
    }

    /// `terms + constant` has one of the signs, which are neither all nor none. The terms do not all cancel.
    pub fn constraint(&mut self, clauses: &mut Clauses, mut terms: Form, constant: &Integer, signs: Signs) -> Lit {
        terms.sort_unstable_by_key(|term| term.0);
        terms.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += &next.1).is_some());
        terms.retain(|term| !term.1.is_zero());
        let (mut unit, sign) = (make_primitive(&mut terms), terms[0].1.sign());
        if sign == Sign::Negative {
            terms.iter_mut().for_each(|term| term.1 = -&term.1);
            unit = -unit;
        }
        let column = match (&terms[..], self.forms.get(&terms)) {
            (&[(column, _)], _) | (_, Some(&column)) => column,
            _ => {
                self.forms.insert(terms.clone(), self.columns.len());
                self.add_column(clauses, terms, Details::default())
            }
        };
        self.compare(clauses, column, signs * sign, Rational::ratio(-constant, unit))
    }

    /// The column minus the value has one of the signs, which are neither all nor none.
    pub fn compare(&mut self, clauses: &mut Clauses, column: Column, signs: Signs, value: Rational) -> Lit {
        match signs.single() {
            Some(Sign::Negative) => self.at_most(clauses, column, Delta::new(value, -1)),
            Some(Sign::Positive) => !self.at_most(clauses, column, Delta::new(value, 0)),
            Some(Sign::Zero) => self.equation(clauses, column, value),
            None => !self.compare(clauses, column, !signs, value),
        }
    }

    /// Clauses link it with its neighbours, so that one bound implies all weaker ones.
    fn at_most(&mut self, clauses: &mut Clauses, column: Column, bound: Delta) -> Lit {
        if let Some(&lit) = self.columns[column].bounds.get(&bound) {
            return lit;
        }
        let lit = self.add_atom(clauses, Meaning::AtMost(column, bound.clone()));
        let known = &mut self.columns[column].bounds;
        known.range(..&bound).next_back().into_iter().for_each(|(_, &stronger)| clauses.add([!stronger, lit]));
        known.range(&bound..).take(1).for_each(|(_, &weaker)| clauses.add([!lit, weaker]));
        known.insert(bound, lit);
        lit
    }

    fn equation(&mut self, clauses: &mut Clauses, column: Column, value: Rational) -> Lit {
        if let Some(&lit) = self.columns[column].equations.get(&value) {
            return lit;
        }
        let sides = [Signs::POSITIVE, Signs::NEGATIVE].map(|side| !self.compare(clauses, column, side, value.clone()));
        let lit = self.add_atom(clauses, Meaning::Equation(sides));
        sides.into_iter().for_each(|side| clauses.add([!lit, side]));
        clauses.add([lit, !sides[0], !sides[1]]);
        self.columns[column].equations.insert(value, lit);
        lit
    }

    fn add_atom(&mut self, clauses: &mut Clauses, meaning: Meaning) -> Lit {
        let lit = clauses.add_variable();
        clauses.bytes += ATOM_BYTES;
        self.meanings.resize_with(lit.var(), Meaning::default);
        self.meanings.push(meaning);
        lit
    }

    /// Takes the atoms that are wanted now for those of the question.
    pub fn mark_given(&mut self, trail: &Trail) {
        for details in &mut self.columns {
            details.given = details.bounds.values().any(|&lit| trail.is_wanted(lit) || trail.is_wanted(!lit));
        }
    }

    /// Has the simplex enforce a literal whenever it holds.
    pub fn want(&self, clauses: &mut Clauses, lit: Lit) {
        clauses.trail.want(lit);
        match self.meaning(lit) {
            Meaning::Equation(sides) if lit.is_positive() => sides.iter().for_each(|&side| clauses.trail.want(side)),
            Meaning::Equation(sides) => sides.iter().for_each(|&side| clauses.trail.require(!side)),
            _ => {}
        }
    }

    pub fn require(&self, clauses: &mut Clauses, lit: Lit) {
        self.want(clauses, lit);
        clauses.trail.require(lit);
    }
}

/// The monomial divided by a power of one of its variables.
pub(super) fn without(powers: &[Power], level: usize, exponent: u32) -> Vec<Power> {
    let lowered = powers.iter().map(|&(own, power)| (own, if own == level { power - exponent } else { power }));
    lowered.filter(|&(_, power)| power > 0).collect()
}
