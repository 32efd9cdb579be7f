//! Linear and convex quadratic programs, whose optimal points are the solutions of a linear formula.
//!
//! That formula is the condition of Karush, Kuhn and Tucker. By Frank and Wolfe's theorem, a feasible program that has
//! no such point is unbounded.

use std::collections::{BTreeMap, BTreeSet};

use super::program::{Infimum, Program};
use crate::arith::{Integer, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Signs};
use crate::poly::{Poly, Power};

type Terms = Vec<(Vec<Power>, Integer)>;

/// `None` unless the set is a conjunction of linear constraints, and the objective is convex of degree at most 2.
pub(super) fn minimize(graph: &mut Graph, program: &Program, cx: &Context) -> Result<Option<Infimum>> {
    let linear = |f: Ref| graph.literal(f).filter(|&(p, _)| graph.table[p].total_degree() == 1);
    let constraints: Option<Vec<(Id, Signs)>> = graph.conjuncts(program.set).into_iter().map(linear).collect();
    let Some(constraints) = constraints else { return Ok(None) };
    if program.numerator.total_degree() > 2 || !is_convex(&program.numerator, cx)? {
        return Ok(None);
    }
    let optimal = conditions(graph, program, &constraints, cx)?;
    let feasible = graph.and([optimal, program.set], cx)?;
    if let Some(point) = program.point(graph, feasible, cx)? {
        return Ok(Some(Infimum::Finite(program.value(&point, cx)?, Some(point))));
    }
    if program.point(graph, program.set, cx)?.is_none() {
        return Ok(Some(Infimum::Infeasible));
    }
    // The set has a point, so its closure is what the constraints give when none is strict.
    let is_closed = constraints.iter().all(|(_, signs)| signs.contains(Sign::Zero));
    let limit = if is_closed { None } else { program.point(graph, optimal, cx)? };
    limit.map_or(Ok(Infimum::Unbounded), |point| Ok(Infimum::Finite(program.value(&point, cx)?, None))).map(Some)
}

/// The optimal points when no constraint is strict, with a multiplier for each in a level above the program's.
fn conditions(graph: &mut Graph, program: &Program, constraints: &[(Id, Signs)], cx: &Context) -> Result<Ref> {
    let is_linear = program.numerator.total_degree() == 1;
    // The derivatives of the Lagrangian; and for a linear objective, the primal value minus the dual one.
    let (mut slopes, mut gap) = (BTreeMap::<usize, Terms>::new(), Terms::new());
    program.numerator.for_each_sparse_term(|powers, c| {
        for &(level, exponent) in powers {
            let lowered = powers.iter().map(|&(own, power)| (own, power - u32::from(own == level)));
            let term = (lowered.filter(|&(_, power)| power > 0).collect(), c * &Integer::from(exponent as usize));
            slopes.entry(level).or_default().push(term);
        }
        gap.extend((!powers.is_empty()).then(|| (powers.to_vec(), c.clone())));
    });
    let mut conditions = Vec::new();
    let closed =
        constraints.iter().map(|&(p, signs)| (p, signs | Signs::ZERO)).filter(|&(_, signs)| signs != Signs::ANY);
    for (multiplier, (p, signs)) in (program.spare_level(graph)..).zip(closed) {
        cx.tick(4 * graph.table[p].bytes())?;
        graph.table[p].for_each_sparse_term(|powers, c| match *powers {
            [(level, _)] => slopes.entry(level).or_default().push((vec![(multiplier, 1)], -c)),
            _ => gap.push((vec![(multiplier, 1)], c.clone())),
        });
        conditions.push(graph.atom(p, signs, cx)?);
        if signs != Signs::ZERO {
            let multiplier = graph.table.intern(Poly::variable(multiplier), cx)?.0;
            conditions.push(graph.atom(multiplier, signs, cx)?);
            // As bounds, which the simplex takes more readily than equations that may fail.
            let opposite = signs * Sign::Negative;
            let tight = [graph.atom(multiplier, opposite, cx)?, graph.atom(p, opposite, cx)?];
            conditions.extend((!is_linear).then(|| graph.or(tight, cx)).transpose()?);
        }
    }
    for terms in slopes.into_values().chain(is_linear.then_some(gap)) {
        conditions.push(graph.constraint(Poly::from_sparse_terms(terms)?, Signs::ZERO, cx)?);
    }
    graph.and(conditions, cx)
}

/// Whether the Hessian of a quadratic is positive semidefinite, by Bareiss' elimination on the diagonal.
fn is_convex(quadratic: &Poly, cx: &Context) -> Result<bool> {
    let mut entries = Vec::new();
    quadratic.for_each_sparse_term(|powers, c| match *powers {
        [(level, 2)] => entries.push((level, level, c + c)),
        [(a, 1), (b, 1)] => entries.extend([(a, b, c.clone()), (b, a, c.clone())]),
        _ => {}
    });
    let levels = Vec::from_iter(BTreeSet::from_iter(entries.iter().map(|entry| entry.0)));
    let _matrix = cx.hold(levels.len().saturating_pow(2).saturating_mul(size_of::<Integer>()))?;
    let mut rows = vec![vec![Integer::ZERO; levels.len()]; levels.len()];
    for (a, b, c) in entries {
        rows[levels.partition_point(|&own| own < a)][levels.partition_point(|&own| own < b)] = c;
    }
    let mut divisor = Integer::ONE;
    while let Some(last) = rows.pop() {
        let (size, pivot) = (rows.len(), &last[rows.len()]);
        match pivot.sign() {
            Sign::Positive => {}
            Sign::Zero if last[..size].iter().all(Integer::is_zero) => continue,
            _ => return Ok(false),
        }
        for (i, row) in rows.iter_mut().enumerate() {
            cx.tick(size.saturating_mul(pivot.words().saturating_pow(2).saturating_add(10)).saturating_mul(4))?;
            for j in 0..size {
                row[j] = (&(&row[j] * pivot) - &(&last[i] * &last[j])).div_floor(&divisor);
            }
        }
        divisor = pivot.clone();
    }
    Ok(true)
}
