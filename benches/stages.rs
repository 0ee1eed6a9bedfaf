//! Times each stage of the compiler: on a large real program beside oxc's parser, and on generated programs of two sizes.
//!
//! ```text
//! cargo bench --bench stages [-- large|functions|long-function|literal|modules…]
//! ```
//!
//! Each compilation is a run of the command, so that its peak memory is its own.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xtask::toolchain::{files, measure, npm};

const RUNS: usize = 3;

/// How many times as large the second program of a shape is.
const GROWTH: usize = 10;

/// A way for a program to be large.
struct Shape {
    name: &'static str,
    /// A size at which the compiler's fixed costs no longer matter.
    size: usize,
    /// Returns the entry file's text, having written any other files to the folder.
    generate: fn(usize, &Path) -> Result<String>,
}

const SHAPES: [Shape; 4] = [
    Shape { name: "functions", size: 2_000, generate: many_functions },
    Shape { name: "long-function", size: 2_000, generate: long_function },
    Shape { name: "literal", size: 10_000, generate: large_literal },
    Shape { name: "modules", size: 400, generate: many_modules },
];

struct Compilation {
    /// Each stage's milliseconds, and last the total.
    stages: Vec<(String, f64)>,
    megabytes: f64,
}

fn main() -> Result<()> {
    let names: Vec<String> = env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_selected = |name: &str| names.is_empty() || names.iter().any(|selected| selected == name);
    SHAPES.iter().filter(|shape| is_selected(shape.name)).try_for_each(scaling)?;
    // This comes last because it makes this process large, and a child's peak memory is at least its parent's.
    if is_selected("large") { large_program() } else { Ok(()) }
}

fn large_program() -> Result<()> {
    let path = npm::install()?.join("typescript/lib/typescript.js");
    let source = files::read_text(&path)?;
    let oxc =
        (0..RUNS).map(|_| parse_and_analyse(&source)).collect::<Result<Vec<_>>>()?.into_iter().fold(f64::MAX, f64::min);
    let compilation = compile(&path)?;

    println!(
        "\ntypescript.js, {:.1} MB; the compiler's peak is {:.0} MB",
        source.len() as f64 / 1e6,
        compilation.megabytes
    );
    println!("{:<14}{:>10}{:>10}", "stage", "ms", "× oxc");
    for (stage, milliseconds) in [("oxc".to_owned(), oxc)].into_iter().chain(compilation.stages) {
        println!("{stage:<14}{milliseconds:>10.1}{:>10.2}", milliseconds / oxc);
    }
    Ok(())
}

fn scaling(shape: &Shape) -> Result<()> {
    let [small, large] = [shape.size, shape.size * GROWTH].map(|size| {
        let folder = tempfile::tempdir()?;
        let entry = folder.path().join("main.js");
        fs::write(&entry, (shape.generate)(size, folder.path())?)?;
        compile(&entry)
    });
    let (small, large) = (small?, large?);

    println!("\n{:<14}{:>10}{:>10}{:>10}", shape.name, shape.size, shape.size * GROWTH, "ratio");
    let times =
        small.stages.iter().zip(&large.stages).map(|(small, large)| (format!("{} ms", small.0), small.1, large.1));
    for (label, small, large) in times.chain([("peak MB".to_owned(), small.megabytes, large.megabytes)]) {
        println!("{label:<14}{small:>10.1}{large:>10.1}{:>10.1}", large / small);
    }
    Ok(())
}

/// The milliseconds that oxc takes to parse a program and resolve its names.
fn parse_and_analyse(source: &str) -> Result<f64> {
    let start = Instant::now();
    let allocator = oxc_allocator::Allocator::default();
    let parsed = oxc_parser::Parser::new(&allocator, source, oxc_span::SourceType::cjs()).parse();
    let analysed = oxc_semantic::SemanticBuilder::new().with_check_syntax_error(true).build(&parsed.program);
    let elapsed = start.elapsed();
    ensure!(parsed.diagnostics.is_empty() && analysed.diagnostics.is_empty(), "oxc rejects the program");
    Ok(elapsed.as_secs_f64() * 1e3)
}

/// The quickest of a few compilations.
fn compile(entry: &Path) -> Result<Compilation> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jscil"));
    command.args(["check", "--timings", "--message-format", "json"]).arg(entry);
    let runs = (0..RUNS).map(|_| measure::run(&mut command)).collect::<Result<Vec<_>>>()?;
    let best = runs.into_iter().min_by_key(|run| run.usage.elapsed).context("there is at least one run")?;

    let messages = best.output.lines().map(serde_json::from_str).collect::<Result<Vec<Value>, _>>()?;
    let stages =
        messages.iter().filter_map(|line| Some((line["stage"].as_str()?.to_owned(), line["milliseconds"].as_f64()?)));
    Ok(Compilation { stages: stages.collect(), megabytes: best.usage.peak_megabytes })
}

fn repeat(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect::<Vec<_>>().join("\n")
}

fn many_functions(count: usize, _: &Path) -> Result<String> {
    let functions = repeat(count, |n| {
        format!(
            "function f{n}(o, k) {{ for (let i = 0; i < k; i++) o.p{} += f{}(o, i); return () => k; }}",
            n % 97,
            n / 2
        )
    });
    Ok(format!("function f0() {{ return 0; }}\n{functions}\nexports.all = [{}];", repeat(count, |n| format!("f{n},"))))
}

fn long_function(count: usize, _: &Path) -> Result<String> {
    let body = repeat(count, |n| format!("var v{n} = v{} + o.p{}; if (v{n} > {n}) total += o.m(v{n});", n - 1, n % 97));
    Ok(format!("exports.f = function (o) {{ var v0 = 0, total = 0;\n{body}\nreturn total; }};"))
}

fn large_literal(count: usize, _: &Path) -> Result<String> {
    Ok(format!(
        "exports.rows = [\n{}];",
        repeat(count, |n| format!("{{ id: {n}, name: 'row {n}', at: [{n}.5, -1] }},"))
    ))
}

fn many_modules(count: usize, folder: &Path) -> Result<String> {
    fs::write(folder.join("m0.js"), "exports.f = () => 0;")?;
    for n in 1..=count {
        let source =
            format!("const m = require('./m{}.js'); let calls = 0; exports.f = (x) => m.f(x) + ++calls;", n / 2);
        fs::write(folder.join(format!("m{n}.js")), source)?;
    }
    Ok(repeat(count, |n| format!("require('./m{n}.js').f({n});")))
}
