//! The signature of a symmetric matrix of fractions, as formulas in the signs of a few polynomials.
//!
//! Descartes' rule is exact on the characteristic polynomial, all of whose roots are real. A Hankel matrix needs only
//! its leading minors, which are much smaller, by Frobenius' rule.

use std::collections::{BTreeMap, BTreeSet};

use super::trace::dot;
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::answer::fit;
use crate::logic::formula::{Fraction, Graph, Id, Ref, Signs};
use crate::poly::Poly;

/// For each signature that is `possible`, where the matrix has it. The polynomials `nonzero` do not vanish.
pub(super) fn signatures(
    graph: &mut Graph,
    matrix: &[Vec<Fraction>],
    is_hankel: bool,
    possible: impl Fn(isize) -> bool,
    nonzero: &[Id],
    cx: &Context,
) -> Result<BTreeMap<isize, Ref>> {
    let (minors, characteristic) = berkowitz(matrix, cx)?;
    // Each value's sign is a constant, times that of a member of the pool if it has one.
    let (mut pool, mut values) = (Vec::new(), Vec::new());
    for value in if is_hankel { &minors } else { &characteristic } {
        let (unit, p) = sign_of(graph, value, nonzero, cx)?;
        pool.extend(p.filter(|p| !pool.contains(p)));
        values.push((unit, pool.iter().position(|&own| Some(own) == p)));
    }
    let mut vectors = vec![Vec::new()];
    for _ in &pool {
        cx.tick(300 * vectors.len())?;
        let longer = |signs: &Vec<Sign>| Vec::from_iter(Signs::ANY.iter().map(|sign| [&signs[..], &[sign]].concat()));
        vectors = vectors.iter().flat_map(longer).collect();
    }
    let _table = cx.hold(100 * vectors.len())?;
    let signature = |vector: &[Sign]| {
        let signs: Vec<Sign> = values.iter().map(|&(unit, i)| i.map_or(unit, |i| unit * vector[i])).collect();
        if is_hankel { Some(frobenius(&signs)) } else { descartes(&signs) }.filter(|&signature| possible(signature))
    };
    let rows: Vec<(&[Sign], isize)> = vectors.iter().filter_map(|own| Some((&own[..], signature(own)?))).collect();
    let mut cases = BTreeMap::new();
    for wanted in BTreeSet::from_iter(rows.iter().map(|&(_, signature)| signature)) {
        let table: Vec<(&[Sign], bool)> = rows.iter().map(|&(signs, own)| (signs, own == wanted)).collect();
        cases.insert(wanted, fit(graph, &pool, &table, cx)?);
    }
    Ok(cases)
}

/// A sign and a polynomial whose product has the sign of the fraction, wherever none of `nonzero` vanishes.
fn sign_of(graph: &mut Graph, value: &Fraction, nonzero: &[Id], cx: &Context) -> Result<(Sign, Option<Id>)> {
    let above = graph.table.factor(value.numerator.clone(), cx)?;
    let below = graph.table.factor(value.denominator.clone(), cx)?;
    let mut product = Poly::ONE;
    for &(factor, odd) in above.factors.iter().chain(&below.factors) {
        let power = if odd { 1 } else { 2 * usize::from(!nonzero.contains(&factor)) };
        product = product.mul(&graph.table[factor].pow(power, cx)?, cx)?;
    }
    let p = (product.level() > 0).then(|| graph.table.intern(product, cx)).transpose()?;
    Ok((above.unit * below.unit, p.map(|(p, _)| p)))
}

/// The leading principal minors from size 0, and the coefficients of the characteristic polynomial from the highest.
fn berkowitz(matrix: &[Vec<Fraction>], cx: &Context) -> Result<(Vec<Fraction>, Vec<Fraction>)> {
    let one = Fraction::from(Poly::ONE);
    let (mut minors, mut characteristic) = (vec![one.clone()], vec![one.clone()]);
    for (size, row) in matrix.iter().enumerate() {
        let (mut toeplitz, mut column) = (vec![one.clone(), row[size].neg()], row[..size].to_vec());
        for power in 0..size {
            if power > 0 {
                column = matrix[..size].iter().map(|own| dot(own.iter().zip(&column), cx)).collect::<Result<_>>()?;
            }
            toeplitz.push(dot(row.iter().zip(&column), cx)?.neg());
        }
        let coefficient = |i: usize| dot(toeplitz[..=i].iter().rev().zip(&characteristic), cx);
        characteristic = (0..toeplitz.len()).map(coefficient).collect::<Result<_>>()?;
        let constant = &characteristic[size + 1];
        minors.push(if size % 2 == 0 { constant.neg() } else { constant.clone() });
    }
    Ok((minors, characteristic))
}

/// Each two neighbours among the signs that are not zero: how far apart they are, and whether they agree.
fn steps(signs: &[Sign]) -> Vec<(usize, bool)> {
    let nonzero: Vec<usize> = (0..signs.len()).filter(|&i| signs[i] != Sign::Zero).collect();
    nonzero.windows(2).map(|pair| (pair[1] - pair[0], signs[pair[0]] == signs[pair[1]])).collect()
}

/// The positive roots less the negative ones, unless a polynomial with these signs cannot have real roots alone.
fn descartes(coefficients: &[Sign]) -> Option<isize> {
    let step = |step| match step {
        (1, agree) => Some(if agree { -1 } else { 1 }),
        (2, false) => Some(0),
        _ => None,
    };
    steps(coefficients).into_iter().map(step).sum()
}

/// Permanences less variations, where a run of zeros of even length counts as the sign of its reversal.
fn frobenius(minors: &[Sign]) -> isize {
    let odd = steps(minors).into_iter().filter(|(distance, _)| distance % 2 == 1);
    odd.map(|(distance, agree)| if agree == (distance % 4 == 1) { 1 } else { -1 }).sum()
}
