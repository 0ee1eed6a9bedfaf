//! The cost of a new realm, and of calls between a C# host and compiled code.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use xtask::toolchain::{Clr, csharp, process, root, runtime};

use super::report::{figure, print_heading, print_line};
use crate::compiler::Compiler;

pub fn run(compiler: &Compiler, folder: &Path) -> Result<()> {
    let sources = root().join("benches/hosting");
    let source = folder.join("library.js");
    fs::copy(sources.join("library.js"), &source)?;
    let library = compiler.compile(&source, &[])?;
    let host = folder.join("Costs.dll");
    csharp::build_program(&[sources.join("Costs.cs")], &[library.with_file_name(runtime::FILE_NAME)], &host)?;

    let output = process::read(&mut Clr::Dotnet.command(&host)?)?;
    print_heading(super::HOSTING, &["µs"]);
    for line in output.lines() {
        let (name, cost) = line.split_once('\t').with_context(|| format!("there is no cost in: {line}"))?;
        print_line(name, &[figure(cost.parse()?)]);
    }
    Ok(())
}
