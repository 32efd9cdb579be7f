//! Dutertre and de Moura's simplex: bounds come and go, and the values are repaired from where they are.
//!
//! A form has a row only while that is of use. One without bounds loses its row as soon as a pivot would change it.

use std::collections::BTreeSet;

use super::delta::Delta;
use super::tableau::{Column, Form, Tableau};
use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::search::clauses::Lit;

/// After this many pivots in one check, and one for each column, Bland's rule takes over. It cannot cycle.
const FREE_PIVOTS: usize = 100;
/// A column in at most so many rows is tried without a pivot, which keeps long chains of constraints sparse.
const FEW_USERS: usize = 3;

pub(super) const LOWER: usize = 0;
pub(super) const UPPER: usize = 1;

#[derive(Clone)]
pub(super) struct Bound {
    pub value: Delta,
    pub reason: Lit,
}

struct Variable {
    /// Within the bounds, unless the column is basic.
    value: Delta,
    bounds: [Option<Bound>; 2],
    /// The form that it stands for, in columns that have none.
    form: Form,
    /// Whether it is in no row, and its value is out of date.
    dormant: bool,
}

#[derive(Default)]
pub(super) struct Simplex {
    tableau: Tableau,
    variables: Vec<Variable>,
    /// All basic columns that are out of bounds, and some others.
    suspects: BTreeSet<Column>,
    /// The bounds that were replaced: the position of the trail, the column and the side.
    undo: Vec<(usize, Column, usize, Option<Bound>)>,
}

impl Simplex {
    /// A column for a form, or a free one if that is empty.
    pub fn add_column(&mut self, form: Form) -> Column {
        self.variables.push(Variable { value: Delta::ZERO, bounds: [None, None], dormant: !form.is_empty(), form });
        self.tableau.add_column()
    }

    pub fn len(&self) -> usize {
        self.variables.len()
    }

    pub fn row_bytes(&self) -> usize {
        8 * self.tableau.words
    }

    pub fn form(&self, column: Column) -> &Form {
        &self.variables[column].form
    }

    pub fn bounds(&self, column: Column) -> &[Option<Bound>; 2] {
        &self.variables[column].bounds
    }

    pub fn value(&self, column: Column) -> Delta {
        let variable = &self.variables[column];
        if !variable.dormant {
            return variable.value.clone();
        }
        let mut sum = Delta::ZERO;
        variable.form.iter().for_each(|(own, c)| sum.add_scaled(&self.variables[*own].value, &c.clone().into()));
        sum
    }

    /// The side on which a value is out of the column's bounds.
    pub fn violation(&self, column: Column, value: &Delta) -> Option<usize> {
        [LOWER, UPPER]
            .into_iter()
            .find(|&side| self.bounds(column)[side].as_ref().is_some_and(|b| beyond(value, &b.value, side)))
    }

    /// Adds a bound until the trail is cut at `position`, or for good. If the opposite one forbids it, that is given.
    pub fn restrict(&mut self, column: Column, side: usize, bound: Bound, position: Option<usize>) -> Option<Lit> {
        self.tableau.work += 2 * bound.value.cost();
        let bounds = self.bounds(column);
        if bounds[side].as_ref().is_some_and(|old| !beyond(&old.value, &bound.value, side)) {
            return None;
        }
        let opposite = bounds[1 - side].as_ref();
        if let Some(opposite) = opposite.filter(|opposite| beyond(&opposite.value, &bound.value, side)) {
            return Some(opposite.reason);
        }
        if position.is_none() && opposite.is_some_and(|opposite| opposite.value == bound.value) {
            self.tableau.freeze(column);
        }
        if self.variables[column].dormant {
            self.variables[column].value = self.value(column);
            self.variables[column].dormant = false;
            self.tableau.work += 100 * self.form(column).len();
            self.tableau.add_row(column, &self.variables[column].form);
        }
        if beyond(&self.variables[column].value, &bound.value, side) {
            if self.tableau.is_basic(column) {
                self.suspects.insert(column);
            } else {
                self.shift(column, &bound.value.minus(&self.variables[column].value));
            }
        }
        let old = self.variables[column].bounds[side].replace(bound);
        self.undo.extend(position.map(|position| (position, column, side, old)));
        None
    }

    pub fn backtrack(&mut self, position: usize) {
        while let Some((_, column, side, old)) = self.undo.pop_if(|entry| entry.0 >= position) {
            self.variables[column].bounds[side] = old;
        }
    }

    pub fn report(&mut self, cx: &Context) -> Result<()> {
        cx.tick(std::mem::take(&mut self.tableau.work))
    }

    /// Brings all values within their bounds, or gives the reasons of bounds that cannot all hold.
    pub fn check(&mut self, cx: &Context) -> Result<Option<Vec<Lit>>> {
        let mut pivots = 0;
        while let Some(&basic) = self.suspects.first() {
            self.report(cx)?;
            let value = &self.variables[basic].value;
            self.tableau.work += value.cost();
            let Some(side) = self.violation(basic, value).filter(|_| self.tableau.is_basic(basic)) else {
                self.suspects.pop_first();
                continue;
            };
            cx.room_for(self.row_bytes())?;
            self.tableau.work += 30 * self.tableau.row(basic).len();
            let movable = self.pushes(basic, side).filter(|&(column, towards)| {
                self.bounds(column)[towards].as_ref().is_none_or(|bound| bound.value != self.variables[column].value)
            });
            let candidates = movable.map(|(column, _)| column);
            let bland = pivots > FREE_PIVOTS + self.len();
            let crowd =
                |&column: &Column| (self.tableau.users(column).len(), self.bounds(column).iter().flatten().count());
            let Some(entering) = candidates.min_by_key(|column| (!bland).then(|| crowd(column))) else {
                let blocking = self.pushes(basic, side).chain([(basic, side)]);
                return Ok(Some(
                    blocking.filter_map(|(column, side)| Some(self.bounds(column)[side].as_ref()?.reason)).collect(),
                ));
            };
            if !bland && let Some((column, step)) = self.harmless_step(basic, side) {
                self.shift(column, &step);
            } else {
                self.pivot(basic, side, entering);
                pivots += 1;
            }
        }
        Ok(None)
    }

    /// The other columns of a row, each with the side towards which it must move to bring `basic` back from `side`.
    fn pushes(&self, basic: Column, side: usize) -> impl Iterator<Item = (Column, usize)> {
        let own = self.tableau.coefficient(basic, basic).sign();
        let others = self.tableau.row(basic).iter().filter(move |entry| entry.0 != basic);
        others.map(move |(column, c)| (*column, if c.sign() == own { side } else { 1 - side }))
    }

    /// How far `basic` moves when a column of its row moves by one.
    fn slope(&self, basic: Column, column: Column) -> Rational {
        Rational::ratio(-self.tableau.coefficient(basic, column), self.tableau.coefficient(basic, basic).clone())
    }

    /// The move of `column` that puts `basic` on its bound.
    fn step(&self, basic: Column, side: usize, column: Column) -> Delta {
        let (Variable { value, bounds, .. }, mut step) = (&self.variables[basic], Delta::ZERO);
        if let Some((bound, rate)) = bounds[side].as_ref().zip(self.slope(basic, column).inverse()) {
            step.add_scaled(&bound.value.minus(value), &rate);
        }
        step
    }

    /// A step that repairs `basic`, and takes nothing out of its bounds.
    fn harmless_step(&mut self, basic: Column, side: usize) -> Option<(Column, Delta)> {
        let rare = self.pushes(basic, side).filter(|&(column, _)| self.tableau.users(column).len() <= FEW_USERS);
        let mut tried = 0;
        let found =
            rare.take(FEW_USERS).map(|(column, _)| (column, self.step(basic, side, column))).find(|(column, step)| {
                tried += 5 * step.cost();
                let stays = |moved: Column, slope: Rational| {
                    let mut value = self.variables[moved].value.clone();
                    let broken = self.violation(moved, &value).is_some();
                    value.add_scaled(step, &slope);
                    broken || self.violation(moved, &value).is_none()
                };
                stays(*column, Rational::ONE)
                    && self.tableau.users(*column).iter().all(|&user| stays(user, self.slope(user, *column)))
            });
        self.tableau.work += tried;
        found
    }

    fn pivot(&mut self, leaving: Column, side: usize, entering: Column) {
        let idle = |user: &Column| !self.form(*user).is_empty() && matches!(self.bounds(*user), [None, None]);
        for user in Vec::from_iter(self.tableau.users(entering).iter().copied().filter(idle)) {
            self.tableau.remove_row(user);
            self.variables[user].dormant = true;
        }
        self.shift(entering, &self.step(leaving, side, entering));
        self.tableau.pivot(leaving, entering);
        self.suspects.insert(entering);
    }

    /// Moves a column that is not basic, and with it those that are.
    fn shift(&mut self, column: Column, step: &Delta) {
        self.variables[column].value.add_scaled(step, &Rational::ONE);
        for i in 0..self.tableau.users(column).len() {
            let user = self.tableau.users(column)[i];
            let slope = self.slope(user, column);
            self.variables[user].value.add_scaled(step, &slope);
            self.tableau.work += 100 + 2 * self.variables[user].value.cost();
            if self.violation(user, &self.variables[user].value).is_some() {
                self.suspects.insert(user);
            }
        }
    }

    /// After a check that succeeded: a power of 1/2 for δ, with which all values are within their bounds.
    pub fn delta(&self) -> Rational {
        let mut bits = 0;
        for Variable { value, bounds, .. } in &self.variables {
            for bound in bounds.iter().flatten().filter(|bound| bound.value.tiny != value.tiny) {
                let Delta { real, tiny } = value.minus(&bound.value);
                if real.sign() * tiny.sign() == Sign::Negative {
                    let (room, pull) = (real.numerator() * tiny.denominator(), tiny.numerator() * real.denominator());
                    bits = bits.max((pull.bits() + 1).saturating_sub(room.bits()));
                }
            }
        }
        Rational::coprime(Integer::ONE, &Integer::ONE << bits)
    }
}

/// Whether a value is on the wrong side of a lower or an upper bound.
fn beyond(value: &Delta, bound: &Delta, side: usize) -> bool {
    if side == LOWER { value < bound } else { value > bound }
}
