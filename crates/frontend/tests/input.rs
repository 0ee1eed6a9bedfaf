//! What the frontend says of files that it cannot take: their encodings, their size and their imports.

use std::io;
use std::path::Path;

use jscil_frontend::{Diagnostic, Loader, MemoryLoader, Options, PathKind, load};

/// The errors or warnings of a program, a line each. The caller's stack is as small as a thread's can usefully be.
fn report(entry: &str, loader: &dyn Loader) -> String {
    let run = || load(&[entry], &Options::default(), loader).map_or_else(|errors| errors, |(_, warnings)| warnings);
    let diagnostics = std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(256 << 10).spawn_scoped(scope, run).unwrap().join().unwrap()
    });
    let line = |it: &Diagnostic| format!("{it} [{}]", it.code.as_str());
    diagnostics.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn report_file(name: &str, contents: impl Into<Vec<u8>>) -> String {
    report(name, &MemoryLoader::new().with_file(name, contents))
}

#[test]
fn another_encoding_is_named_with_the_place() {
    let cases: [(&[u8], &str); 5] = [
        (b"1;\n'caf\xE9'", "2:5: SyntaxError: the file's encoding is not UTF-8: byte 0xE9 is not valid here"),
        (b"1\0;\0", "1:1: SyntaxError: the file's encoding seems to be UTF-16, but it has no byte-order mark"),
        (b"\xFF\xFE\0\0;\0\0\0", "1:1: SyntaxError: the file's encoding is UTF-32"),
        (
            b"\xFF\xFE;\0\0\xD8;\0",
            "1:2: SyntaxError: the file's UTF-16 encoding is broken: surrogate 0xD800 has no partner",
        ),
        (
            b"\xFE\xFF\0;\0",
            "1:2: SyntaxError: the file's UTF-16 encoding is broken: it ends in the middle of a character",
        ),
    ];
    for (bytes, expected) in cases {
        for name in ["a.js", "a.json"] {
            assert_eq!(report_file(name, bytes), format!("{name}:{expected} [encoding]"));
        }
    }
}

#[test]
fn a_bad_request_is_located() {
    let files = [
        ("one.mjs", "export const x = 1;"),
        ("two.mjs", "export const x = 2;"),
        ("both.mjs", "export * from './one.mjs'; export * from './two.mjs';"),
        ("old.cjs", "exports.x = 1;"),
        ("types.ts", "export type T = 1;"),
        ("data.json", "{}"),
        ("bad.json", "{\n  \"a\": 1,\n}"),
        ("style.css", ""),
        ("node_modules/closed/package.json", r#"{ "exports": {} }"#),
        ("node_modules/broken/package.json", "{\n  main: 1 }"),
    ];
    let cases = [
        ("a.mjs", "import './absent.js'", "a.mjs:1:8: Error: Cannot find module './absent.js' [unresolved-module]"),
        ("a.mjs", "import 'net'", "a.mjs:1:8: Error: Cannot find module 'net' [unresolved-module]"),
        ("a.cjs", "require('absent')", "a.cjs:1:9: warning: Cannot find module 'absent' [unresolved-module]"),
        ("a.mjs", "import('absent')", "a.mjs:1:8: warning: Cannot find module 'absent' [unresolved-module]"),
        ("a.cjs", "require(__dirname)", "a.cjs:1:9: warning: a computed specifier can reach only"),
        (
            "a.mjs",
            "import { y } from './one.mjs'",
            "a.mjs:1:10: SyntaxError: The requested module './one.mjs' does not",
        ),
        ("a.mjs", "import { x } from './both.mjs'", "conflicting star exports for name 'x' [missing-export]"),
        ("a.mjs", "import { y } from './old.cjs'", "a.mjs:1:10: SyntaxError: Named export 'y' not found"),
        ("a.ts", "export { T } from './types'", "does not provide an export named 'T' [missing-export]"),
        ("a.mjs", "import './data.json'", "a.mjs:1:8: TypeError: Module './data.json' needs an import attribute"),
        (
            "a.mjs",
            "import './one.mjs' with { type: 'json' }",
            "a.mjs:1:8: TypeError: Module './one.mjs' is not of type",
        ),
        ("a.mjs", "import './one.mjs' with { size: '1' }", "a.mjs:1:27: SyntaxError: Import attribute \"size\""),
        ("a.mjs", "import './style.css'", "a.mjs:1:8: TypeError: Unknown file extension \".css\""),
        ("a.cjs", "require('./bad.json')", "bad.json:3:1: SyntaxError: the file is not valid JSON"),
        ("a.cjs", "try { require('./bad.json') } catch {}", "bad.json:3:1: warning: the file is not valid JSON"),
        ("a.mjs", "import 'closed/x'", "a.mjs:1:8: Error: Package subpath './x' is not defined by \"exports\""),
        ("a.mjs", "import 'broken'", "node_modules/broken/package.json:2:3: SyntaxError: the file is not valid JSON"),
        ("a.ts", "let a: number;\n@sealed class A {}", "a.ts:2:1: SyntaxError: a decorator is not supported"),
    ];
    let loader = files.iter().fold(MemoryLoader::new(), |loader, &(path, text)| loader.with_file(path, text));
    for (entry, source, expected) in cases {
        let reported = report(entry, &loader.clone().with_file(entry, source));
        assert!(reported.contains(expected), "{source}\n{reported}");
    }
}

#[test]
fn every_kind_of_nesting_has_a_limit() {
    let cases = [
        ("a.js", "", "[", "", "]"),
        ("a.js", "", "{", "", "}"),
        ("a.js", "", "`${", "1", "}`"),
        ("a.js", "", "!", "1", ""),
        ("a.js", "", "a=>", "1", ""),
        ("a.js", "", "if(1)", ";", ""),
        ("a.js", "", "1/", "1", ""),
        ("a.js", "a", "", "", "()"),
        ("a.js", "/", "(", "/", ""),
        ("a.jsx", "", "<a>", "", "</a>"),
        ("a.ts", "let a: ", "A<", "B", ">"),
    ];
    for (name, start, open, middle, close) in cases {
        let reported = report_file(name, [start, &open.repeat(200_000), middle, &close.repeat(200_000)].concat());
        assert!(reported.starts_with(name) && reported.ends_with("deep [limit]"), "{open}{close}: {reported}");
    }
}

#[test]
fn nesting_that_the_estimate_takes_for_a_string_is_counted_after_parsing() {
    let source = format!("<a>it's {{{}{}}}</a>", "[".repeat(30_000), "]".repeat(30_000));
    assert!(report_file("a.jsx", source).ends_with("the code is nested more than 25000 levels deep [limit]"));
}

#[test]
fn code_within_the_limits_is_accepted() {
    assert_eq!(report_file("a.js", "[".repeat(5_000) + &"]".repeat(5_000)), "");
    assert_eq!(report_file("a.js", "a+".repeat(20_000) + "a"), "");
    assert_eq!(report_file("a.js", format!("'{0}'; /* {0} */ `{0}`", "[".repeat(200_000))), "");
    assert_eq!(report_file("a.json", "[".repeat(200_000) + &"]".repeat(200_000)), "");
}

/// Makes up a file for each path that ends in `.cjs`.
struct Generated(fn(&str) -> Vec<u8>);

impl Loader for Generated {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        path.to_str().and_then(|name| name.strip_suffix(".cjs")).map(self.0).ok_or(io::ErrorKind::NotFound.into())
    }

    fn kind(&self, path: &Path) -> Option<PathKind> {
        path.extension().map_or(Some(PathKind::Folder), |extension| (extension == "cjs").then_some(PathKind::File))
    }
}

#[test]
fn the_size_of_a_file_has_a_limit() {
    let reported = report("a.cjs", &Generated(|_| vec![0; (256 << 20) + 1]));
    assert_eq!(reported, "a.cjs: RangeError: the file is larger than 256 MiB [limit]");
}

#[test]
fn the_number_of_modules_has_a_limit() {
    let endless = Generated(|name| format!("require('./{}.cjs')", name.parse::<u32>().unwrap() + 1).into());
    let expected = "0.cjs: RangeError: the program has more than 50000 modules or 512 MiB of source [limit]";
    assert_eq!(report("0.cjs", &endless), expected);
}
