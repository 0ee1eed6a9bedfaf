//! Parses JavaScript and lowers it to the HIR of jscil: source files in, a [`jscil_hir::Program`] out.
//!
//! Each file that the entries lead to is decoded, parsed, checked for early errors, and analysed for scopes and dead
//! zones. Then imports are bound to exports, and the code is desugared.
//!
//! Invariants:
//! - This is the only crate that names the parser's types, and none of them is in its interface.
//! - Files are reached only through a [`Loader`], and problems are returned as [`Diagnostic`]s, never printed.
//! - Parsing and lowering recurse over the source's nesting, so that is limited, and they run on a thread with a large
//!   stack of its own.
//!
//! ```
//! use jscil_frontend::{MemoryLoader, Options, load};
//!
//! let loader = MemoryLoader::new().with_file("main.js", "const twice = x => x * 2;");
//! let (program, warnings) = load(&["main.js"], &Options::default(), &loader).unwrap();
//! assert_eq!(program.callables.len(), 2);
//! assert!(warnings.is_empty());
//! ```

mod analysis;
mod await_using;
mod call_targets;
mod diagnostic;
mod graph;
mod input;
mod load;
mod loader;
mod lower;
mod parse;
mod redeclarations;
mod transform;

pub use diagnostic::{Code, Diagnostic, Excerpt, Severity};
pub use load::{Goal, Options, load};
pub use loader::{FileSystemLoader, Loader, MemoryLoader, PathKind};
