//! What `docs/abi.md` promises, checked in built assemblies.

mod emitters;
mod helpers;
mod hosts;
#[path = "../support/mod.rs"]
mod support;
