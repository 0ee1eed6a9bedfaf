//! What the integration tests share: a scratch folder in which to call `jscil`, the CLRs and the C# compiler.
//!
//! Everything here panics, with the tool's output, if a tool is missing or fails unexpectedly.

#![allow(dead_code, reason = "each test program uses its own part of this module")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;
pub use xtask::toolchain::Clr;
pub use xtask::toolchain::process::Outcome;
use xtask::toolchain::{csharp, process};

/// A build of the runtime's current sources.
pub fn runtime() -> &'static Path {
    static RUNTIME: LazyLock<Result<PathBuf, String>> =
        LazyLock::new(|| xtask::toolchain::runtime::fresh().map_err(|error| format!("{error:#}")));
    RUNTIME.as_ref().unwrap_or_else(|error| panic!("{error}"))
}

/// The `jscil` command, set to use the current runtime and to run programs on .NET.
pub fn jscil() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jscil"));
    command.env("JSCIL_RUNTIME", runtime()).env("JSCIL_CLR", must(Clr::Dotnet.launcher()));
    command
}

/// Runs a command to its end, whatever that is.
pub fn capture(command: &mut Command) -> Outcome {
    must(process::capture(command, process::PATIENCE))
}

/// The standard output of a program that has to have succeeded.
#[track_caller]
pub fn stdout(outcome: Outcome) -> String {
    assert!(outcome.succeeded(), "{outcome}");
    outcome.stdout
}

#[track_caller]
fn must<T>(result: Result<T, impl std::fmt::Display>) -> T {
    result.unwrap_or_else(|error| panic!("{error:#}"))
}

/// A temporary folder, which is the working directory of whatever is run through it.
pub struct Sandbox {
    folder: TempDir,
}

impl Sandbox {
    /// Makes a folder that holds `files`, each a relative path and its text.
    pub fn new(files: &[(&str, &str)]) -> Self {
        let sandbox = Self { folder: must(tempfile::tempdir()) };
        files.iter().for_each(|(path, text)| sandbox.write(path, text));
        sandbox
    }

    pub fn path(&self, relative: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(relative)
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(path);
        must(fs::create_dir_all(path.parent().expect("a file is in a folder")));
        must(fs::write(path, contents));
    }

    pub fn read(&self, path: &str) -> Vec<u8> {
        must(xtask::toolchain::files::read(&self.path(path)))
    }

    /// Every file in the folder, sorted.
    pub fn files(&self) -> Vec<String> {
        must(xtask::toolchain::files::list(self.folder.path()))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = jscil();
        command.current_dir(self.folder.path()).args(arguments);
        command
    }

    pub fn jscil(&self, arguments: &[&str]) -> Outcome {
        capture(&mut self.command(arguments))
    }

    /// Compiles `entry` into `out/`, verifies the assembly, and returns its path.
    #[track_caller]
    pub fn build(&self, entry: &str, flags: &[&str]) -> PathBuf {
        stdout(self.jscil(&[&["build", entry, "-o", "out"], flags].concat()));
        let assembly = self.path("out").join(Path::new(entry).with_extension("dll").file_name().expect("a file name"));
        must(xtask::toolchain::verify(&assembly, runtime()));
        assembly
    }

    /// Compiles a C# program into `out/`, against the runtime and `references`, and returns its path.
    #[track_caller]
    pub fn build_csharp(&self, source: &str, references: &[&Path]) -> PathBuf {
        self.write("out/CSharpHost.cs", source);
        let references: Vec<PathBuf> = references.iter().chain([&runtime()]).map(PathBuf::from).collect();
        let program = self.path("out/CSharpHost.dll");
        must(csharp::build_program(&[self.path("out/CSharpHost.cs")], &references, &program));
        program
    }

    pub fn run(&self, clr: Clr, assembly: &Path) -> Outcome {
        capture(must(clr.command(assembly)).current_dir(self.folder.path()))
    }

    /// Asserts that `assembly` succeeds and prints `expected` on every CLR.
    #[track_caller]
    pub fn assert_prints(&self, assembly: &Path, expected: &str) {
        for clr in Clr::ALL {
            let outcome = self.run(clr, assembly);
            assert!(outcome.succeeded(), "on {clr}: {outcome}");
            assert_eq!(outcome.stdout, expected, "on {clr}");
        }
    }
}
