use std::time::Duration;

use super::{read, refused};
use crate::{ErrorKind, Limits, Polynomial, Problem, Ring};

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn past_the_limits_comes_a_refusal() {
    for (marked, words) in [
        ("x‸^99999999999".into(), "degree"),
        ("x^60000‸*x^60000".into(), "degree"),
        ("9^9‸^9^9".into(), "bits"),
        ("‸1e99999999999999999999".into(), "bits"),
        (format!("‸{}", "9".repeat(400_000)), "bits"),
        ("(a+b+c+d+e+f+g+h)‸^900".into(), "expanded"),
        ("‸(a^99999+b)*(c^99999+1)*(d+1)^999".into(), "expanded"),
        (format!("{}‸{}", "(".repeat(100_000), "(".repeat(2_900_000)), "nesting"),
        (format!("(assert {}‸{}", "(".repeat(99_999), "(".repeat(2_900_000)), "nesting"),
        (format!("[](x) 1 {}‸[", "[".repeat(100_000)), "nesting"),
    ] {
        assert_eq!(refused(&marked, words), ErrorKind::TooLarge);
    }
}

#[test]
fn repeated_doubling_is_refused() {
    let squares = format!("(assert (let ((a 3)) {}(> a 0){}", "(let ((a (* a a))) ".repeat(99), ")".repeat(101));
    let define = |i| format!("(define-fun f{} ((a Real)) Real (+ (f{i} a) (f{i} (+ a 1))))", i + 1);
    let calls: String = (0..99).map(define).collect();
    let calls = format!("(define-fun f0 ((a Real)) Real a){calls}(assert (> (f99 0) 0))");
    for input in [squares, calls, "x^100000\n".repeat(1000)] {
        assert_eq!(Problem::read(input, &Limits::new()).unwrap_err().kind(), ErrorKind::TooLarge);
    }
}

#[test]
fn large_input_within_the_limits_is_read() {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    let terms = |text: &str| ring.parse(text).unwrap().terms().len();
    assert_eq!(terms("x^100000 - 10^100000"), 2);
    assert_eq!(terms("(x + 1)^2000"), 2001);
    assert_eq!(terms("(x + y + z + 1)^30"), 5456);
    assert_eq!(
        terms(
            &(0..40_000).map(|i| format!("x^{}*y^{}/7 + ", i % 200, i / 200)).chain(["z".into()]).collect::<String>()
        ),
        40_001
    );
}

#[test]
fn depth_takes_no_stack() {
    on_a_small_stack(|| {
        let depth = 20_000;
        assert_eq!(read(format!("{}x{}", "(-".repeat(depth), ")".repeat(depth))), "x: x");
        let negations = format!("{}x > 0{}", "not (".repeat(depth), ")".repeat(depth));
        assert_eq!(read(&negations), format!("x: {negations}"));
    });
}

#[test]
fn lets_keep_their_sharing() {
    on_a_small_stack(|| {
        let depth = 10_000;
        let lets = "(let ((p (or p (not p))) (a (- (+ a a) a)) (c (ite p a (+ a 1)))) ".repeat(depth);
        let script =
            format!("(declare-const a Real)(assert (let ((p (> a 0))) {lets}(and p (> c 0)){}", ")".repeat(depth + 2));
        let problem = Problem::read(script, &Limits::new()).unwrap();
        assert!(problem.formula().subformulas().len() < 3 * depth);
        let printed = problem.formula().to_text(&Limits::new().with_memory(1 << 20));
        assert_eq!(printed.unwrap_err().kind(), ErrorKind::MemoryLimit);
    });
}

#[test]
fn reading_obeys_the_callers_limits() {
    let kind = |limits: Limits| Problem::read("(x + y + z + 1)^40", &limits).unwrap_err().kind();
    assert_eq!(kind(Limits::new().with_timeout(Duration::ZERO)), ErrorKind::Timeout);
    assert_eq!(kind(Limits::new().with_memory(100_000)), ErrorKind::MemoryLimit);
}

#[test]
fn constructors_check_their_arguments() {
    let (ring, other) = (Ring::new(["x", "y"]).unwrap(), Ring::new(["y", "z"]).unwrap());
    let kind = |result: crate::Result<Polynomial>| result.unwrap_err().kind();
    let x = Polynomial::variable(&ring, 0).unwrap();
    assert_eq!(kind(x.pow(u32::MAX)), ErrorKind::TooLarge);
    assert_eq!(kind(Polynomial::from_terms(&ring, [(vec![u32::MAX, 0], 1.into())])), ErrorKind::TooLarge);
    assert_eq!(kind(Polynomial::from_terms(&ring, [(vec![1], 1.into())])), ErrorKind::InvalidArgument);
    assert_eq!(kind(Polynomial::variable(&ring, 2)), ErrorKind::InvalidArgument);
    assert_eq!(kind(x.to_ring(&other)), ErrorKind::InvalidArgument);
    assert_eq!(kind(x.add(&other.parse("y").unwrap())), ErrorKind::RingMismatch);
}
