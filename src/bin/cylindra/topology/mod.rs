//! `cylindra components`, `path` and `adjacency`.

mod adjacency;
mod cells;
mod components;
mod path;
mod point;

use crate::Command;

pub const COMMANDS: &[Command] =
    &[(&components::TASK, components::run), (&path::TASK, path::run), (&adjacency::TASK, adjacency::run)];
