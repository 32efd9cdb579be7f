//! Seeded, shrinking property tests for the unit tests. `CYLINDRA_TEST_SCALE` multiplies the number of cases.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use crate::arith::Integer;
use crate::poly::Poly;

/// Checks `property` on `cases` inputs, the same ones on every run.
pub fn check(cases: u64, property: impl Testable) {
    let scale = std::env::var("CYLINDRA_TEST_SCALE").map_or(1.0, |s| s.parse().expect("the scale is a number"));
    let cases = (cases as f64 * scale).ceil() as u64;
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 1)).tests(cases).max_tests(100 * cases).quickcheck(property);
}

/// Runs `work` on the stack that hosts are asked for. WebAssembly has only its one thread.
pub fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    if cfg!(target_family = "wasm") {
        return work();
    }
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

/// A number below `bound`.
pub fn below(g: &mut Gen, bound: usize) -> usize {
    *g.choose(&(0..bound).collect::<Vec<_>>()).unwrap()
}

/// Small values, values at the edge of a word, values of several words, and a few around and far past the end of `f64`.
impl Arbitrary for Integer {
    fn arbitrary(g: &mut Gen) -> Integer {
        match below(g, 32) {
            0 => {
                &(&Integer::from(i8::arbitrary(g) as i64) << [1016, 1023, 1100, 2500][below(g, 4)])
                    + &below(g, 3).into()
            }
            1..8 => i64::arbitrary(g).into(),
            8..16 => Integer::from_le_bytes(bool::arbitrary(g), &[Vec::arbitrary(g), Vec::arbitrary(g)].concat()),
            _ => (below(g, 19) as i64 - 9).into(),
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Integer>> {
        match self.to_i64() {
            Some(small) => Box::new(small.shrink().map(Integer::from)),
            None => Box::new([self >> (self.bits() / 2), self >> 1].into_iter()),
        }
    }
}

/// Up to five terms in three variables, of degree at most 3 in each.
impl Arbitrary for Poly {
    fn arbitrary(g: &mut Gen) -> Poly {
        let (terms, level) = (below(g, 6), 1 + below(g, 3));
        Poly::from_terms((0..terms).map(|_| ((0..level).map(|_| below(g, 4) as u32).collect(), Integer::arbitrary(g))))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Poly>> {
        let mut terms = Vec::new();
        self.for_each_term(|exponents, c| terms.push((exponents.to_vec(), c.clone())));
        Box::new(terms.shrink().map(Poly::from_terms))
    }
}
