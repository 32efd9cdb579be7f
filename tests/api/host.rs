//! What a host may do: leave a rounding mode behind, backtrack for ever, and build large values under limits.

use std::time::Duration;

use cylindra::{CancelToken, ErrorKind, Limits, Polynomial, Ring, Tree};

use crate::allocator::peak_of;

/// `tests/c/floating_point.c` has the other states.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[test]
fn a_directed_rounding_mode_changes_nothing_and_is_kept() {
    use std::ops::ControlFlow;

    use libc::c_int;

    unsafe extern "C" {
        safe fn fegetround() -> c_int;
        fn fesetround(mode: c_int) -> c_int;
    }
    const STEP: c_int = if cfg!(target_arch = "x86_64") { 1 << 10 } else { 1 << 22 };

    let ring = Ring::new(["x"]).unwrap();
    let inputs = [(ring.parse("(x - 4)^2*(x^2 - 3)*(x^3 - 3*x + 1)").unwrap(), None)];
    let samples = |mode: c_int| {
        let limits = Limits::new().with_progress(move |_| match fegetround() == mode {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        });
        // SAFETY: this test does no floating-point arithmetic of its own.
        unsafe { fesetround(mode) };
        let cells = Tree::decompose(&ring, &inputs, &limits).unwrap().cells(&limits);
        let samples: Vec<_> = cells.map(|cell| cell.unwrap().sample_f64(&limits).unwrap()[0].to_bits()).collect();
        assert_eq!((samples.len(), fegetround()), (13, mode));
        samples
    };
    let found = [3, 2, 1, 0].map(|mode| samples(mode * STEP));
    assert!(found.iter().all(|samples| *samples == found[3]));
}

fn sphere() -> (Ring, Tree) {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    let tree = Tree::decompose(&ring, &[(ring.parse("x^2 + y^2 + z^2 - 1").unwrap(), None)], &Limits::new()).unwrap();
    (ring, tree)
}

fn saddle(ring: &Ring, round: usize) -> Polynomial {
    ring.parse(&format!("{}*y*z + {}*x*z + 5*y - {round}", round % 97 + 1, round % 89 + 1)).unwrap()
}

#[test]
fn memory_does_not_grow_with_the_clones_that_were_freed() {
    let (ring, base) = sphere();
    for limits in [Limits::new(), Limits::new().with_memory(60_000)] {
        let refine = |round| base.clone().intersect(&saddle(&ring, round), &limits).unwrap();
        let (_, peak) = peak_of(|| (1..=200).map(refine).for_each(drop));
        assert!(peak < 300_000, "{peak} bytes");
    }
}

#[test]
fn memory_does_not_grow_with_the_calls_that_were_stopped() {
    let (ring, mut tree) = sphere();
    let limits = Limits::new().with_timeout(Duration::ZERO);
    let (_, peak) = peak_of(|| (1..=5000).for_each(|round| drop(tree.intersect(&saddle(&ring, round), &limits))));
    assert!(tree.inputs().len() == 1 && peak < 100_000, "{peak} bytes");
}

#[test]
fn a_tree_keeps_what_it_has_met_when_those_that_computed_it_are_freed() {
    let limits = &Limits::new();
    let cells = |with_others: bool| {
        let (ring, base) = sphere();
        let (mut tree, mut other) = (base.clone(), base.clone());
        for round in [1, 2, 1] {
            if with_others {
                other.intersect(&saddle(&ring, round), limits).unwrap();
            }
            tree.intersect(&saddle(&ring, round), limits).unwrap();
            other = base.clone();
            for round in (10..40).filter(|_| with_others) {
                base.clone().intersect(&saddle(&ring, round), limits).unwrap();
            }
        }
        let cells = tree.cells(limits).map(|cell| cell.unwrap());
        (tree.path_count(), cells.map(|cell| (cell.index(), cell.signs().collect::<Vec<_>>())).collect::<Vec<_>>())
    };
    assert!(cells(true) == cells(false));
}

#[test]
fn a_long_history_is_freed_on_a_small_stack() {
    crate::limits::on_a_small_stack(|| {
        let (ring, limits) = (Ring::new(["x"]).unwrap(), Limits::new().with_timeout(Duration::ZERO));
        let (x, mut tree) = (ring.parse("x").unwrap(), Tree::new(&ring));
        let mut stop = || tree.intersect(&x, &limits).map(drop).map_err(|error| (error.kind(), tree.clone()));
        let history: Vec<_> = (0..20_000).map(|_| stop().unwrap_err()).collect();
        assert!(history.iter().all(|(kind, _)| *kind == ErrorKind::Timeout));
    });
}

#[test]
fn large_reading_and_arithmetic_keep_to_the_budget() {
    let ring = Ring::new(["x", "y"]).unwrap();
    let (budget, binomial) = (4 << 20, ring.parse("x + 1").unwrap());
    let powers = (1..40).map(|i| format!("y^{i}*(x + 1)^2000")).collect::<Vec<_>>().join(" + ");
    let rows = (1..20).map(|i| format!("y^{i}*x^50000")).collect::<Vec<_>>().join(" + ");
    let builders: [&dyn Fn() -> cylindra::Result<()>; 5] = [
        &|| binomial.pow(30_000).map(drop),
        &|| ring.parse("(x + 1)^30000").map(drop),
        &|| ring.parse_formula("(x + y + 1)^400 > 0").map(drop),
        &|| ring.parse(&powers).map(drop),
        &|| ring.parse(&rows).map(drop),
    ];
    for (i, build) in builders.into_iter().enumerate() {
        let (result, peak) = peak_of(|| Limits::new().with_memory(budget).scope(build));
        assert_eq!(result.unwrap_err().kind(), ErrorKind::MemoryLimit, "case {i}");
        assert!(2 * peak <= 3 * budget, "case {i} took {peak} bytes");
    }
}

#[test]
fn only_large_calls_are_stopped() {
    let (ring, token) = (Ring::new(["x", "y"]).unwrap(), CancelToken::new());
    token.cancel();
    for (limits, kind) in [
        (Limits::new().with_timeout(Duration::ZERO), ErrorKind::Timeout),
        (Limits::new().with_cancel(&token), ErrorKind::Cancelled),
        (Limits::new().with_memory(0), ErrorKind::MemoryLimit),
    ] {
        let small = limits.scope(|| ring.parse("(x + y + 1)^12")?.pow(2)).unwrap();
        assert_eq!(small.sparse_terms().len(), 25 * 26 / 2);
        assert_eq!(limits.scope(|| ring.parse("(x + y + 1)^300")).unwrap_err().kind(), kind);
    }
    assert!(ring.parse("(x + y + 1)^150").is_ok(), "the limits end with their scope");
}
