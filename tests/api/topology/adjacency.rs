//! The graph against its definition.

use cylindra::{
    Adjacency, Bounds, Cell, Decomposition, Formula, IndexedRoot, Limits, Polynomial, Relation, Ring, Tree,
};

use super::{NAMES, Random, cases, is_satisfiable, problem};

fn graph(variables: usize, text: &str) -> Adjacency {
    let (problem, limits) = (problem(variables, text), &Limits::new());
    let cells = match problem.inputs() {
        Some(inputs) => Tree::decompose(problem.ring(), &inputs, limits).unwrap().cells(limits),
        None => problem.formula().cells(&Decomposition::new(), limits).unwrap(),
    };
    let graph = cells.adjacency(limits).unwrap();
    assert!(cells.map(|cell| cell.unwrap().index()).eq(graph.cells().iter().map(Cell::index)), "{text}");
    graph
}

/// The cell, in the variables of `ring` from `first` on.
fn description(cell: &Cell, ring: &Ring, first: usize) -> Formula {
    let atom = |variable: usize, relation, root: IndexedRoot| {
        let terms = root.polynomial(&Limits::new()).unwrap().terms().into_iter().map(|(exponents, c)| {
            let mut moved = vec![0; ring.names().len()];
            moved[first..][..exponents.len()].copy_from_slice(&exponents);
            (moved, c)
        });
        Formula::root(first + variable, relation, &Polynomial::from_terms(ring, terms).unwrap(), root.number()).unwrap()
    };
    let atoms = cell.bounds().into_iter().enumerate().flat_map(|(i, bounds)| match bounds {
        Bounds::Section(root) => [Some(atom(i, Relation::Eq, root)), None],
        Bounds::Sector { lower, upper } => {
            [lower.map(|root| atom(i, Relation::Gt, root)), upper.map(|root| atom(i, Relation::Lt, root))]
        }
    });
    Formula::and(ring, atoms.flatten()).unwrap()
}

/// Decides whether `rim` has a point with points of `cell` in every box around it.
fn meets_closure(rim: &Cell, cell: &Cell) -> bool {
    let names = &NAMES[..rim.index().len()];
    let copies = names.iter().map(|name| format!("{name}1"));
    let ring = Ring::new(names.iter().map(|name| name.to_string()).chain(["e".into()]).chain(copies)).unwrap();
    let (n, near) = (names.len(), Vec::from_iter(names.iter().map(|name| format!("-e < {name}1 - {name} < e"))));
    let near = [ring.parse_formula(&near.join(" and ")).unwrap(), description(cell, &ring, n + 1)];
    let met = Formula::exists(&Vec::from_iter(n + 1..=2 * n), &Formula::and(&ring, near).unwrap()).unwrap();
    let always = Formula::forall(&[n], &ring.parse_formula("e > 0").unwrap().implies(&met).unwrap()).unwrap();
    is_satisfiable(&Formula::and(&ring, [description(rim, &ring, 0), always]).unwrap())
}

/// Asks about `count` pairs that are in the graph, and as many that are not although their indices allow it.
fn check(variables: usize, text: &str, count: usize, random: &mut Random) {
    let graph = graph(variables, text);
    let (cells, mut pairs) = (graph.cells(), [Vec::new(), Vec::new()]);
    let indices = Vec::from_iter(cells.iter().map(Cell::index));
    for (rim, cell) in (0..cells.len()).flat_map(|rim| (0..cells.len()).map(move |cell| (rim, cell))) {
        let is_listed = graph.boundary(cell).unwrap().contains(&rim);
        assert_eq!(is_listed, graph.star(rim).unwrap().contains(&cell));
        match indices[rim].iter().zip(&indices[cell]).find(|(a, b)| a != b) {
            Some((a, b)) if is_listed || a % 2 == 0 && a.abs_diff(*b) == 1 => {
                pairs[usize::from(is_listed)].push((rim, cell))
            }
            _ => assert!(!is_listed),
        }
    }
    for (mut pairs, is_listed) in pairs.into_iter().zip([false, true]) {
        for _ in 0..count.min(pairs.len()) {
            let (rim, cell) = pairs.swap_remove(random.below(pairs.len()));
            assert_eq!(
                meets_closure(&cells[rim], &cells[cell]),
                is_listed,
                "{text}: {:?} {:?}",
                indices[rim],
                indices[cell]
            );
        }
    }
}

#[test]
fn adjacency_in_the_plane_is_what_the_sentence_says() {
    for mut random in cases(8) {
        let text = match random.below(3) {
            0 => random.formula(2, 2, 2),
            _ => format!("{}\n{}", random.polynomial(2, 3), random.polynomial(2, 1)),
        };
        check(2, &text, 3, &mut random);
    }
}

#[test]
fn adjacency_in_space_is_what_the_sentence_says() {
    for mut random in cases(5) {
        let text = if random.below(3) == 0 { random.formula(1, 3, 2) } else { random.polynomial(3, 2) };
        check(3, &text, 2, &mut random);
    }
}

#[test]
fn a_closure_may_meet_a_cell_in_part() {
    // Above the origin the limits of the surface fill -1/2 <= z <= 1/2.
    for (height, touches) in [("0", true), ("1/2", true), ("1/2 + 1e-40", false)] {
        let graph = graph(3, &format!("(x^2 + y^2)*z = x*y and x > 0 or x = 0 and y = 0 and z >= {height}"));
        let on_axis = (0..graph.cells().len()).filter(|&cell| graph.cells()[cell].index()[0].is_multiple_of(2));
        let stars = Vec::from_iter(
            on_axis.map(|cell| graph.star(cell).unwrap().iter().any(|&near| graph.cells()[near].dimension() == 2)),
        );
        assert_eq!(stars, [touches, height == "0"], "{height}");
    }
    // The line x = 0 is one cell, and the curve ends in the middle of it.
    let graph = graph(2, "x*(y - x)");
    assert_eq!(graph.cells()[3].index(), [2, 1]);
    assert_eq!(graph.star(3).unwrap(), [0, 1, 2, 4, 5, 6]);
    assert!(graph.boundary(7).is_err());
}

#[test]
fn branches_that_merge_are_told_apart() {
    // At x = 0 the parabola turns, just below a branch that passes. The last term makes it one curve.
    for gap in ["1", "1e-60"] {
        let graph = graph(2, &format!("(y^2 - x)*(y - {gap})*(y - 7) + x^3 = 0 and x^2 < 1e-300"));
        let cells = graph.cells();
        let points = (0..cells.len()).filter(|&cell| cells[cell].dimension() == 0);
        let sides = |point| {
            graph
                .star(point)
                .unwrap()
                .iter()
                .map(|&arm| cells[arm].sample_f64(&Limits::new()).unwrap()[0].signum() as i8)
        };
        let sides = Vec::from_iter(points.map(|point| Vec::from_iter(sides(point))));
        assert_eq!(sides, [[1, 1], [-1, 1], [-1, 1]], "{gap}");
    }
}
