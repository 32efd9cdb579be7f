use std::time::Duration;

use crate::{ErrorKind, Limits, Session};

/// The responses, with single spaces between words, to a script that arrives a byte at a time.
fn run(script: &str) -> String {
    let (mut session, mut output) = (Session::new(), String::new());
    let script = format!("(declare-const x Real)(declare-const y Real)(declare-const b Bool)\n{script}");
    for byte in script.bytes().map(Some).chain([None]) {
        match byte {
            Some(byte) => session.feed([byte]),
            None => session.close(),
        }
        while let Some(response) = session.step(&Limits::new()) {
            output += response.text();
        }
    }
    Vec::from_iter(output.split_whitespace()).join(" ")
}

#[test]
fn models_are_exact() {
    let root = "(root-obj (+ (^ x 2) (- 2)) 1)";
    let script = "(assert (and (= (* x x) 2) (< x 0) (= (* 2 y) (- 3)) (not b))) (check-sat) (get-model)
                  (get-value ((/ (* x x) 4) (ite b 1 y) (< x y)))";
    let model = format!(
        "( (define-fun x () Real {root}) (define-fun y () Real (- (/ 3.0 2.0))) (define-fun b () Bool false) )"
    );
    let values = "(((/ (* x x) 4) (/ 1.0 2.0)) ((ite b 1 y) (- (/ 3.0 2.0))) ((< x y) false))";
    assert_eq!(run(script), format!("sat {model} {values}"));
    assert_eq!(run(&format!("(assert (= y {root})) (check-sat) (get-value (y))")), format!("sat ((y {root}))"));
    assert!(run("(assert (= y (root-obj (+ (^ x 2) 2) 1)))").contains("real root"));
}

#[test]
fn levels_and_assumptions() {
    let script = "(assert (> x 0)) (push 1) (assert (< x 0)) (check-sat) (get-model) (pop 1) (check-sat)
                  (check-sat-assuming (b (not b))) (check-sat) (assert false) (reset) (check-sat) (exit) (check-sat)";
    assert_eq!(run(script), r#"unsat (error "there is no model") sat unsat sat sat"#);
}

#[test]
fn division_by_zero_is_some_function_of_the_dividend() {
    for (assertion, answer) in [
        ("(= (/ x 0) 5)", "sat"),
        ("(and (= y 0) (= (/ 1 y) 2) (= (/ 2 y) 7))", "sat"),
        ("(and (= y 0) (= x 1) (distinct (/ 1 y) (/ x 0)))", "unsat"),
        ("(distinct (/ x x) 1)", "sat"),
        ("(and (distinct (/ x x) 1) (> x 0))", "unsat"),
    ] {
        assert_eq!(run(&format!("(assert {assertion}) (check-sat)")), answer, "{assertion}");
    }
    assert!(run("(assert (forall ((z Real)) (= (/ z y) 1)))").contains("division"));
}

#[test]
fn many_cases_get_a_variable() {
    let steps = |variable: &str| -> String { (0..6).map(|i| format!("(ite (> {variable} {i}) 1 0)")).collect() };
    let (free, bound) = (steps("x"), steps("z"));
    for (assertion, answer) in [
        (format!("(and (= (+ {free}) 3) (> x 3))"), "unsat"),
        (format!("(and (= (+ {free}) 4) (> x 3))"), "sat"),
        (format!("(forall ((z Real)) (<= (+ {bound}) 6))"), "sat"),
        (format!("(forall ((z Real)) (<= (+ {bound}) 5))"), "unsat"),
    ] {
        assert_eq!(run(&format!("(assert {assertion}) (check-sat)")), answer, "{assertion}");
    }
}

#[test]
fn a_lost_assertion_gives_unknown_until_it_is_popped() {
    let output = run("(push) (assert (> (sin x) 2)) (check-sat) (get-info :reason-unknown) (pop) (check-sat)");
    assert!(output.starts_with("(error \"line 2, column 20: the function `sin`"), "{output}");
    assert!(output.ends_with(") unknown (:reason-unknown incomplete) sat"), "{output}");
}

#[test]
fn options_and_information() {
    let script = r#"(set-option :print-success true) (assert b) (set-option :colour 1) (get-info :name) (get-proof) (echo "a""b")"#;
    assert_eq!(run(script), r#"success success unsupported (:name "cylindra") unsupported "a""b""#);
}

#[test]
fn a_limit_gives_unknown_and_a_retry_works() {
    let mut session = Session::new();
    session.feed("(declare-const x Real) (assert (= (* x x x) 2)) (check-sat) (get-info :reason-unknown) (check-sat)");
    let (free, over) = (Limits::new(), Limits::new().with_timeout(Duration::ZERO));
    let responses = [&free, &free, &over, &free, &free].map(|limits| session.step(limits).unwrap());
    assert_eq!(responses.each_ref().map(|r| r.text()), ["", "", "unknown\n", "(:reason-unknown timeout)\n", "sat\n"]);
    assert_eq!(responses[2].error().unwrap().kind(), ErrorKind::Timeout);
}
