//! Decimals for the irrational roots in a formula, with enough digits to tell its numbers apart.

use std::collections::HashMap;

use crate::arith::{Integer, Rational};
use crate::control::{Context, Limits, Result};
use crate::logic::{Evaluator, Formula, Operation, Shape, Term};
use crate::poly::Poly;
use crate::real::{RealAlgebraic, Sample};

/// The significant digits of a number that is not close to another.
const DIGITS: usize = 6;

/// The decimals of each atom's roots, by [`Formula::id`].
pub(super) fn decimals(formula: &Formula, limits: &Limits, cx: &Context) -> Result<HashMap<usize, Vec<String>>> {
    let (atoms, mut numbers, mut owners) = (formula.subformulas(), Vec::new(), Vec::new());
    for atom in &atoms {
        for root in roots(atom, cx)? {
            numbers.push(root);
            owners.push(atom.id());
        }
    }
    // The other numbers are rivals too: a root that is not 1 is not shown as 1.00000.
    let is_number = |term: &&Term| term.free_variables().is_empty() && !owners.is_empty();
    for term in atoms.iter().flat_map(|atom| atom.terms()).filter(is_number) {
        let (place, holds) = (|p: &Poly| Ok((p.clone(), Integer::ONE)), |_: &Formula| Ok(false));
        numbers.extend(Evaluator::new(&Sample::default(), &place, &holds, cx).number(term)?);
    }
    let mut texts = vec![String::new(); numbers.len()];
    let (mut open, mut digits) = (Vec::from_iter(0..numbers.len()), DIGITS);
    while !open.is_empty() {
        for &i in &open {
            texts[i] = rounded(&numbers[i], digits, limits)?;
        }
        open.sort_by_key(|&i| &texts[i]);
        let is_mixed = |group: &&[usize]| group.iter().any(|&i| numbers[i] != numbers[group[0]]);
        open = open.chunk_by(|&i, &j| texts[i] == texts[j]).filter(is_mixed).flatten().copied().collect();
        digits += 1 + digits / 16;
    }
    let mut decimals: HashMap<usize, Vec<String>> = HashMap::new();
    owners.into_iter().zip(texts).for_each(|(owner, text)| decimals.entry(owner).or_default().push(text));
    Ok(decimals)
}

/// The numbers that an atom writes as roots of polynomials.
fn roots(atom: &Formula, cx: &Context) -> Result<Vec<RealAlgebraic>> {
    if let Shape::Root { variable, polynomial, index, .. } = atom.shape() {
        let (p, origin) = (polynomial.poly(), Sample::default());
        if p.level() != variable + 1 || !p.is_univariate() {
            return Ok(Vec::new());
        }
        let roots = origin.roots(&Poly::from_coeffs(1, p.coeffs().to_vec()), cx)?;
        return roots.get(index - 1).map(|root| origin.extended(root).algebraic(1, cx)).into_iter().collect();
    }
    let number =
        |term: &Term| if let Operation::Algebraic(root) = term.operation() { Some(root.clone()) } else { None };
    Ok(atom.terms().iter().flat_map(Term::subterms).filter_map(number).collect())
}

/// The number, correctly rounded to so many significant digits.
fn rounded(number: &RealAlgebraic, digits: usize, limits: &Limits) -> Result<String> {
    let mut guard = 3;
    loop {
        let (lower, upper) = number.digits(digits + guard, limits)?;
        let text = decimal(&lower, digits);
        if text == decimal(&upper, digits) {
            return Ok(text);
        }
        guard *= 2;
    }
}

fn decimal(value: &Rational, digits: usize) -> String {
    let (size, denominator, ten) = (value.numerator().abs(), value.denominator(), Integer::from(10));
    if size.is_zero() {
        return "0".into();
    }
    // The quotient has more digits than are wanted.
    let places = digits + 2 + denominator.bits().saturating_sub(size.bits()).div_ceil(3);
    let scaled = (&size * &ten.pow(places)).div_floor(denominator);
    let spare = scaled.to_string().len() - digits;
    let mut figures = (&scaled.div_floor(&ten.pow(spare - 1)) + &5.into()).div_floor(&ten).to_string();
    let exponent = (figures.len() + spare) as i64 - places as i64 - 1;
    figures.truncate(digits);
    let sign = if value.numerator().is_negative() { "-" } else { "" };
    match exponent {
        -4..0 => format!("{sign}0.{}{figures}", "0".repeat((-exponent - 1) as usize)),
        0.. if exponent + 1 < digits as i64 => {
            let (whole, fraction) = figures.split_at(exponent as usize + 1);
            format!("{sign}{whole}.{fraction}")
        }
        _ => format!("{sign}{}.{}e{exponent}", &figures[..1], &figures[1..]),
    }
}
