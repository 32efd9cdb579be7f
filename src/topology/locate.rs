//! Point location in an atlas. Only the stacks above the point itself are lifted.

use super::atlas::Atlas;
use crate::control::{Context, Result};
use crate::real::Sample;
use crate::real::point::Point;
use crate::real::stack::Stack;

impl Atlas {
    /// The cell of the top floor that holds a sample, if it is wanted. Any `point` will do, and keeps what it compiles.
    pub fn locate(&self, sample: &Sample, point: &mut Point, cx: &Context) -> Result<Option<u32>> {
        let (mut cell, mut stack) = (0, Stack::default());
        for (level, value) in sample.coordinates().iter().enumerate() {
            if !self.floors[level].is_wanted(cell) {
                return Ok(None);
            }
            point.move_to(&sample.coordinates()[..level]);
            point.lift(self.vertex(level, cell), &mut stack, cx)?;
            // The positions that are left, from one sector to another.
            let (base, mut low, mut high) = (point.snapshot(), 0, stack.len() - 1);
            while low < high {
                let section = low.midpoint(high) | 1;
                (low, high) = match base.compare(value, &point.sample(&mut stack, section), cx)? {
                    std::cmp::Ordering::Less => (low, section - 1),
                    std::cmp::Ordering::Equal => (section, section),
                    std::cmp::Ordering::Greater => (section + 1, high),
                };
            }
            cell = self.floors[level + 1].stack(cell).start + low as u32;
        }
        Ok(self.top().is_wanted(cell).then_some(cell))
    }
}
