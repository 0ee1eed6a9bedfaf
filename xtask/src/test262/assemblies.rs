//! Compiled tests, kept for as long as the compiler's sources stay the same, so that work on the runtime compiles nothing.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Result, anyhow};
use serde_json::{Value, json};
use xtask_toolchain::{files, root};

use super::server::{Reply, Server};
use crate::{cargo, compiler};

/// What every thread shares.
pub struct Cache<'a> {
    settings: &'a compiler::Settings,
    folder: PathBuf,
    /// The compile server, which is built when something first has to be compiled.
    program: OnceLock<Result<PathBuf>>,
}

/// One thread's way to get assemblies.
pub struct Assemblies<'a> {
    cache: &'a Cache<'a>,
    server: Option<Server>,
}

/// Something to compile.
pub struct Unit<'a> {
    pub path: &'a Path,
    pub source: &'a str,
    pub is_module: bool,
    pub includes: Vec<PathBuf>,
}

pub enum Compiled {
    Assembly(PathBuf),
    /// The first error, with the phase that test262 would give it.
    Rejected {
        phase: String,
        name: String,
        message: String,
    },
    Crashed(String),
}

impl<'a> Cache<'a> {
    pub fn open(settings: &'a compiler::Settings) -> Result<Self> {
        let mut parts = vec![format!("{:?}", (&settings.emitter, &settings.layout)).into_bytes()];
        parts.push(files::read(&root().join("Cargo.lock"))?);
        for folder in ["crates", "src", "xtask/compile-server"].map(|folder| root().join(folder)) {
            for path in files::list(&folder)?.iter().filter(|path| !path.contains("tests/")) {
                parts.push(files::read(&folder.join(path))?);
            }
        }
        let folder = files::cached("test262-assemblies", &files::fingerprint(parts), |_| Ok(()))?;
        Ok(Self { settings, folder, program: OnceLock::new() })
    }

    fn start_server(&self) -> Result<Server> {
        let built = self.program.get_or_init(|| cargo::build_program("xtask-compile-server", self.settings.release));
        let command = Command::new(built.as_ref().map_err(|error| anyhow!("{error:#}"))?);
        Ok(Server::new(command))
    }
}

impl<'a> Assemblies<'a> {
    pub fn new(cache: &'a Cache<'a>) -> Self {
        Self { cache, server: None }
    }

    pub fn get(&mut self, unit: &Unit) -> Result<Compiled> {
        let name =
            format!("T{}", files::fingerprint([unit.path.as_os_str().as_encoded_bytes(), unit.source.as_bytes()]));
        let assembly = self.cache.folder.join(format!("{name}.dll"));
        let rejection = assembly.with_extension("json");
        // The name does not cover the files that a test imports.
        if !unit.source.contains("_FIXTURE") {
            if assembly.is_file() {
                return Ok(Compiled::Assembly(assembly));
            }
            if let Some(reply) = fs::read(&rejection).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok()) {
                return Ok(rejected(&reply));
            }
        }

        let settings = self.cache.settings;
        let request = json!({
            "name": name, "path": unit.path, "source": unit.source, "is_module": unit.is_module,
            "includes": unit.includes, "output": assembly, "emitter": settings.emitter, "layout": settings.layout,
        });
        let server = match &mut self.server {
            Some(server) => server,
            empty => empty.insert(self.cache.start_server()?),
        };
        Ok(match server.ask(&request.to_string())? {
            Reply::Lost(reason) => Compiled::Crashed(reason),
            Reply::Line(line) if line == "null" => Compiled::Assembly(assembly),
            Reply::Line(line) => {
                fs::write(rejection, &line)?;
                rejected(&serde_json::from_str(&line)?)
            }
        })
    }
}

fn rejected(reply: &Value) -> Compiled {
    let field = |name: &str| reply[name].as_str().unwrap_or_default().to_owned();
    Compiled::Rejected { phase: field("phase"), name: field("name"), message: field("message") }
}
