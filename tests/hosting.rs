//! C# programs that use the hosting API, on both CLRs. Each program in `hosting/` checks its own results.

mod support;

use std::fs;

use support::{Clr, Sandbox};

/// Builds the JavaScript files, and runs a C# program that prints "ok" if all its checks hold.
#[track_caller]
fn check(program: &str, sources: &[(&str, &str)], flags: &[&str]) {
    let sandbox = Sandbox::new(sources);
    for (path, _) in sources {
        sandbox.build(path, flags);
    }
    let host = sandbox.build_csharp(&[program, include_str!("hosting/Check.cs")].concat(), &[]);
    sandbox.assert_prints(&host, "ok\n");
}

#[test]
fn the_example_runs() {
    let sandbox = Sandbox::new(&[("cart.mjs", include_str!("../examples/hosting/cart.mjs"))]);
    sandbox.build("cart.mjs", &[]);
    let host = sandbox.build_csharp(include_str!("../examples/hosting/Host.cs"), &[]);
    sandbox.assert_prints(&host, "2 items\ntea: 4\nscones: 7\ntotal: 9\nRangeError: jam cannot cost -1\n");
}

#[test]
fn values_and_exceptions_cross_in_both_directions() {
    check(include_str!("hosting/Values.cs"), &[("values.js", include_str!("hosting/values.js"))], &[]);
}

#[test]
fn tasks_promises_and_timers_block_no_thread() {
    let waits = "export const answer = await new Promise((resolve) => setTimeout(resolve, 50, 42));";
    check(
        include_str!("hosting/Tasks.cs"),
        &[("tasks.js", include_str!("hosting/tasks.js")), ("waits.mjs", waits)],
        &[],
    );
}

#[test]
fn realms_are_isolated_parallel_and_collected() {
    check(include_str!("hosting/Realms.cs"), &[("realms.js", include_str!("hosting/realms.js"))], &[]);
}

#[test]
fn scripts_compiled_apart_share_a_realm() {
    let sources = [
        ("first.js", "let count = 1; var shared = 'first'; function bump() { return ++count; }"),
        ("second.js", "count += 10; shared += ' second'; const latest = bump();"),
    ];
    check(include_str!("hosting/Scripts.cs"), &sources, &["--goal", "script"]);
}

#[test]
fn a_realm_reaches_only_what_it_is_granted() {
    check(include_str!("hosting/Access.cs"), &[("access.js", include_str!("hosting/access.js"))], &[]);
}

#[test]
fn a_host_can_list_the_slots_of_frames() {
    let source =
        "const local = Number('2'), step = local; export let count = 0; export function bump() { count += step; }";
    check(include_str!("hosting/Slots.cs"), &[("slots.mjs", source)], &[]);
}

#[test]
fn a_script_cannot_catch_or_outlast_being_stopped() {
    for emitter in ["ir", "legacy"] {
        let flags = ["--interruptible", "--emitter", emitter];
        check(include_str!("hosting/Stopping.cs"), &[("endless.js", include_str!("hosting/endless.js"))], &flags);
    }
}

#[test]
fn editors_offer_only_the_hosting_types() {
    check(include_str!("hosting/Surface.cs"), &[], &[]);
}

#[test]
fn another_abi_version_is_refused() {
    let sandbox = Sandbox::new(&[("old.js", "console.log('ran');")]);
    let assembly = sandbox.build("old.js", &[]);
    let host = sandbox.build_csharp(include_str!("hosting/Versions.cs"), &[]);

    // The host prints the first words of the program image, by which they are found in the file.
    let header = support::stdout(sandbox.run(Clr::Dotnet, &host));
    let header: Vec<u8> = header.trim().split('-').map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect();
    let mut bytes = sandbox.read("out/old.dll");
    let start = bytes.windows(header.len()).position(|window| window == header).expect("the image is in the file");
    bytes[start..start + 4].copy_from_slice(&9999_u32.to_le_bytes());
    fs::write(&assembly, bytes).unwrap();

    for clr in Clr::ALL {
        for outcome in [sandbox.run(clr, &assembly), sandbox.run(clr, &host)] {
            assert_eq!((outcome.code(), outcome.stdout.as_str()), (Some(1), ""), "on {clr}: {outcome}");
            assert!(outcome.stderr.starts_with("old was compiled for version 9999"), "on {clr}: {outcome}");
            assert!(outcome.stderr.contains("Recompile it"), "on {clr}: {outcome}");
        }
    }
}
