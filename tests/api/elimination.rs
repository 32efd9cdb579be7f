//! Elimination: each threshold from both sides, each general method on a problem that needs it, and wide formulas.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cylindra::{Decomposition, Elimination, Formula, Limits, Problem};

/// Checkpoints come at equal amounts of work, so their number measures it alike on every machine.
const MOST_CHECKPOINTS: usize = 40_000;

/// The question, and a formula in its ring.
fn parse(question: &str, other: &str) -> [Formula; 2] {
    let both = Problem::read(format!("({question}) <=> ({other})"), &Limits::new()).unwrap();
    [0, 1].map(|i| both.formula().operands()[i].clone())
}

/// The answer, and the work that it took.
fn eliminate(formula: &Formula) -> (Formula, usize) {
    let count = Arc::new(AtomicUsize::new(0));
    let own = count.clone();
    let watch = move |_: &_| if own.fetch_add(1, Relaxed) < MOST_CHECKPOINTS { Continue(()) } else { Break(()) };
    let answer = formula.eliminate(&Elimination::new(), &Limits::new().with_progress(watch));
    (answer.expect("it takes too long"), count.load(Relaxed))
}

fn atoms(formula: &Formula) -> usize {
    if formula.operands().is_empty() { 1 } else { formula.operands().iter().map(atoms).sum() }
}

/// Returns the number of atoms in the answer.
#[track_caller]
fn assert_eliminates(question: &str, expected: &str) -> usize {
    let [formula, expected] = parse(question, expected);
    let answer = eliminate(&formula).0;
    let difference = answer.iff(&expected).unwrap().not().satisfy(&Limits::new()).unwrap();
    assert!(answer.is_quantifier_free() && difference.is_none(), "{question:.200} gave {answer}");
    atoms(&answer)
}

fn join(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(part)).join(separator)
}

fn exists(count: usize, body: &str) -> String {
    format!("exists {}. {body}", join(count, ", ", |i| format!("x{i}")))
}

#[test]
fn a_bound_holds_however_long_it_is() {
    for bits in [2, 127, 128, 511, 512, 1021, 1022, 1023, 1024, 3000] {
        for (large, small) in
            [(format!("2^{bits}"), "1"), (format!("1 + 1/2^{bits}"), "1"), (format!("1/2^{bits}"), "0")]
        {
            for x in ["x", "-x"] {
                assert_eliminates(&format!("exists x. {x} > {large} and {x} < {small}"), "false");
                assert_eliminates(&format!("exists x. {x} = {large} and {x} <= {small}"), "false");
                assert_eliminates(&format!("forall x. {x} >= {large} => {x} > {small}"), "true");
                assert_eliminates(
                    &format!("exists x. {x} < {large} and {x} > {small} and {x} > y"),
                    &format!("y < {large}"),
                );
            }
        }
    }
}

#[test]
fn a_power_is_bounded_at_any_degree() {
    for degree in [15, 16, 17, 18] {
        for (gap, truth) in [("<", "false"), ("<=", "true")] {
            assert_eliminates(
                &format!("exists x, y. x^{degree} {gap} y^3 and x >= 1 and y + y^2 <= 2 and y > 0"),
                truth,
            );
        }
    }
}

#[test]
fn simplification_is_right_at_any_depth_and_length() {
    for depth in [19, 20, 21, 22, 60] {
        let nest = join(depth, "", |i| format!("x > {i} and (y < -{i} or "));
        let question = format!("{nest} x < 0 {}", ")".repeat(depth));
        assert_eliminates(&question, "x > 0 and y < 0");
    }
    for length in [1998, 2002] {
        let wall = join(length, " or ", |i| format!("x = -{i}"));
        assert_eliminates(&format!("x > 0 and (y > 0 or z > 0 and ({wall} or x > 0))"), "x > 0 and (y > 0 or z > 0)");
    }
}

#[test]
fn sums_of_squares_are_read_and_other_sums_are_not() {
    for count in [3, 15, 16, 17] {
        let sum = join(count, " + ", |i| format!("(x{i} - x{})^2", (i + 1) % count));
        assert_eliminates(&exists(count, &format!("{sum} <= 0 and x0 = a and x2 = b")), "a = b");
    }
    assert_eliminates("(a*b - c)^2 + (b*c - d)^2 + (c*d - a)^2 + (d*a - b)^2 < 0", "false");
    assert_eliminates("exists x, y. 1e30*(x - y)^2 - y^2 < 0", "true");
}

#[test]
fn a_long_product_of_parameters_is_one_atom() {
    for count in [3, 4, 14] {
        let product = join(count, "*", |i| format!("a{i}"));
        let [question, expected] = parse(&format!("exists t. t^4*{product} = 2"), &format!("{product} > 0"));
        let answer = eliminate(&question).0;
        assert!(count < 4 || answer == expected, "{answer}");
        assert!(count > 4 || answer.iff(&expected).unwrap().not().satisfy(&Limits::new()).unwrap().is_none());
    }
}

#[test]
fn each_method_answers_a_problem_of_its_own() {
    for (question, expected) in [
        // Rotations: two unit vectors at a right angle, and their sum's length.
        (
            "exists a, b, c, d, f, g, h, i. a^2 + b^2 + c^2 + d^2 = 1 and f^2 + g^2 + h^2 + i^2 = 1 and \
             a*f + b*g + c*h + d*i = 0 and s = (a + 2*f)^2 + (b + 2*g)^2 + (c + 2*h)^2 + (d + 2*i)^2",
            "s = 5",
        ),
        // Translations and rotations: the third side of a triangle.
        (
            "exists a, b, c, d, f, g. (a - c)^2 + (b - d)^2 = 9 and (c - f)^2 + (d - g)^2 = 16 and (a - f)^2 + (b - g)^2 = s",
            "s >= 1 and s <= 49",
        ),
        // A scaling.
        ("forall x, y, z. x > 0 and y > 0 and z > 0 => (x + y + z)^3 >= k*x*y*z", "k <= 27"),
        // Odd degree.
        ("exists x. a*x^7 + b*x^5 + c*x^3 + d*x + f = 0", "a != 0 or b != 0 or c != 0 or d != 0 or f = 0"),
        // Corners.
        (
            "exists x, y, z. x > 0 and y > 0 and z > 0 and k*(x^3 + x + 1)*(y^3 + y + 2)*(z^3 + z + 3) > x^5*y + y^5*z + z^5*x",
            "k > 0",
        ),
        // Intermediate values, and a corner that intervals cannot confirm.
        ("exists x, y. x > 0 and y > 0 and (k - y^3)*(x^2 + 1)*(y^2 + 1) = (x^2 + 2*x)*(x^2 + 1) + y^2 + 1", "k > 1"),
        // A minimum.
        ("exists s, t. d = s^4 + t^4 - 4*a*s*t", "d >= -2*a^2"),
        // Past a cubic.
        ("exists x. x > 0 and x^3 + a*x + b < 0", "b < 0 or a < 0 and 4*a^3 + 27*b^2 < 0"),
        // Equations that follow from others.
        (
            "exists x, y. x^2 + y^2 = 1 and x*y = a and (x^2 + y^2 - 1)*x^3 + (x*y - a)*y^3 + b = 0",
            "b = 0 and 4*a^2 <= 1",
        ),
        // A ball that shrinks.
        ("forall r. r > 0 => exists x, y. x*y > 1 and x > 0 and (x - a)^2 + (y - b)^2 < r", "a*b >= 1 and a > 0"),
    ] {
        assert_eliminates(question, expected);
    }
    let expected = "b >= 0 and (a^3 + 1 < 0 or (a^3 + 1)^2 < a^2*b^3)";
    assert!(assert_eliminates("exists x. x^2 = b and a^3 + a*b*x + 1 < 0", expected) <= 4);
}

#[test]
fn the_answer_is_the_same_on_both_sides_of_a_limit_on_size() {
    // Symmetries, and corners.
    for n in [3, 4, 32, 33] {
        let each = |separator, power: usize| join(n, separator, |i| format!("x{i}^{power}"));
        assert_eliminates(&exists(n, &format!("{} = a", each(" + ", 2))), "a >= 0");
        assert_eliminates(
            &exists(n, &format!("{} > 0 and {} + {} < a", each(" > 0 and ", 1), each(" + ", 5), each(" + ", 1))),
            "a > 0",
        );
    }
    // The clauses that are probed, and the parts that are shortened.
    for n in [64, 65, 256, 257] {
        let clauses = join(n.min(65), " and ", |i| format!("(x = a or x > {i})"));
        assert_eliminates(&format!("exists x. {clauses} and x^3 + x < 0"), "a < 0");
        let parts = |text: &str| join(n, " and ", |i| text.replace('#', &format!("y{i}")));
        let [question, expected] = parse(&parts("(exists x. x^2 + 1 < #)"), &parts("# > 1"));
        assert_eq!(eliminate(&question).0, eliminate(&expected).0);
    }
}

/// Families of wide questions with `n` bound variables, and their answers.
fn wide(n: usize) -> Vec<(String, String)> {
    let (last, all) = (n - 1, |count, part: &dyn Fn(usize) -> String| join(count, " and ", part));
    let sum = |power: usize| join(n, " + ", |i| format!("x{i}^{power}"));
    let questions = [
        (
            format!("x0 = a and x{last} > 0 and {}", all(last, &|i| format!("x{} = x{i} + 1", i + 1))),
            format!("a + {last} > 0"),
        ),
        (format!("x0 > a and x{last} < b and {}", all(last, &|i| format!("x{} >= x{i}", i + 1))), "a < b".into()),
        (
            format!(
                "(a > 0 => x{last} > 0) and (x0 > 0 => b > 0) and {}",
                all(last, &|i| format!("(x{} > 0 => x{i} > 0)", i + 1))
            ),
            "a > 0 => b > 0".into(),
        ),
        (
            format!("a = {} and {}", sum(1), all(n, &|i| format!("0 < x{i} and x{i} <= 2"))),
            format!("0 < a and a <= 2*{n}"),
        ),
        (format!("a > {}", sum(2)), "a > 0".into()),
        (format!("{} < 0 and {}", sum(1), all(n, &|i| format!("3*x{i} = a + 1"))), "a < -1".into()),
        (all(n, &|i| format!("x{i}^2 + x{i} = y{i}")), all(n, &|i| format!("4*y{i} + 1 >= 0"))),
    ];
    questions.into_iter().map(|(body, answer)| (exists(n, &body), answer)).collect()
}

#[test]
fn the_answer_is_the_same_on_both_sides_of_wide() {
    for n in [32, 33, 64, 65] {
        for (question, expected) in wide(n) {
            assert_eliminates(&question, &expected);
        }
    }
}

#[test]
fn work_follows_the_size_of_a_wide_formula() {
    for ((small, _), (large, expected)) in wide(150).into_iter().zip(wide(1200)) {
        let ([small, _], [large, expected]) = (parse(&small, "true"), parse(&large, &expected));
        let ((_, little), (answer, much)) = (eliminate(&small), eliminate(&large));
        assert!(much <= 12 * little, "{little} grew to {much} for {answer:.100}");
        assert_eq!(answer, eliminate(&expected).0);
    }
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn long_sums_and_products_fit_a_small_stack() {
    let work = || {
        let (sum, product) = (join(3000, " + ", |i| format!("x{i}^2")), join(200, "*", |i| format!("x{i}")));
        for (text, count) in [(format!("{sum} < 1"), 1), (format!("{product} > 1 and x0 > 2"), 2)] {
            assert_eq!(atoms(&eliminate(&parse(&text, "true")[0]).0), count);
        }
        let longest = &parse(&format!("{} > 1 and x0 > 2", join(500, "*", |i| format!("x{i}"))), "true")[0];
        match longest.eliminate(&cylindra::Elimination::new(), &cylindra::Limits::new()) {
            Ok(answer) => assert_eq!(atoms(&answer), 2),
            Err(error) => assert_eq!(error.kind(), cylindra::ErrorKind::TooLarge),
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn cells_take_terms_and_systems() {
    for (text, count) in
        [("sqrt(x) < 2 and abs(y) = x", -1), ("x^2 + y^2 + z^2 = 3 and x*y*z = 1 and x^3 + y^3 + z^3 = 3 and x > 0", 1)]
    {
        let [formula, _] = parse(text, "true");
        let cells = Vec::from_iter(formula.cells(&Decomposition::new(), &Limits::new()).unwrap().map(Result::unwrap));
        let euler: i32 = cells.iter().map(|cell| 1 - 2 * (cell.dimension() as i32 % 2)).sum();
        assert_eq!(euler, count, "{text}");
    }
}
