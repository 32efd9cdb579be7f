//! Point location.

use super::cell::Cell;
use super::lifter::{Job, Lifter};
use super::{Point, Stack};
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
        let cx = &Context::new(limits);
        cx.retain(self.bytes())?;
        let mut lifter = Lifter::new(&Job { tree: self.clone(), open_only: false, filter: None });
        let mut cell = lifter.origin(cx)?;
        // The stack above the point has the same shape as that above the sample of its cell.
        let (mut own, mut stack) = (Point::default(), Stack::default());
        for value in point {
            let Some(base) = cell.take() else { break };
            own.lift(&base.vertex, &mut stack, cx)?;
            let wanted = position(&mut own, &mut stack, value, cx)?;
            own.push_rational(value);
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
fn position(base: &mut Point, stack: &mut Stack, value: &Rational, cx: &Context) -> Result<usize> {
    let sample = base.snapshot();
    let value = sample.rational(value.clone());
    for section in (1..stack.len()).step_by(2) {
        let order = sample.compare(&value, &base.sample(stack, section), cx)?;
        if order.is_le() {
            return Ok(section - usize::from(order.is_lt()));
        }
    }
    Ok(stack.len() - 1)
}
