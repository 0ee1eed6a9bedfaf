//! Compiles small programs for `cargo xtask test262` and `cargo xtask fuzz`. It is a process of its own, so that a crash
//! costs only one program, and so that `xtask` builds while the compiler does not.
//!
//! Each line of input is a JSON pair: a [`Request`], and the path for its assembly. Each line of output is `null`, or the
//! first error as JSON.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::{fs, io, panic, process};

use anyhow::Result;
use jscil::{Code, Compiler, Diagnostic, Goal, Loader, Options, Severity};
use serde_json::{Value, json};

#[derive(serde::Deserialize)]
struct Request {
    path: PathBuf,
    /// What to compile in place of the contents of `path`.
    source: String,
    is_module: bool,
    includes: Vec<PathBuf>,
    emitter: Option<String>,
    layout: Option<String>,
    #[serde(default)]
    debug: bool,
}

impl Request {
    /// A file with another extension than test262's is read by Node's rules.
    fn goal(&self) -> Option<Goal> {
        (self.path.extension()? == "js").then_some(if self.is_module { Goal::Module } else { Goal::Script })
    }
}

impl Loader for Request {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path == self.path {
            Ok(self.source.clone().into_bytes())
        } else if self.goal().is_some() && path == self.path.with_file_name("package.json") {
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
        let (request, output): (Request, PathBuf) = serde_json::from_str(&line?)?;
        println!("{}", serve(&request, &output)?);
    }
    Ok(())
}

fn serve(request: &Request, output: &Path) -> Result<Value> {
    let mut options = Options::default();
    options.goal = request.goal();
    options.debug = request.debug;
    options.name = output.file_stem().map(|stem| stem.to_string_lossy().into_owned());
    options.includes.clone_from(&request.includes);
    options.emitter = request.emitter.as_deref().map(str::parse).transpose()?.unwrap_or_default();
    options.layout = request.layout.as_deref().map(str::parse).transpose()?.unwrap_or_default();
    options.threads = Some(NonZeroUsize::MIN);

    match Compiler::new(&options).loader(request).compile(&[&request.path]) {
        Ok(assembly) => {
            fs::write(output, assembly.dll)?;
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
