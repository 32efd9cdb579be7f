//! Whatever is printed reads back as the same set.

use cylindra::{Formula, Limits, Ring};
use quickcheck::Gen;

use super::oracle::{RELATIONS, holds, number, pick, term, value};
use super::{assert_equivalent, check, read};

fn pretty(text: &str, width: usize) -> String {
    read(text).formula().readable(&Limits::new()).unwrap().to_lines(width, &Limits::new()).unwrap()
}

#[test]
fn terms_read_back_with_the_same_values() {
    fn property(seed: u64) {
        let (g, ring) = (&mut Gen::from_size_and_seed(20, seed), Ring::new(["x", "y"]).unwrap());
        let term = term(g, &ring, 3, &mut 1);
        let formula = Formula::compare(&term, pick(g, &RELATIONS), &ring.parse_term("x").unwrap()).unwrap();
        let (text, lines) = (term.to_string(), formula.to_lines(pick(g, &[0, 10, 40]), &Limits::new()).unwrap());
        for _ in 0..3 {
            let point = [0, 1].map(|_| number(pick(g, &["0", "1", "-1", "1/2", "3", "-5/3"])));
            assert_eq!(value(&ring.parse_term(&text).unwrap(), &point), value(&term, &point), "{text}");
            assert_eq!(holds(&ring.parse_formula(&lines).unwrap(), &point), holds(&formula, &point), "{lines}");
        }
    }
    check(120, property as fn(u64));
}

#[test]
fn a_call_on_a_number_is_not_written_like_a_variable() {
    let ring = Ring::new(["x", "sqrt(2)"]).unwrap();
    let text = ring.parse_term("2^(1/2)").unwrap().to_string();
    assert_eq!((text.as_str(), ring.parse_term(&text).unwrap().free_variables().len()), ("Sqrt(2)", 0));
}

fn answer(g: &mut Gen, ring: &Ring, depth: usize) -> Formula {
    let polynomials = [
        "3*y - 4",
        "1 - y",
        "x",
        "-2*x - 1",
        "x*y - 1",
        "x*y - x",
        "y - x^2",
        "x^2 + y^2 - 1",
        "1 - y^2",
        "y^2 - 8",
        "x - y^2",
        "x*y^2 + y - 1",
        "y^2 - 2*x*y + x^2",
        "y^3 - 2",
        "y^3 - x",
        "2*y^2 - 2*y",
        "x^2*y - y^3 + x - y",
        "(x - y)^2*(1 - x)",
    ];
    let (p, q, relation) = (pick(g, &polynomials), pick(g, &polynomials), pick(g, &RELATIONS));
    let choice = pick(g, if depth == 0 { &[0, 1, 1][..] } else { &[0, 1, 2, 3, 3, 3, 4, 4, 5] });
    let ([r, s], index) = ([0, 1].map(|_| pick(g, &[["<", ">"], [">", "<"], ["<=", ">="]])), pick(g, &[1, 2]));
    let mut next = || answer(g, ring, depth - 1);
    match choice {
        0 => ring.parse_formula(&format!("{p} {relation} 0")),
        1 => Formula::root(1, relation, &ring.parse(p).unwrap(), index),
        2 => Ok(next().not()),
        3 => Formula::and(ring, [next(), next(), next()]),
        4 => Formula::or(ring, [next(), next()]),
        _ => ring.parse_formula(&format!("({p} {} 0 and {q} {} 0) or ({p} {} 0 and {q} {} 0)", r[0], s[0], r[1], s[1])),
    }
    .unwrap()
}

#[test]
fn a_readable_answer_reads_back_as_the_same_set() {
    fn property(seed: u64) {
        let (g, ring, limits) = (&mut Gen::from_size_and_seed(20, seed), Ring::new(["x", "y"]).unwrap(), Limits::new());
        let (formula, width) = (answer(g, &ring, 2), pick(g, &[0, 30, 80]));
        let text = formula.readable(&limits).unwrap().to_lines(width, &limits).unwrap();
        assert!(width < 80 || text.lines().all(|line| line.len() <= width), "{text}");
        assert_equivalent(&formula, &read(&text).formula().to_ring(&ring).unwrap());
    }
    check(100, property as fn(u64));
}

#[test]
fn answers_read_well() {
    for (typed, printed) in [
        ("3*m - 4 < 0 and m - 1 > 0", "1 < m < 4/3"),
        ("x - 1 > 0 or x = 0 or x + 1 < 0", "x < -1 or x = 0 or x > 1"),
        ("vars: K, P, y\ny = root(P*y - K, 1)", "y = K/P"),
        ("y = root(x*y - x, 1)", "y = root(y*x - x, 1)"),
        ("x > root(2*x^2 - 1, 1) and x < root(x^2 - 2*x - 7, 2)", "-sqrt(2)/2 < x < 1 + 2*sqrt(2)"),
        ("x^2 < 1 and y <= root(y^2 + x^2 - 1, 2)", "x^2 < 1 and y <= sqrt(1 - x^2)"),
        ("x^2 <= 1 and y <= root(y^2 + x^2 - 1, 2)", "x^2 <= 1 and y <= root(x^2 + y^2 - 1, 2)"),
        ("vars: a, b, c\n4*a*c - b^2 <= 0", "b^2 >= 4*a*c"),
        ("x^3 - 3*x + 2 > 0", "(x - 1)^2*(x + 2) > 0"),
        ("(x > 0 and y - 1 < 0) or (x < 0 and y - 1 > 0)", "x*(y - 1) < 0"),
        ("1 - x^2 - y^2 > 0", "x^2 + y^2 < 1"),
        ("x < root(x^3 - 2, 1)", "x < root(x^3 - 2, 1)  # 1.25992"),
        ("1 < x and x < root(1e9*x^3 - 1e9 - 1, 1)", "1 < x < root(1000000000*x^3 - 1000000001, 1)  # 1.0000000003"),
        ("(x > 0 and y > 1) or x = y^3", "(x > 0 and y > 1) or\ny^3 = x"),
    ] {
        assert_eq!(pretty(typed, 80), printed);
    }
}

#[test]
fn close_roots_get_more_digits() {
    let text = pretty("x = root(x^7 - 2*(100*x - 1)^2, 1) or x = root(x^7 - 2*(100*x - 1)^2, 2)", 200);
    assert_eq!(text.split_once("  # ").unwrap().1, "0.009999999, 0.01000000");
}

#[test]
fn long_answers_are_broken_after_operators() {
    let text = pretty("(a > 0 and (b > 1 or (b < -1 and (a + b + 1)^3 + a > 0))) or a = b", 32);
    let lines = [
        "(a > 0 and",
        " ((b < -1 and",
        "   a^3 + 3*a^2*b + 3*a*b^2 +",
        "       b^3 + 3*a^2 + 6*a*b +",
        "       3*b^2 + 4*a + 3*b + 1 >",
        "       0) or",
        "  b > 1)) or",
        "b = a",
    ];
    assert_eq!(text, lines.join("\n"));
}

#[test]
fn variables_named_like_functions_read_back() {
    let ring = Ring::new(["abs", "oo", "closure", "S(1)"]).unwrap();
    let formula = ring.parse_formula("closure closure. ABS(abs) + S(1)/oo < ∞ + closure").unwrap();
    assert_eq!(formula.to_string(), r#"closure closure. Abs("abs") + "S(1)"/"oo" < Oo + closure"#);
    assert_eq!(read(&formula.to_string()).formula().to_ring(&ring).unwrap(), formula);
}
