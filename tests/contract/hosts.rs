//! What C# can see of compiled code. Each C# program checks its own results, and prints "ok".

use crate::support::{Clr, Sandbox, capture, stdout};

const IR: &str = "--emitter=ir";
const LEGACY: &str = "--emitter=legacy";
const LINKED: &str = "--layout=linked";

fn with_checks(program: &str) -> String {
    [program, include_str!("../hosting/Check.cs")].concat()
}

/// The C# is compiled once, so this also shows that the public surface is the same in every configuration.
#[test]
fn classes_and_functions_have_the_specified_signatures() {
    let sandbox = Sandbox::new(&[("shop.js", include_str!("shop.js"))]);
    let host = sandbox.build_csharp(&with_checks(include_str!("Signatures.cs")), &[&sandbox.build("shop.js", &[])]);
    for flag in [IR, LEGACY, LINKED] {
        sandbox.build("shop.js", &[flag]);
        sandbox.assert_prints(&host, "ok\n");
    }
}

/// Runs some of the checks in `Memory.cs` on a build of `memory.js` with each flag. Only .NET counts bytes exactly and
/// scans its stacks precisely.
fn check_memory(runs: &[(&str, &str)]) {
    let sandbox = Sandbox::new(&[("memory.js", include_str!("memory.js"))]);
    let host = sandbox.build_csharp(&with_checks(include_str!("Memory.cs")), &[]);
    for (flag, checks) in runs {
        sandbox.build("memory.js", &[flag]);
        let outcome = capture(Clr::Dotnet.command(&host).unwrap().args(checks.split(' ')));
        assert!(outcome.succeeded(), "with {flag}: {outcome}");
        assert_eq!(stdout(outcome), "ok\n");
    }
}

#[test]
fn a_scope_that_a_closure_does_not_use_is_collected() {
    let both = "OuterScopeIsCollected MiddleScopeIsCollected";
    check_memory(&[(IR, both), (LEGACY, both), (LINKED, "OuterScopeIsCollected")]);
}

#[test]
fn direct_calls_allocate_no_chains() {
    check_memory(&[IR, LEGACY, LINKED].map(|flag| (flag, "DirectCallsAllocateNothing")));
}

#[test]
fn a_linked_counter_is_one_object() {
    check_memory(&[(LINKED, "CounterIsOneObject"), (IR, "CounterIsThreeObjects")]);
}

#[test]
fn a_million_awaits_make_no_closure_and_keep_nothing() {
    check_memory(&[IR, LINKED].map(|flag| (flag, "AwaitAllocatesNothing AwaitsKeepNothing")));
}
