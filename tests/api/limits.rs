//! Deadlines, cancellation, memory budgets and small stacks.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use cylindra::{CancelToken, ErrorKind, Limits, Node, Polynomial, Rational, Relation, Ring, Tree};

use crate::allocator::peak_of;

fn inputs(names: &[&str], polys: &[&str]) -> (Ring, Vec<(Polynomial, Option<Relation>)>) {
    let ring = Ring::new(names.iter().copied()).unwrap();
    let inputs = polys.iter().map(|p| (ring.parse(p).unwrap(), None)).collect();
    (ring, inputs)
}

fn surfaces() -> (Ring, Vec<(Polynomial, Option<Relation>)>) {
    inputs(&["x", "y", "z"], &["x^2 + y^2 + z^2 - 4", "x*z^3 - y*z + x^2 - 1", "z^2 - x*y^2 + 3*y*z - 2"])
}

/// Limits that cancel at the checkpoint after the `n`-th.
fn stopping_after(n: usize) -> Limits {
    let count = AtomicUsize::new(0);
    Limits::new().with_progress(move |_| match count.fetch_add(1, Relaxed) < n {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    })
}

/// Runs `work` on the stack that hosts are asked for. WebAssembly has only its one thread.
pub fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    if cfg!(target_family = "wasm") {
        return work();
    }
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

fn dump(tree: &Tree) -> Vec<String> {
    let describe = |node: Node| {
        let vanishes: Vec<_> = (0..tree.inputs().len()).map(|i| node.vanishes(i).unwrap()).collect();
        format!("{} {:?} {vanishes:?}", node.is_equation(), node.polynomials(&Limits::new()).unwrap())
    };
    (1..=tree.ring().names().len()).flat_map(|level| tree.nodes(level).unwrap()).map(describe).collect()
}

#[test]
fn a_stopped_intersect_changes_nothing_and_a_retry_gives_the_same_tree() {
    let (ring, inputs) = surfaces();
    for relation in [Relation::Ge, Relation::Eq] {
        let start = || Tree::decompose(&ring, &inputs[..2], &Limits::new()).unwrap();
        let finish = |tree: &mut Tree, limits: &Limits| tree.constrain(&inputs[2].0, relation, limits);
        let mut expected = start();
        let before = dump(&expected);
        finish(&mut expected, &Limits::new()).unwrap();
        let after = dump(&expected);

        let mut stops = 0;
        for n in std::iter::successors(Some(0), |n| Some(n + 1 + n / 3)) {
            let mut tree = start();
            let Err(error) = finish(&mut tree, &stopping_after(n)) else { break };
            assert_eq!(error.kind(), ErrorKind::Cancelled);
            assert!(dump(&tree) == before, "stopped after {n}");
            assert_eq!(finish(&mut tree, &Limits::new()), Ok(2));
            assert!(dump(&tree) == after, "retried after {n}");
            stops += 1;
        }
        assert!(stops > 3);
    }
}

#[test]
fn lifting_resumes_after_each_stop() {
    let (ring, inputs) = surfaces();
    let tree = Tree::decompose(&ring, &inputs[..2], &Limits::new()).unwrap();
    let describe = |cell: cylindra::Cell| (cell.index(), cell.signs().collect::<Vec<_>>());
    let expected: Vec<_> = tree.cells(&Limits::new()).map(|cell| describe(cell.unwrap())).collect();

    let (mut cells, mut found, mut stops) = (tree.cells(&stopping_after(0)), Vec::new(), 0);
    while let Some(step) = cells.next() {
        match step {
            Ok(cell) => found.push(describe(cell)),
            Err(_) => {
                stops += 1;
                cells.set_limits(&stopping_after(stops));
            }
        }
    }
    assert!(found == expected && stops > 3);
}

#[test]
fn each_limit_has_its_own_error() {
    let (ring, inputs) = surfaces();
    let token = CancelToken::new();
    token.cancel();
    for (limits, kind) in [
        (Limits::new().with_timeout(Duration::ZERO), ErrorKind::Timeout),
        (Limits::new().with_cancel(&token), ErrorKind::Cancelled),
        (Limits::new().with_memory(10_000), ErrorKind::MemoryLimit),
    ] {
        assert_eq!(Tree::decompose(&ring, &inputs, &limits).unwrap_err().kind(), kind);
    }
}

#[test]
fn peak_memory_stays_near_the_budget() {
    let many_nodes = ["a^2 + b^2 + c^2 + d^2 - 1", "a*d^2 + b*d + c - 2", "d^2*c - a*b*d + 1", "d - a*c + b^2"];
    let large_resultants = ["(x + 2*y + 3*z - 4)^9 + x*y*z^3 - 1", "(3*x - y + z + 5)^8 + y^2*z - x"];
    for (ring, inputs) in [inputs(&["a", "b", "c", "d"], &many_nodes), inputs(&["x", "y", "z"], &large_resultants)] {
        for budget in [1 << 20, 3 << 20] {
            let limits = Limits::new().with_memory(budget);
            let (result, peak) = peak_of(|| Tree::decompose(&ring, &inputs, &limits));
            assert_eq!(result.unwrap_err().kind(), ErrorKind::MemoryLimit);
            assert!(2 * peak <= 3 * budget, "{peak} bytes against a budget of {budget}");
        }
    }
}

#[test]
fn a_power_of_a_long_name_is_measured_before_it_is_written_out() {
    let power = Polynomial::variable(&Ring::new(["x".repeat(1 << 20)]).unwrap(), 0).unwrap().pow(100_000).unwrap();
    let text = cylindra::Formula::constraint(&power, Relation::Gt).to_smtlib(&Limits::new().with_memory(1 << 24));
    assert_eq!(text.unwrap_err().kind(), ErrorKind::MemoryLimit);
}

#[test]
fn the_largest_ring_works_on_a_small_stack() {
    on_a_small_stack(|| {
        let names: Vec<_> = (0..256).map(|i| format!("x{i}")).collect();
        let ring = Ring::new(&names).unwrap();
        let chain = names.windows(2).map(|pair| (ring.parse(&pair.join(" - 1 - ")).unwrap(), Some(Relation::Eq)));
        let line = Tree::decompose(&ring, &chain.collect::<Vec<_>>(), &Limits::new()).unwrap();
        assert_eq!((line.dimension(), line.summary(&Limits::new()).unwrap().cell_count()), (Some(1), 1));

        let axes: Vec<_> = names.iter().map(|name| (ring.parse(name).unwrap(), None)).collect();
        let orthants = Tree::decompose(&ring, &axes, &Limits::new()).unwrap();
        assert_eq!(orthants.path_count().magnitude_le_bytes(), [&[0; 32][..], &[1]].concat());
        assert_eq!(orthants.cells(&Limits::new()).next().unwrap().unwrap().dimension(), 256);
    });
}

#[test]
fn a_ring_has_at_most_2_to_the_20_variables() {
    let ring = |count: usize| Ring::new((0..count).map(|i| i.to_string()));
    assert_eq!(ring(1 << 20).unwrap().position("1000000"), Some(1_000_000));
    assert_eq!(ring((1 << 20) + 1).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn a_sum_of_very_many_variables_works_on_a_small_stack() {
    on_a_small_stack(|| {
        let count = 100_000;
        let ring = Ring::new((0..count).map(|i| format!("x{i}"))).unwrap();
        let term = |i: usize| (vec![(i, 1)], Rational::new(i + 1, 2).unwrap());
        let sum = Polynomial::from_sparse_terms(&ring, (0..count).map(term)).unwrap();
        assert!(sum.sparse_terms().into_iter().eq((0..count).rev().map(term)));
        assert!(sum.add(&sum.neg()).unwrap() == Polynomial::constant(&ring, 0).unwrap());

        let reversed = Ring::new(ring.names().iter().rev()).unwrap();
        let back = sum.to_ring(&reversed).unwrap().to_ring(&ring).unwrap();
        assert!(HashSet::from([sum.clone()]).contains(&back));
        assert!(sum.to_string().ends_with(" + 3/2*x2 + x1 + 1/2*x0"));

        let product = |variables: usize| {
            Polynomial::from_sparse_terms(&ring, [((0..variables).map(|i| (i, 1)).collect(), 1.into())])
        };
        assert!(product(512).unwrap().pow(2).is_ok());
        assert_eq!(product(513).unwrap_err().kind(), ErrorKind::TooLarge);
        let last = Polynomial::variable(&ring, count - 1).unwrap();
        assert_eq!(product(512).unwrap().mul(&last).unwrap_err().kind(), ErrorKind::TooLarge);
    });
}
