//! Other systems' formulas: what is read, what is refused, and what brings a warning.

use cylindra::{ErrorKind, Format, Goal, Limits, Problem};
use quickcheck::Gen;

use super::oracle::pick;
use super::{assert_means, check, read};

/// Inputs, and what they mean.
const SAMPLES: &[(&str, &str)] = &[
    ("Resolve[ForAll[{x, y}, x > 0 && y > 0, x y > a], Reals]", "a <= 0"),
    ("Reduce[{Exists[x, x > 1, x^2 == a], Element[a, Reals]}, {a}, Reals] (* Reduce *)", "a > 1"),
    ("Reduce[Inequality[-1, Less, x, LessEqual, Root[-2 + #1^3 & , 1, 0]]]", "x > -1 and x^3 <= 2"),
    ("Implies[Abs[x] > Max[1,2], Not[x < Sqrt[4]]]", "x >= -2"),
    ("Piecewise[{{x, x > 0}}] == If[x < -1, 1, 0]", "-1 <= x <= 0"),
    ("ForAll[x, {x^2 > a, a > -1}]", "-1 < a < 0"),
    ("Xor[x > 0, x > 1, x > 2]", "0 < x <= 1 or x > 2"),
    ("rlqe all(x, x geq a impl x^2 neq 4)$", "a > 2"),
    ("ex({x, y}, x*y = a and x = y) equiv a leq 1;", "0 <= a <= 1"),
    ("[ all x [ ex y, z [ y^2 + z^2 = x^2 + a ] ] /\\ a /= 1 ]", "a >= 0 and a != 1"),
    ("(X2 x)(Ey)\n[x^2 = a /\\ y > x]", "a > 0"),
    ("[ y > _root_2 (y - 1) (x - y) ]", "x != 1 and y > x and y > 1"),
    ("qepcad(qf.exactly_k(1, x, qf.and_(x^2 == a, qf.not_(x > 1))))", "a = 0 or a > 1"),
    ("qf.infinitely_many(x, x^2 <= a) and a < QQ(3)/Integer(2)", "0 < a < 3/2"),
    ("Or(Lt(x, S(1)/3), Eq(x, CRootOf(x**3 - 3*x, 2)))", "x < 1/3 or x > 0 and x^2 = 3"),
    ("Piecewise((x, x > 0), (-2*x, x < -1)) < 4", "0 < x < 4 or -2 < x < -1"),
    ("piecewise(x > 0, x, x < -1, 1) = 0", "-1 <= x <= 0"),
    ("|x| < 2√2\n|x - 1| > sign(x)", "x^2 < 8 and (x <= 0 or x > 2)"),
    ("∃!x. x² = a and x < ∞", "a = 0"),
    ("x = 1e-300000", "1e300000*x = 1"),
    ("[](x) 1 [x = 2/3^2 + x^2 0].\nprop\nfin", "9*x = 4"),
    ("[](a,x,y) 1 (X2 x)(X2 y)[x^2 = a /\\ y^2 = 1].", "a > 0"),
    ("[](a,x) 1 (C x)[x^2 > a].\nass [a /= 1]\ngo\nassume [a > 5]", "a < 0"),
    ("x,y\n0\nx^2\n-y,\ny-1\n", "x^2 = 1 and y = 1"),
    ("x\n0\nx^2-1,\nx-1", "x = 1"),
    ("x,y\n0\nx-1,2*y", "x = 1 and y = 0"),
    ("exists aa bb. aa bb = 2 ex and aa = bb", "ex >= 0"),
    ("at most 1 x. closure x. boundary x. x^(3/2) < min(a, oo)/2", "a <= 0"),
];

#[test]
fn other_systems_are_read() {
    SAMPLES.iter().for_each(|(text, meaning)| assert_means(text, meaning));
}

#[test]
fn a_damaged_input_is_refused_with_a_place_or_prints_and_reads_back() {
    fn property(seed: u64) {
        let (g, limits) = (&mut Gen::from_size_and_seed(20, seed), Limits::new());
        let mut text: Vec<char> = pick(g, SAMPLES).0.chars().collect();
        for _ in 0..pick(g, &[1, 1, 2, 3]) {
            let donor: Vec<char> = pick(g, SAMPLES).0.chars().collect();
            let mut piece = |length: usize, sizes: &[usize]| {
                let start = pick(g, &Vec::from_iter(0..=length));
                start..length.min(start + pick(g, sizes))
            };
            text.splice(
                piece(text.len(), &[0, 0, 1, 2, 5]),
                donor[piece(donor.len(), &[0, 1, 2, 4, 9, 30])].iter().copied(),
            );
        }
        let text = String::from_iter(text);
        match Problem::read(&text, &limits) {
            Err(error) => assert!(error.position().is_some() && error.kind() != ErrorKind::Internal, "{text}: {error}"),
            // The samples with very long numbers are slow to print.
            Ok(problem) if !text.contains("000") => {
                for printed in
                    [problem.formula().to_text(&limits), problem.formula().to_lines(20, &limits)].map(Result::unwrap)
                {
                    let free = problem.ring().parse_formula(&printed).map(|again| again.free_variables().len());
                    assert!(
                        free.is_ok_and(|free| free <= problem.formula().free_variables().len()),
                        "{text} gave {printed}"
                    );
                }
            }
            Ok(_) => {}
        }
    }
    check(3000, property as fn(u64));
}

#[test]
fn a_name_that_is_shown_to_be_a_variable_stays_one() {
    for (text, printed) in [
        ("vars: t, impl, u\nu > t impl u", "-t*impl*u + u > 0"),
        ("vars: S(2), abs, x\nS(2)/7 + abs(x) > 0", "\"abs\"*x + 1/7*\"S(2)\" > 0"),
        ("2 in + in > 0", "3*in > 0"),
        ("0 < x alpha y < 1", "-x*alpha*y < 0 and x*alpha*y - 1 < 0"),
        ("closure*ex + all > at", "-at + all + closure*ex > 0"),
        ("(E x)(y + 1) > 0x1 + x1", "-x1 + E*x*y + E*x > 0"),
    ] {
        assert_eq!(read(text).formula().to_string(), printed);
    }
    for list in ["x\n0\ny", "x\n2\nx^2", "x, y\n0\nx > y", "x\n0\nx + 1\nx - 1"] {
        assert_eq!(Format::of(list), Format::Native, "{list}");
    }
}

#[test]
fn what_has_no_clear_meaning_is_refused_by_name() {
    for (marked, words) in [
        ("x^2 < 9 ‸assuming -x > 7", "`assuming`"),
        ("x > t ‸whenever x < 2", "`whenever`"),
        ("‸solve x^2 = 2", "`solve`"),
        ("x^2 ‸over 2 > 1", "`over`"),
        ("exists n ‸in Z. 2n = 1", "`in`"),
        ("vars: a\nexists ‸whole n. 2n = a", "`whole`"),
        ("x < ‸inf", "`oo`"),
        ("x < ‸S(2)", "`S(2)`"),
        ("x < ‸factorial(5)", "`factorial`"),
        ("x = 0‸x1F", "`x1F`"),
        ("x = 1‸_000", "`_000`"),
        ("x = ‸+-1", "`or`"),
        ("y = ‸root(x, 3)", "`x^(1/3)`"),
        ("y < ‸CRootOf(x^2 + 1, 0)", "no real number"),
        ("y < ‸Root[(# - 1)^2 (# - 2) &, 2]", "multiple root"),
        ("x == ‸Root[-t + #1^3 &, 1]", "one unknown"),
        ("x == ‸Root[-slot + #1^3 &, 1]", "one unknown"),
        ("x == ‸Root[y^2 - 2 &, 1]", "one unknown"),
        ("y < ‸algebraic(t^2 - x, 1)", "one unknown"),
        ("y < ‸RootOf(_Z^2 - 2, 1)", "`algebraic("),
        ("Reduce[2 x == 1, x, ‸Integers]", "`Integers`"),
        ("Resolve[Exists[x, 2 x == 1], ‸Complexes]", "`Complexes`"),
        ("‸Element[x, Integers]", "`Reals`"),
        ("Reduce[x < ‸E, x]", "Mathematica"),
        ("a > 0 impl b > 0 ‸impl c > 0", "brackets"),
        ("1/x ‸y > 1", "above or below"),
        ("‸√2x > 1", "brackets"),
        ("x, y\n‸65521\nx + y", "finite field"),
        ("x, y\n0\nx + y\n‸x*y", "`,`"),
        ("minimize: x\nmaximize: ‸y", "second objective"),
        ("[](x) 1 [x > 0].\n‸closure2d", "`closure2d`"),
    ] {
        let (before, after) = marked.split_once('‸').unwrap();
        let Err(error) = Problem::read([before, after].concat(), &Limits::new()) else { panic!("{marked} was read") };
        let position = (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
        assert!(error.position() == Some(position) && error.message().contains(words), "{marked}: {error}");
    }
}

#[test]
fn what_may_surprise_brings_a_warning() {
    for (text, words) in [
        ("# nothing", "holds everywhere"),
        ("exists u. u^2 = t, u > 3", "line 1, column 20: `u` is free here"),
        ("2\nx + y;\nx - y;", "this number"),
        ("a, b > 0", "by itself"),
        ("[[x == 1, y == 2], [x == 2, y == 1]]", "alternatives"),
        ("x/0 > 1", "division by zero"),
        ("compute x^2 > 1", "`compute` is read as a variable"),
        ("x > gamma(3)", "`gamma(3)` is read as a variable"),
        ("x^2 + 2*I", "`I` is read as a variable"),
        ("Resolve[Exists[x, x^2 == a]]", "complex"),
        ("[](x) 1 [x > 0]. go\nassume [x > 1]", "ignored"),
    ] {
        assert!(matches!(read(text).warnings(), [only] if only.contains(words)), "{text}: {:?}", read(text).warnings());
    }
    for text in [
        "closure x. x > 0 and 2 alpha beta > S*I",
        "x\ny > 0",
        "Reduce[x == Piecewise[{{1, a == 0}, {2, a > 0}}], x, Reals]",
    ] {
        assert_eq!(read(text).warnings(), [""; 0], "{text}");
    }
}

#[test]
fn objectives_and_assumptions() {
    let (limits, problem) = (Limits::new(), read("assume: a > 0\nMaximize: x/a\nexists y. x + y^2 = 1"));
    assert_eq!(problem.objective().map(|(goal, term)| (goal, term.to_string())), Some((Goal::Maximize, "x/a".into())));
    let assumed = problem.assume("x < sqrt(a)", &limits).unwrap();
    assert_eq!(assumed.assumption().unwrap().to_string(), "a > 0 and x < sqrt(a)");
    assert_eq!(assumed.objective(), problem.objective());
    assert_eq!(problem.assume("y > 0", &limits).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(problem.assume("z > 0", &limits).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn many_variables_are_read_and_printed() {
    let text: String = (0..20_000).map(|i| format!("v{i} < 2*v{}\n", i + 1)).collect();
    let problem = read(&text);
    assert_eq!(problem.ring().names().len(), 20_001);
    assert!(problem.formula().to_string().ends_with(" and -2*v20000 + v19999 < 0"));
}
