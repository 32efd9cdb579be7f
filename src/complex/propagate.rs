//! Propagating resultants (Section 6): if `p = 0` and `f = 0` are constraints, so is `res(p, f) = 0`.
//!
//! With the resultant imposed first, `p` is made squarefree only above its zeros. Iterated resultants gather
//! spurious factors, so only small ones are taken here; Gcd finds the others path by path, and the paths on which
//! they do not vanish are removed at once.

use super::Interned;
use super::store::Store;
use crate::control::{Context, Result};

/// The largest dense size of a resultant that is propagated.
const MAX_TERMS: usize = 100;

/// An equation as its irreducible factors and their powers, lowest level first. With none it has no solution.
pub(super) type Product = Vec<(Interned, usize)>;

pub(super) fn level_of(equation: &Product) -> usize {
    equation.last().map_or(0, |(factor, _)| factor.level())
}

/// The `equations` and some of their consequences, lowest level first, and within a level smallest first.
pub(super) fn propagate(equations: Vec<Product>, store: &Store, cx: &Context) -> Result<Vec<Product>> {
    let mut by_level = vec![Vec::new(); equations.iter().map(level_of).max().map_or(0, |top| top + 1)];
    for equation in equations {
        by_level[level_of(&equation)].push(equation);
    }
    for level in (2..by_level.len()).rev() {
        let (lower, higher) = by_level.split_at_mut(level);
        higher[0].sort_by_cached_key(size);
        let Some((pivot, others)) = higher[0].split_first() else { continue };
        for other in others {
            if let Some(consequence) = eliminate(pivot, other, store, cx)? {
                lower[level_of(&consequence)].push(consequence);
            }
        }
    }
    Ok(by_level.concat())
}

fn size(equation: &Product) -> (usize, usize, usize) {
    let sum = |measure: &dyn Fn(&Interned) -> usize| equation.iter().map(|(factor, _)| measure(factor)).sum();
    (sum(&|p| p.degree(level_of(equation))), sum(&|p| p.total_degree()), sum(&Interned::words))
}

/// The resultant of two equations of one level, if each has one factor of that level and it is small and not zero.
fn eliminate(a: &Product, b: &Product, store: &Store, cx: &Context) -> Result<Option<Product>> {
    let (mut result, main): (Product, Product) = a.iter().chain(b).cloned().partition(|(p, _)| p.level() < level_of(a));
    let [(p, _), (f, _)] = &main[..] else { return Ok(None) };
    let degree = |level| p.degree(level) * f.mdeg() + f.degree(level) * p.mdeg();
    if p == f || (1..p.level()).fold(1, |terms: usize, level| terms.saturating_mul(degree(level) + 1)) > MAX_TERMS {
        return Ok(None);
    }
    result.extend(store.factors(&store.subresultant(p, f, 0, cx)?, cx)?);
    result.sort_by_key(|(factor, _)| factor.level());
    Ok(Some(result))
}
