//! One thread's compiler and host.

use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};
use serde::{Deserialize, Serialize};
use tempfile::TempDir;
use xtask::toolchain::files;

use super::Batch;
use super::server::{Reply, Server};

/// Something to compile, as the compile server reads it.
#[derive(Clone, Serialize)]
pub struct Program<'a> {
    pub path: &'a Path,
    /// What to compile in place of the contents of `path`.
    pub source: &'a str,
    pub is_module: bool,
    pub includes: Vec<PathBuf>,
    pub emitter: Option<&'a str>,
    pub layout: Option<&'a str>,
    pub debug: bool,
}

/// How far a program got.
#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    /// It ran to its end, and this is a digest of what it wrote to the console.
    Completed(u32),
    Error(Error),
    /// It used up its time.
    Hung,
    /// Something happened that no program may cause, such as a panic or a CLR exception.
    Broken(String),
}

/// A compile error or an uncaught exception.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Error {
    /// The phase that test262 would give it, or `compile` for a refusal of our own.
    pub phase: String,
    pub name: String,
    pub message: String,
}

pub struct Session<'a> {
    batch: &'a Batch,
    folder: TempDir,
    compiler: Server,
    host: Server,
    /// The assembly of each script that has been run before a program. The host also loads each only once.
    preludes: HashMap<PathBuf, Result<PathBuf, Ending>>,
}

impl<'a> Session<'a> {
    pub(super) fn new(batch: &'a Batch) -> Result<Self> {
        let (compiler, host) = (Server::new(Command::new(&batch.compile_server)), Server::new(batch.host_command()?));
        Ok(Self { batch, folder: tempfile::tempdir()?, compiler, host, preludes: HashMap::new() })
    }

    /// Compiles a program, whose assembly replaces that of the one before.
    pub fn compile(&mut self, program: &Program) -> Result<Result<PathBuf, Ending>> {
        self.compile_as("program", program)
    }

    fn compile_as(&mut self, name: &str, program: &Program) -> Result<Result<PathBuf, Ending>> {
        let assembly = self.folder.path().join(format!("{name}.dll"));
        Ok(match self.compiler.ask(&serde_json::to_string(&(program, &assembly))?)? {
            Reply::Line(line) => {
                serde_json::from_str::<Option<Error>>(&line)?.map(Ending::Error).map_or(Ok(assembly), Err)
            }
            Reply::Lost(reason) => Err(Ending::Broken(format!("the compiler {reason}"))),
        })
    }

    /// Checks an assembly with `pedump`.
    pub fn verify(&self, assembly: &Path) -> Result<(), Ending> {
        xtask::toolchain::verify(assembly, &self.batch.runtime()).map_err(|error| Ending::Broken(format!("{error:#}")))
    }

    /// Runs the scripts `preludes`, compiled as `program` was, and then its assembly, in a new realm. An asynchronous
    /// program reports its end as test262's do.
    pub fn run(&mut self, preludes: &[PathBuf], program: &Program, assembly: &Path, is_async: bool) -> Result<Ending> {
        let mut request = vec![if is_async { "async" } else { "sync" }.to_owned()];
        for path in preludes {
            match self.prelude(path, program)? {
                Ok(assembly) => request.push(assembly.display().to_string()),
                Err(ending) => return Ok(Ending::Broken(format!("{} does not compile: {ending}", path.display()))),
            }
        }
        request.push(assembly.display().to_string());

        let line = match self.host.ask(&request.join("\t"))? {
            Reply::Line(line) => line,
            Reply::Lost(reason) => return Ok(Ending::Broken(format!("the CLR {reason}"))),
        };
        Ok(match line.splitn(3, '\t').collect::<Vec<_>>()[..] {
            ["completed", digest] => Ending::Completed(digest.parse()?),
            ["threw", name, message] => {
                Ending::Error(Error { phase: "runtime".into(), name: name.into(), message: message.into() })
            }
            ["broken", reason] => Ending::Broken(reason.to_owned()),
            ["hung"] => {
                self.host.stop();
                Ending::Hung
            }
            _ => bail!("the host replied {line:?} to {}", program.path.display()),
        })
    }

    fn prelude(&mut self, path: &Path, like: &Program) -> Result<&Result<PathBuf, Ending>> {
        if !self.preludes.contains_key(path) {
            let source = &files::read_text(path)?;
            let script = Program { path, source, is_module: false, includes: Vec::new(), ..*like };
            let assembly = self.compile_as(&format!("prelude{}", self.preludes.len()), &script)?;
            self.preludes.insert(path.to_owned(), assembly);
        }
        Ok(&self.preludes[path])
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Completed(_) => f.write_str("no error"),
            Self::Error(Error { phase, name, message }) => write!(f, "{phase} {name}: {message}"),
            Self::Hung => f.write_str("out of time"),
            Self::Broken(reason) => f.write_str(reason),
        }
    }
}
