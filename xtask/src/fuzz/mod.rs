//! `cargo xtask fuzz`: seeded fuzzers. A case's number and the seed decide its input, so every finding can be repeated.

mod compiler;
mod mutation;
mod parsers;

use std::collections::BTreeMap;
use std::fs;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use xtask::toolchain::{files, root};

const FINDINGS: &str = "target/fuzz";

#[derive(clap::Subcommand)]
pub enum Target {
    /// Compile mutated programs, and verify and run some of them
    Compiler(compiler::Arguments),
    /// Give generated text to the runtime's parsers of regular expressions, JSON, dates and numbers, beside Node's
    Runtime(parsers::Arguments),
}

/// Which cases to try.
#[derive(clap::Args)]
struct Campaign {
    /// Each seed gives other cases
    #[arg(long, default_value_t = 1)]
    seed: u32,
    /// How long to go on for
    #[arg(long, default_value_t = 60)]
    seconds: u64,
}

impl Campaign {
    fn deadline(&self) -> Instant {
        Instant::now() + Duration::from_secs(self.seconds)
    }
}

/// Something that no input may cause.
struct Finding {
    problem: String,
    input: String,
}

pub fn run(target: &Target) -> Result<()> {
    let findings = match target {
        Target::Compiler(arguments) => compiler::run(arguments)?,
        Target::Runtime(arguments) => parsers::run(arguments)?,
    };
    report(&findings)?;
    ensure!(findings.is_empty(), "{} cases went wrong", findings.len());
    Ok(())
}

/// Prints each problem once, and saves the shortest input that has it.
fn report(findings: &[Finding]) -> Result<()> {
    let mut kinds: BTreeMap<String, Vec<&Finding>> = BTreeMap::new();
    for finding in findings {
        // Numbers are mostly ids and offsets, which differ between cases of one fault.
        let kind = finding.problem.chars().filter(|c| !c.is_ascii_digit()).take(200).collect();
        kinds.entry(kind).or_default().push(finding);
    }
    fs::create_dir_all(root().join(FINDINGS))?;
    for (kind, cases) in kinds {
        let shortest = cases.iter().min_by_key(|case| case.input.len()).expect("a kind has a case");
        let file = format!("{FINDINGS}/{}.txt", &files::fingerprint([kind])[..8]);
        fs::write(root().join(&file), &shortest.input)?;
        println!("{:>6} × {}\n         {file}", cases.len(), shortest.problem.trim_end());
    }
    Ok(())
}
