//! A hunt for witnesses in which enough variables have simple values to make every product linear.
//!
//! Each of them is assumed to be in a small set, which grows when the assumption is in a core (Borralleras and others).
//! A core without such assumptions is a refutation.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::tableau::Column;
use super::theory::Linear;
use crate::arith::Rational;
use crate::control::{Context, Result};
use crate::logic::formula::Signs;
use crate::logic::search::clauses::{Answer, Learner, Lit};
use crate::logic::search::part::{Part, Verdict};

/// The values that each growth adds, as fractions. After the last, the variable is free.
const STAGES: [&[(i64, i64)]; 5] = [
    &[(0, 1), (1, 1)],
    &[(-1, 1)],
    &[(2, 1), (-2, 1), (1, 2), (-1, 2)],
    &[(3, 1), (-3, 1), (4, 1), (-4, 1), (1, 3), (1, 4)],
    &[(5, 1), (8, 1), (16, 1), (1, 8), (1, 16)],
];

/// Which variables get the simple values.
#[derive(Clone, Copy)]
pub(crate) enum Cover {
    /// Those in few products, such as the multipliers of Farkas' lemma.
    Rare,
    /// Those in many, such as the coefficients of a template.
    Common,
}

/// A variable with simple values.
struct Domain {
    level: usize,
    products: Vec<Column>,
    stage: usize,
    /// The assumption that it has one of the stages before.
    guard: Option<Lit>,
}

#[derive(Default)]
pub(crate) struct Grid {
    learner: Learner<Linear>,
    /// The literals of the assumed formulas, once the question is loaded.
    assumed: Option<Vec<Lit>>,
    domains: Vec<Domain>,
}

impl Grid {
    pub fn run(&mut self, part: Part, cover: Cover, cx: &Context) -> Result<Verdict> {
        if self.assumed.is_none() {
            self.assumed = Some(self.learner.load(part, cx)?);
            self.domains = self.cover(cover);
        }
        loop {
            self.learner.backtrack(0);
            for i in 0..self.domains.len() {
                if self.domains[i].guard.is_none() && self.domains[i].stage < STAGES.len() {
                    self.grow(i, cx)?;
                }
            }
            let guards = self.domains.iter().filter_map(|domain| domain.guard);
            let assumptions: Vec<Lit> = self.assumed.iter().flatten().copied().chain(guards).collect();
            let answer = self.learner.search(&assumptions, cx)?;
            let core: FxHashSet<Lit> =
                if let Answer::Core(core) = &answer { core.iter().copied().collect() } else { FxHashSet::default() };
            let mut blamed = false;
            for guard in self.domains.iter_mut().filter_map(|domain| domain.guard.take_if(|guard| core.contains(guard)))
            {
                self.learner.clauses.add([!guard]);
                blamed = true;
            }
            if !blamed {
                return Ok(self.learner.verdict(answer, part));
            }
        }
    }

    /// Variables that leave at most one other in any product, and that to the first power.
    fn cover(&self, cover: Cover) -> Vec<Domain> {
        let columns = &self.learner.theory.atoms.columns;
        let (mut products, mut listed) = (BTreeMap::<usize, Vec<Column>>::new(), FxHashSet::default());
        for (column, details) in columns.iter().enumerate() {
            match details.monomial[..] {
                [(level, 1)] => {
                    listed.extend(details.equations.keys().any(|value| *value != Rational::ZERO).then_some(level))
                }
                _ => details.monomial.iter().for_each(|&(level, _)| products.entry(level).or_default().push(column)),
            }
        }
        // The first are left free, as far as they can be. Those that the formula equates with numbers are last.
        let mut variables: Vec<(usize, Vec<Column>)> = products.into_iter().collect();
        variables.sort_by_key(|(level, products)| {
            (listed.contains(level), if matches!(cover, Cover::Rare) { !products.len() } else { products.len() })
        });
        let mut taken = vec![false; columns.len()];
        variables.retain(|(level, products)| {
            let free =
                products.iter().all(|&product| !taken[product] && columns[product].monomial.contains(&(*level, 1)));
            products.iter().for_each(|&product| taken[product] |= free);
            !free
        });
        variables.sort_by_key(|&(level, _)| level);
        variables.into_iter().map(|(level, products)| Domain { level, products, stage: 0, guard: None }).collect()
    }

    fn grow(&mut self, i: usize, cx: &Context) -> Result<()> {
        let (domain, Learner { clauses, theory, .. }) = (&mut self.domains[i], &mut self.learner);
        let variable = theory.atoms.monomial(clauses, &[(domain.level, 1)], cx)?;
        let mut choices = Vec::new();
        for &(numerator, denominator) in STAGES[..=domain.stage].iter().copied().flatten() {
            let value = Rational::new(numerator, denominator)?;
            for &product in &domain.products {
                theory.substitute(clauses, (product, domain.level, value.clone()), cx)?;
            }
            choices.push(theory.atoms.compare(clauses, variable, Signs::ZERO, value));
        }
        choices.iter().for_each(|&choice| theory.atoms.require(clauses, choice));
        let guard = clauses.add_variable();
        clauses.add(choices.into_iter().chain([!guard]));
        (domain.stage, domain.guard) = (domain.stage + 1, Some(guard));
        Ok(())
    }
}
