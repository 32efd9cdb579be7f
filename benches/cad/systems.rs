//! Families of systems with finitely many solutions: solving them, writing the tree out, and lifting it.

use std::time::Duration;

use cylindra::{Limits, Tree};

use crate::families::Random;
use crate::{Case, Result, table, timed};

fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.fold("0".into(), |sum, term| format!("{sum} + {term}"))
}

/// Equations in `x0` to `x(n - 1)`, of which the last is the lowest.
fn system(name: String, n: usize, equations: impl Iterator<Item = String>) -> Result<Case> {
    let variables: Vec<_> = (0..n).rev().map(|i| format!("x{i}")).collect();
    let text = format!("vars: {}\n{}", variables.join(", "), equations.collect::<Vec<_>>().join("\n"));
    Case::read(&name, text.as_bytes(), true)
}

/// It reaches the Bézout bound.
fn dense(n: usize, degree: usize) -> Result<Case> {
    let (mut random, names) = (Random(1), Vec::from_iter((0..n).map(|i| format!("x{i}"))));
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    system(format!("dense, {n} of degree {degree}"), n, (0..n).map(|_| random.dense(&names, degree, 9)))
}

/// So does this, with many real solutions.
fn katsura(n: i32) -> Result<Case> {
    let product = |k: i32| sum((k - n..=n).map(|i| format!("x{}*x{}", i.abs(), (k - i).abs())));
    let total = sum((-n..=n).map(|i| format!("x{}", i.abs())));
    let equations = (0..n).map(|k| format!("{} - x{k}", product(k))).chain([format!("{total} - 1")]);
    system(format!("Katsura, {n}"), n as usize + 1, equations)
}

/// It reaches the bound once the lowest variable is taken out.
fn eco(n: usize) -> Result<Case> {
    let products = |k: usize| sum((0..n - 1 - k).map(|i| format!("x{i}*x{}", i + k)));
    let equations = (1..n).map(|k| format!("(x{} + {})*x{} - {k}", k - 1, products(k), n - 1));
    system(format!("Eco, {n}"), n, equations.chain([sum((0..n - 1).map(|i| format!("x{i}"))) + " + 1"]))
}

/// This and the next have solutions at infinity, and no variable that separates the others.
fn cyclic(n: usize) -> Result<Case> {
    let run = |from: usize, len: usize| Vec::from_iter((from..from + len).map(|i| format!("x{}", i % n))).join("*");
    let equations = (1..n).map(|len| sum((0..n).map(|from| run(from, len))));
    system(format!("Cyclic, {n}"), n, equations.chain([run(0, n) + " - 1"]))
}

fn noon(n: usize) -> Result<Case> {
    let squares = |i: usize| sum((0..n).filter(|&j| j != i).map(|j| format!("x{j}^2")));
    system(format!("Noon, {n}"), n, (0..n).map(|i| format!("10*x{i}*({}) - 11*x{i} + 10", squares(i))))
}

/// The length of all the tree's polynomials as text.
fn written(tree: &Tree, limits: &Limits) -> cylindra::Result<usize> {
    let mut length = 0;
    for level in 1..=tree.ring().names().len() {
        for node in tree.nodes(level)? {
            length += node.polynomials(limits)?.iter().map(|p| p.to_string().len()).sum::<usize>();
        }
    }
    Ok(length)
}

pub fn report(timeout: Duration) -> Result<()> {
    let columns = ["system", "points", "real", "ms for the tree", "on two threads", "to write it", "kB", "to lift it"];
    table("Systems of equations", &columns);
    let limits = || Limits::new().with_timeout(timeout);
    let dense = [(5, 2), (7, 2), (4, 3), (3, 6)].map(|(n, degree)| dense(n, degree));
    let named = [[5, 7, 9].map(katsura), [7, 9, 11].map(eco), [5, 6, 7].map(cyclic), [4, 5, 6].map(noon)];
    for case in dense.into_iter().chain(named.into_iter().flatten()) {
        let case = case?;
        let (Ok(tree), alone) = timed(|| case.tree(&limits())) else {
            println!("| {} |{}", case.name, " - |".repeat(columns.len() - 1));
            continue;
        };
        let (_, shared) = timed(|| case.tree(&limits().with_threads(2)));
        let (length, writing) = timed(|| written(&tree, &limits()));
        let (summary, lifting) = timed(|| tree.summary(&limits()));
        let (points, real) = (tree.point_count().ok_or("the solutions are not finitely many")?, summary?.cell_count());
        let [alone, shared, writing, lifting] = [alone, shared, writing, lifting].map(|seconds| 1e3 * seconds);
        let (name, size) = (&case.name, length? / 1000);
        println!("| {name} | {points} | {real} | {alone:.1} | {shared:.1} | {writing:.1} | {size} | {lifting:.1} |");
    }
    Ok(())
}
