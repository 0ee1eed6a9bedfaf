//! The files that `jscil build` writes.

use crate::support::{Clr, Sandbox, capture, stdout};

const HELLO: &str = "console.log('hello');";

#[test]
fn a_build_is_three_files_that_run_on_both_clrs() {
    let sandbox = Sandbox::new(&[("src/app.js", HELLO)]);
    let assembly = sandbox.build("src/app.js", &[]);
    assert_eq!(sandbox.files(), ["out/Jscil.Runtime.dll", "out/app.dll", "out/app.runtimeconfig.json", "src/app.js"]);
    sandbox.assert_prints(&assembly, "hello\n");

    let config: serde_json::Value = serde_json::from_slice(&sandbox.read("out/app.runtimeconfig.json")).unwrap();
    assert_eq!(config["runtimeOptions"]["rollForward"], "Major");
}

#[test]
fn the_built_in_runtime_is_the_default() {
    let sandbox = Sandbox::new(&[("a.js", HELLO), ("out/Jscil.Runtime.dll", "an older one")]);
    stdout(capture(sandbox.command(&["build", "a.js", "-o", "out"]).env_remove("JSCIL_RUNTIME")));
    assert!(sandbox.read("out/Jscil.Runtime.dll") == jscil::RUNTIME);
}

#[test]
fn a_debug_build_has_a_pdb() {
    let sandbox = Sandbox::new(&[("a.js", HELLO)]);
    sandbox.assert_prints(&sandbox.build("a.js", &["--debug"]), "hello\n");
    assert!(sandbox.read("out/a.pdb").starts_with(b"BSJB"));
}

#[test]
fn awkward_file_names_work() {
    for file in ["3 little café.min.js", "UPPER.JS", "a,b=c;'d'.js", "日本語.js", "mscorlib.js", "System.Runtime.js"]
    {
        let sandbox = Sandbox::new(&[(file, HELLO)]);
        // `pedump` would take a file named mscorlib.dll for its own, so this does not verify.
        stdout(sandbox.jscil(&["build", file, "-o", "out"]));
        sandbox.assert_prints(&sandbox.path("out").join(file).with_extension("dll"), "hello\n");
    }
}

#[test]
fn a_file_named_like_a_library_that_the_runtime_uses_works() {
    let sandbox = Sandbox::new(&[("System.Numerics.js", "console.log(String(2n ** 64n));")]);
    let built = sandbox.jscil(&["build", "System.Numerics.js", "-o", "out"]);
    assert!(built.stderr.contains("--name"), "{built}");
    assert_eq!(stdout(sandbox.run(Clr::Dotnet, &sandbox.path("out/System.Numerics.dll"))), "18446744073709551616\n");

    stdout(sandbox.jscil(&["build", "System.Numerics.js", "-o", "named", "--name", "big"]));
    sandbox.assert_prints(&sandbox.path("named/big.dll"), "18446744073709551616\n");
}

#[test]
fn a_file_named_like_the_runtime_does_not_replace_it() {
    let sandbox = Sandbox::new(&[("Jscil.Runtime.js", HELLO)]);
    stdout(sandbox.jscil(&["build", "Jscil.Runtime.js", "-o", "out"]));
    sandbox.assert_prints(&sandbox.path("out/Jscil.Runtime.js.dll"), "hello\n");
}

#[test]
fn a_failed_build_leaves_the_previous_output() {
    let sandbox = Sandbox::new(&[("a.js", HELLO)]);
    let assembly = sandbox.build("a.js", &[]);
    let files = sandbox.files();

    sandbox.write("a.js", "console.log(");
    assert_eq!(sandbox.jscil(&["build", "a.js", "-o", "out"]).code(), Some(1));
    // This one compiles, and fails only when part of the output has been written.
    sandbox.write("a.js", "console.log('changed');");
    assert_eq!(sandbox.jscil(&["build", "a.js", "-o", "out", "--debug", "--depfile", "a.js/a.d"]).code(), Some(1));

    assert_eq!(sandbox.files(), files);
    sandbox.assert_prints(&assembly, "hello\n");
}

#[test]
fn a_source_is_never_overwritten() {
    let sandbox = Sandbox::new(&[("a.js", HELLO), ("b.dll", HELLO)]);
    for arguments in [&["build", "b.dll", "-o", "."][..], &["build", "a.js", "-o", "out", "--depfile", "./a.js"]] {
        let outcome = sandbox.jscil(arguments);
        assert!(outcome.code() == Some(1) && outcome.stderr.contains("sources"), "{outcome}");
    }
    assert_eq!(sandbox.files(), ["a.js", "b.dll"]);
    assert_eq!([sandbox.read("a.js"), sandbox.read("b.dll")], [HELLO.as_bytes(); 2]);
}

#[test]
fn a_source_is_not_overwritten_through_a_folder_that_is_yet_to_be_made() {
    let sandbox = Sandbox::new(&[("a.js", HELLO)]);
    assert_eq!(sandbox.jscil(&["build", "a.js", "-o", "out", "--depfile", "out/../a.js"]).code(), Some(1));
    assert_eq!(sandbox.read("a.js"), HELLO.as_bytes());
}

#[test]
fn a_depfile_lists_the_inputs() {
    let sandbox = Sandbox::new(&[("a b.js", ""), ("#$.js", "")]);
    stdout(sandbox.jscil(&["build", "--goal", "script", "a b.js", "#$.js", "-o", "out", "--depfile", "deps/a.d"]));
    assert_eq!(String::from_utf8(sandbox.read("deps/a.d")).unwrap(), "out/a\\ b.dll: \\#$$.js a\\ b.js\n");
}

#[cfg(unix)]
#[test]
fn a_path_is_never_syntax_in_a_depfile() {
    let sandbox = Sandbox::new(&[("a:b.js", ""), ("a;b.js", "")]);
    stdout(sandbox.jscil(&["build", "a:b.js", "-o", "out", "--depfile", "a.d"]));
    let outcome = sandbox.jscil(&["build", "a;b.js", "-o", "out", "--depfile", "a.d"]);
    assert!(outcome.code() == Some(1) && outcome.stderr.contains("a;b"), "{outcome}");
    assert_eq!(String::from_utf8(sandbox.read("a.d")).unwrap(), "out/a_b.dll: a\\:b.js\n");
}

#[cfg(unix)]
#[test]
fn a_build_that_is_stopped_while_it_writes_leaves_the_previous_output() {
    let sandbox = Sandbox::new(&[("a.js", HELLO)]);
    let assembly = sandbox.build("a.js", &[]);
    let files = sandbox.files();
    sandbox.write("a.js", "console.log('changed');");

    // A limit on the size of files strikes part of the way through the DLL: as an error, or else as a fatal signal.
    let build_after = |setup: &str| {
        let mut command = std::process::Command::new("sh");
        command.arg("-c").arg(format!("{setup}; ulimit -c 0; ulimit -f 2; exec \"$0\" build a.js -o out"));
        command.arg(env!("CARGO_BIN_EXE_jscil")).env("JSCIL_RUNTIME", crate::support::runtime());
        capture(command.current_dir(sandbox.path("")))
    };
    let refused = build_after("trap '' XFSZ");
    assert!(refused.code() == Some(1) && refused.stderr.contains("cannot write out/a.dll"), "{refused}");
    assert_eq!(sandbox.files(), files);
    assert_eq!(build_after(":").code(), None);
    sandbox.assert_prints(&assembly, "hello\n");
}

#[test]
fn any_name_and_any_string_survive_in_the_metadata() {
    let source = r#"
        const names = { "a.b+c, d`1[]&*\\"() {}, "\0"() {}, "\ud800"() {}, ""() {}, ".ctor"() {}, "𝒳"() {} };
        class Ünï { "<T>"() { return "\udc00\0\ud800"; } static ".cctor"() { console.log("ran"); } }
        console.log(JSON.stringify([...Object.values(names).map(f => f.name), Ünï.name, new Ünï()["<T>"]()]));
    "#;
    let expected = r#"["a.b+c, d`1[]&*\\","\u0000","\ud800","",".ctor","𝒳","Ünï","\udc00\u0000\ud800"]"#;
    let sandbox = Sandbox::new(&[("a.js", source)]);
    for flags in [&["--debug"][..], &["--emitter", "legacy"]] {
        sandbox.assert_prints(&sandbox.build("a.js", flags), &format!("{expected}\n"));
    }
}

#[cfg(unix)]
#[test]
fn output_has_the_permissions_of_any_new_file() {
    let sandbox = Sandbox::new(&[("a.js", HELLO)]);
    let permissions = |path: std::path::PathBuf| path.metadata().unwrap().permissions();
    assert_eq!(permissions(sandbox.build("a.js", &[])), permissions(sandbox.path("a.js")));
}
