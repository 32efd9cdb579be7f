//! Equations with finitely many complex solutions: those are put in triangular form, and then tried one by one.

use super::assignment::Assignment;
use super::cases::{Cases, Outcome};
use crate::control::{Context, Result};
use crate::ideal::Survey;
use crate::logic::formula::{Ref, Signs};
use crate::poly::Poly;

/// Decides `f`, unless its equations have infinitely many solutions.
pub(crate) fn try_solutions(cases: &mut Cases, f: Ref, base: &Assignment, cx: &Context) -> Result<Outcome> {
    let graph = &mut cases.graph;
    let (mut equations, mut others) = (Vec::new(), Vec::new());
    for conjunct in graph.conjuncts(f) {
        match graph.literal(conjunct) {
            Some((p, Signs::ZERO)) => equations.push(graph.table[p].clone()),
            _ => others.push(conjunct),
        }
    }
    let Some(survey) = Survey::new(&equations, cx)? else { return Ok(Outcome::Undecided) };
    let Some(chains) = survey.solve(cx)? else { return Ok(Outcome::Undecided) };
    let usual = graph.orders(f, cx)?.swap_remove(0);
    for chain in chains {
        let mut order: Vec<usize> = chain.iter().map(Poly::level).collect();
        order.extend(Vec::from_iter(usual.iter().filter(|variable| !order.contains(variable))));
        let mut conjuncts = others.clone();
        for p in chain {
            let p = graph.table.intern(p, cx)?.0;
            conjuncts.push(graph.atom(p, Signs::ZERO, cx)?);
        }
        let triangular = graph.and(conjuncts, cx)?;
        if let Some(assignment) = base.extend(graph, triangular, &order, cx)? {
            return Ok(Outcome::Found(assignment));
        }
    }
    Ok(Outcome::Refuted)
}
