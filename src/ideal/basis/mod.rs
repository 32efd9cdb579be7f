//! Gröbner bases: over Q by Buchberger's algorithm, and modulo primes by F4.

mod buchberger;
mod f4;
mod hilbert;
mod lexicographic;
mod matrix;
mod monomial;
mod pairs;
mod staircase;
mod trace;

pub(crate) use buchberger::Buchberger;
pub(super) use f4::F4;
pub(crate) use monomial::Order;
pub(super) use staircase::Staircase;
