//! The `jscil` command of this checkout, paired with a build of the runtime's current sources.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use xtask::toolchain::{files, process, root, runtime, tools};

use crate::cargo;

/// An unoptimised compiler on a busy machine needs minutes for the largest inputs.
const COMPILE_LIMIT: Duration = Duration::from_secs(20 * 60);

/// How to build and call the compiler.
#[derive(clap::Args, Default)]
pub struct Settings {
    /// The emitter: ir, legacy or mixed:SEED
    #[arg(long)]
    pub emitter: Option<String>,
    /// The environment layout: generalized or linked
    #[arg(long)]
    pub layout: Option<String>,
    /// Use an optimised build of the compiler, which gives the same assemblies sooner
    #[arg(long)]
    pub release: bool,
    /// Use this build of `jscil`, instead of calling Cargo
    #[arg(long, value_name = "PROGRAM", conflicts_with = "release")]
    pub compiler: Option<PathBuf>,
}

pub struct Compiler {
    program: PathBuf,
    runtime: PathBuf,
    flags: Vec<String>,
}

impl Compiler {
    pub fn build(settings: &Settings) -> Result<Self> {
        Self::build_with_runtime(settings, runtime::fresh()?)
    }

    pub fn build_with_runtime(settings: &Settings, runtime: PathBuf) -> Result<Self> {
        let emitter = settings.emitter.iter().map(|emitter| format!("--emitter={emitter}"));
        let layout = settings.layout.iter().map(|layout| format!("--layout={layout}"));
        let program = match &settings.compiler {
            Some(program) => std::path::absolute(program)?,
            None => cargo::build_program("jscil", settings.release)?,
        };
        Ok(Self { program, runtime, flags: emitter.chain(layout).collect() })
    }

    pub fn existing(program: &Path) -> Result<Self> {
        let program = program.canonicalize().with_context(|| format!("cannot find {}", program.display()))?;
        Ok(Self { program, runtime: runtime::fresh()?, flags: Vec::new() })
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.env("JSCIL_RUNTIME", &self.runtime);
        command
    }

    /// Compiles `source` into its own folder, and returns the assembly.
    pub fn compile(&self, source: &Path, flags: &[&str]) -> Result<PathBuf> {
        let folder = source.parent().context("a source file is in a folder")?;
        let mut command = self.command();
        command.current_dir(folder).arg("build").arg(source).args(["-o", "."]).args(&self.flags).args(flags);
        let outcome = process::capture(&mut command, COMPILE_LIMIT)?;
        ensure!(outcome.succeeded(), "{} does not compile: {outcome}", source.display());
        Ok(source.with_extension("dll"))
    }
}

/// Makes the folder under `.tools/` in which `task` builds its programs, and from which `require` finds the npm packages.
pub fn work_folder(task: &str) -> Result<PathBuf> {
    // Checkouts may share one tools folder.
    let checkout = files::fingerprint([root().as_os_str().as_encoded_bytes()]);
    let folder = tools().join(task).join(&checkout[..6]);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}
