//! `cylindra components` and `adjacency`.

use crate::Command;

pub const COMMANDS: &[Command] = &[];
