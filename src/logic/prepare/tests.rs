//! Each shortcut against the bare search, which takes none, on numbers of every size.

use quickcheck::{Arbitrary, Gen};

use super::{Algebra, Effort};
use crate::arith::Integer;
use crate::control::Context;
use crate::logic::formula::{Graph, Ref, Signs, Variables};
use crate::logic::search::Assignment;
use crate::poly::Poly;
use crate::testing::{below, check};

/// A comparison that takes more work than this is left out.
const WORK: usize = 30_000_000;

/// Clauses of conjunctions of constraints, in the parameter `x_1` and in `x_2` and `x_3`.
#[derive(Clone, Debug)]
struct Body(Vec<Vec<Vec<(Poly, Signs)>>>);

/// Mostly tiny. Otherwise past a word, or around the longest bound that is kept, or far past that.
fn number(g: &mut Gen, extreme: bool) -> Poly {
    let bits = if extreme { *g.choose(&[0, 0, 0, 70, 510, 1022, 1023, 1024, 1400]).unwrap() } else { 0 };
    Poly::Constant(&(&Integer::from(*g.choose(&[-2, -1, 1, 1, 3]).unwrap()) << bits) + &(below(g, 2) as i64).into())
}

impl Arbitrary for Body {
    /// Polynomials are sums of a few blocks of one family, so that the formula often has the shape that a shortcut
    /// looks for, and often just misses it.
    fn arbitrary(g: &mut Gen) -> Body {
        let times = |p: &Poly, q: &Poly| p.mul(q, &Context::unlimited()).unwrap();
        let ([a, x, y], one) = ([1, 2, 3].map(Poly::variable), Poly::ONE);
        let ([xx, xy, yy], gap) = ([times(&x, &x), times(&x, &y), times(&y, &y)], &x - &y);
        let families = [
            vec![one.clone(), x.clone()],
            vec![one.clone(), a.clone(), x.clone(), y.clone()],
            vec![one.clone(), a.clone(), x.clone(), times(&a, &x), xx.clone(), times(&a, &xx)],
            vec![one.clone(), a.clone(), x.clone(), y.clone(), xx.clone(), xy.clone(), yy.clone()],
            vec![one.clone(), a.clone(), gap.clone(), times(&gap, &gap)],
            vec![one.clone(), a.clone(), &xx + &yy, times(&a, &(&xx + &yy))],
            vec![xx.clone(), xy.clone(), yy.clone(), times(&a, &xy)],
            vec![one.clone(), a.clone(), x.clone(), xx.clone(), times(&x, &xx), times(&a, &times(&x, &xx))],
        ];
        let family = below(g, families.len());
        let (blocks, extreme) = (&families[family], below(g, if family < 2 { 2 } else { 6 }) == 0);
        let atom = |g: &mut Gen| {
            let stray = below(g, 8) == 0;
            let mut p = Poly::ZERO;
            for _ in 0..1 + below(g, 3) {
                let block = g.choose(if stray { &families[1] } else { blocks }).unwrap().clone();
                p += &times(&block, &number(g, extreme));
            }
            let signs = *g.choose(&[Signs::POSITIVE, Signs::NEGATIVE, Signs::ZERO]).unwrap();
            (p, if below(g, 3) == 0 { !signs } else { signs })
        };
        let several = |g: &mut Gen| 0..1 + below(g, 4) / 3;
        let clause = |g: &mut Gen| several(g).map(|_| several(g).map(|_| atom(g)).collect()).collect();
        Body((0..1 + below(g, 4)).map(|_| clause(g)).collect())
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Body>> {
        let clauses = self.0.clone();
        Box::new((0..clauses.len()).map(move |i| Body([&clauses[..i], &clauses[i + 1..]].concat())))
    }
}

impl Body {
    /// With its polynomials factored and examined, or else `bare`, as they are.
    fn build(&self, graph: &mut Graph, bare: bool, cx: &Context) -> Ref {
        let mut clauses = Vec::new();
        for clause in &self.0 {
            let mut cases = Vec::new();
            for case in clause {
                let atom = |(p, signs): &(Poly, Signs)| match bare && p.level() > 0 {
                    true => graph.table.intern(p.clone(), cx).and_then(|(p, unit)| graph.atom(p, *signs * unit, cx)),
                    false => graph.constraint(p.clone(), *signs, cx),
                };
                let atoms: Vec<Ref> = case.iter().map(atom).map(Result::unwrap).collect();
                cases.push(graph.and(atoms, cx).unwrap());
            }
            clauses.push(graph.or(cases, cx).unwrap());
        }
        graph.and(clauses, cx).unwrap()
    }

    /// Whether `exists x_2, x_3` of the body is the same after the shortcut, which is given its simplified form.
    fn survives(&self, shortcut: impl Fn(&mut Graph, Ref, &Variables, &Context) -> crate::Result<Ref>) -> bool {
        let (cx, mut graph, variables) = (&Context::unlimited(), Graph::new(), Variables::from_iter([2, 3]));
        let [bare, factored] = [true, false].map(|bare| self.build(&mut graph, bare, cx));
        let differ = |cx: &Context| {
            let simplified = graph.simplify(factored, cx)?;
            let short = shortcut(&mut graph, simplified, &variables, cx)?;
            let [given, short] = [bare, short].map(|f| graph.exists(variables.clone(), f, cx));
            let differs = graph.xor(given?, short?, cx)?;
            Ok(Assignment::new().extend(&mut graph, differs, &[1, 2, 3], cx)?.is_some())
        };
        cx.within(WORK, differ).unwrap() != Some(true)
    }
}

#[test]
fn every_effort_keeps_the_meaning() {
    fn property(body: Body) -> bool {
        [Effort::Scope, Effort::Branch, Effort::Equations, Effort::Quadratic].into_iter().all(|effort| {
            body.survives(|graph, f, variables, cx| {
                let f = graph.exists(variables.clone(), f, cx)?;
                graph.reduce(f, effort, cx)
            })
        })
    }
    check(150, property as fn(_) -> _);
}

/// A reduction takes only the best step, so here each is taken.
#[test]
fn every_step_keeps_the_meaning() {
    fn property(body: Body, choice: u8) -> bool {
        body.survives(|graph, f, variables, cx| {
            let steps = graph.steps(f, variables, 2, cx)?;
            let Some(step) = steps.get(usize::from(choice) % steps.len().max(1)) else { return Ok(f) };
            let cases = graph.cases(f, step, cx)?;
            graph.or(cases, cx)
        })
    }
    check(400, property as fn(_, _) -> _);
}

#[test]
fn every_other_shortcut_keeps_the_meaning() {
    fn property(body: Body, choice: u8) -> bool {
        body.survives(|graph, f, variables, cx| {
            let movable = &(variables & graph.free(f));
            let cases = match choice % 12 {
                0 => Some(vec![graph.fix_symmetries(f, variables, 3, cx)?]),
                1 => Some(vec![graph.sweep(f, variables, cx)?]),
                2 => Some(vec![graph.merge_summands(f, movable, cx)?]),
                3 => graph.shorten_by_equation(f, variables, cx)?.map(|f| vec![f]),
                4 => graph.euclid(f, variables, cx)?,
                5 => graph.split_equations(f, variables, true, cx)?,
                6 => graph.by_odd_degree(f, variables, cx)?,
                7 => graph.at_corners(f, variables, cx)?.map(|f| vec![f]),
                8 => graph.by_intermediate_values(f, variables, cx)?.map(|f| vec![f]),
                choice => {
                    let f = graph.exists(variables.clone(), f, cx)?;
                    Some(vec![graph.by_algebra(
                        f,
                        [Algebra::Eliminant, Algebra::Triangular, Algebra::Minimal][usize::from(choice) - 9],
                        cx,
                    )?])
                }
            };
            cases.map_or(Ok(f), |cases| graph.or(cases, cx))
        })
    }
    check(600, property as fn(_, _) -> _);
}
