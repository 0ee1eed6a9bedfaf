//! `cargo xtask libraries`: unmodified npm packages must print what they print on Node.
//!
//! Each file of `tests/libraries/` exports a function that exercises one package and returns text. It runs in `.tools/`,
//! so it can read input from `node_modules/`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail, ensure};
use xtask::toolchain::{Clr, files, install, npm, process, root, tools};

use crate::compiler::{self, Compiler};

/// Where the drivers are.
pub const DRIVERS: &str = "tests/libraries";

#[derive(clap::Args)]
pub struct Arguments {
    /// The drivers of tests/libraries to run [default: all]
    names: Vec<String>,
    #[command(flatten)]
    compiler: compiler::Settings,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let known = script_names(DRIVERS)?;
    if let Some(unknown) = arguments.names.iter().find(|name| !known.contains(name)) {
        bail!("there is no driver `{unknown}`; choose from {}", known.join(", "));
    }
    let names = if arguments.names.is_empty() { &known } else { &arguments.names };

    install::dotnet()?;
    npm::install()?;
    let compiler = Compiler::build(&arguments.compiler)?;
    let folder = compiler::work_folder("libraries")?;
    let mut failed = 0;
    for name in names {
        match check(&compiler, name, &folder) {
            Ok(size) => println!("{name}: ok, {size} bytes of output"),
            Err(error) => {
                println!("{name}: FAILED: {error:#}");
                failed += 1;
            }
        }
    }
    println!("libraries: {} passed, {failed} failed", names.len() - failed);
    ensure!(failed == 0, "the programs and their output are in {}", folder.display());
    Ok(())
}

/// The names, without the extension, of the JavaScript files in a folder of the checkout.
pub fn script_names(folder: &str) -> Result<Vec<String>> {
    let files = files::list(&root().join(folder))?;
    Ok(files.iter().filter_map(|file| file.strip_suffix(".js")).map(str::to_owned).collect())
}

fn check(compiler: &Compiler, name: &str, folder: &Path) -> Result<usize> {
    let driver = files::read_text(&root().join(DRIVERS).join(format!("{name}.js")))?;
    let source = folder.join(format!("{name}.js"));
    fs::write(&source, driver + "\nconsole.log(module.exports());\n")?;

    let expected = process::read(Command::new("node").arg(&source).current_dir(tools()))?;
    fs::write(source.with_extension("node.txt"), &expected)?;
    let assembly = compiler.compile(&source, &[])?;
    let actual = process::read(Clr::Dotnet.command(&assembly)?.current_dir(tools()))?;
    fs::write(source.with_extension("jscil.txt"), &actual)?;

    if let Some(difference) = files::first_difference(&expected, &actual) {
        bail!("{difference}");
    }
    Ok(actual.len())
}
