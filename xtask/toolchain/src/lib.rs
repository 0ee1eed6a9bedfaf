//! The outside tools that the tests and `cargo xtask` share: the two CLRs, the C# compiler, the IL verifier, and a
//! build of the runtime's current sources.
//!
//! Invariant: never depends on the compiler, so the runtime can be built while the compiler cannot.
//!
//! ```
//! assert!(xtask_toolchain::root().join("Cargo.toml").is_file());
//! ```

mod clr;
pub mod csharp;
pub mod files;
pub mod install;
pub mod measure;
pub mod npm;
pub mod process;
pub mod runtime;

use std::path::{Path, PathBuf};

pub use clr::{Clr, verify};

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this crate is two folders below the root")
}

/// The ignored folder that holds everything downloaded or built outside Cargo.
pub fn tools() -> PathBuf {
    root().join(".tools")
}
