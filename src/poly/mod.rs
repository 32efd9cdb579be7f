//! Polynomials over Z: arithmetic, division, gcd, subresultants and factorisation.
//!
//! [`Poly`] is the working type. [`Polynomial`] is the public one: a `Poly`, a denominator and a [`Ring`].

mod add;
mod divide;
mod multiply;
mod polynomial;
mod recursive;
mod relation;
mod ring;
mod substitute;
mod terms;

pub use polynomial::Polynomial;
pub(crate) use recursive::Poly;
pub use relation::Relation;
pub use ring::Ring;
