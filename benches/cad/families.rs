//! Generated problems, the same on every run. A larger member of a family extends the smaller ones.

use crate::{Case, Result};

const VARIABLES: [&str; 4] = ["x", "y", "z", "w"];

/// A linear congruential generator with Knuth's constants.
pub struct Random(pub u64);

impl Random {
    fn within(&mut self, bound: i64) -> i64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as i64 % (2 * bound + 1) - bound
    }

    /// A polynomial with every term up to this total degree.
    pub fn dense(&mut self, variables: &[&str], degree: usize, bound: i64) -> String {
        let Some((first, rest)) = variables.split_first() else { return self.within(bound).to_string() };
        let terms: Vec<_> =
            (0..=degree).map(|e| format!("{first}^{e}*({})", self.dense(rest, degree - e, bound))).collect();
        terms.join(" + ")
    }

    fn sphere(&mut self, variables: &[&str]) -> String {
        let squares: Vec<_> = variables.iter().map(|x| format!("({x} - ({}))^2", self.within(100))).collect();
        format!("{} - {}", squares.join(" + "), 15000 + self.within(5000))
    }
}

fn generate(
    name: &str,
    count: usize,
    n: usize,
    eqs: bool,
    draw: impl Fn(&mut Random, &[&str]) -> String,
) -> Result<Case> {
    let (mut random, variables) = (Random(1), &VARIABLES[..n]);
    let lines: Vec<_> = (0..count).map(|_| draw(&mut random, variables)).collect();
    let text = format!("vars: {}\n{}", variables.join(", "), lines.join("\n"));
    Case::read(&format!("{name}, {count}"), text.as_bytes(), eqs)
}

pub fn lines(count: usize) -> Result<Case> {
    generate("lines", count, 2, false, |random, variables| random.dense(variables, 1, 1000))
}

pub fn circles(count: usize) -> Result<Case> {
    generate("circles", count, 2, false, Random::sphere)
}

pub fn spheres(count: usize) -> Result<Case> {
    generate("spheres", count, 3, false, Random::sphere)
}

/// Arrangements and dense random systems; with `eqs`, the common zeros of the dense ones.
pub fn assorted(eqs: bool) -> Result<Vec<Case>> {
    let mut cases = if eqs { Vec::new() } else { vec![lines(30)?, circles(20)?, spheres(5)?] };
    for (count, n, degree) in [(3, 2, 4), (2, 2, 8), (1, 2, 12), (3, 3, 2), (1, 3, 4), (2, 3, 3), (2, 4, 2)] {
        let name = format!("degree {degree} in {n} variables");
        cases.push(generate(&name, count, n, eqs, |random, variables| random.dense(variables, degree, 9))?);
    }
    Ok(cases)
}
