//! Exact numbers and witnesses, as valid input or as JSON.

use cylindra::{Limits, Polynomial, RealAlgebraic, Ring, Witness};

use crate::args::Args;
use crate::decimal::{GUARD_DIGITS, JSON_DIGITS, TEXT_DIGITS, approximate};
use crate::failure::Result;
use crate::{json, outline};

/// A line, or with `--json` an object on a new line, for each of the variables.
pub fn witness(witness: &Witness, variables: &[usize], args: &Args, limits: &Limits) -> Result<Vec<String>> {
    let names = outline::variables(witness.ring())?;
    let entry = |&variable: &usize| {
        let (value, name) = (witness.value(variable, limits)?, &witness.ring().names()[variable]);
        Ok(match args.json {
            true => format!("\n  {{\"var\": {}, {}}}", json::string(name), fields(name, &value, args, limits)?),
            false => format!("{} = {}", names[variable], text(name, &value, args, limits)?),
        })
    };
    variables.iter().map(entry).collect()
}

/// `-7/2`, or `root(x^2 - 2, 2)  # ~1.41421` for the name `x`.
pub fn text(name: &str, value: &RealAlgebraic, args: &Args, limits: &Limits) -> Result<String> {
    if let Some(rational) = value.as_rational() {
        return Ok(rational.to_string());
    }
    let digits = args.digits.unwrap_or(TEXT_DIGITS);
    let near = approximate(&value.digits(digits as usize + GUARD_DIGITS, limits)?, digits);
    Ok(format!("root({}, {})  # {near}", minimal(name, value)?, value.root_number()))
}

/// The JSON fields `polynomial`, in a variable of this name, `root` and `value`.
pub fn fields(name: &str, value: &RealAlgebraic, args: &Args, limits: &Limits) -> Result<String> {
    let (p, root) = (json::string(minimal(name, value)?), value.root_number());
    let interval = json::interval(&value.digits(args.digits.unwrap_or(JSON_DIGITS) as usize, limits)?);
    Ok(format!(r#""polynomial": {p}, "root": {root}, "value": {interval}"#))
}

fn minimal(name: &str, value: &RealAlgebraic) -> Result<Polynomial> {
    let terms = (0..).zip(value.minimal_polynomial()).map(|(degree, c)| (vec![degree], c.clone().into()));
    Ok(Polynomial::from_terms(&Ring::new([name])?, terms)?)
}
