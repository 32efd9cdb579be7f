use cylindra::{Count, Decomposition, Formula, Limits, Quantity};

use super::{Random, are_equivalent, both, is_satisfiable, parse, ring};

/// The number of points of a set, from its cells.
fn by_cells(f: &Formula) -> Count {
    let cells = f.cells(&Decomposition::new(), &Limits::new()).unwrap().map(Result::unwrap);
    let dimensions = Vec::from_iter(cells.map(|cell| cell.dimension()));
    if dimensions.iter().any(|&dimension| dimension > 0) { Count::Infinite } else { Count::Finite(dimensions.len()) }
}

/// Exactly one case holds at the point, which fixes all parameters, and it has the number that the cells give.
fn check_at(f: &Formula, cases: &[(Count, Formula)], point: &str) {
    let point = parse(f.ring(), point);
    let holding = cases.iter().filter(|(_, case)| is_satisfiable(&both(case, &point)));
    let counts = Vec::from_iter(holding.map(|&(count, _)| count));
    assert_eq!(counts, [by_cells(&both(f, &point))], "{f} at {point}");
}

fn system(random: &mut Random, names: &[&str], equations: usize, degree: usize) -> String {
    let mut parts = Vec::from_iter((0..equations).map(|_| format!("{} = 0", random.polynomial(names, degree, 3))));
    parts.extend((0..random.below(2)).map(|_| random.atom(names, 2)));
    parts.join(random.pick(&[" and ", " and ", " and ", " or "]))
}

#[test]
fn counts_agree_with_the_solutions_at_sampled_parameters() {
    for mut random in Random::cases(16) {
        let (names, parameters, degree) = [(["a", "b", "x"], 2, 3), (["a", "x", "y"], 1, 2)][random.below(2)];
        let f = parse(&ring(&names), &system(&mut random, &names, 3 - parameters, degree));
        let cases = f.count(&Vec::from_iter(parameters..3), &Limits::new()).unwrap();
        assert!(cases.is_sorted_by(|a, b| a.0 < b.0));
        let at = |values: Vec<String>| values[..parameters].join(" and ");
        for _ in 0..4 {
            let values = names.iter().map(|name| format!("{name} = {}", random.pick(&["0", "1", "-1", "2", "-1/2"])));
            check_at(&f, &cases, &at(values.collect()));
        }
        // A point of each case, which may be on a boundary, and irrational.
        for (_, case) in &cases {
            let witness = case.satisfy(&Limits::new()).unwrap().expect("an easy case holds somewhere");
            let value = |(variable, name): (usize, &&str)| {
                let value = witness.value(variable, &Limits::new()).unwrap();
                let terms = value.minimal_polynomial().iter().enumerate().map(|(i, c)| format!("({c})*{name}^{i}"));
                let (low, high) = value.isolating_interval();
                format!("{} = 0 and {low} <= {name} <= {high}", Vec::from_iter(terms).join(" + "))
            };
            check_at(&f, &cases, &at(names.iter().enumerate().map(value).collect()));
        }
    }
}

#[test]
fn a_system_without_parameters_has_one_count() {
    let count = |text| parse(&ring(&["x", "y", "z"]), text).count(&[0, 1, 2], &Limits::new()).unwrap().remove(0).0;
    assert_eq!(count("x^2 + y + z = 1 and x + y^2 + z = 1 and x + y + z^2 = 1"), Count::Finite(5));
    assert_eq!(count("x^2 + y + z = 1 and x + y^2 + z = 1 and x + y + z^2 = 1 and x > 0"), Count::Finite(2));
    assert_eq!(count("x^2 + y^2 + z^2 <= 0"), Count::Finite(1));
    assert_eq!(count("x^2 + y^2 = 0"), Count::Infinite);
    assert_eq!(count("x = y and y = z and z^2 = -1"), Count::Finite(0));
}

#[test]
fn many_parameters_need_no_decomposition() {
    let ring = ring(&["a", "b", "c", "d", "e", "x"]);
    let f = parse(&ring, "x^3 + (d + e*a)*x^2 + (b*c - e^2)*x + a*b - d = 0");
    let cases = f.count(&[5], &Limits::new()).unwrap();
    for mut random in Random::cases(10) {
        let values = ring.names()[..5].iter().map(|name| format!("{name} = {}", random.pick(&["0", "0", "1", "-1"])));
        check_at(&f, &cases, &Vec::from_iter(values).join(" and "));
    }
}

#[test]
fn counting_quantifiers_agree_with_counts() {
    for mut random in Random::cases(8) {
        let (names, degree) = [(&["a", "x"][..], 3), (&["a", "x"], 4), (&["a", "x", "y"], 2)][random.below(3)];
        let (ring, unknowns) = (ring(names), Vec::from_iter(1..names.len()));
        let f = parse(&ring, &system(&mut random, names, unknowns.len(), degree));
        let k = random.below(5 - names.len());
        let cases = f.count(&unknowns, &Limits::new()).unwrap();
        let check = |quantity, body: &Formula, wanted: &dyn Fn(Count) -> bool| {
            let cases = cases.iter().filter(|(count, _)| wanted(*count)).cloned();
            let expected = Formula::or(&ring, cases.map(|(_, case)| case)).unwrap();
            let counted = Formula::quantify(quantity, &unknowns, body).unwrap();
            assert!(are_equivalent(&counted, &expected), "{quantity:?} of {f}");
        };
        check(Quantity::Exactly(k), &f, &|count| count == Count::Finite(k));
        check(Quantity::AtLeast(k), &f, &|count| count >= Count::Finite(k));
        check(Quantity::AtMost(k), &f, &|count| count <= Count::Finite(k));
        check(Quantity::InfinitelyMany, &f, &|count| count == Count::Infinite);
        check(Quantity::AllButFinitelyMany, &f.not(), &|count| count < Count::Infinite);
    }
}

#[test]
fn the_empty_set_is_connected_and_large_counts_cost_nothing() {
    let ring = ring(&["a", "x"]);
    for (quantity, body, expected) in [
        (Quantity::Connected, "x^2 < a", "true"),
        (Quantity::Connected, "x^2 > a", "a < 0"),
        (Quantity::Connected, "x^2 = a", "a <= 0"),
        (Quantity::AtLeast(usize::MAX), "x^2 <= a", "a > 0"),
        (Quantity::AtMost(1000), "a*x = 0", "a != 0"),
    ] {
        let counted = Formula::quantify(quantity, &[1], &parse(&ring, body)).unwrap();
        assert!(are_equivalent(&counted, &parse(&ring, expected)), "{quantity:?} of {body}");
    }
}
