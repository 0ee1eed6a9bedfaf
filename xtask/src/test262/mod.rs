//! `cargo xtask test262`: runs the ECMAScript conformance suite as its `INTERPRETING.md` describes.
//!
//! Each thread feeds two long-lived processes: a compiler (`xtask/compile-server`), and a .NET host
//! (`xtask/test262/Host.cs`) that runs each test in a new realm. Either may hang or die, which fails only that test.

mod assemblies;
mod case;
mod known;
mod report;
mod runner;
mod server;
mod suite;

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::{Result, ensure};

use self::assemblies::Cache;
use self::case::Case;
use self::known::KnownFailures;
use self::runner::{Host, Runner};
use self::suite::Suite;
use crate::compiler;

#[derive(clap::Args)]
pub struct Arguments {
    /// A checkout of test262, a `.tar.xz` of one, or a folder that holds `test262.tar.xz`
    suite: PathBuf,
    /// Run only the files whose path below `test/` starts with this, such as `built-ins/Array/from`
    #[arg(long, value_name = "PREFIX")]
    filter: Vec<String>,
    /// Run only every Nth of the chosen files, for a quick estimate
    #[arg(long, value_name = "N", default_value = "1")]
    sample: NonZeroUsize,
    /// Run only those of the chosen files that failed in the last run
    #[arg(long)]
    failed: bool,
    /// Record the outcome in the list of known failures, instead of checking against it
    #[arg(long)]
    update: bool,
    /// How many tests to run at once [default: the number of processors]
    #[arg(long, short)]
    jobs: Option<NonZeroUsize>,
    /// The processor time after which a test counts as hung
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    timeout: u32,
    /// Also check each assembly with `pedump`, which takes several times as long
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    compiler: compiler::Settings,
}

/// What became of one file of the suite.
pub struct Verdict {
    pub path: String,
    pub failure: Option<Failure>,
}

pub struct Failure {
    /// One line that says what went wrong, in words that tests with the same cause tend to share.
    pub message: String,
    /// The mode that failed, and its assembly if there is one.
    pub detail: String,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let suite = Suite::open(&arguments.suite)?;
    let mut paths = suite.paths(&arguments.filter)?;
    if arguments.failed {
        let failed = report::last_failures()?;
        paths.retain(|path| failed.contains(path));
    }
    let paths: Vec<String> = paths.into_iter().step_by(arguments.sample.get()).collect();

    let verdicts = run_all(&suite, &paths, arguments)?;
    ensure!(!verdicts.is_empty(), "no test of the target set matches");
    report::print(&verdicts)?;

    let mut known = KnownFailures::load()?;
    let outcome = if arguments.update { known.update(&verdicts).save() } else { known.check(&verdicts) };
    let failed = verdicts.iter().filter(|verdict| verdict.failure.is_some()).count();
    println!("test262: {} passed, {failed} failed", verdicts.len() - failed);
    outcome
}

fn run_all(suite: &Suite, paths: &[String], arguments: &Arguments) -> Result<Vec<Verdict>> {
    let host = Host::build(arguments.timeout)?;
    let cache = Cache::open(&arguments.compiler)?;
    let next = AtomicUsize::new(0);
    let work = || -> Result<Vec<Verdict>> {
        let mut runner = Runner::new(suite, &host, &cache, arguments.verify);
        let mut verdicts = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(path) = paths.get(index) else { return Ok(verdicts) };
            if index.is_multiple_of(100) && io::stderr().is_terminal() {
                eprint!("{index} of {}\r", paths.len());
            }
            let case = Case::read(suite, path)?;
            if suite.targets(&case) {
                verdicts.push(Verdict { path: path.clone(), failure: runner.run(&case)? });
            }
        }
    };

    let jobs = arguments.jobs.map_or_else(thread::available_parallelism, Ok)?.get().min(paths.len().div_ceil(20));
    let mut verdicts = Vec::new();
    thread::scope(|scope| -> Result<()> {
        // An error is the runner's own, not a test's, so it leaves no work for the other threads.
        let work = || work().inspect_err(|_| next.store(paths.len(), Ordering::Relaxed));
        for thread in (0..jobs).map(|_| scope.spawn(work)).collect::<Vec<_>>() {
            verdicts.extend(thread.join().expect("a runner thread does not panic")?);
        }
        Ok(())
    })?;
    verdicts.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(verdicts)
}
