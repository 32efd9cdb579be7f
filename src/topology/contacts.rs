//! The contacts on a floor, read off the limits of its sections.
//!
//! Above one base, a section touches the two sectors beside it. Above bases that touch, a cell touches what lies
//! between the limits of its bounds.

use super::atlas::{Contact, Floor, Kind, Link, NONE, Reach};
use crate::control::{Context, Result};

/// The low bit of each input's pair in a sign vector.
const LOW_BITS: u64 = 0x5555_5555_5555_5555;

impl Floor {
    /// Visits, among others, every cell that meets the closure of a wanted one, with that one.
    #[inline]
    pub fn contacts(&self, cx: &Context, mut visit: impl FnMut(Contact) -> Result<()>) -> Result<()> {
        for stack in self.stacks() {
            cx.tick(10 + 10 * stack.len())?;
            for rim in stack.skip(1).step_by(2) {
                for cell in [rim - 1, rim + 1].into_iter().filter(|&cell| self.is_wanted(cell)) {
                    visit(Contact { rim, cell, kind: Kind::Tame, link: NONE })?;
                }
            }
        }
        (0..).zip(&self.links).try_for_each(|(number, link)| self.contacts_above(link, number, cx, &mut visit))
    }

    /// The reaches of the lower and upper bound of the cell at `position` above a link's cell.
    #[inline]
    pub fn bounds(&self, link: &Link, position: usize) -> [Reach; 2] {
        let (reaches, beyond) = (self.reaches(link), self.stack(link.bases.rim).len() as u32 + 1);
        let lower = position.checked_sub(1).map_or(Reach::exactly(0), |below| reaches[below / 2]);
        [lower, reaches.get(position / 2).copied().unwrap_or(Reach::exactly(beyond))]
    }

    #[inline]
    fn contacts_above(
        &self,
        link: &Link,
        number: u32,
        cx: &Context,
        visit: &mut impl FnMut(Contact) -> Result<()>,
    ) -> Result<()> {
        let rims = self.stack(link.bases.rim);
        for (position, cell) in self.stack(link.bases.cell).enumerate().filter(|&(_, cell)| self.is_wanted(cell)) {
            let [lower, upper] = self.bounds(link, position);
            let indices = lower.low.max(1)..upper.high.min(rims.len() as u32) + 1;
            cx.tick(5 + 10 * indices.len())?;
            for index in indices {
                let rim = rims.start + index - 1;
                let is_clear = (lower.is_exact() || lower.high < index) && (upper.is_exact() || index < upper.low);
                let kind = match link.bases.kind {
                    Kind::Tame if is_clear => Kind::Tame,
                    _ if !self.signs_allow(rim, cell) => continue,
                    _ if lower.high <= index && index <= upper.low => Kind::Inherited,
                    _ => Kind::Doubtful,
                };
                visit(Contact { rim, cell, kind, link: number })?;
            }
        }
        Ok(())
    }

    /// Whether each input that is decided on both has the cell's sign on the rim, or vanishes there.
    fn signs_allow(&self, rim: u32, cell: u32) -> bool {
        let words = self.signs(rim).0.iter().zip(self.signs(cell).0);
        words.into_iter().all(|(rim, cell)| cell & !rim & (3 * ((rim | rim >> 1) & LOW_BITS)) == 0)
    }
}
