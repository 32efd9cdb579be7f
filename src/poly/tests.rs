//! Arithmetic on polynomials against naive versions and identities.

use quickcheck::{Arbitrary, Gen};

use super::divide::{Quotient, proven_quotient};
use super::flat::FlatProduct;
use super::modular::Scheme;
use super::multiply::Product;
use super::size::Size;
use super::{ModPoly, Poly, resultant};
use crate::arith::{Backend, Field, Integer, Primes, Rational};
use crate::control::{CancelToken, Context, ErrorKind, Limits, Result};
use crate::testing::{below, check, on_a_small_stack};

/// A non-zero polynomial large enough for the fast methods: dense in few variables or sparse in many.
#[derive(Clone, Debug)]
struct Large(Poly);

impl Arbitrary for Large {
    fn arbitrary(g: &mut Gen) -> Large {
        let (variables, degree) = *g.choose(&[(1, 300), (1, 40), (2, 9), (3, 4), (7, 2)]).unwrap();
        let (step, shift, extreme) = (1 + below(g, 4) / 3, *g.choose(&[0, 0, 60, 400]).unwrap(), below(g, 4) == 0);
        let terms = (0..1 + below(g, 40)).map(|_| {
            let c =
                if extreme { &(&Integer::ONE << (shift + 1)) - &Integer::ONE } else { &Integer::arbitrary(g) << shift };
            ((0..variables).map(|_| (step * below(g, degree)) as u32).collect(), c)
        });
        Large(Some(Poly::from_terms(terms)).filter(|p| !p.is_zero()).unwrap_or(Poly::ONE))
    }
}

fn naive_product(a: &Poly, b: &Poly) -> Poly {
    let mut terms = Vec::new();
    a.for_each_term(|e, c| {
        b.for_each_term(|f, d| {
            let exponent = |i| e.get(i).unwrap_or(&0) + f.get(i).unwrap_or(&0);
            terms.push(((0..e.len().max(f.len())).map(exponent).collect(), c * d));
        })
    });
    Poly::from_terms(terms)
}

fn dense(level: usize, degree: usize, seed: i64) -> Poly {
    let coeff = |k: usize| dense(level - 1, degree, (seed * 31 + k as i64 * 17 + 5) % 1009);
    if level == 0 { Poly::constant(seed - 500) } else { Poly::from_coeffs(level, (0..=degree).map(coeff).collect()) }
}

#[test]
fn small_arithmetic_obeys_the_ring_laws() {
    fn property(a: Poly, b: Poly, c: Poly) {
        let (cx, product) = (&Context::unlimited(), naive_product(&a, &b));
        let (mut sum, mut absorbed, mut scaled) = (c.clone(), c.clone(), a.clone());
        sum.add_mul(&a, &b, cx).unwrap();
        absorbed.absorb(product.clone());
        scaled.mul_assign(&b, cx).unwrap();
        assert_eq!([&sum - &c, &absorbed - &c, scaled], [(); 3].map(|()| product.clone()));
        sum.add_mul(&-&a, &b, cx).unwrap();
        assert_eq!(sum, c);
        assert_eq!(a.pow(3, cx).unwrap(), naive_product(&a, &naive_product(&a, &a)));
        assert_eq!(a.rename(&[3, 1, 2]).rename(&[2, 3, 1]), a);
    }
    check(500, property as fn(_, _, _));
}

#[test]
fn all_products_and_quotients_agree() {
    fn property(Large(a): Large, Large(b): Large) {
        let (cx, product) = (&Context::unlimited(), naive_product(&a, &b));
        assert_eq!(a.mul(&b, cx).unwrap(), product);
        assert_eq!(product.div_exact(&b, cx).unwrap().as_ref(), Some(&a));
        let degrees = product.degrees();
        let mut flat = FlatProduct::new([&a, &b], [Size::of(&a), Size::of(&b)], &degrees).unwrap();
        assert_eq!(flat.compute(cx).unwrap(), product);
        flat.dense = false;
        assert_eq!(flat.compute(cx).unwrap(), product);
        for backend in Backend::available().filter(|_| degrees.iter().map(|d| d + 1).product::<usize>() < 1500) {
            let scheme = Scheme::new(Product, vec![&a, &b], &degrees, product.height()).unwrap();
            assert_eq!(Scheme { backend, ..scheme }.solve_surely(cx).unwrap()[0], product);
            let divide = |dividend, divisor| {
                let scheme = Scheme::new(Quotient, vec![dividend, divisor], &degrees, product.height() + 20).unwrap();
                proven_quotient(&Scheme { backend, ..scheme }, cx).unwrap()
            };
            assert_eq!(divide(&product, &b).as_ref(), Some(&a));
            let too_large = b.scale(&(&a.integer_content(cx).unwrap() << 1));
            assert_eq!(divide(&product, &too_large), None);
        }
    }
    check(100, property as fn(_, _));
}

#[test]
fn a_near_multiple_does_not_divide() {
    fn property(Large(a): Large, Large(b): Large, position: u8) {
        let cx = &Context::unlimited();
        // The error is invisible modulo the first prime.
        let error = Poly::from_terms([(vec![position.into()], Primes::new().next().unwrap().prime().into())]);
        let near = &naive_product(&a, &b) + &error;
        assert!(b.term_count() == 1 || near.div_exact(&b, cx).unwrap().is_none());
    }
    check(40, property as fn(_, _, _));
}

#[test]
fn pseudo_division_and_substitution_satisfy_their_identities() {
    fn property(a: Poly, b: Poly, value: i32) {
        let (cx, level) = (&Context::unlimited(), b.level());
        if level > 0 {
            let exponent = (a.degree(level) + 1).saturating_sub(b.mdeg());
            let (multiple, r) = (a.mul(&b.init().pow(exponent, cx).unwrap(), cx).unwrap(), a.prem(&b, cx).unwrap());
            let quotient = (&multiple - &r).div_exact(&b, cx).unwrap().unwrap();
            assert!(r.degree(level) < b.mdeg());
            assert!(a.level() > level || a.pseudo_divide(&b, cx).unwrap() == (quotient, r));
        }
        let field = Primes::new().next().unwrap();
        let mut point = field.sample_point(3);
        point[1] = field.reduce(&value.into());
        let substituted = a.substitute(2, &Rational::from(value), cx).unwrap();
        assert_eq!(substituted.degree(2), 0);
        assert_eq!(substituted.value_mod(&point, &field, cx).unwrap(), a.value_mod(&point, &field, cx).unwrap());
    }
    check(400, property as fn(_, _, _));
}

#[test]
fn a_sparse_pseudo_remainder_only_lacks_a_power_of_the_initial() {
    fn property(a: Poly, b: Poly) {
        let (cx, mut terms) = (&Context::unlimited(), Vec::new());
        b.for_each_term(|exponents, c| terms.push((exponents.iter().map(|e| 2 * e).collect(), c.clone())));
        let (a, b) = (a.pow(3, cx).unwrap(), Poly::from_terms(terms));
        if b.level() > 0 {
            let excess = a.degree(b.level()).saturating_sub(b.mdeg());
            let power = b.init().pow(excess - excess / b.exponent_gcd(), cx).unwrap();
            assert_eq!(a.sparse_prem(&b, cx).unwrap().mul(&power, cx).unwrap(), a.prem(&b, cx).unwrap());
        }
    }
    check(150, property as fn(_, _));
}

#[test]
fn a_long_pseudo_remainder_is_knuths() {
    let (cx, a, b) = (&Context::unlimited(), dense(2, 25, 1), dense(2, 2, 2).scale(&Integer::from(7).pow(9)));
    assert_eq!(a.prem(&b, cx).unwrap(), a.pseudo_divide(&b, cx).unwrap().1);
}

/// A common factor would make the resultant zero in a variable that it has.
fn are_coprime(a: &Poly, b: &Poly, cx: &Context) -> bool {
    let top = a.level().max(b.level());
    (1..=top).filter(|&level| a.degree(level) > 0 && b.degree(level) > 0).all(|level| {
        let [a, b] = [a, b].map(|p| {
            let mut others = (1..=top).filter(|&other| other != level);
            let value = |other: usize| Rational::from(1_000_003 * other * other + 7919);
            others.try_fold(p.clone(), |p, other| p.substitute(other, &value(other), cx)).unwrap()
        });
        !resultant(&a, &b, cx).unwrap().is_zero()
    })
}

fn assert_gcd(a: &Poly, b: &Poly, common: &Poly) {
    let (cx, a, b) = (&Context::unlimited(), naive_product(a, common), naive_product(b, common));
    if a.is_zero() || b.is_zero() {
        return assert_eq!(a.gcd(&b, cx).unwrap(), (&a + &b).normalized(cx).unwrap());
    }
    let (gcd, first, second) = a.gcd_cofactors(&b, cx).unwrap();
    assert!(gcd.integer_content(cx).unwrap().is_one() && !gcd.leading_integer().is_negative());
    assert_eq!((naive_product(&gcd, &first), naive_product(&gcd, &second)), (a.clone(), b));
    assert!(are_coprime(&first, &second, cx));
    let (content, primitive) = (a.content(cx).unwrap(), a.primitive_part(cx).unwrap());
    assert_eq!(naive_product(&content, &primitive), a.normalized(cx).unwrap());
    assert!(primitive.content(cx).unwrap().is_one());
}

#[test]
fn the_gcd_leaves_coprime_cofactors() {
    check(400, (|a, b, common| assert_gcd(&a, &b, &common)) as fn(Poly, Poly, Poly));
    fn sparse(a: Poly, b: Poly, c: Poly, d: Poly) {
        let common = &c.rename(&[2, 5, 7]) + &d.rename(&[1, 3, 6]);
        assert_gcd(&(&a.rename(&[1, 4, 7]) + &d), &(&b.rename(&[3, 6, 7]) + &c.rename(&[4, 5, 2])), &common);
    }
    check(60, sparse as fn(_, _, _, _));
    assert_gcd(&dense(2, 7, 1), &dense(2, 6, 2), &dense(2, 5, 3));
}

#[test]
fn unlucky_primes_and_tall_factors_do_not_mislead_the_gcd() {
    let unlucky = Primes::new().take(20).fold(Integer::ONE, |product, field| &product * &field.prime().into());
    let linear = |c: &Integer| Poly::from_integers(1, [c.clone(), Integer::ONE]);
    let (near, far) = (linear(&Integer::ONE), linear(&(&unlucky + &Integer::ONE)));
    assert_gcd(&near, &far, &Poly::ONE);
    assert_gcd(&naive_product(&near, &dense(1, 3, 1)), &naive_product(&far, &dense(1, 2, 2)), &dense(1, 2, 3));
    assert_gcd(&dense(1, 30, 1), &dense(1, 30, 2), &far);
    assert_gcd(&dense(1, 30, 1), &dense(1, 30, 2), &linear(&unlucky.pow(4)));
}

#[test]
fn modular_polynomials_satisfy_their_identities() {
    fn property(a: Vec<i64>, b: Vec<i64>, common: Vec<i8>, which: usize) {
        let cx = &Context::unlimited();
        let field = &[Field::new(3), Field::new(101), Primes::new().next().unwrap()][which % 3];
        let common = Poly::from_integers(1, common.into_iter().take(3).map(|c| i64::from(c).into()));
        let exact = [a, b].map(|p| naive_product(&Poly::from_integers(1, p.into_iter().map(Integer::from)), &common));
        let image = |p: &Poly| p.image(&[], field, cx).unwrap();
        let mul = |a: &ModPoly, b: &ModPoly| a.mul(b, field, cx).unwrap();
        let [a, b] = exact.each_ref().map(image);
        assert_eq!(mul(&a, &b), image(&naive_product(&exact[0], &exact[1])));
        assert_eq!(a.der(field), image(&exact[0].der()));
        let (gcd, s, t) = a.xgcd(&b, field, cx).unwrap();
        assert_eq!(mul(&s, &a).add(&mul(&t, &b), field), gcd);
        assert_eq!(a.gcd(&b, field, cx).unwrap(), gcd);
        if !b.is_zero() {
            let (q, r) = a.div_rem(&b, field, cx).unwrap();
            assert!(r.coeffs().len() < b.coeffs().len() && a.sub(&r, field) == mul(&q, &b));
            assert!([&a, &b].iter().all(|p| p.rem(&gcd, field, cx).unwrap().is_zero()));
        }
    }
    check(400, property as fn(_, _, _, _));
}

#[test]
fn threads_do_not_change_a_large_resultant() {
    let [p, f] = [1, 2].map(|seed| dense(2, 9, seed).scale(&Integer::from(3).pow(20)));
    let threaded = resultant(&p, &f, &Context::new(&Limits::new().with_threads(3))).unwrap();
    let cx = &Context::unlimited();
    assert_eq!(threaded, resultant(&p, &f, cx).unwrap());
    let at = |p: &Poly| p.substitute(1, &7.into(), cx).unwrap();
    assert_eq!(at(&threaded).leading_integer().abs(), *resultant(&at(&p), &at(&f), cx).unwrap().leading_integer());
}

#[test]
fn limits_stop_large_work() {
    let small = || Context::new(&Limits::new().with_memory(1 << 20));
    // Each result alone is over the budget, so the working memory, which differs by processor, does not decide.
    let (a, b) = (dense(2, 70, 1), dense(2, 70, 2));
    assert_eq!(a.mul(&b.rename(&[3, 4]), &small()).unwrap_err().kind(), ErrorKind::MemoryLimit);
    assert_eq!(resultant(&a, &b, &small()).unwrap_err().kind(), ErrorKind::MemoryLimit);
    // The power takes three quarters of the budget, and so does the last factor that it is made from.
    let exponent = ((3 << 18) / size_of::<Poly>()) | 1;
    assert_eq!(Poly::variable(1).pow(exponent, &small()).unwrap_err().kind(), ErrorKind::MemoryLimit);
    assert_eq!(Poly::variable(1).pow(1 << 31, &Context::unlimited()).unwrap_err().kind(), ErrorKind::TooLarge);
    let token = CancelToken::new();
    let cx = Context::new(&Limits::new().with_cancel(&token));
    cx.checkpoint().unwrap();
    token.cancel();
    assert_eq!(resultant(&a, &b, &cx).unwrap_err().kind(), ErrorKind::Cancelled);
}

/// Levels on both sides of those at which variables are compacted.
const SPREAD: [[usize; 3]; 4] = [[1, 2, 32], [1, 2, 33], [7, 500, 513], [9, 70_000, 1 << 20]];

#[test]
fn high_levels_change_no_result() {
    fn property(a: Poly, b: Poly, c: Poly, which: usize) {
        let (cx, levels) = (&Context::unlimited(), SPREAD[which % SPREAD.len()]);
        let results = |a: &Poly, b: &Poly, c: &Poly| {
            let (ac, bc) = (a.mul(c, cx).unwrap(), b.mul(c, cx).unwrap());
            let mut results = vec![ac.gcd(&bc, cx).unwrap(), ac.mul(&bc, cx).unwrap()];
            results.extend(ac.factor(cx).unwrap().factors.into_iter().map(|(f, _)| f));
            if b.level() > 0 {
                results.extend([ac.prem(b, cx).unwrap(), bc.div_exact(b, cx).unwrap().unwrap()]);
                results.extend((a.level() == b.level()).then(|| resultant(a, b, cx).unwrap()));
            }
            results
        };
        let expected: Vec<_> = results(&a, &b, &c).iter().map(|p| p.rename(&levels)).collect();
        assert_eq!(results(&a.rename(&levels), &b.rename(&levels), &c.rename(&levels)), expected);
    }
    check(150, property as fn(_, _, _, _));
}

#[test]
fn the_order_is_lexicographic_from_the_constant_coefficient() {
    fn property(a: Poly, b: Poly, common: Poly) {
        let (a, b) = (&a + &common, &b + &common);
        let expected = (a.level(), a.coeffs()).cmp(&(b.level(), b.coeffs()));
        assert_eq!((a.cmp(&b), a == b), (expected, (&a - &b).is_zero()));
    }
    check(500, property as fn(_, _, _));
}

#[test]
fn a_long_spine_takes_no_stack() {
    let work = || {
        let (cx, count) = (&Context::unlimited(), 20_000);
        let sum = Poly::from_sparse_terms((1..=count).map(|level| (vec![(level, 1)], (2 * level).into()))).unwrap();
        let small = &Poly::variable(1) + &Poly::variable(count / 2);
        let mut product = sum.mul(&small, cx).unwrap();
        assert_eq!((product.term_count(), product.total_degree(), product.degree(1)), (2 * count - 1, 2, 2));
        assert!(product.variables().len() == count && product.bytes() > sum.bytes() && product != sum);
        assert!(product.coefficients(1)[2] == Poly::constant(2));
        let at_zero = |p: &Poly| p.substitute(1, &0.into(), cx).unwrap();
        assert!(at_zero(&product) == at_zero(&sum).mul(&at_zero(&small), cx).unwrap());
        assert_eq!(product.factor(cx).unwrap_err().kind(), ErrorKind::TooLarge);
        assert!(product.split(cx).unwrap().factors == [(product.clone().normalized(cx).unwrap(), 1)]);
        product.absorb((-&sum).mul(&small, cx).unwrap());
        assert!(product.is_zero());

        let reverse = |p: &Poly| p.rename_with(|level| count + 1 - level);
        assert!(reverse(&reverse(&sum)).cmp(&sum).is_eq());
        assert!(sum.factor(cx).unwrap().factors[0].0.scale(&2.into()) == sum);
        let mut factors = (1..=count).map(Poly::variable);
        assert_eq!(factors.try_fold(Poly::ONE, |p, x| p.mul(&x, cx)).unwrap_err().kind(), ErrorKind::TooLarge);
    };
    on_a_small_stack(work);
}

#[test]
fn the_widest_algebra_is_done_or_refused_on_a_small_stack() {
    /// Does the work at every depth that a guarded recursion can reach.
    fn at_each_depth(work: &impl Fn(&Context) -> Result<()>, cx: &Context) -> Result<()> {
        let padding = std::hint::black_box([0u8; 60 << 10]);
        cx.descend()?;
        let results = [work(cx), at_each_depth(work, cx)];
        std::hint::black_box(&padding);
        assert!(results.iter().flat_map(|result| result.as_ref().err()).all(|e| e.kind() == ErrorKind::TooLarge));
        Ok(())
    }
    let work = || {
        let sum = |count| Poly::from_sparse_terms((1..=count).map(|level| (vec![(level, 1)], level.into()))).unwrap();
        let term = Poly::from_sparse_terms([((1..=500).map(|level| (level, 1)).collect(), Integer::ONE)]).unwrap();
        let (cx, small) = (&Context::unlimited(), &Poly::variable(512) + &Poly::variable(3));
        for wide in [sum(512), &term + &Poly::variable(512)] {
            let product = wide.mul(&small, cx).unwrap();
            type Task<'a> = &'a dyn Fn(&Context) -> Result<bool>;
            let tasks: [Task; 4] = [
                &|cx| Ok(product.div_exact(&wide, cx)?.as_ref() == Some(&small)),
                &|cx| Ok(product.gcd(&wide, cx)? == wide),
                &|cx| Ok(resultant(&product, &wide, cx)?.is_zero()),
                &|cx| Ok(wide.factor(cx)?.factors.len() == 1),
            ];
            for task in tasks {
                at_each_depth(&|cx| task(cx).map(|right| assert!(right)), cx).unwrap();
            }
        }
        let wider = sum(513);
        assert_eq!(wider.div_exact(&small, cx).unwrap_err().kind(), ErrorKind::TooLarge);
    };
    on_a_small_stack(work);
}

#[test]
fn enough_primes_are_taken_on_both_sides_of_the_finer_estimate() {
    for bits in [399_990, 400_010] {
        let largest = Poly::Constant(&Integer::ONE << bits);
        let scheme = Scheme::new(Product, vec![&largest, &Poly::ONE], &[], bits).unwrap();
        assert!(scheme.solve_surely(&Context::unlimited()).unwrap() == [largest.clone()]);
    }
}
