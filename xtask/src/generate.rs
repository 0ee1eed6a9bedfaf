//! `cargo xtask generate`: compares random programs with Node in every configuration of the compiler.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use xtask::generator::{Batch, configurations, program};
use xtask::toolchain::{Clr, runtime};

use crate::compiler::{self, Compiler, Settings};

#[derive(clap::Args)]
pub struct Arguments {
    /// How many programs to check
    #[arg(long, default_value_t = 5000)]
    count: u32,
    /// The seed of the first program
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// How many programs share an assembly
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u16).range(1..))]
    batch: u16,
    /// Run on Mono instead of .NET
    #[arg(long)]
    mono: bool,
    /// Use an optimised build of the compiler, which gives the same assemblies sooner
    #[arg(long)]
    release: bool,
    /// Use this build of `jscil`, instead of calling Cargo
    #[arg(long, value_name = "PROGRAM", conflicts_with = "release")]
    compiler: Option<PathBuf>,
    /// Give each batch only one configuration, taking them in turn, which is several times quicker
    #[arg(long)]
    rotate: bool,
    /// Print the program for the seed, and check nothing
    #[arg(long)]
    print: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let first = u64::from(arguments.seed);
    if arguments.print {
        print!("{}", program(first));
        return Ok(());
    }
    let compiler = match &arguments.compiler {
        Some(program) => Compiler::existing(program)?,
        None => Compiler::build(&Settings { release: arguments.release, ..Settings::default() })?,
    };
    let (runtime, clr) = (runtime::fresh()?, if arguments.mono { Clr::Mono } else { Clr::Dotnet });
    let (end, mut failed, mut lines) = (first + u64::from(arguments.count), 0, 0);
    for (turn, start) in (first..end).step_by(arguments.batch.into()).enumerate() {
        let seeds = start..end.min(start + u64::from(arguments.batch));
        let folder = compiler::work_folder("generate")?.join(format!("{start}-{}", seeds.end - 1));
        let batch = Batch::write(&folder, seeds.clone())?;
        lines += batch.lines();
        let check = |flags: &String| batch.check(compiler.command(), flags, &runtime, clr).err();
        let all = configurations(start);
        let chosen = if arguments.rotate { &all[turn % all.len()..][..1] } else { &all[..] };
        let errors: Vec<_> = chosen.iter().filter_map(check).collect();
        if errors.is_empty() {
            println!("seeds {seeds:?}: ok");
            fs::remove_dir_all(folder)?;
        } else {
            println!("seeds {seeds:?}: FAILED, and kept in {}", folder.display());
            errors.iter().for_each(|error| println!("{error:#}"));
            failed += 1;
        }
    }
    ensure!(failed == 0, "{failed} of the batches failed");
    let extent = if arguments.rotate { "one configuration each" } else { "every configuration" };
    println!("{} programs printed Node's {lines} lines in {extent}", arguments.count);
    Ok(())
}
