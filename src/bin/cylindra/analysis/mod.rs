//! `cylindra solve`, `optimize` and `count`.

use crate::Command;

pub const COMMANDS: &[Command] = &[];
