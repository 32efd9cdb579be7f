//! From an approximate solution to an exact one: each equation keeps a variable, and all others are rounded.

use std::collections::BTreeMap;

use super::descent::descend;
use super::penalty::Penalty;
use crate::arith::{Rational, power_of_two};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Node, Ref, Signs};
use crate::logic::search::assignment::Assignment;
use crate::logic::search::cases::{Cases, Outcome, Tactic};
use crate::logic::search::model::Model;
use crate::logic::search::random::Random;
use crate::logic::search::specialize::specialize;
use crate::poly::Poly;

/// The margins that inequalities are given, one after the other, as negative powers of 2.
const MARGIN_BITS: [i64; 4] = [3, 6, 10, 14];
/// The bits beyond the margin to which the equations are solved, and those that bound a variable that is kept.
const ACCURACY_BITS: i64 = 10;
const BOX_BITS: i64 = 4;
/// An equation does not keep a variable in which its slope is less than this part of its steepest.
const FLAT: f64 = 0.05;
/// The work for the exact part: this much, and this many times that of one evaluation.
const EXACT_WORK: usize = 2_000_000;
const EXACT_EVALUATIONS: usize = 20_000;

/// A fixed pseudo-random sequence of descents.
#[derive(Default)]
pub(crate) struct Approximator(Random);

impl Approximator {
    /// Makes attempts until one gives a model or the work runs out. `None` if the method does not apply.
    pub fn run(&mut self, graph: &Graph, f: Ref, cx: &Context) -> Result<Option<Model>> {
        let Some(mut penalty) = Penalty::new(graph, f, cx)? else { return Ok(None) };
        loop {
            let scale = power_of_two(2 * self.0.below(3) as i64 - 22);
            let mut point: Vec<f64> =
                (0..graph.depth).map(|_| (self.0.below(1 << 21) as f64 - 1048576.0) * scale).collect();
            for bits in MARGIN_BITS {
                cx.tick(penalty.cost.saturating_add(1000))?;
                if descend(
                    &mut penalty,
                    &mut point,
                    power_of_two(-bits),
                    power_of_two(-2 * (bits + ACCURACY_BITS)),
                    cx,
                )? {
                    let work = penalty.cost.saturating_mul(EXACT_EVALUATIONS).saturating_add(EXACT_WORK);
                    let exact =
                        |cx: &Context| complete(graph, f, &point, &kept(graph, &penalty, &point, cx)?, bits, cx);
                    match cx.within(work, exact)? {
                        Some(Some(model)) => return Ok(Some(model)),
                        _ => break,
                    }
                }
            }
        }
    }
}

/// For each variable, whether an equation is to be solved for it. The system is made triangular as far as that is easy.
fn kept(graph: &Graph, penalty: &Penalty, point: &[f64], cx: &Context) -> Result<Vec<bool>> {
    let (mut rows, mut counts) = (Vec::new(), vec![0usize; point.len()]);
    for (p, rounded) in penalty.equations() {
        let mut slopes = BTreeMap::new();
        rounded.differentiate(point, |variable, share| *slopes.entry(variable).or_insert(0.0) += share);
        slopes.keys().for_each(|&variable| counts[variable] += 1);
        cx.tick(slopes.len() * graph.table[p].bytes())?;
        let steepest = slopes.values().fold(0.0, |most: f64, slope: &f64| most.max(slope.abs()));
        let rank = |(&variable, slope): (&usize, &f64)| {
            (variable, slope.abs() < FLAT * steepest, graph.table[p].degree(variable + 1), !slope.abs().to_bits())
        };
        rows.push(Vec::from_iter(slopes.iter().map(rank)));
    }
    let mut kept = vec![false; point.len()];
    loop {
        cx.tick(10 * rows.iter().map(Vec::len).sum::<usize>())?;
        let choices = rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |choice| (i, choice)));
        let best = choices
            .filter(|(_, choice)| !kept[choice.0])
            .min_by_key(|&(_, &(variable, flat, degree, slope))| (flat, counts[variable], degree, slope));
        let Some((i, &(variable, ..))) = best else { return Ok(kept) };
        kept[variable] = true;
        rows.swap_remove(i).iter().for_each(|choice| counts[choice.0] -= 1);
    }
}

/// Solves exactly for the variables that are kept, near where they are, with the others rounded.
fn complete(graph: &Graph, f: Ref, point: &[f64], kept: &[bool], bits: i64, cx: &Context) -> Result<Option<Model>> {
    if !point.iter().all(|value| value.abs() < f64::from(f32::MAX)) {
        return Ok(None);
    }
    let round =
        |value: f64, places: i64| Rational::from_f64((value * power_of_two(places)).round() * power_of_two(-places));
    let values: Vec<Rational> = point.iter().map(|&value| round(value, bits + ACCURACY_BITS)).collect();
    let mut scratch = Graph::new();
    scratch.table.scratch = Some(0);
    let f = scratch.transplant(graph, f, |level| level, cx)?;
    let atom = |graph: &mut Graph, f: Ref| match graph.literal(f) {
        Some((p, signs)) => {
            let rest = specialize(&graph.table[p], |level| (!kept[level - 1]).then(|| &values[level - 1]), cx)?.0;
            graph.constraint(rest, signs, cx)
        }
        None => Ok(f),
    };
    let mut conjuncts = vec![scratch.rewrite(f, |graph, f| matches!(graph[f], Node::And(_)), atom, cx)?];
    for (level, &value) in (1..).zip(point).filter(|(level, _)| kept[level - 1]) {
        for (side, signs) in [(-1.0, Signs::POSITIVE), (1.0, Signs::NEGATIVE)] {
            let end = round(value + side * power_of_two(-bits - BOX_BITS), bits + ACCURACY_BITS);
            conjuncts.push(scratch.constraint(Poly::vanishing_at(level, &end), signs, cx)?);
        }
    }
    let rest = scratch.and(conjuncts, cx)?;
    let rest = scratch.simplify(rest, cx)?;
    let Outcome::Found(assignment) = Cases::new(scratch).solve(rest, &Assignment::new(), &mut Tactic::Search(0), cx)?
    else {
        return Ok(None);
    };
    let mut model = Model::from(assignment);
    (1..).zip(values).filter(|(level, _)| !kept[level - 1]).for_each(|(level, value)| model.set_rational(level, value));
    Ok(Some(model))
}
