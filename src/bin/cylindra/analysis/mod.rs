//! `cylindra solve`, `optimize` and `count`.

mod common;
mod count;
mod optimize;
mod solve;

use crate::Command;

pub const COMMANDS: &[Command] =
    &[(&solve::TASK, solve::run), (&optimize::TASK, optimize::run), (&count::TASK, count::run)];
