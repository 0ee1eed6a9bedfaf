//! Tests through the public API. Assemblies are checked by `pedump` and run on .NET and on Mono.

mod branches;
mod debugging;
mod declarations;
mod exceptions;
mod harness;
mod instructions;
mod limits;
mod misuse;
