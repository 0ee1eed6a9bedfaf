//! Pass rates by area, and the file that says why each test failed.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use xtask_toolchain::{files, root};

use super::Verdict;

/// How many of the commonest failures to print.
const COMMON_FAILURES: usize = 12;

fn results_path() -> PathBuf {
    root().join("target/test262-failures.tsv")
}

/// The tests that failed in the last run.
pub fn last_failures() -> Result<HashSet<String>> {
    Ok(files::read_text(&results_path())?.lines().filter_map(|line| line.split('\t').next()).map(Into::into).collect())
}

pub fn print(verdicts: &[Verdict]) -> Result<()> {
    print_rates(verdicts);

    let failures = || verdicts.iter().filter_map(|verdict| Some((&verdict.path, verdict.failure.as_ref()?)));
    let mut by_message: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for (path, failure) in failures() {
        by_message.entry(failure.message.chars().take(160).collect()).or_default().push(path);
    }
    let mut common: Vec<_> = by_message.into_iter().collect();
    common.sort_by_key(|(_, paths)| usize::MAX - paths.len());
    for (message, paths) in common.iter().take(COMMON_FAILURES) {
        println!("{:>6} × {message}\n         {}", paths.len(), paths[0]);
    }

    let lines = failures().map(|(path, failure)| format!("{path}\t{}\t{}\n", failure.message, failure.detail));
    fs::create_dir_all(root().join("target"))?;
    fs::write(results_path(), lines.collect::<String>())?;
    if !common.is_empty() {
        println!("Every failure is in {}", results_path().display());
    }
    Ok(())
}

fn print_rates(verdicts: &[Verdict]) {
    let mut areas: BTreeMap<String, (u32, u32)> = BTreeMap::new();
    for verdict in verdicts {
        let folders = verdict.path.match_indices('/').take(2).map(|(end, _)| &verdict.path[..end]);
        for area in folders.chain(["total"]) {
            let (passed, total) = areas.entry(area.to_owned()).or_default();
            *passed += u32::from(verdict.failure.is_none());
            *total += 1;
        }
    }
    println!("| {:<44} | Passed |  Files |    Rate |\n| {:<44} |   ---: |   ---: |    ---: |", "Area", "---");
    for (area, (passed, total)) in areas {
        // Rounded down, so that only a clean area shows 100%.
        let rate = f64::from(10_000 * passed / total) / 100.0;
        println!("| {area:<44} | {passed:>6} | {total:>6} | {rate:>6.2}% |");
    }
    println!();
}
