//! Lifting is tested from the bottom: enclosures against rationals, roots against Sturm's theorem, exact signs
//! against identities, and then the cells by those exact signs, which do not read the tree's zero flags.

mod cells;
mod enclosures;
mod examples;
mod input;
mod numbers;

use quickcheck::{Arbitrary, Gen};

use crate::arith::{Integer, Rational};
use crate::control::Context;
use crate::poly::Poly;
use crate::testing::below;

/// The sum of `c * x^i * y^j * ...` over the `(c, [i, j, ...])`.
fn poly<const N: usize>(terms: &[(i64, [u32; N])]) -> Poly {
    Poly::from_terms(terms.iter().map(|(c, exponents)| (exponents.to_vec(), Integer::from(*c))))
}

fn product(factors: &[&Poly]) -> Poly {
    factors.iter().fold(Poly::ONE, |product, p| product.mul(p, &Context::unlimited()).unwrap())
}

fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator, denominator).unwrap()
}

fn two_to(exponent: i64) -> Rational {
    let power = Rational::from(&Integer::ONE << exponent.unsigned_abs() as usize);
    if exponent < 0 { power.inverse().unwrap() } else { power }
}

/// A few terms with tiny coefficients, so that tangencies and vanishing initials are common.
fn small_poly(g: &mut Gen, variables: usize, degree: usize) -> Poly {
    Poly::from_terms((0..2 + below(g, 3)).map(|_| {
        let mut exponents = vec![0; variables];
        (0..below(g, degree + 1)).for_each(|_| exponents[below(g, variables)] += 1);
        (exponents, Integer::from(*g.choose(&[-3, -2, -1, -1, 1, 1, 2]).unwrap()))
    }))
}

/// Inputs in two or three variables, some with shared or repeated factors.
#[derive(Clone, Debug)]
struct System {
    variables: usize,
    polys: Vec<Poly>,
}

impl Arbitrary for System {
    fn arbitrary(g: &mut Gen) -> System {
        let (variables, degree, count) = *g.choose(&[(2, 4, 2), (2, 3, 3), (3, 2, 2), (3, 3, 1)]).unwrap();
        let mut polys: Vec<Poly> = (0..count).map(|_| small_poly(g, variables, degree)).collect();
        match below(g, 6) {
            0 => polys.push(product(&[&polys[0], &small_poly(g, variables, 1)])),
            1 => polys[0] = product(&[&polys[0], &polys[0]]),
            _ => {}
        }
        System { variables, polys }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = System>> {
        let variables = self.variables;
        Box::new(self.polys.shrink().map(move |polys| System { variables, polys }))
    }
}
