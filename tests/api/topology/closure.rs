//! The laws of closure, interior and boundary.

use cylindra::{Elimination, Formula, Limits, Polynomial, Result, Ring, Shape, Sign, Tree};

use super::{are_equivalent, cases, is_satisfiable};

type Operator = fn(&[usize], &Formula) -> Result<Formula>;

fn apply(operator: Operator, variables: &[usize], formula: &Formula) -> Formula {
    operator(variables, formula).unwrap().eliminate(&Elimination::new(), &Limits::new()).unwrap()
}

#[test]
fn the_operators_obey_their_laws() {
    let ring = Ring::new(["x", "y"]).unwrap();
    for mut random in cases(10) {
        let (atoms, degree) = random.pick(&[(1, 3), (2, 2), (3, 1)]);
        let text = random.formula(atoms, 2, degree);
        let (set, variables) = (ring.parse_formula(&text).unwrap(), random.pick(&[&[0, 1][..], &[0, 1], &[1]]));
        let [closure, interior, boundary] =
            [Formula::closure, Formula::interior, Formula::boundary].map(|operator| apply(operator, variables, &set));
        assert!(!is_satisfiable(&set.implies(&closure).unwrap().not()), "{text}");
        assert!(are_equivalent(&apply(Formula::closure, variables, &closure), &closure), "{text}");
        assert!(are_equivalent(&apply(Formula::interior, variables, &set.not()).not(), &closure), "{text}");
        assert!(are_equivalent(&Formula::and(&ring, [closure, interior.not()]).unwrap(), &boundary), "{text}");
    }
}

/// The cells of a decomposition give the closure in another way.
#[test]
fn a_closure_holds_the_cells_that_touch_the_set() {
    let (ring, limits) = (Ring::new(["x", "y"]).unwrap(), &Limits::new());
    for mut random in cases(12) {
        let (atoms, degree) = random.pick(&[(1, 3), (2, 2), (3, 1)]);
        let text = random.formula(atoms, 2, degree);
        let set = ring.parse_formula(&text).unwrap();
        let closure = apply(Formula::closure, &[0, 1], &set);
        let polynomials = [set.polynomials(), closure.polynomials()].concat();
        let inputs = Vec::from_iter(polynomials.into_iter().map(|p| (p, None)));
        let tree = Tree::decompose(&ring, &inputs, limits).unwrap();
        let graph = tree.cells(limits).adjacency(limits).unwrap();
        let holds = |formula: &Formula, cell: usize| {
            let sign = |p: &_| graph.cells()[cell].sign(inputs.iter().position(|(q, _)| p == q).unwrap()).unwrap();
            truth(formula, &|p| sign(p).unwrap())
        };
        for cell in 0..graph.cells().len() {
            let is_touched = graph.star(cell).unwrap().iter().chain([&cell]).any(|&near| holds(&set, near));
            assert_eq!(holds(&closure, cell), is_touched, "{text}: {:?}", graph.cells()[cell]);
        }
    }
}

fn truth(formula: &Formula, sign: &dyn Fn(&Polynomial) -> Sign) -> bool {
    let mut operands = formula.operands().iter().map(|operand| truth(operand, sign));
    match formula.shape() {
        Shape::Constant(value) => *value,
        Shape::Constraint(p, relation) => relation.holds(sign(p)),
        Shape::And => operands.all(|holds| holds),
        Shape::Or => operands.any(|holds| holds),
        other => panic!("{other:?}"),
    }
}

#[test]
fn known_closures() {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    for (variables, set, closure) in [
        (&[0, 1][..], "x^4 + y^2 < x^3 - x^2", "false"),
        (&[0, 1], "x > 0 and 0 < y < x^2", "x >= 0 and 0 <= y <= x^2"),
        (&[0, 1], "(x > 0 or y > 0) and (x < 0 or y > 0)", "y >= 0"),
        (&[1], "x*y > 0", "x != 0 and x*y >= 0"),
        (&[0], "exists z. x*z^2 = 1", "x >= 0"),
        (&[0, 1, 2], "x*z = y^2 and x > 0", "x*z = y^2 and x >= 0 and z >= 0"),
    ] {
        let found = apply(Formula::closure, variables, &ring.parse_formula(set).unwrap());
        assert!(are_equivalent(&found, &ring.parse_formula(closure).unwrap()), "{set}: {found}");
    }
}
