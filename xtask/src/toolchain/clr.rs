//! The two CLRs, and the IL verifier.

use std::env;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{process, tools};

/// A CLR that compiled programs must run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clr {
    /// .NET 8 or later.
    Dotnet,
    /// Mono.
    Mono,
}

impl Clr {
    /// Every supported CLR.
    pub const ALL: [Clr; 2] = [Clr::Dotnet, Clr::Mono];

    /// The CLR's launcher, or an error that says how to get it.
    pub fn launcher(self) -> Result<PathBuf> {
        let found = match self {
            Clr::Dotnet => {
                let name = format!("dotnet{}", env::consts::EXE_SUFFIX);
                let roots = env::var_os("DOTNET_ROOT").map(PathBuf::from).into_iter().chain([tools().join("dotnet")]);
                process::find("dotnet").or_else(|| roots.map(|root| root.join(&name)).find(|path| path.is_file()))
            }
            Clr::Mono => process::find("mono"),
        };
        found.with_context(|| format!("{self} is not installed; run `cargo xtask setup`"))
    }

    /// A command that runs `assembly`.
    pub fn command(self, assembly: &Path) -> Result<Command> {
        let mut command = Command::new(self.launcher()?);
        match self {
            // A killed process would leave its diagnostics socket behind.
            Clr::Dotnet => command.env("DOTNET_EnableDiagnostics", "0"),
            Clr::Mono => command.env("MONO_CRASH_NOFILE", "1").env("MONO_DEBUG", "no-gdb-backtrace"),
        };
        command.arg(assembly);
        Ok(command)
    }
}

impl fmt::Display for Clr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Clr::Dotnet => ".NET",
            Clr::Mono => "Mono",
        })
    }
}

/// Checks the metadata and CIL of `assembly` with Mono's verifier, against the build of the runtime at `runtime`.
pub fn verify(assembly: &Path, runtime: &Path) -> Result<()> {
    let folder = runtime.parent().context("an assembly is in a folder")?;
    let mut command = Command::new("pedump");
    command.args(["--verify", "all"]).arg(assembly).env("MONO_PATH", folder);
    let outcome = process::capture(&mut command, process::PATIENCE)?;
    ensure!(outcome.succeeded(), "`pedump --verify all` rejects the assembly: {outcome}");
    Ok(())
}
