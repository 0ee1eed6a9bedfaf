//! The cost of starting: a one-line program beside a one-line C# program on the same CLR.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use xtask::toolchain::measure::{self, Usage};
use xtask::toolchain::{Clr, csharp};

use super::report::{figure, print_heading, print_line};
use crate::compiler::Compiler;

const RUNS: usize = 20;

pub fn run(compiler: &Compiler, folder: &Path) -> Result<()> {
    let script = folder.join("one-line.js");
    fs::write(&script, "console.log('hello');\n")?;
    let ours = compiler.compile(&script, &[])?;

    let (source, baseline) = (folder.join("OneLine.cs"), folder.join("OneLine.dll"));
    fs::write(&source, "class OneLine { static void Main() { System.Console.WriteLine(\"hello\"); } }\n")?;
    csharp::build_program(&[source], &[], &baseline)?;

    // Taking turns exposes both to the same noise.
    let (mut ours_runs, mut baseline_runs) = (Vec::new(), Vec::new());
    for _ in 0..RUNS {
        ours_runs.push(start(&ours)?);
        baseline_runs.push(start(&baseline)?);
    }
    let (ours, baseline) = (least(&ours_runs), least(&baseline_runs));
    print_heading(super::STARTUP, &["ms", "CPU ms", "Peak MB"]);
    print_line("JavaScript", &ours.map(figure));
    print_line("C#", &baseline.map(figure));
    print_line("ratio", &[0, 1, 2].map(|column| figure(ours[column] / baseline[column])));
    Ok(())
}

fn start(assembly: &Path) -> Result<Usage> {
    let run = measure::run(&mut Clr::Dotnet.command(assembly)?)?;
    ensure!(run.output.trim_end() == "hello", "{} printed {:?}", assembly.display(), run.output);
    Ok(run.usage)
}

/// The least elapsed time, processor time and memory of any run.
fn least(runs: &[Usage]) -> [f64; 3] {
    let least = |column: fn(&Usage) -> f64| runs.iter().map(column).fold(f64::INFINITY, f64::min);
    [
        least(|usage| usage.elapsed.as_secs_f64() * 1e3),
        least(|usage| usage.processor.as_secs_f64() * 1e3),
        least(|usage| usage.peak_megabytes),
    ]
}
