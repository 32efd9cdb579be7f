//! The incremental solver, wide problems, feasible sets and single cells.

use std::ops::{Bound, ControlFlow};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cylindra::{
    AlgebraicPoint, ErrorKind, Formula, Limits, Polynomial, Rational, RealAlgebraic, Relation, Ring, Solver,
};
use quickcheck::Gen;

const NAMES: [&str; 3] = ["x", "y", "z"];

/// A generator for each case, the same on every run.
fn cases(count: u64) -> impl Iterator<Item = Gen> {
    (0..crate::scaled(count)).map(|seed| Gen::from_size_and_seed(20, seed))
}

fn polynomial(g: &mut Gen) -> String {
    let terms = ["x", "y", "z", "2*x", "3*y", "1", "2", "x*y", "y*z", "x^2", "z^2"];
    let mut term = || format!("{} {}", g.choose(&["+", "-"]).unwrap(), g.choose(&terms).unwrap());
    format!("0 {} {} {}", term(), term(), term())
}

fn constraint(g: &mut Gen) -> String {
    format!("{} {} 0", polynomial(g), g.choose(&["<", "<=", "=", "!=", ">=", ">"]).unwrap())
}

/// A formula, sometimes with a quantifier, in a ring of its own whose order varies.
fn formula(g: &mut Gen) -> Formula {
    let text = match g.choose(&[0, 0, 0, 1, 1, 2, 3]).unwrap() {
        0 => constraint(g),
        1 => format!("{} or {}", constraint(g), constraint(g)),
        2 => format!("exists y. {} and {}", constraint(g), constraint(g)),
        _ => format!("forall z. {} or z^2 > 1", constraint(g)),
    };
    Ring::new(*g.choose(&[NAMES, ["z", "x", "y"]]).unwrap()).unwrap().parse_formula(&text).unwrap()
}

fn conjunction<'a>(ring: &Ring, formulas: impl IntoIterator<Item = &'a Formula>) -> Formula {
    Formula::and(ring, formulas.into_iter().map(|f| f.to_ring(ring).unwrap())).unwrap()
}

fn is_satisfiable(formula: &Formula) -> bool {
    formula.satisfy(&Limits::new()).unwrap().is_some()
}

/// Limits that count the checkpoints, which measure the work, and cancel after the `last`.
fn counting(last: usize) -> (Limits, Arc<AtomicUsize>) {
    let count = Arc::new(AtomicUsize::new(0));
    let own = count.clone();
    let go_on =
        move |_: &_| if own.fetch_add(1, Relaxed) < last { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    (Limits::new().with_progress(go_on), count)
}

#[test]
fn a_solver_agrees_with_fresh_questions_and_its_minimal_cores_are_minimal() {
    let (ring, limits, mut answers) = (Ring::new(NAMES).unwrap(), &Limits::new(), [0, 0]);
    for g in cases(12) {
        let (g, mut solver, mut scopes) = (&mut { g }, Solver::new(), vec![Vec::new()]);
        for _ in 0..8 {
            match g.choose(&[0, 0, 1, 2]).unwrap() {
                0 => (solver.push(), scopes.push(Vec::new())).0,
                1 if solver.depth() > 0 => (solver.pop(1).unwrap(), scopes.pop()).0,
                _ => {}
            }
            let new = formula(g);
            solver.assert(&new);
            scopes.last_mut().unwrap().push(new);
            let assumptions = [formula(g), formula(g), formula(g)];
            let with = |chosen: &[usize]| {
                conjunction(&ring, scopes.iter().flatten().chain(chosen.iter().map(|&i| &assumptions[i])))
            };
            let holds = solver.check(&assumptions, limits).unwrap();
            answers[usize::from(holds)] += 1;
            if holds {
                assert!(solver.witness(&ring).unwrap().satisfies(&with(&[0, 1, 2]), limits).unwrap());
                continue;
            }
            assert!(!is_satisfiable(&with(&solver.core(false, limits).unwrap())));
            let core = solver.core(true, limits).unwrap();
            assert!(core.is_sorted() && !is_satisfiable(&with(&core)));
            assert!((0..core.len()).all(|i| is_satisfiable(&with(&[&core[..i], &core[i + 1..]].concat()))));
        }
    }
    assert!(answers.iter().all(|&count| count > 10), "{answers:?}");
}

#[test]
fn a_solver_refuses_what_it_does_not_have() {
    let (mut solver, limits) = (Solver::new(), &Limits::new());
    assert_eq!([solver.add_variable("b"), solver.add_variable("a"), solver.add_variable("b")], [Ok(0), Ok(1), Ok(0)]);
    let ring = solver.ring();
    assert!(ring == solver.ring() && solver.add_variable("").is_err() && solver.pop(1).is_err());
    assert!(solver.witness(&ring).is_err() && solver.core(false, limits).is_err());
    solver.assert(&Ring::new(["c", "a"]).unwrap().parse_formula("c = 2*a and a = 3").unwrap());
    assert_eq!(solver.ring().names(), ["b", "a", "c"]);
    assert!(solver.check(&[], limits).unwrap() && solver.core(false, limits).is_err());
    let witness = solver.witness(&solver.ring()).unwrap();
    assert_eq!([0, 1, 2].map(|i| witness.value(i, limits).unwrap().to_string()), ["0", "3", "6"]);
    solver.push();
    assert_eq!(solver.witness(&ring).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

/// `count` numbers between 0 and `room`, at least 1 apart. `product` makes that constraint not linear.
fn crowd(count: usize, room: usize, product: bool) -> Formula {
    let ring = Ring::new((0..count).map(|i| format!("x{i}"))).unwrap();
    let apart = |i: usize, j: usize| match product {
        true => format!("(x{i} - x{j})^2 + x{i}*x{j}/100 >= 1"),
        false => format!("(x{i} >= x{j} + 1 or x{j} >= x{i} + 1)"),
    };
    let pairs = (0..count).flat_map(|i| (0..i).map(move |j| apart(i, j)));
    let text = Vec::from_iter(pairs.chain((0..count).map(|i| format!("0 <= x{i} <= {room}")))).join(" and ");
    ring.parse_formula(&text).unwrap()
}

#[test]
fn what_is_learned_is_kept() {
    let (formula, mut solver) = (crowd(6, 4, false), Solver::new());
    let mut work = |extra: &str| {
        let (limits, count) = counting(usize::MAX);
        solver.push();
        solver.assert(&formula);
        solver.assert(&formula.ring().parse_formula(extra).unwrap());
        assert!(!solver.check(&[], &limits).unwrap());
        solver.pop(1).unwrap();
        count.load(Relaxed)
    };
    let first = work("x0 + x1 < 100");
    assert!(5 * work("x2 + x3 < 100") < first);
}

#[test]
fn a_stopped_check_can_be_repeated() {
    for (formula, holds) in [(crowd(6, 4, false), false), (crowd(5, 4, true), true)] {
        let mut solver = Solver::new();
        solver.assert(&formula);
        let stops = std::iter::successors(Some(0), |last| Some(last + 1 + last / 4));
        let mut attempts = stops.map(|last| solver.check(&[], &counting(last).0));
        assert_eq!(attempts.next().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(
            attempts.find(|result| !matches!(result, Err(e) if e.kind() == ErrorKind::Cancelled)),
            Some(Ok(holds))
        );
    }
}

#[test]
fn threads_change_no_witness() {
    let formula = crowd(9, 8, true);
    let values = |threads: usize| {
        let (limits, mut solver) = (Limits::new().with_threads(threads), Solver::new());
        solver.assert(&formula);
        ["x0 > x1", "x0 < x1 and x2 > 7"].map(|extra| {
            assert!(solver.check(&[formula.ring().parse_formula(extra).unwrap()], &limits).unwrap());
            let witness = solver.witness(formula.ring()).unwrap();
            Vec::from_iter((0..9).map(|i| witness.value(i, &limits).unwrap()))
        })
    };
    assert_eq!(values(1), values(3));
}

#[test]
fn work_follows_the_number_of_variables() {
    type Link = fn(&Polynomial, &Polynomial) -> Formula;
    fn sign(p: &Polynomial, relation: Relation) -> Formula {
        Formula::constraint(p, relation)
    }
    let links: [Link; 4] = [
        |a, b| sign(&a.sub(b).unwrap(), Relation::Lt),
        |a, b| sign(a, Relation::Gt).iff(&sign(b, Relation::Gt).not()).unwrap(),
        |a, b| sign(&a.mul(b).unwrap().sub(a).unwrap().sub(b).unwrap(), Relation::Gt),
        |a, _| sign(&a.mul(a).unwrap().sub(&Polynomial::constant(a.ring(), 2).unwrap()).unwrap(), Relation::Eq),
    ];
    let work = |link: Link, count: usize| {
        let ring = Ring::new((0..count).map(|i| format!("x{i}"))).unwrap();
        let variables = Vec::from_iter((0..count).map(|i| Polynomial::variable(&ring, i).unwrap()));
        let formula = Formula::and(&ring, variables.windows(2).map(|two| link(&two[0], &two[1]))).unwrap();
        let (limits, checkpoints) = counting(usize::MAX);
        assert!(formula.satisfy(&limits).unwrap().is_some());
        checkpoints.load(Relaxed)
    };
    let test = move || links.into_iter().for_each(|link| assert!(work(link, 2000) < 16 * work(link, 250) * 3 / 2));
    std::thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_long_cycle_of_bounds_is_decided() {
    let ring = Ring::new((0..3000).map(|i| format!("x{i}"))).unwrap();
    let link = |i: usize| ring.parse_formula(&format!("x{} >= x{} + 1", 7 * (i + 1) % 3000, 7 * i % 3000)).unwrap();
    let mut solver = Solver::new();
    (0..2999).for_each(|i| solver.assert(&link(i)));
    for (closing, holds) in [("x2993 <= x0 + 2999", true), ("x2993 < x0 + 2999", false)] {
        let limits = Limits::new().with_memory(40 << 20);
        assert_eq!(solver.check(&[ring.parse_formula(closing).unwrap()], &limits), Ok(holds));
    }
}

#[test]
fn a_witness_combines_the_irrational_values_of_independent_parts() {
    let (ring, limits) = (Ring::new(["a", "b", "c", "d"]).unwrap(), &Limits::new());
    let formula =
        ring.parse_formula("a^2 = 2 and b^2 = a + 1 and b > 0 and c^2 = 2 and d^2 = c + 1 and d < 0").unwrap();
    let witness = formula.satisfy(limits).unwrap().unwrap();
    assert!(
        witness
            .satisfies(&ring.parse_formula("b + d = 0 and a*c = 2 and exists a. a*b = d + 1").unwrap(), limits)
            .unwrap()
    );
    assert_eq!(
        witness.evaluate(&ring.parse("(a - b*d)/2").unwrap(), limits).unwrap().to_string(),
        "root 2 of 4*x^2 - 4*x - 7"
    );
}

fn number(g: &mut Gen) -> RealAlgebraic {
    let &(square, root) = g.choose(&[(0, 1), (1, 1), (1, 2), (4, 2), (2, 1), (2, 2), (3, 2)]).unwrap();
    RealAlgebraic::root(&[(-square).into(), 0.into(), 1.into()], root, &Limits::new()).unwrap()
}

fn point(ring: &Ring, values: &[RealAlgebraic]) -> AlgebraicPoint {
    let mut point = AlgebraicPoint::new(ring);
    values.iter().enumerate().for_each(|(i, value)| point.set(i, value).unwrap());
    point
}

fn holds_at(formula: &Formula, point: &AlgebraicPoint) -> bool {
    point.explain(formula, &Limits::new()).unwrap().is_none()
}

#[test]
fn a_feasible_set_has_the_values_that_satisfy_its_constraints() {
    let (ring, limits) = (Ring::new(NAMES).unwrap(), &Limits::new());
    for g in cases(60) {
        let g = &mut { g };
        let (mut point, variable) = (point(&ring, &[number(g), number(g), number(g)]), *g.choose(&[0, 1, 2]).unwrap());
        let relations = [Relation::Lt, Relation::Le, Relation::Eq, Relation::Ne, Relation::Ge];
        let atoms = [(); 2].map(|()| (ring.parse(&polynomial(g)).unwrap(), *g.choose(&relations).unwrap()));
        let formulas = atoms.each_ref().map(|(p, relation)| Formula::constraint(p, *relation));
        let sets = formulas.each_ref().map(|formula| point.feasible_set(formula, variable, limits).unwrap());
        let both = point.feasible_set(&conjunction(&ring, &formulas), variable, limits).unwrap();
        assert_eq!(both, sets[0].intersect(&sets[1], limits).unwrap());
        let picked = both.pick(limits).unwrap();
        assert_eq!(
            picked.as_ref().map(|value| both.contains(value, limits).unwrap()),
            (!both.is_empty()).then_some(true)
        );
        let roots = Vec::from_iter(atoms.iter().flat_map(|(p, _)| point.roots(p, variable, limits).unwrap()));
        for value in roots.into_iter().chain(picked).chain([number(g), number(g)]) {
            point.set(variable, &value).unwrap();
            for ((p, relation), set) in atoms.iter().zip(&sets) {
                assert_eq!(set.contains(&value, limits).unwrap(), relation.holds(point.sign(p, limits).unwrap()));
            }
        }
    }
    let formula = ring.parse_formula("y <= -1 or y = x or (exists z. y = 3 + z^2 and z != 0)").unwrap();
    let set = point(&ring, &[Rational::from(2).into()]).feasible_set(&formula, 1, limits).unwrap();
    let [a, b, c] = [-1, 2, 3].map(|n| RealAlgebraic::from(Rational::from(n)));
    use Bound::*;
    assert_eq!(
        set.intervals(),
        [(Unbounded, Included(a)), (Included(b.clone()), Included(b)), (Excluded(c), Unbounded)]
    );
}

#[test]
fn a_single_cell_holds_its_point_and_keeps_the_signs() {
    let (ring, limits) = (Ring::new(NAMES).unwrap(), &Limits::new());
    for g in cases(25) {
        let g = &mut { g };
        let (values, polys) = ([(); 3].map(|()| number(g)), [(); 2].map(|()| ring.parse(&polynomial(g)).unwrap()));
        let (whole, partial) = (point(&ring, &values), point(&ring, &values[..2]));
        let cell = whole.cell(&polys, limits).unwrap();
        let signs = polys.each_ref().map(|p| {
            let relation =
                [Relation::Lt, Relation::Eq, Relation::Gt][(whole.sign(p, limits).unwrap() as i8 + 1) as usize];
            Formula::constraint(p, relation)
        });
        assert!(
            holds_at(&cell, &whole) && !is_satisfiable(&conjunction(&ring, [&cell, &conjunction(&ring, &signs).not()]))
        );
        let conflict = ring.parse_formula(&format!("{} and {}", constraint(g), constraint(g))).unwrap();
        let feasible = partial.feasible_set(&conflict, 2, limits).unwrap();
        let reason = partial.explain(&conflict, limits).unwrap();
        assert_eq!(reason.is_some(), feasible.is_empty());
        assert!(
            reason.is_none_or(
                |cell| holds_at(&cell, &partial) && !is_satisfiable(&conjunction(&ring, [&cell, &conflict]))
            )
        );
    }
    let origin = point(&ring, &[Rational::from(0).into(), Rational::from(0).into()]);
    let disc = origin.cell(&[ring.parse("x^2 + y^2 - 1").unwrap()], limits).unwrap();
    assert!(!is_satisfiable(&disc.iff(&ring.parse_formula("x^2 + y^2 < 1").unwrap()).unwrap().not()));
    assert_eq!(origin.cell(&[ring.parse("z").unwrap()], limits).unwrap_err().kind(), ErrorKind::InvalidArgument);
}
