//! Linear arithmetic as the theory of the clauses. Products are free until the end, and are then checked.

use rustc_hash::FxHashMap;

use super::atoms::{Atoms, Meaning};
use super::delta::{Delta, arithmetic_cost};
use super::simplex::{Bound, LOWER, UPPER};
use super::tableau::{Column, Form};
use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::search::clauses::{Clauses, Lit, Theory, Trail};
use crate::logic::search::model::Model;
use crate::poly::Poly;

/// If the formula equates a variable with at most so many numbers, each is put into its products in advance.
const FEW_VALUES: usize = 8;

#[derive(Default)]
pub(crate) struct Linear {
    pub(super) atoms: Atoms,
    /// The literals of the trail that the simplex has.
    read: usize,
    /// The clauses of [`Atoms::substitute`], by the product, the level and the value.
    substitutions: FxHashMap<(Column, usize, Rational), [Lit; 2]>,
    /// The memory of the rows that the clauses have been told of.
    row_bytes: usize,
}

impl Linear {
    /// Has the equation of a variable with a value make a product linear.
    pub(super) fn substitute(
        &mut self,
        clauses: &mut Clauses,
        key: (Column, usize, Rational),
        cx: &Context,
    ) -> Result<()> {
        let clause = match self.substitutions.get(&key) {
            Some(&clause) => clause,
            None => self.atoms.substitute(clauses, key.0, key.1, &key.2, cx)?,
        };
        self.substitutions.insert(key, clause);
        self.atoms.want(clauses, clause[1]);
        Ok(())
    }

    /// The products in the formula's constraints that fail at the true values of the products, and their factors.
    fn doubtful(&self, values: &[Rational], cx: &Context) -> Result<Vec<bool>> {
        let (columns, simplex) = (&self.atoms.columns, &self.atoms.simplex);
        let (mut exact, mut doubtful) = (values.to_vec(), vec![false; columns.len()]);
        for (column, details) in columns.iter().enumerate() {
            let form = simplex.form(column);
            if let Some([a, b]) = details.factors {
                let words = |value: &Rational| value.numerator().words() + value.denominator().words() - 1;
                cx.tick(arithmetic_cost(words(&exact[a]) + words(&exact[b]) - 1))?;
                exact[column] = &exact[a] * &exact[b];
            } else if details.given && form.iter().any(|(own, _)| exact[*own] != values[*own]) {
                cx.tick(300 * form.len())?;
                exact[column] =
                    form.iter().fold(Rational::ZERO, |sum, (own, c)| &sum + &(&exact[*own] * &c.clone().into()));
            } else {
                continue;
            }
            if details.given && simplex.violation(column, &Delta::new(exact[column].clone(), 0)).is_some() {
                doubtful[column] = true;
                form.iter().for_each(|(own, _)| doubtful[*own] = true);
            }
        }
        for (column, details) in columns.iter().enumerate().rev() {
            details.factors.iter().flatten().for_each(|&factor| doubtful[factor] |= doubtful[column]);
        }
        Ok(doubtful)
    }
}

impl Theory for Linear {
    fn atom(&mut self, clauses: &mut Clauses, p: &Poly, sign: Sign, cx: &Context) -> Result<Lit> {
        let (mut terms, mut form, mut constant) = (Vec::new(), Form::new(), &Integer::ZERO);
        p.for_each_sparse_term(
            |powers, c| if powers.is_empty() { constant = c } else { terms.push((powers.to_vec(), c)) },
        );
        for (powers, c) in terms.into_iter().rev() {
            form.push((self.atoms.monomial(clauses, &powers, cx)?, c.clone()));
        }
        cx.tick(1500 + 300 * form.len())?;
        Ok(self.atoms.constraint(clauses, form, constant, sign.into()))
    }

    fn require(&mut self, clauses: &mut Clauses, lit: Lit) {
        self.atoms.require(clauses, lit);
    }

    fn prepare(&mut self, clauses: &mut Clauses, cx: &Context) -> Result<()> {
        self.atoms.mark_given(&clauses.trail);
        let mut product = 0;
        while let Some(details) = self.atoms.columns.get(product) {
            cx.tick(10)?;
            for (level, _) in details.factors.map_or(Vec::new(), |_| details.monomial.clone()) {
                let variable = self.atoms.monomial(clauses, &[(level, 1)], cx)?;
                let equations = &self.atoms.columns[variable].equations;
                cx.tick(10 * equations.len())?;
                let wanted = equations.iter().filter(|(_, lit)| clauses.trail.is_wanted(**lit));
                let values: Vec<Rational> = wanted.map(|(value, _)| value.clone()).take(FEW_VALUES + 1).collect();
                for value in values.iter().filter(|_| values.len() <= FEW_VALUES) {
                    self.substitute(clauses, (product, level, value.clone()), cx)?;
                }
            }
            product += 1;
        }
        Ok(())
    }

    fn propagate(&mut self, clauses: &mut Clauses, cx: &Context) -> Result<Option<Vec<Lit>>> {
        if let Some(position) = clauses.trail.take_revived() {
            self.backtrack(position);
        }
        let trail = &clauses.trail;
        while let Some(&lit) = trail.literals().get(self.read) {
            self.atoms.simplex.report(cx)?;
            if let (true, Meaning::AtMost(column, bound)) = (trail.is_wanted(lit), self.atoms.meaning(lit)) {
                let (column, side, value) = match lit.is_positive() {
                    true => (*column, UPPER, bound.clone()),
                    false => (*column, LOWER, Delta { tiny: &bound.tiny + &Rational::ONE, real: bound.real.clone() }),
                };
                let position = (trail.level_of(lit.var()) > 0).then_some(self.read);
                if let Some(opposite) =
                    self.atoms.simplex.restrict(column, side, Bound { value, reason: lit }, position)
                {
                    return Ok(Some(vec![!lit, !opposite]));
                }
            }
            self.read += 1;
        }
        let bytes = self.atoms.simplex.row_bytes();
        clauses.bytes = clauses.bytes + bytes - std::mem::replace(&mut self.row_bytes, bytes);
        Ok(self.atoms.simplex.check(cx)?.map(|reasons| reasons.into_iter().map(|reason| !reason).collect()))
    }

    fn backtrack(&mut self, position: usize) {
        self.read = self.read.min(position);
        self.atoms.simplex.backtrack(position);
    }

    /// A literal that the values break is not chosen if it would have to be enforced.
    fn choose(&self, trail: &Trail, lit: Lit) -> Lit {
        match self.atoms.meaning(lit) {
            Meaning::AtMost(column, bound) if trail.is_wanted(lit) => {
                Lit::new(lit.var(), self.atoms.simplex.value(*column) <= *bound)
            }
            _ => lit,
        }
    }

    fn finish(&mut self, clauses: &mut Clauses, cx: &Context) -> Result<Option<Model>> {
        let (columns, simplex) = (&self.atoms.columns, &self.atoms.simplex);
        cx.tick(300 * columns.len())?;
        let delta = simplex.delta();
        let value = |column: Column| match columns[column].monomial[..] {
            [] => Rational::ZERO,
            _ => simplex.value(column).at(&delta),
        };
        let values: Vec<Rational> = (0..columns.len()).map(value).collect();
        let doubtful = self.doubtful(&values, cx)?;
        let is_wrong = |&product: &Column| {
            doubtful[product]
                && columns[product].factors.is_some_and(|[a, b]| values[product] != &values[a] * &values[b])
        };
        let wrong: Vec<Column> = (0..columns.len()).filter(is_wrong).collect();
        if !wrong.is_empty() {
            return self.atoms.refine(clauses, &wrong, &values, cx).map(|()| None);
        }
        let mut model = Model::default();
        for (details, value) in columns.iter().zip(values) {
            if let [(level, 1)] = details.monomial[..] {
                model.set_rational(level, value);
            }
        }
        Ok(Some(model))
    }
}
