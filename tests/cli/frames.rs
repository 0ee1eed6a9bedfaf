//! Where the emitted CIL keeps the variables of modules.

use crate::support::{Sandbox, stdout};

/// The classes of the runtime through which compiled code looks anything up by name.
const BY_NAME: [&str; 6] =
    ["Globals::", "Properties::", "Elements::", "BoxedOperations::Get", "BoxedOperations::Set", "WithStatements::"];

const FILES: [(&str, &str); 5] = [
    (
        "main.mjs",
        "import fallback, { count, increment } from './counter.mjs';
         import * as counter from './counter.mjs';
         import { twice } from './legacy.cjs';
         var captured = 1;
         export let exported = 2;
         export class Account {
           #hidden() { return captured++ + exported++; }
           static #shared() { return count + counter.count; }
           reveal() { increment(); return this.#hidden() + Account.#shared() + fallback + twice; }
         }",
    ),
    ("counter.mjs", "export let count = 0; export function increment() { count++; } export default 5;"),
    ("legacy.cjs", "var calls = 0; function twice() { return calls += 2; } exports.twice = twice;"),
    ("global.js", "var captured = 1; function read() { return captured; }"),
    ("member.js", "(object => object.captured)(this);"),
];

fn lookups(listing: &str) -> Vec<&str> {
    listing.lines().filter(|line| BY_NAME.iter().any(|class| line.contains(class))).collect()
}

#[test]
fn module_variables_imports_and_private_methods_are_never_looked_up_by_name() {
    let sandbox = Sandbox::new(&FILES);
    for (emitter, layout) in [("ir", "generalized"), ("ir", "linked"), ("legacy", "generalized")] {
        let cil = |file, goal| {
            let flags = ["--show", "cil", "--goal", goal, "--emitter", emitter, "--layout", layout];
            stdout(sandbox.jscil(&[&["explain", file][..], &flags].concat()))
        };
        // A script's variable and an object's property do need lookups, which shows that these can be seen.
        for file in ["global.js", "member.js"] {
            assert_ne!(lookups(&cil(file, "script")), [""; 0], "{file} with {emitter}");
        }

        // The program names one property, in `exports.twice = twice`.
        let listing = cil("main.mjs", "module");
        assert!(matches!(lookups(&listing)[..], [only] if only.contains("::Set")), "{:#?}", lookups(&listing));
        for field in ["captured", "exported", "count", "calls"] {
            let is_load = |line: &str| line.contains(" ldfld") && line.ends_with(&format!("::{field}"));
            assert!(listing.lines().any(is_load), "`{field}` is not a field with {emitter}, {layout}:\n{listing}");
        }
    }
}
