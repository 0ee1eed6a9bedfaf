//! Debug builds, as the CLR's own reader of PDBs sees them.

use crate::support::{Clr, Sandbox, capture, stdout};

const SCRIPT: &str = "\
function middle(report) {
  const subtotal = 1;
  report();
  return subtotal;
}
exports.outer = (report) => {
    return middle(report);
};
";

const HOST: &str = r#"
using System;
using System.Diagnostics;
using System.IO;
using Jscil.Runtime.Hosting;

internal static class Host
{
    private static void Main() =>
        new ScriptRealm().Load(Path.Combine(AppContext.BaseDirectory, "a.dll")).Call("outer", new Action(Report));

    private static void Report()
    {
        foreach (StackFrame frame in new StackTrace(fNeedFileInfo: true).GetFrames())
        {
            if (frame.GetFileName()?.EndsWith(".js", StringComparison.Ordinal) == true)
            {
                Console.WriteLine($"{Path.GetFileName(frame.GetFileName())}:{frame.GetFileLineNumber()}:{frame.GetFileColumnNumber()}");
            }
        }
    }
}
"#;

#[test]
fn the_clr_finds_each_frame_in_the_source() {
    for emitter in ["ir", "legacy"] {
        let sandbox = Sandbox::new(&[("a.js", SCRIPT)]);
        sandbox.build("a.js", &["--debug", "--emitter", emitter]);
        let host = sandbox.build_csharp(HOST, &[]);
        for clr in Clr::ALL {
            let mut command = clr.command(&host).expect("the CLR is installed");
            // Mono reads PDBs only when it is asked to.
            let frames = stdout(capture(command.env("MONO_ENV_OPTIONS", "--debug")));
            assert_eq!(frames, "a.js:3:3\na.js:7:12\n", "with the {emitter} emitter on {clr}");
        }
    }
}

#[test]
fn the_pdb_names_local_variables() {
    for emitter in ["ir", "legacy"] {
        let sandbox = Sandbox::new(&[("a.js", SCRIPT)]);
        sandbox.build("a.js", &["--debug", "--emitter", emitter]);
        let name = b"subtotal\0";
        assert!(sandbox.read("out/a.pdb").windows(name.len()).any(|bytes| bytes == name), "with the {emitter} emitter");
    }
}

#[test]
fn a_trace_gives_the_lines_and_columns_of_typescript() {
    let source = "interface Unused {\n  a: 1;\n}\nfunction fail<T>(x: T): never { throw new Error('typed'); }\nfail<number>(1);\n";
    let outcome = Sandbox::new(&[("a.ts", source)]).jscil(&["run", "a.ts"]);
    assert!(outcome.stderr.contains("Error: typed\n    at fail (a.ts:4:39)\n"), "{outcome}");
    assert!(outcome.stderr.contains("a.ts:5:1"), "{outcome}");
}
