//! A short formula that fits a table of signs and truths: greedy covering, with any other sign vector left free.

use std::cmp::Reverse;

use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Signs};

/// The rows from which each conjunction is grown in turn.
const SEEDS: usize = 12;

/// A set of rows.
#[derive(Clone, PartialEq, Eq)]
struct Rows(Vec<u64>);

impl Rows {
    fn new(members: impl ExactSizeIterator<Item = bool>) -> Rows {
        let mut words = vec![0; members.len().div_ceil(64)];
        members.enumerate().for_each(|(i, member)| words[i / 64] |= u64::from(member) << (i % 64));
        Rows(words)
    }

    fn len(&self) -> usize {
        self.shared(self)
    }

    fn shared(&self, other: &Rows) -> usize {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    fn contains(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }

    fn and(&self, other: &Rows) -> Rows {
        Rows(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    fn without(&self, other: &Rows) -> Rows {
        Rows(self.0.iter().zip(&other.0).map(|(a, b)| a & !b).collect())
    }
}

/// A formula over numbered literals. Literal `i ^ 1` is the negation of literal `i`.
#[derive(Clone)]
enum Expression {
    Literal(usize),
    /// A conjunction, or its negation.
    All(bool, Vec<Expression>),
}

impl Expression {
    fn not(self) -> Expression {
        match self {
            Expression::Literal(i) => Expression::Literal(i ^ 1),
            Expression::All(negated, parts) => Expression::All(!negated, parts),
        }
    }

    fn any(parts: impl IntoIterator<Item = Expression>) -> Expression {
        Expression::All(true, parts.into_iter().map(Expression::not).collect())
    }

    fn atoms(&self) -> usize {
        match self {
            Expression::Literal(_) => 1,
            Expression::All(_, parts) => parts.iter().map(Expression::atoms).sum(),
        }
    }
}

struct Fitter<'a> {
    /// Each constraint, cheapest polynomial first, with the rows where it holds.
    literals: Vec<(Id, Signs, Rows)>,
    cx: &'a Context,
}

/// A formula in the polynomials of `pool` with each row's truth at its signs. Equal signs have equal truths.
pub(crate) fn fit(graph: &mut Graph, pool: &[Id], rows: &[(&[Sign], bool)], cx: &Context) -> Result<Ref> {
    let mut columns: Vec<usize> = (0..pool.len()).collect();
    columns.sort_by_key(|&column| graph.table.size(pool[column]));
    let mut literals = Vec::new();
    for column in columns {
        cx.tick(30 * rows.len())?;
        for signs in [Signs::POSITIVE, Signs::NEGATIVE, Signs::ZERO].into_iter().flat_map(|signs| [signs, !signs]) {
            literals.push((pool[column], signs, Rows::new(rows.iter().map(|row| signs.contains(row.0[column])))));
        }
    }
    let fitter = Fitter { literals, cx };
    let [yes, no] = [true, false].map(|truth| Rows::new(rows.iter().map(|row| row.1 == truth)));
    let mut expressions = [fitter.peel(&yes, &no)?, fitter.cover(&yes, &no)?, fitter.cover(&no, &yes)?.not()];
    for expression in &mut expressions {
        fitter.prune(expression, &yes, &no)?;
    }
    expressions.sort_by_key(Expression::atoms);
    fitter.build(&expressions[0], graph)
}

impl Fitter<'_> {
    fn rows(&self, literal: usize) -> &Rows {
        &self.literals[literal].2
    }

    /// The first literal of the highest score, if that is not zero.
    fn best(&self, score: impl Fn(&Rows) -> usize) -> Result<Option<usize>> {
        self.cx.tick(self.literals.first().map_or(0, |first| self.literals.len() * (10 + 4 * first.2.0.len())))?;
        let scores = self.literals.iter().enumerate().map(|(i, (_, _, rows))| (score(rows), Reverse(i)));
        Ok(scores.max().filter(|&(score, _)| score > 0).map(|(_, Reverse(i))| i))
    }

    /// Takes out the constraints that are necessary, or sufficient, one by one, and covers what is left.
    fn peel(&self, yes: &Rows, no: &Rows) -> Result<Expression> {
        self.cx.descend()?;
        if yes.len() == 0 || no.len() == 0 {
            return Ok(Expression::All(yes.len() == 0, Vec::new()));
        }
        // The literal that holds on all of `yes` and fails on the largest share of `no`, after that share.
        let necessary = |yes: &Rows, no: &Rows| -> Result<_> {
            let (all, others) = (yes.len(), no.len());
            let literal = self.best(|rows| if rows.shared(yes) == all { others - rows.shared(no) } else { 0 })?;
            Ok(literal.map(|i| (1000 - 1000 * self.rows(i).shared(no) / others, i)))
        };
        Ok(match (necessary(yes, no)?, necessary(no, yes)?) {
            (Some((gain, i)), other) if other.is_none_or(|(rival, _)| gain >= rival) => {
                Expression::All(false, vec![Expression::Literal(i), self.peel(yes, &no.and(self.rows(i)))?])
            }
            (_, Some((_, i))) => Expression::any([Expression::Literal(i ^ 1), self.peel(&yes.and(self.rows(i)), no)?]),
            _ => std::cmp::min_by_key(self.cover(yes, no)?, self.cover(no, yes)?.not(), Expression::atoms),
        })
    }

    /// A disjunction of conjunctions, with shared constraints taken out.
    fn cover(&self, yes: &Rows, no: &Rows) -> Result<Expression> {
        let (mut terms, mut left) = (Vec::new(), yes.clone());
        while left.len() > 0 {
            let seeds = (0..64 * left.0.len()).filter(|&row| left.contains(row)).step_by(left.len().div_ceil(SEEDS));
            let mut grown = Vec::new();
            for seed in seeds {
                let term = self.grow(seed, &left, no)?;
                grown.push((self.holding(&term, &left), term));
            }
            grown.sort_by_key(|(rows, term)| Reverse(1000 * rows.len() / (term.len() + 2)));
            let (rows, term) = grown.swap_remove(0);
            left = left.without(&rows);
            terms.push(term);
        }
        self.factor(terms)
    }

    fn holding(&self, term: &[usize], among: &Rows) -> Rows {
        term.iter().fold(among.clone(), |rows, &literal| rows.and(self.rows(literal)))
    }

    /// A conjunction that holds at `seed`, at many rows of `yes`, and at none of `no`.
    fn grow(&self, seed: usize, yes: &Rows, no: &Rows) -> Result<Vec<usize>> {
        let (mut term, mut kept, mut wrong) = (Vec::new(), yes.clone(), no.clone());
        loop {
            let count = wrong.len();
            let score =
                |rows: &Rows| if rows.contains(seed) { rows.shared(&kept) * (count - rows.shared(&wrong)) } else { 0 };
            let Some(literal) = self.best(score)? else { break };
            (kept, wrong) = (kept.and(self.rows(literal)), wrong.and(self.rows(literal)));
            term.push(literal);
        }
        term.sort_unstable();
        for i in (0..term.len()).rev() {
            let literal = term.remove(i);
            if self.holding(&term, no).len() > 0 {
                term.insert(i, literal);
            }
        }
        Ok(term)
    }

    /// The disjunction of the terms, grouped by the literals that most of them share.
    fn factor(&self, mut terms: Vec<Vec<usize>>) -> Result<Expression> {
        self.cx.descend()?;
        let mut groups = Vec::new();
        loop {
            self.cx.tick(20 * terms.len() * terms.len())?;
            let uses = |literal: &usize| terms.iter().filter(|term| term.contains(literal)).count();
            let common = terms
                .iter()
                .flatten()
                .copied()
                .filter(|literal| uses(literal) > 1)
                .min_by_key(|literal| Reverse(uses(literal)));
            let Some(common) = common else { break };
            let mut group: Vec<_> = terms.extract_if(.., |term| term.contains(&common)).collect();
            group.iter_mut().for_each(|term| term.retain(|&literal| literal != common));
            groups.push(Expression::All(false, vec![Expression::Literal(common), self.factor(group)?]));
        }
        groups.extend(
            terms.into_iter().map(|term| Expression::All(false, term.into_iter().map(Expression::Literal).collect())),
        );
        Ok(Expression::any(groups))
    }

    /// The rows of `among` where the formula holds.
    fn evaluate(&self, expression: &Expression, among: &Rows) -> Result<Rows> {
        self.cx.descend()?;
        self.cx.tick(40 + among.0.len())?;
        match expression {
            Expression::Literal(literal) => Ok(among.and(self.rows(*literal))),
            Expression::All(negated, parts) => {
                let rows = parts.iter().try_fold(among.clone(), |rows, part| self.evaluate(part, &rows))?;
                Ok(if *negated { among.without(&rows) } else { rows })
            }
        }
    }

    /// Drops the parts without which the formula still holds on `yes` and fails on `no`, and cheapens the rest.
    fn prune(&self, expression: &mut Expression, yes: &Rows, no: &Rows) -> Result<()> {
        self.cx.descend()?;
        let fits = |rows: &Rows| rows.shared(yes) == yes.len() && rows.shared(no) == 0;
        let (yes, no, parts) = match expression {
            Expression::Literal(literal) => {
                *literal = self.best(|rows| usize::from(fits(rows)))?.unwrap_or(*literal);
                return Ok(());
            }
            Expression::All(false, parts) => (yes, no, parts),
            Expression::All(true, parts) => (no, yes, parts),
        };
        for i in (0..parts.len()).rev() {
            let mut part = parts.remove(i);
            let own = parts.iter().try_fold(no.clone(), |rows, other| self.evaluate(other, &rows))?;
            if own.len() > 0 {
                match self.best(|rows| usize::from(rows.shared(&own) == 0 && rows.shared(yes) == yes.len()))? {
                    Some(literal) => part = Expression::Literal(literal),
                    None => self.prune(&mut part, yes, &own)?,
                }
                parts.insert(i, part);
            }
        }
        Ok(())
    }

    fn build(&self, expression: &Expression, graph: &mut Graph) -> Result<Ref> {
        self.cx.descend()?;
        match expression {
            &Expression::Literal(literal) => graph.atom(self.literals[literal].0, self.literals[literal].1, self.cx),
            Expression::All(negated, parts) => {
                let parts = parts.iter().map(|part| self.build(part, graph)).collect::<Result<Vec<_>>>()?;
                Ok(graph.and(parts, self.cx)?.negated_if(*negated))
            }
        }
    }
}
