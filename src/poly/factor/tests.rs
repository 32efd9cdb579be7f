//! Products of polynomials that are irreducible by construction must come apart into exactly those.

use std::collections::BTreeMap;

use quickcheck::{Arbitrary, Gen};

use super::finite::{LONG, SmallField, distinct_degree, equal_degree};
use crate::arith::Integer;
use crate::control::{Context, ErrorKind, Limits};
use crate::poly::Poly;
use crate::testing::{below, check};

fn product(factors: &[(Poly, usize)]) -> Poly {
    let cx = &Context::unlimited();
    factors.iter().fold(Poly::ONE, |product, (f, power)| product.mul(&f.pow(*power, cx).unwrap(), cx).unwrap())
}

fn univariate(coeffs: &[i64]) -> Poly {
    Poly::from_integers(1, coeffs.iter().map(|&c| c.into()))
}

/// `f` with `inner` in the place of its main variable.
fn compose(f: &Poly, inner: &Poly) -> Poly {
    f.coeffs().iter().rev().fold(Poly::ZERO, |sum, c| &sum.mul(inner, &Context::unlimited()).unwrap() + c)
}

/// Whether the product of these irreducible powers factors into them.
fn comes_apart(irreducibles: impl IntoIterator<Item = (Poly, usize)>) -> bool {
    let cx = &Context::unlimited();
    let mut powers = BTreeMap::new();
    for (f, power) in irreducibles {
        let f = f.normalized(cx).unwrap();
        *powers.entry((f.level(), f.mdeg(), f)).or_default() += power;
    }
    let expected: Vec<_> = powers.into_iter().map(|((_, _, f), power)| (f, power)).collect();
    let found = product(&expected).scale(&(-6).into()).factor(cx).unwrap();
    found.unit == (-6).into() && found.factors == expected
}

/// A power of a polynomial in `x_1` that meets Eisenstein's criterion at 2, with its variable shifted.
#[derive(Clone, Debug)]
struct Eisenstein(Poly, usize);

impl Arbitrary for Eisenstein {
    fn arbitrary(g: &mut Gen) -> Eisenstein {
        let (most, stride, large) = ([2, 4, 16][below(g, 3)], [1, 1, 1, 2, 3][below(g, 5)], below(g, 3) == 0);
        let degree = stride * (1 + below(g, most));
        let mut draw = || if large { Integer::arbitrary(g) } else { (below(g, 7) as i64 - 3).into() };
        let coefficient = |i| match i {
            0 => &(&draw() << 2) + &2.into(),
            _ if i == degree => &(&draw() << 1) + &1.into(),
            _ if i % stride == 0 => &draw() << 1,
            _ => Integer::ZERO,
        };
        let f = Poly::from_integers(1, (0..=degree).map(coefficient));
        Eisenstein(compose(&f, &univariate(&[[0, 0, 1][below(g, 3)], 1])), [1, 1, 1, 2, 3][below(g, 5)])
    }
}

/// A power of a polynomial in up to five variables that meets Eisenstein's criterion at a prime `y + c`, in some
/// other variable, and is primitive in that because its first and last coefficients are coprime.
#[derive(Clone, Debug)]
struct Multivariate(Poly, usize);

impl Arbitrary for Multivariate {
    fn arbitrary(g: &mut Gen) -> Multivariate {
        let cx = &Context::unlimited();
        let prime = univariate(&[below(g, 3) as i64, 1]);
        let term =
            |g: &mut Gen| ((0..4).map(|_| below(g, 5).saturating_sub(2) as u32).collect(), Integer::arbitrary(g));
        let multiple = |g: &mut Gen| Poly::from_terms((0..below(g, 3)).map(|_| term(g))).mul(&prime, cx).unwrap();
        let mut coeffs = vec![prime.clone()];
        coeffs.extend((0..1 + below(g, 3)).map(|_| multiple(g)));
        *coeffs.last_mut().unwrap() += &Poly::constant(1 + below(g, 3));
        let mut levels = [1, 2, 3, 4, 5];
        (1..5).for_each(|i| levels.swap(i, below(g, i + 1)));
        Multivariate(Poly::from_coeffs(5, coeffs).rename(&levels), [1, 1, 1, 2][below(g, 4)])
    }
}

/// The minimal polynomial of the sum of the square roots of these primes.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    primes.iter().fold(Poly::variable(1), |f, &prime| {
        let cx = &Context::unlimited();
        let square = Poly::from_integers(2, [-prime, 0, 1].map(Integer::from));
        let shifted = compose(&f, &(&Poly::variable(1) + &Poly::variable(2))).prem(&square, cx).unwrap();
        let [even, odd] = [0, 1].map(|i| shifted.coeffs()[i].pow(2, cx).unwrap());
        &even - &odd.scale(&prime.into())
    })
}

#[test]
fn constants_have_no_factors() {
    for c in [0, 1, -12] {
        let found = Poly::constant(c).factor(&Context::unlimited()).unwrap();
        assert_eq!((found.unit, found.factors), (c.into(), Vec::new()));
    }
}

#[test]
fn the_elements_of_a_finite_field_give_each_irreducible_of_a_degree_dividing_its_own() {
    let (cx, field) = (&Context::unlimited(), SmallField::new(3, 729).unwrap());
    let mut f = vec![0.0; 730];
    (f[1], f[729]) = (-1.0, 1.0);
    let mut counts = Vec::new();
    for block in distinct_degree(field, f.clone(), 364, cx).unwrap() {
        counts.push((block.degree, block.count()));
        for factor in equal_degree(field, block, cx).unwrap() {
            assert_eq!(field.gcd(&factor, f.clone(), cx).unwrap(), factor);
            f = field.quo(f, &factor, cx).unwrap();
        }
    }
    assert_eq!((counts, f), (vec![(1, 3), (2, 3), (3, 8), (6, 116)], vec![1.0]));
}

#[test]
fn univariate_products_come_apart() {
    fn property(factors: Vec<Eisenstein>) -> bool {
        comes_apart(factors.into_iter().take(5).map(|Eisenstein(f, power)| (f, power)))
    }
    check(150, property as fn(_) -> _);
}

#[test]
fn multivariate_products_come_apart() {
    fn property(a: Multivariate, b: Multivariate, c: Option<Multivariate>, variable: Option<u8>) -> bool {
        let monomial = variable.map(|i| (Poly::variable(1 + usize::from(i % 6)), 2));
        comes_apart([(a.0, a.1), (b.0, 1)].into_iter().chain(c.map(|c| (c.0, 1))).chain(monomial))
    }
    check(150, property as fn(_, _, _, _) -> _);
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    fn property(f: Poly, g: Poly) -> bool {
        let [a, b] = [&f, &g].map(|f| f.factor(&Context::unlimited()).unwrap());
        product(&a.factors).scale(&a.unit) == f && comes_apart(a.factors.into_iter().chain(b.factors))
    }
    check(300, property as fn(_, _) -> _);
}

#[test]
fn squarefree_parts_group_the_factors_by_level_and_power() {
    fn property(f: Poly, g: Poly, power: u8) -> bool {
        let cx = &Context::unlimited();
        let f = product(&[(f, 1), (g, 1 + usize::from(power % 3))]);
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (factor, power) in f.factor(cx).unwrap().factors {
            groups.entry((std::cmp::Reverse(factor.level()), power)).or_default().push((factor, 1));
        }
        groups.iter().map(|((_, power), group)| (product(group), *power)).eq(f.squarefree_parts(cx).unwrap())
    }
    check(100, property as fn(_, _, _) -> _);
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_recombined() {
    let shifted = |primes: &[i64], by| (compose(&swinnerton_dyer(primes), &univariate(&[by, 1])), 1);
    assert!(comes_apart([shifted(&[2, 3, 5, 7, 11, 13], 0)]));
    assert!(comes_apart([shifted(&[2, 3, 5, 7, 11, 13], 1)]));
    assert!(comes_apart([shifted(&[2, 3, 5, 7, 11], 0), shifted(&[2, 3, 5, 13], 0), shifted(&[2, 3], 5)]));
}

#[test]
fn roots_of_unity_give_the_cyclotomic_polynomials() {
    let cx = &Context::unlimited();
    let divisors = |n: usize| (1..=n).filter(|&d| n.is_multiple_of(d)).count();
    for n in (1..=64).chain([105, 360, 10_000]) {
        let power = Poly::variable(1).pow(n, cx).unwrap();
        let mut cases = vec![(&power - &Poly::ONE, divisors(n)), (&power + &Poly::ONE, divisors(2 * n) - divisors(n))];
        // This one is not known by its shape.
        cases.extend((n <= 360).then(|| (&power - &Poly::Constant(&Integer::ONE << n), divisors(n))));
        for (f, count) in cases {
            let factors = f.factor(cx).unwrap().factors;
            assert_eq!((factors.len(), product(&factors)), (count, f));
        }
    }
}

#[test]
fn binary_forms_come_apart_without_lifting() {
    let cx = &Context::unlimited();
    let [x, z] = [1, 3].map(Poly::variable);
    let f = &z.pow(1000, cx).unwrap() - &x.pow(1000, cx).unwrap();
    let factors = cx.within(100_000_000, |cx| f.factor(cx)).unwrap().expect("it takes little work").factors;
    assert_eq!((factors.len(), product(&factors)), (16, f));
    let circle = &x.pow(2, cx).unwrap() + &z.pow(2, cx).unwrap();
    assert!(comes_apart([(circle, 2), (&x.scale(&3.into()) - &z.scale(&2.into()), 3), (x, 1), (z, 2)]));
}

#[test]
fn quadratics_with_long_coefficients_come_apart() {
    for power in 15..300 {
        let long = Integer::from(3).pow(power);
        let [f, g] = [[long.clone(), 2.into()], [(-1).into(), long]].map(|coeffs| Poly::from_integers(1, coeffs));
        assert!(comes_apart([(f, 1), (g, 1)]), "3^{power}");
    }
}

#[test]
fn special_shapes_come_apart() {
    assert!(comes_apart([(univariate(&[2, 2, 1]), 1), (univariate(&[2, -2, 1]), 1)]), "x^4 + 4");
    assert!(comes_apart((-70..70).map(|root| (univariate(&[root, 1]), 1))), "roots that meet modulo small primes");
    let mut binomial = vec![0; 9974];
    (binomial[0], binomial[9973]) = (-2, 1);
    assert!(comes_apart([(univariate(&binomial), 1)]), "a large prime power of the variable");
    assert!(comes_apart([(univariate(&[1, 1]), 40), (univariate(&[1, 2]), 1)]), "a high power");
    let factorial = (1..3000).fold(Integer::ONE, |product, i| &product * &i.into());
    let steep = Poly::from_integers(1, [1.into(), 1.into(), factorial]);
    assert!(comes_apart([(steep, 1), (univariate(&[2, 2, 0, 1]), 1)]), "an initial that all small primes divide");
}

#[test]
fn false_factors_of_an_image_are_not_believed() {
    // The image is x^2 - 1 at every small positive value of y.
    let vanishing: Vec<_> = (0..40).map(|root| (univariate(&[-root, 1]), 1)).collect();
    let f = Poly::from_coeffs(2, vec![&product(&vanishing) - &Poly::ONE, Poly::ZERO, Poly::ONE]);
    assert!(comes_apart([(f.clone(), 1)]));
    assert!(comes_apart([(f, 1), (&Poly::variable(2) + &Poly::variable(1), 1)]));
}

#[test]
fn a_memory_budget_stops_the_work() {
    let f = compose(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), &univariate(&[1, 1]));
    let error = f.factor(&Context::new(&Limits::new().with_memory(30_000))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MemoryLimit);
}

/// The sum of the terms `c x^e`.
fn sparse(terms: &[(i64, usize)]) -> Poly {
    Poly::from_terms(terms.iter().map(|&(c, exponent)| (vec![exponent as u32], c.into())))
}

#[test]
fn sparse_polynomials_that_split_over_an_extension_are_recombined() {
    // Eisenstein's criterion holds at `d`. Only two coefficients tell the conjugate factors over `Q(sqrt d)` apart.
    for (degree, d) in [(100, 2), (200, 2), (202, 3), (256, 5), (300, 2)] {
        let f = sparse(&[(1, degree), (-100 * d, 2), (20 * d, 1), (-d, 0)]);
        assert!(comes_apart([(f.clone(), 1)]), "degree {degree}");
        assert!(degree > 200 || comes_apart([(f, 1), (univariate(&[2, 2, 0, 1]), 1)]), "degree {degree}");
    }
}

#[test]
fn each_degree_around_a_change_of_method_comes_apart() {
    // A trinomial is irreducible if its constant is a prime above the sum of the other coefficients.
    for degree in (3..20).chain([LONG - 1, LONG, LONG + 1]) {
        let [f, g] =
            [(degree - degree / 3, 3), (degree / 3, 5)].map(|(n, prime)| sparse(&[(1, n), (1, 1), (-prime, 0)]));
        assert!(comes_apart([(f, 1), (g, 1)]), "degree {degree}");
        assert!(comes_apart([(sparse(&[(1, degree), (1, 1), (-3, 0)]), 1)]), "degree {degree}");
    }
}

#[test]
fn splitting_gives_up_on_irreducibility_where_that_is_dear() {
    let cx = &Context::unlimited();
    let cheap = product(&[(univariate(&[1, 1]), 2), (univariate(&[-2, 0, 1]), 1), (univariate(&[3, 1]), 1)]);
    assert_eq!(cheap.split(cx).unwrap(), cheap.factor(cx).unwrap());
    let (high, double) = (sparse(&[(1, 3000), (1, 1), (-3, 0)]), univariate(&[1, 1]));
    let parts = vec![(double, 2), (product(&[(high, 1), (univariate(&[2, 1]), 1)]), 1)];
    let found = product(&parts).scale(&(-4).into()).split(cx).unwrap();
    assert!(found.unit == (-4).into() && found.factors == parts);
}
