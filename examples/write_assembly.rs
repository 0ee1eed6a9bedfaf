//! Writes a hello-world assembly with `jscil-metadata` alone.
//!
//! ```text
//! cargo run --example write_assembly -- DIR
//! dotnet DIR/Hello.dll        # or: mono DIR/Hello.dll
//! ```
//!
//! Without `DIR`, the files go to `jscil-hello` in the system's temporary folder.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use jscil_metadata::{Assembler, AssemblyWriter, MethodFlags, MethodSig, ModuleBuilder, Type, TypeFlags};

/// Tells the `dotnet` host which framework to load. Mono needs no such file.
const RUNTIME_CONFIG: &str = r#"{
  "runtimeOptions": {
    "rollForward": "Major",
    "framework": { "name": "Microsoft.NETCore.App", "version": "8.0.0" }
  }
}
"#;

fn main() -> Result<(), Box<dyn Error>> {
    // Declare everything that the code will name.
    let mut builder = ModuleBuilder::new("Hello");
    let object = builder.core_type("System", "Object");
    let console = builder.core_type("System", "Console");
    let write_line = builder.method_ref(console, "WriteLine", MethodSig::new_static(Type::Void, [Type::String]));
    let program = builder.define_type("", "Program", TypeFlags::PUBLIC, Some(object));
    let main = builder.define_method(program, "Main", MethodFlags::PUBLIC, MethodSig::new_static(Type::Void, []));
    builder.set_entry_point(main);
    let module = builder.freeze()?;

    // Assemble the body.
    let mut il = Assembler::new(&module, main);
    il.ldstr("Hello, world");
    il.call(write_line);
    il.ret();
    let body = il.finish()?;
    print!("{}\n{}", module.listing(), body.listing(&module));

    // Write the file.
    let mut writer = AssemblyWriter::new(&module);
    writer.attach(body);
    let image = writer.finish()?;

    let folder = env::args_os().nth(1).map_or_else(|| env::temp_dir().join("jscil-hello"), PathBuf::from);
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("Hello.dll"), image.dll)?;
    fs::write(folder.join("Hello.runtimeconfig.json"), RUNTIME_CONFIG)?;
    println!("\nWrote {}", folder.join("Hello.dll").display());
    Ok(())
}
