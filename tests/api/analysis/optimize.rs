use cylindra::{Attainment, Formula, Goal, Limits, Optimum, Rational, Relation, Ring, Term};

use super::{Random, are_equivalent, both, is_satisfiable, line, parse, ring};

fn optimum(ring: &Ring, goal: Goal, objective: &str, set: &str) -> Optimum {
    parse(ring, set).optimize(goal, &ring.parse_term(objective).unwrap(), &Limits::new()).unwrap()
}

/// No feasible point beats the optimum, and some point beats anything a little worse.
fn check(names: &[&str], goal: Goal, objective: &str, set: &str) {
    let (ring, limits, label) = (&ring(names), &Limits::new(), format!("{goal:?} {objective} on {set}"));
    let (found, f, term) = (optimum(ring, goal, objective, set), parse(ring, set), ring.parse_term(objective).unwrap());
    let (better, side) = if goal == Goal::Minimize { (Relation::Lt, 1) } else { (Relation::Gt, -1) };
    let reaches =
        |relation, bound: &Term| is_satisfiable(&both(&f, &Formula::compare(&term, relation, bound).unwrap()));
    let number = |value: Rational| Term::number(ring, value).unwrap();
    assert_eq!(found.witness().is_some(), found.attainment() == Attainment::Attained, "{label}");
    let Some(value) = found.value() else {
        let is_unbounded = found.attainment() == Attainment::Unbounded;
        assert_eq!(reaches(Relation::Eq, &term), is_unbounded, "{label}");
        assert_eq!(reaches(better, &number((-1_000_000 * side).into())), is_unbounded, "{label}");
        return;
    };
    let margin = Rational::new(1, 1 << 20).unwrap();
    let (low, high) = value.interval(&margin, limits).unwrap();
    let (best, worse) = if side == 1 { (low, &high + &margin) } else { (high, &low - &margin) };
    assert!(!reaches(better, &number(best)) && reaches(better, &number(worse)), "{label}: {value}");
    match found.witness() {
        Some(witness) => {
            assert!(witness.satisfies(&f, limits).unwrap(), "{label}");
            assert_eq!(witness.evaluate_term(&term, limits).unwrap().as_ref(), Some(value), "{label}");
        }
        None => assert!(!reaches(Relation::Eq, &Term::algebraic(ring, value)), "{label}: {value}"),
    }
}

fn goal(random: &mut Random) -> Goal {
    [Goal::Minimize, Goal::Maximize][random.below(2)]
}

#[test]
fn optima_on_any_set_in_the_plane() {
    for mut random in Random::cases(25) {
        let (names, atoms) = (&["x", "y"], 1 + random.below(3));
        let mut set = random.formula(names, 2, atoms);
        set =
            format!("({set}) and {}", random.pick(&["true", "x^2 + y^2 <= 4", "x^2 + 2*y^2 < 3", "x >= 0 and y > 0"]));
        check(names, goal(&mut random), &random.polynomial(names, 2, 2), &set);
    }
}

#[test]
fn optima_on_boxes() {
    for mut random in Random::cases(15) {
        let (names, degree) =
            [(&["x", "y", "z"][..], 3), (&["x", "y"], 4), (&["w", "x", "y", "z"], 2)][random.below(3)];
        let side = |name| {
            let [from, to] = [0, 1].map(|_| random.pick(&["<=", "<=", "<=", "<"]));
            format!("{} {from} {name} {to} {}", random.pick(&["-1", "0", "-1/3"]), random.pick(&["1", "2", "1/2"]))
        };
        let mut set = Vec::from_iter(names.iter().map(side));
        set.extend((random.below(3) == 0).then(|| random.atom(names, 1)));
        check(names, goal(&mut random), &random.polynomial(names, degree, 4), &set.join(" and "));
    }
}

#[test]
fn the_strongest_of_two_long_bounds_is_the_tight_one() {
    let (ring, limits) = (ring(&["x", "y", "z"]), &Limits::new());
    let (weak, strong) = ("1 + 1/10^200", "1 + 2/(10^200 + 1)");
    for (x, first, second) in [("x", weak, strong), ("x", strong, weak), ("(-x)", weak, strong), ("(-x)", strong, weak)]
    {
        let set = format!("{x} >= {first} and {x} >= {second} and {x} <= 2 and 0 <= y <= 1 and 0 <= z <= 1");
        let found = optimum(&ring, Goal::Minimize, &format!("{x}^3 + {x}*y*z + y"), &set);
        let least = parse(&ring, &format!("{x} = {strong} and y = 0"));
        assert!(found.witness().unwrap().satisfies(&least, limits).unwrap(), "{set}");
    }
}

#[test]
fn optima_of_convex_programs() {
    for mut random in Random::cases(15) {
        let names = &["x", "y", "z"];
        let set = Vec::from_iter((0..2 + random.below(5)).map(|_| random.atom(names, 1)));
        let squares =
            Vec::from_iter((0..random.below(3)).map(|_| format!("({})^2 + ", random.polynomial(names, 1, 2))));
        check(names, Goal::Minimize, &(squares.concat() + &random.polynomial(names, 1, 2)), &set.join(" and "));
    }
}

#[test]
fn optima_of_terms() {
    for mut random in Random::cases(15) {
        let [p, q] = [0, 1].map(|_| random.polynomial(&["x"], 2, 2));
        let shapes = [
            format!("({p})/({q})"),
            format!("abs({p}) + {q}"),
            format!("sqrt({p}) - x"),
            format!("max({p}, {q})"),
            format!("min({p}, x)/3 - 2*abs({q})"),
            format!("sqrt(x^2 + 1) + sqrt({p}) + 1/({q})"),
        ];
        check(&["x"], goal(&mut random), &shapes[random.below(shapes.len())], &random.atom(&["x"], 2));
    }
}

#[test]
fn optima_that_critical_points_miss() {
    use Attainment::*;
    let ring = ring(&["x", "y"]);
    for (objective, set, attainment, value) in [
        // The only critical point is a local minimum.
        ("x^2 + y^2*(1 + x)^3", "true", Unbounded, None),
        ("(x*y - 2)^2 + y^2 + 1", "true", NotAttained, Some("1")),
        ("y/10", "y >= 1 and (y - 1)*(1 + x^2) >= 1", NotAttained, Some("1/10")),
        // The relaxed set has a point that is no limit of feasible ones.
        ("x", "y^2 < x^2*(x - 1)", NotAttained, Some("1")),
        ("x", "y^2 <= x^2*(x - 1)", Attained, Some("0")),
        ("x + y", "x^2 + y^2 <= 2 and x != y", NotAttained, Some("-2")),
        ("y", "(x - 1)^2 + y^2 <= 1 and (x + 1)^2 + y^2 <= 1", Attained, Some("0")),
        ("x", "forall y. y^2 + x*y + 1 > 0", NotAttained, Some("-2")),
        ("1/x", "x = 0", Infeasible, None),
        ("Piecewise((-oo, x > 1), (x^2, true))", "true", Unbounded, None),
        ("Piecewise((-oo, x > 1), (x^2, true))", "x <= 1", Attained, Some("0")),
        ("Piecewise((oo, x < 1), (x^2, true))", "true", Attained, Some("1")),
        ("3", "x^2 = y", Attained, Some("3")),
    ] {
        let found = optimum(&ring, Goal::Minimize, objective, set);
        let value = value.map(String::from);
        assert_eq!((found.attainment(), found.value().map(ToString::to_string)), (attainment, value), "{objective}");
    }
}

#[test]
fn the_cases_of_an_optimum_stay_apart_where_their_bounds_meet() {
    let ring = ring(&["a", "b", "x"]);
    let set = parse(&ring, "a >= 0 and x >= 0 and (b <= -a or b < a and x >= 1)");
    let cases = set.optimize_over(&[2], Goal::Minimize, &ring.parse_term("x").unwrap(), "t", &Limits::new()).unwrap();
    let [(Attainment::Attained, attained), (Attainment::Infeasible, infeasible)] = &cases[..] else { panic!() };
    assert!(are_equivalent(
        attained,
        &parse(attained.ring(), "a >= 0 and (b <= -a and t = 0 or -a < b < a and t = 1)")
    ));
    assert!(are_equivalent(infeasible, &parse(attained.ring(), "a < 0 or b > -a and b >= a")));
}

#[test]
fn independent_parts_add_up() {
    let names = Vec::from_iter((0..30).map(|i| format!("x{i}")));
    let objective = Vec::from_iter(names.iter().map(|x| format!("{x}^3 - 6*{x}"))).join(" + ");
    let set = Vec::from_iter(names.iter().map(|x| format!("{x} >= 0"))).join(" and ");
    let found = optimum(&Ring::new(&names).unwrap(), Goal::Minimize, &objective, &set);
    assert_eq!(found.value().unwrap().to_string(), "root 1 of x^2 - 28800");
    assert_eq!(found.witness().unwrap().value(17, &Limits::new()).unwrap().to_string(), "root 2 of x^2 - 2");
}

#[test]
fn the_formula_for_an_optimum_agrees_at_sampled_parameters() {
    for mut random in Random::cases(8) {
        let (names, limits) = (&["a", "x"], &Limits::new());
        let (ring, goal) = (ring(names), goal(&mut random));
        let (objective, set) = (random.polynomial(names, 3, 3), random.atom(names, 2));
        let term = ring.parse_term(&objective).unwrap();
        let cases = parse(&ring, &set).optimize_over(&[1], goal, &term, "t", limits).unwrap();
        for a in ["0", "1", "-1", "1/2", "-3"] {
            let expected = optimum(&ring, goal, &objective, &format!("{set} and a = {a}"));
            let point = parse(cases[0].1.ring(), &format!("a = {a}"));
            let mut found = Vec::new();
            for (attainment, case) in &cases {
                let witness = both(case, &point).satisfy(limits).unwrap();
                found.extend(witness.map(|own| (*attainment, expected.value().map(|_| own.value(2, limits).unwrap()))));
            }
            assert_eq!(found, [(expected.attainment(), expected.value().cloned())], "{objective} on {set} at {a}");
        }
    }
    let ring = ring(&["a", "x"]);
    let term = ring.parse_term("a*x").unwrap();
    let cases = parse(&ring, "x > 1").optimize_over(&[1], Goal::Minimize, &term, "t", &Limits::new()).unwrap();
    assert_eq!(
        Vec::from_iter(cases.iter().map(|(_, case)| line(case))),
        ["a = 0 and t = 0", "a > 0 and t = a", "a < 0"]
    );
}
