//! The part of space that is shown.

use crate::failure::{Failure, Result};

/// Beyond this size, arithmetic on coordinates could overflow.
const LARGEST: f64 = 1e150;
/// The axes have one scale, unless one range is this many times the other.
const MOST_STRETCH: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    /// The least range that holds the values; the origin if there are none.
    pub fn hull(values: impl IntoIterator<Item = f64>) -> Result<Range> {
        let points = values.into_iter().map(|value| Range { low: value, high: value });
        let hull = points.reduce(|a, b| Range { low: a.low.min(b.low), high: a.high.max(b.high) });
        let hull = hull.unwrap_or(Range { low: 0.0, high: 0.0 });
        if hull.size() > LARGEST {
            return Err(Failure::Usage("the coordinates are too large to draw; scale the variables".into()));
        }
        Ok(hull)
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    fn size(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// Whether it is one point, as far as a picture can tell.
    fn is_point(self) -> bool {
        self.width() <= (1e-9 * self.size()).max(1.0 / LARGEST)
    }

    /// The range with the same middle, and room around what is `width` wide.
    fn around(self, width: f64) -> Range {
        let (middle, reach) = (self.low.midpoint(self.high), (0.75 * width).max(1e-9 * self.size()));
        Range { low: middle - reach, high: middle + reach }
    }

    pub fn padded(self) -> Range {
        self.around(if self.is_point() { 2.0 } else { self.width() })
    }

    /// Where a value is, from 0 at the low end to 1 at the high one.
    pub fn fraction(self, value: f64) -> f64 {
        (value - self.low) / self.width()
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

/// The view of a square picture that holds both ranges.
pub fn square(x: Range, y: Range) -> [Range; 2] {
    let (narrow, wide) = (x.width().min(y.width()), x.width().max(y.width()));
    if x.is_point() && y.is_point() || !x.is_point() && !y.is_point() && wide > MOST_STRETCH * narrow {
        [x.padded(), y.padded()]
    } else {
        [x.around(wide), y.around(wide)]
    }
}
