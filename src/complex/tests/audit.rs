//! Checks a tree at points of its paths modulo large primes, without trusting anything that it has recorded.

use crate::arith::{Field, Primes};
use crate::control::Context;
use crate::poly::ModPoly;
use crate::{Limits, Node, Tree};

/// Walks into every path that has a point modulo the prime, for several primes.
pub fn audit(tree: &Tree) {
    let mut primes = Primes::new();
    // The first prime is the one that the tree itself uses.
    primes.next_field().unwrap();
    for _ in 0..3 {
        walk(tree, &tree.root(), &[], &primes.next_field().unwrap());
    }
}

fn walk(tree: &Tree, node: &Node, point: &[u64], field: &Field) {
    let cx = &Context::unlimited();
    if point.len() == tree.ring().len() {
        for (i, (p, _)) in tree.inputs().enumerate() {
            let zero = p.poly().value_mod(point, field, cx).unwrap() == 0;
            assert!(tree.root.removed || node.vanishes(i).unwrap().is_none_or(|claim| claim == zero), "input {i}");
        }
        return;
    }
    let mut equations = ModPoly::one(field);
    for child in node.children() {
        let mut product = ModPoly::one(field);
        for p in child.polynomials(&Limits::new()).unwrap() {
            let image = p.poly().image(point, field, cx).unwrap();
            assert_eq!((p.poly().level(), image.degree()), (child.level(), p.poly().mdeg()), "an initial vanishes");
            product = product.mul(&image, field, cx).unwrap();
        }
        let coordinate = if child.is_equation() {
            equations = equations.mul(&product, field, cx).unwrap();
            root(&product, field)
        } else {
            assert!(product.rem(&equations, field, cx).unwrap().is_zero(), "siblings overlap");
            Some(field.sample(point.len() as u64))
        };
        for f in [&product, &equations] {
            assert_eq!(f.gcd(&f.der(field), field, cx).unwrap().degree(), 0, "the stack does not separate");
        }
        if let Some(coordinate) = coordinate {
            walk(tree, &child, &[point, &[coordinate]].concat(), field);
        }
    }
}

/// A root of the squarefree `f`, by Rabin's method.
fn root(f: &ModPoly, field: &Field) -> Option<u64> {
    let cx = &Context::unlimited();
    let power = |base: &ModPoly, exponent: u64, f: &ModPoly| {
        let mul = |a: &ModPoly, b: &ModPoly| a.mul(b, field, cx).unwrap().rem(f, field, cx).unwrap();
        (0..64 - exponent.leading_zeros()).rev().fold(ModPoly::one(field), |a, bit| {
            if exponent >> bit & 1 == 1 { mul(&mul(&a, &a), base) } else { mul(&a, &a) }
        })
    };
    let x = ModPoly::new(vec![0, field.one()]);
    let mut linear = power(&x, field.prime(), f).sub(&x, field).gcd(f, field, cx).unwrap();
    for seed in 100.. {
        if linear.degree() < 2 {
            break;
        }
        let shifted = ModPoly::new(vec![field.sample(seed), field.one()]);
        let half = power(&shifted, field.prime() / 2, &linear).sub(&ModPoly::one(field), field);
        linear = Some(half.gcd(&linear, field, cx).unwrap()).filter(|g| g.degree() > 0).unwrap_or(linear);
    }
    (linear.degree() == 1).then(|| field.neg(linear.coeffs()[0]))
}
