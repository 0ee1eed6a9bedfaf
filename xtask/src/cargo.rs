//! Calling Cargo from a program that Cargo started.

use std::env;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xtask::toolchain::root;

/// Cargo, in the root of the checkout.
pub fn command() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    // Build scripts that watch these would run again each time that we and the shell took turns to call Cargo.
    for (name, _) in env::vars_os() {
        if name.to_str().is_some_and(|name| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_")) {
            command.env_remove(name);
        }
    }
    command.current_dir(root());
    command
}

/// Builds the program of a package, and returns its path.
pub fn build_program(package: &str, release: bool) -> Result<PathBuf> {
    let mut command = command();
    command.args(["build", "--message-format=json-render-diagnostics", "--package", package]);
    let output = command.args(release.then_some("--release")).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "{package} does not build");
    String::from_utf8_lossy(&output.stdout)
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .with_context(|| format!("{package} has no program"))
}
