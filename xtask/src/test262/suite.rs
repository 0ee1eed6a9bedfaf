//! The files of test262, and which of them are in the target set.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use xtask::toolchain::{files, process, root};

use super::case::Case;

const AREAS: [&str; 3] = ["annexB", "built-ins", "language"];

/// Features that are standard but outside the target set. So are all proposals.
const EXCLUDED_FEATURES: [&str; 8] = [
    "Temporal",
    "Atomics",
    "SharedArrayBuffer",
    "cross-realm",
    "tail-call-optimization",
    "caller",
    "IsHTMLDDA",
    "host-gc-required",
];

/// Harness files that make code at run time.
const EXCLUDED_INCLUDES: [&str; 2] = ["wellKnownIntrinsicObjects.js", "resizableArrayBufferUtils.js"];

/// Functions that make code at run time.
const CODE_MAKERS: [&str; 6] =
    ["eval", "evalScript", "Function", "GeneratorFunction", "AsyncFunction", "AsyncGeneratorFunction"];

pub struct Suite {
    root: PathBuf,
    proposals: Vec<String>,
}

impl Suite {
    pub fn open(path: &Path) -> Result<Self> {
        let archive = if path.is_dir() { path.join("test262.tar.xz") } else { path.to_owned() };
        let folder = if archive.is_file() { unpack(&archive)? } else { path.to_owned() };
        ensure!(folder.join("harness").is_dir(), "{} is neither a checkout of test262 nor an archive", path.display());

        let features = files::read_text(&folder.join("features.txt"))?;
        let lines = features.lines().take_while(|line| !line.starts_with("## Standard language features"));
        let names = lines.filter_map(|line| line.split_whitespace().next()).filter(|name| !name.starts_with('#'));
        Ok(Self { root: folder.canonicalize()?, proposals: names.map(str::to_owned).collect() })
    }

    pub fn test(&self, path: &str) -> PathBuf {
        self.root.join("test").join(path)
    }

    /// The scripts to run before a test, in order.
    pub fn preludes(&self, case: &Case) -> Vec<PathBuf> {
        // The harness files that most tests include never touch it, and a script costs time in every realm.
        let may_use_host = case.code().contains("$262") || !case.includes.is_empty();
        let host = may_use_host.then(|| root().join("xtask/test262/host-object.js"));
        host.into_iter().chain(case.harness().iter().map(|name| self.root.join("harness").join(name))).collect()
    }

    /// The modules that a test may reach through a computed specifier.
    pub fn dynamic_imports(&self, case: &Case) -> Vec<PathBuf> {
        let fixtures = case.fixtures().filter(|_| case.features.iter().any(|name| name == "dynamic-import"));
        fixtures.map(|name| self.test(&case.path).with_file_name(name)).filter(|path| path.is_file()).collect()
    }

    /// The paths below `test/` of the tests that start with one of `prefixes`, or of all tests if there is none.
    pub fn paths(&self, prefixes: &[String]) -> Result<Vec<String>> {
        let mut paths = Vec::new();
        for area in AREAS.into_iter().filter(|area| self.test(area).is_dir()) {
            paths.extend(files::list(&self.test(area))?.iter().map(|path| format!("{area}/{path}")));
        }
        paths.retain(|path| path.ends_with(".js") && !path.contains("_FIXTURE"));
        let selects = |prefix: &str, path: &str| path.starts_with(prefix.strip_prefix("test/").unwrap_or(prefix));
        for prefix in prefixes {
            ensure!(paths.iter().any(|path| selects(prefix, path)), "no test's path starts with `{prefix}`");
        }
        paths.retain(|path| prefixes.is_empty() || prefixes.iter().any(|prefix| selects(prefix, path)));
        Ok(paths)
    }

    /// Whether a test is in the target set.
    pub fn targets(&self, case: &Case) -> bool {
        let is_excluded = |name: &String| self.proposals.contains(name) || EXCLUDED_FEATURES.contains(&name.as_str());
        !case.features.iter().any(is_excluded)
            && !case.includes.iter().any(|name| EXCLUDED_INCLUDES.contains(&name.as_str()))
            && !CODE_MAKERS.iter().any(|name| calls(case.code(), name))
    }
}

fn unpack(archive: &Path) -> Result<PathBuf> {
    let folder = files::cached("test262", &files::fingerprint([files::read(archive)?]), |folder| {
        eprintln!("Unpacking {} into .tools/test262", archive.display());
        let mut tar = Command::new("tar");
        process::run(tar.args(["--extract", "--strip-components=1", "--file"]).arg(archive).arg("-C").arg(folder))
    })?;
    Ok(folder)
}

/// Whether `code` seems to call the function `name`.
fn calls(code: &str, name: &str) -> bool {
    code.match_indices(name).any(|(start, _)| {
        let continues_a_name = code[..start].ends_with(|c: char| c.is_alphanumeric() || c == '_');
        !continues_a_name && code[start + name.len()..].starts_with('(')
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_call_of_the_whole_name_counts() {
        assert!(calls("x = new Function('a')", "Function"));
        assert!(!calls("isFunction(x); Function.prototype.call()", "Function"));
    }
}
