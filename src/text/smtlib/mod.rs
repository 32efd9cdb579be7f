//! SMT-LIB 2.6 over the reals: scripts, sessions and terms.

mod builtins;
mod commands;
mod model;
mod read;
mod scope;
mod session;
mod sexpr;
mod terms;
mod write;

pub(super) use read::{format_of, is_head, read_script, read_term};
pub use session::{Response, Session};
