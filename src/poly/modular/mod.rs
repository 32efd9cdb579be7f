//! Polynomials modulo word-size primes.

mod euclid;
mod univariate;

pub(crate) use univariate::ModPoly;
