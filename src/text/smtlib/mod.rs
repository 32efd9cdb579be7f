//! SMT-LIB 2.6 over the reals: scripts, sessions and terms.

mod builtins;
mod commands;
mod declarations;
mod engine;
mod model;
mod objectives;
mod options;
mod partial;
mod queries;
mod read;
mod readings;
mod response;
mod scope;
mod session;
mod sexpr;
mod terms;
mod write;

pub(super) use read::{format_of, read_script, read_term};
pub use response::Response;
pub use session::Session;
pub(super) use write::is_head;
