//! What the frontend proves about variables, as the HIR shows it, and what it reports.

use jscil_frontend::{Code, Diagnostic, MemoryLoader, Options, load};
use jscil_hir::{Expr, Initial, Intrinsic, Program};

fn lower(source: &str) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    load(&["main.cjs"], &Options::default(), &MemoryLoader::new().with_file("main.cjs", source))
}

#[track_caller]
fn check_initial(source: &str, expected: Initial) {
    let (program, _) = lower(source).unwrap();
    let binding = program.bindings.values().find(|binding| program.strings.is(binding.name, "x")).unwrap();
    assert_eq!(binding.initial, expected, "{source}");
}

#[track_caller]
fn check_arguments(body: &str, expected: Option<Intrinsic>) {
    let (program, _) = lower(&format!("function f(a) {{ {body} }}")).unwrap();
    let made = program.callables.values().flat_map(|it| it.body.exprs.values()).find_map(|expr| match expr {
        Expr::Intrinsic { op: op @ (Intrinsic::CreateArguments | Intrinsic::CreateMappedArguments), .. } => Some(*op),
        _ => None,
    });
    assert_eq!(made, expected, "{body}");
}

#[track_caller]
fn check_report(source: &str, expected: &[(Code, u32, u32)]) {
    let diagnostics = lower(source).map_or_else(|errors| errors, |(_, warnings)| warnings);
    let places = diagnostics.iter().map(|it| (it.code, it.position.unwrap().line, it.position.unwrap().column));
    assert_eq!(places.collect::<Vec<_>>(), expected, "{source}");
}

#[test]
fn a_variable_that_is_set_before_every_use_has_no_dead_zone() {
    check_initial("let x = 1; x;", Initial::Assigned);
    check_initial("let x = 1; g(() => x);", Initial::Assigned);
    check_initial("function f() { return x } const x = 1; f();", Initial::Assigned);
    check_initial("const f = () => g(), g = () => x, x = 1; f();", Initial::Assigned);
    check_initial("class C { m() { return x } } let x; new C();", Initial::Assigned);
    check_initial("var x = 1; x;", Initial::Assigned);
}

#[test]
fn a_use_that_may_come_first_keeps_the_dead_zone() {
    check_initial("x; let x;", Initial::Hole);
    check_initial("let x = x;", Initial::Hole);
    check_initial("g(() => x); let x;", Initial::Hole);
    check_initial("f(); const x = 1; function f() { return x }", Initial::Hole);
    check_initial("class C { static s = x } let x;", Initial::Hole);
    check_initial("switch (g) { case 0: let x; case 1: x }", Initial::Hole);
    check_initial("function f(y = x, x) {}", Initial::Hole);
    check_initial("if (g) { var x = 1 } x;", Initial::Undefined);
}

#[test]
fn arguments_is_made_only_if_it_can_be_seen() {
    check_arguments("return arguments.length + arguments[a]", None);
    check_arguments("a = 1; return arguments.length", None);
    check_arguments("return arguments", Some(Intrinsic::CreateArguments));
    check_arguments("'use strict'; a = 1; return arguments", Some(Intrinsic::CreateArguments));
    check_arguments("a = 1; return arguments[0]", Some(Intrinsic::CreateMappedArguments));
    check_arguments("g(arguments); return a", Some(Intrinsic::CreateMappedArguments));
}

#[test]
fn early_errors_are_located() {
    check_report("let a;\nlet a;", &[(Code::Syntax, 2, 5)]);
    check_report("'\u{1F600}'; break;", &[(Code::Syntax, 1, 7)]);
    check_report("class C { accessor x }", &[(Code::Unsupported, 1, 11)]);
}

#[test]
fn a_jump_cannot_leave_an_arrow_function() {
    for jump in ["break", "continue", "break outer", "continue outer"] {
        check_report(&format!("outer: for (;;) list.forEach(() => {{\n{jump}; }});"), &[(Code::Syntax, 2, 1)]);
    }
}

#[test]
fn await_using_is_allowed_only_where_await_is() {
    check_report("async function f() { await using a = null; async () => { for (await using b of a); } }", &[]);
    for before in ["", "function f() {", "function* f() {", "async function f() { () => {", "({ m() {"] {
        let after = "}".repeat(before.matches('{').count()) + &")".repeat(before.matches("({").count());
        check_report(&format!("{before}\nawait using a = null; {after}"), &[(Code::Syntax, 2, 1)]);
        check_report(&format!("{before}\nfor (await using a of []); {after}"), &[(Code::Syntax, 2, 6)]);
    }
}

#[test]
fn only_sloppy_code_may_assign_to_a_call() {
    check_report("f() = g(h()++) = 1; for (f() in 1); eval(1);", &[(Code::DynamicCode, 1, 37)]);
    check_report("f()++; class C { x = f() = 1 }", &[(Code::Syntax, 1, 22)]);
    for source in ["f() &&= 1", "f?.() = 1", "new f() = 1", "import(f) = 1"] {
        check_report(source, &[(Code::Syntax, 1, 1)]);
    }
    check_report("[f()] = 1", &[(Code::Syntax, 1, 2)]);
}

#[test]
fn code_made_at_run_time_is_a_warning() {
    check_report("eval(text);\nnew Function(text);", &[(Code::DynamicCode, 1, 1), (Code::DynamicCode, 2, 5)]);
    check_report("Function('a', 'return a'); Function('syntax error');", &[]);
    check_report("function f(eval, Function) { eval(text); Function(text) }", &[]);
    check_report("const A = (async () => {}).constructor;\nA('await 1'); A(text);", &[(Code::DynamicCode, 2, 15)]);
    check_report("(0, eval)(text);\nglobalThis.eval(text);", &[(Code::DynamicCode, 1, 1), (Code::DynamicCode, 2, 1)]);
    check_report("\n  Function('eval(text)');", &[(Code::DynamicCode, 2, 3)]);
}
