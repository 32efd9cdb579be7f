//! A hunt for witnesses in floating point. It only proposes values: exact arithmetic completes and checks them.

mod descent;
mod penalty;
mod rounding;

pub(crate) use rounding::Approximator;
