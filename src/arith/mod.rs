//! Numbers: integers, rationals, word-size prime fields and intervals.

mod ball;
mod crt;
mod dot;
mod field;
mod integer;
mod interval;
mod primes;
mod rational;
mod sign;

pub(crate) use ball::{Ball, EXACT};
#[allow(unused_imports)]
pub(crate) use crt::Crt;
pub(crate) use field::Field;
pub use integer::Integer;
pub(crate) use interval::{EPSILON, Interval, TINY, binary_exponent, power_of_two, times_power_of_two};
#[allow(unused_imports)]
pub(crate) use primes::{Primes, is_prime};
pub use rational::Rational;
pub use sign::Sign;
