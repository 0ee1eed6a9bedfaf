//! Pass rates by area, and the file that says why each test failed.

use std::collections::BTreeMap;
use std::fs;

use anyhow::Result;
use xtask::toolchain::root;

use super::Verdict;

const FAILURES: &str = "target/test262-failures.tsv";

/// How much of a message decides which failures count as the same.
const MESSAGE_LENGTH: usize = 200;

/// A folder with fewer files than this has a row in the table only if one of them fails.
const LARGE_FOLDER: u32 = 200;

/// Each test that failed when it was last run, with its message and mode.
pub struct Failures(BTreeMap<String, String>);

impl Failures {
    pub fn load() -> Self {
        let text = fs::read_to_string(root().join(FAILURES)).unwrap_or_default();
        Self(
            text.lines()
                .filter_map(|line| line.split_once('\t'))
                .map(|(path, why)| (path.into(), why.into()))
                .collect(),
        )
    }

    pub fn contains(&self, path: &str) -> bool {
        self.0.contains_key(path)
    }

    pub fn record(&mut self, verdicts: &[Verdict]) -> Result<()> {
        for Verdict { path, failure } in verdicts {
            match failure {
                Some(failure) => self.0.insert(path.clone(), format!("{}\t{}", failure.message, failure.mode)),
                None => self.0.remove(path),
            };
        }
        fs::create_dir_all(root().join("target"))?;
        let lines: String = self.0.iter().map(|(path, why)| format!("{path}\t{why}\n")).collect();
        Ok(fs::write(root().join(FAILURES), lines)?)
    }
}

/// Prints the `count` commonest messages, each with the first and the last test that has it.
pub fn print_common_failures(verdicts: &[Verdict], count: usize) {
    let mut by_message: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for Verdict { path, failure } in verdicts {
        if let Some(failure) = failure {
            by_message.entry(failure.message.chars().take(MESSAGE_LENGTH).collect()).or_default().push(path);
        }
    }
    let mut common: Vec<_> = by_message.into_iter().collect();
    common.sort_by_key(|(_, paths)| std::cmp::Reverse(paths.len()));
    for (message, paths) in common.iter().take(count) {
        println!("{:>6} × {message}", paths.len());
        for path in paths.first().into_iter().chain(paths[1..].last()) {
            println!("         {path}");
        }
    }
    if !common.is_empty() {
        println!("There are {} messages. Every failure is in {FAILURES}", common.len());
    }
}

/// Prints a Markdown table, with a row for each area and for the notable folders in it.
pub fn print_rates(verdicts: &[Verdict]) {
    let mut areas: BTreeMap<String, (u32, u32)> = BTreeMap::new();
    for verdict in verdicts {
        let folders = verdict.path.match_indices('/').take(2).map(|(end, _)| &verdict.path[..end]);
        for area in folders.chain(["total"]) {
            let (passed, total) = areas.entry(area.to_owned()).or_default();
            *passed += u32::from(verdict.failure.is_none());
            *total += 1;
        }
    }
    areas.retain(|area, (passed, total)| !area.contains('/') || *total >= LARGE_FOLDER || passed < total);
    println!("| {:<44} | Passed |  Files |    Rate |\n| {:<44} |   ---: |   ---: |    ---: |", "Area", "---");
    for (area, (passed, total)) in areas {
        // Rounded down, so that only a clean area shows 100%.
        let rate = f64::from(10_000 * passed / total) / 100.0;
        println!("| {area:<44} | {passed:>6} | {total:>6} | {rate:>6.2}% |");
    }
    println!();
}
