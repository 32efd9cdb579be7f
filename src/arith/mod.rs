//! Numbers: integers, rationals, word-size prime fields and intervals.

mod crt;
mod field;
mod integer;
mod primes;
mod rational;
mod sign;

#[allow(unused_imports)]
pub(crate) use crt::Crt;
pub(crate) use field::Field;
pub use integer::Integer;
#[allow(unused_imports)]
pub(crate) use primes::{Primes, is_prime};
pub use rational::Rational;
pub use sign::Sign;
