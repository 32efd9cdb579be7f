//! Adjacency, components, closures and pictures.

mod adjacency;
mod closure;
#[cfg(all(feature = "cli", not(target_family = "wasm")))]
mod command;
mod components;
mod pictures;

use cylindra::{AlgebraicPoint, Formula, Limits, Problem, Rational, Ring};

const NAMES: [&str; 4] = ["x", "y", "z", "w"];

/// A linear congruential generator with Knuth's constants.
struct Random(u64);

/// A generator for each case.
fn cases(count: u64) -> impl Iterator<Item = Random> {
    (1..=crate::scaled(count)).map(|seed| Random(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
}

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// A few small terms. Such polynomials often have singular points, asymptotes, and fibres on which they vanish.
    fn polynomial(&mut self, variables: usize, degree: usize) -> String {
        let term = |random: &mut Random| {
            let degree = random.below(degree + 1).max(random.below(degree + 1));
            let factors = Vec::from_iter((0..degree).map(|_| format!("*{}", random.pick(&NAMES[..variables]))));
            format!("({}){}", random.pick(&[-2, -1, -1, 1, 1, 3]), factors.concat())
        };
        Vec::from_iter((0..2 + self.below(3)).map(|_| term(self))).join(" + ")
    }

    fn formula(&mut self, atoms: usize, variables: usize, degree: usize) -> String {
        let atom = format!("{} {} 0", self.polynomial(variables, degree), self.pick(&["<", "<=", "=", "=", "!=", ">"]));
        match atoms {
            1 => atom,
            _ => {
                format!("{atom} {} ({})", self.pick(&["and", "and", "or"]), self.formula(atoms - 1, variables, degree))
            }
        }
    }
}

/// A problem in the first few of the usual variables.
fn problem(variables: usize, text: &str) -> Problem {
    Problem::read(format!("vars: {}\n{text}", NAMES[..variables].join(", ")), &Limits::new()).unwrap()
}

fn point(ring: &Ring, values: &[Rational]) -> AlgebraicPoint {
    let mut point = AlgebraicPoint::new(ring);
    values.iter().enumerate().for_each(|(variable, value)| point.set(variable, &value.clone().into()).unwrap());
    point
}

fn is_satisfiable(formula: &Formula) -> bool {
    formula.satisfy(&Limits::new()).unwrap().is_some()
}

fn are_equivalent(a: &Formula, b: &Formula) -> bool {
    !is_satisfiable(&a.iff(b).unwrap().not())
}
