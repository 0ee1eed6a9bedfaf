//! The `jscil` command: the library, plus files, messages and a CLR to run on.

mod arguments;
mod clr;
mod messages;
mod output;
mod progress;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use jscil::{Assembly, Compiler};

use crate::arguments::Command;
use crate::clr::Clr;
use crate::messages::Messages;
use crate::output::Output;

/// Why the command ends with status 1.
enum Failure {
    Compile(jscil::Error),
    Other(String),
}

impl Failure {
    /// Adapts an I/O error to say what we were doing, and to which file.
    fn io(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Other(format!("cannot {action} {}: {error}", path.display()))
    }
}

fn main() -> ExitCode {
    let command = Command::from_process();
    let messages = Messages::new(command.input().message_format);
    report_panics(messages);
    execute(&command, messages).unwrap_or_else(|failure| {
        match failure {
            Failure::Compile(error) => messages.diagnostics(&error.diagnostics),
            Failure::Other(message) => messages.error(&message),
        }
        ExitCode::FAILURE
    })
}

/// Makes a panic a message like any other, so that it keeps to the format. It still ends in Rust's status 101.
fn report_panics(messages: Messages) {
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(move |panic| {
            messages.error(&format!("this is a bug in jscil, not in your program: the compiler {panic}"));
        }));
    }
}

fn execute(command: &Command, messages: Messages) -> Result<ExitCode, Failure> {
    match command {
        Command::Run { arguments, .. } => return run(command, arguments, messages),
        Command::Build { output, depfile, .. } => build(command, output, depfile.as_deref(), messages)?,
        Command::Check { .. } => _ = compile(command, messages)?,
        Command::Explain { input, show, format } => {
            let text = with_compiler(command, messages, |compiler| compiler.explain(&input.files, *show, *format))?;
            match io::stdout().write_all(text.as_bytes()) {
                // A reader such as `head` may stop when it has seen enough.
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
                result => result.map_err(Failure::io("write to", Path::new("standard output")))?,
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn run(command: &Command, arguments: &[OsString], messages: Messages) -> Result<ExitCode, Failure> {
    let assembly = compile(command, messages)?;
    let clr = Clr::find()?;
    let folder = tempfile::TempDir::with_prefix("jscil-").map_err(Failure::io("write to", &std::env::temp_dir()))?;
    let dll = Output::new(&assembly, folder.path())?.write()?;
    clr.run(&dll, &assembly.source_root, arguments)
}

fn build(command: &Command, folder: &Path, depfile: Option<&Path>, messages: Messages) -> Result<(), Failure> {
    let assembly = compile(command, messages)?;
    let mut output = Output::new(&assembly, folder)?;
    if let Some(path) = depfile {
        output.add_depfile(path)?;
    }
    output.write()?;
    let stem = &assembly.file_stem;
    if ["System", "System.Core", "System.Numerics"].contains(&stem.as_str()) {
        messages.warning(&format!("Mono, unlike .NET, may take {stem}.dll for its own library; `--name` renames it"));
    }
    Ok(())
}

fn compile(command: &Command, messages: Messages) -> Result<Assembly, Failure> {
    let assembly = with_compiler(command, messages, |compiler| compiler.compile(&command.input().files))?;
    messages.diagnostics(&assembly.warnings);
    Ok(assembly)
}

/// Does `work` with the compiler that the command line describes, showing its progress and timings.
fn with_compiler<T>(
    command: &Command,
    messages: Messages,
    work: impl FnOnce(Compiler) -> Result<T, jscil::Error>,
) -> Result<T, Failure> {
    let (input, options) = (command.input(), command.options());
    let (result, timings) =
        progress::track(messages.are_watched(), |on_stage| work(Compiler::new(&options).on_stage(on_stage)));
    if input.timings {
        messages.timings(&timings);
    }
    result.map_err(Failure::Compile)
}
