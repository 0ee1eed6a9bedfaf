//! The `jscil` command, as its users call it.

mod messages;
mod output;
mod running;
#[path = "../support/mod.rs"]
mod support;
