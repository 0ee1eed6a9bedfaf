//! Which emitter compiled what, and the CIL that it wrote.

use std::path::Path;
use std::process::Command;

use jscil::{Code, Compiler, Emitter, FileSystemLoader, Format, Loader, MemoryLoader, Options, Severity, View};
use xtask::toolchain::{files, root};

use crate::support::{Sandbox, capture, stdout};

/// The listing of each method body, which starts with its heading.
fn methods(path: &Path, loader: &dyn Loader, emitter: Emitter) -> Vec<String> {
    let mut options = Options::default();
    options.emitter = emitter;
    let listing = Compiler::new(&options).loader(loader).explain(&[path], View::Cil, Format::Text).unwrap();
    listing.split("\n.method ").skip(1).map(str::to_owned).collect()
}

/// The legacy-emitted method of `source` whose heading contains `name`.
fn legacy_method(source: &str, name: &str) -> String {
    let methods = methods(Path::new("main.js"), &MemoryLoader::new().with_file("main.js", source), Emitter::Legacy);
    methods.into_iter().find(|method| method.lines().next().unwrap().contains(name)).unwrap()
}

/// The contract entry of an IR callable only forwards: to its internal entry `<name>`, or to its function object.
#[test]
fn the_legacy_emitter_compiles_everything_but_resumable_callables() {
    let folder = root().join("tests/fixtures/closures");
    let mut seen = (0, 0);
    for file in files::list(&folder).unwrap().iter().filter(|file| file.ends_with(".js")) {
        let path = folder.join(file);
        let (program, _) = jscil_frontend::load(&[&path], &Default::default(), &FileSystemLoader).unwrap();
        let all = program.callables.len();
        let resumable = program.callables.values().filter(|callable| callable.flavor.is_resumable()).count();
        for (emitter, expected) in [(Emitter::Legacy, resumable), (Emitter::Ir, all)] {
            let mut entries = methods(&path, &FileSystemLoader, emitter);
            entries.retain(|method| {
                method.starts_with("public static object ")
                    && method.lines().next().unwrap().contains("(object[] scopes")
            });
            let forwarding = entries.iter().filter(|entry| entry.contains("::<") || entry.contains("::Forward("));
            assert_eq!((entries.len(), forwarding.count()), (all, expected), "{file} with {emitter:?}");
        }
        seen = (seen.0 + all, seen.1 + resumable);
    }
    assert!(seen.0 > 200 && seen.1 > 10, "the fixtures have only {seen:?} callables and resumable ones");
}

/// The instructions by which a method reads `x`, from the one that pushes a local or an argument.
fn load_pattern(method: &str) -> String {
    let source = "function outer(x) {
        function inner() { return x; }
        class Box { read() { return x; } }
        return [x, inner, Box];
    }";
    let listing = legacy_method(source, method);
    let code: Vec<_> = listing.lines().filter_map(|line| Some(line.split_once(": ")?.1)).collect();
    let end = code.iter().position(|line| line.starts_with("ldfld") && line.ends_with("::x")).unwrap();
    let start = code[..end].iter().rposition(|line| line.starts_with("ldloc") || line.starts_with("ldarg")).unwrap();
    code[start..=end].join("\n")
}

#[test]
fn a_captured_variable_is_loaded_in_one_of_three_ways() {
    insta::assert_snapshot!(load_pattern("::outer("), @r"
    ldloc.3
    ldfld Jscil.Runtime.JsValue Scopes.main.outer_1::x
    ");
    insta::assert_snapshot!(load_pattern("::inner("), @r"
    ldarg.0
    ldc.i4.1
    ldelem.ref
    castclass Scopes.main.outer_1
    ldfld Jscil.Runtime.JsValue Scopes.main.outer_1::x
    ");
    insta::assert_snapshot!(load_pattern("Box::read("), @r"
    ldarg.0
    ldfld object[] Classes.main.Box::_scopes
    ldc.i4.1
    ldelem.ref
    castclass Scopes.main.outer_1
    ldfld Jscil.Runtime.JsValue Scopes.main.outer_1::x
    ");
}

#[test]
fn a_function_of_up_to_six_parameters_is_a_delegate() {
    for count in 0..=7 {
        let parameters = ["a", "b", "c", "d", "e", "f", "g"][..count].join(", ");
        let main = legacy_method(&format!("function f({parameters}) {{}} exports.f = f;"), "Functions.main::Main(");
        let delegate =
            format!("newobj instance void System.Func`{}<object[]{}>", count + 2, ", object".repeat(count + 1));
        assert_eq!((main.contains("ldftn"), main.contains(&delegate)), (count <= 6, count <= 6), "{main}");
    }
}

/// A function over the IR emitter's budget, between two that are not. It is cut into parts, across which it shares
/// parameters, variables, scopes, jumps and exceptions.
fn huge_program() -> String {
    let run = |name: &str| (0..1000).map(|k| format!("{name} = ({name} * 31 + {k}) % 65521;\n")).collect::<String>();
    let (n, seed, i) = (run("n"), run("seed"), run("local"));
    format!(
        "function small(n) {{ return n + 1; }}
  function huge(seed, stop) {{
    let n = small(seed); const reads = [() => n];
    {n}{seed}
    outer: for (let i = 0; i < 4; i++) {{
      let local = i, fresh;
      reads.push(() => [i, fresh]);
      {i}
      if (i === 1) continue outer;
      try {{ {n} if (i === 2) throw local; fresh = arguments.length + this.base; {seed} }}
      catch (thrown) {{ {i} n += thrown; }}
      finally {{ {n} }}
      if (i === stop) return [n, seed, local];
    }}
    {seed}{n}
    return [seed, reads.map((read) => read())];
  }}
for (const stop of [2, 9]) console.log(JSON.stringify(huge.call({{ base: 5 }}, 7, stop)));"
    )
}

#[test]
fn a_huge_function_falls_back_alone_and_says_why() {
    let source = huge_program();
    let mut options = Options::default();
    let warnings = jscil::compile_source("huge.js", &source, &options).unwrap().warnings;
    let [warning] = &warnings[..] else { panic!("{warnings:?}") };
    assert_eq!((warning.code, warning.severity), (Code::Fallback, Severity::Warning));
    assert_eq!(warning.position.map(|position| (position.line, position.column)), Some((2, 3)));
    assert!(warning.message.starts_with("`huge` has ") && warning.message.contains("budget of"), "{warning}");

    let loader = MemoryLoader::new().with_file("huge.js", source.as_str());
    let layouts = Compiler::new(&options).loader(&loader).explain(&["huge.js"], View::Layouts, Format::Text).unwrap();
    let legacy: Vec<_> = layouts.lines().filter(|line| line.ends_with("legacy emitter")).collect();
    assert!(matches!(legacy[..], [only] if only.starts_with("huge#")), "{legacy:?}");

    options.strict_ir = true;
    let errors = jscil::compile_source("huge.js", &source, &options).unwrap_err().diagnostics;
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert_eq!((error.severity, error.position), (Severity::Error, warning.position));

    let outcome = Sandbox::new(&[("huge.js", &source)]).jscil(&["build", "huge.js", "-o", "out", "--strict-ir"]);
    assert_eq!(outcome.code(), Some(1), "{outcome}");
    assert!(outcome.stderr.contains("--strict-ir forbids") && outcome.stderr.contains("huge.js:2:3"), "{outcome}");
}

#[test]
fn a_function_that_is_cut_into_parts_does_what_node_does() {
    let sandbox = Sandbox::new(&[("huge.js", &huge_program())]);
    let expected = stdout(capture(Command::new("node").arg(sandbox.path("huge.js"))));
    let assembly = sandbox.build("huge.js", &["--layout=linked"]);
    assert!(sandbox.read("out/huge.dll").windows(8).any(|name| name == b"<huge>1\0"), "it has no second part");
    sandbox.assert_prints(&assembly, &expected);
}
