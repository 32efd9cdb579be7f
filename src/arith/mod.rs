//! Numbers: integers, rationals, word-size prime fields and intervals.

mod integer;
mod rational;
mod sign;

pub use integer::Integer;
pub use rational::Rational;
pub use sign::Sign;
