//! The part of space that is shown.

use crate::control::{Error, Result};

/// Beyond this size, arithmetic on coordinates could overflow.
const LARGEST: f64 = 1e150;
/// The axes have one scale, unless one range is this many times the other.
const MOST_STRETCH: f64 = 5.0;
/// The greatest height of a frame, over its width.
const TALLEST: f64 = 2.0;

#[derive(Clone, Copy)]
pub(super) struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    /// A range that was asked for.
    pub fn new(low: f64, high: f64) -> Result<Range> {
        let range = Range { low, high };
        if low < high && range.size() <= LARGEST && !range.is_point() {
            return Ok(range);
        }
        Err(Error::invalid(format!("the range from {low:?} to {high:?} is empty, or too narrow or too large to draw")))
    }

    /// The least range that holds the values; the origin if there are none.
    pub fn hull(values: impl IntoIterator<Item = f64>) -> Range {
        let points = values.into_iter().map(|value| Range { low: value, high: value });
        let hull = points.reduce(|a, b| Range { low: a.low.min(b.low), high: a.high.max(b.high) });
        hull.unwrap_or(Range { low: 0.0, high: 0.0 })
    }

    pub fn middle(self) -> f64 {
        self.low.midpoint(self.high)
    }

    /// The width, as far as a picture can tell.
    pub fn extent(self) -> f64 {
        if self.is_point() { 0.0 } else { self.width() }
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    fn size(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// Whether it is one point, as far as a picture can tell.
    fn is_point(self) -> bool {
        self.width().is_finite() && self.width() <= (1e-9 * self.size()).max(1.0 / LARGEST)
    }

    /// The range with the same middle, and this width.
    fn around(self, width: f64) -> Result<Range> {
        if self.size().max(width) > LARGEST {
            return Err(Error::invalid("the coordinates are too large to draw; scale the variables, or give a view"));
        }
        let reach = (width / 2.0).max(1e-9 * self.size());
        Ok(Range { low: self.middle() - reach, high: self.middle() + reach })
    }

    /// The range made `room` times as wide.
    pub fn padded(self, room: f64) -> Result<Range> {
        self.around(room * if self.is_point() { 3.0 } else { self.width() })
    }

    /// Where a value is, from 0 at the low end to 1 at the high one.
    pub fn fraction(self, value: f64) -> f64 {
        (value - self.low) / self.width()
    }

    pub fn at(self, fraction: f64) -> f64 {
        self.low + fraction * self.width()
    }

    /// Some round values inside, with their labels.
    pub fn ticks(self) -> Vec<(f64, String)> {
        let power = (self.width() / 8.0).log10().floor();
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * 10f64.powf(power));
        let step = steps.find(|step| self.width() / step <= 8.0).unwrap_or(10f64.powf(power + 1.0));
        let last_digit = (step.log10() + 1e-9).floor();
        let label = |value: f64| match last_digit {
            _ if value == 0.0 => "0".into(),
            -4.0..5.0 => format!("{value:.*}", -last_digit as usize),
            _ => format!("{value:.*e}", ((value.abs().log10() + 1e-9).floor() - last_digit) as usize),
        };
        let multiples = (self.low / step).ceil() as i64..=(self.high / step).floor() as i64;
        multiples.map(|i| (i as f64 * step, label(i as f64 * step).replace('-', "−"))).collect()
    }
}

/// The view of a square picture that holds both ranges, and is `room` times as wide.
pub(super) fn square(x: Range, y: Range, room: f64) -> Result<[Range; 2]> {
    let (narrow, wide) = (x.extent().min(y.extent()), x.extent().max(y.extent()));
    if wide == 0.0 || narrow > 0.0 && wide > MOST_STRETCH * narrow {
        Ok([x.padded(room)?, y.padded(room)?])
    } else {
        Ok([x.around(room * wide)?, y.around(room * wide)?])
    }
}

/// A given view, and the frame's height over its width. The axes have one scale if that leaves it a fair shape.
pub(super) fn framed(view: Vec<Range>) -> (Vec<Range>, f64) {
    let aspect = view[view.len() - 1].width() / view[0].width();
    (view, if (1.0 / MOST_STRETCH..=TALLEST).contains(&aspect) { aspect } else { 1.0 })
}
