//! Elimination from the top down, by resultants, with a branch for each factor.
//!
//! Unlike [`propagate`](super::propagate), it takes resultants of any size. That pays where the zero set is small
//! beside those of the single equations, whose discriminants are then never needed.

use super::Interned;
use super::propagate::Product;
use super::store::Store;
use crate::control::{Context, Result};

/// A system of irreducible polynomials on its way down.
#[derive(Clone)]
struct Branch {
    members: Vec<Interned>,
    /// Equations of which no factor has been chosen yet, the next one last.
    pending: Vec<Product>,
    /// The points at which one of these vanishes belong to another branch.
    nonzero: Vec<Interned>,
    /// The resultants of the members from this level up have been taken.
    level: usize,
}

/// Systems whose zero sets together are that of the `equations`. Each is sorted by level and then by size, and holds a
/// factor of the resultant of the first member of each level with each of the others.
pub(super) fn eliminate(equations: &[Product], store: &Store, cx: &Context) -> Result<Vec<Vec<Interned>>> {
    let pending = equations.iter().rev().cloned().collect();
    let mut branches = vec![Branch { members: Vec::new(), pending, nonzero: Vec::new(), level: usize::MAX }];
    let (mut systems, mut held, mut bytes) = (Vec::new(), cx.hold(0)?, 0);
    while let Some(mut branch) = branches.pop() {
        cx.tick(1000 + 100 * (branch.members.len() + branch.pending.len()))?;
        held.resize(store.bytes() + bytes)?;
        if let Some(product) = branch.pending.pop() {
            branches.extend(branch.choose(product).into_iter().rev());
            continue;
        }
        branch.members.sort_by_cached_key(|p| (p.level(), p.mdeg(), p.total_degree(), p.words()));
        let mut levels = branch.members.chunk_by(|p, f| p.level() == f.level());
        match levels.rfind(|group| group.len() > 1 && group[0].level() < branch.level) {
            // Distinct irreducible polynomials in one variable have no common root.
            Some([first, ..]) if first.level() == 1 => {}
            Some([first, others @ ..]) => {
                for other in others.iter().rev() {
                    branch.pending.push(store.factors(&store.subresultant(first, other, 0, cx)?, cx)?);
                }
                branch.level = first.level();
                branches.push(branch);
            }
            _ => {
                bytes += 48 + size_of_val(&branch.members[..]);
                systems.push(branch.members);
            }
        }
    }
    Ok(systems)
}

impl Branch {
    /// The branches on which each factor of `product` is the first to vanish.
    fn choose(mut self, product: Product) -> Vec<Branch> {
        if product.iter().any(|(factor, _)| self.members.contains(factor)) {
            return vec![self];
        }
        let mut branches = Vec::new();
        for (factor, _) in product {
            if !self.nonzero.contains(&factor) {
                let mut branch = self.clone();
                branch.members.push(factor.clone());
                branches.push(branch);
                self.nonzero.push(factor);
            }
        }
        branches
    }
}
