//! `cargo xtask bench`: compiled programs beside `node` and `node --jitless`, measured in one run.
//!
//! A benchmark checks its own result and prints `score N`, where more is faster.

mod catalogue;
mod hosting;
mod report;
mod startup;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use xtask::toolchain::{Clr, install, measure, npm, process};

use self::catalogue::{Benchmark, Group};
use self::report::{Row, Sample};
use crate::compiler::{self, Compiler};

const HOSTING: &str = "hosting";
const STARTUP: &str = "startup";

#[derive(clap::Args)]
pub struct Arguments {
    /// Groups (octane, micro, libraries, startup, hosting) or single programs (richards, generators, lodash…) [default: all]
    names: Vec<String>,
    /// Leave Node out, and measure only the compiled programs
    #[arg(long)]
    no_peers: bool,
    /// Only build the programs, for a profiler to run
    #[arg(long)]
    no_run: bool,
    /// Run each program this many times, and keep the best score
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Compile with `--interruptible`
    #[arg(long)]
    interruptible: bool,
    #[command(flatten)]
    compiler: compiler::Settings,
}

impl Arguments {
    fn selects(&self, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|selected| selected.eq_ignore_ascii_case(name))
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    install::dotnet()?;
    let groups = catalogue::groups(&npm::install()?)?;
    check_names(&arguments.names, &groups)?;
    let compiler = Compiler::build(&arguments.compiler)?;
    let folder = compiler::work_folder("bench")?;

    let mut failures = 0;
    for group in &groups {
        let is_selected = |benchmark: &&Benchmark| arguments.selects(group.name) || arguments.selects(&benchmark.name);
        let mut table = report::Table::new(group);
        for benchmark in group.benchmarks.iter().filter(is_selected) {
            match run_one(benchmark, &compiler, &folder, arguments) {
                Ok(Some(row)) => table.print_row(row),
                Ok(None) => {}
                Err(error) => {
                    eprintln!("{} FAILED: {error:#}", benchmark.name);
                    failures += 1;
                }
            }
        }
        table.print_means();
    }
    if arguments.selects(STARTUP) && !arguments.no_run {
        startup::run(&compiler, &folder)?;
    }
    if arguments.selects(HOSTING) && !arguments.no_run {
        hosting::run(&compiler, &folder)?;
    }
    println!("\nThe programs are in {}; run them from .tools", folder.display());
    ensure!(failures == 0, "{failures} of the benchmarks failed");
    Ok(())
}

fn check_names(names: &[String], groups: &[Group]) -> Result<()> {
    let programs = groups.iter().flat_map(|group| &group.benchmarks).map(|benchmark| benchmark.name.as_str());
    let known: Vec<&str> = groups.iter().map(|group| group.name).chain([STARTUP, HOSTING]).chain(programs).collect();
    match names.iter().find(|name| !known.iter().any(|known| known.eq_ignore_ascii_case(name))) {
        Some(unknown) => bail!("there is no benchmark `{unknown}`; choose from {}", known.join(", ")),
        None => Ok(()),
    }
}

fn run_one(benchmark: &Benchmark, compiler: &Compiler, folder: &Path, arguments: &Arguments) -> Result<Option<Row>> {
    let source = folder.join(format!("bench-{}.js", benchmark.name));
    fs::write(&source, benchmark.source()?)?;
    let mut flags = vec!["--goal", if benchmark.is_script { "script" } else { "commonjs" }];
    flags.extend(arguments.interruptible.then_some("--interruptible"));
    let assembly = compiler.compile(&source, &flags)?;
    if arguments.no_run {
        return Ok(None);
    }

    let node = |flags: &[&str]| {
        let mut command = Command::new("node");
        command.args(flags).arg(&source);
        if benchmark.is_script { process::node_scripts(flags, std::slice::from_ref(&source)) } else { command }
    };
    let mut commands = vec![Clr::Dotnet.command(&assembly)?];
    if !arguments.no_peers {
        commands.extend([node(&[]), node(&["--jitless"])]);
    }
    let mut samples = best_of(arguments.runs, &mut commands)?.into_iter();
    let mut row = Row { name: benchmark.name.clone(), ours: samples.next().context("there is our own")?, peers: None };
    if let (Some(node), Some(jitless)) = (samples.next(), samples.next()) {
        ensure!(row.ours.check == node.check, "its result is {:?}, and Node's is {:?}", row.ours.check, node.check);
        row.peers = Some(report::Peers { node, jitless });
    }
    Ok(Some(row))
}

/// The best sample of each command. Taking turns exposes them all to the same noise.
fn best_of(runs: u32, commands: &mut [Command]) -> Result<Vec<Sample>> {
    let mut best = commands.iter_mut().map(sample).collect::<Result<Vec<_>>>()?;
    for _ in 1..runs {
        for (best, command) in best.iter_mut().zip(&mut *commands) {
            let next = sample(command)?;
            if next.score > best.score {
                *best = next;
            }
        }
    }
    Ok(best)
}

fn sample(command: &mut Command) -> Result<Sample> {
    let run = measure::run(command)?;
    let field = |name: &str| run.output.lines().find_map(|line| line.strip_prefix(name));
    let score = field("score ").with_context(|| format!("there is no score in: {}", run.output))?.parse()?;
    Ok(Sample { score, check: field("check ").map(str::to_owned), usage: run.usage })
}
