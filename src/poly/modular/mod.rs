//! Polynomials modulo word-size primes.

mod batch;
mod euclid;
mod kernel;
mod kernels;
mod root;
mod scheme;
mod transform;
mod univariate;

pub(super) use kernel::{Fraction, Kernel};
pub(super) use kernels::{Gcd, Subresultants};
pub(super) use scheme::Scheme;
pub(crate) use transform::Transform;
pub(crate) use univariate::ModPoly;
