use super::{read, refused};
use crate::{ErrorKind, Limits, Problem, Relation, Ring};

#[test]
fn pasted_polynomials() {
    let ring = Ring::new(["x", "y"]).unwrap();
    for (typed, expanded) in [
        ("x**2 + 2x", "x^2 + 2*x"),
        ("x y − 2(x+1)", "x*y - 2*x - 2"),
        ("x²y³·2⁻¹", "1/2*x^2*y^3"),
        ("(x+1)(x-1)", "x^2 - 1"),
        ("x(y + 1)", "x*y + x"),
        ("-x^2 + -2^2 + 2^3^2", "-x^2 + 508"),
        ("x - y - 1", "-y + x - 1"),
        ("1/2x + y/3/4", "1/12*y + 1/2*x"),
        ("0.1 + .5x + 2.5e-1y + 1E2 + 2. x^2 + 1.5*^1", "1/4*y + 2*x^2 + 1/2*x + 1151/10"),
        ("10^-2*x^(1+1) + x^{3}", "x^3 + 1/100*x^2"),
        ("𝑥² − 𝑦", "-y + x^2"),
        ("Rational(1,2)*x/(y - y + 2)", "1/4*x"),
        ("(x + y)^0 + 0^0 + (-1)^1000000000001", "1"),
        ("x +\n y -\n 1;", "y + x - 1"),
        ("x\n+ y\n- 1", "y + x - 1"),
        ("x\n  - y\n  -1", "-y + x - 1"),
        ("(x\n-y) \\\n-1", "-y + x - 1"),
    ] {
        assert_eq!(ring.parse(typed).unwrap().to_string(), expanded, "{typed}");
    }
    for text in ["", "x, y", "x > 0", "z"] {
        assert_eq!(ring.parse(text).unwrap_err().kind(), ErrorKind::Syntax);
    }
}

#[test]
fn statements_and_names() {
    for (typed, expected) in [
        ("", ": "),
        ("vars:\n0\n-3", ": 0; -3"),
        ("vars: y x, unused\nx\n-x*y\nx", "y x unused: x; -y*x; x"),
        ("Vars: [x,\n y]; x; y:", "x y: x; y"),
        ("[x^2,3*y, [x - 1],\n]", "x y: x^2; 3*y; x - 1"),
        ("{x == 1, y <> 2}", "x y: x - 1 = 0 and y - 2 != 0"),
        (
            "α + β₁ + x_1 + x[2] + x(3) + a_{12} + y'",
            "α β₁ x_1 x[2] x(3) a_{12} y': y' + a_{12} + x(3) + x[2] + x_1 + β₁ + α",
        ),
        ("vars: x1, x2\nx₁ + x_2 x[1]", "x1 x2: x1*x2 + x1"),
        ("vars: a, b, ab, pi, \"or\"\nab + pi*\"or\"", "a b ab pi or: pi*\"or\" + ab"),
        ("x(x + 1)", "x: x^2 + x"),
        ("0 < x ≤ 1", "x: -x < 0 and x - 1 <= 0"),
        ("x > 0 || x < 0 && !x = 1", "x: x > 0 or (x < 0 and not (x - 1 = 0))"),
        ("(x > 0) & Eq(x, 1) | ~Ne(x,2)", "x: (x > 0 and x - 1 = 0) or not (x - 2 != 0)"),
        ("x > 0\nOr(x = 1, x = 2)\n  and true", "x: x > 0 and ((x - 1 = 0 or x - 2 = 0) and true)"),
        ("x > 0 => x > 1 => false <=> true", "x: (x > 0 => (x - 1 > 0 => false)) <=> true"),
        (
            "vars: a\na > 0 and exists x, y. forall z.5z > x or y = a",
            "a x y z: a > 0 and (exists x, y. forall z. 5*z - x > 0 or y - a = 0)",
        ),
        ("root(y^2 - 2, 1) < y < root(y^2 - 2,2)", "y: y > root(y^2 - 2, 1) and y < root(y^2 - 2, 2)"),
        ("(not x > 0) or (exists y. y > x)", "x y: not (x > 0) or (exists y. y - x > 0)"),
        ("[x]\n(y)", "x y: x; y"),
    ] {
        assert_eq!(read(typed), expected, "{typed}");
    }
}

#[test]
fn ambiguous_forms_say_what_to_write() {
    for (marked, words) in [
        ("vars: x, y\n1 + ‸xy", "`x*y`"),
        ("vars: x, y\n‸x2y3", "`x^2*y^3`"),
        ("x + y + ‸xy", "`x*y`"),
        ("x + ‸x(2)", "`x*(2)`"),
        ("vars: x\n‸X", "case-sensitive"),
        ("vars: x\n(exists y. y > x) and ‸y > 0", "not a declared variable"),
        ("x - 0‸,5", "`0.5`"),
        ("[x - 1‸,5*y]", "`1, 5`"),
        ("x ‸2", "`x^2`"),
        ("1 ‸000", "operator is missing"),
        ("x/2‸y", "above or below"),
        ("e + ‸2e-1", "`2*e-1`"),
        ("‸f(x) = x^2", "looks like a function"),
        ("x\n‸- y", "`;`"),
        ("x > 0\n  ‸- y > 0", "`;`"),
        ("[x\n‸y]", "`,`"),
        ("x != y ‸!= 1", "`and`"),
        ("F ‸:= [x]", "remove the name"),
        ("x‸.y", "`*`"),
    ] {
        assert_eq!(refused(marked, words), ErrorKind::Syntax);
    }
}

#[test]
fn what_is_no_polynomial_is_named() {
    for (marked, words) in [
        ("1 + ‸sin(x)", "`sin`"),
        ("‸Sqrt[2]*x", "compare it"),
        ("x - ‸Pi", "rational"),
        ("‸1/x", "no polynomial"),
        ("x/‸(1 - 1)", "by zero"),
        ("‸x^-1", "no polynomial"),
        ("‸x⁻¹", "no polynomial"),
        ("‸x^0.5", "no polynomial"),
        ("2^‸x", "variable exponent"),
        ("‸sqrt x < 1", "brackets"),
        ("y = ‸root(y, 0)", "numbered"),
    ] {
        assert_eq!(refused(marked, words), ErrorKind::Unsupported);
    }
}

#[test]
fn syntax_errors_have_a_place() {
    for (marked, words) in [
        ("x +‸\n", "the end of the input"),
        ("é + ‸* 2", "found `*`"),
        ("x\n‸(y + 1", "needs a `)`"),
        ("‸(x]", "needs a `)`"),
        ("x‸)", "closes no bracket"),
        ("x ‸@", "`@`"),
        ("‸\x1b[32mx", "colour"),
        ("x > 0 and ‸y", "compare it"),
        ("‸(x > 0) + 1", "expected a polynomial"),
        ("vars: x, ‸x", "twice"),
        ("vars: x, ‸or", "keyword"),
        ("x\n‸vars: x", "before everything"),
        ("exists x ‸> 0", "exists x, y."),
        ("‸2y < root(y, 1)", "by itself"),
        ("x ‸// note", "`#`"),
    ] {
        assert_eq!(refused(marked, words), ErrorKind::Syntax);
    }
}

#[test]
fn inputs_keep_their_order_and_form() {
    let problem = Problem::read("y < x/2, x\n0 < y < 1 and true, x", &Limits::new()).unwrap();
    let shown = |problem: &Problem| Vec::from_iter(problem.inputs().unwrap().iter().map(|(p, r)| (p.to_string(), *r)));
    let (less, zero) = (Some(Relation::Lt), Some(Relation::Eq));
    let expected = |first: &str, bare| {
        [(first, less), ("x", bare), ("-y", less), ("y - 1", less), ("x", bare)].map(|(p, r)| (p.to_string(), r))
    };
    assert_eq!(shown(&problem), expected("-1/2*x + y", None));
    assert_eq!(shown(&problem.to_equations().unwrap()), expected("-1/2*x + y", zero));
    assert!(!problem.is_ordered());
    assert!(problem.to_ring(&Ring::new(["x"]).unwrap()).is_err());
    assert!(Problem::read("x > 0 or x < 1", &Limits::new()).unwrap().inputs().is_none());
}
