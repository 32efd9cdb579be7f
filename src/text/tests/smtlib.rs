use super::{read, refused};
use crate::{ErrorKind, Format, Limits, Problem};

const DECLARATIONS: &str = "(declare-fun x () Real)(declare-const |y| Real)(declare-const b Bool)\n";

#[test]
fn terms() {
    for (term, expected) in [
        ("(< (- x) (- x y 1) (/ y 2 -0.5))", "y - 2*x + 1 < 0 and x - 1 < 0"),
        ("(distinct x y 1)", "-y + x != 0 and x - 1 != 0 and y - 1 != 0"),
        ("(=> b (= x 0) false)", "b > 0 => (x = 0 => false)"),
        ("(xor b (= b true))", "not (b > 0 <=> (b > 0 <=> true))"),
        ("(let ((x y) (y x)) (let ((x (^ x 2))) (> x y)))", "y^2 - x > 0"),
        ("(and (let ((x 1)) (> x y)) (> x y))", "-y + 1 > 0 and -y + x > 0"),
        ("(> (ite b x y) 0)", "(b > 0 and x > 0) or (not (b > 0) and y > 0)"),
        ("(ite b (> x 0) (> y 0))", "(b > 0 and x > 0) or (not (b > 0) and y > 0)"),
        ("(and (! (> x 0) :named p) p)", "x > 0 and x > 0"),
    ] {
        assert_eq!(read(format!("{DECLARATIONS}(assert {term})")), format!("x y b: {expected}"), "{term}");
    }
}

#[test]
fn binders_capture_nothing() {
    let inner = "(assert (let ((t x)) (exists ((x Real)) (> x t))))";
    assert_eq!(read(format!("(declare-const x Real){inner}")), r#"x x!1: exists "x!1". "x!1" - x > 0"#);
    let function = "(define-fun f ((a Real)) Real (+ a x))(assert (let ((x 5) (a 7)) (> (f (f x)) a)))";
    assert_eq!(read(format!("(declare-const x Real){function}")), "x: 2*x - 2 > 0");
    let siblings = "(assert (exists ((z Real)) (> z 0)))".repeat(300);
    assert!(read(siblings).starts_with("z: "));
}

#[test]
fn a_problem_is_what_is_in_force_at_check_sat() {
    let script = r#"(set-info :source |a ) "b|) (echo "a "" ( ;") (define-sort R () Real) (declare-const x R)
        (assert (> x 0)) (push 2) (declare-const y Real) (assert (> y 0)) (pop 1) (assert false) (pop)
        (define-fun y () Real 3) (check-sat-assuming ((< x y))) (assert false) (get-model) (exit) ("#;
    assert_eq!(read(script), "x: x > 0 and x - 3 < 0");
    assert_eq!(read("; nothing"), ": ");
}

#[test]
fn bare_terms() {
    let term = "(not (and (> a 0) (exists ((x Real)) (= (* x x) a))))";
    assert_eq!(Format::of(term), Format::SmtLibTerm);
    assert_eq!(read(term), "a x: not (a > 0 and (exists x. x^2 - a = 0))");
}

#[test]
fn the_empty_symbol_is_a_variable_of_its_own() {
    assert_eq!(read("(> || |!|)"), r#"|| !: -"!" + "||" > 0"#);
    assert_eq!(read("(declare-const || Real)(assert (> || 0))"), r#"||: "||" > 0"#);
}

#[test]
fn an_answer_keeps_the_sort_of_booleans() {
    let limits = Limits::new();
    let problem = Problem::read(format!("{DECLARATIONS}(assert (or b (> x 0.5)))"), &limits).unwrap();
    let term = problem.answer_to_smtlib(problem.formula(), &limits).unwrap();
    assert_eq!(term, "(let ((b (ite b 1 (- 1)))) (or (> b 0) (> (+ x (- (/ 1 2))) 0)))");
}

#[test]
fn what_is_unsupported_is_named() {
    for (marked, words) in [
        ("(declare-const n ‸Int)", "`Int`"),
        ("(declare-const v ‸(_ BitVec 8))", "BitVec"),
        ("(declare-fun ‸f (Real) Real)", "uninterpreted"),
        ("(‸declare-sort U 0)", "`declare-sort`"),
        ("(assert (> (‸sin x) 0))", "`sin`"),
        ("(assert (> ‸(/ x y) 0))", "division"),
        ("(assert (> ‸(/ x 0) 0))", "division"),
        ("(define-fun f ((a Real)) Real (‸f a))(assert (> (f x) 0))", "`f`"),
        ("(check-sat)‸(check-sat)", "second"),
    ] {
        assert_eq!(refused(&format!("{DECLARATIONS}{marked}"), words), ErrorKind::Unsupported);
    }
}

#[test]
fn syntax_errors_have_a_place() {
    for (marked, words) in [
        ("(assert (> ‸z 0))", "not declared"),
        ("(assert ‸x)", "`Bool`"),
        ("(assert ‸(> b 0))", "`Real`"),
        ("(assert ‸(not b b))", "takes 1"),
        ("(assert (> x ‸0,5))", "`0.5`"),
        ("(declare-const ‸x Real)", "already"),
        ("‸(assert (> x 0)", "not closed"),
        ("(assert b)‸)", "closes nothing"),
        ("(assert ‸|b)", "not closed"),
        ("(push 1)‸(pop 2)", "only 1"),
        ("(assert (let (‸(a)) b))", "(name term)"),
    ] {
        assert_eq!(refused(&format!("{DECLARATIONS}{marked}"), words), ErrorKind::Syntax);
    }
}
