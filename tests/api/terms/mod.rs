//! Terms and counting quantifiers, and how formulas are read and printed.

mod oracle;
mod printing;
mod reading;
mod values;

use cylindra::{Formula, Limits, Problem};
use quickcheck::{Gen, QuickCheck, Testable};

fn check(cases: u64, property: impl Testable) {
    let cases = crate::scaled(cases);
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 1)).tests(cases).quickcheck(property);
}

#[track_caller]
fn read(text: &str) -> Problem {
    Problem::read(text, &Limits::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
fn assert_equivalent(a: &Formula, b: &Formula) {
    let difference = a.iff(b).unwrap().not().satisfy(&Limits::new()).unwrap();
    assert!(difference.is_none(), "{a} differs from {b}");
}

/// Checks that an input means what a formula in its variables does.
#[track_caller]
fn assert_means(text: &str, meaning: &str) {
    let problem = read(text);
    assert_equivalent(problem.formula(), &problem.ring().parse_formula(meaning).unwrap());
}
