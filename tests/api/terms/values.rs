//! What terms and counting quantifiers mean.

use std::time::Duration;

use cylindra::{Elimination, ErrorKind, Formula, Limits, Rational, RealAlgebraic, Relation, Ring, Term};
use quickcheck::Gen;

use super::oracle::{Value, comparison, holds, number, pick, term, value};
use super::{assert_means, check};

const COORDINATES: [&str; 9] = ["0", "1", "-1", "1/2", "-1/2", "2", "4", "1/4", "-7/3"];

/// The formula that holds just at a point.
fn at(ring: &Ring, point: &[RealAlgebraic]) -> Formula {
    let equation = |(name, value): (&String, _)| {
        Formula::compare(&ring.parse_term(name).unwrap(), Relation::Eq, &Term::algebraic(ring, value)).unwrap()
    };
    Formula::and(ring, ring.names().iter().zip(point).map(equation)).unwrap()
}

/// Checks the formula at a point under each quantifier, where only its lowering decides.
fn assert_agrees(formula: &Formula, point: &[RealAlgebraic]) {
    let (here, expected) = (at(formula.ring(), point), holds(formula, point));
    let both = Formula::and(formula.ring(), [here.clone(), formula.clone()]).unwrap();
    for sentence in [Formula::exists(&[0, 1], &both), Formula::forall(&[0, 1], &here.implies(formula).unwrap())] {
        assert_eq!(sentence.unwrap().satisfy(&Limits::new()).unwrap().is_some(), expected, "{formula} at {point:?}");
    }
}

#[test]
fn a_witness_gives_the_exact_value() {
    fn property(seed: u64) {
        let (g, ring, limits) = (&mut Gen::from_size_and_seed(20, seed), Ring::new(["x", "y"]).unwrap(), Limits::new());
        let mut point = [0, 1].map(|_| number(pick(g, &COORDINATES)));
        if pick(g, &[true, false, false]) {
            point[0] = RealAlgebraic::root(&[-2, 0, 1].map(Rational::from), pick(g, &[1, 2]), &limits).unwrap();
        }
        let (witness, term) = (at(&ring, &point).satisfy(&limits).unwrap().unwrap(), term(g, &ring, 3, &mut 2));
        let expected = value(&term, &point).filter(|value| matches!(value, Value::Real(_)));
        assert_eq!(witness.evaluate_term(&term, &limits).unwrap().map(Value::Real), expected, "{term} at {point:?}");
    }
    check(120, property as fn(u64));
}

#[test]
fn comparisons_agree_with_exact_values_at_poles_and_elsewhere() {
    fn property(seed: u64) {
        let (g, ring) = (&mut Gen::from_size_and_seed(20, seed), Ring::new(["x", "y"]).unwrap());
        let formula = comparison(g, &ring, 3, 3);
        for _ in 0..2 {
            assert_agrees(&formula, &[0, 1].map(|_| number(pick(g, &COORDINATES))));
        }
    }
    check(150, property as fn(u64));
}

#[test]
fn an_answer_agrees_with_exact_values_on_its_boundary() {
    fn property(seed: u64) {
        let (g, ring, limits) = (&mut Gen::from_size_and_seed(20, seed), Ring::new(["x", "y"]).unwrap(), Limits::new());
        let (formula, y) = (comparison(g, &ring, 2, 2), pick(g, &COORDINATES));
        let slice = Formula::and(&ring, [ring.parse_formula(&format!("y = {y}")).unwrap(), formula.clone()]).unwrap();
        let answer = Formula::exists(&[1], &slice).unwrap().eliminate(&Elimination::new(), &limits).unwrap();
        let mut xs = Vec::from(COORDINATES.map(number));
        for p in answer.polynomials() {
            let mut coefficients = vec![Rational::from(0); 1 + p.terms()[0].0[0] as usize];
            p.terms().into_iter().for_each(|(exponents, c)| coefficients[exponents[0] as usize] = c);
            let roots = (1..).map_while(|k| RealAlgebraic::root(&coefficients, k, &limits).ok());
            xs.extend(roots.filter(|root| root.minimal_polynomial().len() <= 5));
        }
        for point in xs.into_iter().map(|x| [x, number(y)]) {
            assert_eq!(holds(&answer, &point), holds(&formula, &point), "{formula} gave {answer}, at {point:?}");
        }
    }
    check(60, property as fn(u64));
}

/// On each side of the numbers of cases, roots and terms past which a variable stands for a subterm.
#[test]
fn named_subterms_have_the_same_values() {
    let (ring, limits) = (Ring::new(["x", "y"]).unwrap(), Limits::new());
    let list = |count, separator, item: fn(usize) -> String| Vec::from_iter((0..count).map(item)).join(separator);
    let mut texts = Vec::new();
    for count in [4, 5] {
        texts.push(list(count, " + ", |i| format!("abs(x - {i}*y)")));
        texts.push(list(count, "*", |i| format!("max(1/(x - {i}), y)")));
        texts.push(list(count - 1, " + ", |i| format!("sqrt(x + {}*y)", i * i)));
        texts.push(format!("1 + min({})", list(count - 1, ", ", |i| format!("abs({i}*x - y)/(x + {i})"))));
        texts.push(format!("1 + max(-oo, {})", list(4 * count - 2, ", ", |i| format!("{i}*x + {}*y", i * i % 7))));
    }
    texts.extend([40, 70].map(|power| format!("(1/(x + y + 1))^{power}")));
    texts.extend(["(x^2/y)^501", "(x^600/y)*(y^401/x)", "(x/y)^(1/3) + (x/y)^(2/3)"].map(String::from));
    for term in texts.iter().map(|text| ring.parse_term(text).unwrap()) {
        for point in [["0", "1"], ["1", "0"], ["1", "-1"], ["-1", "-1"]].map(|point| point.map(number)) {
            let exact = at(&ring, &point).satisfy(&limits).unwrap().unwrap().evaluate_term(&term, &limits).unwrap();
            let bound = Term::algebraic(&ring, &exact.unwrap_or(number("0")));
            for relation in [Relation::Ge, Relation::Ne] {
                assert_agrees(&Formula::compare(&term, relation, &bound).unwrap(), &point);
            }
        }
    }
}

#[test]
fn known_answers() {
    for (question, answer) in [
        ("0*(1/x) = 0", "x != 0"),
        ("not 1/x = 1", "x != 1"),
        ("1/x != 1", "x^2 != x"),
        ("(x^2 - 4)/(x - 2) <= 4", "x < 2"),
        ("x^(1/3) < 2", "0 <= x < 8"),
        ("sqrt(x^2) = -x", "x <= 0"),
        ("x*oo > 0 or oo - oo = x", "x > 0"),
        ("forall x. x > 0 => x + a/x >= 2", "a >= 1"),
        ("forall x. exists y. y^3 = x and abs(y) <= a + abs(x)^(1/3)", "a >= 0"),
        ("x > 2 and exists x. x^(1/3) + x^(2/3) = 2", "x > 2"),
        ("exactly 2 x. abs(x) = a", "a > 0"),
        ("at least 3 x. x^3 - 3*x = a", "-2 < a < 2"),
        ("at most 1 x. sqrt(x^2) <= a", "a <= 0"),
        ("infinitely many x, y. x^2 + y^2 = a", "a > 0"),
        ("all but finitely many x. 1/x^2 > a", "a <= 0"),
        ("connected x. 1/(x^2 + a) > 0", "a > 0"),
        ("closure x. 1/x > 1", "0 <= x <= 1"),
        ("interior x. sqrt(x) <= 1", "0 < x < 1"),
        ("boundary x. x/x = 1", "x = 0"),
    ] {
        assert_means(question, answer);
    }
}

#[test]
fn constructors_check_their_arguments() {
    let (ring, other) = (Ring::new(["x"]).unwrap(), Ring::new(["y", "x"]).unwrap());
    let x = ring.parse_term("Piecewise((1/x, exists x. x > 0))").unwrap();
    let moved = x.to_ring(&other).unwrap();
    assert_eq!((moved.free_variables(), moved.to_ring(&ring).unwrap()), (vec![1], x.clone()));
    assert_eq!(x.add(&moved).unwrap_err().kind(), ErrorKind::RingMismatch);
    assert_eq!(Formula::compare(&x, Relation::Eq, &moved).unwrap_err().kind(), ErrorKind::RingMismatch);
    assert_eq!(Term::min(&ring, []).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(x.pow(100_001).unwrap_err().kind(), ErrorKind::TooLarge);
    assert!(!Formula::compare(&x, Relation::Eq, &x).unwrap().is_quantifier_free());
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn depth_takes_no_stack() {
    let test = || {
        let (ring, depth) = (Ring::new(["x"]).unwrap(), 10_000);
        let x = ring.parse_term("x").unwrap();
        let nest = |term: Term, _| {
            Term::piecewise(&ring, [(Formula::compare(&term, Relation::Eq, &x).unwrap(), x.clone())]).unwrap()
        };
        let pieces = (0..depth).fold(x.clone(), nest);
        assert_eq!(ring.parse_term(&pieces.to_ring(&ring).unwrap().to_string()).unwrap().subterms().len(), 2);
        let inverses = ring.parse_formula(&format!("{}x{} = 3", "1/(".repeat(depth), ")".repeat(depth))).unwrap();
        assert_eq!(inverses, inverses.to_ring(&ring).unwrap());
        let witness = inverses.satisfy(&Limits::new()).unwrap().unwrap();
        assert_eq!(witness.value(0, &Limits::new()).unwrap(), number("3"));
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_term_that_doubles_keeps_to_the_limits() {
    let ring = Ring::new(["x"]).unwrap();
    let square = |term: Term, _| term.mul(&term).unwrap().add(&Term::number(&ring, 1).unwrap()).unwrap();
    let term = (0..200).fold(ring.parse_term("sqrt(x)").unwrap(), square);
    let limits = Limits::new().with_timeout(Duration::from_millis(50)).with_memory(1 << 24);
    let formula = Formula::compare(&term, Relation::Eq, &ring.parse_term("x^2").unwrap()).unwrap();
    let stopped = |kind| matches!(kind, ErrorKind::Timeout | ErrorKind::MemoryLimit | ErrorKind::TooLarge);
    assert!(stopped(formula.to_text(&limits).unwrap_err().kind()));
    assert!(formula.satisfy(&limits).map_or_else(|error| stopped(error.kind()), |witness| witness.is_none()));
}
