//! Polynomials over Z: arithmetic, division, gcd, subresultants and factorisation.
//!
//! [`Poly`] is the working type. [`Polynomial`] is the public one: a `Poly`, a denominator and a [`Ring`].

mod add;
mod allowance;
mod compact;
mod divide;
mod factor;
mod flat;
mod gcd;
mod homogeneous;
mod layout;
mod modular;
mod multiply;
mod order;
mod polynomial;
mod pseudo;
mod recursive;
mod relation;
mod ring;
mod size;
mod sparse;
mod spine;
mod subresultant;
mod substitute;
mod terms;
#[cfg(test)]
mod tests;

pub(crate) use allowance::{Allowance, check_bits};
pub(crate) use factor::Composition;
pub(crate) use modular::{ModPoly, Transform};
pub use polynomial::Polynomial;
pub use relation::Relation;
pub use ring::Ring;
pub(crate) use ring::{MAX_DEPTH, MAX_RING_VARIABLES};
pub(crate) use sparse::Sparse;
pub(crate) use spine::Poly;
pub(crate) use subresultant::{resultant, subresultants};
pub(crate) use terms::Power;
