//! Compiles JavaScript ahead of time into ordinary .NET assemblies.
//!
//! Source files go in; the bytes of a DLL, or diagnostics, come out. To run the DLL, save it beside its
//! [`runtime_config`](Assembly::runtime_config) and the [`RUNTIME`] library, and give it to `dotnet` or `mono`.
//!
//! ```
//! use jscil::{Options, compile_source};
//!
//! let assembly = compile_source("hello.js", "console.log('hello');", &Options::default())?;
//! assert_eq!(assembly.file_stem, "hello");
//! assert!(assembly.dll.starts_with(b"MZ"));
//!
//! let error = compile_source("broken.js", "let 1;", &Options::default()).unwrap_err();
//! assert_eq!(error.diagnostics[0].error_name, "SyntaxError");
//! # Ok::<(), jscil::Error>(())
//! ```
//!
//! [`Compiler`] takes several entry files, reads through your own [`Loader`], and reports progress. Turn off the default
//! `cli` feature to leave out the dependencies of the `jscil` command.
//!
//! Invariants:
//! - The library never prints and never writes a file.
//! - It works on threads of its own, so the caller's stack may be small.
//! - Equal sources and options give equal bytes.

mod assembly;
mod compiler;
mod emitters;
mod error;
pub mod explain;
mod options;
mod pipeline;

use std::path::Path;

pub use assembly::{Assembly, RUNTIME, RUNTIME_FILE_NAME};
pub use compiler::Compiler;
pub use error::Error;
pub use explain::{Format, View};
pub use jscil_frontend::{Code, Diagnostic, Excerpt, FileSystemLoader, Goal, Loader, MemoryLoader, PathKind, Severity};
pub use jscil_hir::Position;
pub use jscil_planner::SccPolicy;
pub use options::{Emitter, Layout, Options, UnknownOption};

/// Compiles a file on disk, with everything that it imports.
///
/// # Errors
///
/// Fails if a file cannot be read or has a mistake, or if the program exceeds a limit.
pub fn compile_file(path: impl AsRef<Path>, options: &Options) -> Result<Assembly, Error> {
    Compiler::new(options).compile(&[path])
}

/// Compiles one source text, without touching the disk. `path` names it in messages, and its extension counts as a
/// file's would.
///
/// # Errors
///
/// Fails if the source has a mistake or imports another file, or if it exceeds a limit.
pub fn compile_source(path: impl AsRef<Path>, source: &str, options: &Options) -> Result<Assembly, Error> {
    let loader = MemoryLoader::new().with_file(path.as_ref(), source);
    Compiler::new(options).loader(&loader).compile(&[path])
}
