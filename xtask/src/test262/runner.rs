//! Running one test, and judging how it ended.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};
use xtask_toolchain::{Clr, csharp, files, install, root, runtime};

use super::Failure;
use super::assemblies::{Assemblies, Cache, Compiled, Unit};
use super::case::{Case, Mode};
use super::server::{Reply, Server};
use super::suite::Suite;

/// The C# program that runs tests.
pub struct Host {
    assembly: PathBuf,
    timeout: u32,
}

impl Host {
    pub fn build(timeout: u32) -> Result<Self> {
        install::dotnet()?;
        let (source, runtime) = (root().join("xtask/test262/Host.cs"), runtime::fresh()?);
        let key = files::fingerprint([files::read(&source)?, files::read(&runtime)?]);
        let build = |folder: &Path| csharp::build_program(&[source], &[runtime], &folder.join("Host.dll"));
        Ok(Self { assembly: files::cached("test262-host", &key, build)?.join("Host.dll"), timeout })
    }

    fn command(&self) -> Result<Command> {
        let mut command = Clr::Dotnet.command(&self.assembly)?;
        // Nearly all code runs once, so profiling it is wasted. The heap limit stops a runaway test from taking the machine.
        command.envs([
            ("DOTNET_TieredPGO", "0"),
            ("DOTNET_gcConcurrent", "0"),
            ("DOTNET_GCHeapHardLimit", "0xC0000000"),
        ]);
        command.arg(self.timeout.to_string());
        Ok(command)
    }
}

/// One thread's compiler and host.
pub struct Runner<'a> {
    suite: &'a Suite,
    host: &'a Host,
    verify: bool,
    assemblies: Assemblies<'a>,
    server: Option<Server>,
    harness: HashMap<String, Compiled>,
}

/// How one run of a test ended.
#[derive(Debug)]
enum Ending {
    Completed,
    Error {
        phase: String,
        name: String,
        message: String,
    },
    /// Something that no test may expect.
    Broken(String),
}

impl<'a> Runner<'a> {
    pub fn new(suite: &'a Suite, host: &'a Host, cache: &'a Cache<'a>, verify: bool) -> Self {
        Self { suite, host, verify, assemblies: Assemblies::new(cache), server: None, harness: HashMap::new() }
    }

    /// Runs a test in each of its modes, up to the first that fails.
    pub fn run(&mut self, case: &Case) -> Result<Option<Failure>> {
        for &mode in case.modes() {
            let mut detail = mode.to_string();
            let ending = match self.compile(case, mode)? {
                Compiled::Assembly(assembly) => {
                    detail = format!("{mode}, {}", assembly.display());
                    self.execute(case, &assembly)?
                }
                Compiled::Rejected { phase, name, message } => Ending::Error { phase, name, message },
                Compiled::Crashed(reason) => Ending::Broken(format!("the compiler {reason}")),
            };
            if let Some(message) = judge(case, ending) {
                return Ok(Some(Failure { message: message.replace(['\n', '\r', '\t'], " "), detail }));
            }
        }
        Ok(None)
    }

    fn compile(&mut self, case: &Case, mode: Mode) -> Result<Compiled> {
        let path = self.suite.test(&case.path);
        let prologue = if mode == Mode::Strict { "\"use strict\";\n" } else { "" };
        let fixtures = case.fixtures().map(|name| path.with_file_name(name)).filter(|fixture| fixture.is_file());
        let includes =
            if case.features.iter().any(|name| name == "dynamic-import") { fixtures.collect() } else { vec![] };
        let source = format!("{prologue}{}", case.source);
        self.assemblies.get(&Unit { path: &path, source: &source, is_module: mode == Mode::Module, includes })
    }

    fn execute(&mut self, case: &Case, assembly: &Path) -> Result<Ending> {
        if self.verify
            && let Err(error) =
                xtask_toolchain::verify(assembly, &self.host.assembly.with_file_name(runtime::FILE_NAME))
        {
            return Ok(Ending::Broken(format!("{error:#}")));
        }
        let mut request = vec![if case.has_flag("async") { "async" } else { "sync" }.to_owned()];
        for name in case.harness() {
            match self.harness_file(name)? {
                Compiled::Assembly(path) => request.push(path.display().to_string()),
                Compiled::Rejected { message, .. } | Compiled::Crashed(message) => {
                    return Ok(Ending::Broken(format!("harness/{name} does not compile: {message}")));
                }
            }
        }
        request.push(assembly.display().to_string());

        let server = match &mut self.server {
            Some(server) => server,
            empty => empty.insert(Server::new(self.host.command()?)),
        };
        let line = match server.ask(&request.join("\t"))? {
            Reply::Line(line) => line,
            Reply::Lost(reason) => return Ok(Ending::Broken(format!("the CLR {reason}"))),
        };
        Ok(match line.splitn(3, '\t').collect::<Vec<_>>()[..] {
            ["completed"] => Ending::Completed,
            ["threw", name, message] => {
                Ending::Error { phase: "runtime".into(), name: name.into(), message: message.into() }
            }
            ["broken", reason] => Ending::Broken(reason.to_owned()),
            _ => bail!("the host replied {line:?} to {}", case.path),
        })
    }

    fn harness_file(&mut self, name: &str) -> Result<&Compiled> {
        if !self.harness.contains_key(name) {
            let path = self.suite.harness(name);
            let unit = Unit { path: &path, source: &files::read_text(&path)?, is_module: false, includes: Vec::new() };
            self.harness.insert(name.to_owned(), self.assemblies.get(&unit)?);
        }
        Ok(&self.harness[name])
    }
}

/// Says what is wrong with an ending, if anything is.
fn judge(case: &Case, ending: Ending) -> Option<String> {
    match (ending, &case.negative) {
        (Ending::Broken(reason), _) => Some(reason),
        (Ending::Completed, None) => None,
        (Ending::Completed, Some(wanted)) => Some(format!("wanted a {} {}, got no error", wanted.phase, wanted.name)),
        (Ending::Error { phase, name, message }, None) => Some(format!("{phase} {name}: {message}")),
        (Ending::Error { phase, name, message }, Some(wanted)) => (phase != wanted.phase || name != wanted.name)
            .then(|| format!("wanted a {} {}, got {phase} {name}: {message}", wanted.phase, wanted.name)),
    }
}
