//! Layouts and plans in each format.

use jscil::explain::{self, Format};
use jscil_abi::{Layouts, Request};
use jscil_frontend::{MemoryLoader, Options, load};
use jscil_hir::Program;
use jscil_planner::{SccPolicy, plan};
use serde_json::{Value, json};

const COUNTER: &str = "function make() { let x = 0; const up = () => ++x, down = () => --x; return [up, down]; }";
const CYCLE: &str = "function even(n) { return !n || odd(n - 1); }\nfunction odd(n) { return n && even(n - 1); }";
/// A method whose name means something to DOT, to JSON and to a terminal.
const AWKWARD: &str = r#"({ "a\"]; \\N &lt;\n\u001b"() {} });"#;

fn program(source: &str) -> Program {
    load(&["main.js"], &Options::default(), &MemoryLoader::new().with_file("main.js", source)).unwrap().0
}

fn show_layouts(source: &str, request: Request, format: Format) -> String {
    let program = program(source);
    explain::layouts(&program, &Layouts::uniform(&program, request), format)
}

fn show_plan(source: &str, format: Format) -> String {
    let program = program(source);
    explain::plan(&program, &plan(&program, &Layouts::uniform(&program, Request::Generalized), SccPolicy::Late), format)
}

#[test]
fn generalized_layouts_as_text() {
    insta::assert_snapshot!(show_layouts(COUNTER, Request::Generalized, Format::Text));
}

#[test]
fn linked_layouts_as_text() {
    insta::assert_snapshot!(show_layouts(COUNTER, Request::Linked, Format::Text));
}

#[test]
fn linked_layouts_as_a_picture() {
    insta::assert_snapshot!(show_layouts(COUNTER, Request::Linked, Format::Dot));
}

#[test]
fn a_cycle_as_text() {
    insta::assert_snapshot!(show_plan(CYCLE, Format::Text));
}

#[test]
fn a_cycle_as_a_picture() {
    insta::assert_snapshot!(show_plan(CYCLE, Format::Dot));
}

#[test]
fn json_is_versioned_and_holds_the_decisions() {
    let layouts: Value = serde_json::from_str(&show_layouts(COUNTER, Request::Linked, Format::Json)).unwrap();
    assert_eq!(layouts["version"], explain::JSON_VERSION);
    let down = layouts["callables"].as_array().unwrap().iter().find(|callable| callable["name"] == "down").unwrap();
    assert_eq!((&down["embedded"], &down["variables"][0]["waterfall_indices"]), (&json!(false), &json!([3])));

    let plan: Value = serde_json::from_str(&show_plan(CYCLE, Format::Json)).unwrap();
    assert_eq!(plan["version"], explain::JSON_VERSION);
    assert_eq!(plan["stages"][0]["cyclic"], true);
    assert_eq!(plan["stages"][0]["members"][0]["edges"], json!([{ "callee": 2, "kind": "call", "late_bound": true }]));
}

#[test]
fn a_name_stays_text_in_every_format() {
    for show in [show_plan, |source: &str, format| show_layouts(source, Request::Generalized, format)] {
        assert!(show(AWKWARD, Format::Text).contains(r#"a"]; \N &lt;\n\u{1b}#1"#));
        assert!(show(AWKWARD, Format::Dot).contains(r#"label="a\"]; \\N &amp;lt;\\n\\u{1b}#1"#));
        assert!(show(AWKWARD, Format::Json).contains(r#""a\"]; \\N &lt;\n\u001b""#));
    }
}
