//! Systems of equations, all at once and one at a time.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cylindra::{ErrorKind, Limits, Polynomial, Relation, Ring, Tree};

use crate::allocator::peak_of;

const CYCLIC: &str = "a + b + c + d + e, a*b + b*c + c*d + d*e + e*a, a*b*c + b*c*d + c*d*e + d*e*a + e*a*b,
    a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c, a*b*c*d*e - 1";
const KATSURA: &str = "e + 2*d + 2*c + 2*b + 2*a - 1, e^2 + 2*d^2 + 2*c^2 + 2*b^2 + 2*a^2 - e,
    2*e*d + 2*d*c + 2*c*b + 2*b*a - d, 2*e*c + d^2 + 2*d*b + 2*c*a - c, 2*e*b + 2*d*c + 2*d*a - b";

fn equations(names: &str, system: &str) -> (Ring, Vec<(Polynomial, Option<Relation>)>) {
    let ring = Ring::new(names.split(' ')).unwrap();
    let inputs = system.split(',').map(|p| (ring.parse(p.trim()).unwrap(), Some(Relation::Eq))).collect();
    (ring, inputs)
}

fn solve(names: &str, system: &str, limits: &Limits) -> cylindra::Result<Tree> {
    let (ring, inputs) = equations(names, system);
    Tree::decompose(&ring, &inputs, limits)
}

/// The numbers of complex and of real points.
fn counts(tree: &Tree) -> (i64, u64) {
    (tree.point_count().unwrap().to_i64().unwrap(), tree.summary(&Limits::new()).unwrap().cell_count())
}

fn written(tree: &Tree) -> Vec<String> {
    let nodes = (1..=tree.ring().names().len()).flat_map(|level| tree.nodes(level).unwrap());
    nodes.map(|node| format!("{:?}", node.polynomials(&Limits::new()).unwrap())).collect()
}

#[test]
fn the_tree_of_a_finite_system_is_the_same_on_any_threads() {
    let tree = solve("a b c d e", CYCLIC, &Limits::new()).unwrap();
    assert_eq!(counts(&tree), (70, 10));
    assert_eq!(written(&tree), written(&solve("a b c d e", CYCLIC, &Limits::new().with_threads(3)).unwrap()));
}

#[test]
fn the_tree_of_a_finite_system_can_be_refined() {
    let (tree, limits) = (solve("a b c d e", CYCLIC, &Limits::new()).unwrap(), &Limits::new());
    let count_where = |p: &str, relation| {
        let mut part = tree.clone();
        part.constrain(&tree.ring().parse(p).unwrap(), relation, limits).unwrap();
        counts(&part)
    };
    // The real solutions are the rotations of (1, 1, 1, r, 1/r), for the two negative roots of r^2 + 3r + 1.
    assert_eq!(count_where("c - 1", Relation::Eq), (10, 6));
    assert_eq!(count_where("c - 1", Relation::Ne), (60, 4));
    assert_eq!(count_where("e + 1", Relation::Lt), (70, 2));
    assert_eq!(counts(&tree), (70, 10));
}

#[test]
fn other_variables_stay_free_or_follow() {
    let tree = solve("a b u c d e v", &format!("{KATSURA}, v^2 - u"), &Limits::new()).unwrap();
    assert_eq!(tree.dimension(), Some(1));
    let tree = solve("a b c d e u v", &format!("{KATSURA}, u*v - 1"), &Limits::new()).unwrap();
    assert_eq!((tree.dimension(), tree.summary(&Limits::new()).unwrap().cell_count()), (Some(1), 2 * 12));
}

#[test]
fn equations_may_come_one_at_a_time() {
    let system = "d + 2*c + 2*b + 2*a - 1, d^2 + 2*c^2 + 2*b^2 + 2*a^2 - d, 2*d*c + 2*c*b + 2*b*a - c,
        2*d*b + c^2 + 2*c*a - b";
    let (ring, inputs) = equations("a b c d", system);
    let (mut tree, limits) = (Tree::new(&ring), &Limits::new());
    let first = tree.intersect(&ring.parse("a").unwrap(), limits).unwrap();
    for (number, (p, _)) in (1..).zip(&inputs) {
        assert_eq!(tree.constrain(p, Relation::Eq, limits).unwrap(), number);
        assert_eq!(tree.dimension(), Some(4 - number));
    }
    assert_eq!(counts(&tree), (8, 6));
    assert!(tree.nodes(4).unwrap().any(|leaf| leaf.vanishes(first).unwrap().unwrap()));
}

#[test]
fn solving_keeps_to_its_limits() {
    let stopping_after = |checkpoints: usize| {
        let count = AtomicUsize::new(0);
        let go_on = move || count.fetch_add(1, Relaxed) < checkpoints;
        Limits::new().with_progress(move |_| if go_on() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    };
    for checkpoints in [0, 3, 8, 15, 22] {
        let error = solve("a b c d e", CYCLIC, &stopping_after(checkpoints)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled);
    }
    let budget = 100 << 10;
    let (result, peak) = peak_of(|| solve("a b c d e", CYCLIC, &Limits::new().with_memory(budget)));
    assert_eq!(result.unwrap_err().kind(), ErrorKind::MemoryLimit);
    assert!(peak < 4 * budget, "{peak}");
}

#[test]
fn a_tree_refuses_a_ring_that_is_too_deep() {
    let (ring, limits) = (Ring::new((0..20_000).map(|i| format!("x{i}"))).unwrap(), &Limits::new());
    let (mut tree, p) = (Tree::new(&ring), ring.parse("x0 - x19999").unwrap());
    let errors = [
        tree.intersect(&p, limits).unwrap_err(),
        tree.nodes(1).map(drop).unwrap_err(),
        tree.summary(limits).map(drop).unwrap_err(),
        Tree::decompose(&ring, &[], limits).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.kind() == ErrorKind::TooLarge));
    assert_eq!(tree.dimension(), Some(20_000));
}

#[test]
fn a_system_that_is_triangular_in_reverse_is_not_written_out() {
    let chain = |length: usize, limits: &Limits| {
        let names = Vec::from_iter((0..length).map(|k| format!("x{k}")));
        let links = names.windows(2).map(|pair| format!("{0}^2 + {0} - {1},", pair[0], pair[1]));
        solve(&names.join(" "), &format!("{} x{}^2 - 2", String::from_iter(links), length - 1), limits).unwrap()
    };
    assert_eq!(counts(&chain(7, &Limits::new())), (128, 2));
    let limits = &Limits::new().with_memory(4 << 20);
    let mut tree = chain(24, limits);
    assert_eq!(tree.point_count().unwrap().to_i64(), Some(1 << 24));
    tree.constrain(&tree.ring().parse("x0^2 - 3").unwrap(), Relation::Ne, limits).unwrap();
    assert_eq!(tree.point_count().unwrap().to_i64(), Some(1 << 24));
    assert_eq!(tree.root().children()[0].polynomials(limits).unwrap_err().kind(), ErrorKind::MemoryLimit);
    assert_eq!(tree.summary(limits).unwrap_err().kind(), ErrorKind::MemoryLimit);
}

#[test]
fn a_cone_of_lines_and_surfaces_is_split_into_them() {
    let system = "a + b + c + d + e + f, a*b + b*c + c*d + d*e + e*f + f*a,
        a*b*c + b*c*d + c*d*e + d*e*f + e*f*a + f*a*b, a*b*c*d + b*c*d*e + c*d*e*f + d*e*f*a + e*f*a*b + f*a*b*c,
        a*b*c*d*e + b*c*d*e*f + c*d*e*f*a + d*e*f*a*b + e*f*a*b*c + f*a*b*c*d";
    let (mut tree, limits) = (solve("a b c d e f", system, &Limits::new()).unwrap(), &Limits::new());
    assert_eq!(tree.dimension(), Some(2));
    // The 156 cyclic roots lie on 26 lines.
    for (p, relation) in [("a*b*c*d*e*f", Relation::Ne), ("a - 1", Relation::Eq)] {
        tree.constrain(&tree.ring().parse(p).unwrap(), relation, limits).unwrap();
    }
    assert_eq!(tree.point_count().unwrap().to_i64(), Some(26));
}
