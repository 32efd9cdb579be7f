//! Polynomials modulo word-size primes.

mod batch;
mod euclid;
mod kernels;
mod scheme;
mod transform;
mod univariate;

pub(super) use kernels::{Gcd, Subresultants};
pub(super) use scheme::{Fraction, Kernel, Scheme};
pub(crate) use transform::Transform;
pub(crate) use univariate::ModPoly;
