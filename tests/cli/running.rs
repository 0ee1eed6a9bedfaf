//! `jscil run`.

use crate::support::{Clr, Sandbox, capture, stdout};

#[test]
fn the_example_runs() {
    let sandbox = Sandbox::new(&[("closures.js", include_str!("../../examples/js/closures.js"))]);
    assert_eq!(stdout(sandbox.jscil(&["run", "closures.js"])), "apples: 2\npears: 1\n1 4 9 16\n");
}

#[test]
fn an_uncaught_exception_is_named_and_exits_with_1() {
    let outcome =
        Sandbox::new(&[("a.js", "console.log('before'); throw new TypeError('boom');")]).jscil(&["run", "a.js"]);
    assert_eq!((outcome.code(), outcome.stdout.as_str()), (Some(1), "before\n"));
    assert!(outcome.stderr.contains("TypeError: boom"), "{outcome}");
}

#[test]
fn endless_recursion_is_a_range_error() {
    let sandbox =
        Sandbox::new(&[("a.js", "function f() { f(); } try { f(); } catch (e) { console.log(e.name); } f();")]);
    let outcome = sandbox.jscil(&["run", "a.js"]);
    assert_eq!((outcome.code(), outcome.stdout.as_str()), (Some(1), "RangeError\n"));
    assert!(outcome.stderr.contains("RangeError"), "{outcome}");
}

#[test]
fn the_program_gets_its_arguments_and_chooses_the_status() {
    let sandbox = Sandbox::new(&[("a.js", "console.log(process.argv.slice(2).join('|')); process.exit(7);")]);
    let outcome = sandbox.jscil(&["run", "a.js", "--", "--debug", "two words", "é"]);
    assert_eq!((outcome.code(), outcome.stdout.as_str()), (Some(7), "--debug|two words|é\n"), "{outcome}");
}

#[test]
fn scripts_share_a_global_scope() {
    let sandbox = Sandbox::new(&[("a.js", "var a = 1; let b = 2;"), ("b.js", "console.log(this.a + b);")]);
    assert_eq!(stdout(sandbox.jscil(&["run", "--goal", "script", "a.js", "b.js"])), "3\n");
}

#[test]
fn a_clr_is_found_on_the_path_or_under_dotnet_root() {
    let sandbox = Sandbox::new(&[("System.js", "console.log('hello');")]);
    for (variable, clr) in [("PATH", Clr::Dotnet), ("DOTNET_ROOT", Clr::Dotnet), ("PATH", Clr::Mono)] {
        let mut command = sandbox.command(&["run", "System.js"]);
        command.env_remove("JSCIL_CLR").env_remove("DOTNET_ROOT").env_remove("PATH");
        command.env(variable, clr.launcher().unwrap().parent().unwrap());
        assert_eq!(stdout(capture(&mut command)), "hello\n");
    }
}

#[test]
fn without_a_clr_the_message_says_how_to_get_one() {
    let sandbox = Sandbox::new(&[("a.js", "")]);
    let mut command = sandbox.command(&["run", "a.js"]);
    let outcome = capture(command.env_remove("JSCIL_CLR").env_remove("DOTNET_ROOT").env("PATH", sandbox.path("bin")));
    assert!(outcome.code() == Some(1) && outcome.stderr.contains("Install the .NET runtime"), "{outcome}");

    let outcome = capture(sandbox.command(&["run", "a.js"]).env("JSCIL_CLR", "no-such-clr"));
    assert!(outcome.code() == Some(1) && outcome.stderr.contains("no-such-clr"), "{outcome}");
}

#[cfg(unix)]
#[test]
fn a_terminated_run_leaves_no_program_and_no_files() {
    use std::io::{BufRead, BufReader, Read};
    use std::process::{Command, Stdio};

    let sandbox =
        Sandbox::new(&[("a.js", "console.log('started'); setTimeout(() => console.log('survived'), 60000);")]);
    let mut command = sandbox.command(&["run", "a.js"]);
    command.env("TMPDIR", sandbox.path("")).env("DOTNET_EnableDiagnostics", "0");
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let (mut pipe, mut printed) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    pipe.read_line(&mut printed).unwrap();
    stdout(capture(Command::new("sh").arg("-c").arg(format!("kill -TERM {}", child.id()))));

    pipe.read_to_string(&mut printed).unwrap();
    assert_eq!((child.wait().unwrap().code(), printed.as_str()), (Some(143), "started\n"));
    assert_eq!(sandbox.files(), ["a.js"]);
}
