//! Joining the cells of each label into components, with as few sentences as possible.
//!
//! Tame contacts come first. Most others are needless, because the set is simple at their rims. A ball stays connected
//! without its cells of codimension two, so such a cell in the interior has only to be joined to one open cell near
//! it. A line in a smooth hypersurface has four kinds of neighbours, and has only to be joined to one of each.

use rustc_hash::FxHashMap;

use super::anchor::Anchors;
use super::atlas::{Atlas, Contact, Kind};
use super::partition::Partition;
use super::sentence::Judge;
use crate::control::{Context, Result};
use crate::real::lifter::SignVector;

impl Atlas {
    /// The components, as classes of the top floor's cells. Labels depend on the signs of the first `inputs`, and
    /// `is_interior` tells of some signs that the label stays the same wherever those that are not zero do.
    pub fn connect(&self, inputs: usize, is_interior: impl Fn(SignVector) -> bool, cx: &Context) -> Result<Partition> {
        let (floor, level) = (self.top(), self.level());
        let is_inside = |rim: u32, cell: u32| floor.labels[rim as usize] == floor.labels[cell as usize];
        let codimension = |cell: u32| level - usize::from(floor.dimensions[cell as usize]);
        cx.retain(5 * floor.len())?;
        let (mut classes, mut doubts, mut anchored) =
            (Partition::new(floor.len()), Vec::new(), vec![false; floor.len()]);
        floor.contacts(cx, |contact @ Contact { rim, cell, kind, .. }| {
            match kind {
                _ if !is_inside(rim, cell) => {}
                Kind::Tame => {
                    classes.join(rim, cell);
                    anchored[rim as usize] |= codimension(cell) == 0;
                }
                _ => {
                    doubts.push(contact);
                    cx.retain(2 * size_of::<Contact>())?;
                }
            }
            Ok(())
        })?;

        let (mut anchors, mut interior, mut left) = (Anchors::new(self, inputs, cx), FxHashMap::default(), Vec::new());
        for contact @ Contact { rim, cell, .. } in doubts {
            cx.tick(50)?;
            let mut is_interior = |cell: u32| {
                *interior.entry(floor.conditions[cell as usize]).or_insert_with(|| is_interior(floor.signs(cell)))
            };
            if codimension(rim) < 2 || !is_interior(rim) || !is_interior(cell) {
                left.push(contact);
                continue;
            }
            for own in [rim, cell].into_iter().filter(|&own| codimension(own) > 0) {
                if !std::mem::replace(&mut anchored[own as usize], true) {
                    classes.join(own, anchors.open_cell(own)?);
                }
            }
        }

        let (mut judge, mut is_simple) = (Judge::new(self, cx), FxHashMap::default());
        for &Contact { rim, cell, .. } in &left {
            cx.tick(50)?;
            if classes.are_apart(rim, cell) && !is_simple.contains_key(&rim) {
                let around = anchors.around_line(rim, &mut judge)?;
                is_simple.insert(rim, around.is_some());
                around
                    .into_iter()
                    .flatten()
                    .filter(|&near| is_inside(rim, near))
                    .for_each(|near| classes.join(rim, near));
            }
        }
        left.retain(|contact| is_simple.get(&contact.rim) != Some(&true));
        // The cheaper sentences go first, and may spare the others.
        left.sort_by_key(|contact| (contact.kind == Kind::Doubtful, floor.dimensions[contact.cell as usize]));
        for contact in left {
            cx.tick(50)?;
            if classes.are_apart(contact.rim, contact.cell) && judge.touches(level, contact)? {
                classes.join(contact.rim, contact.cell);
            }
        }
        Ok(classes)
    }
}
