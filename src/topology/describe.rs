//! A formula that tells one component from the others of its label.

use super::atlas::Atlas;
use super::joined::Joined;
use crate::control::{Context, Result};
use crate::logic::formula::{Formula, Graph, Ref};

impl Joined {
    /// A cylindrical formula that holds on the cells with the owner of `member`, and on no other cell with its label.
    /// Elsewhere it is free, which lets runs of cells merge.
    pub fn separator(&self, member: u32, cx: &Context) -> Result<Formula> {
        let Joined { atlas, owners, .. } = self;
        let (labels, member, mut graph) = (&atlas.top().labels, member as usize, Graph::new());
        let _held = cx.hold(16 * labels.len())?;
        let truth = |(&label, &owner)| (label == labels[member]).then(|| Ref::from(owner == owners[member]));
        let mut values: Vec<Option<Ref>> = labels.iter().zip(owners).map(truth).collect();
        for level in (1..=atlas.level()).rev() {
            let stacks = atlas.floors[level].stacks().map(|stack| {
                cx.tick(10 + 5 * stack.len())?;
                let cells = Vec::from_iter(stack.clone().filter_map(|cell| Some((cell, values[cell as usize]?))));
                atlas.merged(level, &cells, [stack.start, stack.end], &mut graph, cx)
            });
            values = stacks.collect::<Result<_>>()?;
        }
        graph.export(values[0].unwrap_or(Ref::FALSE), atlas.tree().ring(), cx)
    }
}

impl Atlas {
    /// A formula that has the given value on each of some `cells` of a stack. `None` if there are none.
    fn merged(
        &self,
        level: usize,
        cells: &[(u32, Ref)],
        [start, end]: [u32; 2],
        graph: &mut Graph,
        cx: &Context,
    ) -> Result<Option<Ref>> {
        let (Some(&(lowest, _)), Some(&(highest, _))) = (cells.first(), cells.last()) else { return Ok(None) };
        let (levels, mut cases) = (Vec::from_iter(1..=level), Vec::new());
        for run in cells.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1 != Ref::FALSE) {
            let (first, last) = (run[0].0, run[run.len() - 1].0);
            let ends = [if first == lowest { start } else { first }, if last == highest { end - 1 } else { last }];
            let bounds = self.run(level, ends, &levels, graph, cx)?;
            cases.push(graph.and([bounds, run[0].1], cx)?);
        }
        graph.or(cases, cx).map(Some)
    }
}
