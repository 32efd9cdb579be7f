//! Numbers: integers, rationals, word-size prime fields and intervals.

mod ball;
mod crt;
mod digits;
mod dot;
mod field;
mod gcd;
mod integer;
mod interval;
mod lanes;
mod primes;
mod rational;
mod sign;
#[cfg(test)]
mod tests;

pub(crate) use ball::{Ball, EXACT};
pub(crate) use crt::Crt;
pub(crate) use field::Field;
pub(crate) use gcd::word_gcd;
pub use integer::Integer;
pub(crate) use interval::{EPSILON, Interval, TINY, binary_exponent, power_of_two, times_power_of_two};
pub(crate) use lanes::{Backend, LaneTask, Lanes};
pub(crate) use primes::{Primes, TWO_ADICITY, root_of_unity};
pub use rational::Rational;
pub use sign::Sign;
