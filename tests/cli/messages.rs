//! Diagnostics, usage errors and timings.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::{Sandbox, capture, stdout};

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}"))).collect()
}

#[test]
fn a_syntax_error_is_located_and_nothing_is_written() {
    let sandbox = Sandbox::new(&[("bad.js", "console.log('ran');\nlet total = 1 +* 2;\n")]);
    for arguments in [&["build", "bad.js", "-o", "out"][..], &["run", "bad.js"], &["check", "bad.js"]] {
        let outcome = sandbox.jscil(arguments);
        assert_eq!((outcome.code(), outcome.stdout.as_str()), (Some(1), ""));
        assert!(outcome.stderr.starts_with("SyntaxError: "), "{outcome}");
        let part = "[syntax]\n --> bad.js:2:16\n  |\n2 | let total = 1 +* 2;\n  |                ^\n";
        assert!(outcome.stderr.contains(part), "{part:?} is not in {outcome}");
        assert!(!outcome.stderr.contains('\x1b'), "a file gets no colour: {outcome}");
    }
    assert!(!sandbox.path("out").exists());
}

#[test]
fn an_error_in_a_minified_line_has_a_short_excerpt_and_the_true_column() {
    let padding = "é=1;".repeat(50_000);
    let outcome = Sandbox::new(&[("min.js", &format!("{padding}bad(,);{padding}"))]).jscil(&["check", "min.js"]);
    assert!(outcome.stderr.contains("min.js:1:200005\n") && outcome.stderr.contains("bad(,)"), "{outcome}");
    assert!(outcome.stderr.len() < 600, "{outcome}");
}

#[test]
fn an_error_at_the_end_of_the_file_is_shown() {
    for source in ["function f() {", "function f() {\n", "'é"] {
        let outcome = Sandbox::new(&[("a.js", source)]).jscil(&["check", "a.js"]);
        assert!(outcome.code() == Some(1) && outcome.stderr.starts_with("SyntaxError: "), "{outcome}");
    }
}

#[test]
fn a_message_has_colour_on_request_but_its_text_cannot_drive_the_terminal() {
    let sandbox = Sandbox::new(&[("excerpt.js", "'\x1b[2J' oops"), ("title.mjs", "import '\\x1b[2J';")]);
    for file in ["excerpt.js", "title.mjs", "path\x1b[2J.js"] {
        let outcome = capture(sandbox.command(&["check", file]).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR"));
        assert!(outcome.stderr.contains('\x1b') && !outcome.stderr.contains("\x1b[2J"), "{outcome}");
    }
}

#[test]
fn several_errors_come_as_lines_of_json() {
    let sandbox = Sandbox::new(&[("é \"q\".js", "let a; let a;\nbreak;\n")]);
    let outcome = sandbox.jscil(&["check", "é \"q\".js", "--message-format", "json"]);
    assert_eq!(outcome.code(), Some(1));
    let fields = ["severity", "code", "name", "file", "line", "column", "excerpt"];
    let errors: Vec<Value> =
        json_lines(&outcome.stderr).iter().map(|line| json!(fields.map(|name| &line[name]))).collect();
    let expected = [
        json!(["error", "syntax", "SyntaxError", "é \"q\".js", 1, 12, "let a; let a;"]),
        json!(["error", "syntax", "SyntaxError", "é \"q\".js", 2, 1, "break;"]),
    ];
    assert_eq!(errors, expected);
}

#[test]
fn each_documented_code_is_given_with_a_place() {
    let (deep, long) = ("(".repeat(200_000), format!("function f(x) {{ {} }}", "x = x(x, x);".repeat(20_000)));
    let cases: [(&str, &str, &[u8]); 10] = [
        ("syntax", "a.js", b"let 1;"),
        ("unsupported-syntax", "a.js", b"@decorator class A {}"),
        ("encoding", "a.js", b"'caf\xe9'"),
        ("invalid-json", "a.mjs", b"import a from './bad.json' with { type: 'json' };"),
        ("unresolved-module", "a.mjs", b"import './missing.mjs';"),
        ("missing-export", "a.mjs", b"import { b } from './a.mjs';"),
        ("limit", "a.js", deep.as_bytes()),
        ("computed-specifier", "a.js", b"require(process.argv[2]);"),
        ("dynamic-code", "a.js", b"eval('1');"),
        ("fallback", "a.js", long.as_bytes()),
    ];
    let sandbox = Sandbox::new(&[("bad.json", "{,}")]);
    for (code, file, source) in cases {
        sandbox.write(file, source);
        let outcome = sandbox.jscil(&["check", file]);
        assert!(
            outcome.stderr.contains(&format!(" [{code}]\n")) && outcome.stderr.contains(":1:"),
            "{code}: {outcome}"
        );
    }
    assert!(sandbox.jscil(&["check", "missing.js"]).stderr.contains(" [unreadable-file]\n"));

    let table = include_str!("../../docs/cli.md").lines().skip_while(|line| !line.starts_with("| Code |"));
    let documented: BTreeSet<_> = table.skip(2).map_while(|row| row.split('`').nth(1)).collect();
    assert_eq!(documented, cases.iter().map(|case| case.0).chain(["unreadable-file"]).collect());
}

#[test]
fn a_hint_comes_in_both_formats() {
    let sandbox = Sandbox::new(&[("a.js", "require(process.argv[2]);")]);
    let lines = json_lines(&sandbox.jscil(&["check", "a.js", "--message-format", "json"]).stderr);
    let hint = lines[0]["hint"].as_str().unwrap();
    assert!(hint.contains("--include") && sandbox.jscil(&["check", "a.js"]).stderr.contains(&format!("help: {hint}")));
}

#[test]
fn the_manual_has_every_option() {
    let (sandbox, manual) = (Sandbox::new(&[]), include_str!("../../docs/cli.md"));
    for command in ["run", "build", "check", "explain"] {
        let help = stdout(sandbox.jscil(&[command, "--help"]));
        let options = help.split_whitespace().filter(|word| word.starts_with("--") && *word != "--help");
        assert_eq!(options.filter(|option| !manual.contains(option)).collect::<Vec<_>>(), [""; 0]);
    }
}

#[test]
fn a_warning_does_not_fail_the_build() {
    let sandbox = Sandbox::new(&[("a.js", "if (!globalThis) eval('1');")]);
    let outcome = sandbox.jscil(&["check", "a.js"]);
    assert!(outcome.succeeded() && outcome.stderr.starts_with("warning: "), "{outcome}");
    assert_eq!(sandbox.files(), ["a.js"]);
}

#[test]
fn a_missing_file_or_a_folder_is_named() {
    let sandbox = Sandbox::new(&[("folder/other.txt", "")]);
    for file in ["missing.js", "folder"] {
        let outcome = sandbox.jscil(&["check", file]);
        assert!(outcome.code() == Some(1) && outcome.stderr.contains(file), "{outcome}");
    }
}

#[test]
fn usage_errors_exit_with_2() {
    let sandbox = Sandbox::new(&[("a.js", ""), ("b.js", "")]);
    for arguments in [
        "",
        "run",
        "build a.js",
        "run a.js b.js",
        "check a.js --goal json",
        "check a.js --emitter mixed",
        "check a.js --layout flat",
        "explain a.js",
        "explain a.js --show hir --format dot",
    ] {
        let outcome = sandbox.jscil(&arguments.split_whitespace().collect::<Vec<_>>());
        assert_eq!((outcome.code(), outcome.stdout.as_str()), (Some(2), ""), "jscil {arguments}");
    }
}

#[test]
fn timings_name_each_stage() {
    let outcome = Sandbox::new(&[("a.js", "1;")]).jscil(&["check", "a.js", "--timings", "--message-format", "json"]);
    let lines = json_lines(&outcome.stderr);
    assert!(lines.len() > 3 && lines.iter().all(|line| line["milliseconds"].is_number()), "{outcome}");
    assert_eq!([&lines[0]["stage"], &lines[lines.len() - 1]["stage"]], ["frontend", "total"]);
}

#[test]
fn explain_shows_every_stage() {
    let sandbox = Sandbox::new(&[("a.js", "function outer(n) { return () => n; } console.log(outer(1)());")]);
    for view in ["layouts", "plan", "hir", "lir", "cil"] {
        assert!(stdout(sandbox.jscil(&["explain", "a.js", "--show", view])).contains("outer"), "{view}");
    }
}
