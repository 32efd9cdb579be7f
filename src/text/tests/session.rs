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
fn a_sort_of_the_script_is_not_taken_for_the_reals() {
    for sort in ["(define-sort real () Int)", "(declare-sort real 0)", "(declare-datatype real ((one)))"] {
        let output = run(&format!("{sort} (declare-const n real) (assert (< 0 n 1)) (check-sat)"));
        assert!(output.starts_with("(error") && output.ends_with(") unknown"), "{output}");
    }
}

#[test]
fn levels_and_assumptions() {
    let script = "(assert (> x 0)) (push 1) (assert (< x 0)) (check-sat) (get-model) (pop 1) (check-sat)
                  (check-sat-assuming (b (not b))) (check-sat) (assert false) (reset) (check-sat) (exit) (check-sat)";
    assert_eq!(run(script), r#"unsat (error "there is no model") sat unsat sat sat"#);
}

#[test]
fn no_objective_is_ranked_after_one_that_is_not_attained() {
    assert_eq!(run("(assert (> x 0)) (minimize x) (maximize x) (check-sat)"), "unknown");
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
}

#[test]
fn division_under_a_quantifier_is_decided_where_the_value_at_zero_cannot_matter() {
    for (assertion, answer) in [
        ("(forall ((z Real)) (=> (> z 0) (>= (+ z (/ 1 z)) 2)))", "sat"),
        ("(not (forall ((z Real)) (=> (> z 0) (>= (+ z (/ 1 z)) 2))))", "unsat"),
        ("(= b (forall ((z Real)) (=> (> z 0) (> (+ z (/ 1 z)) 2))) true)", "unsat"),
        ("(forall ((z Real)) (=> (> z 0) (exists ((w Real)) (= (/ w z) x))))", "sat"),
        ("(forall ((z Real)) (= (/ z z) 2))", "unsat"),
        // These two hold for some meanings of division, and fail for others.
        ("(forall ((z Real)) (= (/ z z) 1))", "unknown"),
        ("(not (forall ((z Real)) (= (/ z z) 1)))", "unknown"),
        // One value serves for all `z`.
        ("(and (= y 0) (forall ((z Real)) (= z (/ x y))))", "unsat"),
        ("(and (= y 0) (forall ((z Real)) (> (* z z) (/ x y))))", "sat"),
    ] {
        assert_eq!(run(&format!("(assert {assertion}) (check-sat)")), answer, "{assertion}");
    }
}

#[test]
fn any_term_has_a_value_that_agrees_with_the_model() {
    let script = "(assert (and (= x 2) (= y 0) (= (/ x y) 7))) (check-sat)
                  (eval (/ 6 x)) (eval (/ 2 0)) (eval (/ 3 y)) (eval (^ (* 2 x) (/ 3 2))) (eval (^ (- 8) (/ 1 3)))
                  (eval (^ x 0.5)) (eval (exists ((z Real)) (= (* z z) (/ 1 x)))) (eval z) (check-sat)";
    let output = run(script);
    assert!(output.starts_with("sat 3.0 7.0 0.0 8.0 (- 2.0) (root-obj (+ (^ x 2) (- 2)) 2) true (error"), "{output}");
    assert!(output.ends_with(") sat"), "{output}");
}

#[test]
fn one_quotient_in_many_assertions_takes_little_memory() {
    let mut session = Session::new();
    session.feed("(declare-const x Real) (declare-const y Real)");
    (0..1000).for_each(|i| session.feed(format!("(assert (> (/ x y) {i})) (assert (>= (/ {i} x) 0))")));
    let (mut answers, limits) = (String::new(), Limits::new().with_memory(4 << 20));
    std::iter::from_fn(|| session.step(&limits)).for_each(|response| answers += response.text());
    assert_eq!(answers, "");
    session.feed("(assert b)");
    let stopped = session.step(&Limits::new().with_memory(100 << 10)).unwrap();
    assert!(stopped.error().is_some());
}

#[test]
fn cores_name_what_is_needed() {
    let script = "(set-option :produce-unsat-cores true) (assert (! (< (+ (* x x) (* y y)) 1) :named disc))
                  (assert (! (> x (- 5)) :named loose)) (push) (assert (! (> (* x y) 1) :named far)) (check-sat)
                  (get-unsat-core) (pop) (check-sat-assuming (b (> y 1) (> x 0))) (get-unsat-assumptions)
                  (check-sat) (get-assignment) (get-unsat-core)";
    let expected =
        r#"unsat (disc far) unsat ((> y 1)) sat ((disc true) (loose true)) (error "the last answer was not `unsat`")"#;
    assert_eq!(run(script), expected);
}

#[test]
fn objectives_are_ranked_in_their_order() {
    let optima = |commands: &str| run(&format!("{commands} (check-sat) (get-objectives)"));
    let square = "(assert (and (<= 0 x 1) (<= 0 y 2) (<= (+ x y) 2)))";
    assert_eq!(optima(&format!("{square} (maximize x) (maximize y)")), "sat (objectives (x 1.0) (y 1.0) )");
    assert_eq!(optima("(assert (> x 3)) (minimize x)"), "sat (objectives (x (+ 3.0 epsilon)) )");
    assert_eq!(optima("(maximize (abs x))"), "sat (objectives ((abs x) oo) )");
    assert_eq!(run("(minimize (* (- x 4) x)) (check-sat) (get-value (x))"), "sat ((x 2.0))");
}

#[test]
fn the_prelude_of_a_prover_is_no_obstacle() {
    let prelude = "(declare-sort U 0) (declare-fun f (U) Int) (declare-fun max (Real Real) Real)
        (assert (forall ((s Real) (t Real)) (ite (<= s t) (= (max s t) t) (= (max s t) s))))";
    assert_eq!(run(&format!("{prelude} (assert (= (max x 1) 3)) (check-sat) (get-value (x))")), "sat ((x 3.0))");
    let lost = run(&format!("{prelude} (assert (forall ((u U)) (> (f u) 0))) (assert (< (max x y) x)) (check-sat)"));
    assert!(lost.starts_with("(error") && lost.ends_with(" unsat"), "{lost}");
    // An axiom that leads back to its function is no definition.
    let circular = "(declare-fun f (Real) Real) (define-fun g ((t Real)) Real (f t))
        (assert (forall ((t Real)) (= (f t) (+ (g t) 1)))) (check-sat)";
    assert!(run(circular).ends_with(") unknown"));
    assert!(run("(assert (< x 0)) (pop 1) (assert (> x 0)) (check-sat)").ends_with(") unknown"));
}

#[test]
fn declarations_outlive_their_level_on_request() {
    let script = "(push) (declare-const z Real) (define-fun w () Real (/ 1 z)) (assert (= z 0)) (check-sat) (pop)
                  (assert (= (* z 4) 1)) (check-sat) (get-value (w)) (get-assertions)";
    assert_eq!(run(&format!("(set-option :global-declarations true) {script}")), "sat sat ((w 4.0)) ((= (* z 4) 1))");
    assert!(run(script).contains("not declared"));
    let again = "(assert false) (reset-assertions) (declare-const y Bool) (assert (and y (> x 0))) (check-sat)";
    assert_eq!(run(again), "sat");
}

#[test]
fn only_a_use_revives_a_constant() {
    let bound = "(reset-assertions) (assert (forall ((x Real)) (>= (* x x) 0))) (declare-const x Real) (check-sat)";
    assert_eq!(run(bound), "sat");
    let used = "(reset-assertions) (assert (forall ((t Real)) (> (* t t) x))) (check-sat-assuming ((> x y 0)))";
    assert_eq!(run(used), "unsat");
}

#[test]
fn quantifiers_are_eliminated_on_request() {
    let square = "(exists ((z Real)) (= (* z z) x))";
    assert_eq!(run(&format!("(assert (> y 0)) (get-qe {square})")), "(>= x 0)");
    let goals = "(goals (goal (>= x 0) :precision precise :depth 1) ) unsupported sat";
    assert_eq!(run(&format!("(assert {square}) (apply qe) (apply ctx-simplify) (check-sat-using qfnra)")), goals);
}

#[test]
fn an_axiom_does_not_outlive_its_level() {
    let script = "(set-option :global-declarations true) (declare-fun f (Real) Real) (push)
        (assert (forall ((t Real)) (= (f t) t))) (define-fun c () Real (f 1)) (pop) (assert (= c 2)) (check-sat)";
    assert!(run(script).ends_with(") unknown"));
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
fn a_refused_definition_is_not_replaced_by_a_built_in_function() {
    let script = "(define-fun-rec Abs ((t Real)) Real t) (assert (< (Abs x) 0)) (check-sat)";
    assert!(run(script).ends_with(") unknown"));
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
