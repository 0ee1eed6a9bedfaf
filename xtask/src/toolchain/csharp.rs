//! Compiling C# with Mono's `mcs`, so that the result runs on both CLRs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::process;

pub(super) const REFERENCE_FOLDER: &str = "4.8-api";
const REFERENCES: [&str; 4] = ["mscorlib", "System", "System.Core", "System.Numerics"];

const RUNTIME_CONFIG: &str = r#"{
  "runtimeOptions": {
    "tfm": "net8.0",
    "rollForward": "Major",
    "framework": { "name": "Microsoft.NETCore.App", "version": "8.0.0" },
    "configProperties": { "System.Globalization.Invariant": true }
  }
}
"#;

fn mcs() -> Result<PathBuf> {
    process::find("mcs").context("`mcs` is not installed; run `cargo xtask setup`")
}

/// Finds a file or folder of Mono's, given its path below `lib/mono`.
pub(super) fn mono_library(path: &str) -> Result<PathBuf> {
    let compiler = mcs()?.canonicalize()?;
    let found = compiler.ancestors().map(|prefix| prefix.join("lib/mono").join(path)).find(|path| path.exists());
    found.with_context(|| format!("Mono's {path} is not installed; run `cargo xtask setup`"))
}

/// An `mcs` command that compiles reproducibly against the reference assemblies, and fails on a warning.
pub fn compiler() -> Result<Command> {
    let references = mono_library(REFERENCE_FOLDER)?;
    let mut command = Command::new(mcs()?);
    command.args([
        "-deterministic",
        "-optimize",
        "-unsafe",
        "-warnaserror",
        "-nostdlib",
        "-noconfig",
        "-codepage:utf8",
    ]);
    command.args(REFERENCES.map(|name| format!("-r:{}/{name}.dll", references.display())));
    Ok(command)
}

/// Compiles `sources` into the program `output`, with a `runtimeconfig.json` and a copy of each of `references` beside
/// it, so that either CLR can run it.
pub fn build_program(sources: &[PathBuf], references: &[PathBuf], output: &Path) -> Result<()> {
    let mut command = compiler()?;
    command.arg("-target:exe").arg(format!("-out:{}", output.display())).args(sources);
    for reference in references {
        command.arg(format!("-r:{}", reference.display()));
        let copy = output.with_file_name(reference.file_name().context("a reference is a file")?);
        if copy != *reference {
            fs::copy(reference, copy).with_context(|| format!("cannot copy {}", reference.display()))?;
        }
    }
    process::read(&mut command)?;
    Ok(fs::write(output.with_extension("runtimeconfig.json"), RUNTIME_CONFIG)?)
}
