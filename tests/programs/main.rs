//! Runs every program of `tests/fixtures/` in every configuration of the compiler, and on Node. See `tests/README.md`.

mod fixture;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeSet;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result, ensure};
use libtest_mimic::{Arguments, Trial};
use xtask::toolchain::process::{self, Outcome};
use xtask::toolchain::{Clr, files, root};

use crate::fixture::Fixture;

/// The name and flags of each configuration. `SEED` stands for a number that differs from one fixture to the next.
const CONFIGURATIONS: [(&str, &str); 6] = [
    ("ir", ""),
    ("legacy", "--emitter legacy"),
    ("mixed", "--emitter mixed:SEED"),
    ("late", "--scc-policy late"),
    ("linked", "--layout linked"),
    ("linked+mixed", "--layout linked --emitter mixed:SEED"),
];

/// The fingerprints of the assemblies that have passed. Many configurations give a small program the same bytes.
static PASSED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

fn main() -> Result<ExitCode> {
    let fixtures: Vec<_> = fixture::discover(&root().join("tests/fixtures"))?.into_iter().map(Arc::new).collect();
    let mut trials = Vec::new();
    for (configuration, flags) in CONFIGURATIONS {
        trials
            .extend(fixtures.iter().map(|fixture| trial(configuration, fixture, move |fixture| check(fixture, flags))));
    }
    let on_node = fixtures.iter().filter(|fixture| fixture.expectation().is_ok_and(|expected| expected.runs_on_node));
    trials.extend(on_node.map(|fixture| trial("node", fixture, check_on_node)));
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn trial(prefix: &str, fixture: &Arc<Fixture>, check: impl FnOnce(&Fixture) -> Result<()> + Send + 'static) -> Trial {
    let fixture = Arc::clone(fixture);
    Trial::test(
        format!("{prefix}/{}", fixture.name),
        move || Ok(check(&fixture).map_err(|error| format!("{error:#}"))?),
    )
}

fn check(fixture: &Fixture, flags: &str) -> Result<()> {
    let expected = fixture.expectation()?;
    let seed = u32::from_str_radix(&files::fingerprint([&fixture.name])[..4], 16)?;
    let flags = flags.replace("SEED", &seed.to_string());
    let flags: Vec<&str> = flags.split_whitespace().chain(expected.flags.iter().map(String::as_str)).collect();

    let folder = tempfile::tempdir()?;
    let assembly = folder.path().join(fixture.file_name()).with_extension("dll");
    let compiled = build(fixture, &flags, folder.path());
    let checks = || {
        if !compiled.succeeded() {
            ensure!(expected.allows_compile_error(), "it does not compile: {compiled}");
            return expected.check_result(&compiled).and_then(|()| expected.check_stderr(&compiled.stderr));
        }
        let bytes = files::read(&assembly)?;
        let fingerprint = files::fingerprint([fixture.name.as_bytes(), &bytes]);
        if PASSED.lock().unwrap().contains(&fingerprint) {
            return Ok(());
        }
        let again = build(fixture, &[&flags[..], &["--jobs", "1"]].concat(), folder.path());
        ensure!(again.succeeded() && files::read(&assembly)? == bytes, "compiling it again gives other bytes: {again}");

        for clr in Clr::ALL {
            let outcome = support::capture(clr.command(&assembly)?.current_dir(fixture.folder()));
            let stderr = format!("{}{}", compiled.stderr, outcome.stderr);
            (expected.check_result(&outcome).and_then(|()| expected.check_stderr(&stderr)))
                .with_context(|| format!("on {clr}"))?;
        }
        xtask::toolchain::verify(&assembly, support::runtime())?;
        PASSED.lock().unwrap().insert(fingerprint);
        Ok(())
    };
    let entry = fixture.entry.strip_prefix(root())?;
    checks().with_context(|| format!("{} {}", entry.display(), flags.join(" ")).trim_end().to_owned())
}

fn build(fixture: &Fixture, flags: &[&str], output: &Path) -> Outcome {
    let mut command = support::jscil();
    command.current_dir(fixture.folder()).arg("build").args(flags).arg(fixture.file_name());
    support::capture(command.arg("--name").arg(fixture.entry.file_stem().unwrap_or_default()).arg("-o").arg(output))
}

/// Checks the fixture itself: what it expects is what Node does. The wording of errors is each engine's own.
fn check_on_node(fixture: &Fixture) -> Result<()> {
    let expected = fixture.expectation()?;
    let mut command = Command::new("node");
    command.arg(fixture.file_name());
    if expected.flags.iter().any(|flag| flag == "script") {
        let earlier = expected.flags.iter().filter(|flag| flag.ends_with(".js")).map(Into::into);
        command = process::node_scripts(&[], &earlier.chain([fixture.file_name().into()]).collect::<Vec<_>>());
    }
    expected.check_result(&support::capture(command.current_dir(fixture.folder())))
}
