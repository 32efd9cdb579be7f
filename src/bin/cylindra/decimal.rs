//! Coordinates for people to read.

use cylindra::{Integer, Rational, Sign};
use num_bigint::BigUint;

/// The significant digits in text and in JSON, unless `--digits` is given.
pub const TEXT_DIGITS: u32 = 6;
pub const JSON_DIGITS: u32 = 15;
/// The further digits that [`approximate`] needs of an enclosure.
pub const GUARD_DIGITS: usize = 3;

/// The number in an enclosure: exactly if that is one point, and otherwise rounded, after a `~`.
pub fn approximate((lower, upper): &(Rational, Rational), digits: u32) -> String {
    if lower == upper {
        return lower.to_string();
    }
    let magnitude = |integer: &Integer| BigUint::from_bytes_le(&integer.magnitude_le_bytes());
    let (numerator, denominator) = (magnitude(lower.numerator()), magnitude(lower.denominator()));
    // Scale so that the quotient has more digits than are wanted.
    let places = digits + 3 + (denominator.bits().saturating_sub(numerator.bits()) / 3) as u32;
    let scaled = numerator * BigUint::from(10u8).pow(places) / denominator;
    let spare = (scaled.to_string().len() as u32).saturating_sub(digits).max(1);
    let unit = BigUint::from(10u8).pow(spare);
    let mut figures = ((scaled + &unit / 2u8) / unit).to_string();
    let exponent = figures.len() as i64 - 1 + i64::from(spare) - i64::from(places);
    figures.truncate(digits as usize);
    let size = match exponent {
        -4..0 => format!("0.{}{figures}", "0".repeat((-exponent - 1) as usize)),
        0.. if exponent < figures.len() as i64 => with_point(&figures, exponent as usize + 1),
        _ => format!("{}e{exponent}", with_point(&figures, 1)),
    };
    format!("~{}{size}", if lower.sign() == Sign::Negative { "-" } else { "" })
}

fn with_point(figures: &str, position: usize) -> String {
    let (whole, fraction) = figures.split_at(position);
    if fraction.is_empty() { whole.into() } else { format!("{whole}.{fraction}") }
}
