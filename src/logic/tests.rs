//! Every answer is compared with the full, sign-invariant CAD, which the search does not use.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use quickcheck::{Arbitrary, Gen};

use super::{Decomposition, Elimination, Formula, Shape};
use crate::arith::{Integer, Rational};
use crate::complex::Tree;
use crate::control::{Context, ErrorKind, Limits};
use crate::logic::formula::{Graph, Signs, Variables};
use crate::logic::prepare::{Bounds, Effort};
use crate::logic::search::Assignment;
use crate::poly::{Poly, Polynomial, Relation, Ring};
use crate::real::{Cell, Sample};
use crate::testing::{below, check};

const RELATIONS: [Relation; 6] = [Relation::Eq, Relation::Ne, Relation::Lt, Relation::Le, Relation::Gt, Relation::Ge];

fn ring() -> Ring {
    Ring::new(["x", "y", "z"]).unwrap()
}

/// Few terms of low degree with tiny coefficients, so that initials vanish and curves touch.
fn small_poly(g: &mut Gen, level: usize) -> Poly {
    let term = |g: &mut Gen| {
        let mut exponents = vec![0; level];
        (0..below(g, 4)).for_each(|_| exponents[below(g, level)] += 1);
        (exponents, Integer::from(*g.choose(&[-2, -1, -1, 1, 1, 2]).unwrap()))
    };
    Poly::from_terms((0..1 + below(g, 3)).map(|_| term(g)).collect::<Vec<_>>())
}

/// A formula whose first `free` variables may be free, with the others bound in order, anywhere in it.
#[derive(Clone, Debug)]
struct Problem {
    formula: Formula,
    free: usize,
}

fn random_formula(g: &mut Gen, ring: &Ring, level: usize, atoms: usize, used: &mut Vec<Poly>) -> Formula {
    if level == 0 || level < 3 && below(g, 3) > 0 {
        let quantifier = *g.choose(&[Formula::exists, Formula::forall]).unwrap();
        return quantifier(&[level], &random_formula(g, ring, level + 1, atoms, used)).unwrap();
    }
    if atoms == 1 {
        let again = g.choose(used).filter(|p| p.level() <= level).cloned();
        let p = again.filter(|_| below(g, 4) == 0).unwrap_or_else(|| small_poly(g, level));
        used.push(p.clone());
        return Formula::constraint(&Polynomial::from_poly(ring, p), *g.choose(&RELATIONS).unwrap());
    }
    let left = 1 + below(g, atoms - 1);
    let [a, b] = [left, atoms - left].map(|atoms| random_formula(g, ring, level, atoms, used));
    match below(g, 8) {
        0 => a.iff(&b),
        1 => a.implies(&b),
        2 | 3 => Formula::or(ring, [a, b]),
        _ => Formula::and(ring, [a, b]),
    }
    .unwrap()
}

impl Arbitrary for Problem {
    fn arbitrary(g: &mut Gen) -> Problem {
        let (free, atoms) = (below(g, 4), 1 + below(g, 4));
        Problem { formula: random_formula(g, &ring(), free, atoms, &mut Vec::new()), free }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Problem>> {
        let parts = self.formula.operands().iter().cloned();
        let free = self.free + usize::from(matches!(self.formula.shape(), Shape::Exists(_) | Shape::Forall(_)));
        Box::new(parts.map(|formula| Problem { formula, free }).collect::<Vec<_>>().into_iter())
    }
}

/// The cells of the full CAD, and the formula's truth on each.
fn oracle(formula: &Formula) -> Vec<(Cell, bool)> {
    let limits = &Limits::new();
    let polynomials = formula.polynomials();
    let inputs: Vec<_> = polynomials.iter().map(|p| (p.clone(), None)).collect();
    let tree = Tree::decompose(formula.ring(), &inputs, limits).unwrap();
    let cells: Vec<Cell> = tree.cells(limits).map(Result::unwrap).collect();
    let sign =
        |cell: &Cell, p: &Polynomial| cell.sign(polynomials.iter().position(|q| q == p).unwrap()).unwrap().unwrap();
    let truths = truths(formula, &cells, sign);
    cells.into_iter().zip(truths).collect()
}

fn truths(formula: &Formula, cells: &[Cell], sign: impl Fn(&Cell, &Polynomial) -> crate::Sign) -> Vec<bool> {
    let mut table: HashMap<usize, Vec<bool>> = HashMap::new();
    for part in formula.subformulas() {
        let operands: Vec<&Vec<bool>> = part.operands().iter().map(|operand| &table[&operand.id()]).collect();
        let bases = |variable: usize, truth: bool| -> HashSet<_> {
            cells
                .iter()
                .zip(operands[0])
                .filter(|(_, own)| **own == truth)
                .map(|(cell, _)| cell.index()[..variable].to_vec())
                .collect()
        };
        let marked = match part.shape() {
            Shape::Exists(bound) => bases(bound[0], true),
            Shape::Forall(bound) => bases(bound[0], false),
            _ => HashSet::new(),
        };
        let truth = |(i, cell): (usize, &Cell)| match part.shape() {
            Shape::Constant(value) => *value,
            Shape::Constraint(p, relation) => relation.holds(sign(cell, p)),
            Shape::Not => !operands[0][i],
            Shape::And => operands.iter().all(|operand| operand[i]),
            Shape::Or => operands.iter().any(|operand| operand[i]),
            Shape::Implies => !operands[0][i] || operands[1][i],
            Shape::Iff => operands[0][i] == operands[1][i],
            Shape::Exists(bound) => marked.contains(&cell.index()[..bound[0]]),
            Shape::Forall(bound) => !marked.contains(&cell.index()[..bound[0]]),
            _ => panic!("the answer is not in signs"),
        };
        let column = cells.iter().enumerate().map(truth).collect();
        table.insert(part.id(), column);
    }
    table.remove(&formula.id()).unwrap()
}

/// The truth of a quantifier-free formula at the cells' samples, boundary points among them.
fn at_samples(formula: &Formula, cells: &[Cell]) -> Vec<bool> {
    assert!(formula.is_quantifier_free());
    truths(formula, cells, |cell, p| cell.sign_at_sample(p, &Limits::new()).unwrap())
}

fn eliminated(formula: &Formula, options: Elimination) -> Formula {
    formula.eliminate(&options, &Limits::new()).unwrap()
}

fn equivalent(a: &Formula, b: &Formula) -> bool {
    a.iff(b).unwrap().not().satisfy(&Limits::new()).unwrap().is_none()
}

#[test]
fn elimination_agrees_with_the_full_cad() {
    fn property(Problem { formula, .. }: Problem) -> bool {
        let (cells, expected): (Vec<_>, Vec<_>) = oracle(&formula).into_iter().unzip();
        let answer = eliminated(&formula, Elimination::new());
        at_samples(&answer, &cells) == expected && equivalent(&answer, &formula)
    }
    check(300, property as fn(_) -> _);
}

#[test]
fn the_cylindrical_form_reads_back_in_any_order() {
    fn property(Problem { formula, .. }: Problem) -> bool {
        let (cells, expected): (Vec<_>, Vec<_>) = oracle(&formula).into_iter().unzip();
        let cylindrical = eliminated(&formula, Elimination::new().with_indexed_roots(true));
        let read = formula.ring().parse_formula(&cylindrical.to_string()).unwrap();
        let turned = read.to_ring(&Ring::new(["z", "y", "x"]).unwrap()).unwrap();
        let answer = eliminated(&turned, Elimination::new()).to_ring(formula.ring()).unwrap();
        cylindrical.is_quantifier_free() && at_samples(&answer, &cells) == expected
    }
    check(100, property as fn(_) -> _);
}

#[test]
fn an_answer_is_right_under_its_assumption() {
    fn property(Problem { formula, .. }: Problem, Problem { formula: other, .. }: Problem) -> bool {
        let assumption = other.subformulas()[0].to_ring(formula.ring()).unwrap();
        let answer = eliminated(&formula, Elimination::new().with_assumption(&assumption));
        let assuming = |f: Formula| Formula::and(assumption.ring(), [assumption.clone(), f]).unwrap();
        answer.is_quantifier_free() && equivalent(&assuming(answer), &assuming(formula))
    }
    check(100, property as fn(_, _) -> _);
}

#[test]
fn witnesses_exist_exactly_when_a_cell_is_true_and_satisfy_the_formula() {
    fn property(Problem { formula, .. }: Problem) -> bool {
        let (limits, cells) = (&Limits::new(), oracle(&formula));
        let Some(witness) = formula.satisfy(limits).unwrap() else { return cells.iter().all(|(_, truth)| !truth) };
        let consistent = |p: &Polynomial| {
            let zero = witness.evaluate(p, limits).unwrap().as_rational() == Some(&Rational::ZERO);
            zero == witness.satisfies(&Formula::constraint(p, Relation::Eq), limits).unwrap()
        };
        cells.iter().any(|(_, truth)| *truth)
            && !witness.satisfies(&formula.not(), limits).unwrap()
            && formula.polynomials().iter().all(consistent)
    }
    check(400, property as fn(_) -> _);
}

/// The race hides whatever does not win it, so each reduction and each order is tried by itself.
#[test]
fn every_reduction_and_order_gives_the_same_answer() {
    fn property(Problem { formula, .. }: Problem) -> bool {
        let (cx, mut graph) = (&Context::unlimited(), Graph::new());
        let f = graph.import(&formula, cx).unwrap();
        let satisfiable = oracle(&formula).iter().any(|(_, truth)| *truth);
        [Effort::Scope, Effort::Solve, Effort::Branch].into_iter().all(|effort| {
            let reduced = graph.reduce(f, effort, cx).unwrap();
            let differs = graph.xor(f, reduced, cx).unwrap();
            [(reduced, satisfiable), (differs, false)].into_iter().all(|(f, expected)| {
                let orders = graph.orders(f, cx).unwrap();
                orders
                    .iter()
                    .all(|order| Assignment::new().extend(&mut graph, f, order, cx).unwrap().is_some() == expected)
            })
        })
    }
    check(300, property as fn(_) -> _);
}

/// On `y = 0` a discriminant, a resultant or an initial is zero throughout, and only what comes next tells `x` apart.
#[test]
fn a_section_is_split_where_its_roots_change() {
    for text in [
        "y = 0 and z^4 - x*z^2 + y = 0 and z > 0",
        "y = 0 and z^2 - x*z + y = 0 and z^2 - 3*z - y = 0 and z > 0",
        "y = 0 and z^2 = 2 and y*z + x = 1",
    ] {
        let (cx, mut graph) = (&Context::unlimited(), Graph::new());
        let f = graph.import(&ring().parse_formula(text).unwrap(), cx).unwrap();
        assert!(Assignment::new().extend(&mut graph, f, &[1, 2, 3], cx).unwrap().is_some(), "{text}");
    }
}

/// With `y` above `z` the indexed root is a plain constraint, the conjunction is false, and `z` is gone.
#[test]
fn a_quantifier_that_loses_a_variable_takes_no_level_from_the_free_ones() {
    let ring = Ring::new(["x", "w", "y", "z"]).unwrap();
    let text = "(not exists y, z. (y > root(y - z^9 - z^2, 1) and y <= z^9 + z^2 or y^3 + x*y^2 + x^2*y > 2000) \
                and y^2 + x*y + x^2 < 30) and w^3 + w^2 + w = 5 and w^2 + w > 0 and w^2 + 3*w > 1";
    assert!(ring.parse_formula(text).unwrap().satisfy(&Limits::new()).unwrap().is_some());
}

#[test]
fn no_test_point_comes_from_a_shadowing_variable() {
    let (cx, mut graph) = (&Context::unlimited(), Graph::new());
    let formula = ring().parse_formula("x > y and x < y^2 and (exists x, z. x*z = 1 and x + z > y)").unwrap();
    let f = graph.import(&formula, cx).unwrap();
    let step = graph.best_step(f, Variables::single(1), cx).unwrap().unwrap();
    let free: Variables = graph.cases(f, &step, cx).unwrap().into_iter().map(|case| graph.free(case)).collect();
    assert_eq!(free, Variables::single(2));
}

#[test]
fn truth_invariant_cells_make_up_the_same_set_as_the_full_cad() {
    fn invariants<'a>(cells: impl Iterator<Item = &'a Cell> + Clone) -> (Option<usize>, i64) {
        let euler = cells.clone().map(|cell| 1 - 2 * (cell.dimension() as i64 % 2)).sum();
        (cells.map(Cell::dimension).max(), euler)
    }
    fn property(Problem { formula, .. }: Problem) -> bool {
        let parts = formula.subformulas();
        let formula = parts.iter().rfind(|part| part.is_quantifier_free()).unwrap();
        let [all, open] = [false, true].map(|open| -> Vec<Cell> {
            formula
                .cells(&Decomposition::new().with_open_only(open), &Limits::new())
                .unwrap()
                .map(Result::unwrap)
                .collect()
        });
        let full = oracle(formula);
        let expected = invariants(full.iter().filter(|(_, truth)| *truth).map(|(cell, _)| cell));
        [&all, &open].iter().all(|cells| !at_samples(formula, cells).contains(&false))
            && invariants(all.iter()) == expected
            && open.iter().all(|cell| cell.dimension() == 3)
            && open.is_empty() != (expected.0 == Some(3))
    }
    check(200, property as fn(_) -> _);
}

#[derive(Clone, Debug)]
struct Constraints(Vec<Poly>, Vec<Rational>);

impl Arbitrary for Constraints {
    fn arbitrary(g: &mut Gen) -> Constraints {
        let point = (0..3).map(|_| Rational::new(below(g, 9) as i64 - 4, 1 + below(g, 3) as i64).unwrap()).collect();
        Constraints((0..8).map(|i| small_poly(g, 1 + i % 3)).collect(), point)
    }
}

#[test]
fn intervals_never_refute_what_a_point_satisfies() {
    fn property(Constraints(polys, point): Constraints, slack: u8) -> bool {
        let cx = &Context::unlimited();
        let sample =
            point.into_iter().fold(Sample::default(), |sample, value| sample.extended(&sample.rational(value)));
        let signs = |i: usize| {
            Signs::from(sample.sign(&polys[i], cx).unwrap())
                | if slack >> i & 1 == 1 { Signs::ZERO } else { Signs::NONE }
        };
        let constraints: Vec<_> = polys.iter().enumerate().map(|(i, p)| (p, signs(i))).collect();
        !Bounds::default().refute(&constraints, cx).unwrap()
    }
    check(3000, property as fn(_, _) -> _);
}

#[test]
fn known_eliminations_are_short() {
    let ring = Ring::new(["a", "b", "c", "x", "y"]).unwrap();
    for (question, expected) in [
        ("exists x. a*x^2 + b*x + c = 0", "b^2 - 4*a*c >= 0 and (a != 0 or b != 0 or c = 0)"),
        ("forall x. x^2 + b*x + c > 0", "b^2 - 4*c < 0"),
        ("exists y. x^2 + y^2 < 5 and x + y > 0", "x^2 < 5 and (x > 0 or 2*x^2 < 5)"),
        ("x > root(x^3 - 3*x + 1, 3)", "x^3 - 3*x + 1 > 0 and x > 1"),
        ("exists x. x = root(x^2 - a, 2)", "a > 0"),
        ("exists x. x > a and (forall a. a^2 + 1 > x)", "a < 1"),
    ] {
        let [question, expected] = [question, expected].map(|text| ring.parse_formula(text).unwrap());
        let answer = eliminated(&question, Elimination::new());
        let atoms = |f: &Formula| f.subformulas().iter().filter(|part| part.operands().is_empty()).count();
        assert!(equivalent(&answer, &expected) && atoms(&answer) <= atoms(&expected) + 1, "{question} gave {answer}");
    }
}

#[test]
fn a_witness_can_be_irrational() {
    let (ring, limits) = (ring(), &Limits::new());
    let witness = ring.parse_formula("x^2 = 2 and x < 0 and y^3 = x").unwrap().satisfy(limits).unwrap().unwrap();
    let y = witness.value(1, limits).unwrap();
    assert_eq!((y.minimal_polynomial(), y.root_number()), (&[-2, 0, 0, 0, 0, 0, 1].map(Integer::from)[..], 1));
    assert_eq!(witness.value(3, limits).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn a_stopped_call_is_an_error_and_threads_change_nothing() {
    let formula = ring().parse_formula("exists z. x^2 + y^2 + z^2 = 1 and x + 2*y + z^3 < 1").unwrap();
    let run = |limits: Limits| formula.eliminate(&Elimination::new(), &limits);
    let expected = run(Limits::new()).unwrap();
    assert_eq!(run(Limits::new().with_threads(2)).unwrap(), expected);
    for stop in (0..).map(|k| 3usize.pow(k)) {
        let calls = AtomicUsize::new(0);
        let once = move |_: &_| if calls.fetch_add(1, Relaxed) == stop { Break(()) } else { Continue(()) };
        match run(Limits::new().with_progress(once)) {
            Ok(answer) => return assert!(answer == expected && stop > 9),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Cancelled),
        }
    }
}

#[test]
fn a_nested_conjunction_is_exported_in_linear_work() {
    let (ring, cx, mut graph) = (ring(), &Context::unlimited(), Graph::new());
    let atom = |i| ring.parse_formula(&format!("x > {i}")).unwrap();
    let chain = (1..2000).fold(atom(0), |f, i| Formula::and(&ring, [f, atom(i)]).unwrap());
    let f = graph.import(&chain, cx).unwrap();
    let flat = cx.within(10_000_000, |cx| graph.export(f, &ring, cx)).unwrap().expect("the work is quadratic");
    assert_eq!(flat.operands().len(), 2000);
}

#[test]
fn deep_and_shared_formulas_fit_a_small_stack() {
    let work = || {
        let (ring, limits) = (ring(), &Limits::new());
        let atoms = ["x > 0", "y > x", "x*y < 1"].map(|text| ring.parse_formula(text).unwrap());
        let chain = |length| (0..length).fold(atoms[0].clone(), |f, i| f.iff(&atoms[i % 3]).unwrap());
        let deep = chain(3000);
        assert!(deep == chain(3000) && deep != chain(2997));
        assert!(deep.satisfy(limits).unwrap().is_some());
        assert_eq!(eliminated(&deep, Elimination::new()), atoms[0]);
        assert!(deep.cells(&Decomposition::new(), limits).unwrap().all(|cell| cell.is_ok()));
        let nested = (0..3000).fold(deep, |f, i| Formula::exists(&[i % 2], &f.iff(&atoms[1]).unwrap()).unwrap());
        assert_eq!(nested.satisfy(limits).unwrap_err().kind(), ErrorKind::TooLarge);
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}
