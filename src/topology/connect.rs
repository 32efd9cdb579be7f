//! Joining the cells of each label into components, with as few sentences as possible.
//!
//! Tame contacts come first. In the interior of the set no other is needed: a ball stays connected without its cells
//! of codimension two, so such a cell has only to be joined to one open cell near it.

use super::atlas::{Atlas, Contact, Kind};
use super::partition::Partition;
use super::probe::enclose;
use super::sentence::Judge;
use crate::arith::{Ball, EXACT, Sign};
use crate::control::{Context, Error, Result};
use crate::real::lifter::SignVector;
use crate::real::precision::escalate;
use crate::real::{Coordinate, Sample};

impl Atlas {
    /// The components, as classes of the top floor's cells. `is_interior` tells of some signs that the label stays
    /// the same wherever those that are not zero do.
    pub fn connect(&self, is_interior: impl Fn(SignVector) -> bool, cx: &Context) -> Result<Partition> {
        let (floor, level) = (self.top(), self.level());
        let is_inside = |contact: Contact| floor.labels[contact.rim as usize] == floor.labels[contact.cell as usize];
        cx.retain(5 * floor.len())?;
        let (mut classes, mut is_tame) = (Partition::new(floor.len()), true);
        floor.contacts(cx, |contact| {
            match contact.kind {
                _ if !is_inside(contact) => {}
                Kind::Tame => classes.join(contact.rim, contact.cell),
                _ => is_tame = false,
            }
            Ok(())
        })?;
        if is_tame {
            return Ok(classes);
        }
        let interior = floor.vectors.iter().map(|signs| cx.tick(1000).map(|()| is_interior(SignVector(signs))));
        let interior = interior.collect::<Result<Vec<bool>>>()?;
        let codimension = |cell: u32| level - usize::from(floor.dimensions[cell as usize]);
        let is_needless = |Contact { rim, cell, .. }| {
            codimension(rim) > 1 && [rim, cell].iter().all(|&cell| interior[floor.conditions[cell as usize] as usize])
        };
        let mut anchored = Vec::from_iter((0..floor.len() as u32).map(|cell| codimension(cell) == 0));
        floor.contacts(cx, |contact| {
            anchored[contact.rim as usize] |= contact.kind == Kind::Tame && codimension(contact.cell) == 0;
            Ok(())
        })?;
        floor.contacts(cx, |contact| {
            if contact.kind != Kind::Tame && is_inside(contact) && is_needless(contact) {
                for cell in [contact.rim, contact.cell] {
                    if !std::mem::replace(&mut anchored[cell as usize], true) {
                        classes.join(cell, self.open_cell_near(cell, cx)?);
                    }
                }
            }
            Ok(())
        })?;
        let mut judge = Judge::new(self, cx);
        for kind in [Kind::Inherited, Kind::Doubtful] {
            floor.contacts(cx, |contact| {
                let is_open = contact.kind == kind && is_inside(contact) && !is_needless(contact);
                if is_open && classes.are_apart(contact.rim, contact.cell) && judge.touches(level, contact)? {
                    classes.join(contact.rim, contact.cell);
                }
                Ok(())
            })?;
        }
        Ok(classes)
    }

    /// An open cell that meets a box around a cell's sample, in which no input changes from a strict sign.
    fn open_cell_near(&self, cell: u32, cx: &Context) -> Result<u32> {
        let (layer, signs) = (self.layers(self.level(), &[cell], cx)?.remove(0), self.top().signs(cell));
        let inputs = self.tree().inputs.iter().enumerate();
        let strict = Vec::from_iter(inputs.filter(|&(i, _)| signs.get(i).is_some_and(|sign| sign != Sign::Zero)));
        let (centre, radius) = escalate(cx, |precision| {
            let radius = Ball::dyadic(1, -8 * precision as i64);
            let centre = layer.coordinates().into_iter().map(|value| value.ball(precision, cx));
            let centre = centre.collect::<Result<Vec<_>>>()?;
            let side = |[lower, upper]: [Ball; 2]| Ball::spanning(&lower, &upper.add(&radius, EXACT));
            let sides = Vec::from_iter(centre.iter().map(|value| side(value.ends())));
            for (_, input) in &strict {
                if enclose(input.polynomial.poly(), &sides, precision, cx)?.strict_sign().is_none() {
                    return Ok(None);
                }
            }
            Ok(Some((centre, radius)))
        })?;
        // Nearly every point will do. These are spread by multiples of the golden ratio.
        let mut fractions =
            (1u64..).map(|i| Ball::dyadic((i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15) as i64 >> 40 & 0xff_ffff, -24));
        loop {
            let moved =
                centre.iter().zip(&mut fractions).map(|(value, by)| by.mul_add(&radius, &value.midpoint(), EXACT));
            let point: Sample =
                moved.zip(1..).map(|(value, level)| Coordinate::from_rational(level, value.to_rational())).collect();
            let near = self.tree().locate_sample(&point, cx)?;
            if let Some(near) = near.filter(|near| near.dimension() == self.level()) {
                return self.find(&near.index()).ok_or_else(|| Error::internal("an interior point is on the boundary"));
            }
        }
    }
}
