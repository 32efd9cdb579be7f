//! The methods for systems of equations, each alone, against the tree of one equation at a time.

use super::{System, audit, counting};
use crate::arith::Integer;
use crate::complex::eliminate::eliminate;
use crate::control::{Context, Result};
use crate::ideal::{Splitter, Survey};
use crate::poly::Poly;
use crate::testing::check;
use crate::{Node, Relation, Ring, Tree};

/// Whether `method`, if it cuts the whole space down, leaves just the zeros, in a tree that can be refined.
fn agrees(system: &System, method: impl FnOnce(&mut Tree, &Context) -> Result<bool>) -> bool {
    let (cx, (ring, inputs)) = (&Context::unlimited(), system.inputs(|_| None));
    let (mut tree, mut expected) = (Tree::new(&ring), Tree::new(&ring));
    let numbers: Vec<usize> = inputs.iter().map(|(p, _)| tree.declare(p, None, cx).unwrap()).collect();
    if cx.within(30_000_000, |cx| method(&mut tree, cx)).unwrap() != Some(true) {
        return true;
    }
    tree.mark_zero(&numbers, cx).unwrap();
    for (p, _) in &inputs {
        expected.follows_inputs = false;
        expected.add(p, Some(Relation::Eq), cx).unwrap();
    }
    for tree in [&mut tree, &mut expected] {
        tree.add(&ring.parse("x*z - y").unwrap(), None, cx).unwrap();
    }
    audit(&tree);
    counting(&tree) == counting(&expected)
}

#[test]
fn chains_are_the_zeros() {
    fn property(mut system: System, constants: (u8, u8)) -> bool {
        // Two more equations make most systems finite, and leave many with multiple and unseparated points.
        let power = |level: usize, choice: u8| {
            let exponents = |e: u32| Vec::from_iter((1..=level).map(|k| if k == level { e } else { 0 }));
            Poly::from_terms([
                (exponents(3), Integer::ONE),
                (exponents(u32::from(choice % 3)), (-i32::from(choice / 3 % 3)).into()),
            ])
        };
        system.0.truncate(1 + usize::from(constants.0 > 128));
        system.0.extend([power(1, constants.0), &power(2, constants.1) + &power(1, constants.1 / 9)]);
        agrees(&system, |tree, cx| {
            let chains = Survey::new(&system.0, cx)?.map(|survey| survey.solve(cx)).transpose()?.flatten();
            chains.map_or(Ok(false), |chains| tree.plant(chains, cx).map(|()| true))
        })
    }
    check(100, property as fn(_, _) -> _);
}

#[test]
fn bases_are_the_zeros() {
    fn property(system: System) -> bool {
        agrees(&system, |tree, cx| tree.keep_bases(&Splitter::new(&system.0, cx)?.run(cx)?, cx).map(|()| true))
    }
    check(200, property as fn(_) -> _);
}

#[test]
fn eliminated_systems_are_the_zeros() {
    fn property(system: System) -> bool {
        agrees(&system, |tree, cx| {
            let inputs = tree.inputs.iter().filter(|input| !input.polynomial.poly().is_zero());
            let equations: Vec<_> = inputs.map(|input| input.factors.clone()).collect();
            tree.keep_systems(&eliminate(&equations, &tree.store, cx)?, cx).map(|()| true)
        })
    }
    check(200, property as fn(_) -> _);
}

#[test]
fn long_gcds_above_rational_points_keep_the_multiplicities() {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    let polys = ["(y - 1)^5*(y + 2)^8 + (2*x - 1)*y", "(y - 1)^3*(y + 3)^9 + (2*x - 1)"];
    let tree = System(polys.map(|p| ring.parse(p).unwrap().poly().clone()).to_vec()).tree(|_| None);
    audit(&tree);
    let is_half = |node: &Node| node.polynomials(&Default::default()).unwrap()[0].to_string() == "2*x - 1";
    let half = tree.root().children().into_iter().find(is_half).unwrap();
    let degree = |node: &Node| node.polynomials(&Default::default()).unwrap()[0].poly().mdeg();
    assert_eq!(Vec::from_iter(half.children().iter().filter(|node| node.is_equation()).map(degree)), [1, 1, 1]);
}

#[test]
fn linked_equations_are_a_path_above_their_composition() {
    fn property(outer: [i8; 3], first: [i8; 4], second: [i8; 3]) -> bool {
        // Short coefficients often make a composition factor, or have a multiple root.
        let poly = |level: usize, coeffs: &[i8]| {
            Poly::from_integers(level, coeffs.iter().map(|&c| Integer::from(i32::from(c % 3))).chain([Integer::ONE]))
        };
        let link = |level: usize, coeffs: &[i8]| {
            let a = Integer::from(1 + i32::from(coeffs[0].rem_euclid(3)));
            &Poly::variable(level).scale(&a) - &poly(level - 1, &coeffs[1 + usize::from(coeffs[0] > 40)..])
        };
        let system = System(vec![link(2, &first), link(3, &second), poly(3, &outer[usize::from(outer[0] > 0)..])]);
        agrees(&system, |tree, cx| {
            let equations: Vec<_> = tree.inputs.iter().map(|input| input.factors.clone()).collect();
            *tree = tree.of_linked(&equations, cx)?.unwrap();
            for node in tree.root().children() {
                let p = node.polynomials(&Default::default())?.remove(0);
                assert_eq!(p.poly().factor(cx)?.factors, [(p.poly().clone(), 1)]);
            }
            Ok(true)
        })
    }
    check(200, property as fn(_, _, _) -> _);
}

#[test]
fn one_root_stands_for_its_conjugates() {
    let (ring, limits) = (Ring::new(["x", "y", "z"]).unwrap(), &Default::default());
    // On both sides of the degree from which one root is followed. The last has a root modulo few primes.
    for f in ["x^5 - x - 1", "x^6 - x - 1", "x^30 - x - 1", "x^32 + 3^32*(x + 1)^32"] {
        let system = [f, "y^2 - x^2", "z^2 - y"].map(|p| (ring.parse(p).unwrap(), Some(Relation::Eq)));
        let all = Tree::decompose(&ring, &system, limits).unwrap();
        let count = |p: &str| {
            let mut tree = all.clone();
            tree.constrain(&ring.parse(p).unwrap(), Relation::Ne, limits).unwrap();
            tree.point_count().unwrap()
        };
        let degree = system[0].0.poly().mdeg();
        assert_eq!(["z^2 - x", "z^3 - x - 7", "z^4 - x^2"].map(count), [2 * degree, 4 * degree, 0].map(Integer::from));
    }
}
