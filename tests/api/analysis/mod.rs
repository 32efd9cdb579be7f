//! Solved forms, optima and counts, checked against satisfiability and against cells.

mod count;
mod optimize;
mod solve;

use std::time::Duration;

use cylindra::{ErrorKind, Formula, Goal, Limits, Ring};

/// A fixed sequence of small problems, as text.
struct Random(u64);

impl Random {
    /// One generator for each case.
    fn cases(count: u64) -> impl Iterator<Item = Random> {
        (1..=crate::scaled(count)).map(|seed| Random(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// Few terms and small coefficients, so that roots meet and initials vanish.
    fn polynomial(&mut self, names: &[&str], degree: usize, terms: usize) -> String {
        let term = |_| {
            let factors = Vec::from_iter((0..1 + self.below(degree)).map(|_| self.pick(names)));
            format!("{}*{}", self.pick(&["1", "1", "(-1)", "(-1)", "2", "(-3)"]), factors.join("*"))
        };
        let terms = Vec::from_iter((0..terms).map(term));
        format!("{} + {}", terms.join(" + "), self.pick(&["0", "0", "1", "(-1)", "(-2)", "1/2"]))
    }

    fn atom(&mut self, names: &[&str], degree: usize) -> String {
        let terms = 2 + self.below(2);
        format!("{} {} 0", self.polynomial(names, degree, terms), self.pick(&["=", "<", "<=", "<=", ">=", ">", "!="]))
    }

    fn formula(&mut self, names: &[&str], degree: usize, atoms: usize) -> String {
        let first = self.atom(names, degree);
        (1..atoms)
            .fold(first, |f, _| format!("({f}) {} {}", self.pick(&["and", "and", "or"]), self.atom(names, degree)))
    }
}

fn ring(names: &[&str]) -> Ring {
    Ring::new(names.iter().copied()).unwrap()
}

fn parse(ring: &Ring, text: &str) -> Formula {
    ring.parse_formula(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn both(a: &Formula, b: &Formula) -> Formula {
    Formula::and(a.ring(), [a.clone(), b.clone()]).unwrap()
}

fn is_satisfiable(f: &Formula) -> bool {
    f.satisfy(&Limits::new()).unwrap().is_some()
}

fn are_equivalent(a: &Formula, b: &Formula) -> bool {
    !is_satisfiable(&a.iff(b).unwrap().not())
}

fn line(f: &Formula) -> String {
    f.to_lines(0, &Limits::new()).unwrap()
}

#[test]
fn hard_questions_stop_at_their_limits() {
    let ring = ring(&["a", "b", "x", "y", "z"]);
    let f = parse(&ring, "x^7 + a*y^5*z + b*z^6 < x*y*z + 1 and y^7 - b*x^4*z^2 + a*z^5 > x + 2 and z^8 + x*y^6 < a*b");
    let objective = ring.parse_term("x^5*y + y^3*z^3 - a*z^4*x + b^3*a*x").unwrap();
    let late = || Limits::new().with_timeout(Duration::from_millis(20));
    for (limits, kind) in [
        (&late as &dyn Fn() -> Limits, ErrorKind::Timeout),
        (&|| Limits::new().with_memory(20_000), ErrorKind::MemoryLimit),
    ] {
        assert_eq!(f.solve(&limits()).unwrap_err().kind(), kind);
        assert_eq!(f.count(&[2, 3], &limits()).unwrap_err().kind(), kind);
        assert_eq!(f.optimize(Goal::Minimize, &objective, &limits()).unwrap_err().kind(), kind);
        assert_eq!(f.optimize_over(&[2, 3, 4], Goal::Minimize, &objective, "t", &limits()).unwrap_err().kind(), kind);
    }
}

#[test]
fn faulty_arguments_are_refused() {
    let (own, other, limits) = (ring(&["x"]), ring(&["x"]), &Limits::new());
    let (f, x) = (parse(&own, "x > 0"), own.parse_term("x").unwrap());
    assert_eq!(f.count(&[1], limits).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(f.optimize_over(&[0], Goal::Minimize, &x, "x", limits).unwrap_err().kind(), ErrorKind::InvalidArgument);
    let foreign = other.parse_term("x").unwrap();
    assert_eq!(f.optimize(Goal::Minimize, &foreign, limits).unwrap_err().kind(), ErrorKind::RingMismatch);
}
