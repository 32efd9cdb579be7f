//! Taking a program apart, and the race between methods for what is left.

use super::critical::Critical;
use super::program::{Infimum, Program};
use super::relaxation::Relaxation;
use super::{cases, convex, projection};
use crate::analysis::linear;
use crate::arith::Integer;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Variables};
use crate::logic::prepare::Effort;
use crate::logic::search::{Model, Turn, race};
use crate::poly::{Poly, Power};
use crate::real::{RealAlgebraic, Sample};

#[derive(Clone, Copy)]
enum Method {
    Critical,
    /// With this reduction, in the order of this rank. It alone answers every problem.
    Projection(Effort, usize),
}

const METHODS: [Method; 5] = {
    use {Effort::*, Method::*};
    [Critical, Projection(Solve, 0), Projection(Solve, 1), Projection(Solve, 2), Projection(Branch, 0)]
};

/// While critical points are in the race, which they mostly win, each projection gets this many times less work.
const PROJECTION_HANDICAP: usize = 8;

pub(super) fn minimize(graph: &mut Graph, program: &Program, cx: &Context) -> Result<Infimum> {
    cx.descend()?;
    if program.set == Ref::FALSE || program.numerator.level() == 0 {
        let Some(point) = program.point(graph, program.set, cx)? else { return Ok(Infimum::Infeasible) };
        return Ok(Infimum::Finite(program.value(&point, cx)?, Some(point)));
    }
    let parts = separate(graph, program, cx)?;
    if !parts.is_empty() {
        return add_up(graph, &parts, cx);
    }
    if let Some(infimum) = convex::minimize(graph, program, cx)? {
        return Ok(infimum);
    }
    if let Some((p, level)) = linear::definition(graph, program.set, &program.variables(graph), cx)? {
        return substitute(graph, program, p, level, cx);
    }
    if cases::has_cases(graph, program.set) {
        return cases::descend(graph, program, minimize, cx);
    }
    race_methods(graph, program, cx)
}

#[inline(never)]
fn race_methods(graph: &mut Graph, program: &Program, cx: &Context) -> Result<Infimum> {
    let relaxation = Relaxation::new(graph, program, cx)?;
    let (mut critical, mut projections) = (relaxation.map(|own| (Critical::default(), own)), Vec::new());
    let run = |method, budget: usize, cx: &Context| {
        let Method::Projection(effort, rank) = method else {
            let Some((mut own, relaxation)) = critical.take() else { return Ok(Turn::Withdrawn) };
            let infimum = own.minimize(graph, program, &relaxation, budget, cx);
            critical = infimum.is_err().then_some((own, relaxation));
            return Ok(infimum?.map_or(Turn::Withdrawn, Turn::Won));
        };
        let project = |cx: &Context| {
            let Some(values) = projection::values(graph, program, effort, rank, cx)? else {
                return Ok(Turn::Withdrawn);
            };
            // The first method to come up with each formula keeps it.
            match projections.iter().find(|&&(own, _)| own == values) {
                Some(&(_, owner)) if owner != (effort, rank) => return Ok(Turn::Withdrawn),
                Some(_) => {}
                None => projections.push((values, (effort, rank))),
            }
            projection::minimize(graph, program, values, cx).map(Turn::Won)
        };
        let share = if critical.is_some() { budget / PROJECTION_HANDICAP } else { budget };
        Ok(cx.within(share, project)?.unwrap_or(Turn::Again))
    };
    race(&METHODS, METHODS.len(), run, cx)
}

/// Programs in disjoint sets of variables, whose objectives add up to this one's. Those with none come first.
/// There are none if the program is all of a piece.
fn separate(graph: &mut Graph, program: &Program, cx: &Context) -> Result<Vec<Program>> {
    let mut terms: Vec<(Variables, Vec<Power>, Integer)> = Vec::new();
    program.numerator.for_each_sparse_term(|powers, c| {
        terms.push((powers.iter().map(|&(level, _)| level).collect(), powers.to_vec(), c.clone()));
    });
    let conjuncts = graph.conjuncts(program.set);
    let mut groups: Vec<Variables> = Vec::new();
    for own in terms.iter().map(|term| term.0.clone()).chain(conjuncts.iter().map(|&f| graph.free(f))) {
        cx.tick(100 + 20 * groups.len())?;
        let linked: Variables = groups.extract_if(.., |group| group.meets(&own)).collect();
        groups.extend(Some(linked | own).filter(|group| !group.is_empty()));
    }
    if groups.len() < 2 {
        return Ok(Vec::new());
    }
    groups.sort();
    let mut parts = Vec::new();
    for (i, group) in groups.iter().enumerate() {
        cx.tick(20 * (terms.len() + conjuncts.len()))?;
        let belongs = |own: &Variables| if own.is_empty() { i == 0 } else { own.meets(group) };
        let own = terms.iter().filter(|term| belongs(&term.0)).map(|(_, powers, c)| (powers.clone(), c.clone()));
        let constraints: Vec<Ref> = conjuncts.iter().copied().filter(|&f| belongs(&graph.free(f))).collect();
        let (set, denominator) = (graph.and(constraints, cx)?, program.denominator.clone());
        parts.push(Program { set, numerator: Poly::from_sparse_terms(own)?, denominator });
    }
    parts.sort_by_key(|part| part.numerator.level() > 0);
    Ok(parts)
}

fn add_up(graph: &mut Graph, parts: &[Program], cx: &Context) -> Result<Infimum> {
    let mut total = Infimum::Finite(RealAlgebraic::from_rational(0.into(), cx)?, Some(Model::default()));
    for part in parts {
        total = match total {
            Infimum::Infeasible => break,
            Infimum::Unbounded => part.point(graph, part.set, cx)?.map_or(Infimum::Infeasible, |_| Infimum::Unbounded),
            Infimum::Finite(sum, so_far) => match minimize(graph, part, cx)? {
                Infimum::Finite(value, point) => {
                    let first = Sample::default().extended(sum.coordinate());
                    let both = first.extended(&first.value(&value, cx)?);
                    let sum = both.quotient(&Poly::variable(1) + &Poly::variable(2), Poly::ONE, cx)?;
                    let joined = so_far.zip(point).map(|(mut all, own)| {
                        all.adopt(&own, part.variables(graph).iter().map(|level| (level, level)));
                        all
                    });
                    Infimum::Finite(sum, joined)
                }
                other => other,
            },
        };
    }
    Ok(total)
}

/// Minimises without `x_level`, which the equation `p` defines, and then gives it its value.
fn substitute(graph: &mut Graph, program: &Program, p: Id, level: usize, cx: &Context) -> Result<Infimum> {
    let mut equation = graph.table[p].coefficients(level);
    if equation[1].leading_integer().is_negative() {
        equation.iter_mut().for_each(Poly::negate);
    }
    let (root, divisor) = (-&equation[0], equation[1].leading_integer());
    let mut coefficients = program.numerator.coefficients(level);
    let (mut numerator, mut scale) = (coefficients.pop().unwrap_or_default(), Integer::ONE);
    for c in coefficients.iter().rev() {
        scale = &scale * divisor;
        numerator = &numerator.mul(&root, cx)? + &c.scale(&scale);
    }
    let set = graph.at_root(program.set, level, p, None, cx)?;
    let smaller = Program { set: graph.simplify(set, cx)?, numerator, denominator: &program.denominator * &scale };
    let infimum = minimize(graph, &smaller, cx)?;
    let Infimum::Finite(value, Some(mut point)) = infimum else { return Ok(infimum) };
    let (base, numerator, denominator) = point.place(&root, cx)?;
    let equation =
        Poly::from_coeffs(base.coordinates().len() + 1, vec![-&numerator, Poly::Constant(&denominator * divisor)]);
    point.set(level, base.roots(&equation, cx)?.remove(0));
    Ok(Infimum::Finite(value, Some(point)))
}
