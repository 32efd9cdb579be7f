use cylindra::{Formula, Limits, Relation, Shape, SolvedCell, SolvedForm, Tree};

use super::{Random, are_equivalent, both, is_satisfiable, line, parse, ring};

fn solved(names: &[&str], text: &str) -> String {
    line(parse(&ring(names), text).solve(&Limits::new()).unwrap().formula())
}

#[test]
fn neighbouring_cells_are_joined() {
    let xy = |text| solved(&["x", "y"], text);
    assert_eq!(xy("x^2 + 4*y^2 = 4"), "-2 <= x <= 2 and (y = -sqrt(4 - x^2)/2 or y = sqrt(4 - x^2)/2)");
    assert_eq!(xy("y^2 <= x"), "x >= 0 and -sqrt(x) <= y <= sqrt(x)");
    assert_eq!(xy("x*y = 1"), "x != 0 and y = 1/x");
    assert_eq!(xy("x^2 > 1 and y >= x"), "(x < -1 or x > 1) and y >= x");
    assert_eq!(xy("x^2 + y^2 < 0"), "false");
    assert_eq!(xy("exists y. y > x"), "true");
}

#[test]
fn a_bound_is_not_used_where_it_is_undefined() {
    let expected = "(x < 0 and y > 1/x) or x = 0 or (x > 0 and y < 1/x)";
    assert_eq!(solved(&["x", "y"], "x*y < 1"), expected);
}

#[test]
fn a_hole_is_not_used_where_it_has_left_its_interval() {
    let text = "0 < a < 1/10 and -5 < x < 1 and x != root(x^3 - 2*x^2 + a, 2) or a = 0 and -5 < x < 2";
    let f = parse(&ring(&["a", "x"]), text);
    assert!(are_equivalent(&f, f.solve(&Limits::new()).unwrap().formula()));
}

#[test]
fn the_coordinates_of_a_point_are_numbers() {
    let expected = "(x = -sqrt(2) and y = -sqrt(2)/2) or (x = sqrt(2) and y = sqrt(2)/2)";
    assert_eq!(solved(&["x", "y"], "x^2 = 2 and x*y = 1"), expected);
}

/// The cell's atoms for these variables, made strict if asked.
fn conjunction(form: &SolvedForm, cell: &SolvedCell, variables: &[usize], strict: bool) -> Formula {
    let open = |relation| if matches!(relation, Relation::Lt | Relation::Le) { Relation::Lt } else { Relation::Gt };
    let atom = |atom: &Formula| match atom.shape() {
        Shape::Comparison(relation) if strict => {
            Formula::compare(&atom.terms()[0], open(*relation), &atom.terms()[1]).unwrap()
        }
        Shape::Root { variable, relation, polynomial, index, .. } if strict => {
            Formula::root(*variable, open(*relation), polynomial, *index).unwrap()
        }
        _ => atom.clone(),
    };
    let atoms = variables.iter().flat_map(|&variable| [cell.lower(variable), cell.upper(variable)]).flatten();
    Formula::and(form.formula().ring(), atoms.map(atom)).unwrap()
}

#[test]
fn a_solved_form_reads_back_as_the_same_set() {
    for mut random in Random::cases(20) {
        let (names, degree, atoms) =
            [(&["x", "y"][..], 2, 3), (&["x", "y"], 3, 2), (&["x", "y", "z"], 2, 1), (&["x"], 4, 3)][random.below(4)];
        let (ring, text) = (ring(names), random.formula(names, degree, atoms));
        let f = parse(&ring, &text);
        let form = f.solve(&Limits::new()).unwrap();
        let written = form.formula().to_lines(80, &Limits::new()).unwrap();
        assert!(are_equivalent(&f, &parse(&ring, &written)), "{text}\n{written}");
        let cells = form.cells().iter().map(|cell| conjunction(&form, cell, form.variables(), false));
        assert!(are_equivalent(&f, &Formula::or(&ring, cells).unwrap()), "{text}\n{written}");
    }
}

#[test]
fn open_cells_are_limits_of_integration() {
    for mut random in Random::cases(10) {
        let (ring, text) = (ring(&["x", "y"]), random.formula(&["x", "y"], 2, 3));
        let form = parse(&ring, &text).solve(&Limits::new()).unwrap();
        let mut before = Formula::constant(&ring, false);
        for cell in form.cells().iter().filter(|cell| cell.dimension() == form.variables().len()) {
            let [base, inside] = [&[0][..], &[0, 1]].map(|variables| conjunction(&form, cell, variables, true));
            assert!(are_equivalent(&base, &Formula::exists(&[1], &inside).unwrap()), "{text}: {}", line(&inside));
            assert!(is_satisfiable(&inside) && !is_satisfiable(&both(&before, &inside)), "{text}: {}", line(&inside));
            before = Formula::or(&ring, [before, inside]).unwrap();
        }
    }
}

#[test]
fn the_formulas_of_the_cells_divide_the_plane() {
    for mut random in Random::cases(3) {
        let (ring, limits) = (ring(&["x", "y"]), &Limits::new());
        let p = ring.parse(&random.polynomial(&["x", "y"], 3, 3)).unwrap();
        let (mut tree, mut rest) = (Tree::new(&ring), Formula::constant(&ring, true));
        tree.intersect(&p, limits).unwrap();
        for cell in tree.cells(limits).map(Result::unwrap) {
            let own = cell.formula(limits).unwrap();
            let sign = [Relation::Lt, Relation::Eq, Relation::Gt]
                .into_iter()
                .find(|relation| relation.holds(cell.sign(0).unwrap().unwrap()));
            let allowed = both(&rest, &Formula::constraint(&p, sign.unwrap()));
            assert!(is_satisfiable(&own) && !is_satisfiable(&both(&own, &allowed.not())), "{p}: {cell:?}");
            rest = both(&rest, &own.not());
        }
        assert!(!is_satisfiable(&rest), "{p}");
    }
}
