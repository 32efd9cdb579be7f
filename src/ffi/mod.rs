//! The C ABI. Its conventions are at the top of `include/cylindra.h`, which cbindgen makes from this folder.
//!
//! A pointer to one value is taken as `Option<&T>`, and an output as `Option<&mut MaybeUninit<T>>`, so that only the
//! entry points with strings or arrays are `unsafe`. Each runs inside [`guard::guard`].
#![allow(non_camel_case_types, reason = "the names are C's")]
#![allow(
    unsafe_op_in_unsafe_fn,
    reason = "an entry point only hands its pointers to `arguments` and `Array`, whose contracts are the header's"
)]

// The header lists the entry points in this order.
mod arguments;
mod enums;
mod guard;
mod handles;
mod status;
mod version;

mod context;
mod rational;
mod ring;

mod poly;
mod tree;

mod node;

mod cells;

mod cell;

mod algebraic;
mod formula;
mod shape;
mod solve;

mod analysis;
mod number;
mod part;
mod point;
mod solver;
mod term;
mod topology;

mod problem;
mod session;

/// What every file of entry points uses.
mod prelude {
    pub use std::mem::MaybeUninit;

    pub use super::arguments::*;
    pub use super::enums::*;
    pub use super::guard::{Array, guard, release};
    pub use super::handles::*;
    pub use super::status::{Failure, Outcome, cyl_status, cyl_status::*};
}
