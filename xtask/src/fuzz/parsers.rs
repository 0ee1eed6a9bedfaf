//! Fuzzing the runtime's parsers. `xtask/fuzz/parsers.js` makes the text and prints a line for each case, which must be the
//! line that it prints on Node. A CLR exception ends the program, since no script can catch one.

use std::fs;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result};
use xtask::toolchain::{Clr, install, process, root};

use super::{Campaign, Finding};
use crate::compiler::{self, Compiler};

const CASES_PER_PROCESS: usize = 100_000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    campaign: Campaign,
    #[command(flatten)]
    compiler: compiler::Settings,
}

pub fn run(arguments: &Arguments) -> Result<Vec<Finding>> {
    install::dotnet()?;
    let source = compiler::work_folder("fuzz")?.join("parsers.js");
    fs::copy(root().join("xtask/fuzz/parsers.js"), &source)?;
    let assembly = Compiler::build(&arguments.compiler)?.compile(&source, &[])?;

    let deadline = arguments.campaign.deadline();
    let (mut findings, mut cases) = (Vec::new(), 0);
    for round in (0..).take_while(|_| Instant::now() < deadline) {
        let parameters = [arguments.campaign.seed.to_string(), u32::to_string(&round), CASES_PER_PROCESS.to_string()];
        let expected = whole_lines(Command::new("node").arg(&source).args(&parameters))?;
        let actual = process::capture(Clr::Dotnet.command(&assembly)?.args(&parameters), process::PATIENCE)?;
        let count = actual.stdout.lines().count();
        cases += count;
        findings.extend(expected.lines().zip(actual.stdout.lines()).filter_map(compare));
        if !actual.succeeded() || count != CASES_PER_PROCESS {
            let input =
                format!("parsers.js {}, at or after:\n{:?}\n", parameters.join(" "), expected.lines().nth(count));
            findings.push(Finding { problem: format!("the program ended early: {}", actual.stderr), input });
        }
    }
    println!("fuzz: {cases} texts");
    Ok(findings)
}

/// What Node prints. A rare case crashes it, and those after that one then go uncompared.
fn whole_lines(node: &mut Command) -> Result<String> {
    let outcome = process::capture(node, process::PATIENCE)?;
    let (lines, _) = outcome.stdout.rsplit_once('\n').with_context(|| format!("`node` failed: {outcome}"))?;
    if !outcome.succeeded() {
        println!("fuzz: Node stopped after {} of {CASES_PER_PROCESS} texts", lines.lines().count());
    }
    Ok(lines.to_owned())
}

/// A line is a parser's name, its input and its result, with tabs between them.
fn compare((expected, actual): (&str, &str)) -> Option<Finding> {
    (expected != actual).then(|| Finding {
        problem: format!("{} differs from Node's", expected.split('\t').next().unwrap_or_default()),
        input: format!("Node:  {expected}\njscil: {actual}\n"),
    })
}
