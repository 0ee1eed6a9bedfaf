//! Finding the programs of `tests/fixtures/`, and what each one must do.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use xtask::toolchain::files;
use xtask::toolchain::process::Outcome;

const SOURCE_EXTENSIONS: [&str; 8] = ["js", "cjs", "mjs", "jsx", "ts", "cts", "mts", "tsx"];

pub struct Fixture {
    /// The path below the fixtures' folder, less the extension or `/main.*`.
    pub name: String,
    pub entry: PathBuf,
}

/// A fixture's `.out` file and `//@` lines.
#[derive(Default)]
pub struct Expectation {
    pub flags: Vec<String>,
    pub runs_on_node: bool,
    stdout: String,
    status: i32,
    stderr: Vec<String>,
}

/// Every source file is a fixture, except that a folder with a `main.*` is one as a whole.
pub fn discover(root: &Path) -> Result<Vec<Fixture>> {
    let files = files::list(root)?;
    let sources = files.iter().filter_map(|file| {
        let (stem, extension) = file.rsplit_once('.')?;
        SOURCE_EXTENSIONS.contains(&extension).then_some((stem, file))
    });
    let is_main = |stem: &str| files.binary_search(&format!("{stem}.out")).is_ok();
    let folders: Vec<&str> =
        sources.clone().filter(|(stem, _)| is_main(stem)).filter_map(|(stem, _)| stem.strip_suffix("/main")).collect();
    let is_inside = |stem: &str, folder: &str| stem.strip_prefix(folder).is_some_and(|rest| rest.starts_with('/'));

    let fixtures = sources.filter_map(|(stem, file)| {
        let name = match folders.iter().find(|folder| is_inside(stem, folder)) {
            Some(folder) => stem.strip_suffix("/main").filter(|name| name == folder)?,
            None => stem,
        };
        Some(Fixture { name: name.to_owned(), entry: root.join(file) })
    });
    Ok(fixtures.collect())
}

impl Fixture {
    pub fn folder(&self) -> &Path {
        self.entry.parent().expect("a file is in a folder")
    }

    pub fn file_name(&self) -> &Path {
        self.entry.file_name().expect("a file has a name").as_ref()
    }

    pub fn expectation(&self) -> Result<Expectation> {
        let mut expectation = Expectation {
            stdout: files::read_text(&self.entry.with_extension("out"))?,
            runs_on_node: self.entry.extension().is_some_and(|kind| kind == "js" || kind == "cjs" || kind == "mjs"),
            ..Expectation::default()
        };
        for line in String::from_utf8_lossy(&files::read(&self.entry)?).lines() {
            let Some(directive) = line.strip_prefix("//@ ") else { continue };
            match directive.split_once(": ").with_context(|| format!("`{line}` has no value"))? {
                ("flags", flags) => expectation.flags.extend(flags.split_whitespace().map(str::to_owned)),
                ("status", status) => expectation.status = status.parse()?,
                ("stderr", text) => expectation.stderr.push(text.to_owned()),
                ("not-node", _reason) => expectation.runs_on_node = false,
                (unknown, _) => bail!("there is no directive `{unknown}`"),
            }
        }
        Ok(expectation)
    }
}

impl Expectation {
    /// Checks the exit status and standard output.
    pub fn check_result(&self, outcome: &Outcome) -> Result<()> {
        ensure!(outcome.code() == Some(self.status), "expected exit status {}, got {outcome}", self.status);
        match files::first_difference(&self.stdout, &outcome.stdout) {
            Some(difference) => bail!("{difference}\n{}", outcome.stderr),
            None => Ok(()),
        }
    }

    pub fn check_stderr(&self, stderr: &str) -> Result<()> {
        match self.stderr.iter().find(|text| !stderr.contains(text.as_str())) {
            Some(missing) => bail!("standard error lacks {missing:?}:\n{stderr}"),
            None => Ok(()),
        }
    }

    /// Whether a compile error can meet the expectation. It must be spelled out, or any would do.
    pub fn allows_compile_error(&self) -> bool {
        self.status == 1 && !self.stderr.is_empty()
    }
}
