//! The solver on systems that are built against it. The trees of random systems are checked in `complex/`.

use super::{Buchberger, Chain, Order, Splitter, Survey};
use crate::Ring;
use crate::arith::{Backend, Integer, Primes};
use crate::control::{Context, Limits, Result};
use crate::poly::Poly;
use crate::testing::check;

fn parse(system: &str) -> Vec<Poly> {
    let ring = Ring::new(["x", "y", "z", "w"]).unwrap();
    system.split(',').map(|p| ring.parse(p).unwrap().poly().clone()).collect()
}

/// The chains, on which all the backends and thread counts must agree.
fn solve(system: &str) -> Option<Vec<Chain>> {
    let mut answers = Backend::available().zip(1..).map(|(backend, threads)| {
        let cx = &Context::new(&Limits::new().with_threads(threads));
        Survey::with_backend(&parse(system), backend, cx).unwrap().unwrap().solve(cx).unwrap()
    });
    let first = answers.next().unwrap();
    answers.for_each(|other| assert_eq!(other, first, "{system}"));
    first
}

fn count(system: &str) -> Option<usize> {
    Some(solve(system)?.iter().map(|chain| chain.iter().map(Poly::mdeg).product::<usize>()).sum())
}

/// The product of the first primes in use.
fn unlucky(count: usize) -> Integer {
    Primes::new().take(count).fold(Integer::ONE, |product, field| &product * &field.prime().into())
}

#[test]
fn chains_are_the_minimal_polynomials() {
    let expected = ["x - 1, y - 1, z - 1", "x^2 - 3, x*y - 3, x*z - 3"];
    assert_eq!(solve("(x - 1)*(x^2 - 3), y - z, x - z"), Some(expected.map(parse).to_vec()));
    // No variable separates the points.
    assert_eq!(solve("x^2 - 2, y^2 - 3, z - x*y"), Some(vec![parse("x^2 - 2, x*y^2 - 3*x, x*y*z - 6")]));
    assert_eq!(solve("x^2 - 2, y^2 - 2"), Some(["x^2 - 2, x*y - 2", "x^2 - 2, x*y + 2"].map(parse).to_vec()));
    // Variables that do not occur are left out.
    assert_eq!(solve("y^2 - 2, w*y - 1"), Some(vec![parse("y^2 - 2, w*y - 1")]));
}

#[test]
fn multiple_solutions_count_once() {
    assert_eq!(count("x^2, y^2, z^2"), Some(1));
    assert_eq!(count("(x^2 - 2)^2, (y - x)^3, z^2 - x*z"), Some(4));
    assert_eq!(count("x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1"), Some(5));
    // Above x = 0, a triple point hides a simple one from the sequence of powers of x.
    assert_eq!(count("y^3*(y - 1), x - y*(y - 1)"), Some(2));
}

#[test]
fn inconsistent_and_infinite_systems_are_told_apart() {
    assert_eq!(count("x*y - 1, y*z - 1, x - 2*z"), Some(0));
    assert_eq!(count("x^2 + y^2 - 1, x^2 - y, x*y - 3"), Some(0));
    assert_eq!(count("x^2 - y, x*y - 1, x^3 + y^3 - 2"), Some(3));
    assert_eq!(count("x*y, y*z, x*z"), None);
}

#[test]
fn a_solution_at_infinity_modulo_the_primes_is_not_lost() {
    for p in [1, 9, 40].map(unlucky) {
        assert_eq!(count(&format!("({p}*x - 1)*(x - 2), y^2 - x")), Some(4));
        // Modulo the primes there is no solution at all.
        assert_eq!(count(&format!("x^2 + y^2 - 1, x^2 + ({p} + 1)*y^2 - 2")), Some(4));
        assert_eq!(count(&format!("x^2 + y^2 - 1, x^2 + ({p} + 1)*y^2 - 2, x^2 + ({p}*2 + 1)*y^2 - 3")), Some(4));
        // A whole plane is lost.
        assert_eq!(count(&format!("({p}*z - 1)*(x - 1), ({p}*z - 1)*(y - 2), ({p}*z - 1)*(z - 3)")), None);
    }
}

/// All the coefficients are short, so the primes are still unlucky when the other solution has been found and proved.
#[test]
fn only_the_height_bound_finds_a_solution_that_short_coefficients_hide() {
    let (p, base) = (unlucky(20), Integer::from(1 << 24));
    let digit = |i: usize| format!("{}*x^{i}", (&p >> (24 * i)).div_mod_floor(&base).1);
    let digits: Vec<String> = (0..p.bits().div_ceil(24)).map(digit).collect();
    let chains = solve(&format!("x*(x - {base}), y*({}) - 1", digits.join(" + "))).unwrap();
    assert!(chains.len() == 2 && chains.contains(&parse(&format!("x - {base}, {p}*y - 1"))));
}

#[test]
fn solutions_that_meet_or_appear_modulo_the_primes_are_right() {
    for p in [1, 9, 24].map(unlucky) {
        assert_eq!(count(&format!("(x - 1)*(x - 1 - {p}), y^2 - x - 1")), Some(4));
        assert_eq!(count(&format!("x^2 - {p}*y, y^2 - {p}*x")), Some(4));
        assert_eq!(count(&format!("x^2 - 2, y^2 - 3, x^2*y^2 - 6 - {p}")), Some(0));
    }
}

#[test]
fn elimination_gives_the_implicit_equation() {
    let cx = &Context::unlimited();
    let mut curve = Buchberger::new(&parse("x - z^2 + 1, y - z^3 + z"), Order::Eliminating(2), cx).unwrap();
    let basis = curve.run(cx).unwrap();
    assert_eq!(Vec::from_iter(basis.into_iter().filter(|p| p.level() <= 2)), parse("y^2 - x^3 - x^2"));
    let members = parse("z*(x*z - y), x*z + y, w*x*z - y").into_iter().map(|p| curve.contains(&p, cx).unwrap());
    assert_eq!(Vec::from_iter(members), [true, false, false]);
}

#[test]
fn a_reduced_basis_depends_on_the_ideal_alone() {
    fn property(a: Poly, b: Poly, c: Poly, choice: u8) -> bool {
        let cx = &Context::unlimited();
        let order = [Order::Graded, Order::Eliminating(1), Order::Lexicographic][usize::from(choice % 3)];
        let basis = |system: &[Poly]| cx.within(300_000, |cx| Buchberger::new(system, order, cx)?.run(cx)).unwrap();
        let mixed = &a + &b.mul(&c, cx).unwrap();
        basis(&[a, b.clone()]).zip(basis(&[b, mixed])).is_none_or(|(first, second)| first == second)
    }
    check(100, property as fn(_, _, _, _) -> _);
}

fn lexicographic(system: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    Buchberger::new(system, Order::Graded, cx)?.lexicographic(|_| Ok(false), cx)
}

#[test]
fn a_change_of_order_gives_the_reduced_basis() {
    fn property(a: Poly, b: Poly, c: Poly, with_third: bool) -> bool {
        let (cx, system) = (&Context::unlimited(), &[a, b, c][..2 + usize::from(with_third)]);
        let direct = cx.within(1_000_000, |cx| Buchberger::new(system, Order::Lexicographic, cx)?.run(cx)).unwrap();
        direct.is_none_or(|direct| lexicographic(system, cx).unwrap() == direct)
    }
    check(200, property as fn(_, _, _, _) -> _);
}

#[test]
fn a_change_of_order_passes_unlucky_primes() {
    let cx = &Context::unlimited();
    for p in [1, 9, 24].map(unlucky) {
        // Modulo these primes a graded leading term vanishes, a lexicographic one, or one in a tail.
        for system in ["P*x^2 - y, z^2 - x*y", "x^2 - P*y, z^2 - x*y", "x^2 - y + P*x, z*y - x^3 - 1 - P"] {
            let system = parse(&system.replace('P', &p.to_string()));
            let direct = Buchberger::new(&system, Order::Lexicographic, cx).unwrap().run(cx).unwrap();
            assert_eq!(lexicographic(&system, cx).unwrap(), direct);
        }
    }
}

#[test]
fn parts_within_others_are_dropped() {
    let cx = &Context::unlimited();
    let parts = |system: &str| Splitter::new(&parse(system), cx).unwrap().run(cx).unwrap();
    assert_eq!(parts("x*(z - y), y*(z - y)^2, (z - y)*z"), [parse("z - y")]);
    assert_eq!(parts("x*(z - y*w), (z - y*w)*(z - y*w + x)"), [parse("y*w - z")]);
    assert_eq!(parts("x*(z - y), y*(z - y), (z - y)*(z - 1)").len(), 2);
}
