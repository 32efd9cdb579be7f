//! Joining the cells of each label into components, with as few sentences as possible.
//!
//! Tame contacts come first. Most others are needless, because the set is simple around their rims. What is near a
//! cell of codimension two in the interior is connected without it, so it has only to be joined to one neighbour.
//! A cell in a smooth hypersurface has at most four kinds of neighbours, and has only to be joined to one of each.

use rustc_hash::FxHashMap;

use super::anchor::Anchors;
use super::atlas::{Atlas, Contact, Kind};
use super::partition::Partition;
use super::sentence::Judge;
use crate::control::{Context, Result};
use crate::real::signs::SignVector;

impl Atlas {
    /// The components, as classes of the top floor's cells. Labels depend on the signs of the first `inputs`, and
    /// `is_interior` tells of some signs that the label stays the same wherever those that are not zero do.
    pub fn connect(&self, inputs: usize, is_interior: impl Fn(SignVector) -> bool, cx: &Context) -> Result<Partition> {
        let (floor, level) = (self.top(), self.level());
        let is_inside = |rim: u32, cell: u32| floor.labels[rim as usize] == floor.labels[cell as usize];
        cx.retain(5 * floor.len())?;
        let (mut classes, mut doubts, mut is_joined) =
            (Partition::new(floor.len()), Vec::new(), vec![false; floor.len()]);
        floor.contacts(cx, |contact @ Contact { rim, cell, kind, .. }| {
            match kind {
                _ if !is_inside(rim, cell) => {}
                Kind::Tame => {
                    classes.join(rim, cell);
                    is_joined[rim as usize] = true;
                }
                _ => {
                    doubts.push(contact);
                    cx.retain(2 * size_of::<Contact>())?;
                }
            }
            Ok(())
        })?;

        let (mut anchors, mut judge) = (Anchors::new(self, inputs, cx), Judge::new(self, cx));
        // For each rim that has been looked at, whether all that touches it is in its class now.
        let mut is_settled = FxHashMap::default();
        for &Contact { rim, cell, .. } in &doubts {
            cx.tick(50)?;
            if !classes.are_apart(rim, cell) || is_settled.contains_key(&rim) {
                continue;
            }
            cx.tick(1000 + 20 * inputs)?;
            let neighbours =
                match usize::from(floor.dimensions[rim as usize]) + 1 < level && is_interior(floor.signs(rim)) {
                    true if is_joined[rim as usize] => Some(Vec::new()),
                    true => Some(vec![anchors.beside(rim)?]),
                    false => anchors.around(rim, &mut judge)?,
                };
            is_settled.insert(rim, neighbours.is_some());
            neighbours
                .into_iter()
                .flatten()
                .filter(|&near| is_inside(rim, near))
                .for_each(|near| classes.join(rim, near));
        }

        doubts.retain(|contact| is_settled.get(&contact.rim) == Some(&false));
        // The cheaper sentences go first, and may spare the others.
        doubts.sort_by_key(|contact| (contact.kind == Kind::Doubtful, floor.dimensions[contact.cell as usize]));
        for contact in doubts {
            cx.tick(50)?;
            if classes.are_apart(contact.rim, contact.cell) && judge.touches(level, contact)? {
                classes.join(contact.rim, contact.cell);
            }
        }
        Ok(classes)
    }
}
