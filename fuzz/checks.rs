//! What must hold of any input. From the repository's root, for `native`, `smtlib` or `qepcad`:
//!
//! ```sh
//! mkdir -p fuzz/corpus/native
//! cargo fuzz run -s none native fuzz/corpus/native examples -- -dict=fuzz/tokens.dict -max_total_time=180
//! ```

use std::time::Duration;

use cylindra::{ErrorKind, Limits, Problem, Shape};

/// Limits that keep the fuzzer moving.
pub fn limits() -> Limits {
    Limits::new().with_timeout(Duration::from_millis(20)).with_memory(4 << 20)
}

/// An input is refused with a place, or read as something that prints and reads back.
pub fn read(input: &[u8]) {
    let problem = match Problem::read(input, &limits()) {
        Ok(problem) => problem,
        Err(error) => {
            let stopped = matches!(error.kind(), ErrorKind::Timeout | ErrorKind::MemoryLimit | ErrorKind::TooLarge);
            return assert!(stopped || error.position().is_some(), "{error}");
        }
    };
    let (ring, formula) = (problem.ring(), problem.formula());
    if let Ok(text) = formula.to_text(&limits()) {
        // Terms read back with the same values, but not always in the same form.
        if formula.subformulas().iter().any(|part| matches!(part.shape(), Shape::Comparison(_))) {
            agrees(ring.parse_formula(&text).map(drop), &(), &text);
        } else {
            agrees(ring.parse_formula(&text), formula, &text);
        }
    }
    match formula.readable(&limits()).and_then(|readable| readable.to_lines(40, &limits())) {
        Ok(text) => agrees(ring.parse_formula(&text).map(drop), &(), &text),
        Err(error) => assert_ne!(error.kind(), ErrorKind::Internal, "{error}"),
    }
    if let Err(error) = formula.satisfy(&limits()) {
        assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    }
    for p in problem.polynomials().iter().take(4) {
        let text = p.to_string();
        agrees(ring.parse(&text), p, &text);
    }
}

fn agrees<T: PartialEq>(read: cylindra::Result<T>, expected: &T, text: &str) {
    match read {
        Ok(value) => assert!(value == *expected, "{text} is read as something else"),
        Err(error) => assert_eq!(error.kind(), ErrorKind::TooLarge, "{text}: {error}"),
    }
}
