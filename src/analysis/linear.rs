//! Equations that give a variable as a polynomial in the others. Putting it in loses no solution, and joins none.

use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Signs, Variables};

/// The smallest conjunct of `f` that defines one of the variables, and that variable.
pub(super) fn definition(graph: &Graph, f: Ref, variables: &Variables, cx: &Context) -> Result<Option<(Id, usize)>> {
    let (summary, mut found) = (graph.summary(f), Vec::new());
    for conjunct in graph.conjuncts(f) {
        let Some((p, Signs::ZERO)) = graph.literal(conjunct) else { continue };
        let (poly, own) = (&graph.table[p], graph.table.variables(p));
        if own.meets(&summary.bound) {
            continue;
        }
        for level in ((own & variables) - &summary.rooted).iter() {
            cx.tick(poly.bytes())?;
            if poly.degree(level) == 1 && poly.coefficients(level)[1].level() == 0 {
                found.push((p, level));
            }
        }
    }
    // Of a variable that is defined, the highest goes: it is the most likely to be auxiliary.
    Ok(found.into_iter().min_by_key(|&(p, level)| (graph.table.size(p), std::cmp::Reverse(level))))
}
