//! Generated source goes past what the CLR allows one method or class. It must compile and run all the same.

mod support;

use support::Sandbox;

/// More than a method may have locals, or a class fields.
const MANY: usize = 70_000;

fn join(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

#[track_caller]
fn check(source: &str, expected: &str) {
    let sandbox = Sandbox::new(&[("main.js", source)]);
    for emitter in ["ir", "legacy"] {
        sandbox.assert_prints(&sandbox.build("main.js", &["--emitter", emitter]), &format!("{expected}\n"));
    }
}

#[test]
fn a_long_chain_of_operators() {
    let terms = join(5000, " + ", |_| "n".into());
    check(&format!("const sum = n => {terms}; console.log(sum(2), sum('ab').length);"), "10000 10000");
}

#[test]
fn a_function_with_very_many_variables() {
    let variables = join(MANY, ", ", |index| format!("v{index} = {index}"));
    let source = format!(
        "function f() {{
           try {{ late; }} catch (error) {{ console.log(error.message); }}
           let {variables};
           let late = 'late';
           for (let i = 0; i < 2; i++) {{ let fresh; v69999 += fresh === undefined; fresh = i; }}
           return () => [v0, v20000, v69999, late].join();
         }}
         console.log(f()());"
    );
    check(&source, "Cannot access 'late' before initialization\n0,20000,70001,late");
}

#[test]
fn a_literal_with_a_million_elements() {
    let half = join(500_000, ",", |index| index.to_string());
    let source = format!("const n = 'n', all = [{half}, n, {half}]; console.log(all.length, all[500000], all.at(-1));");
    check(&source, "1000001 n 499999");
}

#[test]
fn more_text_than_the_user_string_heap_holds() {
    let strings = join(9, ",", |index| format!("'{}'", index.to_string().repeat(1 << 20)));
    check(&format!("const all = [{strings}]; console.log(all.join('').length, all[8].at(-1));"), "9437184 8");
}

#[test]
fn very_many_functions() {
    let group = |first: usize| join(100, ",", |index| format!("()=>{}", 100 * first + index));
    let groups = join(MANY / 100, ",", |first| format!("()=>[{}]", group(first)));
    let source = format!("const all = [{groups}]; console.log(all[0]()[1](), all.at(-1)().at(-1)());");
    // Verifying so many methods would take minutes.
    let sandbox = Sandbox::new(&[("main.js", &source)]);
    for emitter in ["ir", "legacy"] {
        support::stdout(sandbox.jscil(&["build", "main.js", "-o", "out", "--emitter", emitter]));
        sandbox.assert_prints(&sandbox.path("out/main.dll"), "1 69999\n");
    }
}
