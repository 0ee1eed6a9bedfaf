//! Source files as people save them, and modules that only computed specifiers reach.

use crate::support::{Sandbox, stdout};

#[test]
fn the_way_that_files_are_saved_changes_nothing() {
    let files = [
        (
            "1 café.v2/MAIN.MJS",
            "#!/usr/bin/env node\nimport { text } from 'p';\nimport data from './DATA.JSON' with { type: 'json' };\n\
             console.log(JSON.stringify([text, data, '\\ud800']), /:\\d+:\\d+/.exec(new Error().stack)[0]);\n",
        ),
        ("1 café.v2/DATA.JSON", "{\n  \"é\": \"😀\"\n}\n"),
        ("node_modules/p/package.json", "{\n  \"type\": \"module\",\n  \"exports\": \"./é.js\"\n}\n"),
        ("node_modules/p/é.js", "export const text = `€\n` + 'a\\\nb';\n"),
    ];
    let savers: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for save in savers {
        let sandbox = Sandbox::new(&[]);
        files.iter().for_each(|(path, text)| sandbox.write(path, save(text)));
        assert_eq!(stdout(sandbox.jscil(&["run", files[0].0])), "[\"€\\nab\",{\"é\":\"😀\"},\"\\ud800\"] :4:69\n");
    }
}

#[test]
fn excessive_nesting_is_refused_with_the_name_of_the_file() {
    let outcome = Sandbox::new(&[("deep.js", &"[".repeat(200_000))]).jscil(&["check", "deep.js"]);
    assert!(outcome.code() == Some(1) && outcome.stderr.contains("deep.js:1:5001"), "{outcome}");
    assert!(outcome.stderr.len() < 600, "{outcome}");
}

#[test]
fn an_included_package_can_be_reached_by_a_computed_name() {
    let sandbox = Sandbox::new(&[
        (
            "a.js",
            "const name = 'plug' + 'in'; console.log(require(name)); import(name).then(it => console.log(it.default));",
        ),
        ("node_modules/plugin/package.json", r#"{ "exports": { "import": "./a.mjs", "require": "./b.js" } }"#),
        ("node_modules/plugin/a.mjs", "export default 'imported';"),
        ("node_modules/plugin/b.js", "module.exports = 'required';"),
    ]);
    assert_eq!(stdout(sandbox.jscil(&["run", "a.js", "--include", "plugin"])), "required\nimported\n");

    let outcome = sandbox.jscil(&["run", "a.js"]);
    assert!(outcome.stderr.contains("--include") && outcome.stderr.contains("MODULE_NOT_FOUND"), "{outcome}");
}

#[test]
fn the_compiler_and_the_runtime_have_the_same_modules_of_node() {
    let sandbox = Sandbox::new(&[
        ("absent.mjs", "import 'node:net';"),
        ("list.js", "console.log(require('module').builtinModules.filter(name => require(name)).join(', '));"),
    ]);
    let listed = stdout(sandbox.jscil(&["run", "list.js"]));
    let outcome = sandbox.jscil(&["check", "absent.mjs"]);
    assert!(outcome.stderr.contains(&format!("jscil has only {listed}")), "{listed} is not in {outcome}");
}
