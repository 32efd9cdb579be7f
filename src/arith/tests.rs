//! Numbers against `num-bigint` and against their defining identities.

use num_bigint::BigInt;
use num_integer::Integer as _;

use super::primes::is_prime;
use super::*;
use crate::control::Context;
use crate::testing::check;

#[test]
fn integers_agree_with_plain_big_integers() {
    fn property(a: Integer, b: Integer, c: Integer, shift: u8) {
        let ([x, y, z], shift) = ([&a, &b, &c].map(|a| a.big().into_owned()), usize::from(shift));
        let same = |ours: Integer, theirs: BigInt| assert_eq!(ours, Integer::from_big(theirs));
        same(&a + &b, &x + &y);
        same(&a - &b, &x - &y);
        same(&a * &b, &x * &y);
        same(-&a, -&x);
        same(&a << shift, &x << shift);
        same(&a >> shift, &x >> shift);
        same(a.pow(shift % 5), x.pow(shift as u32 % 5));
        let mut sum = c.clone();
        sum.add_mul(&a, &b);
        same(sum.clone(), &z + &x * &y);
        sum -= &(&a * &b);
        assert_eq!((sum, a.cmp(&b), a.bits() as u64), (c, x.cmp(&y), x.bits()));
        assert_eq!(Integer::from_le_bytes(a.is_negative(), &a.magnitude_le_bytes()), a);
        if !b.is_zero() {
            let (quotient, remainder) = a.div_mod_floor(&b);
            same(quotient.clone(), x.div_floor(&y));
            same(remainder.clone(), x.mod_floor(&y));
            assert_eq!(a.div_exact(&b), remainder.is_zero().then_some(quotient));
            assert_eq!((&a * &b).div_exact(&b), Some(a));
        }
    }
    check(3000, property as fn(_, _, _, _));
}

#[test]
fn lehmers_gcd_is_the_binary_one() {
    fn property(a: Integer, b: Integer, common: Integer, powers: (u8, u8), near: bool) {
        let a = &a.pow(usize::from(powers.0 % 6)) - &Integer::ONE;
        let b = if near { &a + &b } else { b.pow(usize::from(powers.1 % 6)) };
        let (a, b) = (&a * &common, &b * &common);
        let expected = Integer::from_big(a.big().gcd(&b.big()));
        assert_eq!((a.gcd(&b), b.metered_gcd(&a, &Context::unlimited()).unwrap()), (expected.clone(), expected));
    }
    check(4000, property as fn(_, _, _, _, _));
}

#[test]
fn decimals_and_digits_round_trip() {
    fn property(a: Integer, power: u8, width: u8) {
        let (a, width) = (a.pow(usize::from(power % 12)), 20 + usize::from(width % 43));
        assert_eq!(a.to_string().parse::<Integer>().unwrap(), a);
        let mut digits = Vec::new();
        a.push_digits(width, &mut digits);
        // Alternating signs make the carries borrow.
        let sums: Vec<_> =
            digits.iter().chain(&[0]).zip([-1 << 60, 1].iter().cycle()).map(|(&d, w)| d as i128 * w).collect();
        let value = |digits: &mut dyn DoubleEndedIterator<Item = Integer>| {
            digits.rev().fold(Integer::ZERO, |sum, d| &(&sum << width) + &d)
        };
        assert_eq!(value(&mut digits.into_iter().map(Integer::from)), a.abs());
        assert_eq!(Integer::from_digit_sums(&sums, width, &mut Vec::new()), value(&mut sums.iter().map(|&d| d.into())));
    }
    check(1000, property as fn(_, _, _));
    assert!(["", "-", "+-1", "1_0", " 1", "1.0"].iter().all(|text| text.parse::<Integer>().is_err()));
}

#[test]
fn rationals_form_an_ordered_field() {
    fn property(a: (Integer, Integer), b: (Integer, Integer)) {
        let (Ok(x), Ok(y)) = (Rational::new(a.0.clone(), a.1.clone()), Rational::new(b.0, b.1.clone())) else {
            return assert!(a.1.is_zero() || b.1.is_zero());
        };
        assert!(x.numerator().gcd(x.denominator()).is_one() && x.denominator().sign() == Sign::Positive);
        assert_eq!(x.numerator() * &a.1, x.denominator() * &a.0);
        assert_eq!(&(&x + &y) * &(&x - &y), &(&x * &x) - &(&y * &y));
        assert_eq!((&x - &y).sign(), x.cmp(&y).into());
        assert_eq!(x.inverse().map(|inverse| &inverse * &x), (x != Rational::ZERO).then_some(Rational::ONE));
        assert_eq!(x.to_string().parse::<Rational>().unwrap(), x);
    }
    check(1000, property as fn(_, _));
}

#[test]
fn fields_are_images_of_the_integers() {
    fn property(a: Integer, b: Integer, which: usize) {
        let field = [Field::new(3), Field::new(65537), Primes::new().nth(which % 400).unwrap()][which % 3];
        let (x, y) = (field.reduce(&a), field.reduce(&b));
        assert_eq!(Integer::from(field.value(x)), a.div_mod_floor(&field.prime().into()).1);
        assert_eq!(field.reduce(&field.symmetric(x).into()), x);
        let results = [field.add(x, y), field.sub(x, y), field.mul(x, y), field.pow(x, 5)];
        assert_eq!(results, [&a + &b, &a - &b, &a * &b, a.pow(5)].map(|c| field.reduce(&c)));
        assert!(x == 0 || field.mul(x, field.inv(x)) == field.one());
    }
    check(2000, property as fn(_, _, _));
    let field = Primes::new().next().unwrap();
    let largest = vec![field.prime() - 1; 40_000];
    assert_eq!(field.convolve(&largest, &largest), field.mul(field.mul(1, 1), field.element(40_000)));
}

#[test]
fn the_primes_are_the_largest_of_their_form() {
    assert!((0..2000).all(|n| is_prime(n) == (n > 1 && (2..n).all(|d| n % d != 0))));
    assert!(!is_prime(341_550_071_728_321), "a strong pseudoprime to the first eight bases");
    let searched = (0..1u64 << 26).rev().map(|k| (k << TWO_ADICITY) + 1).filter(|&n| is_prime(n));
    for (field, prime) in Primes::new().zip(searched).take(450) {
        assert_eq!(field.prime(), prime);
        assert_eq!(field.symmetric(field.pow(root_of_unity(&field), 1 << (TWO_ADICITY - 1))), -1);
    }
}

#[test]
fn chinese_remaindering_recovers_an_integer() {
    fn property(a: Integer, count: u16, share: i8) {
        let (cx, fields) =
            (&Context::unlimited(), Primes::new().take(1 + usize::from(count % 300)).collect::<Vec<_>>());
        let crt = Crt::new(&fields, cx).unwrap();
        let modulus = &fields.iter().fold(Integer::ONE, |product, field| &product * &field.prime().into());
        let large = (modulus * &i64::from(share).into()).div_floor(&263.into());
        for a in [a, large].into_iter().filter(|a| &a.abs() * &100.into() < modulus * &49.into()) {
            let mut residues: Vec<_> = fields.iter().map(|field| field.value(field.reduce(&a))).collect();
            assert_eq!(crt.combine(&mut residues, cx).unwrap(), a);
        }
    }
    check(100, property as fn(_, _, _));
}
