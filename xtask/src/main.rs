//! The project's chores: set-up, the runtime build, and the test, conformance and benchmark runners.

mod runtime;

use anyhow::Result;
use clap::Parser;
use xtask_toolchain::install;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The project's chores")]
enum Task {
    /// Install whichever of .NET, Mono's tools and Node are missing
    Setup,
    /// Build the C# runtime into runtime/prebuilt
    Runtime(runtime::Arguments),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Setup => setup(),
        Task::Runtime(arguments) => runtime::run(&arguments),
    }
}

fn setup() -> Result<()> {
    install::dotnet()?;
    install::test_tools()
}
