//! Every method against the definition by determinants.

use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::arith::{Backend, Integer, Primes};
use crate::testing::{below, check};

/// Two polynomials in `x_3`, the first of no lower degree, often with gaps or a common factor.
#[derive(Clone, Debug)]
struct Pair(Poly, Poly);

impl Arbitrary for Pair {
    fn arbitrary(g: &mut Gen) -> Pair {
        let (cx, variables, gaps, steep) = (Context::unlimited(), below(g, 3), 1 + below(g, 3), below(g, 4) == 0);
        let random = |g: &mut Gen, degree: usize| {
            let coeffs = (0..=degree).map(|k| {
                let terms = if k < degree && below(g, gaps) > 0 { 0 } else { 1 + below(g, 2) };
                let term = |_| {
                    let c = if steep { &Integer::from(below(g, 9)) << (30 * k) } else { Integer::arbitrary(g) };
                    // With more variables, the determinants of very long numbers are too slow.
                    let c = if variables > 0 { &c >> c.bits().saturating_sub(400) } else { c };
                    ((0..variables).map(|_| below(g, if steep { degree - k + 1 } else { 3 }) as u32).collect(), c)
                };
                Some(Poly::from_terms((0..terms).map(term))).filter(|c| k < degree || !c.is_zero()).unwrap_or(Poly::ONE)
            });
            Poly::from_coeffs(3, coeffs.collect())
        };
        let shared = below(g, 5).saturating_sub(2);
        let common = random(g, shared);
        let [p, f] = [(); 2].map(|()| {
            let degree = 1 + below(g, 6 - shared - variables);
            random(g, degree).mul(&common, &cx).unwrap()
        });
        if p.mdeg() < f.mdeg() { Pair(f, p) } else { Pair(p, f) }
    }
}

/// Bareiss' elimination on the Sylvester matrix, which leaves the minors of `S_j` in the last row.
fn by_determinants(p: &Poly, f: &Poly, j: usize, cx: &Context) -> Poly {
    let (m, n) = (p.mdeg(), f.mdeg());
    let row = |p: &Poly, shift: usize| -> Vec<Poly> {
        let entry = |degree: usize| degree.checked_sub(shift).and_then(|k| p.coeffs().get(k).cloned());
        (0..m + n - j).rev().map(|degree| entry(degree).unwrap_or_default()).collect()
    };
    let mut rows: Vec<_> = (0..n - j).rev().map(|i| row(p, i)).chain((0..m - j).rev().map(|i| row(f, i))).collect();
    let (last, mut previous) = (rows.len() - 1, Poly::ONE);
    for k in 0..last {
        let Some(found) = (k..=last).find(|&i| !rows[i][k].is_zero()) else { return Poly::ZERO };
        if found != k {
            rows.swap(k, found);
            rows[found].iter_mut().for_each(Poly::negate);
        }
        let pivot = rows[k].clone();
        for row in &mut rows[k + 1..] {
            let factor = row[k].clone();
            for (entry, above) in row.iter_mut().zip(&pivot) {
                let minor = &entry.mul(&pivot[k], cx).unwrap() - &above.mul(&factor, cx).unwrap();
                *entry = minor.quotient(&previous, cx).unwrap();
            }
        }
        previous = pivot[k].clone();
    }
    Poly::from_coeffs(p.level(), rows[last][last..].iter().rev().cloned().collect())
}

fn positive(chain: Vec<Poly>) -> Vec<Poly> {
    chain.into_iter().map(|s| if s.leading_integer().is_negative() { -&s } else { s }).collect()
}

fn assert_methods_agree(p: &Poly, f: &Poly) {
    let (cx, n) = (&Context::unlimited(), f.mdeg());
    let exact: Vec<_> = (0..n).map(|j| by_determinants(p, f, j, cx)).collect();
    for (backend, wanted) in Backend::available().flat_map(|b| [0..1, 0..n, n / 2..n / 2 + 1].map(|wanted| (b, wanted)))
    {
        let mut images = Images::new(p, f, wanted.clone());
        let scheme = &mut images.plan().unwrap().0;
        scheme.backend = backend;
        assert!(exact[wanted.clone()].iter().all(|s| s.height() <= scheme.bits));
        assert_eq!(images.compute(cx).unwrap(), exact[wanted], "{backend:?}");
    }
    assert_eq!(Images::new(p, f, n - 1..n).prem(cx).unwrap(), p.pseudo_divide(f, cx).unwrap().1);
    let expected = positive(exact);
    let never = &mut Images::new(p, f, 0..1);
    never.plan().unwrap().1 = f64::INFINITY;
    assert_eq!(positive(bezout::chain(p, f, never, cx).unwrap().unwrap()), expected);
    assert_eq!(positive(ducos::chain(p, f, never, cx).unwrap().unwrap()), expected);
    for count in 1..=n + 1 {
        let chain = subresultants(f, p, count, cx).unwrap();
        assert!(chain.len() >= count.min(n) && expected.starts_with(&chain));
    }
    assert_eq!(resultant(p, f, cx).unwrap(), expected[0]);
}

#[test]
fn all_methods_give_the_determinants() {
    check(150, (|Pair(p, f)| assert_methods_agree(&p, &f)) as fn(Pair));
}

#[test]
fn homogeneous_and_even_input_gives_the_determinants() {
    fn property(Pair(p, f): Pair, extra: bool, even: bool) {
        let stride = if p.mdeg() < 3 && extra { 3 } else { 2 };
        let transform = |p: &Poly| {
            let (degree, mut terms) = (p.total_degree() as u32 + u32::from(extra), Vec::new());
            p.for_each_term(|e, c| {
                let exponents =
                    if even { vec![e[0], 0, stride * e[2]] } else { vec![degree - e[1] - e[2], e[1], e[2]] };
                terms.push((exponents, c.abs()));
            });
            Poly::from_terms(terms)
        };
        if p.mdeg() <= 4 {
            assert_methods_agree(&transform(&p), &transform(&f));
        }
    }
    check(80, property as fn(_, _, _));
}

#[test]
fn primes_that_kill_an_initial_or_a_remainder_are_passed_over() {
    let unlucky =
        Primes::new().step_by(3).take(6).fold(Integer::ONE, |product, field| &product * &field.prime().into());
    let poly = |coeffs: [&Integer; 4]| Poly::from_integers(1, coeffs.map(Integer::clone));
    let [one, two, five] = [1, 2, 5].map(Integer::from);
    assert_methods_agree(&poly([&one, &two, &five, &unlucky]), &poly([&two, &five, &one, &two]));
    assert_methods_agree(&poly([&one, &two, &(&unlucky + &five), &one]), &poly([&two, &five, &five, &one]));
}

#[test]
fn the_degree_bound_is_bezouts_for_dense_curves() {
    let curve = |d: u32| Poly::from_terms((0..=d).flat_map(|i| (0..=d - i).map(move |j| (vec![i, j], Integer::ONE))));
    assert_eq!(bounds::degree_bounds(&curve(9), &curve(7), &(0..1)), [63]);
}

#[test]
fn a_minor_gives_the_cofactor() {
    let property = |Pair(p, f)| {
        let cx = &Context::unlimited();
        let gcd = p.gcd(&f, cx).unwrap();
        for (p, q) in [(&p, &f), (&f, &p)].into_iter().filter(|(p, _)| gcd.degree(3) < p.mdeg()) {
            let primitive = |p: Poly| p.primitive_part(cx).unwrap().normalized(cx).unwrap();
            let cofactor = p.cofactor_by_minor(q, gcd.degree(3), cx).unwrap();
            assert_eq!(primitive(cofactor), primitive(p.clone().quotient(&gcd, cx).unwrap()));
        }
    };
    check(60, property as fn(Pair));
}
