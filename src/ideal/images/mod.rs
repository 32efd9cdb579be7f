//! Computing modulo many primes, a prime in each lane, and bringing the results back to Q.

mod batch;
mod lift;
mod residues;
mod supply;
mod univariate;

pub(super) use batch::{Attempt, Batch, Miss, scramble};
pub(super) use lift::{Lifted, Words};
pub(super) use residues::{Point, Residues};
pub(super) use supply::{Job, Supply};
pub(super) use univariate::Dense;
