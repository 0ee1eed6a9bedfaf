//! Builds small programs and hands them to tools that we did not write.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use jscil_metadata::*;

const RUNTIME_CONFIG: &str =
    r#"{"runtimeOptions":{"rollForward":"Major","framework":{"name":"Microsoft.NETCore.App","version":"8.0.0"}}}"#;

/// The assembly `Test`, with a class `Program` and its entry point `Main`.
pub struct Program {
    pub builder: ModuleBuilder,
    pub object: TypeHandle,
    pub class: TypeHandle,
    pub main: MethodHandle,
    /// `Console.WriteLine(object)`.
    pub print: MethodHandle,
}

impl Program {
    pub fn new() -> Self {
        let mut builder = ModuleBuilder::new("Test");
        let object = builder.core_type("System", "Object");
        let console = builder.core_type("System", "Console");
        let print = builder.method_ref(console, "WriteLine", MethodSig::new_static(Type::Void, [Type::Object]));
        let class = builder.define_type("", "Program", TypeFlags::PUBLIC, Some(object));
        let main = builder.define_method(class, "Main", MethodFlags::PUBLIC, MethodSig::new_static(Type::Void, []));
        builder.set_entry_point(main);
        Self { builder, object, class, main, print }
    }

    pub fn define(&mut self, name: &str, ret: Type, params: impl IntoIterator<Item = Type>) -> MethodHandle {
        self.builder.define_method(self.class, name, MethodFlags::PUBLIC, MethodSig::new_static(ret, params))
    }

    /// Refers to an instance method of a core type, given by its full name.
    pub fn import(&mut self, owner: &str, name: &str, ret: Type, params: &[Type]) -> MethodHandle {
        let owner = self.core(owner);
        self.builder.method_ref(owner, name, MethodSig::new_instance(ret, params.to_vec()))
    }

    pub fn import_static(&mut self, owner: &str, name: &str, ret: Type, params: &[Type]) -> MethodHandle {
        let owner = self.core(owner);
        self.builder.method_ref(owner, name, MethodSig::new_static(ret, params.to_vec()))
    }

    pub fn core(&mut self, full_name: &str) -> TypeHandle {
        let (namespace, name) = full_name.rsplit_once('.').unwrap();
        self.builder.core_type(namespace, name)
    }
}

/// Assembles a body and ends it with `ret`.
pub fn body(module: &Module, method: MethodHandle, emit: impl FnOnce(&mut Assembler<'_>)) -> Body {
    let mut il = Assembler::new(module, method);
    emit(&mut il);
    il.ret();
    il.finish().unwrap()
}

/// Assembles `Main` alone, and returns it with its instructions as text, without their offsets.
pub fn assemble(emit: impl FnOnce(&mut Assembler<'_>)) -> (Body, Vec<String>) {
    let program = Program::new();
    let module = program.builder.freeze().unwrap();
    let body = body(&module, program.main, emit);
    let listing = body.listing(&module);
    let lines = listing.lines().filter_map(|line| Some(line.split_once(": ")?.1.to_owned()));
    (body, lines.collect())
}

pub fn write(module: &Module, bodies: impl IntoIterator<Item = Body>) -> Image {
    let mut writer = AssemblyWriter::new(module);
    writer.extend(bodies);
    writer.finish().unwrap()
}

pub fn print_int(il: &mut Assembler<'_>, print: MethodHandle) {
    il.box_value(Type::I32);
    il.call(print);
}

pub fn say(il: &mut Assembler<'_>, print: MethodHandle, text: &str) {
    il.ldstr(text);
    il.call(print);
}

/// Verifies the image, and checks the lines that it prints on both runtimes.
#[track_caller]
pub fn check(image: &Image, expected: &[&str]) {
    let files = Files::new(image);
    files.run("pedump", &["--verify", "all"]);
    assert_eq!(files.run(dotnet(), &[]).lines().collect::<Vec<_>>(), expected, "on .NET");
    assert_eq!(files.run("mono", &[]).lines().collect::<Vec<_>>(), expected, "on Mono");
}

/// An image in a temporary folder.
pub struct Files(tempfile::TempDir);

impl Files {
    pub fn new(image: &Image) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("Test.dll"), &image.dll).unwrap();
        fs::write(folder.path().join("Test.runtimeconfig.json"), RUNTIME_CONFIG).unwrap();
        if let Some(pdb) = &image.pdb {
            fs::write(folder.path().join("Test.pdb"), pdb).unwrap();
        }
        Self(folder)
    }

    /// Overwrites the DLL with a program compiled from C#.
    pub fn replace_with_csharp(&self, source: &str) {
        fs::write(self.0.path().join("Test.cs"), source).unwrap();
        self.run("mcs", &["Test.cs", "-target:exe", "-o"]);
    }

    /// Runs a tool on the DLL and returns what it prints.
    #[track_caller]
    pub fn run(&self, tool: impl AsRef<OsStr>, options: &[&str]) -> String {
        let mut command = Command::new(&tool);
        command.args(options).arg(self.0.path().join("Test.dll")).current_dir(&self.0);
        let output = command.env("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1").output();
        let output =
            output.unwrap_or_else(|error| panic!("cannot run {:?}; install Mono and .NET: {error}", tool.as_ref()));
        let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        assert!(output.status.success(), "{:?}: {}\n{stdout}{stderr}", tool.as_ref(), output.status);
        stdout.into_owned()
    }
}

pub fn dotnet() -> PathBuf {
    let name = format!("dotnet{}", env::consts::EXE_SUFFIX);
    let path = env::var_os("PATH").unwrap_or_default();
    let installed = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../.tools/dotnet");
    let found =
        || env::split_paths(&path).chain([installed]).map(|folder| folder.join(&name)).find(|file| file.is_file());
    let dotnet = env::var_os("JSCIL_CLR").map(PathBuf::from).or_else(found);
    dotnet.expect("no .NET found: set JSCIL_CLR, put `dotnet` on PATH, or run `cargo xtask setup`")
}

pub fn seeded() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { rng_seed, cases: 128, failure_persistence: None, ..Default::default() }
}
