//! Every operation on intervals and balls holds the exact result for the ends of its operands.

use quickcheck::{Arbitrary, Gen};

use super::two_to;
use crate::arith::{Ball, EXACT, Integer, Interval, Rational, Sign, times_power_of_two};
use crate::control::Context;
use crate::testing::{below, check};

impl Arbitrary for Ball {
    fn arbitrary(g: &mut Gen) -> Ball {
        let word = |g: &mut Gen| [0, 1, u64::MAX, u64::arbitrary(g), u64::arbitrary(g)][below(g, 5)];
        let words: Vec<u64> = (0..below(g, 9)).map(|_| word(g)).collect();
        let radius = *g.choose(&[0.0, 0.0, 1.0, 3.5, 1e19, 7e28, 1e50]).unwrap();
        Ball::new(bool::arbitrary(g), &words, below(g, 13) as i64 - 9, radius)
    }
}

impl Arbitrary for Interval {
    fn arbitrary(g: &mut Gen) -> Interval {
        let exponent = *g.choose(&[0, 0, 0, 1, -3, 40, -520, 520, -1060, 1000]).unwrap();
        let mid = times_power_of_two((below(g, 200) as f64 - 100.0) / *g.choose(&[1.0, 3.0, 7.0]).unwrap(), exponent);
        Interval { mid, rad: mid.abs() * *g.choose(&[0.0, 0.0, 1e-16, 1e-3, 0.99, 2.0]).unwrap() }
    }
}

fn ends(ball: &Ball) -> [Rational; 2] {
    ball.ends().map(|end| end.to_rational())
}

fn holds([lower, upper]: [Rational; 2], value: &Rational) -> bool {
    lower <= *value && *value <= upper
}

fn interval_ends(interval: Interval) -> [Rational; 2] {
    let [mid, rad] = [interval.mid, interval.rad].map(Rational::from_f64);
    [&mid - &rad, &mid + &rad]
}

/// An interval that has overflowed holds everything, and must have no sign.
fn interval_holds(interval: Interval, value: &Rational) -> bool {
    if !(interval.mid.is_finite() && interval.rad.is_finite()) {
        return interval.sign().is_none();
    }
    holds(interval_ends(interval), value) && interval.sign().is_none_or(|sign| sign == value.sign())
}

#[test]
fn exact_balls_are_their_values() {
    fn property(a: Integer, b: Integer, shift: i8) {
        let (x, y) = (Ball::from_integer(&a).scaled(shift.into()), Ball::from_integer(&b));
        let (a, b) = (&Rational::from(a) * &two_to(shift.into()), Rational::from(b));
        assert_eq!(x.to_rational(), a);
        assert_eq!(x.floor(), a.numerator().div_floor(a.denominator()));
        assert_eq!(x.compare(&y), a.cmp(&b));
        assert_eq!(x.mul_add(&y, &x, EXACT).to_rational(), &(&a * &b) + &a);
    }
    check(500, property as fn(_, _, _));
}

#[test]
fn balls_enclose() {
    fn property(a: Ball, b: Ball, c: Ball, precision: u8) {
        let precision = 1 + usize::from(precision) % 6;
        for (x, y, z) in
            (0..8).map(|i| (ends(&a)[i & 1].clone(), ends(&b)[i >> 1 & 1].clone(), ends(&c)[i >> 2].clone()))
        {
            assert!(holds(ends(&a.mul_add(&b, &c, precision)), &(&(&x * &y) + &z)));
            assert!(holds(ends(&a.sub(&b, precision)), &(&x - &y)));
            assert!(a.div(&b, precision).is_none_or(|q| holds(ends(&q), &(&x * &y.inverse().unwrap()))));
            assert!(a.sign().is_none_or(|sign| sign == x.sign()));
            assert!(interval_holds(a.to_interval(-7), &(&x * &two_to(-7))));
            assert!(x.sign() == Sign::Zero || holds([-&two_to(a.magnitude()), two_to(a.magnitude())], &x));
            let [lower, upper] = a.ends();
            let span = Ball::spanning(&lower, &upper);
            assert!(holds(ends(&span), &x) && span.error_magnitude() <= a.error_magnitude() + 1);
        }
    }
    check(300, property as fn(_, _, _, _));
}

#[test]
fn balls_have_the_precision_asked_for() {
    fn property(a: Ball, b: Ball, precision: u8) {
        let (a, b, precision) = (a.midpoint(), b.midpoint(), 1 + usize::from(precision) % 20);
        for result in a.div(&b, precision).into_iter().chain([a.mul(&b, precision)]).filter(|r| !r.is_exact()) {
            assert!(result.magnitude() - result.error_magnitude() > 64 * precision as i64 - 12, "{result:?}");
        }
        assert_eq!(a.inverse(precision).is_some(), a.sign() != Some(Sign::Zero));
    }
    check(500, property as fn(_, _, _));
}

#[test]
fn one_long_product_can_be_stopped() {
    let long = Ball::from_integer(&Integer::from(3).pow(100_000));
    let square = |cx: &Context| Ball::metered_dot([(&long, &long, false)].into_iter(), EXACT, cx);
    assert!(Context::unlimited().within(1_000_000, square).unwrap().is_none());
    assert_eq!(square(&Context::unlimited()).unwrap().floor(), Integer::from(3).pow(200_000));
}

#[test]
fn intervals_enclose() {
    fn property(a: Interval, b: Interval, c: Interval) {
        for i in 0..8 {
            let [x, y, z] = [(a, i & 1), (b, i >> 1 & 1), (c, i >> 2)].map(|(v, end)| interval_ends(v)[end].clone());
            assert!(interval_holds(a + b, &(&x + &y)));
            assert!(interval_holds(a * b, &(&x * &y)));
            assert!(y.inverse().is_none_or(|inverse| interval_holds(a / b, &(&x * &inverse))));
            assert!(interval_holds(Interval::dot([(a, b), (b, c)].into_iter()), &(&(&x + &z) * &y)));
            assert!(interval_holds(a.horner(&[b, b, c]), &(&(&(&(&z * &x) + &y) * &x) + &y)));
            if a.sign() == Some(Sign::Positive) {
                let squares = interval_ends(a.sqrt()).map(|end| &end.clone().max(Rational::ZERO) * &end);
                assert!(holds(squares, &x));
            }
        }
    }
    check(200, property as fn(_, _, _));
}
