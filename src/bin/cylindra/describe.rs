//! Cells in the native syntax.

use cylindra::{Bounds, IndexedRoot, Limits, Polynomial, Rational, Result, Sign};

/// What the bounds ask of the variable at `position`, which has this name.
pub fn bounds(bounds: &Bounds, position: usize, name: &str, limits: &Limits) -> Result<String> {
    let text = |root: &IndexedRoot| -> Result<String> {
        let p = root.polynomial(limits)?;
        Ok(solved(&p, position).map_or_else(|| format!("root({p}, {})", root.number()), |value| value.to_string()))
    };
    Ok(match bounds {
        Bounds::Section(root) => format!("{name} = {}", text(root)?),
        Bounds::Sector { lower: None, upper: None } => format!("any {name}"),
        Bounds::Sector { lower: None, upper: Some(upper) } => format!("{name} < {}", text(upper)?),
        Bounds::Sector { lower: Some(lower), upper: None } => format!("{name} > {}", text(lower)?),
        Bounds::Sector { lower: Some(lower), upper: Some(upper) } => {
            format!("{} < {name} < {}", text(lower)?, text(upper)?)
        }
    })
}

/// The root of `p` in its main variable as a polynomial, if `p` is linear in it with a constant initial.
fn solved(p: &Polynomial, position: usize) -> Option<Polynomial> {
    let mut terms = p.terms().into_iter();
    let (_, initial) =
        terms.next().filter(|(exponents, _)| exponents[position] == 1 && exponents.iter().sum::<u32>() == 1)?;
    let factor = -&Rational::new(initial.denominator().clone(), initial.numerator().clone()).ok()?;
    Polynomial::from_terms(p.ring(), terms.map(|(exponents, c)| (exponents, &c * &factor))).ok()
}

/// The decided signs of the inputs, which have these names.
pub fn signs(names: &[String], signs: impl Iterator<Item = Option<Sign>>) -> String {
    let fact = |(name, sign): (&String, Option<Sign>)| {
        Some(format!("{name} {} 0", ["<", "=", ">"][(sign? as i8 + 1) as usize]))
    };
    names.iter().zip(signs).filter_map(fact).collect::<Vec<_>>().join(", ")
}

/// The signs as in `+0-`, with `?` where one is not decided.
pub fn sign_vector(signs: &[Option<Sign>]) -> String {
    signs.iter().map(|sign| sign.map_or('?', |sign| ['-', '0', '+'][(sign as i8 + 1) as usize])).collect()
}
