//! `cargo xtask test262`: runs the ECMAScript conformance suite as its `INTERPRETING.md` describes.

mod case;
mod known;
mod report;
mod runner;
mod suite;

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};

pub use self::case::{Case, Mode};
use self::known::KnownFailures;
use self::report::Failures;
pub use self::suite::Suite;
use crate::batch::{self, Batch};

#[derive(clap::Args)]
pub struct Arguments {
    /// A checkout of test262, a `.tar.xz` of one, or a folder that holds `test262.tar.xz`
    suite: PathBuf,
    /// Run only the files whose path below `test/` starts with this, such as `built-ins/Array/from`
    #[arg(long, value_name = "PREFIX")]
    filter: Vec<String>,
    /// Leave out the files whose path starts with this
    #[arg(long, value_name = "PREFIX")]
    skip: Vec<String>,
    /// Run only every Nth of the chosen files, for a quick estimate
    #[arg(long, value_name = "N", default_value = "1")]
    sample: NonZeroUsize,
    /// Run only those of the chosen files that failed when they were last run
    #[arg(long)]
    failed: bool,
    /// Record the outcome in the list of known failures, instead of checking against it
    #[arg(long)]
    update: bool,
    /// Run a file that has two modes only in sloppy mode, which takes half the time
    #[arg(long, conflicts_with = "update")]
    one_mode: bool,
    /// How many of the commonest failures to print
    #[arg(long, value_name = "N", default_value_t = 12)]
    show: usize,
    /// The processor time after which a test counts as hung
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    timeout: u32,
    /// Also check each assembly with `pedump`, which takes several times as long
    #[arg(long)]
    verify: bool,
    /// The emitter: ir, legacy or mixed:SEED
    #[arg(long)]
    emitter: Option<String>,
    /// The environment layout: generalized or linked
    #[arg(long)]
    layout: Option<String>,
    #[command(flatten)]
    batch: batch::Settings,
}

/// What became of one file of the suite.
pub struct Verdict {
    pub path: String,
    pub failure: Option<Failure>,
}

pub struct Failure {
    /// One line that says what went wrong, in words that tests with the same cause tend to share.
    pub message: String,
    pub mode: Mode,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let suite = Suite::open(&arguments.suite)?;
    let mut paths = suite.paths(&arguments.filter)?;
    let mut failures = Failures::load();
    paths.retain(|path| !arguments.skip.iter().any(|prefix| path.starts_with(prefix)));
    paths.retain(|path| !arguments.failed || failures.contains(path));
    let paths: Vec<String> = paths.into_iter().step_by(arguments.sample.get()).collect();

    let verdicts = run_all(&suite, &paths, arguments)?;
    ensure!(arguments.failed || !verdicts.is_empty(), "no test of the target set matches");
    report::print_rates(&verdicts);
    report::print_common_failures(&verdicts, arguments.show);
    failures.record(&verdicts)?;

    let mut known = KnownFailures::load()?;
    let outcome = if arguments.update { known.update(&verdicts).save() } else { known.check(&verdicts) };
    let failed = verdicts.iter().filter(|verdict| verdict.failure.is_some()).count();
    println!("test262: {} passed, {failed} failed", verdicts.len() - failed);
    outcome
}

fn run_all(suite: &Suite, paths: &[String], arguments: &Arguments) -> Result<Vec<Verdict>> {
    let results = Batch::prepare(&arguments.batch, arguments.timeout)?.map(|session, index| {
        let Some(path) = paths.get(index) else { return Ok(None) };
        if index.is_multiple_of(100) && io::stderr().is_terminal() {
            eprint!("{index} of {}\r", paths.len());
        }
        let case = Case::read(suite, path)?;
        let failure = suite.targets(&case).then(|| runner::run(session, suite, &case, arguments)).transpose()?;
        Ok(Some(failure.map(|failure| Verdict { path: path.clone(), failure })))
    })?;
    let mut verdicts: Vec<Verdict> = results.into_iter().flatten().collect();
    verdicts.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(verdicts)
}
