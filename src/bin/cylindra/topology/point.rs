//! A point on the command line, as in `x = 1/2, y = sqrt(2)`.

use cylindra::{AlgebraicPoint, Formula, Limits, Problem, Quantity, RealAlgebraic};

use crate::args::Args;
use crate::failure::{Failure, Result, is_limit};
use crate::region::unbound_variables;

/// The point of the problem's space that an option gives, if it is there.
pub fn read(option: &str, problem: &Problem, args: &Args, limits: &Limits) -> Result<Option<AlgebraicPoint>> {
    let (ring, needed) = (problem.ring(), unbound_variables(problem.formula(), &problem.polynomials()));
    let Some(text) = args.value::<String>(option) else { return Ok(None) };
    let usage = |fault: String| Failure::Usage(format!("--{option}: {fault}"));
    let (mut point, mut depth, mut quoted, mut escaped) = (AlgebraicPoint::new(ring), 0, false, false);
    let is_separator = |c: char| {
        quoted ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        if !quoted {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        }
        c == ',' && depth == 0 && !quoted
    };
    for equation in text.split(is_separator).map(str::trim) {
        let (name, value) = match assignment(equation, limits) {
            Ok(Some(found)) => found,
            Ok(None) => {
                return Err(usage(format!("`{equation}` does not give one variable one value, as `x=1/2` does")));
            }
            Err(error) if is_limit(&error) || error.position().is_none() => return Err(error.into()),
            Err(error) => return Err(usage(format!("`{equation}`: {}", error.message()))),
        };
        let variable = ring.position(&name).ok_or_else(|| usage(format!("the problem has no variable `{name}`")))?;
        if point.value(variable).is_some() {
            return Err(usage(format!("`{name}` is given twice")));
        }
        point.set(variable, &value)?;
    }
    match needed.iter().find(|&&variable| point.value(variable).is_none()) {
        Some(&variable) => Err(usage(format!("`{}` needs a value", ring.names()[variable]))),
        None => Ok(Some(point)),
    }
}

/// The variable of a formula that has just one, and its value if it has just one.
fn assignment(text: &str, limits: &Limits) -> cylindra::Result<Option<(String, RealAlgebraic)>> {
    let problem = Problem::read(text, limits)?;
    let [variable] = problem.formula().free_variables()[..] else { return Ok(None) };
    if Formula::quantify(Quantity::Exactly(1), &[variable], problem.formula())?.satisfy(limits)?.is_none() {
        return Ok(None);
    }
    let value = problem.formula().satisfy(limits)?.map(|witness| witness.value(variable, limits)).transpose()?;
    Ok(value.map(|value| (problem.ring().names()[variable].clone(), value)))
}
