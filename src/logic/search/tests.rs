//! Each strategy by itself, against the covering. In the race, the quickest would hide the faults of the others.

use quickcheck::{Arbitrary, Gen};

use super::Assignment;
use super::clauses::{Learner, Theory};
use super::construct::Construction;
use super::linear::{Cover, Grid, Linear};
use super::part::{Part, Verdict};
use super::race::Turn;
use super::thinning::Thinning;
use super::workshop::{Method, Workshop};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref, Variables};
use crate::poly::Ring;
use crate::testing::{below, check};

const NAMES: [&str; 4] = ["x", "y", "z", "w"];
/// A strategy is stopped after this much work, and then goes on with twice as much, up to the most.
const FIRST_SLICE: usize = 1;
const LAST_SLICE: usize = 1 << 24;

/// Clauses in which a few polynomials recur, with small coefficients, so that bounds meet and initials vanish.
#[derive(Clone, Debug)]
struct Clauses<const DEGREE: usize>(Vec<String>);

impl<const DEGREE: usize> Arbitrary for Clauses<DEGREE> {
    fn arbitrary(g: &mut Gen) -> Self {
        let names = &NAMES[..if DEGREE == 1 { 4 } else { 3 }];
        let term = |g: &mut Gen| {
            let factors = Vec::from_iter((0..=below(g, DEGREE)).map(|_| *g.choose(names).unwrap()));
            format!("({})*{}", g.choose(&[-2, -1, -1, 1, 1, 3]).unwrap(), factors.join("*"))
        };
        let sum = |g: &mut Gen| Vec::from_iter((0..=below(g, 3)).map(|_| term(g))).join(" + ");
        let sums = Vec::from_iter((0..6).map(|_| sum(g)));
        let atom = |g: &mut Gen| {
            let relation = g.choose(&["<", "<=", "=", "!=", ">=", ">"]).unwrap();
            format!("{} {relation} {}", g.choose(&sums).unwrap(), g.choose(&[-1, 0, 0, 1, 2]).unwrap())
        };
        let clause = |g: &mut Gen| Vec::from_iter((0..=below(g, 2)).map(|_| atom(g))).join(" or ");
        Clauses((0..4 + below(g, 12)).map(|_| clause(g)).collect())
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let all = self.0.clone();
        Box::new((0..all.len()).map(move |i| Clauses([&all[..i], &all[i + 1..]].concat())))
    }
}

/// Asks a series of questions, with a growing list of facts and changing assumptions. The answers, if any, are checked.
fn answers_rightly(clauses: &[String], mut solve: impl FnMut(Part, &Context) -> Option<Verdict>) -> bool {
    let (ring, cx, mut graph) = (Ring::new(NAMES).unwrap(), &Context::unlimited(), Graph::new());
    let import = |text: &String| graph.import(&ring.parse_formula(text).unwrap(), cx).unwrap();
    let goals: Vec<Ref> = clauses.iter().map(import).collect();
    let mut conjuncts = Vec::from_iter(goals.into_iter().flat_map(|f| graph.conjuncts(f)));
    conjuncts.retain(|&f| f != Ref::FALSE);
    let n = conjuncts.len();
    [(0, n / 2..n), (n / 8, n / 8..n), (n / 4, n / 4..n / 2), (n / 2, n - n / 4..n)].into_iter().all(
        |(facts, assumed)| {
            let (facts, assumed) = (&conjuncts[..facts], &conjuncts[assumed]);
            let whole = graph.and([facts, assumed].concat(), cx).unwrap();
            if whole.plain() == Ref::TRUE {
                return true;
            }
            match solve(Part { graph: &graph, whole, facts, assumed }, cx) {
                None => true,
                Some(Verdict::Holds(model)) => model.satisfies(&graph, whole, cx).unwrap(),
                Some(Verdict::Fails(core)) => {
                    let f = graph.and([facts, &core].concat(), cx).unwrap();
                    let covering = |cx: &Context| Assignment::new().extend(&mut graph, f, &[1, 2, 3, 4], cx);
                    core.iter().all(|f| assumed.contains(f))
                        && cx.within(4 * LAST_SLICE, covering).unwrap().flatten().is_none()
                }
            }
        },
    )
}

fn in_slices<T>(cx: &Context, last: usize, mut attempt: impl FnMut(&Context) -> Result<T>) -> Option<T> {
    let slices = std::iter::successors(Some(FIRST_SLICE), |work| Some(2 * work)).take_while(|&work| work <= last);
    slices.into_iter().find_map(|work| cx.within(work, &mut attempt).unwrap())
}

fn learn<T: Theory>(learner: &mut Learner<T>, part: Part, last: usize, cx: &Context) -> Option<Verdict> {
    let assumed = learner.load(part, cx).unwrap();
    in_slices(cx, last, |cx| learner.search(&assumed, cx)).map(|answer| learner.verdict(answer, part))
}

#[test]
fn the_simplex_decides_linear_problems() {
    fn property(clauses: Clauses<1>) -> bool {
        let mut learner = Learner::<Linear>::default();
        answers_rightly(&clauses.0, |part, cx| Some(learn(&mut learner, part, LAST_SLICE, cx).unwrap()))
    }
    check(100, property as fn(_) -> _);
}

#[test]
fn thinning_keeps_the_answer() {
    fn property(clauses: Clauses<1>) -> bool {
        let atoms =
            Vec::from_iter(clauses.0.iter().map(|clause| clause.split(" or ").next().unwrap().replace("!=", "<")));
        answers_rightly(&atoms, |part, cx| {
            let mut graph = Graph::new();
            let f = graph.transplant(part.graph, part.whole, |level| level, cx).unwrap();
            let (thinning, rest) = Thinning::of(&mut graph, f, cx).unwrap()?;
            let Some(mut model) = graph.satisfy(rest, Variables::NONE, cx).unwrap() else {
                return Some(Verdict::Fails(part.assumed.to_vec()));
            };
            thinning.extend(&mut model, cx).unwrap();
            Some(Verdict::Holds(model))
        })
    }
    check(150, property as fn(_) -> _);
}

#[test]
fn linearisation_is_sound() {
    fn property(clauses: Clauses<2>) -> bool {
        let mut learner = Learner::<Linear>::default();
        answers_rightly(&clauses.0, |part, cx| learn(&mut learner, part, LAST_SLICE / 16, cx))
            && [Cover::Rare, Cover::Common].into_iter().all(|cover| {
                answers_rightly(&clauses.0, |part, cx| {
                    let mut grid = Grid::default();
                    in_slices(cx, LAST_SLICE / 16, |cx| grid.run(part, cover, cx))
                })
            })
    }
    check(25, property as fn(_) -> _);
}

#[test]
fn model_construction_is_sound() {
    fn property<const DEGREE: usize>(clauses: Clauses<DEGREE>) -> bool {
        let mut learner = Learner::<Construction>::default();
        answers_rightly(&clauses.0, |part, cx| learn(&mut learner, part, LAST_SLICE, cx))
    }
    check(30, property::<1> as fn(_) -> _);
    check(60, property::<2> as fn(_) -> _);
    check(30, property::<3> as fn(_) -> _);
}

#[test]
fn approximation_and_finite_solving_are_sound() {
    fn property(clauses: Clauses<2>) -> bool {
        [Method::Approximate, Method::Finite].into_iter().all(|method| {
            answers_rightly(&clauses.0, |part, cx| {
                let mut workshop = Workshop::new(part, cx).unwrap();
                let turn = cx.within(LAST_SLICE / 8, |cx| workshop.run(part, method, 0, cx)).unwrap();
                if let Some(Turn::Won(verdict)) = turn { Some(verdict) } else { None }
            })
        })
    }
    check(25, property as fn(_) -> _);
}

/// The properties above allow a strategy to give no answer.
#[test]
fn each_strategy_answers_what_it_is_for() {
    let answers = |text: &str, solve: &dyn Fn(Part, &Context) -> Option<Verdict>| {
        let (ring, cx, mut graph) = (Ring::new(NAMES).unwrap(), &Context::unlimited(), Graph::new());
        let whole = graph.import(&ring.parse_formula(text).unwrap(), cx).unwrap();
        let verdict = solve(Part { graph: &graph, whole, facts: &graph.conjuncts(whole), assumed: &[] }, cx).unwrap();
        matches!(verdict, Verdict::Holds(model) if model.satisfies(&graph, whole, cx).unwrap() || panic!("{text}"))
    };
    let linearize = |part: Part, cx: &Context| learn(&mut Learner::<Linear>::default(), part, LAST_SLICE, cx);
    assert!(!answers("x > 0 and y < 0 and x*y + z^2*x*y > 1", &linearize));
    assert!(!answers("x > 3 and y > 2 and x*y < 5", &linearize));
    assert!(!answers("x > 0 and x < 3 and x^2 > 10", &linearize));
    let construct = |part: Part, cx: &Context| learn(&mut Learner::<Construction>::default(), part, LAST_SLICE, cx);
    assert!(!answers("x^2 + y^2 + z^2 < 1 and x*y*z > 1", &construct));
    assert!(!answers("x^3 + x*y > 2 and x^3 - x + y^3 < -9 and x^2 < 1 and y^2 < 4", &construct));
    assert!(answers("x^2 = 2 and y^3 = x and z^2 + y*z = 1", &construct));
    let grid = |part: Part, cx: &Context| in_slices(cx, LAST_SLICE, |cx| Grid::default().run(part, Cover::Rare, cx));
    assert!(answers("x*y + z*w = 7 and x*w - y*z = 1000 and x < 0", &grid));
    let by = |method: Method| {
        move |part: Part, cx: &Context| match Workshop::new(part, cx).unwrap().run(part, method, 0, cx).unwrap() {
            Turn::Won(verdict) => Some(verdict),
            _ => None,
        }
    };
    assert!(answers("x^2 + y^2 = 3 and z^2 + w^2 = 7 and x*z + y*w > 4", &by(Method::Approximate)));
    assert!(answers("x^2 + y^2 + x*y = 5 and x^3 - y^2 + y^3 = 1 and x*z^2 > y^2 + z", &by(Method::Finite)));
    assert!(!answers("x^2 + y^2 + x*y = 5 and x^3 - y^2 + y^3 = 1 and x^2*y^2 > 90", &by(Method::Finite)));
}
