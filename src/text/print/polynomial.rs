//! Polynomials as a person orders their terms: `x^2 + y^2 - 1`, `b^2 - 4*a*c`, `1 - x^2`.

use std::cmp::Reverse;
use std::fmt::{self, Display, Write};

use crate::arith::Integer;
use crate::poly::Poly;

/// A coefficient, and the levels that occur with their exponents, lowest first.
type Monomial<'a> = (&'a Integer, Vec<(usize, u32)>);

/// The terms by falling degree, and then in the order of the variables.
pub(super) fn graded(p: &Poly) -> Vec<Monomial<'_>> {
    let mut terms: Vec<Monomial> = Vec::new();
    p.for_each_sparse_term(|powers, c| terms.push((c, powers.iter().rev().copied().collect())));
    terms.sort_by_cached_key(|(_, powers)| {
        let degree: u64 = powers.iter().map(|&(_, exponent)| u64::from(exponent)).sum();
        (Reverse(degree), Vec::from_iter(powers.iter().map(|&(level, exponent)| (level, Reverse(exponent)))))
    });
    terms
}

/// Writes `p / denominator`, starting with a positive term if there is one.
pub(super) fn write_naturally<N: Display>(
    text: &mut String,
    p: &Poly,
    denominator: &Integer,
    name: impl Fn(usize) -> N,
) -> fmt::Result {
    if p.is_zero() {
        return text.write_char('0');
    }
    let mut terms = graded(p);
    if let Some(first) = terms.iter().position(|(c, _)| !c.is_negative()) {
        terms[..=first].rotate_right(1);
    }
    for (i, (c, powers)) in terms.into_iter().enumerate() {
        let signs = if i == 0 { ["", "-"] } else { [" + ", " - "] };
        text.push_str(signs[usize::from(c.is_negative())]);
        let common = c.gcd(denominator);
        let (above, below) = (c.abs().div_floor(&common), denominator.div_floor(&common));
        let mut separator = "";
        if !above.is_one() || powers.is_empty() {
            write!(text, "{above}")?;
            separator = "*";
        }
        for (level, exponent) in powers {
            write!(text, "{}{}", std::mem::replace(&mut separator, "*"), name(level))?;
            if exponent > 1 {
                write!(text, "^{exponent}")?;
            }
        }
        if !below.is_one() {
            write!(text, "/{below}")?;
        }
    }
    Ok(())
}
