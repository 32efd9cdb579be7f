//! Counting by Hermite's forms, which never decomposes the space of the parameters.
//!
//! A Gröbner basis stays one wherever its leading coefficients do not vanish. Where one does, it joins the equations:
//! this is the comprehensive Gröbner system of Kapur, Sun and Wang.

use std::collections::BTreeMap;

use super::census::Census;
use super::number::Count;
use super::signature::signatures;
use super::trace::{Quotient, Terms, terms};
use crate::analysis::cover::order;
use crate::analysis::system;
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::ideal::{Buchberger, Order};
use crate::logic::formula::{Graph, Id, Ref, Signs, Variables};
use crate::logic::prepare::Placement;
use crate::poly::Poly;

/// Each inequality doubles or triples the number of forms, and multiplies the length of the answer by more.
const MAX_INEQUALITIES: usize = 2;
/// The work for showing that a case holds nowhere. Without a proof, it is kept.
const PRUNING_WORK: usize = 30_000_000;

struct Classifier<'a> {
    graph: &'a mut Graph,
    /// The whole formula, whose parameters have the levels up to `parameters`, and whose unknowns end at `depth`.
    source: Ref,
    parameters: usize,
    depth: usize,
    /// Twice the number of solutions for each inequality is the sum of these multiples of the signatures of the forms.
    weights: Vec<(isize, Poly)>,
    inequalities: usize,
    cases: BTreeMap<Count, Vec<Ref>>,
    cx: &'a Context,
}

/// The counts of `f`, if it is a conjunction of equations, a few inequalities, and conditions on the parameters.
pub(super) fn by_forms(
    graph: &mut Graph,
    f: Ref,
    unknowns: &Variables,
    cx: &Context,
) -> Result<Option<Vec<(Count, Ref)>>> {
    let summary = graph.summary(f);
    let is_plain = summary.bound.is_empty() && summary.rooted.is_empty() && !(&summary.free - unknowns).is_empty();
    let Some(order) = order(graph, f, unknowns, 0, cx)?.filter(|_| is_plain) else { return Ok(None) };
    let placement = Placement::new().with(graph.free(f) - unknowns, &order)?;
    let all = placement.with(unknowns.clone(), &order)?;
    let (source, parameters) = (graph.arrange(f, &all, &order, cx)?, placement.depth);
    let (equations, others) = system::equations(graph, source, cx)?;
    let is_condition = |f: &Ref| graph.free(*f).iter().all(|level| level <= parameters);
    let (conditions, inequalities): (Vec<Ref>, Vec<Ref>) = graph.conjuncts(others).into_iter().partition(is_condition);
    let fits = equations.len() >= unknowns.len() && inequalities.len() <= MAX_INEQUALITIES;
    let Some(inequalities) =
        inequalities.into_iter().map(|f| graph.literal(f)).collect::<Option<Vec<_>>>().filter(|_| fits)
    else {
        return Ok(None);
    };
    let (condition, weights) = (graph.and(conditions, cx)?, weights(graph, &inequalities, cx)?);
    let (depth, inequalities, cases) =
        (all.depth, inequalities.len(), BTreeMap::from([(Count::NONE, vec![!condition])]));
    let mut classifier = Classifier { graph, source, parameters, depth, weights, inequalities, cases, cx };
    classifier.branch(equations, condition)?;
    let mut cases = Vec::new();
    for (count, parts) in classifier.cases {
        let case = graph.or(parts, cx)?;
        let case = graph.simplify(case, cx)?;
        if case != Ref::FALSE {
            cases.push((count, graph.arrange(case, &placement.inverse(), &[], cx)?));
        }
    }
    Ok(Some(cases))
}

/// Twice the truth of an inequality is a polynomial of degree 2 in a sign. This is the product of them all.
fn weights(graph: &Graph, inequalities: &[(Id, Signs)], cx: &Context) -> Result<Vec<(isize, Poly)>> {
    let mut weights = vec![(1, Poly::ONE)];
    for &(p, signs) in inequalities {
        let [below, at, above] =
            [Sign::Negative, Sign::Zero, Sign::Positive].map(|sign| isize::from(signs.contains(sign)));
        let multiples = [2 * at, above - below, above + below - 2 * at];
        for (multiple, weight) in std::mem::take(&mut weights) {
            for power in (0..3).filter(|&power| multiples[power] != 0) {
                weights.push((multiple * multiples[power], weight.mul(&graph.table[p].pow(power, cx)?, cx)?));
            }
        }
    }
    Ok(weights)
}

impl Classifier<'_> {
    /// Records the counts where `condition` holds, and there the solutions are those of the equations.
    fn branch(&mut self, equations: Vec<Poly>, condition: Ref) -> Result<()> {
        let cx = self.cx;
        cx.descend()?;
        if self.is_empty(condition)? {
            return Ok(());
        }
        let basis = Buchberger::new(&equations, Order::Eliminating(self.parameters), cx)?.run(cx)?;
        let (mut necessary, mut divisors) = (Vec::new(), Vec::<Terms>::new());
        for p in &basis {
            let own = terms(p, self.parameters, self.depth);
            if p.level() <= self.parameters {
                necessary.push(self.graph.constraint(p.clone(), Signs::ZERO, cx)?);
            } else if !divisors.iter().any(|lesser| lesser[lesser.len() - 1].0.divides(&own[own.len() - 1].0)) {
                divisors.push(own);
            }
        }
        let necessary = self.graph.and(necessary, cx)?;
        self.record(Count::NONE, [condition, !necessary])?;
        let (mut condition, mut nonzero) = (self.graph.and([condition, necessary], cx)?, Vec::new());
        for (_, initial) in divisors.iter().filter_map(|divisor| divisor.last()) {
            for (factor, _) in self.graph.table.factor(initial.clone(), cx)?.factors {
                if !nonzero.contains(&factor) {
                    let vanishes = self.graph.atom(factor, Signs::ZERO, cx)?;
                    let special = self.graph.and([condition, vanishes], cx)?;
                    self.branch([&basis[..], &[self.graph.table[factor].clone()]].concat(), special)?;
                    condition = self.graph.and([condition, !vanishes], cx)?;
                    nonzero.push(factor);
                }
            }
        }
        if self.is_empty(condition)? { Ok(()) } else { self.leaf(&divisors, condition, &nonzero) }
    }

    /// Records the counts where `condition` holds, and there the divisors are a Gröbner basis.
    fn leaf(&mut self, divisors: &[Terms], condition: Ref, nonzero: &[Id]) -> Result<()> {
        let cx = self.cx;
        let Some(mut quotient) = Quotient::new(divisors, self.depth - self.parameters, cx)? else {
            // A complex curve may have any number of real points.
            let part = self.graph.and([self.source, condition], cx)?;
            let census = Census::race(self.graph, part, &(self.parameters + 1..=self.depth).collect(), cx)?;
            let cases = census.in_signs(self.graph, cx)?;
            return cases.into_iter().try_for_each(|(count, case)| self.record(count, [condition, case]));
        };
        let (size, mut sums) = (quotient.size() as isize, BTreeMap::from([(0, Ref::TRUE)]));
        for (multiple, weight) in &self.weights {
            let form = quotient.form(&terms(weight, self.parameters, self.depth), cx)?;
            // Solutions that are not real come in pairs.
            let possible = |signature| !weight.is_one() || signature >= size % 2;
            let cases = signatures(self.graph, &form, quotient.is_simple(), possible, nonzero, cx)?;
            for (sum, so_far) in std::mem::take(&mut sums) {
                for (&signature, &case) in &cases {
                    let (both, own) = (self.graph.and([so_far, case], cx)?, sums.entry(sum + multiple * signature));
                    let own = own.or_insert(Ref::FALSE);
                    *own = self.graph.or([*own, both], cx)?;
                }
            }
        }
        for count in 0..=quotient.size() {
            if let Some(&case) = sums.get(&((count << self.inequalities) as isize)) {
                self.record(Count::Finite(count), [condition, case])?;
            }
        }
        Ok(())
    }

    fn record(&mut self, count: Count, conditions: [Ref; 2]) -> Result<()> {
        let case = self.graph.and(conditions, self.cx)?;
        if !self.is_empty(case)? {
            self.cases.entry(count).or_default().push(case);
        }
        Ok(())
    }

    /// Whether `f` is quickly shown to hold nowhere.
    fn is_empty(&mut self, f: Ref) -> Result<bool> {
        let point = self.cx.within(PRUNING_WORK, |cx| self.graph.satisfy(f, Variables::NONE, cx))?;
        Ok(matches!(point, Some(None)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Ring;
    use crate::testing::check;

    #[test]
    fn the_forms_agree_with_the_covering() {
        fn property(choices: Vec<u8>) -> bool {
            let mut choices = choices.into_iter().chain(0..);
            let mut pick = |options: &[&'static str]| options[usize::from(choices.next().unwrap()) % options.len()];
            let shapes = [
                "@*x^4 + @*x^2 + @*x + @ = 0 and y = 0",
                "@*x^3 + @*x^2 + @ = 0 and y = 0 and x + @ ? 0",
                "x^2 + @*x + @ = 0 and y = 0 and x ? 0 and @*x + 1 ? 0",
                "x^2 + @*y + @ = 0 and @*y^2 + @*x + @ = 0",
                "@*x*y + @ = 0 and x^2 + @*y^2 + @*x = 0 and y ? 0",
            ];
            let mut text = String::new();
            for c in pick(&shapes).chars() {
                match c {
                    '@' => text.push_str(pick(&["a", "1", "(-1)", "0", "(a - 1)", "(-2)", "a^2"])),
                    '?' => text.push_str(pick(&[">", "<=", "!="])),
                    _ => text.push(c),
                }
            }
            let (cx, graph, unknowns) = (&Context::unlimited(), &mut Graph::new(), Variables::from_iter([2, 3]));
            let f = graph.import(&Ring::new(["a", "x", "y"]).unwrap().parse_formula(&text).unwrap(), cx).unwrap();
            let Some(cases) = by_forms(graph, f, &unknowns, cx).unwrap() else { return true };
            let expected = Census::race(graph, f, &unknowns, cx).unwrap().in_signs(graph, cx).unwrap();
            cases.len() == expected.len()
                && cases.into_iter().zip(expected).all(|((count, case), (own, other))| {
                    let differs = graph.xor(case, other, cx).unwrap();
                    count == own && graph.satisfy(differs, Variables::NONE, cx).unwrap().is_none()
                })
        }
        check(60, property as fn(_) -> _);
    }
}
