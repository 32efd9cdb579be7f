//! Algebraic numbers and points as input, and the parts of a decomposition.

use std::cmp::Ordering;

use quickcheck::{Arbitrary, Gen};

use super::System;
use crate::testing::{below, check};
use crate::{AlgebraicPoint, Cell, Limits, Polynomial, Rational, RealAlgebraic, Ring, Sign, Tree};

/// A real root of a polynomial of degree up to 3.
#[derive(Clone, Debug)]
struct Number(RealAlgebraic);

impl Arbitrary for Number {
    fn arbitrary(g: &mut Gen) -> Number {
        loop {
            let coefficients = Vec::from_iter((0..2 + below(g, 3)).map(|_| Rational::from(below(g, 7) as i64 - 3)));
            if let Ok(root) = RealAlgebraic::root(&coefficients, 1 + below(g, 3), &Limits::new()) {
                return Number(root);
            }
        }
    }
}

fn tree(system: &System) -> Tree {
    let ring = Ring::new(["x", "y", "z"].into_iter().take(system.variables)).unwrap();
    let inputs = Vec::from_iter(system.polys.iter().map(|p| (Polynomial::from_poly(&ring, p.clone()), None)));
    Tree::decompose(&ring, &inputs, &Limits::new()).unwrap()
}

#[test]
fn the_numbers_are_an_ordered_field() {
    fn property(Number(a): Number, Number(b): Number) -> crate::Result<bool> {
        let limits = &Limits::new();
        let (sum, difference, product) = (a.add(&b, limits)?, a.sub(&b, limits)?, a.mul(&b, limits)?);
        let undone = match b.sign(limits)? {
            Sign::Zero => a.div(&b, limits).is_err(),
            _ => product.div(&b, limits)? == a,
        };
        Ok(undone
            && sum.sub(&b, limits)? == a
            && b.sub(&a, limits)?.neg(limits)? == difference
            && a.compare(&b, limits)? == difference.sign(limits)?.cmp(&Sign::Zero)
            && (a.compare(&b, limits)? == Ordering::Equal) == (a == b)
            && (sum.to_f64() - a.to_f64() - b.to_f64()).abs() < 1e-12
            && (product.to_f64() - a.to_f64() * b.to_f64()).abs() < 1e-12)
    }
    check(60, property as fn(_, _) -> _);
}

#[test]
fn a_point_has_the_signs_of_the_cell_that_it_is_located_in() {
    fn property(system: System, Number(a): Number, Number(b): Number) -> crate::Result<bool> {
        let (tree, limits) = (tree(&system), &Limits::new());
        let inputs = Vec::from_iter(system.polys.iter().map(|p| Polynomial::from_poly(tree.ring(), p.clone())));
        let (mut point, top) = (AlgebraicPoint::new(tree.ring()), system.variables - 1);
        (0..top).try_for_each(|variable| point.set(variable, &a))?;
        let roots = point.roots(&inputs[0], top, limits)?;
        for (i, value) in roots.iter().chain([&b]).enumerate() {
            point.set(top, value)?;
            let signs = inputs.iter().map(|p| point.sign(p, limits).map(Some)).collect::<crate::Result<Vec<_>>>()?;
            let cell = tree.locate_algebraic(&point, limits)?.unwrap();
            if !cell.signs().eq(signs.iter().copied()) || i < roots.len() && signs[0] != Some(Sign::Zero) {
                return Ok(false);
            }
        }
        Ok(point.evaluate(&inputs[0], limits)?.sign(limits)? == point.sign(&inputs[0], limits)?)
    }
    check(40, property as fn(_, _, _) -> _);
}

#[test]
fn the_parts_hold_each_cell_once_and_their_summaries_merge() {
    fn property(system: System, count: u8) -> crate::Result<bool> {
        let (tree, count) = (tree(&system), 1 + usize::from(count % 5));
        let (mut indices, mut summaries) = (Vec::new(), Vec::new());
        for number in 1..=count {
            let mut cells = tree.cells(&Limits::new().with_threads(1 + number % 2));
            cells.set_part(number, count)?;
            summaries.push(cells.summary()?);
            indices.extend(cells.map(|cell| cell.unwrap().index()));
        }
        indices.sort();
        let merged = summaries[1..].iter().try_fold(summaries[0].clone(), |all, one| all.merge(one))?;
        let whole = tree.cells(&Limits::new()).collect::<crate::Result<Vec<_>>>()?;
        Ok(merged == tree.summary(&Limits::new())? && indices.into_iter().eq(whole.iter().map(Cell::index)))
    }
    check(30, property as fn(_, _) -> _);
}

#[test]
fn the_parts_are_of_about_one_size() {
    let (ring, limits) = (Ring::new(["x", "y", "z"]).unwrap(), Limits::new());
    let sphere = |(a, b, c)| (ring.parse(&format!("(x - {a})^2 + (y - {b})^2 + (z - {c})^2 - 30")).unwrap(), None);
    let tree = Tree::decompose(&ring, &[(0, 1, 2), (3, 0, 1), (2, 5, 0), (1, 3, 4)].map(sphere), &limits).unwrap();
    let total = tree.summary(&limits).unwrap().cell_count();
    for number in 1..=8 {
        let mut cells = tree.cells(&limits);
        cells.set_part(number, 8).unwrap();
        assert!((8 * cells.summary().unwrap().cell_count()).abs_diff(total) < total / 10);
        assert!(cells.set_part(number, 8).is_err());
    }
    assert!([0, 9].iter().all(|&number| tree.cells(&limits).set_part(number, 8).is_err()));
}
