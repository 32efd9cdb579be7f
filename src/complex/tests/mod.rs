//! Properties of the complex tree.

mod audit;
mod examples;
mod methods;

use std::collections::BTreeMap;

use quickcheck::{Arbitrary, Gen};

use crate::arith::Integer;
use crate::control::Context;
use crate::poly::Poly;
use crate::testing::{below, check};
use crate::{Limits, Polynomial, Relation, Ring, Tree};
use audit::audit;

/// A few small polynomials in three variables, biased to shared factors, tangencies and vanishing initials.
#[derive(Clone, Debug)]
struct System(Vec<Poly>);

impl Arbitrary for System {
    fn arbitrary(g: &mut Gen) -> System {
        let cx = &Context::unlimited();
        let level = 2 + below(g, 2);
        let small = |g: &mut Gen| {
            Poly::from_terms((0..1 + below(g, 3)).map(|_| {
                let mut exponents = vec![0; level];
                (0..below(g, 6 - level)).for_each(|_| exponents[below(g, level)] += 1);
                (exponents, Integer::from(below(g, 7) as i64 - 3))
            }))
        };
        let mut polys: Vec<Poly> = Vec::new();
        for _ in 0..2 + below(g, 5 - level) {
            let (fresh, other) = (small(g), small(g));
            let earlier = g.choose(&polys).unwrap_or(&other).clone();
            let last = polys.last().unwrap_or(&other);
            let p = match below(g, 7) {
                0 => earlier.mul(&fresh, cx).unwrap(),
                1 => &earlier + &fresh.pow(2, cx).unwrap(),
                2 => &earlier + &last.mul(&fresh, cx).unwrap(),
                3 => &fresh + &other,
                4 => &earlier.der() + last,
                _ => &fresh + &Poly::variable(level).mul(&other, cx).unwrap(),
            };
            polys.push(if p.total_degree() > 9 - 2 * level { fresh } else { p });
        }
        System(polys)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = System>> {
        Box::new(self.0.shrink().map(System))
    }
}

impl System {
    fn inputs(&self, relation: impl Fn(usize) -> Option<Relation>) -> (Ring, Vec<(Polynomial, Option<Relation>)>) {
        let ring = Ring::new(["x", "y", "z"]).unwrap();
        let inputs = self.0.iter().enumerate().map(|(i, p)| (Polynomial::from_poly(&ring, p.clone()), relation(i)));
        (ring.clone(), inputs.collect())
    }

    fn tree(&self, relation: impl Fn(usize) -> Option<Relation>) -> Tree {
        let (ring, inputs) = self.inputs(relation);
        Tree::decompose(&ring, &inputs, &Limits::new()).unwrap()
    }
}

/// Per zero pattern, the counting polynomial in `x1`: the product of `deg` or `x1 - deg` along a path, summed.
fn counting(tree: &Tree) -> BTreeMap<Vec<bool>, Poly> {
    let mut result = BTreeMap::new();
    for leaf in tree.nodes(tree.ring().len()).unwrap() {
        let mut product = Poly::ONE;
        for node in std::iter::successors(Some(leaf.clone()), |node| node.parent()).filter(|node| node.level() > 0) {
            let polys = node.polynomials(&Limits::new()).unwrap();
            let degree = Poly::constant(polys.iter().map(|p| p.poly().degree(node.level())).sum::<usize>());
            let factor = if node.is_equation() { degree } else { &Poly::variable(1) - &degree };
            product = product.mul(&factor, &Context::unlimited()).unwrap();
        }
        let pattern = (0..tree.inputs().len()).map(|i| leaf.vanishes(i).unwrap().unwrap()).collect();
        *result.entry(pattern).or_insert(Poly::ZERO) += &product;
    }
    result
}

#[test]
fn paths_separate_and_know_which_inputs_vanish() {
    fn property(system: System) {
        audit(&system.tree(|_| None));
    }
    check(300, property as fn(_));
}

#[test]
fn a_complete_tree_covers_the_space() {
    fn property(system: System) -> bool {
        let total = counting(&system.tree(|_| None)).values().fold(Poly::ZERO, |sum, p| &sum + p);
        total == Poly::variable(1).pow(3, &Context::unlimited()).unwrap()
    }
    check(200, property as fn(_) -> _);
}

#[test]
fn one_intersect_at_a_time_equals_all_at_once_in_any_order() {
    fn property(system: System) -> bool {
        let (ring, inputs) = system.inputs(|_| None);
        let mut tree = Tree::new(&ring);
        for (p, _) in inputs.iter().rev() {
            tree.intersect(p, &Limits::new()).unwrap();
        }
        audit(&tree);
        let reversed = counting(&tree).into_iter().map(|(pattern, p)| (pattern.into_iter().rev().collect(), p));
        reversed.collect::<BTreeMap<_, _>>() == counting(&system.tree(|_| None))
    }
    check(300, property as fn(_) -> _);
}

#[test]
fn constraints_keep_the_matching_part_of_the_complete_tree() {
    fn property(system: System, choice: u8) -> bool {
        let relation = |i: usize| {
            [Some(Relation::Eq), Some(Relation::Eq), Some(Relation::Ne), None][(choice as usize >> (2 * i)) % 4]
        };
        let mut expected = counting(&system.tree(|_| None));
        expected
            .retain(|zeros, _| zeros.iter().enumerate().all(|(i, &zero)| relation(i).is_none_or(|r| r.admits(zero))));

        let (ring, inputs) = system.inputs(relation);
        let mut stepwise = Tree::new(&ring);
        for (p, relation) in inputs {
            stepwise.add(&p, relation, &Context::unlimited()).unwrap();
        }
        [system.tree(relation), stepwise].iter().all(|tree| {
            audit(tree);
            let dimension = expected.values().map(|p| p.degree(1)).max();
            let points = expected.values().fold(Poly::ZERO, |sum, p| &sum + p).as_constant().cloned();
            counting(tree) == expected && tree.dimension() == dimension && tree.point_count() == points
        })
    }
    check(400, property as fn(_, _) -> _);
}

#[test]
fn refining_each_old_path_in_turn_refines_the_whole_tree() {
    fn property(system: System) -> bool {
        let (ring, mut inputs) = system.inputs(|_| None);
        let Some((last, _)) = inputs.pop() else { return true };
        let mut tree = Tree::decompose(&ring, &inputs, &Limits::new()).unwrap();
        let old_paths: Vec<_> = tree.nodes(3).unwrap().take(40).collect();
        let complete = tree.path_count() == old_paths.len().into();
        let copies: Vec<_> =
            old_paths.iter().map(|path| tree.intersect_path(&last, path, &Limits::new()).unwrap()).collect();
        audit(&tree);
        tree.nodes(3).unwrap().all(|leaf| {
            let decided = copies.iter().filter(|&&i| leaf.vanishes(i).unwrap().is_some()).count();
            (decided >= 1 || !complete) && (decided <= 1 || last.poly().level() < 3)
        })
    }
    check(100, property as fn(_) -> _);
}

#[test]
fn the_tree_does_not_depend_on_what_its_clones_computed() {
    fn property(system: System) -> bool {
        let (ring, inputs) = system.inputs(|_| None);
        let (mut cold, mut warm) = (Tree::new(&ring), Tree::new(&ring));
        let mut other = warm.clone();
        for (p, _) in inputs.iter().rev() {
            other.intersect(p, &Limits::new()).unwrap();
        }
        for (i, (p, _)) in inputs.iter().enumerate() {
            for tree in [&mut cold, &mut warm] {
                tree.add(p, (i == 1).then_some(Relation::Eq), &Context::unlimited()).unwrap();
            }
        }
        examples::paths(&cold) == examples::paths(&warm)
    }
    check(200, property as fn(_) -> _);
}
