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
fn a_request_to_eliminate_is_the_problem() {
    let read = |commands: &str| read(format!("(declare-const x Real)(declare-sort U 0){commands}"));
    assert_eq!(read("(get-qe (exists ((t Real)) (< t x)))"), "x t: exists t. t - x < 0");
    assert_eq!(read("(assert (> x 0))(apply (then simplify qe))(assert false)"), "x: x > 0");
}

#[test]
fn a_division_is_read_where_its_value_at_zero_does_not_matter() {
    let limits = Limits::new();
    let script = "(assert (> y 0))(assert (forall ((t Real)) (=> (> t 0) (> (+ t (/ y t)) (/ x y)))))(assert (= y 1))";
    let problem = Problem::read(format!("{DECLARATIONS}{script}"), &limits).unwrap();
    let expected = Problem::read("x < 2 and y = 1", &limits).unwrap().formula().to_ring(problem.ring()).unwrap();
    assert!(problem.formula().iff(&expected).unwrap().not().satisfy(&limits).unwrap().is_none());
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
        ("(declare-const n Int)(assert (> ‸n 0))", "`Int`"),
        ("(declare-const v (_ BitVec 8))(assert (= ‸v v))", "BitVec"),
        ("(declare-fun f (Real) Real)(assert (> (‸f x) 0))", "uninterpreted"),
        ("(declare-fun abs (Real) Real)(assert (< (‸abs x) 0))", "uninterpreted"),
        ("(declare-datatypes () ((T (Abs (of Real)))))(assert (= (‸Abs x) (Abs y)))", "datatype"),
        ("(declare-sort U 0)(assert (forall ((u ‸U)) b))", "`U`"),
        ("‸(get-abduct a b)", "`get-abduct`"),
        ("‸(apply ctx-simplify)", "`apply`"),
        ("(‸assert-soft b)", "`assert-soft`"),
        ("(assert (> (‸sin x) 0))", "`sin`"),
        ("(assert (> (/ x y) 0))‸(check-sat)", "division"),
        ("(assert (> (/ x 0) 0))‸(check-sat)", "division"),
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
        ("(assert (= x ‸5^2))", "`(^ 5 2)`"),
        ("(assert (= x ‸-5*^2))", "`(^ 5 2)`"),
        ("(assert (= x ‸-y))", "`(- x)`"),
        ("(define-fun f ((t Real)) Bool ‸(+ t 1))", "`Bool`"),
        ("(define-fun f ((t Real)) Real (+ t ‸z))", "not declared"),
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
