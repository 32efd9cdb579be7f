//! Exact decimal numbers.

use crate::arith::{Integer, Rational};
use crate::control::{Error, ErrorKind, Result};
use crate::poly::{Allowance, Sparse, check_bits};

/// The length of the digits that `text` starts with.
pub(super) fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The value of an unsigned number such as `12`, `.5` or `2.5e-1`.
pub(super) fn decimal(text: &str, allowance: &mut Allowance) -> Result<Sparse> {
    let malformed = || Error::new(ErrorKind::Syntax, "this is not a number; write one like `12`, `0.5` or `2.5e-1`");
    let (mantissa, exponent) = text.split_once(['e', 'E', '^']).unwrap_or((text, "0"));
    let mantissa = mantissa.trim_end_matches('*');
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let size = exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent);
    if size.is_empty() || [whole, fraction, size].iter().any(|part| digits(part) < part.len()) {
        return Err(malformed());
    }
    let size = i64::from(size.parse().unwrap_or(u32::MAX));
    let scale = if exponent.starts_with(['-', '−']) { -size } else { size } - fraction.len() as i64;
    let length = whole.len() + fraction.len();
    check_bits(length.max(scale.unsigned_abs() as usize).saturating_mul(33) / 10)?;
    allowance.spend(50 + (length / 19).pow(2))?;
    let value: Integer = [whole, fraction].concat().parse().map_err(|_| malformed())?;
    if scale == 0 {
        return Sparse::constant(value.into());
    }
    let mut power = Sparse::constant(10.into())?.pow(scale.unsigned_abs(), allowance)?;
    let Some(divisor) = power.as_constant(allowance)?.filter(|_| scale < 0) else {
        return power.mul(Sparse::constant(value.into())?, allowance);
    };
    allowance.spend(value.words().saturating_mul(4 * divisor.numerator().words()))?;
    Sparse::constant(Rational::metered_ratio(&value, divisor.numerator(), allowance.cx)?)
}

/// `base ^ exponent`, where that is a polynomial.
pub(super) fn power(mut base: Sparse, mut exponent: Sparse, allowance: &mut Allowance) -> Result<Sparse> {
    let refuse = |message| Error::new(ErrorKind::Unsupported, message);
    let exponent = exponent.as_constant(allowance)?;
    let exponent = exponent.ok_or_else(|| refuse("a variable exponent gives no polynomial; write a whole number"))?;
    if !exponent.denominator().is_one() {
        return Err(refuse(
            "a fractional exponent gives no polynomial; for `x^(1/2)`, write `r` with `r^2 = x, r >= 0`",
        ));
    }
    if exponent.numerator().is_negative() {
        let message =
            "a negative exponent gives no polynomial; multiply through, or for `x^-1` write `r` with `r*x = 1`";
        base = reciprocal(&mut base, allowance)?.ok_or_else(|| refuse(message))?;
    }
    let size = exponent.numerator().abs().to_i64();
    base.pow(size.ok_or_else(|| Error::too_large("the exponent is above the limit of 2^63"))? as u64, allowance)
}

/// `1 / divisor`, if that is a number.
pub(super) fn reciprocal(divisor: &mut Sparse, allowance: &mut Allowance) -> Result<Option<Sparse>> {
    divisor.as_constant(allowance)?.and_then(|value| value.inverse()).map(Sparse::constant).transpose()
}

/// The number of a root.
pub(super) fn root_index(mut index: Sparse, allowance: &mut Allowance) -> Result<usize> {
    let whole = index.as_constant(allowance)?.filter(|index| index.denominator().is_one());
    let index = whole.and_then(|index| usize::try_from(index.numerator().to_i64()?).ok()).filter(|&index| index > 0);
    index.ok_or_else(|| Error::new(ErrorKind::Unsupported, "roots are numbered 1, 2, ... from the left"))
}
