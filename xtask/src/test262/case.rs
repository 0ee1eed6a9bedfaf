//! One test file, and what its front matter says about running it.

use std::fmt;

use anyhow::Result;
use xtask::toolchain::files;

use super::suite::Suite;

pub struct Case {
    /// The path below `test/`.
    pub path: String,
    pub source: String,
    pub features: Vec<String>,
    pub includes: Vec<String>,
    pub negative: Option<Negative>,
    flags: Vec<String>,
}

/// The error that a test must end in.
#[derive(Debug, PartialEq)]
pub struct Negative {
    /// `parse`, `resolution` or `runtime`.
    pub phase: String,
    /// The name of the error's constructor.
    pub name: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Sloppy,
    Strict,
    Module,
}

impl Case {
    pub fn read(suite: &Suite, path: &str) -> Result<Self> {
        Ok(Self::parse(path, files::read_text(&suite.test(path))?))
    }

    fn parse(path: &str, source: String) -> Self {
        let matter =
            source.split_once("/*---").and_then(|(_, rest)| rest.split_once("---*/")).map_or("", |pair| pair.0);
        let negative = words(matter, "negative");
        let after = |key: &str| negative.iter().skip_while(|word| *word != key).nth(1).cloned();
        Self {
            path: path.to_owned(),
            features: words(matter, "features"),
            includes: words(matter, "includes"),
            negative: after("phase:").zip(after("type:")).map(|(phase, name)| Negative { phase, name }),
            flags: words(matter, "flags"),
            source,
        }
    }

    /// The source after the front matter.
    pub fn code(&self) -> &str {
        self.source.split_once("---*/").map_or(&self.source, |pair| pair.1)
    }

    pub fn has_flag(&self, flag: &str) -> bool {
        self.flags.iter().any(|present| present == flag)
    }

    pub fn modes(&self) -> &'static [Mode] {
        if self.has_flag("module") {
            &[Mode::Module]
        } else if self.has_flag("onlyStrict") {
            &[Mode::Strict]
        } else if self.has_flag("noStrict") || self.has_flag("raw") {
            &[Mode::Sloppy]
        } else {
            &[Mode::Sloppy, Mode::Strict]
        }
    }

    /// The harness files to evaluate first, in order.
    pub fn harness(&self) -> Vec<&str> {
        if self.has_flag("raw") {
            return Vec::new();
        }
        let done = self.has_flag("async").then_some("doneprintHandle.js");
        ["assert.js", "sta.js"].into_iter().chain(done).chain(self.includes.iter().map(String::as_str)).collect()
    }

    /// The fixtures that the test names anywhere, since it may hand their names to `import()` indirectly.
    pub fn fixtures(&self) -> impl Iterator<Item = &str> {
        let strings = self.code().split(['"', '\'', '`']);
        strings.filter_map(|string| string.strip_prefix("./")).filter(|name| name.ends_with("_FIXTURE.js"))
    }
}

/// The words of the value of a top-level key. That is all of YAML that the keys we read need: a list in either style, or
/// a map of plain scalars.
fn words(matter: &str, key: &str) -> Vec<String> {
    let is_blank = |line: &str| line.trim().is_empty();
    let depth = |line: &str| line.len() - line.trim_start().len();
    let lines = || matter.split(['\n', '\r']).filter(|line| !is_blank(line));
    let top = lines().map(depth).min().unwrap_or(0);

    let mut lines = lines().map(|line| &line[top..]);
    let Some(first) = lines.find_map(|line| line.strip_prefix(key)?.strip_prefix(':')) else { return Vec::new() };
    let rest = lines.take_while(|line| line.starts_with([' ', '\t', '-', ']']));
    let uncommented = [first].into_iter().chain(rest).filter_map(|line| line.split('#').next());
    let words = uncommented.flat_map(|line| line.split([' ', '\t', ',', '[', ']']));
    words.filter(|word| !matches!(*word, "" | "-")).map(str::to_owned).collect()
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Mode::Sloppy => "sloppy",
            Mode::Strict => "strict",
            Mode::Module => "module",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(matter: &str) -> Case {
        Case::parse(
            "a.js",
            format!("// header\n/*---\n{matter}\n---*/\nimport({{ toString: () => './b_FIXTURE.js' }});"),
        )
    }

    #[test]
    fn lists_come_in_both_styles() {
        let case = parse("flags: [async,\r\n  onlyStrict]\r\nincludes:\n  - x.js\n  - y.js # why\nesid: z");
        assert_eq!(case.modes(), [Mode::Strict]);
        assert_eq!(case.harness(), ["assert.js", "sta.js", "doneprintHandle.js", "x.js", "y.js"]);
        assert_eq!(case.fixtures().collect::<Vec<_>>(), ["b_FIXTURE.js"]);
    }

    #[test]
    fn prose_is_not_a_key() {
        let case = parse("info: |\n  flags: [raw]\nnegative:\n  type: SyntaxError\n  phase: parse");
        assert_eq!(case.modes(), [Mode::Sloppy, Mode::Strict]);
        assert_eq!(case.negative, Some(Negative { phase: "parse".into(), name: "SyntaxError".into() }));
    }
}
