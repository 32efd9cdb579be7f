//! Components: known sets, invariance, points and paths.

use std::time::Duration;

use cylindra::{
    AlgebraicPoint, Cell, Components, ErrorKind, Formula, Limits, Polynomial, Rational, Relation, Ring, Sign, Tree,
};

use super::{NAMES, Random, are_equivalent, cases, is_satisfiable, point, problem};

fn components(variables: usize, text: &str) -> Components {
    let problem = problem(variables, text);
    problem
        .formula()
        .components(&problem.polynomials(), &Limits::new())
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The signs, dimension, Euler characteristic and boundedness of each component, in order.
fn invariants(components: &Components) -> Vec<(Vec<Sign>, usize, i64, bool)> {
    let list = components.list().iter();
    let mut all = Vec::from_iter(
        list.map(|own| (own.signs().to_vec(), own.dimension(), own.euler_characteristic(), own.is_bounded())),
    );
    all.sort();
    all
}

#[test]
fn known_sets() {
    let (bounded, unbounded) = (true, false);
    type Invariants = (usize, i64, bool);
    let table: [(usize, &str, &[Invariants]); 14] = [
        (1, "x^2 < 0", &[]),
        (1, "x^2 <= 2 or x > 3", &[(1, -1, unbounded), (1, 1, bounded)]),
        (2, "1 <= x^2 + y^2 <= 4 or y = 3", &[(1, -1, unbounded), (2, 0, bounded)]),
        (2, "x*y = 1 and 0 < x < 1", &[(1, -1, unbounded)]),
        (2, "x*y^2 - 2*y + 1 = 0 and 0 < x < 1", &[(1, -1, unbounded), (1, -1, bounded)]),
        (2, "x^2 + y^2 < 2 or (x - 2)^2 + (y - 2)^2 < 2", &[(2, 1, bounded), (2, 1, bounded)]),
        (2, "x^2 + y^2 < 2 or (x - 2)^2 + (y - 2)^2 < 2 + 1e-70", &[(2, 1, bounded)]),
        (3, "(x^2 + y^2 + z^2 + 8)^2 = 36*(x^2 + z^2)", &[(2, 0, bounded)]),
        (3, "x^2 + y^2 = z^2 and z != 0", &[(2, 0, unbounded), (2, 0, unbounded)]),
        // The limits above the origin fill a segment in the first, and a ray in the second.
        (3, "(x^2 + y^2)*z = x^2 and 0 < x < 1 and 0 < y < 1", &[(2, 1, bounded)]),
        (3, "x*z = y and 0 < x < 1 and 0 < y < 1", &[(2, 1, unbounded)]),
        (3, "x*z = y and (x != 0 or z = 5)", &[(2, 3, unbounded)]),
        (3, "exists z. x^2 + y^2 + z^2 = 1 and z != 0", &[(2, 1, bounded)]),
        (4, "x*w - y*z = 1", &[(3, 0, unbounded)]),
    ];
    for (variables, text, expected) in table {
        let found = Vec::from_iter(invariants(&components(variables, text)).into_iter().map(|(_, d, e, b)| (d, e, b)));
        assert_eq!(found, expected, "{text}");
    }
    let nowhere = Formula::constant(&Ring::new::<&str>([]).unwrap(), true);
    assert_eq!(nowhere.components(&[], &Limits::new()).unwrap().list().len(), 1);
}

/// The text after an invertible affine map: a permutation, and maybe a shear and a shift.
fn moved(text: &str, variables: usize, random: &mut Random) -> String {
    let mut images = Vec::from_iter(NAMES[..variables].iter().map(|name| name.to_uppercase()));
    images.rotate_left(1 + random.below(variables - 1));
    images.swap(0, random.below(variables));
    if random.below(2) == 0 {
        let (i, step) = (random.below(variables), 1 + random.below(variables - 1));
        images[i] = format!("({} - 2*{} + 1/3)", images[i], images[(i + step) % variables]);
    }
    NAMES.iter().zip(images).fold(text.to_string(), |text, (name, image)| text.replace(name, &image)).to_lowercase()
}

#[test]
fn components_do_not_depend_on_coordinates() {
    for mut random in cases(100) {
        let (variables, count, degree) =
            random.pick(&[(2, 3, 3), (2, 2, 4), (3, 1, 3), (3, 2, 2), (3, 2, 2), (4, 1, 2), (4, 2, 2)]);
        let text = match random.below(2) {
            0 => random.formula(count, variables, degree),
            _ => Vec::from_iter((0..count).map(|_| random.polynomial(variables, degree))).join("\n"),
        };
        let other = moved(&text, variables, &mut random);
        assert_eq!(
            invariants(&components(variables, &text)),
            invariants(&components(variables, &other)),
            "{text}\n{other}"
        );
    }
}

/// The components have the totals that the graph of the same set gives, which takes none of their short cuts.
#[test]
fn components_are_those_of_the_adjacency_graph() {
    for mut random in cases(4) {
        let text = format!(
            "{}*z + {}\n{}",
            random.pick(&["x", "(x - y^2)"]),
            random.polynomial(2, 2),
            random.polynomial(3, 1)
        );
        let (problem, limits) = (problem(3, &text), &Limits::new());
        let tree = Tree::decompose(problem.ring(), &problem.inputs().unwrap(), limits).unwrap();
        let graph = tree.cells(limits).adjacency(limits).unwrap();
        let (cells, mut totals) = (graph.cells(), Vec::new());
        let mut seen = vec![false; cells.len()];
        while let Some(first) = seen.iter().position(|seen| !seen) {
            let (mut pending, mut euler) = (vec![first], 0);
            while let Some(cell) = pending.pop() {
                if cells[cell].signs().eq(cells[first].signs()) && !std::mem::replace(&mut seen[cell], true) {
                    euler += if cells[cell].dimension() % 2 == 0 { 1 } else { -1 };
                    pending.extend([graph.boundary(cell).unwrap(), graph.star(cell).unwrap()].concat());
                }
            }
            totals.push((Vec::from_iter(cells[first].signs().flatten()), euler));
        }
        let mut found =
            Vec::from_iter(invariants(&components(3, &text)).into_iter().map(|(signs, _, euler, _)| (signs, euler)));
        totals.sort();
        found.sort();
        assert_eq!(found, totals, "{text}");
    }
}

fn exact_sample(cell: &Cell) -> AlgebraicPoint {
    let mut point = AlgebraicPoint::new(cell.ring());
    (0..cell.index().len()).for_each(|i| point.set(i, &cell.sample_exact(i, &Limits::new()).unwrap()).unwrap());
    point
}

#[test]
fn a_segment_in_the_set_stays_in_one_component() {
    let (limits, mut joined) = (&Limits::new(), 0);
    for mut random in cases(20) {
        let variables = 2 + random.below(2);
        let text = random.formula(2, variables, 2);
        let found = components(variables, &text);
        for _ in 0..4 {
            let ends = [(); 2].map(|()| Vec::from_iter((0..variables).map(|_| random.below(5) as i64 - 2)));
            let image = |i: usize| format!("({} + ({})*t)", ends[0][i], ends[1][i] - ends[0][i]);
            let on_line = (0..variables).fold(text.clone(), |text, i| text.replace(NAMES[i], &image(i)));
            let fails_at = |place: &str| {
                is_satisfiable(
                    &Ring::new(["t"]).unwrap().parse_formula(&format!("{place} and not ({on_line})")).unwrap(),
                )
            };
            let [from, to] = ends
                .each_ref()
                .map(|end| point(found.ring(), &Vec::from_iter(end.iter().copied().map(Rational::from))));
            let (start, goal) = (found.locate(&from, limits).unwrap(), found.locate(&to, limits).unwrap());
            assert_eq!(start.is_none(), fails_at("t = 0"), "{text} {ends:?}");
            let is_inside = !fails_at("0 <= t <= 1");
            assert!(!is_inside || start == goal, "{text} {ends:?}");
            joined += usize::from(is_inside);
            let chain = found.path(&from, &to, limits).unwrap();
            assert_eq!(chain.is_some(), start.is_some() && start == goal, "{text} {ends:?}");
            assert!(chain.iter().flatten().all(|cell| found.locate(&exact_sample(cell), limits).unwrap() == start));
        }
    }
    assert!(joined >= 5);
}

#[test]
fn a_path_passes_through_the_one_point_that_joins_two_parts() {
    let limits = &Limits::new();
    for (variables, text, from, to, waist) in [
        (2, "x*y > 0 or x = 0 and y = 0", vec![-1, -1], vec![1, 1], vec![0.0, 0.0]),
        (3, "x*z = y and (x != 0 or z = 5)", vec![-1, 0, 0], vec![1, 0, 0], vec![0.0, 0.0, 5.0]),
    ] {
        let found = components(variables, text);
        let [from, to] =
            [from, to].map(|end| point(found.ring(), &Vec::from_iter(end.into_iter().map(Rational::from))));
        let chain = found.path(&from, &to, limits).unwrap().unwrap();
        let samples = Vec::from_iter(chain.iter().map(|cell| cell.sample_f64(limits).unwrap()));
        assert!(samples[0][0] < 0.0 && samples.contains(&waist) && samples[samples.len() - 1][0] > 0.0, "{samples:?}");
    }
}

#[test]
fn the_formulas_of_the_components_divide_the_set() {
    for mut random in cases(10) {
        let text = format!("{}\n{}", random.formula(1, 2, 3), random.polynomial(2, 2));
        let (problem, limits) = (problem(2, &text), &Limits::new());
        let found = problem.formula().components(&problem.polynomials(), limits).unwrap();
        let formulas = Vec::from_iter((0..found.list().len()).map(|i| found.formula(i, limits).unwrap()));
        assert!(are_equivalent(&Formula::or(found.ring(), formulas.clone()).unwrap(), problem.formula()), "{text}");
        for (formula, own) in formulas.iter().zip(found.list()) {
            let alone = invariants(&formula.components(&[], limits).unwrap());
            assert_eq!(alone, [(vec![], own.dimension(), own.euler_characteristic(), own.is_bounded())], "{text}");
        }
        assert_eq!(found.formula(formulas.len(), limits).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn each_solution_of_a_system_is_a_component() {
    let (found, limits) = (components(3, "x^2 = 2 and y^2 = x + 1 and z*x = y and z < 5"), &Limits::new());
    assert_eq!(invariants(&found), [(vec![], 0, 1, true), (vec![], 0, 1, true)]);
    let [first, second] = [0, 1].map(|i| exact_sample(found.list()[i].sample()));
    assert_eq!(found.locate(&second, limits).unwrap(), Some(1));
    assert_eq!(found.locate(&point(found.ring(), &[0.into(), 0.into(), 0.into()]), limits).unwrap(), None);
    assert!(found.path(&first, &second, limits).unwrap().is_none());
    assert_eq!(found.path(&first, &first, limits).unwrap().unwrap().len(), 1);
    let negative = found.ring().parse_formula("x^2 = 2 and y^2 = x + 1 and z*x = y and y < 0").unwrap();
    assert!(are_equivalent(&found.formula(0, limits).unwrap(), &negative));
    // Enough equations need not make a set finite.
    assert_eq!(invariants(&components(2, "x*y = 0 and x*(y - 1) = 0")), [(vec![], 1, -1, false)]);
}

#[test]
fn limits_stop_the_work_and_threads_change_nothing() {
    let lines = |count: i64| String::from_iter((1..=count).map(|i| format!("y - {i}*x - {}\n", i * i * i)));
    let problem = problem(2, &lines(14));
    let run = |limits: Limits| problem.formula().components(&problem.polynomials(), &limits);
    let [one, three] = [1, 3].map(|threads| run(Limits::new().with_threads(threads)).unwrap());
    assert_eq!(format!("{one:?}"), format!("{three:?}"));
    assert_eq!(one.list().iter().filter(|own| own.dimension() == 2).count(), 1 + 14 + 14 * 13 / 2);
    assert_eq!(run(Limits::new().with_timeout(Duration::ZERO)).unwrap_err().kind(), ErrorKind::Timeout);

    // The tree is tiny, and there are 9^7 cells.
    let ring = Ring::new((0..7).map(|i| format!("x{i}"))).unwrap();
    let grid = Vec::from_iter((0..7).map(|i| ring.parse(&format!("(x{i}^2 - 2)^2 - 2")).unwrap()));
    let stopped = Formula::constant(&ring, true).components(&grid, &Limits::new().with_memory(4 << 20));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::MemoryLimit);
    let foreign = Formula::constraint(&Polynomial::variable(problem.ring(), 0).unwrap(), Relation::Eq);
    assert_eq!(foreign.components(&grid, &Limits::new()).unwrap_err().kind(), ErrorKind::RingMismatch);
}
