//! Compiles JavaScript in memory, and saves the three files that a CLR needs to run it.
//!
//! ```text
//! cargo run --example compile [FOLDER]
//! ```

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use jscil::Options;

const SOURCE: &str = "
    const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
    console.log(`fib(30) = ${fib(30)}`);
";

fn main() -> Result<(), Box<dyn Error>> {
    let assembly = jscil::compile_source("fib.js", SOURCE, &Options::default())?;

    let folder = env::args_os().nth(1).map_or("target/fib".into(), PathBuf::from);
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("fib.dll"), &assembly.dll)?;
    fs::write(folder.join("fib.runtimeconfig.json"), assembly.runtime_config())?;
    fs::write(folder.join(jscil::RUNTIME_FILE_NAME), jscil::RUNTIME)?;
    println!("Compiled to {} bytes. Run it with: dotnet {}", assembly.dll.len(), folder.join("fib.dll").display());

    // Mistakes come back as data.
    if let Err(error) = jscil::compile_source("broken.js", "let x = ;", &Options::default()) {
        println!("A broken program gives: {}", error.diagnostics[0]);
    }
    Ok(())
}
