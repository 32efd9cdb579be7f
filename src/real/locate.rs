//! Point location.

use std::sync::Arc;

use super::cell::Cell;
use super::lifter::{Job, Lifter};
use super::{AlgebraicPoint, Coordinate, Point, Sample, Stack};
use crate::arith::Rational;
use crate::complex::Tree;
use crate::control::{Context, Error, Limits, Result};

impl Tree {
    /// The cell that holds a point, as [`Tree::cells`] gives it; `None` if the point fails a constraint.
    ///
    /// Only the stacks on the way are lifted.
    pub fn locate(&self, point: &[Rational], limits: &Limits) -> Result<Option<Cell>> {
        if point.len() != self.ring().len() {
            return Err(Error::invalid(format!(
                "the point has {} coordinates, not {}",
                point.len(),
                self.ring().len()
            )));
        }
        let sample = (1..).zip(point).map(|(level, value)| Coordinate::from_rational(level, value.clone())).collect();
        self.locate_sample(&sample, &Context::new(limits))
    }

    /// Like [`Tree::locate`], for a point with a real algebraic value for every variable.
    pub fn locate_algebraic(&self, point: &AlgebraicPoint, limits: &Limits) -> Result<Option<Cell>> {
        self.ring().require_same(point.ring())?;
        let cx = &Context::new(limits);
        self.locate_sample(&point.sample(&Vec::from_iter(0..self.ring().len()), cx)?, cx)
    }

    /// The cell that holds a point with a coordinate for every variable.
    pub(crate) fn locate_sample(&self, point: &Sample, cx: &Context) -> Result<Option<Cell>> {
        cx.retain(self.bytes())?;
        let mut lifter = Lifter::new(&Job { tree: self.clone(), open_only: false, filter: None });
        let mut cell = lifter.origin(cx)?;
        // The stack above the point has the same shape as that above the sample of its cell.
        let (mut own, mut stack) = (Point::default(), Stack::default());
        for value in point.coordinates() {
            let Some(base) = cell.take() else { break };
            own.lift(&base.vertex, &mut stack, cx)?;
            let wanted = position(&mut own, &mut stack, value, cx)?;
            own.move_to(&point.coordinates()[..value.level]);
            lifter.enter(&base);
            lifter.each_cell(&base.vertex, cx, |lifter, stack, position, vertex| {
                if position == wanted {
                    cell = Some(lifter.layer(&base, stack, position, vertex));
                }
                Ok(())
            })?;
        }
        Ok(cell.map(|top| Cell::new(self, top)))
    }
}

/// The position in the stack above `base` of the cell that holds `value`.
fn position(base: &mut Point, stack: &mut Stack, value: &Arc<Coordinate>, cx: &Context) -> Result<usize> {
    let sample = base.snapshot();
    for section in (1..stack.len()).step_by(2) {
        let order = sample.compare(value, &base.sample(stack, section), cx)?;
        if order.is_le() {
            return Ok(section - usize::from(order.is_lt()));
        }
    }
    Ok(stack.len() - 1)
}
