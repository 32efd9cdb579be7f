//! Systems with finitely many solutions: guessed modulo primes, and then proved.
//!
//! | step | file | what is known afterwards |
//! |---|---|---|
//! | guess | `guess.rs` | nothing |
//! | substitute | `component.rs` | the points are distinct solutions |
//! | weigh | `multiplicity.rs` | their multiplicities add up to at least `D` |
//! | bound | `system.rs`, `solve.rs` | those of all solutions add up to at most `D` |
//! | triangularise | `chain.rs` | a triangular set for each class of conjugate points |

mod chain;
mod component;
mod guess;
mod multiplicity;
mod solve;
mod system;

pub(crate) use chain::Chain;
pub(crate) use solve::Survey;
