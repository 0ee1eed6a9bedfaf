//! Compiles tests for `cargo xtask test262`. It is a process of its own, so that a crash costs only one test, and so that
//! `xtask` builds while the compiler does not.
//!
//! Each line of input is a JSON [`Request`]. Each line of output is `null`, or the first error as JSON.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::{fs, io, panic, process};

use anyhow::Result;
use jscil::{Code, Compiler, Diagnostic, Goal, Loader, Options, Severity};
use serde_json::{Value, json};

#[derive(serde::Deserialize)]
struct Request {
    name: String,
    path: PathBuf,
    /// What to compile in place of the contents of `path`.
    source: String,
    is_module: bool,
    includes: Vec<PathBuf>,
    output: PathBuf,
    emitter: Option<String>,
    layout: Option<String>,
}

impl Loader for Request {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path == self.path {
            Ok(self.source.clone().into_bytes())
        } else if path == self.path.with_file_name("package.json") {
            // Whatever a test imports is an ECMAScript module, even if it has no module syntax.
            Ok(br#"{ "type": "module" }"#.to_vec())
        } else {
            fs::read(path)
        }
    }
}

fn main() -> Result<()> {
    // The usual message has a thread's id, which would keep equal failures from being counted together.
    panic::set_hook(Box::new(|panic| {
        eprintln!("{panic}");
        process::exit(101);
    }));
    for line in io::stdin().lines() {
        println!("{}", serve(&serde_json::from_str(&line?)?)?);
    }
    Ok(())
}

fn serve(request: &Request) -> Result<Value> {
    let mut options = Options::default();
    options.goal = Some(if request.is_module { Goal::Module } else { Goal::Script });
    options.name = Some(request.name.clone());
    options.includes.clone_from(&request.includes);
    options.emitter = request.emitter.as_deref().map(str::parse).transpose()?.unwrap_or_default();
    options.layout = request.layout.as_deref().map(str::parse).transpose()?.unwrap_or_default();
    options.threads = Some(NonZeroUsize::MIN);

    match Compiler::new(&options).loader(request).compile(&[&request.path]) {
        Ok(assembly) => {
            // Other runs share the folder, and must never see part of a file.
            let temporary = request.output.with_extension(process::id().to_string());
            fs::write(&temporary, assembly.dll)?;
            fs::rename(temporary, &request.output)?;
            Ok(Value::Null)
        }
        Err(error) => {
            let first = error.diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
            let first = first.expect("a failed compilation has an error");
            Ok(json!({ "phase": phase(first, &request.path), "name": first.error_name, "message": first.message }))
        }
    }
}

/// The phase in which an engine that loads modules one at a time would meet an error.
fn phase(error: &Diagnostic, test: &Path) -> &'static str {
    let is_in_test = Path::new(&error.path).file_name() == test.file_name();
    match error.code {
        Code::Syntax if is_in_test => "parse",
        // These are our own refusals, which must not pass for the error that a test expects.
        Code::Unsupported | Code::Limit | Code::Encoding => "compile",
        _ => "resolution",
    }
}
