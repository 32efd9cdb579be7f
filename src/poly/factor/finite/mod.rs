//! Univariate factorisation modulo a small prime.
//!
//! A polynomial is a vector of residues, lowest first, each an integer held exactly in an `f64`. Sums of products are
//! reduced once, at the end, so the inner loops are plain vector multiplications and additions. Factoring at degree
//! `n` takes about `n` products modulo the polynomial, and memory for `n^(7/4)` residues.

mod distinct_degree;
mod equal_degree;
mod euclid;
mod field;
mod fourier;
mod quotient;

pub(super) use distinct_degree::{Block, distinct_degree};
pub(super) use equal_degree::equal_degree;
pub(super) use field::{SmallField, next_prime, residue, vectorised};
pub(super) use quotient::LONG;
