//! Decompositions whose cells are known.

use super::cells::all_cells;
use super::{System, poly, ratio};
use crate::arith::{Integer, Sign};
use crate::control::{ErrorKind, Limits};
use crate::poly::{Poly, Polynomial};
use crate::real::{Bounds, Cell, Cells, RealAlgebraic, Summary};

#[test]
fn example_3_has_nine_cells() {
    let (tree, limits) =
        (System { variables: 2, polys: vec![poly(&[(1, [0, 2]), (1, [1, 0])])] }.tree(), &Limits::new());
    let cells = all_cells(&tree);
    drop(tree);
    let signs = cells.iter().map(|cell| cell.sign(0).unwrap().unwrap() as i8);
    assert_eq!(Vec::from_iter(signs), [1, 0, -1, 0, 1, 1, 0, 1, 1]);
    let cell = &cells[1];
    assert_eq!((cell.index(), cell.dimension(), cell.sample_f64(limits).unwrap()), (vec![1, 2], 1, vec![-1.0, -1.0]));
    assert_eq!(cell.sample_digits(1, 15, limits), Ok((ratio(-1, 1), ratio(-1, 1))));
    let [Bounds::Sector { lower: None, upper: Some(x) }, Bounds::Section(y)] = &cell.bounds()[..] else { panic!() };
    assert_eq!([x, y].map(|r| format!("{} {}", r.number(), r.polynomial(limits).unwrap())), ["1 x1", "1 x2^2 + x1"]);
    assert_eq!(format!("{:?}", cell.sample_system(limits).unwrap()), "[x1 + 1, x2^2 + x1]");
    assert_eq!(cell.sign(1).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(cell.sample_exact(2, limits).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(cell.sample_interval(0, &ratio(0, 1), limits).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn an_algebraic_sample_is_exact() {
    let polys = vec![poly(&[(1, [2]), (-2, [0])]), poly(&[(1, [0, 2]), (-1, [1, 0])])];
    let (tree, limits) = (System { variables: 2, polys }.tree(), &Limits::new());
    let cell = all_cells(&tree).into_iter().rfind(|cell| cell.dimension() == 0).unwrap();
    assert_eq!(cell.sample_exact(1, limits).unwrap().to_string(), "root 2 of x^4 - 2");
    assert!((cell.sample_f64(limits).unwrap()[1] - 2f64.powf(0.25)).abs() < 1e-15);
    let width = super::two_to(-3000);
    let (lower, upper) = cell.sample_interval(1, &width, limits).unwrap();
    let fourth = |x| &(x * x) * &(x * x);
    assert!(&upper - &lower <= width && fourth(&lower) < 2.into() && fourth(&upper) > 2.into());
    let p = Polynomial::from_poly(tree.ring(), poly(&[(1, [0, 4]), (-2, [0, 0])]));
    assert_eq!(cell.sign_at_sample(&p, limits), Ok(Sign::Zero));
}

#[test]
fn roots_2_to_the_minus_200_apart_are_separated() {
    let circle = poly(&[(1, [2, 0]), (1, [0, 2]), (-2, [0, 0])]);
    let near = &circle.scale(&(&Integer::ONE << 200)) - &Poly::ONE;
    let summary = System { variables: 2, polys: vec![circle, near] }.tree().summary(&Limits::new()).unwrap();
    assert_eq!(summary.cell_count(), 41);
    let found = summary.sign_conditions().iter().map(|c| (c.dimension(), c.euler_characteristic()));
    assert_eq!(Vec::from_iter(found), [(2, 1), (1, 0), (2, 0), (1, 0), (2, 0)]);
}

#[test]
fn a_path_that_was_not_refined_has_no_sign() {
    let (mut tree, limits) = (System { variables: 2, polys: vec![Poly::variable(1)] }.tree(), &Limits::new());
    let axis = tree.root().children().into_iter().find(|node| node.is_equation()).unwrap();
    let before = tree.cells(limits);
    tree.intersect_path(&Polynomial::variable(tree.ring(), 1).unwrap(), &axis, limits).unwrap();
    let signs = all_cells(&tree).into_iter().map(|cell| cell.sign(1).unwrap().map(|sign| sign as i8));
    assert_eq!(Vec::from_iter(signs), [None, Some(-1), Some(0), Some(1), None]);
    assert_eq!(before.count(), 3);
}

#[test]
fn many_inputs_and_many_variables() {
    let points = (0..70).map(|i| Poly::vanishing_at(1, &ratio(i, 3))).collect();
    for (i, cell) in all_cells(&System { variables: 1, polys: points }.tree()).iter().enumerate() {
        assert!(cell.signs().eq((0..70).map(|j| Some(i.cmp(&(2 * j + 1)).into()))));
    }
    let deep = std::thread::Builder::new().stack_size(512 << 10).spawn(|| {
        let tree = System { variables: 256, polys: vec![&Poly::variable(256) - &Poly::variable(1)] }.tree();
        (all_cells(&tree).len(), tree.summary(&Limits::new()).unwrap().cell_count())
    });
    assert_eq!(deep.unwrap().join().unwrap(), (3, 3));
    assert_eq!(
        all_cells(&System { variables: 0, polys: vec![Poly::constant(-2)] }.tree())[0].sign(0),
        Ok(Some(Sign::Negative))
    );
}

#[test]
fn results_can_cross_threads() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(Cell, Cells, Bounds, Summary, RealAlgebraic)>();
    let tree = System { variables: 1, polys: vec![Poly::variable(1)] }.tree();
    let cells = tree.cells(&Limits::new());
    assert_eq!(std::thread::spawn(|| cells.count()).join().unwrap(), 3);
}
