//! A chain of adjacent cells within a component.

use std::collections::VecDeque;

use super::atlas::{Contact, Kind, NONE};
use super::joined::Joined;
use super::partition::Partition;
use super::sentence::Judge;
use crate::control::{Context, Error, Result};
use crate::real::Cell;

impl Joined {
    /// A chain between two cells of the top floor that have one owner. It is the shortest by the contacts that are
    /// known; doubtful ones are decided only while there is none.
    pub fn path(&self, from: u32, to: u32, cx: &Context) -> Result<Vec<Cell>> {
        let (atlas, floor, owners) = (&self.atlas, self.atlas.top(), &self.owners);
        let is_inside = |cell: u32| owners[cell as usize] == owners[from as usize];
        cx.retain(12 * floor.len())?;
        let (mut classes, mut steps, mut judge) = (Partition::new(floor.len()), Vec::new(), Judge::new(atlas, cx));
        for kind in [Kind::Tame, Kind::Inherited, Kind::Doubtful] {
            floor.contacts(cx, |contact @ Contact { rim, cell, .. }| {
                let mut is_new = || classes.are_apart(from, to) && classes.are_apart(rim, cell);
                let is_useful =
                    contact.kind == kind && is_inside(rim) && is_inside(cell) && (kind == Kind::Tame || is_new());
                if is_useful && judge.touches(atlas.level(), contact)? {
                    classes.join(rim, cell);
                    steps.extend([(rim, cell), (cell, rim)]);
                    cx.room_for(2 * size_of_val(&steps[..]))?;
                }
                Ok(())
            })?;
        }
        cx.tick(50 * steps.len())?;
        steps.sort_unstable();
        // A breadth-first search from the goal, so that each cell learns its next.
        let (mut next, mut queue) = (vec![NONE; floor.len()], VecDeque::from([to]));
        next[to as usize] = to;
        while next[from as usize] == NONE {
            let cell = queue.pop_front().ok_or_else(|| Error::internal("a component is not connected"))?;
            let own = steps[steps.partition_point(|step| step.0 < cell)..].iter().take_while(|step| step.0 == cell);
            for &(_, neighbour) in own {
                cx.tick(20)?;
                if next[neighbour as usize] == NONE {
                    next[neighbour as usize] = cell;
                    queue.push_back(neighbour);
                }
            }
        }
        let chain = std::iter::successors(Some(from), |&cell| (cell != to).then(|| next[cell as usize]));
        self.cells(&Vec::from_iter(chain), cx)
    }
}
