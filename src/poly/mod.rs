//! Polynomials over Z: arithmetic, division, gcd, subresultants and factorisation.
//!
//! [`Poly`] is the working type. [`Polynomial`] is the public one: a `Poly`, a denominator and a [`Ring`].

mod add;
mod allowance;
mod divide;
mod multiply;
mod polynomial;
mod recursive;
mod relation;
mod ring;
mod sparse;
mod substitute;
mod terms;

pub(crate) use allowance::Allowance;
pub use polynomial::Polynomial;
pub(crate) use recursive::Poly;
pub use relation::Relation;
pub use ring::Ring;
pub(crate) use sparse::Sparse;
