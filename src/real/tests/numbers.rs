//! Root isolation, rounding, exact signs and minimal polynomials.

use std::sync::Arc;

use quickcheck::{Arbitrary, Gen};

use super::{poly, product, ratio, small_poly, two_to};
use crate::arith::{Ball, Integer, Rational, Sign};
use crate::control::Context;
use crate::poly::Poly;
use crate::real::isolate::isolate;
use crate::real::{Coordinate, Sample};
use crate::testing::{below, check};

/// A product of factors whose roots are rational, clustered, tiny or huge.
#[derive(Clone, Debug)]
struct Univariate(Poly);

impl Arbitrary for Univariate {
    fn arbitrary(g: &mut Gen) -> Univariate {
        let mut p = Poly::ONE;
        for _ in 0..1 + below(g, 3) {
            let (small, scale) = (small_poly(g, 1, 4), &Integer::ONE << *g.choose(&[20, 60, 200, 1100]).unwrap());
            let factor = match below(g, 6) {
                0 => product(&[&small, &(&small.scale(&scale) + &Poly::ONE)]),
                1 => Poly::from_integers(1, [scale, Integer::from(below(g, 5) as i64 - 2), Integer::from(-1)]),
                2 => Poly::from_integers(1, (0..below(g, 6)).map(|_| Integer::arbitrary(g))),
                _ => small,
            };
            p = if factor.is_zero() { p } else { product(&[&p, &factor]) };
        }
        Univariate(p)
    }
}

/// The number of distinct roots of `p` in `(lower, upper]`, by Sturm's theorem.
fn sturm(p: &Poly, cx: &Context) -> impl Fn(&Rational, &Rational) -> usize {
    let squarefree = p.primitive_part(cx).unwrap().quotient(&p.gcd(&p.der(), cx).unwrap(), cx).unwrap();
    let mut chain = vec![squarefree.clone(), squarefree.der()];
    while let [.., a, b] = &chain[..]
        && b.level() > 0
    {
        let remainder = a.prem(&if b.leading_integer().is_negative() { -b } else { b.clone() }, cx).unwrap();
        let content = Poly::Constant(-remainder.integer_content(cx).unwrap());
        chain.push(remainder.quotient(&content, cx).unwrap());
    }
    let changes = move |x: &Rational| {
        let signs = chain.iter().map(|p| p.substitute(1, x, &Context::unlimited()).unwrap().leading_integer().sign());
        signs
            .filter(|&sign| sign != Sign::Zero)
            .collect::<Vec<_>>()
            .windows(2)
            .filter(|pair| pair[0] != pair[1])
            .count()
    };
    move |lower, upper| changes(lower) - changes(upper)
}

fn roots(p: &Poly) -> Vec<Arc<Coordinate>> {
    Sample::default().roots(p, &Context::unlimited()).unwrap()
}

#[test]
fn roots_agree_with_sturm() {
    fn property(Univariate(p): Univariate) {
        let (cx, roots) = (&Context::unlimited(), roots(&p));
        if p.level() == 0 {
            return assert!(roots.is_empty());
        }
        let (count, far) = (sturm(&p, cx), two_to(p.height() as i64 + 1));
        assert_eq!(count(&-&far, &far), roots.len());
        for (i, root) in roots.iter().enumerate() {
            let above = Coordinate::between(Some(root), roots.get(i + 1).map(|next| &**next), cx).unwrap();
            assert_eq!(count(&-&far, &above), i + 1);
            let (lower, upper) = root.to_digits(25, cx).unwrap();
            if lower == upper {
                assert!(p.substitute(1, &lower, cx).unwrap().is_zero());
            } else {
                assert!(count(&-&far, &lower) <= i && i < count(&-&far, &upper));
                let scaled = &(&upper - &lower) * &Integer::from(10).pow(25).into();
                assert!(scaled <= upper || scaled <= -&lower);
            }
        }
    }
    check(80, property as fn(_));
}

#[test]
fn answers_do_not_depend_on_earlier_refinement() {
    fn property(Univariate(p): Univariate) {
        let cx = &Context::unlimited();
        let answers = |refined: bool| {
            let roots = roots(&p);
            roots.iter().filter(|_| refined).for_each(|root| drop(root.ball(64, cx).unwrap()));
            let gaps: Vec<_> =
                roots.windows(2).map(|pair| Coordinate::between(Some(&pair[0]), Some(&pair[1]), cx)).collect();
            (
                gaps,
                Vec::from_iter(
                    roots.iter().map(|r| (r.within(&ratio(1, 1000), cx), r.to_digits(15, cx), r.to_f64(cx))),
                ),
            )
        };
        assert_eq!(answers(false), answers(true));
    }
    check(30, property as fn(_));
}

#[test]
fn high_degrees_are_isolated() {
    let (cx, x) = (&Context::unlimited(), Poly::variable(1));
    let mut chebyshev = [Poly::ONE, x.clone()];
    for _ in 1..200 {
        chebyshev = [chebyshev[1].clone(), &product(&[&x.scale(&2.into()), &chebyshev[1]]) - &chebyshev[0]];
    }
    let found = roots(&chebyshev[1]);
    assert_eq!(found.len(), 200);
    for (i, root) in found.iter().enumerate() {
        let expected = -(std::f64::consts::PI * (i as f64 + 0.5) / 200.0).cos();
        assert!((root.to_f64(cx).unwrap() - expected).abs() < 1e-14);
    }
    let wilkinson = (1..=60).fold(Poly::ONE, |p, i| product(&[&p, &Poly::vanishing_at(1, &i.into())]));
    assert!(
        roots(&wilkinson).iter().map(|root| root.rational(cx).unwrap().cloned()).eq((1..=60).map(|i| Some(i.into())))
    );
    let mignotte = poly(&[(1, [100]), (-20_000, [2]), (400, [1]), (-2, [0])]);
    assert_eq!(roots(&mignotte).len(), 4);
    assert_eq!(roots(&poly(&[(1, [1001]), (-2, [0])])).len(), 1);
}

#[test]
fn brackets_hold_for_a_leading_coefficient_that_barely_has_a_sign() {
    // The leading coefficient may be 1 or -1, and then the root is 1 or -1.
    for negative in [false, true] {
        let coeffs = [Ball::dyadic(-1, 0), Ball::new(negative, &[1 << 20], 0, f64::from((1 << 20) - 1))];
        let brackets = isolate(&coeffs, 2, &Context::unlimited()).unwrap().unwrap();
        let ([lower, upper], root) = (&brackets[0], Ball::dyadic(if negative { -1 } else { 1 }, 0));
        assert!(lower.compare(&root).is_lt() && root.compare(upper).is_lt());
    }
}

/// Equations for up to three levels, which root to take of each, and two more polynomials.
#[derive(Clone, Debug)]
struct Tower(Vec<(Poly, usize)>, Poly, Poly);

impl Arbitrary for Tower {
    fn arbitrary(g: &mut Gen) -> Tower {
        let equation = |level: usize, g: &mut Gen| {
            let mut coeffs = vec![Poly::ZERO; 2 + below(g, 2)];
            coeffs.push(if level > 1 && below(g, 3) == 0 { small_poly(g, level - 1, 1) } else { Poly::constant(-1) });
            (&Poly::from_coeffs(level, coeffs) + &small_poly(g, level, 2), below(g, 4))
        };
        Tower((1..=3).map(|level| equation(level, g)).collect(), small_poly(g, 3, 2), small_poly(g, 3, 2))
    }
}

impl Tower {
    /// The point, and the equations that hold at it.
    fn sample(&self, cx: &Context) -> (Sample, Vec<&Poly>) {
        let (mut sample, mut holding) = (Sample::default(), Vec::new());
        for (p, choice) in &self.0 {
            let roots = sample.roots(p, cx).unwrap();
            holding.extend(roots.first().map(|_| p));
            let other = sample.rational(ratio(*choice as i64, 3));
            sample = sample.extended(roots.get(choice % roots.len().max(1)).unwrap_or(&other));
        }
        (sample, holding)
    }
}

#[test]
fn exact_signs_tell_zero_from_tiny() {
    fn property(tower: Tower) {
        let (cx, Tower(_, a, b)) = (&Context::unlimited(), &tower);
        let (sample, holding) = tower.sample(cx);
        let zero = holding.iter().fold(Poly::ZERO, |sum, p| &product(&[&sum, a]) + &product(&[p, b]));
        assert_eq!(sample.sign(&zero, cx), Ok(Sign::Zero));
        assert_eq!(sample.sign(&(&zero.scale(&(&Integer::ONE << 900)) + a), cx), sample.sign(a, cx));
        assert_eq!(sample.sign(&product(&[a, b]), cx), Ok(sample.sign(a, cx).unwrap() * sample.sign(b, cx).unwrap()));
    }
    check(200, property as fn(_));
}

#[test]
fn minimal_polynomials_vanish_at_the_numbered_root() {
    fn property(tower: Tower) {
        let cx = &Context::unlimited();
        let sample = tower.sample(cx).0;
        for level in 1..=3 {
            let number = sample.algebraic(level, cx).unwrap();
            let minimal = |level| Poly::from_integers(level, number.minimal_polynomial().iter().cloned());
            assert_eq!(minimal(1).factor(cx).unwrap().factors, [(minimal(1), 1)]);
            let base: Sample = sample.coordinates()[..level - 1].iter().cloned().collect();
            let root = &base.roots(&minimal(level), cx).unwrap()[number.root_number() - 1];
            assert!(base.compare(root, &sample.coordinates()[level - 1], cx).unwrap().is_eq());
            let (lower, upper) = number.isolating_interval();
            assert!(number.as_rational().is_some() || sturm(&minimal(1), cx)(lower, upper) == 1);
        }
    }
    check(80, property as fn(_));
}

#[test]
fn conjugates_that_degenerate_do_no_harm() {
    // At x = 2^(1/2), y = x, the equation (x + y) (z^2 - 3) of z vanishes identically at the conjugate y = -x.
    let cx = &Context::unlimited();
    let sum = poly(&[(1, [1, 0]), (1, [0, 1])]);
    let equations = [
        poly(&[(1, [2]), (-2, [0])]),
        poly(&[(1, [0, 2]), (-2, [0, 0])]),
        product(&[&sum, &poly(&[(1, [0, 0, 2]), (-3, [0, 0, 0])])]),
    ];
    let sample =
        equations.iter().fold(Sample::default(), |sample, p| sample.extended(&sample.roots(p, cx).unwrap()[1]));
    assert_eq!(sample.algebraic(3, cx).unwrap().to_string(), "root 2 of x^2 - 3");
    assert_eq!(sample.sign(&poly(&[(1, [1, 0]), (-1, [0, 1])]), cx), Ok(Sign::Zero));
    let total = poly(&[(1, [1, 0, 0, 0]), (1, [0, 0, 1, 0]), (-1, [0, 0, 0, 1])]);
    let value = sample.extended(&sample.roots(&total, cx).unwrap()[0]).algebraic(4, cx).unwrap();
    assert_eq!(value.to_string(), "root 4 of x^4 - 10*x^2 + 1");
}
