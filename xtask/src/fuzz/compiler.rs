//! Fuzzing the compiler with mutations of the fixtures and of test262.
//!
//! No source may crash the compiler. An assembly must pass `pedump` and raise no CLR exception, and must end as the
//! legacy-style emitter's does.

use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use fastrand::Rng;
use xtask::toolchain::{files, root};

use super::{Campaign, Finding, mutation};
use crate::batch::{self, Batch, Ending, Program, Session};
use crate::test262::{Case, Mode, Suite};

/// A mutant may well loop for ever, so it gets few seconds.
const TIMEOUT: u32 = 2;

/// Larger sources cost more than they show.
const LONGEST_SOURCE: usize = 8_000;

const LAYOUTS: [&str; 2] = ["generalized", "linked"];

#[derive(clap::Args)]
pub struct Arguments {
    /// Also mutate the tests of this checkout or archive of test262
    #[arg(long, value_name = "PATH")]
    test262: Option<PathBuf>,
    /// Check one in this many assemblies with `pedump`
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    verify: u32,
    /// The emitters that each case picks one of
    #[arg(long, value_delimiter = ',', default_value = "ir,ir,ir,legacy,mixed:1,mixed:2")]
    emitters: Vec<String>,
    #[command(flatten)]
    campaign: Campaign,
    #[command(flatten)]
    batch: batch::Settings,
}

/// A program to mutate.
struct Original {
    path: PathBuf,
    source: String,
    is_module: bool,
    is_async: bool,
    preludes: Vec<PathBuf>,
}

#[derive(Default)]
struct Trial {
    was_compiled: bool,
    was_verified: bool,
    finding: Option<Finding>,
}

pub fn run(arguments: &Arguments) -> Result<Vec<Finding>> {
    let mut corpora = vec![fixtures()?];
    if let Some(path) = &arguments.test262 {
        // The language's tests are a corpus of their own, since they differ most in what the compiler sees.
        let suite = Suite::open(path)?;
        corpora.extend([conformance_tests(&suite, "language")?, conformance_tests(&suite, "built-ins")?]);
    }
    let batch = Batch::prepare(&arguments.batch, TIMEOUT)?;
    let deadline = arguments.campaign.deadline();
    let trials = batch.map(|session, index| {
        let mut random = Rng::with_seed(u64::from(arguments.campaign.seed) << 32 | index as u64);
        (Instant::now() < deadline).then(|| try_mutant(session, &corpora, arguments, &mut random)).transpose()
    })?;

    let compiled = trials.iter().filter(|trial| trial.was_compiled).count();
    let verified = trials.iter().filter(|trial| trial.was_verified).count();
    println!(
        "fuzz: {} sources, of which {compiled} compiled and ran, and {verified} went through pedump",
        trials.len()
    );
    Ok(trials.into_iter().filter_map(|trial| trial.finding).collect())
}

fn try_mutant(
    session: &mut Session,
    corpora: &[Vec<Original>],
    arguments: &Arguments,
    random: &mut Rng,
) -> Result<Trial> {
    let [original, donor] = [(); 2].map(|()| {
        let corpus = &corpora[random.usize(..corpora.len())];
        &corpus[random.usize(..corpus.len())]
    });
    let source = &mutation::mutate(&original.source, &donor.source, random);
    let emitter = arguments.emitters[random.usize(..arguments.emitters.len())].as_str();
    let layout = LAYOUTS[random.usize(..LAYOUTS.len())];
    let debug = random.u32(..8) == 0;
    let Original { path, is_module, .. } = original;
    let program = Program {
        path,
        source,
        is_module: *is_module,
        includes: vec![],
        emitter: Some(emitter),
        layout: Some(layout),
        debug,
    };

    let mut trial = Trial::default();
    let mut compiled = session.compile(&program)?;
    trial.was_compiled = compiled.is_ok();
    trial.was_verified = trial.was_compiled && random.u32(..arguments.verify) == 0;
    if trial.was_verified {
        compiled = compiled.and_then(|assembly| session.verify(&assembly).map(|()| assembly));
    }
    let problem = match finish(session, compiled, original, &program)? {
        Ending::Broken(reason) => Some(reason),
        ending if trial.was_compiled && emitter != "legacy" && ending != Ending::Hung => {
            let baseline = Program { emitter: Some("legacy"), layout: None, ..program.clone() };
            let compiled = session.compile(&baseline)?;
            let expected = finish(session, compiled, original, &baseline)?;
            let differs = expected != ending && expected != Ending::Hung && is_deterministic(source);
            differs.then(|| format!("the emitters disagree: {ending}; but with legacy: {expected}"))
        }
        _ => None,
    };
    trial.finding = problem.map(|problem| {
        let settings = format!("emitter {emitter}, layout {layout}, debug {debug}, module {is_module}");
        let input = format!("{source}\n// {settings}, from {}\n", path.display());
        Finding { problem, input }
    });
    Ok(trial)
}

fn finish(
    session: &mut Session,
    compiled: Result<PathBuf, Ending>,
    original: &Original,
    program: &Program,
) -> Result<Ending> {
    compiled.map_or_else(Ok, |assembly| session.run(&original.preludes, program, &assembly, original.is_async))
}

/// The host does not wait for timers, and the positions in a stack trace depend on the emitter.
fn is_deterministic(source: &str) -> bool {
    !["random", "Date", "performance", "setTimeout", "setInterval", "setImmediate", ".stack"]
        .iter()
        .any(|word| source.contains(word))
}

fn fixtures() -> Result<Vec<Original>> {
    let folder = root().join("tests/fixtures");
    let mut originals = Vec::new();
    for path in files::list(&folder)?.iter().map(|file| folder.join(file)) {
        let extensions: &[&str] = match path.extension().and_then(|extension| extension.to_str()) {
            // As a script, and as a CommonJS module.
            Some("js") => &["js", "cjs"],
            Some(other @ ("cjs" | "mjs" | "jsx" | "ts" | "mts" | "cts" | "tsx")) => &[other],
            _ => continue,
        };
        let source = String::from_utf8_lossy(&files::read(&path)?).into_owned();
        originals.extend(extensions.iter().map(|extension| Original {
            path: path.with_extension(extension),
            source: source.clone(),
            is_module: false,
            is_async: false,
            preludes: Vec::new(),
        }));
    }
    originals.retain(|original| original.source.len() <= LONGEST_SOURCE);
    Ok(originals)
}

fn conformance_tests(suite: &Suite, area: &str) -> Result<Vec<Original>> {
    let mut originals = Vec::new();
    for path in suite.paths(&[area.to_owned()])? {
        let case = Case::read(suite, &path)?;
        // A test that walks all of Unicode takes as long as hundreds of others.
        let is_slow = case.includes.iter().any(|name| name == "regExpUtils.js" || name == "decimalToHexString.js");
        if suite.targets(&case) && case.negative.is_none() && !is_slow && case.code().len() <= LONGEST_SOURCE {
            let (is_module, preludes) = (case.modes() == [Mode::Module], suite.preludes(&case));
            originals.push(Original {
                path: suite.test(&path),
                source: case.code().to_owned(),
                is_module,
                is_async: case.has_flag("async"),
                preludes,
            });
        }
    }
    Ok(originals)
}
