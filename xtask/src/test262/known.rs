//! The committed list of tests that are known to fail: a `#` line gives a cause, and the paths below it have that cause.

use std::collections::BTreeMap;
use std::fmt;
use std::fs;

use anyhow::{Result, ensure};
use xtask::toolchain::{files, root};

use super::Verdict;

const LIST: &str = "xtask/test262/known-failures.txt";

/// How many surprises of each kind to print.
const SHOWN: usize = 10;

pub struct KnownFailures {
    causes: BTreeMap<String, String>,
}

impl KnownFailures {
    pub fn load() -> Result<Self> {
        Ok(Self::parse(&files::read_text(&root().join(LIST))?))
    }

    pub fn save(&self) -> Result<()> {
        Ok(fs::write(root().join(LIST), self.to_string())?)
    }

    fn parse(text: &str) -> Self {
        let (mut causes, mut cause) = (BTreeMap::new(), "");
        for line in text.lines().filter(|line| !line.is_empty()) {
            match line.strip_prefix('#') {
                Some(heading) => cause = heading.trim(),
                None => _ = causes.insert(line.to_owned(), cause.to_owned()),
            }
        }
        Self { causes }
    }

    /// Drops what now passes. A new failure is filed under its message, for someone to replace with the real cause.
    pub fn update(&mut self, verdicts: &[Verdict]) -> &Self {
        for Verdict { path, failure } in verdicts {
            match failure {
                None => _ = self.causes.remove(path),
                Some(failure) => {
                    let message = || failure.message.chars().take(110).collect::<String>().trim().to_owned();
                    self.causes.entry(path.clone()).or_insert_with(message);
                }
            }
        }
        self
    }

    /// Fails on a new failure, and on a listed test that passes.
    pub fn check(&self, verdicts: &[Verdict]) -> Result<()> {
        let surprises = verdicts.iter().filter(|test| test.failure.is_some() != self.causes.contains_key(&test.path));
        let (failures, passes): (Vec<_>, Vec<_>) = surprises.partition(|test| test.failure.is_some());
        for (label, tests) in [("new failure", &failures), ("unexpected pass", &passes)] {
            for test in tests.iter().take(SHOWN) {
                println!("{label}: {}", test.path);
            }
        }
        ensure!(
            failures.is_empty() && passes.is_empty(),
            "{} new failures and {} unexpected passes; `--update` records them in {LIST}",
            failures.len(),
            passes.len()
        );
        Ok(())
    }
}

impl fmt::Display for KnownFailures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut by_cause: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for (path, cause) in &self.causes {
            by_cause.entry(cause).or_default().push(path);
        }
        let sections: Vec<_> =
            by_cause.iter().map(|(cause, paths)| format!("# {cause}\n{}\n", paths.join("\n"))).collect();
        f.write_str(&sections.join("\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test262::{Failure, Mode};

    fn verdict(path: &str, message: Option<&str>) -> Verdict {
        let failure = message.map(|message| Failure { message: message.into(), mode: Mode::Sloppy });
        Verdict { path: path.into(), failure }
    }

    #[test]
    fn both_kinds_of_surprise_fail() {
        let known = KnownFailures::parse("# cause\na.js\n");
        assert!(known.check(&[verdict("a.js", Some("x")), verdict("b.js", None)]).is_ok());
        assert!(known.check(&[verdict("a.js", None)]).is_err());
        assert!(known.check(&[verdict("b.js", Some("x"))]).is_err());
    }

    #[test]
    fn updating_keeps_causes_and_tests_that_were_not_run() {
        let mut known = KnownFailures::parse("# cause\na.js\nb.js\nc.js\n");
        known.update(&[verdict("a.js", Some("x")), verdict("b.js", None), verdict("d.js", Some("y"))]);
        assert_eq!(known.to_string(), "# cause\na.js\nc.js\n\n# y\nd.js\n");
    }
}
