//! The outside tools that the tests and `cargo xtask` share: the two CLRs, the C# compiler, the IL verifier, and a
//! build of the runtime's current sources.
//!
//! Invariant: never depends on the compiler, so the runtime can be built while the compiler cannot.
//!
//! ```
//! assert!(xtask::toolchain::root().join("Cargo.toml").is_file());
//! ```

mod clr;
pub mod csharp;
pub mod files;
pub mod install;
pub mod measure;
pub mod npm;
pub mod process;
pub mod runtime;
mod weaver;

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

pub use clr::{Clr, verify};

/// The root of the checkout that holds the working directory, or else of the one that this was built in.
pub fn root() -> &'static Path {
    static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
        let here = std::env::current_dir().unwrap_or_default();
        let mut folders = here.ancestors().chain(Path::new(env!("CARGO_MANIFEST_DIR")).ancestors());
        folders.find(|folder| folder.join("xtask/Cargo.toml").is_file()).expect("this runs in a checkout").to_owned()
    });
    &ROOT
}

/// The ignored folder that holds everything downloaded or built outside Cargo.
pub fn tools() -> PathBuf {
    root().join(".tools")
}
