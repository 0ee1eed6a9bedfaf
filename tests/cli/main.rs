//! The `jscil` command, as its users call it.

mod debugging;
mod frames;
mod input;
mod messages;
mod output;
mod running;
#[path = "../support/mod.rs"]
mod support;
