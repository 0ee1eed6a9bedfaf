//! The project's chores: set-up, the runtime build, and the test, conformance and benchmark runners.

mod batch;
mod bench;
mod cargo;
mod compiler;
mod fuzz;
mod generate;
mod libraries;
mod runtime;
mod test262;
mod tidy;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use xtask::toolchain::{install, process};

use crate::compiler::Compiler;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The project's chores")]
enum Task {
    /// Install whichever of .NET, Mono's tools and Node are missing
    Setup,
    /// Compile and run a JavaScript file, installing .NET first if there is none
    Run {
        /// The arguments of `jscil run`
        #[arg(required = true, trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Install missing tools and run every test
    Test {
        /// More arguments for `cargo test`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Build the C# runtime into runtime/prebuilt
    Runtime(runtime::Arguments),
    /// Generate the runtime's Unicode tables
    Unicode {
        /// Fail if the committed tables are out of date
        #[arg(long)]
        check: bool,
    },
    /// Check the dependencies between crates, and that generated files are current
    Tidy,
    /// Run the ECMAScript conformance suite
    Test262(test262::Arguments),
    /// Check that popular npm packages give Node's output
    Libraries(libraries::Arguments),
    /// Compare random closure-heavy programs with Node
    Generate(generate::Arguments),
    /// Look for crashes with generated input
    #[command(subcommand)]
    Fuzz(fuzz::Target),
    /// Measure compiled programs beside Node
    Bench(bench::Arguments),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Run { arguments } => run(&arguments),
        Task::Setup => setup().map(succeed),
        Task::Test { arguments } => test(&arguments).map(succeed),
        Task::Runtime(arguments) => runtime::run(&arguments).map(succeed),
        Task::Unicode { check } => tidy::unicode(check).map(succeed),
        Task::Tidy => tidy::run().map(succeed),
        Task::Test262(arguments) => test262::run(&arguments).map(succeed),
        Task::Libraries(arguments) => libraries::run(&arguments).map(succeed),
        Task::Generate(arguments) => generate::run(&arguments).map(succeed),
        Task::Fuzz(target) => fuzz::run(&target).map(succeed),
        Task::Bench(arguments) => bench::run(&arguments).map(succeed),
    };
    result.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

fn succeed((): ()) -> ExitCode {
    ExitCode::SUCCESS
}

fn setup() -> Result<()> {
    install::dotnet()?;
    install::test_tools()
}

fn run(arguments: &[OsString]) -> Result<ExitCode> {
    let dotnet = install::dotnet()?;
    // Someone who only wants to try the compiler has no C# compiler, and the committed runtime serves them.
    let runtime = if process::find("mcs").is_some() {
        xtask::toolchain::runtime::fresh()?
    } else {
        xtask::toolchain::runtime::prebuilt()
    };
    let mut command = Compiler::build_with_runtime(&compiler::Settings::default(), runtime)?.command();
    if std::env::var_os("JSCIL_CLR").is_none() {
        command.env("JSCIL_CLR", dotnet);
    }
    let status = process::spawn(command.arg("run").args(arguments))?.wait()?;
    Ok(status.code().and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from))
}

fn test(arguments: &[OsString]) -> Result<()> {
    setup()?;
    // One clear failure is better than the same one from every test.
    xtask::toolchain::runtime::fresh()?;
    process::run(cargo::command().args(["test", "--workspace", "--no-fail-fast"]).args(arguments))
}
