//! Independent parts: formulas grouped by the variables that they share.

use rustc_hash::FxHashMap;

use super::{Graph, Ref};
use crate::control::{Context, Result};
use crate::logic::formula::variables::Variables;

/// A formula with more variables is first compared with the last such, with which it may share most of them.
const MANY_VARIABLES: usize = 64;

/// Tarjan's disjoint sets. Each is led by its last member.
struct Partition(Vec<usize>);

impl Partition {
    fn leader(&mut self, mut i: usize) -> usize {
        while self.0[i] != i {
            self.0[i] = self.0[self.0[i]];
            i = self.0[i];
        }
        i
    }

    fn join(&mut self, earlier: usize, last: usize) {
        let leader = self.leader(earlier);
        self.0[leader] = last;
    }
}

impl Graph {
    /// Groups formulas so that no two groups share one of the variables, and conjoins each group. Smaller come first.
    pub fn components(&mut self, formulas: &[Ref], variables: Variables, cx: &Context) -> Result<Vec<Ref>> {
        self.groups(formulas, &variables, cx)?.into_iter().map(|members| self.and(members, cx)).collect()
    }

    /// The members of each of the [components](Graph::components). Those with none of the variables form one group.
    pub fn groups(&self, formulas: &[Ref], variables: &Variables, cx: &Context) -> Result<Vec<Vec<Ref>>> {
        let mut partition = Partition((0..formulas.len()).collect());
        // The first formula with each variable; level 0 stands for having none.
        let mut first: FxHashMap<usize, usize> = FxHashMap::default();
        let mut last_large = (0, Variables::NONE);
        for (i, &f) in formulas.iter().enumerate() {
            let own = &self.summary(f).free & variables;
            let mut unseen = own.clone();
            if own.len() > MANY_VARIABLES {
                unseen = &own - &last_large.1;
                if unseen.len() < own.len() {
                    partition.join(last_large.0, i);
                }
                last_large = (i, own.clone());
            }
            cx.tick(50 + 30 * unseen.len() + own.len() / 8)?;
            for level in unseen.iter().chain(own.is_empty().then_some(0)) {
                partition.join(*first.entry(level).or_insert(i), i);
            }
        }
        let mut groups = vec![(0, Vec::new()); formulas.len()];
        first.into_iter().filter(|&(level, _)| level > 0).for_each(|(_, i)| groups[partition.leader(i)].0 += 1);
        formulas.iter().enumerate().for_each(|(i, &f)| groups[partition.leader(i)].1.push(f));
        groups.retain(|(_, members)| !members.is_empty());
        groups.sort_by_key(|(width, members)| (*width, members.len()));
        Ok(groups.into_iter().map(|(_, members)| members).collect())
    }
}
