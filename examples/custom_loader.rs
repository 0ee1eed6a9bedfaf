//! Compiles a program whose modules come from somewhere other than the disk: here, one is generated on demand.
//!
//! ```text
//! cargo run --example custom_loader
//! ```

use std::io;
use std::path::Path;

use jscil::{Compiler, Loader, Options};

struct Generated {
    version: &'static str,
}

impl Loader for Generated {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let source = match path.to_str() {
            Some("/app/main.js") => "console.log('version', require('./build-info.js').version);".to_owned(),
            Some("/app/build-info.js") => format!("exports.version = {:?};", self.version),
            _ => return Err(io::ErrorKind::NotFound.into()),
        };
        Ok(source.into_bytes())
    }
}

fn main() -> Result<(), jscil::Error> {
    let loader = Generated { version: "1.2.3" };
    let assembly = Compiler::new(&Options::default()).loader(&loader).compile(&["/app/main.js"])?;
    println!("{}.dll has {} bytes, made from:", assembly.file_stem, assembly.dll.len());
    for input in &assembly.inputs {
        println!("  {}", input.display());
    }
    Ok(())
}
